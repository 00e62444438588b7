// Takes running headers, footers, page numbers and line numbers off the pages.
import type { ParseContext } from '../../../src/contract/format.js';
import type { Section } from '../../../src/model/document.js';
import type { Assembly } from '../blocks.js';
import { addTo } from '../geometry.js';
import type { Line, Page, Picture } from '../page.js';
import { commonest } from '../statistics.js';
import { captionKind } from '../text/markers.js';
import { findReference, hasAmount, isPostal, namesCompany, namesDocument } from '../text/particulars.js';
import { buildBlocks, type Taken } from './blocks.js';
import {
  artifactRows,
  distanceFromEdge,
  linesBeside,
  MOST_RUNNING_ROWS,
  PAGE_NUMBER,
  picturesAt,
  rowsAt,
  type Side,
  standsApart,
} from './edges.js';
import { LineNumbers } from './line-numbers.js';

/** So many pages before and after one are compared with it. Left and right pages often differ. */
export const NEIGHBOURS = 4;
/** Enough to cover those pages, where each has the same line several times. */
const MOST_SIGHTINGS = NEIGHBOURS * 8;
/** Points by which a running line may move from page to page. */
const DRIFT = 4;
/** Of the page's height. Further in, text recurs by chance, and one echo proves nothing. */
const SURE_MARGIN = 0.11;
/** A row of more pieces is a table's. */
const MOST_PIECES = 4;
/** Ems between the pieces of a running line. */
const LEAST_SPREAD = 4;
/** Characters. Short bold text is more often a heading than a running line. */
const LONGEST_BOLD_TITLE = 19;

// Sizes, as multiples of the body's.
const LARGEST_RUNNING = 1.6;
/** A page number that no other page confirms. Anything larger numbers a chapter. */
const LARGEST_NUMBER = 1.3;
/** Larger text may be a heading, and must recur more exactly. */
const PROMINENT = 1.15;

/** A ticket's or a parcel's number may count up with the pages, but is longer than theirs and has a name. */
const SERIAL_NUMBER = /\p{L}\W*\d{5}/u;
const SHORT_NUMBERS = /(?<!\d)\d{1,4}(?!\d)/g;

const SIDES: Side[] = ['header', 'footer'];

interface Sighting {
  page: number;
  /** From the nearer edge of the page. */
  depth: number;
  numbers: number[];
}

export class Furniture {
  readonly #sightings = new Map<string, Sighting[]>();
  readonly #taken: Record<Side, Taken[]> = { header: [], footer: [] };
  /** The references that running lines gave when each was last seen. */
  readonly #references = new Map<string, string>();
  readonly #lineNumbers: LineNumbers;
  #pages = 0;

  constructor(context: ParseContext) {
    this.#lineNumbers = new LineNumbers(context);
  }

