import { holds, intersects } from './geometry.js';
import type { Box } from './page.js';

/** Points. A strip is about two lines of text high. */
const STRIP_HEIGHT = 24;
/** It bounds the cost of a huge page. */
const MOST_STRIPS = 1000;

/** Finds the boxes near a place without looking at all of them, by the level strips of the page that they touch. */
export class BoxIndex<T extends Box> {
  readonly #strips: (T[] | undefined)[] = [];

  constructor(boxes: Iterable<T> = []) {
    for (const box of boxes) this.add(box);
  }

  add(box: T): void {
    for (let strip = stripAt(box.top), last = stripAt(box.bottom); strip <= last; strip++) {
      this.#strips[strip] ??= [];
      this.#strips[strip]?.push(box);
    }
  }

  /** The boxes that touch an area. */
  within(area: Box): T[] {
    const found: T[] = [];
    const first = stripAt(area.top);
    for (let strip = first, last = stripAt(area.bottom); strip <= last; strip++) {
      const boxes = this.#strips[strip];
      if (!boxes) continue;
      // A box in several strips is reported from the first that the area has too.
      for (const box of boxes)
        if (intersects(box, area) && (strip === first || stripAt(box.top) === strip)) found.push(box);
    }
    return found;
  }

  /** A box that covers a point. */
  at(x: number, y: number): T | undefined {
    return this.#strips[stripAt(y)]?.find((box) => box.left <= x && x <= box.right && box.top <= y && y <= box.bottom);
  }

  /** The boxes whose centres lie in an area. */
  heldBy(area: Box): T[] {
    return this.within(area).filter((box) => holds(area, box));
  }
}

function stripAt(y: number): number {
  return Math.min(MOST_STRIPS, Math.max(0, y / STRIP_HEIGHT)) | 0;
}
