// The section's content on a strip without an end, for each width that its pages have.

import { getOrCreate } from '../../../model/maps.js';
import type { Size } from '../../../model/units.js';
import { transformBounds } from '../../../pictures/geometry/plane.js';
import type { Box } from '../box.js';
import { takeRegion } from '../breaks/split.js';
import type { Engine } from '../engine.js';
import { Fragment, visitFragments, WAITS } from '../fragment.js';
import { findMatrix } from '../paint/effects.js';
import { listWaiting, placeAbsolute, type Waiting } from '../positioned.js';
import { isTransformed } from '../style.js';

export interface Strip {
  content: Fragment;
  /** The boxes that stand on every page. */
  fixed: Waiting[];
}

/** `area` is that of the first page, which is the containing block of the root and of absolute boxes. */
export function layOutStrip(root: Box, area: Size, engine: Engine): Strip {
  const flow = engine.layOut(root, area);
  const block = { x: 0, y: 0, ...area };
  const content = new Fragment('group', root, area.width, flow.height).hold([{ fragment: flow, x: 0, y: 0 }]);
  const absolutes = listWaiting(content, WAITS.absolute).map((waiting) =>
    placeAbsolute(waiting, block, root.children[0]?.style ?? root.style, engine),
  );
  content.hold([...content.children, ...absolutes]);
  return { content, fixed: listWaiting(content, WAITS.fixed) };
}

/** A page of another width starts at a forced break, so its content comes from the strip of that width, at the same break. */
export class Strips {
  fixed: Waiting[] = [];
  readonly #layOut: (width: number) => Strip;
  readonly #cursors = new Map<number, { rest: Fragment | undefined; breaks: number }>();

  constructor(layOut: (width: number) => Strip) {
    this.#layOut = layOut;
  }

  /** What follows this many forced breaks. */
  findAfter(breaks: number, width: number): Fragment | undefined {
    const cursor = getOrCreate(this.#cursors, width, () => {
      const { content, fixed } = this.#layOut(width);
      this.fixed = fixed;
      return { rest: content, breaks: 0 };
    });
    for (; cursor.rest && cursor.breaks < breaks; cursor.breaks++)
      cursor.rest = takeRegion(cursor.rest, ENDLESS, 'page').tail;
    return cursor.rest;
  }
}

const ENDLESS = 1e9;

/** How far to the right the content reaches. A box that is drawn out to both edges of the paper is meant to, and does not count. */
export function measureReach(
  content: Fragment,
  bleed: { left: number; right: number },
): { reach: number; bleeds: boolean } {
  let [reach, bleeds] = [0, false];
  function visit(start: Fragment, left: number): void {
    visitFragments(start, left, 0, (fragment, at) => {
      const { kind, box, width, height, shiftX } = fragment;
      if (shiftX !== 0 && fragment !== start) {
        visit(fragment, at + shiftX);
        return false;
      }
      const area = { x: at, y: 0, width, height };
      const isTurned = kind === 'box' && isTransformed(box.style);
      const { x, width: across } = isTurned ? transformBounds(area, findMatrix(box.style, area)) : area;
      const isBleed = kind === 'box' && x < 0 && x <= bleed.left + 1 && x + across >= bleed.right - 1;
      bleeds ||= isBleed;
      if (!isBleed && kind !== 'line' && kind !== 'placeholder' && height > 0) reach = Math.max(reach, x + across);
      return !(isBleed || isTurned || fragment.clips || box.kind === 'turned');
    });
  }
  visit(content, 0);
  return { reach, bleeds };
}
