// Joins what is written on a blank line to the label before it.
import { BoxIndex } from '../box-index.js';
import { boxWidth, centerX, centerY, encloses, grown, isLevel, overlapX } from '../geometry.js';
import type { Box, Page, Rule, Word } from '../page.js';
import { greatest } from '../statistics.js';

// All in ems.
export const SPACE = 0.3;
const SHORTEST_BLANK = 3;
/** From the end of a label to the start of its blank. */
const LABEL_REACH = 1.5;
/** How far a blank lies below its label's baseline at most. */
const BLANK_DEPTH = 0.6;
/** Points. No larger text is written on a blank. */
const LARGEST_ENTRY = 16;
/** Points by which lines that meet may miss each other. */
const JOINT = 1.5;
const UNDERSCORES = /[_.…]{4,}$/;

export function closeBlanks(page: Page): void {
  const typed = page.words.filter((word) => word.text.length >= 4 && UNDERSCORES.test(word.text));
  const hasLabels = page.rules.length > 0 && page.words.some((word) => word.text.endsWith(':'));
  if (typed.length === 0 && !hasLabels) return;
  const words = new BoxIndex(page.words);
  const moved = new Map<Word, Word[]>();
  for (const blank of typed) fillTypedBlank(blank, words, moved);
  if (hasLabels) {
    const rules = new BoxIndex(page.rules);
    page.rules = page.rules.filter((rule) => !fillDrawnBlank(rule, words, rules, moved));
  }
  if (moved.size === 0) return;
  const entries = new Set([...moved.values()].flat());
  page.words = page.words
    .flatMap((word) => (entries.has(word) ? [] : [word, ...(moved.get(word) ?? [])]))
    .filter((word) => word.text);
}

/** A row of underscores or dots gives way to what is written over it. */
function fillTypedBlank(blank: Word, words: BoxIndex<Word>, moved: Map<Word, Word[]>): void {
  const line = { ...blank, top: blank.baseline, bottom: blank.baseline };
  const entry = findEntry(line, blank, words).filter((word) => !UNDERSCORES.test(word.text));
  if (entry.length === 0) return;
  blank.text = blank.text.replace(UNDERSCORES, '');
  const before = words.within({ ...line, left: blank.left - blank.look.size * LABEL_REACH, right: blank.left });
  const label = blank.text ? blank : before.findLast((word) => word.left < blank.left && !entry.includes(word));
  if (label) attach(entry, label, moved);
}

/** Says whether the rule is a blank: it starts after a colon, on that line, and meets no other rule. */
function fillDrawnBlank(rule: Rule, words: BoxIndex<Word>, rules: BoxIndex<Rule>, moved: Map<Word, Word[]>): boolean {
  if (!isLevel(rule)) return false;
  const before = words.within({
    ...rule,
    left: rule.left - LARGEST_ENTRY * LABEL_REACH,
    right: rule.left,
    top: rule.top - LARGEST_ENTRY / 2,
  });
  const label = greatest(before, (word) => word.right);
  if (!label?.text.endsWith(':')) return false;
  const { size } = label.look;
  const isBlank =
    boxWidth(rule) >= size * SHORTEST_BLANK &&
    Math.abs(rule.left - label.right) < size * LABEL_REACH &&
    centerX(label) < rule.left &&
    Math.abs(rule.top - label.baseline) < size * BLANK_DEPTH &&
    rules.within(grown(rule, JOINT)).length === 1;
  if (isBlank) attach(findEntry(rule, label, words), label, moved);
  return isBlank;
}

function findEntry(line: Box, label: Word, words: BoxIndex<Word>): Word[] {
  return words
    .heldBy({ ...line, top: line.top - label.look.size })
    .filter((word) => word !== label && !word.angle && overlapX(word, line) > boxWidth(word) / 2)
    .sort((a, b) => a.left - b.left);
}

/** The label reaches up to its value, which takes its baseline and its place among the tags. */
function attach(entry: Word[], label: Word, moved: Map<Word, Word[]>): void {
  if (entry.length === 0) return;
  label.right = Math.max(label.left, entry[0].left - label.look.size * SPACE);
  entry[0].spaced = true;
  for (const word of entry) {
    const drop = label.baseline - word.baseline;
    Object.assign(word, { baseline: label.baseline, top: word.top + drop, bottom: word.bottom + drop });
    if (typeof word.mark !== 'number') word.mark = label.mark;
    word.isEntered = true;
  }
  moved.set(label, entry);
}

/** What has become a word must not be taken for a table or a drawing as well. */
export function eraseShapes(page: Page, areas: Box[]): void {
  if (areas.length === 0) return;
  const index = new BoxIndex(areas);
  const remains = (shape: Box): boolean => {
    const area = index.at(centerX(shape), centerY(shape));
    return !area || !encloses(grown(area, JOINT), shape);
  };
  page.paths = page.paths.filter(remains);
  page.rules = page.rules.filter(remains);
  page.fills = page.fills.filter(remains);
  page.curves = page.curves.filter(remains);
}
