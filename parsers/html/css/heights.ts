import type { Declarations } from '../style.js';
import { parsePoints, type Scale } from './values.js';

/** Turns heights that are shares of `outer` into lengths, and gives the height that is left for the content. */
export function settleHeights(
  declared: Map<string, string>,
  scale: Scale,
  outer: number | undefined,
): number | undefined {
  for (const property of ['height', 'min-height', 'max-height']) {
    const value = declared.get(property);
    if (!value?.includes('%')) continue;
    const points = outer === undefined ? undefined : parsePoints(value, scale, outer);
    declared.set(property, points === undefined ? 'auto' : `${points}pt`);
  }
  const height = parsePoints(declared.get('height'), scale);
  if (height === undefined || declared.get('box-sizing') !== 'border-box') return height;
  return Math.max(height - insetOf(declared, 'top', scale) - insetOf(declared, 'bottom', scale), 0);
}

function insetOf(declared: Declarations, side: string, scale: Scale): number {
  const hasLine = (declared.get(`border-${side}-style`) ?? 'none') !== 'none';
  const line = hasLine ? parsePoints(declared.get(`border-${side}-width`), scale) : 0;
  return (line ?? 0) + (parsePoints(declared.get(`padding-${side}`), scale) ?? 0);
}
