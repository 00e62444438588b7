// Says which lines are a label and its value, by their wording, their looks and where they stand.
import type { BoxIndex } from '../box-index.js';
import { measureLightness } from '../colors.js';
import { addTo, boxWidth, centerX, grown, isLevel, overlapX } from '../geometry.js';
import type { Line, Rule } from '../page.js';
import { greatest } from '../statistics.js';
import { classify } from '../tables/figures.js';
import { sharesLine } from '../text/lines.js';
import { captionKind, isLoneMarker, parseMarker } from '../text/markers.js';

export interface Pair {
  label: Line;
  value: Line;
  /** The label is a caption over or under its value. */
  isStacked: boolean;
}

/** All the lines and rules of a page. */
export interface Neighbourhood {
  lines: BoxIndex<Line>;
  rules: BoxIndex<Rule>;
  width: number;
  bodySize: number;
}

/** Characters. Longer lines are sentences. */
const LONGEST_LABEL = 60;
const LONGEST_VALUE = 60;
/** A caption is at most this share of its value's size. */
const CAPTION_SIZE = 0.92;
/** Or it is lighter by so much, where black is 0 and white is 1. */
const CAPTION_PALENESS = 0.25;
/** In sizes of the body text. Larger words under a small line are a heading under its kicker. */
const LARGEST_WORDED_VALUE = 1.35;
/** In sizes of the body text. Larger lines of one look, side by side, are two headings. */
const LARGEST_LABEL = 1.2;
/** Ems of the value, between it and its caption. */
const STACK_GAP = 1.1;
/** Ems of a caption. Lines further above or below it have no say in what it names. */
const NEIGHBOUR_REACH = 3;
/** Ems by which a value may be set in from its caption. */
const STACK_INDENT = 1.2;
/** Ems. Lines of two columns are seldom as level as this by chance. */
const BASELINE_DRIFT = 0.25;
/** Points by which lines that meet may miss each other. */
const JOINT = 2;
/** So many captions of one look make a form, wherever they stand. */
const FEWEST_CAPTIONS = 3;
/** It has a word, and is no formula. */
const WORDED = /^[^=+]*(?:\p{L}{3}|\p{Lu}\p{L}|\p{Lo})[^=]*$/u;
const LABEL_END = /[:：]$/;
const OWN_LABEL = /^[^:：]*\p{L}[^:：]{0,3}[:：](?:\s|$)/u;
const CURRENCY_OR_CENTS = /\p{Sc}|[.,]\d\d(?!\d)/u;

export function endsAsLabel({ text }: Line): boolean {
  return LABEL_END.test(text);
}

export function canBeLabel({ text, words, isEntry }: Line): boolean {
  return (
    text.length <= LONGEST_LABEL &&
    WORDED.test(text) &&
    !isEntry &&
    !words[0].angle &&
    !words.some((word) => word.isEntered) &&
    !captionKind(text) &&
    !isBulleted(text) &&
    (LABEL_END.test(text) || !OWN_LABEL.test(text))
  );
}

/** A bare whole number may be a page's. */
export function isAmount({ text }: Line): boolean {
  return classify(text) === 'figure' && CURRENCY_OR_CENTS.test(text);
}

function isBulleted(text: string): boolean {
  return parseMarker(text)?.readings.length === 0;
}

function canBeValue(line: Line): boolean {
  const { text, words } = line;
  if (words[0].isEntered || isAmount(line)) return true;
  return (
    text.length <= LONGEST_VALUE && !words[0].angle && !OWN_LABEL.test(text) && !isLoneMarker(text) && !isBulleted(text)
  );
}

/** The label's nearest neighbour on the right, where a colon, a sum, a filled field or their solitude joins them. */
export function findPairBeside(label: Line, around: Neighbourhood): Pair | undefined {
  const row = listRow(label, around);
  const [value, next] = row.slice(row.indexOf(label) + 1);
  if (!value || !canBeValue(value) || isAmount(label)) return undefined;
  const pair = { label, value, isStacked: false };
  if (value.words[0].isEntered) return pair;
  if (isAmount(value)) return !next || canBeLabel(next) || OWN_LABEL.test(next.text) ? pair : undefined;
  const isLevelWith = Math.abs(value.baseline - label.baseline) < value.look.size * BASELINE_DRIFT;
  const largest = label.look === value.look ? LARGEST_LABEL : LARGEST_WORDED_VALUE;
  const isHeading = value.look.size > around.bodySize * largest && /\p{L}{4}/u.test(value.text);
  if (!isLevelWith || isHeading || isCaption(value, around)) return undefined;
  const isPlain = (line: Line): boolean => line.look.size <= around.bodySize && !/[:：]/.test(line.text);
  const isLoneRow =
    row.length === 2 && !value.words[0].link && row.every((line) => isPlain(line) && standsAlone(line, around));
  return endsAsLabel(label) || isLoneRow ? pair : undefined;
}

