// The fonts and colours of an Office theme, and the DrawingML that refers to them.
import { child, childAt, numberAttribute, type XmlElement } from '../../codecs/xml/element.js';

type Channels = [number, number, number];

export interface Stop {
  /** From 0 to 1, like the opacity. */
  offset: number;
  color: string;
  opacity: number;
}

/** An area without a fill has neither field. */
export interface Fill {
  /** The nearest opaque colour. */
  fill?: string | undefined;
  /** For a fill that is translucent or a gradient. Without an angle, in degrees clockwise, it spreads from the middle. */
  wash?: { stops: Stop[]; angle: number | undefined };
}

/** DrawingML counts in thousandths of a percent. */
const WHOLE = 100_000;
const FULL_TURN = 21_600_000;
const USUAL_ROLES = { bg1: 'lt1', tx1: 'dk1', bg2: 'lt2', tx2: 'dk2' };
const PRESETS = new Map(
  Object.entries({
    black: '000000',
    white: 'ffffff',
    red: 'ff0000',
    green: '008000',
    lime: '00ff00',
    blue: '0000ff',
    navy: '000080',
    yellow: 'ffff00',
    orange: 'ffa500',
    purple: '800080',
    gray: '808080',
    silver: 'c0c0c0',
    dk1: '000000',
    lt1: 'ffffff',
  }),
);

export class DrawingTheme {
  readonly #elements: XmlElement | undefined;
  readonly #roles: XmlElement['attributes'];

  /** `colorMap` is a slide master's `p:clrMap`, which says what colours serve as text and background. */
  constructor(theme: XmlElement | undefined, colorMap?: XmlElement) {
    this.#elements = child(theme, 'a:themeElements');
    this.#roles = colorMap?.attributes ?? USUAL_ROLES;
  }

