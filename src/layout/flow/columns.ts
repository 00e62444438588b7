// Text that flows from one column into the next.
import type { Extent } from '../inline/pieces.js';
import { areaClearOfFloats } from './floats.js';
import { type Area, bottomWithFloats, type Flow, LEAST_WIDTH, ownArea, type Placed, type Spacing } from './flow.js';

/** Columns count as balanced once their height is known to within this. */
const BALANCE_TOLERANCE = 2;
/** Enough halvings for the tallest page. Absurd lengths would never come within the tolerance. */
const MOST_TRIES = 14;

export class Columns implements Flow {
  readonly spacing: Spacing;
  readonly #content: Flow;
  readonly #count: number;
  readonly #gap: number;
  /** The last columns are made equally tall, rather than filled one after another. */
  readonly #balances: boolean;

  constructor(content: Flow, count: number, gap: number, balances: boolean) {
    this.#content = content;
    this.#count = count;
    this.#gap = gap;
    this.#balances = balances;
    this.spacing = content.spacing;
  }

  extent(): Extent {
    const { min, max } = this.#content.extent();
    const gaps = this.#gap * (this.#count - 1);
    return { min: min * this.#count + gaps, max: max * this.#count + gaps };
  }

  place(given: Area): Placed | undefined {
    const area = areaClearOfFloats(given, given.width);
    const start = area.items.length;
    const placed = this.#fill(area, area.bottom, area.isFirst);
    if (!placed || !this.#balances || (placed.rest && placed.forced !== 'page')) return placed;

    let [tooShort, tallEnough] = [area.y + (placed.bottom - area.y) / this.#count / 2, placed.bottom];
    let best = area.items.splice(start);
    let result = placed;
    for (let tries = 0; tries < MOST_TRIES && tallEnough - tooShort > BALANCE_TOLERANCE; tries++) {
      const middle = (tooShort + tallEnough) / 2;
      const trial = this.#fill(area, middle, false);
      const items = area.items.splice(start);
      if (trial && (!trial.rest || trial.forced === 'page')) {
        [best, result, tallEnough] = [items, trial, Math.min(middle, trial.bottom)];
      } else tooShort = middle;
    }
    for (const item of best) area.items.push(item);
    return result;
  }

  #fill(area: Area, limit: number, isFirst: boolean): Placed | undefined {
    const gap = Math.min(this.#gap, area.width / this.#count / 2);
    const count = Math.max(1, Math.min(this.#count, Math.floor(area.width / (2 * LEAST_WIDTH))));
    const width = (area.width - gap * (count - 1)) / count;
    let rest: Flow | undefined = this.#content;
    let bottom = area.y;
    let forced: Placed['forced'];
    for (let column = 0; column < count && rest && forced !== 'page'; column++) {
      const inner = ownArea(area, area.x + column * (width + gap), area.y, width, limit);
      inner.isFirst = isFirst;
      const placed: Placed | undefined = rest.place(inner);
      if (!placed && column === 0) return undefined;
      if (!placed) break;
      bottom = Math.max(bottom, bottomWithFloats(inner, placed.bottom));
      ({ rest, forced } = placed);
    }
    const further = rest && new Columns(rest, this.#count, this.#gap, this.#balances);
    return { bottom, rest: further, forced: forced === 'page' ? forced : undefined };
  }
}
