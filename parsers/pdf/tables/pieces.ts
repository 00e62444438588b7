// Reads lines as a table would hold them: without leaders, with figures apart, and with signs beside their amounts.
import { boxAround, centerY } from '../geometry.js';
import { buildLine, rowGroups } from '../lines.js';
import { isLoneMarker, parseMarker, startsLowerCase } from '../markers.js';
import type { Box, Line, Word } from '../page.js';
import { median, share, splitBefore } from '../statistics.js';
import { WORD_GAP } from '../words.js';
import { type Content, classify, isCurrency } from './figures.js';
import type { Ruling } from './ruling.js';

/** One line of one cell. */
export interface Piece extends Line {
  content: Content;
}

/** The text at one height. */
export interface TextRow extends Box {
  /** From the left. */
  pieces: Piece[];
  /** The page's lines that they were made of. */
  lines: Line[];
  size: number;
  hasLeader: boolean;
}

/** Ems. Two figures further apart than a word space are two cells. */
const NARROWEST_FIGURE_GAP = 0.42;
/** Ems. Between words, a gap must be wider than two spaces to part cells. */
const NARROWEST_CELL_GAP = 0.6;
/** Ems. One space of a typewriter is less than this, and two are more. */
const NARROWEST_TYPED_GAP = 0.9;
/** Ems. A space that groups thousands is no wider than a typewriter's. */
const WIDEST_DIGIT_SPACE = 0.65;
/** Ems. The tab after a bullet. */
const WIDEST_BULLET_GAP = 2.5;
/** Ems. Accounts set the currency at the left of a column, and the amount at its right. */
const WIDEST_CURRENCY_GAP = 10;
/** Ems. Baselines this close are one, also in a scan. */
const SAME_BASELINE = 0.2;
/** The share of lines that must have a drawn space, for its lack to mean something. */
const MOSTLY = 0.8;
/** Three dots are an ellipsis, or stand for a missing figure. */
const LEADER = /(?:[.·]\s*){4}|…\s*…|\s\.\s+\.$/;
/** Unless a figure follows, fewer dots than this may end a quotation. */
const LONG_LEADER = /(?:[.·]\s*){6}|…\s*…/;
const OPEN_END = /(?:[-,&/]|\b(?:and|or|of|for|to|in|the|by|with))$/;
const DOTS = /^[.·…\s]+$/;
const TRAILING_DOTS = /[.·…\s]{2,}$/;

export function buildPiece(line: Line): Piece {
  const { left, top, right, bottom, words, text, baseline, look } = line;
  return { left, top, right, bottom, words, text, baseline, look, content: classify(text) };
}

export function isValue({ content }: Piece): boolean {
  return content !== 'text' && content !== 'date';
}

export function isFigure({ content }: Piece): boolean {
  return content === 'figure';
}

export function isBoldRow({ pieces }: { pieces: Piece[] }): boolean {
  return pieces.every((piece) => piece.look.bold);
}

/** Whether two lines stand on one baseline. */
export function isLevelWith(a: Line, b: Line): boolean {
  return Math.abs(a.baseline - b.baseline) < a.look.size * SAME_BASELINE;
}

/** Whether a line begins as the notes under a table do. */
export function isNote({ text }: Line): boolean {
  return /^(?:(?:\p{L}+ )?(?:notes?|sources?)\s*[:.]|[*†‡]+\s*\p{L})/iu.test(text);
}

/** Whether a line reads as the rest of the one above it. */
export function runsOn(above: Piece, piece: Piece): boolean {
  const isRemark = /^\(\p{L}/u.test(piece.text) && !parseMarker(piece.text);
  return startsLowerCase(piece.text) || isRemark || (above.content === 'text' && OPEN_END.test(above.text));
}

/** In ems of the lower row; negative where they overlap. */
export function gapBetween(above: Box, below: TextRow): number {
  return (below.top - above.bottom) / below.size;
}

/** Whether a row is cut into cells, and not only after a list marker. */
export function isParted({ pieces }: TextRow): boolean {
  if (pieces.length !== 2) return pieces.length > 2;
  return !isLoneMarker(pieces[0].text) || pieces[0].content !== 'text' || pieces[1].content !== 'text';
}

export function readRows(lines: Line[], ruling: Ruling): TextRow[] {
  const cut = drawsSpaces(lines)
    ? (line: Line): Line[] => cutAtWideSpaces(line).flatMap(cutAfterFigures)
    : cutAtWideSpaces;
  return rowGroups(lines).map((row) => {
    const endsInFigure = /[\d–)]$/.test(row[row.length - 1].text);
    const hasLeader = row.some((line) => (endsInFigure ? LEADER : LONG_LEADER).test(line.text));
    const bare = hasLeader ? row.flatMap(withoutLeaders) : row;
    const pieces = withSignsJoined(
      (bare.length > 0 ? bare : row).flatMap(cut).flatMap(cutBetweenFigures).map(buildPiece),
      ruling,
    );
    return buildRow(pieces, row, hasLeader);
  });
}

/** The rows that some pieces form among themselves. */
export function regroup(pieces: Piece[]): TextRow[] {
  return rowGroups(pieces).map((row) => buildRow(row as Piece[], [], false));
}

function buildRow(pieces: Piece[], lines: Line[], hasLeader: boolean): TextRow {
  const { left, top, right, bottom } = boxAround(pieces);
  return { left, top, right, bottom, pieces, lines, hasLeader, size: median(pieces.map(({ look }) => look.size)) };
}

