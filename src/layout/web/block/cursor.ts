// The place that a block formatting context has reached, with the margins that are still collapsing (CSS 2, section 8.3.1).
import type { Fragment, Placed } from '../fragment.js';
import type { Style } from '../style.js';
import { type Band, Floats } from './floats.js';

/** A box's top edge is known only once something ends the run of margins above it. */
export interface Opening {
  top: number | undefined;
}

export class Cursor {
  readonly floats: Floats = new Floats();
  /** Above the margins that are still collapsing. */
  y = 0;
  #positive = 0;
  #negative = 0;
  /** Where clearance puts the next edge at the highest. */
  #floor = -Infinity;
  #waiting: Opening[] = [];
  /** Floats in boxes whose top is not known. They are placed from it, in the coordinates of their parent. */
  #unplaced: { placed: Placed; within: Band }[] = [];

  /** The closed boxes that hold those floats, innermost first. How far they reach is known only later. */
  #holders: Fragment[] = [];

  /** Where the next edge would be. */
  get next(): number {
    return Math.max(this.y + this.#positive + this.#negative, this.#floor);
  }

  addMargin(margin: number): void {
    if (margin > 0) this.#positive = Math.max(this.#positive, margin);
    else this.#negative = Math.min(this.#negative, margin);
  }

  dropMargins(): void {
    this.#positive = this.#negative = 0;
  }

  open(): Opening {
    const opening = { top: undefined };
    this.#waiting.push(opening);
    return opening;
  }

  /** Ends the run of margins. */
  settle(): number {
    this.y = this.next;
    this.dropMargins();
    this.#floor = -Infinity;
    if (this.#waiting.length === 0) return this.y;
    for (const opening of this.#waiting) opening.top = this.y;
    this.#waiting = [];
    this.#placeFloats(this.y);
    return this.y;
  }

  /** For a box that margins collapse through. Gives its top, unless that is its parent's and so still open. */
  passThrough(): number | undefined {
    if (this.#floor > -Infinity) return this.settle();
    this.#waiting.pop();
    if (this.#waiting.length > 0) return undefined;
    this.#placeFloats(this.next);
    return this.next;
  }

  noteClosed(fragment: Fragment): void {
    if (this.#unplaced.length > 0) this.#holders.push(fragment);
  }

  /** For a box whose own top margin is `margin`, before that is added. Clearance parts it from the margins above. */
  clear(side: Style['clear'], margin: number): void {
    if (side === 'none') return;
    const awaitsFloat = this.#unplaced.some(
      ({ placed }) => side === 'both' || placed.fragment.box.style.float === side,
    );
    const wanted = this.y + Math.max(this.#positive, margin) + Math.min(this.#negative, margin);
    if (!awaitsFloat && wanted >= this.floats.clearance(side)) return;
    if (this.#waiting.length > 0) this.settle();
    this.#floor = this.floats.clearance(side);
    this.dropMargins();
    // Clearance can be negative, so the margin may start above where the flow had come to.
    this.y = this.#floor - Math.max(margin, 0);
  }

  /** `placed` counts from the corner of the content box at `within.left` and `top`. */
  addFloat(placed: Placed, within: Band, top: number | undefined): void {
    this.#unplaced.push({ placed, within });
    if (top !== undefined) this.#placeFloats(top, this.next);
  }

  #placeFloats(origin: number, highest: number = origin): void {
    for (const { placed, within } of this.#unplaced) {
      const { x, y } = this.floats.place(placed.fragment, within, highest);
      placed.x += x - within.left;
      placed.y += y - origin;
    }
    this.#unplaced = [];
    for (const holder of this.#holders.splice(0)) holder.hold(holder.children);
  }
}
