// A workbook has 56 colours. Here, as in a resolved look, a colour is six digits without `#`.
import { packWords } from '../../src/codecs/bytes.js';
import type { Book } from '../../src/layout/workbook/book.js';
import type { HeldSheet } from '../../src/layout/workbook/index.js';
import { LookCache, type ResolvedLook } from '../../src/layout/workbook/looks.js';
import { getOrCreate } from '../../src/model/maps.js';
import { FIRST_OWN_COLOR, RECORD } from '../../src/office/binary/biff.js';
import { officeColor } from '../../src/office/drawing/write-theme.js';
import { DEFAULT_PALETTE } from '../../src/office/sheets/cell-format.js';
import { record } from './records.js';

const DEFAULT_COLORS = DEFAULT_PALETTE.slice(FIRST_OWN_COLOR).map((color) => color.slice(1).toUpperCase());
/** Number formats name the first eight, as in `[Red]`, so those stay. */
const BASIC_COLORS = DEFAULT_COLORS.slice(0, 8);
/** How much the eye makes of a difference in red, green and blue. */
const CHANNEL_WEIGHTS = [3, 4, 2];

export class Palette {
  readonly #colors = [...DEFAULT_COLORS];
  readonly #numbers = new Map<string, number>();

  /** Each colour takes the place of the default one that is most like it, for programs that ignore the palette. */
  constructor(sheets: HeldSheet[], book: Book) {
    const uses = countColors(sheets, book);
    const chosen = chooseColors(uses);
    if ([...uses.keys()].some((color) => !chosen.includes(color))) {
      const message = `An XLS file holds ${DEFAULT_COLORS.length} colours, so further ones became the nearest of those.`;
      book.context.notice('COLOR_REPLACED', message);
    }
    const taken = new Set(chosen.map((color) => DEFAULT_COLORS.indexOf(color)));
    for (const color of chosen.filter((each) => !DEFAULT_COLORS.includes(each))) {
      const place = findNearest(color, DEFAULT_COLORS, taken);
      this.#colors[place] = color;
      taken.add(place);
    }
  }

  findNumber(color: string): number {
    return getOrCreate(this.#numbers, color, () => FIRST_OWN_COLOR + findNearest(color, this.#colors));
  }

  write(): Buffer {
    const entries = Buffer.from(this.#colors.map((color) => `${color}00`).join(''), 'hex');
    return record(RECORD.palette, packWords(this.#colors.length), entries);
  }
}

function countColors(sheets: HeldSheet[], { theme }: Book): Map<string, number> {
  const uses = new Map<string, number>();
  function count(color: string | undefined): void {
    if (color) uses.set(color, (uses.get(color) ?? 0) + 1);
  }
  const colorsOfLooks = new LookCache(theme, listColors);
  for (const cells of sheets.flatMap(({ rows }) => rows)) {
    for (const { look, pieces } of cells) {
      for (const color of colorsOfLooks.get(look)) count(color);
      if (pieces) for (const { style } of pieces) count(officeColor(theme, style?.color));
    }
  }
  return uses;
}

function listColors({ font, fill, borders }: ResolvedLook): string[] {
  const colors = [font.color, fill, ...Object.values(borders).map((border) => border?.color)];
  return colors.filter((color) => color !== undefined);
}

/** Takes, in turn, the colour that those so far serve worst. One that many cells have counts for more. */
function chooseColors(uses: Map<string, number>): string[] {
  const chosen: string[] = [];
  const candidates = Array.from(uses, ([color, count]) => ({ color, weight: Math.sqrt(count), error: Infinity }));
  function choose(color: string): void {
    chosen.push(color);
    for (const each of candidates) each.error = Math.min(each.error, each.weight * measureDistance(color, each.color));
  }
  BASIC_COLORS.forEach(choose);
  while (chosen.length < DEFAULT_COLORS.length && candidates.some(({ error }) => error > 0))
    choose(candidates.reduce((worst, each) => (each.error > worst.error ? each : worst)).color);
  return chosen;
}

function findNearest(color: string, colors: string[], skipped?: Set<number>): number {
  const distances = colors.map((other, place) => (skipped?.has(place) ? Infinity : measureDistance(color, other)));
  return distances.indexOf(Math.min(...distances));
}

function measureDistance(one: string, other: string): number {
  const [first, second] = [Number.parseInt(one, 16), Number.parseInt(other, 16)];
  return CHANNEL_WEIGHTS.reduce((distance, weight, channel) => {
    const shift = 16 - 8 * channel;
    return distance + weight * (((first >> shift) & 0xff) - ((second >> shift) & 0xff)) ** 2;
  }, 0);
}
