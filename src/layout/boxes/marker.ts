// A bullet or number that hangs beside the first line of a list item or note.

import { freeSlot } from '../flow/floats.js';
import type { Area, Flow, Placed, Spacing } from '../flow/flow.js';
import { fillLine } from '../inline/lines.js';
import type { Extent, Ink, Pieces } from '../inline/pieces.js';
import type { Embedded, Item, LineItem, TagPlan } from '../items.js';

export interface Marker {
  pieces: Pieces<Embedded>;
  ink: Ink;
  width: number;
  /** From the marker's start to that of the text. */
  lead: number;
  tag: TagPlan;
}

export class MarkedFlow implements Flow {
  readonly spacing: Spacing;
  readonly #content: Flow;
  readonly #marker: Marker;

  constructor(content: Flow, marker: Marker) {
    this.#content = content;
    this.#marker = marker;
    this.spacing = content.spacing;
  }

  extent(): Extent {
    return this.#content.extent();
  }

  place(area: Area): Placed | undefined {
    const start = area.items.length;
    const placed = this.#content.place(area);
    if (placed && this.#marker.width > 0) area.items.splice(start, 0, this.#lineBeside(area, start));
    return placed;
  }

  #lineBeside(area: Area, start: number): LineItem {
    const { pieces, ink, width, lead, tag } = this.#marker;
    const style = { ink, lineHeight: { lines: 1 }, align: 'left' as const, tabs: [] };
    const { spans, ascent, descent } = fillLine(pieces, 0, { width, offset: 0 }, style);
    const y = firstBaseline(area.items, start, ink.size) ?? area.y + ascent;
    const slot = freeSlot(area, y - ascent, ascent);
    const left = slot.width > 0 ? slot.x : area.x;
    const x = pieces.rightToLeft ? area.x + area.width + lead - width : Math.max(0, left - lead);
    return { kind: 'line', x, y, ascent, descent, spans, rightToLeft: pieces.rightToLeft, tag };
  }
}

/** Beside a tall picture, a marker belongs at the top, and not on the baseline. */
function firstBaseline(items: Item[], start: number, size: number): number | undefined {
  for (let index = start; index < items.length; index++) {
    const item = items[index];
    if (item.kind === 'line') return item.ascent < 4 * size ? item.y : undefined;
  }
  return undefined;
}
