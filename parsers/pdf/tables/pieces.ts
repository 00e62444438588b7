// Reads lines as a table would hold them: without leaders, with figures apart, and with signs beside their amounts.
import { boxAround, centerY } from '../geometry.js';
import type { Box, Line } from '../page.js';
import { gather, median } from '../statistics.js';
import { buildLine, rowGroups } from '../text/lines.js';
import { isLoneMarker, parseMarker, startsLowerCase } from '../text/markers.js';
import { cutIntoCells } from './cuts.js';
import { type Content, classify, isCurrency } from './figures.js';
import { hasLeader, withoutLeaders } from './leaders.js';
import type { Ruling } from './ruling.js';
import type { Surface } from './surface.js';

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

/** Ems. The tab after a bullet. */
const WIDEST_BULLET_GAP = 2.5;
/** Ems. Accounts set the currency at the left of a column, and the amount at its right. */
const WIDEST_CURRENCY_GAP = 10;
/** Characters. The cells of a row are drawn within this many of each other. Two columns of a page are not. */
const LONGEST_CELL = 700;
/** Ems. Baselines this close are one, also in a scan. */
const SAME_BASELINE = 0.2;
const OPEN_END = /(?:[-,&/]|\b(?:and|or|of|for|to|in|the|by|with))$/;

export function buildPiece(line: Line): Piece {
  const { left, top, right, bottom, words, text, baseline, look } = line;
  // Glyphs may be drawn with a negative advance.
  return { left, top, right: Math.max(left, right), bottom, words, text, baseline, look, content: classify(text) };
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

export function isDrawnTogether({ pieces }: TextRow): boolean {
  const orders = pieces.map((piece) => piece.words[0].order);
  return orders.slice(1).every((order, index) => Math.abs(order - orders[index]) < LONGEST_CELL);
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

export function readRows(lines: Line[], { ruling, hasDrawnSpaces }: Surface): TextRow[] {
  return rowGroups(lines).map((row) => {
    const isLed = hasLeader(row);
    const bare = isLed ? row.flatMap(withoutLeaders) : row;
    const pieces = gather(bare.length > 0 ? bare : row, (line) => cutIntoCells(line, hasDrawnSpaces)).map(buildPiece);
    return buildRow(withSignsJoined(pieces, ruling), row, isLed);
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
