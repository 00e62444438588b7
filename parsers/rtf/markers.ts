// Items without a table of lists: those of Word 95 and WordPad (`\pn`), and those whose marker is only text.
import type { Run } from '../../src/model/document.js';
import type { Numbering } from '../../src/model/looks.js';
import { formatCount, parseNumbering } from '../../src/model/number-formats.js';
import { formatNumber } from '../../src/model/numbering.js';
import { LIST_DEPTHS } from '../../src/office/text/list-counting.js';
import type { Marker } from '../../src/office/text/list-nesting.js';
import type { ParagraphFormat } from '../../src/office/word/formats.js';
import { bulletText } from '../../src/text/symbol-fonts.js';
import type { Fonts } from './fonts.js';
import { findGroup, findValue, type Group, readText } from './groups.js';

export interface OldNumbering {
  /** `none` is for a further paragraph of an item. */
  format: string;
  start: number;
  before: string;
  after: string;
}

type Count = Pick<Marker, 'number' | 'numbering'>;

const OLD_FORMATS = Object.entries({
  pnlvlcont: 'none',
  pnlvlblt: 'bullet',
  pndec: 'decimal',
  pnucltr: 'upperLetter',
  pnlcltr: 'lowerLetter',
  pnucrm: 'upperRoman',
  pnlcrm: 'lowerRoman',
  pnord: 'ordinal',
  pncard: 'cardinalText',
  pnordt: 'ordinalText',
});
const TYPED_MARKER = /^([•◦▪■●○·–*➢➤✓♦-]|\(?(?:\d{1,4}|[a-z]|[ivx]{2,5})[.)]|\d{1,3}(?:\.\d{1,3}){1,5}\.?) ?\t/i;
const LONGEST_MARKER = 32;
/** Indents closer than this look alike. */
const LEAST_STEP = 6;
const NUMBERINGS: Numbering[] = ['lowerRoman', 'upperRoman', 'lowerLetter', 'upperLetter'];
/** Lists in letters that start later than this are rare. */
const LATEST_START = 40;

/** Gives nothing for a group that switches numbering off, or only records what it was before a tracked change. */
export function readOldNumbering(group: Group, fonts: Fonts): OldNumbering | undefined {
  const format = OLD_FORMATS.find(([name]) => findValue(group, name) !== undefined)?.[1];
  if (!format || findValue(group, 'pnrnot') !== undefined) return undefined;
  const font = fonts.get(findValue(group, 'pnf'));
  const [before, after] = ['pntxtb', 'pntxta'].map((name) =>
    readText(findGroup(group, name), (bytes) => fonts.decodeIn(font, bytes)).slice(0, LONGEST_MARKER),
  );
  const start = Math.max(0, findValue(group, 'pnstart') ?? 1);
  return { format, start, before: format === 'bullet' ? bulletText(before, font.name) : before, after };
}

/** Follows the items of one story. They nest by their indents. */
export class LooseMarkers {
  /** The last item at each indent. */
  readonly #last = new Map<number, Marker>();

  /** The items that the next one could lie in, from the outside. */
  #open: (Marker & { shift: number })[] = [];

