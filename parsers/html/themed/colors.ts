// The model's colours are opaque, so whatever is see-through is blended with what lies behind it.
import { blend, type CssColor, parseChannels, resolveCssColor } from '../../../src/css/color.js';
import { split } from '../../../src/css/values.js';
import type { Declarations } from '../style.js';

export const PAPER = '#ffffff';
export const INK = '#000000';

/** Text that differs from its background by less than this, out of 255, cannot be read. */
const LEAST_CONTRAST = 16;

export function resolveColor(value: string | undefined, current: string): CssColor | undefined {
  return value === undefined ? undefined : resolveCssColor(value, { hex: current, alpha: 1 });
}

/** A gradient shows as the mean of its colours. */
export function resolveBackground(declared: Declarations, current: string, backdrop: string): string | undefined {
  const color = resolveColor(declared.get('background-color'), current);
  const plain = color?.alpha ? blend(color, backdrop) : undefined;

  const image = declared.get('background-image') ?? '';
  const fillsText = (declared.get('background-clip') ?? declared.get('-webkit-background-clip')) === 'text';
  if (fillsText) return undefined;
  if (!/^[\w-]*gradient\(/.test(image)) return plain;
  const stops = split(image.slice(image.indexOf('(') + 1, -1), ',').map((stop) =>
    resolveColor(split(stop)[0], current),
  );
  const shown = stops.filter((stop) => stop !== undefined).map((stop) => blend(stop, plain ?? backdrop));
  return shown.length === 0 ? plain : shown.reduce((mean, hex, index) => blend({ hex, alpha: 1 / (index + 1) }, mean));
}

function brightness(hex: string): number {
  const [red, green, blue] = parseChannels(hex);
  return 0.299 * red + 0.587 * green + 0.114 * blue;
}

/** Text that was meant to lie on a picture or on another box would vanish without it. */
export function readable(color: string, backdrop: string): string {
  const behind = parseChannels(backdrop);
  const isDistinct = parseChannels(color).some((value, index) => Math.abs(value - behind[index]) >= LEAST_CONTRAST * 4);
  if (isDistinct || Math.abs(brightness(color) - brightness(backdrop)) >= LEAST_CONTRAST) return color;
  return brightness(backdrop) > 128 ? INK : PAPER;
}
