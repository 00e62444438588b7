// Puts what was read from a picture on its page.
import { boxHeight, boxWidth, centerX, centerY, inverse, multiply } from '../geometry.js';
import { PATH_COMMANDS } from '../graphics/shapes.js';
import type { Box, Matrix, Page, Path, Word } from '../page.js';
import { greatest, median } from '../statistics.js';
import { type Cutting, placeOf } from './cuttings.js';
import { mapBox, scaling, viewOf, wholeBox } from './grey.js';
import type { Sheet } from './sheet.js';
import { countQuarterTurns } from './upright.js';
import type { Typesetter } from './words.js';

// Points.
/** The long side of A3. A wider scan has mostly been given a point for each pixel. */
const WIDEST_PAPER = 1200;
/** Later stages expect running text between these sizes. */
const SMALLEST_TEXT = 6;
const LARGEST_TEXT = 14;
const USUAL_TEXT = 10;
const RULE_WIDTH = 0.5;

const RULE_COLOR = '#000000';

/**
 * Turns the page so that the sheet stands upright on it, and gives the way from the sheet to the page.
 * A page whose size is not `isMeasured` is also scaled, if its print would otherwise have no likely size.
 */
export function turnPage(page: Page, sheet: Sheet, cutting: Cutting, isMeasured: boolean): Matrix {
  const toOld = multiply(placeOf(cutting), sheet.view.toSource);
  const pixel = Math.hypot(toOld[0], toOld[1]);
  const size = median(sheet.phrases.flatMap((phrase) => phrase.words.map(() => phrase.size))) * pixel;
  const isLikely = (isMeasured && page.width <= WIDEST_PAPER) || (size >= SMALLEST_TEXT && size <= LARGEST_TEXT);
  const zoom = isLikely ? 1 : USUAL_TEXT / size;
  const toSheet = inverse(toOld);
  if (sheet.angle === 0 && zoom === 1) return toOld;
  // The paper keeps its size: a tilt only moves its corners.
  const { width, height } = viewOf(wholeBox(page), Math.round(sheet.angle / 90) * 90, zoom);
  const middle = mapBox(toSheet, wholeBox(page));
  const scale = pixel * zoom;
  const toPage = scaling(scale, width / 2 - centerX(middle) * scale, height / 2 - centerY(middle) * scale);
  const toNew = multiply(toPage, toSheet);
  for (const word of page.words) moveStamp(word, toNew);
  page.toShown = multiply(page.toShown ?? scaling(1), inverse(toNew));
  Object.assign(page, { width, height, paths: [], curves: [], fills: [], rules: [] });
  return toPage;
}

/** A stamp keeps its place on the paper, and stays level. */
function moveStamp(word: Word, matrix: Matrix): void {
  const place = mapBox(matrix, word);
  const [across, down] = [centerX(place) - centerX(word), centerY(place) - centerY(word)];
  Object.assign(word, mapBox(scaling(1, across, down), word), { baseline: word.baseline + down });
}

/** The way from a sheet to the place of its picture among other things. One that lay on its side shrinks to fit. */
export function fitInto(area: Box, { view, angle }: Sheet): Matrix {
  const [across, down] = [boxWidth(area) / view.width, boxHeight(area) / view.height];
  const scale = countQuarterTurns(angle) % 2 === 0 ? across : Math.min(across, down);
  return scaling(scale, centerX(area) - (view.width * scale) / 2, centerY(area) - (view.height * scale) / 2);
}

/** The new words come before the first that is drawn under them. */
export function addSheet(page: Page, sheet: Sheet, toPage: Matrix, typesetter: Typesetter): void {
  const area = mapBox(toPage, wholeBox(sheet.view));
  const next = page.words.findIndex((word) => word.top > area.top && word.left < area.right && word.right > area.left);
  const [before, after] = next < 0 ? [page.words, []] : [page.words.slice(0, next), page.words.slice(next)];
  const words = typesetter.setWords(sheet.phrases, toPage, orderAfter(before));
  const shift = orderAfter(words) - orderAfter(before);
  for (const word of after) word.order += shift;
  page.words = [...before, ...words, ...after];
  const rules = sheet.rules.map((rule) => mapBox(toPage, rule));
  const fills = sheet.fills.map((fill) => ({ ...fill, ...mapBox(toPage, fill) }));
  page.rules = page.rules.concat(rules);
  page.fills = page.fills.concat(fills);
  page.paths = page.paths.concat(
    fills.map((fill) => outline(fill, fill.color, undefined)),
    rules.map((rule) => outline(rule, undefined, RULE_COLOR)),
  );
  page.isRecognised = true;
}

/** Bars and axes that turn out to be a chart are drawn again from these. */
function outline({ left, top, right, bottom }: Box, fill: string | undefined, stroke: string | undefined): Path {
  const [move, line, close] = [...'MLZ'].map((command) => PATH_COMMANDS.indexOf(command));
  const data = [move, left, top, line, right, top, line, right, bottom, line, left, bottom, close];
  const paint = { fill, stroke, lineWidth: RULE_WIDTH, opacity: 1, evenOdd: false };
  return { left, top, right, bottom, data, matrix: scaling(1), ...paint, mark: undefined };
}

function orderAfter(words: Word[]): number {
  const last = greatest(words, (word) => word.order);
  return last ? last.order + last.text.length + 1 : 0;
}
