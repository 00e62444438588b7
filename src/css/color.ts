// Colours as CSS and SVG write them.
import NAMED from 'color-name';
import { type Shape, satisfying } from '../model/shape.js';
import { readAngle, readNumber, readShare } from './lengths.js';
import { readAll, readArgument, split } from './values.js';

export interface CssColor {
  /** `#rrggbb`, in lower case. */
  hex: string;
  /** From 0 to 1. */
  alpha: number;
}

/** Red, green and blue, each from 0 to 255. */
type Channels = number[];

const SYSTEM_COLORS = new Map(
  Object.entries({
    canvas: '#fff',
    canvastext: '#000',
    window: '#fff',
    windowtext: '#000',
    field: '#fff',
    fieldtext: '#000',
    buttonface: '#efefef',
    buttontext: '#000',
    graytext: '#808080',
    linktext: '#00e',
  }),
);
const LONGEST_MIX = 400;

export const cssColor: Shape = satisfying(
  'a CSS colour such as "#1f5fa8"',
  (value) => typeof value === 'string' && parseCssColor(value) !== undefined,
);

/** Reads a name, a hex colour, `rgb()`, `hsl()`, `oklab()` or `oklch()`. `currentColor` is the caller's business. */
export function parseCssColor(written: string): CssColor | undefined {
  const text = written.trim().toLowerCase();
  if (text.startsWith('#')) return parseHex(text.slice(1));
  if (text === 'transparent') return { hex: '#000000', alpha: 0 };
  if (Object.hasOwn(NAMED, text)) return { hex: toHex(NAMED[text as keyof typeof NAMED]), alpha: 1 };
  const call = /^(rgb|hsl|oklab|oklch)a?\((.*)\)$/s.exec(text);
  if (!call) return undefined;
  const [first, second, third, opacity = '1'] = split(call[2], '/').flatMap((part) =>
    split(part, ',').flatMap((each) => split(each)),
  );
  if (third === undefined) return undefined;
  const channels = channelsOfCall(call[1], first, second, third);
  const alpha = clamp(amount(opacity, 1), 1);
  return [...channels, alpha].some(Number.isNaN) ? undefined : { hex: toHex(channels), alpha };
}

/** As `parseCssColor`, and with `currentcolor`, `light-dark()` and `color-mix()`. */
export function resolveCssColor(value: string, current: CssColor): CssColor | undefined {
  if (value === 'currentcolor') return current;
  const [schemes, mixed] = [readArgument(value, 'light-dark'), readArgument(value, 'color-mix')];
  if (schemes === undefined && mixed === undefined) return parseCssColor(SYSTEM_COLORS.get(value) ?? value);
  if (value.length > LONGEST_MIX) return undefined;
  return mixed === undefined
    ? resolveCssColor(split(schemes ?? '', ',')[0] ?? '', current)
    : resolveMix(mixed, current);
}

/** Mixes in sRGB, whatever space is named (CSS Color 5, section 2.2). */
function resolveMix(argument: string, current: CssColor): CssColor | undefined {
  const parts = readAll(split(argument, ',').slice(-2), (part) => readIngredient(part, current));
  if (parts?.length !== 2) return undefined;
  const [first, second] = parts;
  const share = first.share ?? 1 - (second.share ?? 0.5);
  const whole = share + (second.share ?? 1 - share);
  if (whole === 0) return undefined;
  const { hex, alpha } = mix(first.color, second.color, share / whole);
  return { hex, alpha: alpha * Math.min(whole, 1) };
}

/** A colour, before or after its share. */
function readIngredient(part: string, current: CssColor): { color: CssColor; share: number | undefined } | undefined {
  const words = split(part);
  const [written, given] = readShare(words[0] ?? '') === undefined ? words : words.toReversed();
  const color = resolveCssColor(written ?? '', current);
  const share = given === undefined ? undefined : readShare(given);
  if (!color || (given !== undefined && share === undefined)) return undefined;
  return { color, share: share && clamp(share, 1) };
}

/** `share` is that of the first. A see-through colour tints the mixture less. */
export function mix(first: CssColor, second: CssColor, share: number): CssColor {
  const alpha = first.alpha * share + second.alpha * (1 - share);
  return { hex: blend({ hex: first.hex, alpha: alpha ? (first.alpha * share) / alpha : 0 }, second.hex), alpha };
}

export function parseChannels(hex: string): Channels {
  return [1, 3, 5].map((start) => Number.parseInt(hex.slice(start, start + 2), 16));
}

/** The opaque colour that shows where `color` lies on `backdrop`. */
export function blend(color: CssColor, backdrop: string): string {
  if (color.alpha === 1) return color.hex;
  const under = parseChannels(backdrop);
  return toHex(parseChannels(color.hex).map((value, index) => value * color.alpha + under[index] * (1 - color.alpha)));
}

function parseHex(digits: string): CssColor | undefined {
  if (!/^([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/.test(digits)) return undefined;
  const full = digits.length > 4 ? digits : digits.replace(/./g, '$&$&');
  return { hex: `#${full.slice(0, 6)}`, alpha: Number.parseInt(full.slice(6) || 'ff', 16) / 255 };
}

function channelsOfCall(name: string, first: string, second: string, third: string): Channels {
  if (name === 'rgb') return [first, second, third].map((part) => amount(part, 255));
  if (name === 'hsl') return fromHsl(degrees(first), amount(second, 100) / 100, amount(third, 100) / 100);
  if (name === 'oklab') return fromOklab(amount(first, 1), amount(second, 0.4), amount(third, 0.4));
  const chroma = amount(second, 0.4);
  const angle = (degrees(third) * Math.PI) / 180;
  return fromOklab(amount(first, 1), chroma * Math.cos(angle), chroma * Math.sin(angle));
}

/** `whole` is what 100% stands for. */
function amount(text: string, whole: number): number {
  if (text === 'none') return 0;
  return text.includes('%') ? (readShare(text) ?? Number.NaN) * whole : (readNumber(text) ?? Number.NaN);
}

function degrees(text: string): number {
  return readAngle(text) ?? amount(text, 360);
}

function fromHsl(hue: number, saturation: number, lightness: number): Channels {
  const reach = clamp(saturation, 1) * Math.min(lightness, 1 - lightness);
  return [0, 8, 4].map((offset) => {
    const sector = (((offset + hue / 30) % 12) + 12) % 12;
    return 255 * (lightness - reach * Math.max(-1, Math.min(sector - 3, 9 - sector, 1)));
  });
}

/** The matrices are those that define Oklab, through cone responses to linear sRGB. */
function fromOklab(lightness: number, a: number, b: number): Channels {
  const long = (lightness + 0.3963377774 * a + 0.2158037573 * b) ** 3;
  const medium = (lightness - 0.1055613458 * a - 0.0638541728 * b) ** 3;
  const short = (lightness - 0.0894841775 * a - 1.291485548 * b) ** 3;
  const linear = [
    4.0767416621 * long - 3.3077115913 * medium + 0.2309699292 * short,
    -1.2684380046 * long + 2.6097574011 * medium - 0.3413193965 * short,
    -0.0041960863 * long - 0.7034186147 * medium + 1.707614701 * short,
  ];
  return linear.map((value) => 255 * (value <= 0.0031308 ? 12.92 * value : 1.055 * value ** (1 / 2.4) - 0.055));
}

function clamp(value: number, most: number): number {
  return Math.min(Math.max(value, 0), most);
}

function toHex(channels: Channels): string {
  const pairs = channels.map((value) => Math.round(clamp(value, 255)).toString(16).padStart(2, '0'));
  return `#${pairs.join('')}`;
}
