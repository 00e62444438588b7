// Takes watermarks off the pages. No one sign tells a watermark, since a chart's labels slant and small print is pale.
import type { ParseContext } from '../../../src/contract/format.js';
import type { Watermark } from '../../../src/model/looks.js';
import { BoxIndex } from '../box-index.js';
import { isFaint, measureLightness } from '../colors.js';
import { addTo, boxAround, boxHeight, boxWidth, centerX, centerY, encloses, grown, holds } from '../geometry.js';
import type { Box, Line, Look, Page, Suspect, Word } from '../page.js';
import { LARGEST_BODY } from '../prose/paragraphs.js';
import { groupIntoLines } from '../text/lines.js';

/** Ems from the middle of a line, within which its letters cover what lies there. */
const INK_REACH = 0.35;
/** Ems by which the ends of slanted labels in one row may differ. */
const ROW_TOLERANCE = 0.5;
const FEWEST_TILES = 3;
/** A level line that is not this many times the size of what it covers has only run into it, unless body text shows through. */
const LEAST_ENLARGEMENT = 1.5;
/** From 0 for black to 1 for white. On a darker ground, pale text is meant to be read. */
const DARK_GROUND = 0.5;
/** The share of the page's width or height over which tiles spread. */
const TILED_SPREAD = 0.4;
/** Points by which a watermark may move from page to page. */
const DRIFT = 4;
/** A page with more slanted lines of different wording is a map or a diagram. */
const MOST_WORDINGS = 200;
/** Characters. Each page may have its own wording, which must not add up without end. */
const LONGEST_TEXT = 200;
const WORDING = /\p{L}.*\p{L}/u;

/** Takes off what the page alone shows to be a watermark, and notes what other pages may yet show to be one. */
export function takeWatermarks(page: Page): void {
  const marked = page.words.filter(hasSign);
  if (marked.length === 0) return;
  const suspects = groupIntoSuspects(marked);
  const content = new BoxIndex(page.words.filter((word) => !word.angle && !looksFaint(word.look)));
  const grounds = new BoxIndex(page.fills.filter(({ color }) => measureLightness(color) < DARK_GROUND));
  const slanted = suspects.filter(({ lines }) => isSlanted(lines[0].words[0]));
  const isDrawing = slanted.length > MOST_WORDINGS;
  const found = suspects.filter((suspect) => {
    const [word] = suspect.lines[0].words;
    if (word.mark === 'watermark') return true;
    const liesOverText = suspect.lines.some((line) => coversText(line, content));
    const isPale = looksFaint(word.look) && !standsOut(suspect.lines[0], grounds);
    if (isPale && liesOverText) return true;
    if (!isSlanted(word)) return isPale && word.mark === 'artifact' && isCentred(suspect.lines[0], page);
    if (isDrawing || isInRowOfLabels(suspect, slanted)) return false;
    return liesOverText || isPale || word.mark === 'artifact' || isTiled(suspect, page);
  });
  remove(found, page);
  page.suspects = suspects.filter((suspect) => {
    const [word] = suspect.lines[0].words;
    if (found.includes(suspect)) return false;
    return isSlanted(word) ? !isDrawing && !isInRowOfLabels(suspect, slanted) : looksFaint(word.look);
  });
}

/** Settles the suspects by what the pages around them show, and keeps the watermark's text. */
export class Watermarks {
  readonly #known = new Set<string>();
  /** Where each slanted suspect was last seen. */
  readonly #places = new Map<string, Box>();
  readonly #wordings = new Set<string>();
  readonly #context: ParseContext;
  #first: Word | undefined;
  #pages = 0;
  #markedPages = 0;

  constructor(context: ParseContext) {
    this.#context = context;
  }

  /** Call it for the pages around one before that one is stripped. */
  notice(page: Page): void {
    for (const { key } of page.watermarks ?? []) this.#known.add(key);
    for (const { key, lines } of page.suspects ?? []) {
      if (!isSlanted(lines[0].words[0])) continue;
      const before = this.#places.get(key);
      if (before && isInSamePlace(before, lines[0])) this.#known.add(key);
      this.#places.set(key, boxAround([lines[0]]));
    }
  }

