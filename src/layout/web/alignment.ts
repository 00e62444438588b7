// Box alignment, which flex, grid and block layout share (CSS Box Alignment 3).

import type { Place } from '../../css/computed-values.js';
import { resolve } from '../../css/lengths.js';
import type { Style } from './style.js';

/** The share of the free space that goes before a box. */
export function alignShare(place: Place): number {
  if (place === 'center' || place === 'space-around' || place === 'space-evenly') return 0.5;
  return place === 'end' || place === 'flex-end' || place === 'right' ? 1 : 0;
}

/** How free space is dealt out before and between `count` boxes. */
export function distribute(place: Place, free: number, count: number): { before: number; between: number } {
  if (!place.startsWith('space-')) return { before: free * alignShare(place), between: 0 };
  if (free <= 0) return { before: 0, between: 0 };
  if (place === 'space-between') return { before: 0, between: count > 1 ? free / (count - 1) : 0 };
  const between = free / (place === 'space-around' ? count : count + 1);
  return { before: place === 'space-around' ? between / 2 : between, between };
}

export function resolveGap(gap: Style['rowGap'], whole: number | undefined): number {
  return gap === 'normal' ? 0 : resolve(gap, whole ?? 0);
}

/** Where automatic margins put a box, as the share of free space before it. Gives nothing if it has none. */
export function autoMarginShare(start: Style['marginTop'], end: Style['marginTop']): number | undefined {
  if (start === 'auto') return end === 'auto' ? 0.5 : 1;
  return end === 'auto' ? 0 : undefined;
}
