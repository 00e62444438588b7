// Finds which columns each heading of a table spans.
import { boxAround, centerX, centerY, overlapX, overlapY } from '../geometry.js';
import type { Box } from '../page.js';
import { greatest } from '../statistics.js';
import { startsLowerCase } from '../text/markers.js';
import type { Columns, Range } from './columns.js';
import { isFlush } from './lanes.js';
import { gapBetween, type Piece, type TextRow } from './pieces.js';

export type Ranges = Map<Piece, Range>;

/** The lines of one cell of the header. */
interface Heading extends Box {
  pieces: Piece[];
  range: Range;
}

interface Tier {
  pieces: Piece[];
  isApart: boolean;
}

// All in ems.
/** Lines further apart than this are in two rows. */
const NARROWEST_ROW_GAP = 0.8;
/** The lines of one heading are no further apart than this. */
const WIDEST_LEADING = 0.5;
/** Headings that share this much of their height stand beside each other. */
const BESIDE = 0.3;
/** How far under a heading its rule may lie. */
const RULE_REACH = 2;
/** A heading this near the middle of some columns is centred over them. */
const CENTRED = 0.8;
/** A heading that fits no columns well takes the best, unless it is further off than this. */
const FURTHEST_OFF_CENTRE = 2.5;

export function findHeadingRanges(texts: TextRow[], columns: Columns): Ranges {
  const headings = groupIntoHeadings(texts, columns).sort((a, b) => a.left - b.left);
  for (const heading of headings) heading.range = widen(heading, headings, columns) ?? heading.range;
  return new Map(headings.flatMap(({ pieces, range }) => pieces.map((piece) => [piece, range])));
}

function groupIntoHeadings(texts: TextRow[], columns: Columns): Heading[] {
  const headings: Heading[] = [];
  for (const [index, { pieces }] of texts.entries()) {
    const isNewTier = index > 0 && repeatsUnder(pieces, texts[index - 1]);
    for (const piece of pieces) {
      const range = columns.rangeOf(piece);
      const above = headings.findLast((heading) => overlapX(heading, piece) > 0 && centerY(piece) > heading.bottom);
      if (above && !isNewTier && goesOn(above, piece, pieces, columns)) {
        Object.assign(above, boxAround([above, piece]));
        above.pieces.push(piece);
        above.range = { first: Math.min(above.range.first, range.first), last: Math.max(above.range.last, range.last) };
      } else headings.push({ ...boxAround([piece]), pieces: [piece], range });
    }
  }
  return headings;
}

/** Headings that come again, with nothing over them to tell them apart, stand under the headings of groups. */
function repeatsUnder(pieces: Piece[], above: TextRow): boolean {
  const bare = pieces.filter((piece) => !above.pieces.some((other) => overlapX(other, piece) > 0));
  const repeats = (row: Piece[]): boolean => new Set(row.map((piece) => piece.text)).size < row.length;
  const wraps = pieces.some((piece) => !bare.includes(piece) && startsLowerCase(piece.text));
  return above.pieces.length * 2 <= pieces.length && repeats(bare) && !repeats(above.pieces) && !wraps;
}

function goesOn(heading: Heading, piece: Piece, row: Piece[], { ruling, em }: Columns): boolean {
  const last = heading.pieces[heading.pieces.length - 1];
  if (last.look !== piece.look || piece.top - last.bottom > em * WIDEST_LEADING) return false;
  const isAlone = !row.some((other) => other !== piece && overlapX(other, heading) > 0);
  return isAlone && isFlush(last, piece, em * 2) && !ruling.parts(last, piece, piece);
}

function isWithin(column: number, { first, last }: Range): boolean {
  return column >= first && column <= last;
}

function widen(heading: Heading, all: Heading[], columns: Columns): Range | undefined {
  if (heading.range.last === 0) return undefined;
  const beside = all.filter((other) => other !== heading && overlapY(other, heading) > columns.em * BESIDE);
  const room = findRoom(heading, beside, columns);
  // A title over the names of the rows and some of the columns is that of them all.
  if (room.first === 0 && beside.length === 0) return room;
  const lower = all.filter(
    (other) => other.top > heading.bottom - columns.em * BESIDE && isWithin(columns.columnOf(other), room),
  );
  const headed = new Set(lower.flatMap(({ range }) => [range.first, range.last]));
  // A unit in brackets, alone under the headings, is that of all the columns.
  if (lower.length + beside.length === 0 && heading.pieces[0].text.startsWith('(')) return room;
  if (headed.size < 2) return undefined;
  const ruled = rangeOverRule(heading, beside, lower, room, columns) ?? rangeBetweenWalls(heading, room, columns);
  return (
    ruled ??
    rangeOfRepeat(heading, beside, all, room, columns) ??
    rangeAround(heading, shareRoom(heading, beside, all, room, columns), lower, columns)
  );
}

/** The columns around a heading that none beside it has taken, up to the nearest upright rules. */
function findRoom(heading: Heading, beside: Heading[], columns: Columns): Range {
  const room = { ...heading.range };
  const isFree = (column: number): boolean => !beside.some(({ range }) => isWithin(column, range));
  const y = centerY(heading);
  while (room.first > 1 && isFree(room.first - 1) && !columns.hasWall(room.first, y)) room.first--;
  while (room.last < columns.length - 1 && isFree(room.last + 1) && !columns.hasWall(room.last + 1, y)) room.last++;
  return room;
}

