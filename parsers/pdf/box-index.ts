import { holds } from './geometry.js';
import type { Box } from './page.js';

/** Points. A strip is about two lines of text high. */
const STRIP_HEIGHT = 24;
/** It bounds the cost of a huge page. */
const MOST_STRIPS = 1000;

interface Strip<T> {
  boxes: T[];
  /** The left, top, right and bottom of each. Boxes are of so many kinds that reading their own is slow. */
  edges: number[];
}

const EDGES = 4;

/** Finds the boxes near a place without looking at all of them, by the level strips of the page that they touch. */
export class BoxIndex<T extends Box> {
  readonly #strips: (Strip<T> | undefined)[] = [];

  constructor(boxes: Iterable<T> = []) {
    for (const box of boxes) this.add(box);
  }

  add(box: T): void {
    const { left, top, right, bottom } = box;
    for (let index = stripAt(top), last = stripAt(bottom); index <= last; index++) {
      this.#strips[index] ??= { boxes: [], edges: [] };
      this.#strips[index]?.boxes.push(box);
      this.#strips[index]?.edges.push(left, top, right, bottom);
    }
  }

  /** The boxes that touch an area. */
  within({ left, top, right, bottom }: Box): T[] {
    const found: T[] = [];
    const first = stripAt(top);
    for (let index = first, last = stripAt(bottom); index <= last; index++) {
      const strip = this.#strips[index];
      if (!strip) continue;
      const { boxes, edges } = strip;
      for (let at = 0; at < edges.length; at += EDGES) {
        const touches = edges[at] <= right && left <= edges[at + 2] && edges[at + 1] <= bottom && top <= edges[at + 3];
        // A box in several strips is reported from the first that the area has too.
        if (touches && (index === first || stripAt(edges[at + 1]) === index)) found.push(boxes[at / EDGES]);
      }
    }
    return found;
  }

  /** A box that covers a point. */
  at(x: number, y: number): T | undefined {
    return this.within({ left: x, top: y, right: x, bottom: y })[0];
  }

  /** The boxes whose centres lie in an area. */
  heldBy(area: Box): T[] {
    return this.within(area).filter((box) => holds(area, box));
  }
}

function stripAt(y: number): number {
  return Math.min(MOST_STRIPS, Math.max(0, y / STRIP_HEIGHT)) | 0;
}
