// Builds nested lists of paragraphs that begin with a marker, by how far they are indented.
import type { Block, List, ListItem } from '../../../src/model/document.js';
import { itemLabel } from '../../../src/model/numbering.js';
import type { TextPart } from '../parts.js';
import { isMostlyRightToLeft } from '../text/direction.js';
import { type Marker, parseMarker } from '../text/markers.js';

interface OpenList {
  list: List;
  /** Where its markers and its items' text stand, from the edge of the column. */
  indent: number;
  textIndent: number;
  marker: Marker;
  part: TextPart;
}

/** Real lists stay far below this, and a staircase of bullets must not nest without end. */
const DEEPEST_LIST = 9;
/** So many items of deeper lists may stand between two of one list. */
const FURTHEST_SIBLING = 12;
/** Ems. Numbers that are set flush right start up to this far apart on one level. */
const SMALLEST_STEP = 0.7;
/** Ems by which a further paragraph may miss the indent of its item's text. */
const INDENT_DRIFT = 0.4;

/** In right-to-left text, a bullet stands at the right. */
export function markerOfPart({ lines: [line] }: TextPart): Marker | undefined {
  const marker = parseMarker(
    isMostlyRightToLeft(line.text) ? `${line.words[line.words.length - 1].text.slice(-1)} x` : line.text,
  );
  // Several boxes in a line are the answers to one question.
  return marker?.checked !== undefined && /.[☐□☑☒]/.test(line.text) ? undefined : marker;
}

/**
 * A letter with a full stop is an initial, and a dash opens speech, unless another item bears it out. An asterisk
 * opens a note, unless only text parts it from that item. `parts` has gaps for what cannot be an item.
 */
export function listMarkers(parts: (TextPart | undefined)[]): Map<TextPart, Marker> {
  const found = parts.flatMap((part, at) => {
    const marker = part && markerOfPart(part);
    return marker ? [{ part, marker, at }] : [];
  });
  const confirmed = found.filter(({ marker, at }, index) => {
    if (!/^[a-z]+\.|^[–−*]/i.test(marker.text)) return true;
    const near = found.slice(Math.max(0, index - FURTHEST_SIBLING), index + FURTHEST_SIBLING + 1);
    const isJoined = (other: number): boolean =>
      marker.text !== '*' || parts.slice(Math.min(at, other), Math.max(at, other)).every(Boolean);
    return near.some((other) => other.at !== at && areNeighbours(marker, other.marker) && isJoined(other.at));
  });
  return new Map(confirmed.map(({ part, marker }) => [part, marker]));
}

function areNeighbours(a: Marker, b: Marker): boolean {
  if (a.readings.length === 0) return a.text === b.text;
  return a.readings.some((one) =>
    b.readings.some((other) => one.numbering === other.numbering && Math.abs(one.value - other.value) === 1),
  );
}

function measureIndent(part: TextPart): number {
  const [line] = part.lines;
  return isMostlyRightToLeft(line.text) ? part.column.right - line.right : line.left - part.column.left;
}

export class ListBuilder {
  readonly #blocks: Block[];
  #open: OpenList[] = [];

  constructor(blocks: Block[]) {
    this.#blocks = blocks;
  }

  addItem(part: TextPart, marker: Marker, block: Block): void {
    const { size } = part.look;
    const indent = measureIndent(part);
    this.#realign(part, marker);
    while (this.#open.length > 1 && indent < this.#open[this.#open.length - 1].indent - size * SMALLEST_STEP)
      this.#open.pop();
    let open = this.#open.at(-1);
    const isDeeper =
      open &&
      this.#open.length < DEEPEST_LIST &&
      indent > open.indent + size * SMALLEST_STEP &&
      !(marker.readings.length > 0 && follows(marker, open));
    if (open && !isDeeper && !follows(marker, open)) {
      // Lists of different kinds may nest without an indent.
      const outer = this.#open.findLastIndex((other) => follows(marker, other));
      if (outer >= 0) this.#open.length = outer + 1;
      else this.#open.pop();
      open = outer >= 0 ? this.#open[outer] : undefined;
    }
    if (!open || isDeeper) open = this.#start(marker, part);
    const second = part.lines[0].words[1];
    Object.assign(open, { indent, textIndent: indent + (second ? second.left - part.lines[0].left : size), part });
    open.list.items.push(buildItem(marker, block));
  }

  /** A paragraph that is indented as an item's text belongs to that item. Anything else ends the lists. */
  add(block: Block, part?: TextPart): void {
    const belongs = (open: OpenList): boolean =>
      part !== undefined &&
      part.column === open.part.column &&
      Math.abs(part.left - part.column.left - open.textIndent) < part.look.size * INDENT_DRIFT &&
      open.textIndent > open.indent;
    this.#open.length = this.#open.findLastIndex(belongs) + 1;
    this.#target().push(block);
  }

  #target(): Block[] {
    return this.#open.at(-1)?.list.items.at(-1)?.blocks ?? this.#blocks;
  }

  /** In a new column, indents count from another edge, so the marker says which list goes on. */
  #realign(part: TextPart, marker: Marker): void {
    const last = this.#open.at(-1);
    if (!last || last.part.column === part.column) return;
    const same = this.#open.findLast(
      (open) => follows(marker, open) && (open.list.ordered || open.marker.text === marker.text),
    );
    const shift = same ? measureIndent(part) - same.indent : 0;
    const isSameEdge =
      this.#open.some((open) => Math.abs(open.indent - measureIndent(part)) < 1) && measureIndent(part) > 1;
    if (isSameEdge || Math.abs(last.part.column.left - part.column.left) < 1) return;
    for (const open of this.#open) open.indent += shift;
  }

  #start(marker: Marker, part: TextPart): OpenList {
    const list = listFor(marker, part.page);
    this.#target().push(list);
    const open = { list, indent: 0, textIndent: 0, marker, part };
    this.#open.push(open);
    return open;
  }
}

/** A list whose items are known, with the marker that each shows. */
export function labelledList(items: ListItem[], labels: string[], page: number | undefined): List {
  const markers = labels.map((label) => parseMarker(`${label.replace(/ ?[☐☑☒]$/, '')} x`));
  const list = listFor(markers[0], page);
  for (const [index, item] of items.entries()) {
    const label = labels[index].replace(/ ?[☐☑☒]$/, '');
    const isCounted = /[\p{L}\p{N}]/u.test(label);
    if (label !== labels[index]) item.checked = !labels[index].endsWith('☐');
    list.ordered ||= isCounted;
    list.items.push(item);
    if (isCounted && label !== itemLabel(list, index)) item.label = label;
  }
  return list;
}

function listFor(marker: Marker | undefined, page: number | undefined): List {
  const reading = marker?.readings[0];
  const list: List = { type: 'list', ordered: reading !== undefined, items: [], page };
  if (reading && reading.value !== 1) list.start = reading.value;
  if (reading && reading.numbering !== 'decimal') list.numbering = reading.numbering;
  return list;
}

function buildItem({ checked, readings, text }: Marker, block: Block): ListItem {
  const item: ListItem = { blocks: [block] };
  if (checked !== undefined) item.checked = checked;
  if (readings.length > 0 && !text.endsWith('.')) item.label = text;
  return item;
}

function follows({ readings }: Marker, { list }: OpenList): boolean {
  if (!list.ordered) return readings.length === 0;
  return readings.some(
    ({ numbering, value }) =>
      numbering === (list.numbering ?? 'decimal') && value === (list.start ?? 1) + list.items.length,
  );
}
