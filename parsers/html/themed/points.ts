// Lengths in the model's unit, for rules that lie over the theme.
import { readLength, resolve as resolveLength } from '../../../src/css/lengths.js';
import { POINTS_PER_PIXEL, rounded } from '../../../src/model/units.js';

/** Points, plus a share of a width that is known only in layout. */
export interface Length {
  points: number;
  share: number;
}

/** What relative units refer to, in points. */
export interface Scale {
  em: number;
  rem: number;
  pageWidth: number;
  pageHeight: number;
}

/** Larger than any page, and small enough for every format to write. */
const LONGEST = 20_000;

export function resolve(length: Length, whole: number): number {
  return rounded(length.points + length.share * whole);
}

export function parseLength(value: string | undefined, scale: Scale): Length | undefined {
  if (value === undefined) return undefined;
  const [em, rem, width, height] = [scale.em, scale.rem, scale.pageWidth, scale.pageHeight].map(
    (points) => points / POINTS_PER_PIXEL,
  );
  const length = readLength(value, { em, rem, ex: em / 2, ch: em / 2, viewport: { width, height } });
  if (length === undefined) return undefined;
  // Where a percentage is compared with a length, the page's width is the best guess for what it refers to.
  const share = Math.round((resolveLength(length, width + 1) - resolveLength(length, width)) * 1e6) / 1e6;
  const points = rounded((resolveLength(length, width) - share * width) * POINTS_PER_PIXEL);
  return { points: Math.min(Math.max(points, -LONGEST), LONGEST), share };
}

/** For a property whose percentages refer to `whole`. */
export function parsePoints(value: string | undefined, scale: Scale, whole = 0): number | undefined {
  const length = parseLength(value, scale);
  return length && resolve(length, whole);
}
