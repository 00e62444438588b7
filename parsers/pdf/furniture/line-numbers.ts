// Takes the line numbers of a manuscript, a bill or a transcript out of the margin.
import type { ParseContext } from '../../../src/contract/format.js';
import { boxAround, boxWidth, centerY, groupIntoStrips, intersects, isLevel, overlapX } from '../geometry.js';
import type { Box, Line, Page, Word } from '../page.js';
import { count, greatest, share, splitBefore } from '../statistics.js';
import { groupIntoLines, rowGroups } from '../text/lines.js';
import { endsSentence, isCapitals, startsLowerCase } from '../text/markers.js';

/** Of the page's width, on either side. */
const MARGIN = 0.25;
/** Every line is numbered, or every fifth or tenth. */
const STEPS = [1, 5, 10];
const FEWEST_NUMBERS = 3;
/** Lines that the numbers must count, unless the page before had numbers in the same place. */
const FEWEST_LINES = 6;
/** Ruled paper is numbered to its foot, whatever is typed on it. A shorter run with empty lines is a form's. */
const FEWEST_ON_RULED_PAPER = 20;
/** Of the rows of text beside them. Numbers that count fewer number paragraphs or items. */
const LEAST_COUNTED = 0.8;
/** Of the rows. In running text at least so many go on with the sentence of the line above. */
const LEAST_RUNNING_ON = 0.2;
/** Of the rows. Running text ends a sentence in at least so many, and a list of names or goods in none. */
const LEAST_PUNCTUATED = 0.1;
const FULL_STOP = /[\p{L})]{2}[.?!]["”]?(?: |$)|。/u;
/** Of the rows. Where more are cut into cells or parted by rules, the numbers are a table's first column. */
const MOST_TABULAR = 0.3;
/** Of the longest line's width. A shorter line was not ended by the margin. */
const FULL_WIDTH = 0.7;
/** Characters. No measure of running text is narrower. */
const SHORTEST_FULL_LINE = 30;

export class LineNumbers {
  readonly #context: ParseContext;
  /** The last of each run on the page before. */
  #lastNumbers: Word[] = [];

  constructor(context: ParseContext) {
    this.#context = context;
  }

  strip(page: Page): void {
    const figures = page.words.filter(
      (word) =>
        (word.right < page.width * MARGIN || word.left > page.width * (1 - MARGIN)) &&
        !word.angle &&
        /^\d{1,4}$/.test(word.text),
    );
    const runs = groupIntoStrips(figures)
      .map(longestRun)
      .filter((run) => run.length > 0 && standsInMargin(run, page));
    const numbers = new Set(runs.flat());
    const found = runs.filter((run) => this.#goesOn(run) || countsLines(run, page, numbers));
    this.#lastNumbers = found.map((run) => run[run.length - 1]);
    if (found.length === 0) return;
    const taken = new Set(found.flat());
    page.words = page.words.filter((word) => !taken.has(word));
    this.#context.notice('LINE_NUMBERS_SKIPPED', 'The line numbers in the margin were left out.', {
      page: page.number,
    });
  }

  /** Line numbers keep their place and look, and either count on or start afresh. */
  #goesOn([first, second]: Word[]): boolean {
    const start = Number(first.text);
    const step = Number(second.text) - start;
    return this.#lastNumbers.some(
      (last) =>
        Math.abs(last.right - first.right) < 1 &&
        last.look === first.look &&
        (start <= step || start > Number(last.text)),
    );
  }
}

/** The most figures in a row that count up evenly down the page. */
function longestRun(strip: Word[]): Word[] {
  if (strip.length < FEWEST_NUMBERS) return [];
  const sorted = strip.toSorted((a, b) => a.baseline - b.baseline);
  const runs = STEPS.flatMap((step) =>
    splitBefore(sorted, (word, above) => Number(word.text) - Number(above.text) !== step || word.look !== above.look),
  );
  return greatest(runs, (run) => (run.length < FEWEST_NUMBERS ? -Infinity : run.length)) ?? [];
}

/** No other text stands between the figures, or between them and the edge. */
function standsInMargin(run: Word[], page: Page): boolean {
  const box = boxAround(run);
  const margin = box.left < page.width / 2 ? { ...box, left: 0 } : { ...box, right: page.width };
  return count(page.words, (word) => !word.angle && intersects(word, margin)) === run.length;
}

/** Line numbers take no notice of the text, whereas each number of a list or a table starts something. */
function countsLines(run: Word[], page: Page, numbers: Set<Word>): boolean {
  const box = boxAround(run);
  const counted = Number(run[run.length - 1].text) - Number(run[0].text) + 1;
  const rules = count(page.rules, (rule) => isLevel(rule) && intersects(rule, box));
  if (counted < FEWEST_LINES || rules > run.length * MOST_TABULAR) return false;
  const isBeside = (word: Word): boolean => !word.angle && centerY(word) > box.top && centerY(word) < box.bottom;
  const rows = rowGroups(groupIntoLines(page.words.filter((word) => isBeside(word) && !numbers.has(word))));
  if (rows.length === 0) return false;
  const column = nearestColumn(rows, box);
  if (counted < column.length * LEAST_COUNTED || share(rows, isCutIntoCells) > MOST_TABULAR) return false;
  if (share(column, ({ text }) => FULL_STOP.test(text)) < LEAST_PUNCTUATED) return false;
  const isRuledPaper = run.length >= FEWEST_ON_RULED_PAPER && run[0].text === '1' && rows.length < run.length - 1;
  return isRuledPaper || runsOn(column);
}

/** The lines next to the numbers, without those of a second column. */
function nearestColumn(rows: Line[][], numbers: Box): Line[] {
  const nearest = rows.map((row) => (row[0].left > numbers.left ? row[0] : row[row.length - 1]));
  const edge = greatest(nearest, (line) => overlapX(line, numbers)) ?? nearest[0];
  const [strip] = groupIntoStrips(nearest).filter((lines) => lines.includes(edge));
  return nearest.filter((line) => strip.includes(line));
}

function isCutIntoCells(row: Line[]): boolean {
  return (
    row.length > 1 && row.slice(1).some((line) => line.text.length < SHORTEST_FULL_LINE && /[\p{L}\d]/u.test(line.text))
  );
}

function runsOn(lines: Line[]): boolean {
  const width = boxWidth(boxAround(lines));
  const isBroken = (line: Line): boolean =>
    line.text.length >= SHORTEST_FULL_LINE && boxWidth(line) > width * FULL_WIDTH && !endsSentence(line.text);
  // Where all is in capitals, only a sentence that ends within the line shows that it began before.
  const goesOn = ({ text }: Line): boolean =>
    startsLowerCase(text) || (isCapitals(text) && /\w{3}[.?]( |$)/.test(text));
  return share(lines.slice(1), (line, index) => isBroken(lines[index]) && goesOn(line)) >= LEAST_RUNNING_ON;
}