/** From the left. */
export function listRow(line: Line, { lines, width }: Neighbourhood): Line[] {
  return lines
    .within({ left: 0, top: line.top, right: width, bottom: line.bottom })
    .filter((other) => other === line || sharesLine(line, other))
    .sort((a, b) => a.left - b.left);
}

/** Two headings side by side have the text of their columns under them. */
function standsAlone(line: Line, { lines, width }: Neighbourhood): boolean {
  const near = lines.within(grown(line, 0, line.look.size * STACK_GAP));
  return near.every((other) => other === line || boxWidth(other) > width / 2);
}

function isCaption(line: Line, around: Neighbourhood): boolean {
  return canBeLabel(line) && findStackedPair(line, around) !== undefined;
}

/** The value under a caption, or on the line that the caption stands under. */
export function findStackedPair(label: Line, around: Neighbourhood): Pair | undefined {
  const near = around.lines.within(grown(label, 0, label.look.size * NEIGHBOUR_REACH));
  if (!near.some((other) => isCaptionOf(label, other, around))) return undefined;
  const [above, below] = [findNeighbour(label, near, -1), findNeighbour(label, near, 1)];
  const gapTo = (line: Line | undefined): number =>
    line ? Math.max(line.top - label.bottom, label.top - line.bottom) : Infinity;
  const rule = above && findRuleBetween(above, label, around);
  const isUnderLine = rule && !isTopOfBox(rule, label, around) && gapTo(above) < gapTo(below);
  const value = isUnderLine ? above : below;
  if (!value || !canBeValue(value) || !isCaptionOf(label, value, around)) return undefined;
  if (gapTo(value) > value.look.size * STACK_GAP) return undefined;
  if (isUnderLine) return { label, value, isStacked: true };
  // Small print that is nearer to the line above belongs to that.
  const isFree = rule !== undefined || gapTo(above) >= gapTo(below) - JOINT / 2;
  return isFree && isAligned(label, value) && !findRuleBetween(label, value, around)
    ? { label, value, isStacked: true }
    : undefined;
}

/** A caption alone might be the kicker of a heading. Others like it, or a colon, tell a form. */
export function withoutLoneCaptions(pairs: Pair[]): Pair[] {
  const alike = new Map<string, Pair[]>();
  for (const pair of pairs) addTo(alike, captionStyle(pair.label), pair);
  return pairs.filter(({ label, value }) => {
    const peers = alike.get(captionStyle(label)) ?? [];
    if (value.words[0].isEntered || (endsAsLabel(label) && isSmaller(label, value))) return true;
    if (peers.some((peer) => peer.label !== label && sharesLine(peer.label, label))) return true;
    return peers.length >= FEWEST_CAPTIONS && peers.some((peer) => /\d/.test(peer.value.text));
  });
}

/** Without the font, which changes with the script. */
export function captionStyle({ look }: Line): string {
  return `${look.size} ${look.color} ${look.bold}`;
}

function findNeighbour(line: Line, lines: Line[], direction: 1 | -1): Line | undefined {
  const near = lines.filter((other) => (other.baseline - line.baseline) * direction > 0 && !sharesLine(line, other));
  return greatest(near, (other) => -Math.abs(other.baseline - line.baseline));
}

function findRuleBetween(upper: Line, lower: Line, { rules }: Neighbourhood): Rule | undefined {
  return rules
    .within({ ...lower, top: upper.baseline, bottom: lower.top + JOINT })
    .find((rule) => isLevel(rule) && overlapX(rule, lower) > boxWidth(lower) / 2);
}

function isTopOfBox(rule: Rule, caption: Line, { rules }: Neighbourhood): boolean {
  const level = { ...grown(rule, JOINT), top: caption.baseline, bottom: caption.baseline };
  return rules.within(level).some((other) => !isLevel(other));
}

function isSmaller(label: Line, value: Line): boolean {
  return label.look.size <= value.look.size * CAPTION_SIZE;
}

function isCaptionOf(label: Line, value: Line, { bodySize }: Neighbourhood): boolean {
  if (value.words[0].isEntered) return true;
  if (value.look.size > bodySize * LARGEST_WORDED_VALUE && !/\d/.test(value.text) && !endsAsLabel(label)) return false;
  if (isSmaller(label, value)) return true;
  const [own, other] = [label.look.color, value.look.color];
  const isPaler = own !== other && measureLightness(own) - measureLightness(other) >= CAPTION_PALENESS;
  return label.look.size <= value.look.size && (isPaler || endsAsLabel(label));
}

function isAligned(label: Line, value: Line): boolean {
  const offsets = [label.left - value.left, label.right - value.right, centerX(label) - centerX(value)];
  return value.words[0].isEntered || offsets.some((offset) => Math.abs(offset) < value.look.size * STACK_INDENT);
}
