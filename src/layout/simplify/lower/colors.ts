// The model's colours are opaque, so whatever is see-through is blended with what lies behind it.
import { blend, type CssColor, parseChannels } from '../../../css/color.js';
import type { CssGradient } from '../../../css/images.js';
import type { Style } from '../../web/style.js';
import type { Surround } from './scene.js';

export const PAPER = '#ffffff';
const INK = '#000000';
/** Out of 255. Text that is closer to its background in brightness, and in each channel, cannot be read. */
const LEAST_CONTRAST = { brightness: 16, channel: 64 };
const MIDDLE_GREY = 128;
/** An inner shadow that spreads this many pixels fills its box, which is how Bootstrap shades a table's rows. */
const FILLING_SPREAD = 100;

type Behind = Pick<Surround, 'backdrop' | 'opacity'>;

export function makeOpaque({ hex, alpha }: CssColor, { backdrop, opacity }: Behind): string {
  return blend({ hex, alpha: alpha * opacity }, backdrop);
}

function findMeanColor({ stops }: CssGradient, behind: Behind): string {
  const colors = stops.map(({ color }) => makeOpaque(color, behind));
  return colors.reduce((mean, hex, index) => blend({ hex, alpha: 1 / (index + 1) }, mean));
}

function paintLayers(style: Style, { backdrop: under, opacity }: Behind): string {
  let backdrop = makeOpaque(style.backgroundColor ?? style.color, { backdrop: under, opacity });
  for (let index = style.backgroundImage.length - 1; index >= 0; index--) {
    const image = style.backgroundImage[index];
    if (image && image.kind !== 'url' && fillsBox(style, index)) backdrop = findMeanColor(image, { backdrop, opacity });
  }
  for (const { isInset, spread, color } of style.boxShadow)
    if (isInset && spread >= FILLING_SPREAD) backdrop = makeOpaque(color ?? style.color, { backdrop, opacity });
  return backdrop;
}

/** A gradient with a size of its own, shown once, is a line or a mark. */
function fillsBox({ backgroundSize: sizes, backgroundRepeat: repeats }: Style, layer: number): boolean {
  const size = sizes[layer % sizes.length];
  const isSized = Array.isArray(size) && size.some((length) => typeof length === 'number');
  return !isSized || !repeats[layer % repeats.length].includes('no-repeat');
}

/** The colour that shows behind the box's content. */
export function findBackdrop(style: Style, behind: Behind): string {
  if (style.visibility !== 'visible' || style.backgroundClip.includes('text')) return behind.backdrop;
  const isBare = style.backgroundColor?.alpha === 0 && !style.backgroundImage[0] && style.boxShadow.length === 0;
  return isBare ? behind.backdrop : paintLayers(style, behind);
}

/** Text that was meant to lie on a picture would vanish without it, and becomes black or white. */
export function findTextColor(style: Style, behind: Behind): string {
  const fill = style.webkitTextFillColor ?? style.color;
  const showsBackground = fill.alpha === 0 && style.backgroundClip.includes('text');
  const color = showsBackground ? paintLayers(style, behind) : makeOpaque(fill, behind);
  if (isReadable(color, behind.backdrop)) return color;
  return measureBrightness(behind.backdrop) > MIDDLE_GREY ? INK : PAPER;
}

function isReadable(color: string, backdrop: string): boolean {
  const under = parseChannels(backdrop);
  if (parseChannels(color).some((value, index) => Math.abs(value - under[index]) >= LEAST_CONTRAST.channel))
    return true;
  return Math.abs(measureBrightness(color) - measureBrightness(backdrop)) >= LEAST_CONTRAST.brightness;
}

/** As ITU-R BT.601 weighs the channels. */
function measureBrightness(hex: string): number {
  const [red, green, blue] = parseChannels(hex);
  return 0.299 * red + 0.587 * green + 0.114 * blue;
}