  /** After a paragraph that is no item, counts start again. */
  reset(): void {
    if (this.#last.size > 0) this.#last.clear();
    if (this.#open.length > 0) this.#open = [];
  }

  /** Authors nest a list of its own in a deeper level of another by its indent alone. */
  nest(marker: Marker): Marker {
    const outer = this.#open.filter(({ indent }) => marker.indent - indent >= LEAST_STEP).slice(-LIST_DEPTHS);
    const parent = outer.at(-1);
    let shift = parent ? Math.max(0, parent.depth + 1 - marker.depth) : 0;
    if (parent && parent.series === marker.series) shift = parent.shift;
    const nested = { ...marker, depth: marker.depth + shift, shift };
    this.#open = [...outer, nested];
    return nested;
  }

  /** Code or a quotation whose frame starts under the text of an item is a further paragraph of that item. */
  ofFramed({ indentLeft = 0, borders, padding }: ParagraphFormat): Marker | undefined {
    if (!borders?.left?.width) return undefined;
    const edge = indentLeft - (padding?.left ?? 0) - borders.left.width;
    const item = this.#open.findLast(({ indent }) => indent > 0 && Math.abs(indent - edge) < LEAST_STEP);
    return item && { ...item, depth: item.depth - item.shift, label: '' };
  }

  /** `shown` is what the writer says that the marker came to, which only older readers need. */
  ofOldNumbering(
    { format, start, before, after }: OldNumbering,
    shown: string,
    paragraph: ParagraphFormat,
  ): Marker | undefined {
    if (format === 'none') return undefined;
    if (format === 'bullet') return this.#build(before || shown || '•', {}, paragraph);
    const number = this.#last.get(paragraph.indentLeft ?? 0)?.number;
    const count = number === undefined ? start : number + 1;
    if (shown) return this.ofLabel(shown, paragraph);
    return this.#build(
      before + formatCount(count, format) + after,
      { number: count, numbering: parseNumbering(format) },
      paragraph,
    );
  }

  ofLabel(label: string, paragraph: ParagraphFormat): Marker {
    const count = this.#readCount(label, paragraph, LATEST_START);
    return this.#build(count ? label : bulletText(label, undefined), count ?? {}, paragraph);
  }

  /** Takes a marker that is typed before a tab, in a hanging indent, out of the runs. */
  takeTyped(runs: Run[], paragraph: ParagraphFormat): Marker | undefined {
    const [typed, label] = TYPED_MARKER.exec(readOpening(runs)) ?? [];
    if (!typed) return undefined;
    // An initial, or the "Q." of a question, looks like a list that starts late.
    const count = this.#readCount(label, paragraph, 1);
    if (!count && /[a-z]/i.test(label)) return undefined;
    dropOpening(runs, typed.length);
    return this.#build(label, count ?? {}, paragraph);
  }

  #readCount(label: string, { indentLeft = 0 }: ParagraphFormat, latestStart: number): Count | undefined {
    const written = /(\d{1,9}|[a-z]{1,7})\W{0,3}$/i.exec(label.slice(-LONGEST_MARKER))?.[1];
    if (!written || label === 'o') return undefined;
    if (/\d/.test(written)) return { number: Number(written), numbering: 'decimal' };
    const { number: last = 0, numbering: same } = this.#last.get(indentLeft) ?? {};
    if (same && formatNumber(last + 1, same) === written) return { number: last + 1, numbering: same };
    for (let number = 1; number <= latestStart; number++) {
      const numbering = NUMBERINGS.find((candidate) => formatNumber(number, candidate) === written);
      if (numbering) return { number, numbering };
    }
    return undefined;
  }

  #build(label: string, count: Count, { indentLeft: indent = 0, indentFirst = 0 }: ParagraphFormat): Marker {
    const marker: Marker = { series: {}, depth: 0, label, indent, indentFirst, ...count };
    this.#last.set(indent, marker);
    return marker;
  }
}

/** The text that a line starts with, as far as a marker can reach. */
function readOpening(runs: Run[]): string {
  let opening = '';
  for (const run of runs) {
    if (run.type === 'anchor') continue;
    if (run.type !== 'text' || run.link || run.computed || opening.length >= LONGEST_MARKER) break;
    opening += run.text.slice(0, LONGEST_MARKER);
  }
  return opening;
}

function dropOpening(runs: Run[], length: number): void {
  for (let index = 0, left = length; left > 0; index++) {
    const run = runs[index];
    if (run.type !== 'text') continue;
    const rest = run.text.slice(left);
    left -= run.text.length;
    run.text = rest;
    if (!rest) runs.splice(index--, 1);
  }
}
