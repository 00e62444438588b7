import { POINTS_PER_PIXEL, paperSize, rounded, type Size } from '../model/units.js';
import { plainUnits, readLength } from './lengths.js';
import { split } from './values.js';

/** In points: the bounds of a page that can be printed on. */
const [SMALLEST_PAGE, LARGEST_PAGE] = [18, 14_400];

/** The `size` of an `@page` rule, in points. A value that only names an orientation turns the `usual` size. */
export function readPageSize(value: string, usual: Size): Size {
  const parts = split(value);
  const lengths = parts.map((part) => readLength(part, plainUnits({ width: 0, height: 0 })));
  const [width, height = width] = lengths.map((length) => (typeof length === 'number' ? length * POINTS_PER_PIXEL : 0));
  if (Math.min(width, height) >= SMALLEST_PAGE) {
    return { width: rounded(Math.min(width, LARGEST_PAGE)), height: rounded(Math.min(height, LARGEST_PAGE)) };
  }
  const named = parts.map(paperSize).find(Boolean) ?? usual;
  const sides = [rounded(named.width), rounded(named.height)];
  if (parts.includes('landscape')) sides.sort((a, b) => b - a);
  if (parts.includes('portrait')) sides.sort((a, b) => a - b);
  return { width: sides[0], height: sides[1] };
}
