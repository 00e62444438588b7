// Takes running headers, footers and page numbers off the pages.
import type { Block, Run, Section } from '../../src/model/document.js';
import type { Assembly } from './blocks.js';
import { addTo, boxAround, boxHeight, centerX, centerY, intersects, isLevel, sharesEdge } from './geometry.js';
import { groupIntoLines, rowGroups } from './lines.js';
import { captionKind } from './markers.js';
import type { Box, Line, Page, Picture, Rule, Word } from './page.js';
import { buildRuns, styleOfLines } from './runs.js';
import { commonest, count } from './statistics.js';

/** The share of the page's height, at its head and at its foot, in which furniture is sought. */
const MARGIN = 0.17;
const MOST_ROWS = 4;
/** In hundredths of the page's width. */
const SIDE_MARGIN = 25;
const MOST_WORDS_BESIDE = 8;
/** Points by which a running line may move from page to page. */
const DRIFT = 4;
/** So many pages before and after one are compared with it. Left and right pages often differ. */
export const NEIGHBOURS = 4;
const PAGE_NUMBER =
  /^(?:page|seite|página|p\.)? ?[-–—[(]? ?(\d{1,4}|[ivx]{1,6}) ?[-–—\])]?(?: ?(?:of|von|de|\/) ?\d{1,4})?$/i;

type Side = 'header' | 'footer';
const SIDES: Side[] = ['header', 'footer'];

interface Sighting {
  page: number;
  /** From the nearer edge of the page. */
  depth: number;
  numbers: number[];
}

interface Taken {
  page: number;
  width: number;
  rows: Line[][];
  pictures: Picture[];
}

export class Furniture {
  readonly #sightings = new Map<string, Sighting[]>();
  readonly #taken: Record<Side, Taken[]> = { header: [], footer: [] };
  #pages = 0;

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