  /** The family for headings (`major`) or for text (`minor`). */
  font(use: 'major' | 'minor', script: 'latin' | 'ea' | 'cs' = 'latin'): string | undefined {
    return childAt(this.#elements, 'a:fontScheme', `a:${use}Font`, `a:${script}`)?.attributes.typeface || undefined;
  }

  /** By a name such as `accent1`, `dk2` or `tx1`. */
  schemeColor(name: string): string | undefined {
    const slot = Object.hasOwn(this.#roles, name) ? (this.#roles[name] ?? name) : name;
    const defined = childAt(this.#elements, 'a:clrScheme', `a:${slot}`);
    return defined && !child(defined, 'a:schemeClr') ? this.color(defined) : presetColor(slot);
  }

  /** The colour inside an element such as `a:solidFill`. `placeholder` is what a theme's style calls `phClr`. */
  color(holder: XmlElement | undefined, placeholder?: string): string | undefined {
    const stop = this.#stop(holder, placeholder);
    // The model's colours are opaque, so what shows through is taken to be white.
    return stop?.opacity ? blend('#ffffff', stop.color, stop.opacity) : undefined;
  }

  /** The fill among these properties. Gives nothing where they leave it open, or to their group. */
  fill(properties: XmlElement | undefined, placeholder?: string): Fill | undefined {
    const fill = properties?.children.find(({ name }) => name.endsWith('Fill') && name !== 'a:grpFill');
    return fill && this.#readFill(fill, placeholder);
  }

  /** What an `a:fillRef` or `p:bgRef` picks from the theme. Background fills are numbered from 1001. */
  referencedFill(reference: XmlElement | undefined): Fill {
    const index = numberAttribute(reference, 'idx') ?? 0;
    if (index % 1000 === 0) return {};
    const styles = childAt(this.#elements, 'a:fmtScheme', index > 1000 ? 'a:bgFillStyleLst' : 'a:fillStyleLst');
    const style = styles?.children[(index % 1000) - 1];
    const color = this.color(reference);
    const fill = style && this.#readFill(style, color);
    return fill?.fill ? fill : { fill: color };
  }

  /** The `a:ln` that an `a:lnRef` picks from the theme. */
  referencedLine(reference: XmlElement | undefined): XmlElement | undefined {
    const index = numberAttribute(reference, 'idx') ?? 0;
    return childAt(this.#elements, 'a:fmtScheme', 'a:lnStyleLst')?.children[index - 1];
  }

  #readFill(element: XmlElement, placeholder: string | undefined): Fill {
    if (element.name === 'a:pattFill') return { fill: this.color(child(element, 'a:bgClr'), placeholder) };
    const holders = element.name === 'a:gradFill' ? (child(element, 'a:gsLst')?.children ?? []) : [element];
    const stops = holders
      .flatMap((holder) => this.#stop(holder, placeholder) ?? [])
      .sort((a, b) => a.offset - b.offset);
    if (stops.every(({ opacity }) => opacity === 0)) return {};
    const middle = stops[Math.floor((stops.length - 1) / 2)];
    const fill = blend('#ffffff', middle.color, middle.opacity);
    if (stops.length === 1 && middle.opacity === 1) return { fill };
    const turn = (numberAttribute(child(element, 'a:lin'), 'ang') ?? FULL_TURN / 4) / FULL_TURN;
    return { fill, wash: { stops, angle: child(element, 'a:path') ? undefined : 360 * turn } };
  }

  #stop(holder: XmlElement | undefined, placeholder: string | undefined): Stop | undefined {
    const element = holder?.children.find(({ name }) => name.endsWith('Clr'));
    const base = element && this.#baseColor(element, placeholder);
    if (!base) return undefined;
    return {
      offset: clamp(share(holder, 'pos') ?? 0),
      color: element.children.length > 0 ? toHex(element.children.reduce(adjusted, parseChannels(base))) : base,
      opacity: clamp(share(child(element, 'a:alpha'), 'val') ?? 1),
    };
  }

  #baseColor(element: XmlElement, placeholder: string | undefined): string | undefined {
    const { val: value = '', lastClr: lastSeen } = element.attributes;
    switch (element.name) {
      case 'a:schemeClr':
        return value === 'phClr' ? placeholder : this.schemeColor(value);
      case 'a:sysClr':
        return hexColor(lastSeen) ?? presetColor(value === 'window' ? 'white' : 'black');
      case 'a:scrgbClr':
        return toHex(['r', 'g', 'b'].map((name) => fromLinear(share(element, name) ?? 0)));
      case 'a:hslClr': {
        const hue = (numberAttribute(element, 'hue') ?? 0) / FULL_TURN;
        return toHex(fromHsl([hue, share(element, 'sat') ?? 0, share(element, 'lum') ?? 0]));
      }
      default:
        return hexColor(value) ?? presetColor(value);
    }
  }
}

/** From six hexadecimal digits, with or without `#`. */
export function hexColor(value: string | undefined): string | undefined {
  return value !== undefined && /^#?[0-9a-f]{6}$/i.test(value) ? `#${value.slice(-6).toLowerCase()}` : undefined;
}

export function presetColor(name: string): string | undefined {
  return hexColor(PRESETS.get(name));
}

/** `amount`, from 0 to 1, is the share of `over`. */
export function blend(under: string, over: string, amount: number): string {
  if (amount === 1) return over;
  const top = parseChannels(over);
  return toHex(parseChannels(under).map((channel, index) => channel + (top[index] - channel) * amount));
}

/** Word turns automatic text white below the default `threshold` of brightness. */
export function isDark(color: string, threshold = 0.3): boolean {
  const [red, green, blue] = parseChannels(color);
  return 0.3 * red + 0.59 * green + 0.11 * blue < threshold;
}

/** An attribute as a part of 1. Strict files write `50%` where others write `50000`. */
export function share(element: XmlElement | undefined, name: string): number | undefined {
  const value = numberAttribute(element, name);
  return value && value / (element?.attributes[name]?.endsWith('%') ? 100 : WHOLE);
}

function adjusted(color: Channels, change: XmlElement): Channels {
  const amount = share(change, 'val') ?? 1;
  const [hue, saturation, lightness] = toHsl(color);
  switch (change.name) {
    case 'a:lumMod':
      return fromHsl([hue, saturation, lightness * amount]);
    case 'a:lumOff':
      return fromHsl([hue, saturation, lightness + amount]);
    case 'a:satMod':
      return fromHsl([hue, saturation * amount, lightness]);
    case 'a:shade':
      return color.map((channel) => fromLinear(toLinear(channel) * amount)) as Channels;
    case 'a:tint':
      return color.map((channel) => fromLinear(1 - (1 - toLinear(channel)) * amount)) as Channels;
    default:
      return color;
  }
}

function clamp(value: number): number {
  return Math.min(1, Math.max(0, value || 0));
}

function toLinear(channel: number): number {
  return clamp(channel) ** 2.2;
}

function fromLinear(channel: number): number {
  return clamp(channel) ** (1 / 2.2);
}

function parseChannels(color: string): Channels {
  return [1, 3, 5].map((at) => Number.parseInt(color.slice(at, at + 2), 16) / 255) as Channels;
}

function toHex(channels: number[]): string {
  return `#${Buffer.from(channels.map((channel) => Math.round(clamp(channel) * 255))).toString('hex')}`;
}

function toHsl([red, green, blue]: Channels): Channels {
  const most = Math.max(red, green, blue);
  const range = most - Math.min(red, green, blue);
  const lightness = most - range / 2;
  if (range === 0) return [0, 0, lightness];
  let sixths = (red - green) / range + 4;
  if (most === red) sixths = (green - blue) / range + 6;
  else if (most === green) sixths = (blue - red) / range + 2;
  return [(sixths % 6) / 6, range / (1 - Math.abs(2 * lightness - 1)), lightness];
}

function fromHsl([hue, saturation, unclamped]: Channels): Channels {
  const lightness = clamp(unclamped);
  const reach = clamp(saturation) * Math.min(lightness, 1 - lightness);
  return [0, 8, 4].map((offset) => {
    const turn = (offset + hue * 12) % 12;
    return lightness - reach * Math.max(-1, Math.min(turn - 3, 9 - turn, 1));
  }) as Channels;
}