/** A leader ends a cell. Dots with words on both sides are an omission in a quotation. */
function withoutLeaders(line: Line): Line[] {
  if (!LEADER.test(line.text)) return [line];
  const stretches = splitBefore(line.words, (word, previous) => !DOTS.test(word.text) && endsInDots(previous));
  if (stretches.slice(1).some(([word]) => /^\p{L}/u.test(word.text) && !/^\p{Lu}/u.test(word.text))) return [line];
  return stretches.flatMap((words) => {
    const last = words.findLastIndex((word) => !DOTS.test(word.text));
    if (last < 0) return [];
    return buildLine([...words.slice(0, last), withoutDots(words[last], last < words.length - 1)]);
  });
}

function endsInDots({ text }: Word): boolean {
  return DOTS.test(text) || TRAILING_DOTS.test(text);
}

/** The first dot of a spaced leader clings to the label. */
function withoutDots(word: Word, isFollowed: boolean): Word {
  const text = word.text.replace(isFollowed ? /(?<!\.\p{L})[.·…\s]+$/u : TRAILING_DOTS, '');
  if (text === word.text) return word;
  // A dot is about half as wide as a letter.
  const dots = (word.text.length - text.length) / (word.look.monospace ? 1 : 2);
  return { ...word, text, right: word.left + ((word.right - word.left) * text.length) / (text.length + dots) };
}

/** A space that stands out among a line's others is the gap between two narrow cells. */
function cutAtWideSpaces(line: Line): Line[] {
  const { words, look } = line;
  if (words.length < 2) return [line];
  const gaps = words.slice(1).map((word, index) => (word.left - words[index].right) / look.size);
  if (!gaps.some((gap) => gap > NARROWEST_CELL_GAP)) return [line];
  const spaces = gaps.filter((gap) => gap > WORD_GAP);
  const ofSpaces = spaces.length > 2 ? Math.min(...spaces) * 2 : 0;
  const least = look.monospace ? NARROWEST_TYPED_GAP : Math.max(NARROWEST_CELL_GAP, ofSpaces);
  const isApart = (_word: Word, previous: Word, index: number): boolean =>
    gaps[index - 1] > least &&
    !/\p{L}[.:;,!?]$|^[-–]$/u.test(previous.text) &&
    !(index === 1 && isLoneMarker(previous.text));
  const groups = splitBefore(words, isApart);
  return groups.length === 1 ? [line] : groups.map(buildLine);
}

/** Most programs draw a space between the words of a line, so that a gap without one lies between two cells. */
function drawsSpaces(lines: Line[]): boolean {
  const pairs = lines.filter(({ words }) => words.length > 1 && words[1].spaced && /^\p{L}{2}/u.test(words[0].text));
  return share(pairs, ({ words: [first, second] }) => second.order > first.order + first.text.length) > MOSTLY;
}

/** In a spreadsheet, a figure that is flush right almost touches the text of the next cell. */
function cutAfterFigures(line: Line): Line[] {
  const isApart = (word: Word, previous: Word): boolean =>
    word.spaced === true &&
    word.order === previous.order + previous.text.length &&
    word.baseline === previous.baseline &&
    classify(previous.text) === 'figure' &&
    !isLoneMarker(previous.text) &&
    !isCurrency(word.text);
  const groups = splitBefore(line.words, isApart);
  return groups.length === 1 ? [line] : groups.map(buildLine);
}

/** Narrow columns leave less room between figures than parts other lines. */
function cutBetweenFigures(line: Line): Line[] {
  const { words } = line;
  if (words.length < 2) return [line];
  const start = words.findLastIndex((word) => classify(word.text) === 'text' && !isCurrency(word.text)) + 1;
  if (start > words.length - 2) return [line];
  const groups = splitBefore(words, (word, previous, index) => index > start && partsFigures(previous, word));
  return groups.length === 1 ? [line] : groups.map(buildLine);
}

function partsFigures(previous: Word, word: Word): boolean {
  const gap = (word.left - previous.right) / word.look.size;
  if (isCurrency(previous.text)) return false;
  if (isCurrency(word.text)) return gap > NARROWEST_FIGURE_GAP && !word.look.monospace;
  const isGrouped = /^[-−(]?\d{1,3}$/.test(previous.text) && /^\d{3}(?:[.,]\d+)?\)?$/.test(word.text);
  const isRange = /^[-–]$/.test(previous.text) || /^[-–]$/.test(word.text);
  return gap > (isGrouped || isRange ? WIDEST_DIGIT_SPACE : NARROWEST_FIGURE_GAP);
}

function withSignsJoined(pieces: Piece[], ruling: Ruling): Piece[] {
  const joined: Piece[] = [];
  for (const piece of pieces) {
    const previous = joined.at(-1);
    if (previous && belongTogether(previous, piece) && !ruling.hasWall(previous.right, piece.left, centerY(piece))) {
      const words = [...previous.words, ...piece.words];
      joined[joined.length - 1] = buildPiece(buildLine(words));
    } else joined.push(piece);
  }
  return joined;
}

function belongTogether(previous: Piece, piece: Piece): boolean {
  const gap = (piece.left - previous.right) / piece.look.size;
  // A currency's code far from any amount fills a column of its own.
  if (isCurrency(previous.text))
    return isValue(piece) && gap < (/\p{Sc}/u.test(previous.text) ? WIDEST_CURRENCY_GAP : WIDEST_BULLET_GAP / 2);
  if (gap > WIDEST_BULLET_GAP) return false;
  if (isFigure(previous)) return /^(?:%|\)|%\))$/.test(piece.text) && gap < 1;
  const isBullet = previous.text.length === 1 && parseMarker(`${previous.text} x`)?.readings.length === 0;
  return isBullet && piece.content === 'text' && /\p{L}{2}/u.test(piece.text);
}