/** A column between two headings of groups belongs to the nearer. */
function shareRoom(heading: Heading, beside: Heading[], all: Heading[], room: Range, columns: Columns): Range {
  const next = beside.find((other) => other.left > heading.right);
  if (!next || !all.some((other) => other.top > next.bottom && other.right > next.left)) return room;
  const middle = (centerX(heading) + centerX(next)) / 2;
  let { last } = room;
  while (last > heading.range.last && columns.extentOf(last).left > middle) last--;
  return { first: room.first, last };
}

/** A rule under a heading shows the columns that it heads. Where the rules of neighbours meet, they share them out. */
function rangeOverRule(
  heading: Heading,
  beside: Heading[],
  lower: Heading[],
  room: Range,
  columns: Columns,
): Range | undefined {
  const x = centerX(heading);
  const under = columns.ruling.levels({
    left: x,
    right: x,
    top: heading.bottom - columns.em / 2,
    bottom: heading.bottom + columns.em * RULE_REACH,
  });
  const rule = greatest(under, (other) => -other.top);
  if (!rule || rule.left < centerX(columns.extentOf(0))) return undefined;
  if (lower.some((other) => centerY(other) < rule.top && overlapX(other, rule) > 0)) return undefined;
  const covered = columns.edges.slice(1).flatMap((_, column) => {
    const middle = centerX(columns.extentOf(column));
    return middle > rule.left && middle < rule.right && isWithin(column, room) ? column : [];
  });
  if (covered.length === 0) return undefined;
  const isShared = beside.some(
    (other) => other.left > heading.right && centerX(other) < rule.right && other.bottom < rule.top + columns.em / 2,
  );
  const ranges = covered.filter((last) => last >= heading.range.last).map((last) => ({ first: covered[0], last }));
  return isShared ? greatest(ranges, (range) => -measureOffset(heading, range, columns)) : ranges.at(-1);
}

function rangeBetweenWalls(heading: Heading, room: Range, columns: Columns): Range | undefined {
  const y = centerY(heading);
  const isClosed =
    columns.hasWall(room.first, y) && (room.last === columns.length - 1 || columns.hasWall(room.last + 1, y));
  return room.first > 0 && isClosed ? room : undefined;
}

/** Groups often have the same headings under them. Each run of these has one heading over it, however that is aligned. */
function rangeOfRepeat(
  heading: Heading,
  beside: Heading[],
  all: Heading[],
  room: Range,
  columns: Columns,
): Range | undefined {
  const lower = all.filter((other) => other.top > centerY(heading) && other.range.first === other.range.last);
  const names = columns.edges.map((_, column) => lower.findLast(({ range }) => range.first === column)?.pieces[0].text);
  const start = names.findIndex((name, column) => name !== undefined && names.includes(name, column + 1));
  const period = names.indexOf(names[start], start + 1) - start;
  const repeats = names.slice(start, start + period).every((name, at) => name && name === names[start + period + at]);
  if (start < 1 || period < 2 || !repeats || beside.length === 0) return undefined;
  const first = start + Math.floor((heading.range.first - start) / period) * period;
  const last = first + period - 1;
  const isRun = names[first] === names[start] && names[last] === names[start + period - 1];
  return isRun && first >= room.first && last <= room.last && last >= heading.range.last ? { first, last } : undefined;
}

/** The widest run of headed columns that a heading is centred over. */
function rangeAround(heading: Heading, room: Range, lower: Heading[], columns: Columns): Range | undefined {
  const own = heading.range;
  const isHeaded = (column: number): boolean =>
    isWithin(column, own) || lower.some(({ range }) => isWithin(column, range));
  const candidates: { range: Range; offset: number }[] = [];
  for (let first = own.first; first >= room.first && isHeaded(first); first--) {
    for (let last = own.last; last <= room.last && isHeaded(last); last++)
      candidates.push({ range: { first, last }, offset: measureOffset(heading, { first, last }, columns) });
  }
  const centred = candidates.filter(({ offset }) => offset < CENTRED);
  const best =
    greatest(centred, ({ range, offset }) => range.last - range.first - offset) ??
    greatest(candidates, ({ offset }) => -offset);
  return best && best.offset < FURTHEST_OFF_CENTRE ? best.range : undefined;
}

/** Ems. The cells' sides are unknown: those of figures lie further left than their text, which is flush right. */
function measureOffset(heading: Box, { first, last }: Range, columns: Columns): number {
  const [left, right] = [columns.extentOf(first).left, columns.extentOf(last).right];
  const gutter = first < last ? columns.extentOf(first + 1).left - columns.extentOf(first).right : 0;
  const middle = (left + right) / 2;
  const leftmost = middle - (columns.holdsFigures(first) ? Math.max(0, gutter - columns.em) / 2 : 0);
  return Math.max(0, leftmost - centerX(heading), centerX(heading) - middle) / columns.em;
}

/** Starts a further tier wherever a heading stands under one that spans other columns, or well below it. */
export function groupIntoTiers(texts: TextRow[], ranges: Ranges): Tier[] {
  const clashes = (piece: Piece, above: Piece): boolean => {
    const [a, b] = [ranges.get(piece) as Range, ranges.get(above) as Range];
    return a.first <= b.last && b.first <= a.last && (a.first !== b.first || a.last !== b.last);
  };
  const tiers: Tier[] = [];
  for (const [index, { pieces }] of texts.entries()) {
    const open = tiers.at(-1)?.pieces;
    const isUnderGroup = pieces.some((piece) => open?.some((above) => clashes(piece, above)));
    const isApart = !isUnderGroup && index > 0 && gapBetween(texts[index - 1], texts[index]) > NARROWEST_ROW_GAP;
    if (open && !isUnderGroup && !isApart) open.push(...pieces);
    else tiers.push({ pieces: [...pieces], isApart });
  }
  return tiers;
}