  strip(page: Page, isTagged: boolean): void {
    const beside = isTagged ? [] : linesBeside(page);
    const running = beside.every((line) => this.#repeats(line, page, 'header')) ? beside : [];
    removeLines(page, running);
    for (const side of SIDES) {
      const rows = isTagged ? artifactRows(page, side) : this.#runningRows(page, side);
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

  /** From the edge inwards, the rows that recur, as far as a clear gap parts them from the text. */
  #runningRows(page: Page, side: Side): Line[][] {
    const rows = rowsAt(page, side);
    const isRunning = (line: Line, index: number): boolean =>
      line.look.size <= page.bodySize * 1.6 &&
      !captionKind(line.text) &&
      (this.#repeats(line, page, side) || (index === 0 && isBareNumber(line, rows[0], page)));
    let end = 0;
    while (end < rows.length && isFurnitureRow(rows[end], (line) => isRunning(line, end))) end++;
    while (end > 0 && !standsApart(rows[end - 1], page, side)) end--;
    return rows.slice(0, end);
  }

  #repeats(thing: Line | Picture, page: Page, side: Side): boolean {
    const own = recordSighting(thing, page, side);
    const near = this.#sightings.get(sightingKey(thing, side))?.slice(-NEIGHBOURS * 8) ?? [];
    const isEcho = (other: Sighting): boolean =>
      other.page !== own.page &&
      Math.abs(other.page - own.page) <= NEIGHBOURS &&
      Math.abs(other.depth - own.depth) < DRIFT &&
      countsPages(own, other);
    const echoes = near.filter(isEcho);
    if ('text' in thing && isProminent(thing, page)) {
      // Slides repeat their titles, and "Exercise 3" counts up as pages do.
      return (
        echoes.length >= Math.max(1, Math.min(2, this.#pages - 1)) &&
        echoes.every((other) => String(other.numbers) === String(own.numbers))
      );
    }
    return echoes.length > (this.#pages > NEIGHBOURS && own.depth > page.height * 0.11 ? 1 : 0);
  }
}

function isFurnitureRow(row: Line[], isRunning: (line: Line) => boolean): boolean {
  if (row.length > 4) return false;
  if (row.every(isRunning)) return true;
  // Across from the page number stands the name of a section, which may be on this page alone. A footnote stands close.
  const isSpread = row.every((line, index) => index === 0 || line.left - row[index - 1].right > line.look.size * 4);
  return isSpread && row.some((line) => PAGE_NUMBER.test(line.text) && isRunning(line));
}

function isProminent({ look, text }: Line, page: Page): boolean {
  return (
    !PAGE_NUMBER.test(text) &&
    (look.size > page.bodySize * 1.15 || (look.bold && look.size >= page.bodySize && text.length < 20))
  );
}

function isBareNumber(line: Line, row: Line[], page: Page): boolean {
  return row.length === 1 && PAGE_NUMBER.test(line.text) && line.look.size <= page.bodySize * 1.3;
}

/** The numbers in a running line stay, or go up with the pages. */
function countsPages(a: Sighting, b: Sighting): boolean {
  return a.numbers.every(
    (number, index) => number === b.numbers[index] || number - b.numbers[index] === a.page - b.page,
  );
}

function distanceFromEdge(box: Box, page: Page, side: Side): number {
  return side === 'header' ? centerY(box) : page.height - centerY(box);
}

function rowsAt(page: Page, side: Side): Line[][] {
  const rows = rowGroups(
    groupIntoLines(
      page.words.filter((word) => !word.angle && distanceFromEdge(word, page, side) < page.height * MARGIN),
    ),
  );
  return (side === 'header' ? rows : rows.reverse()).slice(0, MOST_ROWS);
}

/** Some journals put their running heads in the outer margin, beside the text. */
function linesBeside(page: Page): Line[] {
  // How many words cover each hundredth of the page's width.
  const cover = new Uint32Array(101);
  const toStep = (x: number): number => Math.max(0, Math.min(100, Math.floor((x / page.width) * 100)));
  for (const { left, right } of page.words) for (let step = toStep(left); step <= toStep(right); step++) cover[step]++;
  const start = cover.indexOf(0, cover.findIndex(Boolean));
  const end = cover.lastIndexOf(0, cover.findLastIndex(Boolean));
  const left = start >= 0 && start < SIDE_MARGIN ? page.words.filter((word) => toStep(word.left) < start) : [];
  const right = end > 100 - SIDE_MARGIN ? page.words.filter((word) => toStep(word.left) > end) : [];
  const isMargin = (strip: Word[]): boolean =>
    strip.length > 0 && strip.length <= MOST_WORDS_BESIDE && strip.length * 5 < page.words.length;
  return [left, right].filter(isMargin).flatMap((strip) => groupIntoLines(strip));
}

function removeLines(page: Page, lines: Line[]): void {
  const words = new Set(lines.flatMap((line) => line.words));
  if (words.size > 0) page.words = page.words.filter((word) => !words.has(word));
}

function picturesAt(page: Page, side: Side): Picture[] {
  return page.pictures.filter(
    (picture) => distanceFromEdge(picture, page, side) + boxHeight(picture) / 2 < page.height * MARGIN,
  );
}

/** On a tagged page, the file says what is furniture: the artifacts beyond all of its content. */
function artifactRows(page: Page, side: Side): Line[][] {
  let limit = page.height * MARGIN * 2;
  for (const word of page.words)
    if (word.mark !== 'artifact') limit = Math.min(limit, distanceFromEdge(word, page, side));
  const rows = rowGroups(groupIntoLines(page.words.filter((word) => distanceFromEdge(word, page, side) < limit)));
  if (side === 'footer') rows.reverse();
  while (rows.length > 0 && !standsApart(rows[rows.length - 1], page, side)) rows.pop();
  return rows;
}

/** The header row of a table recurs too, but the next row follows it closely, or a border runs past it. */
function standsApart(row: Line[], page: Page, side: Side): boolean {
  const box = boxAround(row);
  const depth = distanceFromEdge(box, page, side);
  const { size } = row[0].look;
  const distance = (word: Word): number => (distanceFromEdge(word, page, side) - depth) / size;
  const near = page.words.filter((word) => !word.angle && distance(word) > 0.5 && distance(word) < 3);
  if (near.some((word) => distance(word) < 1.6)) return false;
  if (row.length < 2) return true;
  const cells = groupIntoLines(near);
  const isOverCell = (line: Line): boolean => cells.some((cell) => sharesEdge(cell, line));
  const isWall = (rule: Rule): boolean => !isLevel(rule) && intersects(rule, box);
  return count(row, isOverCell) < Math.max(2, row.length - 1) && !(near.length > 0 && page.rules.some(isWall));
}

function sightingKey(thing: Line | Picture, side: Side): string {
  if ('image' in thing)
    return `${side} picture ${Math.round(thing.left)} ${Math.round(thing.right)} ${thing.image.asset}`;
  return `${side} ${thing.text.replace(/\d+|^[ivx]+\b|\b[ivx]+$/g, '#').replaceAll(' ', '')}`;
}

function recordSighting(thing: Line | Picture, page: Page, side: Side): Sighting {
  const numbers = 'text' in thing ? (thing.text.match(/\d+/g) ?? []).map(Number) : [];
  return { page: page.number, depth: distanceFromEdge(thing, page, side), numbers };
}

/** `other` is the same furniture on a later page, which shows which number is the page's. */
function buildBlocks({ rows, pictures, width, page }: Taken, other: Taken | undefined, assembly: Assembly): Block[] {
  const { sources } = assembly;
  const paragraphs = rows.map((row, at): Block => {
    const runs = row.flatMap((line, index) => {
      const later = other?.rows[at]?.[index]?.text;
      const own = withPageField(buildRuns([line], assembly), line.text, later, page);
      return index === 0 ? own : [{ type: 'text', text: '\t' } as const, ...own];
    });
    const { style } = styleOfLines(row);
    const source = sources.ofText(row, page);
    if (!style) return { type: 'paragraph', runs, ...source };
    const third = Math.floor((centerX(row[0]) / width) * 3);
    const align =
      row.length === 1 ? (['left', 'center', 'right'] as const)[Math.max(0, Math.min(2, third))] : undefined;
    const tabs = row.slice(1).map((line) => ({ position: line.right - row[0].left, align: 'right' as const }));
    return { type: 'paragraph', runs, style: { ...style, ...(align ? { align } : { tabs }) }, ...source };
  });
  const figures = pictures.map(
    ({ image, ...box }): Block => ({ type: 'figure', image, ...sources.ofBoxes([{ ...box, page }]) }),
  );
  return [...figures, ...paragraphs];
}

function withPageField(runs: Run[], text: string, later: string | undefined, page: number): Run[] {
  const laterNumbers = later?.match(/\d+/g);
  const number = (text.match(/\d+/g) ?? []).find((digits, index) =>
    laterNumbers ? digits !== laterNumbers[index] : PAGE_NUMBER.test(text) || Number(digits) === page,
  );
  const pattern = new RegExp(`(?<!\\d)${number}(?!\\d)`);
  const run = number === undefined ? undefined : runs.find((one) => one.type === 'text' && pattern.test(one.text));
  if (run?.type !== 'text' || number === undefined) return runs;
  const at = run.text.search(pattern);
  const pieces: Run[] = [
    { ...run, text: run.text.slice(0, at) },
    { type: 'field', field: 'page', text: number },
    { ...run, text: run.text.slice(at + number.length) },
  ];
  return runs.flatMap((one) => (one === run ? pieces.filter((piece) => piece.type !== 'text' || piece.text) : one));
}