  strip(page: Page): void {
    remove(page.suspects?.filter(({ key }) => this.#known.has(key)) ?? [], page);
    this.#pages++;
    if (!page.watermarks) return;
    this.#markedPages++;
    const lines = page.watermarks.map((watermark) => watermark.lines[0]);
    this.#first ??= lines[0].words[0];
    for (const { text } of lines) if (this.#text().length < LONGEST_TEXT) this.#wordings.add(text);
    this.#context.notice('WATERMARK_SKIPPED', `A watermark or stamp was taken out of the text: ${quote(lines)}.`, {
      page: page.number,
    });
  }

  /** Each wording once, in the look of the first. A stamp on a few pages must not come to stand on all. */
  watermark(): Watermark | undefined {
    if (!this.#first || this.#markedPages * 2 < this.#pages) return undefined;
    const { color, opacity } = this.#first.look;
    return { text: this.#text(), ...(looksFaint(this.#first.look) && { color, opacity: opacity ?? 1, behind: true }) };
  }

  #text(): string {
    return [...this.#wordings].join(' ');
  }
}

function quote(lines: Line[]): string {
  const quoted = [...new Set(lines.map(({ text }) => `"${text}"`))].join(', ');
  return quoted.length > LONGEST_TEXT ? `${quoted.slice(0, LONGEST_TEXT)}…` : quoted;
}

function hasSign(word: Word): boolean {
  return word.mark === 'watermark' || isSlanted(word) || looksFaint(word.look);
}

function isSlanted({ angle }: Word): boolean {
  return angle !== undefined && angle % 90 !== 0;
}

const faintness = new WeakMap<Look, boolean>();

function looksFaint(look: Look): boolean {
  let known = faintness.get(look);
  if (known === undefined) {
    known = isFaint(look.color, look.opacity ?? 1);
    faintness.set(look, known);
  }
  return known;
}

function standsOut(line: Line, darkGrounds: BoxIndex<Box>): boolean {
  return line.look.opacity === undefined && darkGrounds.within(line).some((ground) => encloses(ground, line));
}

function groupIntoSuspects(words: Word[]): Suspect[] {
  const byLook = new Map<Look, Word[]>();
  for (const word of words) addTo(byLook, word.look, word);
  const byKey = new Map<string, Line[]>();
  for (const line of [...byLook.values()].flatMap((alike) => groupIntoLines(alike))) {
    const { look, angle, mark } = line.words[0];
    if (mark === 'watermark' || WORDING.test(line.text))
      addTo(byKey, `${angle} ${look.size} ${look.color} ${line.text}`, line);
  }
  return [...byKey].map(([key, lines]) => ({ key, lines }));
}

/** Content is never set over other text. A shadow is, but it says the same. A sign between words is not under them. */
function coversText(line: Line, content: BoxIndex<Word>): boolean {
  const turn = ((line.words[0].angle ?? 0) * Math.PI) / 180;
  const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
  const { size, opacity } = line.look;
  return content.within(line).some((word) => {
    const isSetApart = turn !== 0 || (opacity !== undefined && word.look.size <= LARGEST_BODY);
    if (!isSetApart && size < word.look.size * LEAST_ENLARGEMENT) return false;
    const across = (centerY(word) - centerY(line)) * cos - (centerX(word) - centerX(line)) * sin;
    const isUnder = Math.abs(across) < size * INK_REACH && line.words.some((own) => holds(own, word));
    return isUnder && !line.text.includes(word.text);
  });
}

/** The headers of narrow columns and the labels of an axis slant alike, and start or end at one height. */
function isInRowOfLabels(suspect: Suspect, slanted: Suspect[]): boolean {
  const [line] = suspect.lines;
  const tolerance = line.look.size * ROW_TOLERANCE;
  const isNeighbour = (other: Line): boolean =>
    other.words[0].angle === line.words[0].angle &&
    other.look.size === line.look.size &&
    Math.min(Math.abs(other.top - line.top), Math.abs(other.bottom - line.bottom)) < tolerance;
  return slanted.some((other) => other !== suspect && isNeighbour(other.lines[0]));
}

function isTiled({ lines }: Suspect, page: Page): boolean {
  const spread = boxAround(lines);
  return (
    lines.length >= FEWEST_TILES &&
    boxHeight(spread) > page.height * TILED_SPREAD &&
    boxWidth(spread) > page.width * TILED_SPREAD
  );
}

function isCentred(line: Line, { width, height }: Page): boolean {
  return holds(grown(line, 0, line.look.size), { left: 0, top: 0, right: width, bottom: height });
}

function isInSamePlace(a: Box, b: Box): boolean {
  return Math.abs(a.left - b.left) < DRIFT && Math.abs(a.top - b.top) < DRIFT;
}

function remove(found: Suspect[], page: Page): void {
  if (found.length === 0) return;
  const words = new Set(found.flatMap(({ lines }) => lines.flatMap((line) => line.words)));
  page.words = page.words.filter((word) => !words.has(word));
  page.watermarks = [...(page.watermarks ?? []), ...found];
}
