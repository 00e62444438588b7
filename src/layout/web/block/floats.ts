// The floats of one block formatting context, and the room that they leave (CSS 2, section 9.5).
import type { Fragment } from '../fragment.js';
import { SLACK } from '../sizes.js';
import type { Style } from '../style.js';

/** A stretch across the formatting context. */
export interface Band {
  left: number;
  right: number;
}

export interface FreeBand extends Band {
  /** Where the first of the floats that narrow it ends. */
  until: number | undefined;
}

interface Exclusion extends Band {
  top: number;
  bottom: number;
  isLeft: boolean;
}

export class Floats {
  #all: Exclusion[] = [];
  #lastTop = -Infinity;
  readonly #bottoms = { left: -Infinity, right: -Infinity };

  get isEmpty(): boolean {
    return this.#all.length === 0;
  }

  /** The lowest edge of the floats that `clear` keeps a box below. */
  clearance(clear: Style['clear']): number {
    if (clear === 'none') return -Infinity;
    return clear === 'both' ? Math.max(this.#bottoms.left, this.#bottoms.right) : this.#bottoms[clear];
  }

  /** Nothing will be placed above `y` any more, so a long run of floats need not be searched again and again. */
  forgetAbove(y: number): void {
    if (this.#all.length > MOST_SEARCHED) this.#all = this.#all.filter(({ bottom }) => bottom > y);
  }

  findRoom(within: Band, y: number, height: number): FreeBand {
    const band: FreeBand = { left: within.left, right: within.right, until: undefined };
    for (const { left, right, top, bottom, isLeft } of this.#all) {
      const isBeside = bottom > y + SLACK && top < y + Math.max(height - SLACK, SLACK) && bottom > top;
      if (!isBeside || (isLeft ? right <= within.left : left >= within.right)) continue;
      if (isLeft) band.left = Math.max(band.left, right);
      else band.right = Math.min(band.right, left);
      band.until = Math.min(band.until ?? Infinity, bottom);
    }
    return band;
  }

  /** Gives the corner of the float's border box. */
  place(float: Fragment, within: Band, highest: number): { x: number; y: number } {
    const { margin, marginAcross, marginDown } = float.edges;
    const { style } = float.box;
    const [width, height] = [float.width + marginAcross, float.height + marginDown];
    let top = Math.max(highest, this.#lastTop, this.clearance(style.clear));
    this.forgetAbove(highest);
    let band = this.findRoom(within, top, height);
    while (band.until !== undefined && band.right - band.left + SLACK < width) {
      top = band.until;
      band = this.findRoom(within, top, height);
    }
    const isLeft = style.float === 'left';
    const left = isLeft ? band.left : band.right - width;
    const bottom = top + Math.max(height, 0);
    this.#all.push({ left, right: left + width, top, bottom, isLeft });
    this.#lastTop = top;
    const side = isLeft ? 'left' : 'right';
    this.#bottoms[side] = Math.max(this.#bottoms[side], bottom);
    return { x: left + margin.left, y: top + margin.top };
  }
}

const MOST_SEARCHED = 32;