  /** Call it for the pages around one before that one is stripped. */
  notice(page: Page): void {
    this.#pages++;
    for (const side of SIDES) {
      for (const line of [...rowsAt(page, side).flat(), ...(side === 'header' ? linesBeside(page) : [])])
        addTo(this.#sightings, sightingKey(line, side), recordSighting(line, page, side));
      for (const picture of picturesAt(page, side))
        addTo(this.#sightings, sightingKey(picture, side), recordSighting(picture, page, side));
    }
  }

  /** `isLiteral` says that the file's headers and footers are exactly those of its source. */
  strip(page: Page, isTagged: boolean, isLiteral: boolean): void {
    this.#lineNumbers.strip(page);
    const beside = isTagged ? [] : linesBeside(page);
    const running = beside.every((line) => this.#repeats(line, page, 'header')) ? beside : [];
    removeLines(page, running);
    for (const side of SIDES) {
      const rows = isTagged ? this.#artifactRows(page, side, isLiteral) : this.#furnitureRows(page, side);
      const pictures = picturesAt(page, side).filter((picture) =>
        isTagged ? picture.mark === 'artifact' : this.#repeats(picture, page, side),
      );
      removeLines(page, rows.flat());
      page.pictures = page.pictures.filter((picture) => !pictures.includes(picture));
      this.#taken[side].push({
        page: page.number,
        width: page.width,
        rows: side === 'footer' ? rows.reverse() : [...rows, ...running.map((line) => [line])],
        pictures,
      });
    }
  }

  /** Each side gets what most pages have there, and the first page what it has itself. */
  slots(assembly: Assembly): Pick<Section, Side | 'firstHeader' | 'firstFooter'> {
    const slots: ReturnType<Furniture['slots']> = {};
    for (const side of SIDES) {
      const taken = this.#taken[side].filter(({ rows, pictures }) => rows.length + pictures.length > 0);
      if (taken.length === 0) continue;
      const wording = ({ rows }: Taken): string =>
        rows
          .flat()
          .map((line) => sightingKey(line, side))
          .join();
      const usual = commonest(taken, wording);
      const alike = taken.filter((one) => wording(one) === usual);
      slots[side] = buildBlocks(alike[0], alike[1], assembly);
      const [first] = this.#taken[side];
      if (first !== alike[0])
        slots[side === 'header' ? 'firstHeader' : 'firstFooter'] = buildBlocks(first, undefined, assembly);
    }
    return slots;
  }

  /** Word marks all of a header or footer as an artifact, with the invoice's number that may stand in it. */
  #artifactRows(page: Page, side: Side, isLiteral: boolean): Line[][] {
    const rows = artifactRows(page, side);
    if (isLiteral) return rows;
    return rows.map((row) => row.filter((line) => !this.#isNews(line))).filter((row) => row.length > 0);
  }

  #furnitureRows(page: Page, side: Side): Line[][] {
    const rows = rowsAt(page, side);
    const running = this.#runningRows(rows.slice(0, MOST_RUNNING_ROWS), page, side);
    const letterhead = side === 'header' ? this.#repeatedLetterhead(rows, page) : [];
    // Who sent a document is content, and is said once.
    const isFirstLetterhead = side === 'header' && this.#taken.header.length === 0 && running.flat().some(namesSender);
    return (letterhead.length > running.length ? letterhead : running)
      .map((row) => row.filter((line) => !this.#isNews(line) && !isFirstLetterhead))
      .filter((row) => row.length > 0);
  }

  /** The rows with which the page before began too, however large their type, if they name the sender. */
  #repeatedLetterhead(rows: Line[][], page: Page): Line[][] {
    const wasSeen = (line: Line): boolean => {
      const own = recordSighting(line, page, 'header');
      const isCounted = PAGE_NUMBER.test(line.text) && /\D/.test(line.text);
      return this.#echoes(line, own, 'header').some(
        (other) => other.page === own.page - 1 && (isCounted || String(other.numbers) === String(own.numbers)),
      );
    };
    let end = 0;
    while (end < rows.length && isFurnitureRow(rows[end], wasSeen)) end++;
    if (!rows.slice(0, end).flat().some(namesSender)) return [];
    while (end > 0 && !standsApart(rows[end - 1], page, 'header')) end--;
    // In a file of several invoices, each keeps its title.
    const isTitle = ({ text, look }: Line): boolean =>
      look.size > page.bodySize * LARGEST_RUNNING && namesDocument(text);
    return rows.slice(0, end).map((row) => row.filter((line) => !isTitle(line)));
  }

  /** From the edge inwards, the rows that recur, as far as a clear gap parts them from the text. */
  #runningRows(rows: Line[][], page: Page, side: Side): Line[][] {
    const isRunning = (line: Line, index: number): boolean =>
      line.look.size <= page.bodySize * LARGEST_RUNNING &&
      !captionKind(line.text) &&
      (this.#repeats(line, page, side) || (index === 0 && this.#isLonePageNumber(line, rows[0], page)));
    let end = 0;
    while (end < rows.length && isFurnitureRow(rows[end], (line) => isRunning(line, end))) end++;
    while (end > 0 && !standsApart(rows[end - 1], page, side)) end--;
    return rows.slice(0, end);
  }

  /** No other page bears out a mere figure on the only page, so it may be anything, unless it is that page's own number. */
  #isLonePageNumber({ text, look }: Line, row: Line[], page: Page): boolean {
    if (this.#pages === 1 && /^\w+$/.test(text) && text !== String(page.number)) return false;
    return row.length === 1 && PAGE_NUMBER.test(text) && look.size <= page.bodySize * LARGEST_NUMBER;
  }

  /** An account's or an invoice's number is content where it is first given, and wherever it changes. */
  #isNews({ text }: Line): boolean {
    const reference = findReference(text);
    if (reference === undefined) return false;
    const kind = reference.replace(/[\d -]/g, '');
    const isNews = this.#references.get(kind) !== reference;
    this.#references.set(kind, reference);
    return isNews;
  }

