// Makes words of what is ticked and filled in on a page, each beside its label.
import { BoxIndex } from '../box-index.js';
import { ASCENT, DESCENT } from '../extract/glyphs.js';
import { addTo, boxHeight, centerX, centerY, grown, holds, isLevel, overlapX } from '../geometry.js';
import type { Box, Page, Rule, Word } from '../page.js';
import { greatest } from '../statistics.js';
import { closeBlanks, eraseShapes, SPACE } from './blanks.js';
import { readCombs } from './combs.js';
import { FRAME_TOLERANCE, type Frame, findFrames, TICKED, UNTICKED } from './frames.js';
import { sizeOf } from './outlines.js';

// All in ems of the label.
/** A box further from the text stands in a column of its own. */
const LABEL_REACH = 2.5;
const LARGEST_DRIFT = 0.3;
const SMALLEST_BOX = 0.6;
const LARGEST_BOX = 2.4;
/** Far from any text, a larger square is more often part of a picture. */
const LARGEST_DISTANT_BOX = 1.8;
/** In sizes of a box: how far the next choice may lie below it. */
const TALLEST_ROW = 8;

interface Label {
  word: Word;
  /** Nothing but a short gap parts it from what it labels. */
  isNear: boolean;
}

interface Placed {
  word: Word;
  label: Label | undefined;
}

/** `values` are what the page's interactive fields show. */
export function readControls(page: Page, values: Word[]): void {
  readCombs(page);
  const frames = findFrames(page);
  if (frames.length + values.length > 0) placeControls(page, frames, values);
  closeBlanks(page);
}

function placeControls(page: Page, frames: Frame[], values: Word[]): void {
  const widgets = new BoxIndex(values.filter(isBox));
  const isUnderWidget = (box: Box): boolean => widgets.within(box).some((widget) => holds(grown(box, 1), widget));
  const drawing = new Set(frames.flatMap((frame) => frame.words));
  const printedBoxes = page.words.filter((word) => word.text.length === 1 && /\p{So}/u.test(word.text));
  const covered = new Set(printedBoxes.filter(isUnderWidget));
  const labels = new BoxIndex(page.words.filter((word) => !drawing.has(word) && !covered.has(word) && !word.angle));
  const rules = new BoxIndex(page.rules);
  const labelOf = (box: Box): Label | undefined => findLabel(box, page, labels, rules);
  const all = new BoxIndex(frames);
  const placed: Placed[] = values.map((word) => ({ word, label: labelOf(word) }));
  const read = frames.filter((frame) => {
    if (isUnderWidget(frame)) return true;
    const label = labelOf(frame);
    if (!label || !isInRowOf(label, frame, rules) || !isControl(frame, label, hasTwin(frame, all, page))) return false;
    placed.push({ word: wordOfFrame(frame, label.word), label });
    return true;
  });
  for (const word of read.flatMap((frame) => frame.words)) covered.add(word);
  eraseShapes(
    page,
    read.map((frame) => grown(frame, FRAME_TOLERANCE)),
  );
  page.words = withPlaced(
    page.words.filter((word) => !covered.has(word)),
    placed,
  );
}

function isBox({ text }: Word): boolean {
  return text === TICKED || text === UNTICKED;
}

/** The nearest word on the same line. */
function findLabel(box: Box, page: Page, words: BoxIndex<Word>, rules: BoxIndex<Rule>): Label | undefined {
  const y = centerY(box);
  const row = words.within({ left: 0, right: page.width, top: y - boxHeight(box) / 4, bottom: y + boxHeight(box) / 4 });
  const word = greatest(row, (other) => overlapX(other, box));
  if (!word) return undefined;
  const left = Math.min(word.right, box.right + FRAME_TOLERANCE);
  const right = Math.max(word.left, box.left - FRAME_TOLERANCE);
  const isWalled = rules.within({ left, right, top: y, bottom: y }).some((rule) => !isLevel(rule));
  return { word, isNear: !isWalled && -overlapX(word, box) < word.look.size * LABEL_REACH };
}

/** Whether another of its size and shape stands in its row or its column. */
function hasTwin(frame: Frame, all: BoxIndex<Frame>, page: Page): boolean {
  return [grown(frame, page.width, 0), grown(frame, 0, sizeOf(frame) * TALLEST_ROW)]
    .flatMap((area) => all.heldBy(area))
    .some(
      (other) =>
        other !== frame &&
        other.isRound === frame.isRound &&
        Math.abs(sizeOf(other) - sizeOf(frame)) < FRAME_TOLERANCE &&
        Math.min(Math.abs(centerX(other) - centerX(frame)), Math.abs(centerY(other) - centerY(frame))) < 1,
    );
}

/** A box far from its label is level with it, or has a row between rules. */
function isInRowOf({ word, isNear }: Label, frame: Frame, rules: BoxIndex<Rule>): boolean {
  if (isNear || Math.abs(centerY(frame) - centerY(word)) < word.look.size * LARGEST_DRIFT) return true;
  return rules.within(grown(frame, 0, word.look.size * LABEL_REACH)).some((rule) => overlapX(rule, word) > 0);
}

/** A choice among circles needs two, and so does a column of boxes. */
function isControl(frame: Frame, { word, isNear }: Label, isOneOfSeveral: boolean): boolean {
  const size = sizeOf(frame) / word.look.size;
  if (size < SMALLEST_BOX || size > (isNear ? LARGEST_BOX : LARGEST_DISTANT_BOX)) return false;
  return isOneOfSeveral || (!frame.isRound && (isNear || frame.sign === TICKED));
}

function wordOfFrame({ left, right, sign, mark }: Frame, { look, baseline }: Word): Word {
  const [top, bottom] = [baseline - look.size * ASCENT, baseline + look.size * DESCENT];
  return { left, top, right, bottom, text: sign, baseline, look, order: -1, spaced: true, mark, isEntered: true };
}

/** Puts each next to its label: on the line, in the order of drawing and among the tags. */
function withPlaced(words: Word[], placed: Placed[]): Word[] {
  const beside = new Map<Word | undefined, Word[]>();
  for (const { word, label } of placed) {
    addTo(beside, label?.word, word);
    if (!label?.isNear) continue;
    word.mark = label.word.mark;
    if (isBox(word)) keepSpaceTo(word, label.word);
  }
  const ordered = words.flatMap((word) => {
    const controls = beside.get(word);
    return controls ? [word, ...controls].sort((a, b) => a.left - b.left) : word;
  });
  return [...ordered, ...(beside.get(undefined) ?? [])];
}

function keepSpaceTo(box: Word, word: Word): void {
  const space = word.look.size * SPACE;
  if (centerX(box) < centerX(word)) {
    box.right = Math.max(box.left, word.left - space);
    word.spaced = true;
  } else box.left = Math.min(box.right, word.right + space);
}