  #echoes(thing: Line | Picture, own: Sighting, side: Side): Sighting[] {
    const near = this.#sightings.get(sightingKey(thing, side))?.slice(-MOST_SIGHTINGS) ?? [];
    const isEcho = (other: Sighting): boolean =>
      other.page !== own.page &&
      Math.abs(other.page - own.page) <= NEIGHBOURS &&
      Math.abs(other.depth - own.depth) < DRIFT &&
      countsPages(own, other);
    return near.filter(isEcho);
  }

  #repeats(thing: Line | Picture, page: Page, side: Side): boolean {
    const own = recordSighting(thing, page, side);
    const echoes = this.#echoes(thing, own, side);
    if ('text' in thing && isProminent(thing, page)) {
      // Slides repeat their titles, and "Exercise 3" counts up as pages do.
      return (
        echoes.length >= Math.max(1, Math.min(2, this.#pages - 1)) &&
        echoes.every((other) => String(other.numbers) === String(own.numbers))
      );
    }
    return echoes.length > (this.#pages > NEIGHBOURS && own.depth > page.height * SURE_MARGIN ? 1 : 0);
  }
}

function isFurnitureRow(row: Line[], isRunning: (line: Line) => boolean): boolean {
  if (row.length > MOST_PIECES || hasAmount(row.map((line) => line.text).join(' '))) return false;
  if (row.every(isRunning)) return true;
  // Across from the page number stands the name of a section, which may be on this page alone. A footnote stands close.
  const isSpread = row.every(
    (line, index) => index === 0 || line.left - row[index - 1].right > line.look.size * LEAST_SPREAD,
  );
  return isSpread && row.some((line) => PAGE_NUMBER.test(line.text) && isRunning(line));
}

function namesSender({ text }: Line): boolean {
  return namesCompany(text) || isPostal(text);
}

function isProminent({ look, text }: Line, page: Page): boolean {
  return (
    !PAGE_NUMBER.test(text) &&
    (look.size > page.bodySize * PROMINENT ||
      (look.bold && look.size >= page.bodySize && text.length <= LONGEST_BOLD_TITLE))
  );
}

/** The numbers in a running line stay, or go up with the pages. */
function countsPages(a: Sighting, b: Sighting): boolean {
  return a.numbers.every(
    (number, index) => number === b.numbers[index] || number - b.numbers[index] === a.page - b.page,
  );
}

function removeLines(page: Page, lines: Line[]): void {
  const words = new Set(lines.flatMap((line) => line.words));
  if (words.size > 0) page.words = page.words.filter((word) => !words.has(word));
}

function sightingKey(thing: Line | Picture, side: Side): string {
  if ('image' in thing)
    return `${side} picture ${Math.round(thing.left)} ${Math.round(thing.right)} ${thing.image.asset}`;
  if (SERIAL_NUMBER.test(thing.text)) return `${side} ${thing.text.replace(SHORT_NUMBERS, '#')}`;
  return `${side} ${thing.text.replace(/\d+|^[ivx]+\b|\b[ivx]+$/g, '#').replaceAll(' ', '')}`;
}

function recordSighting(thing: Line | Picture, page: Page, side: Side): Sighting {
  const numbers = 'text' in thing ? (thing.text.match(/\d+/g) ?? []).map(Number) : [];
  return { page: page.number, depth: distanceFromEdge(thing, page, side), numbers };
}
