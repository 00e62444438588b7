// Finds how far a table's header reaches above its first record.
import { boxWidth, centerX, centerY, overlapX } from '../geometry.js';
import { count } from '../statistics.js';
import { captionKind, startsLowerCase } from '../text/markers.js';
import type { Growth } from './extent.js';
import { gapBetween, isBoldRow, isFigure, isParted, type Piece, runsOn, type TextRow } from './pieces.js';

// All in ems.
/** A header may stand well clear of the first record. */
const WIDEST_GAP_TO_BODY = 3.5;
/** Between the tiers of a header. */
const WIDEST_TIER_GAP = 1.5;
/** With a rule between them, and with nothing but their nearness to join them. */
const WIDEST_RULED_GAP = 2.5;
const NEAR_TIER = 1;
/** Between the lines of one heading. */
const WIDEST_LEADING = 0.6;
/** A line whose middle is this near the table's is its title. */
const CENTRED = 1;
/** How far a heading may stick out beside the columns. */
const OVERHANG = 6;

/** Text this much larger than the table's is no part of it. */
const LARGEST_HEADING = 1.3;
/** A line this much larger is a heading of the text, not the name of a section. */
const LARGEST_SECTION = 1.14;
/** The names of sections, and wrapped lines of the first record, between it and the header. */
const MOST_LINES_BETWEEN = 5;
/** A full row of headings names at least this share of the columns. */
const FULL_HEADER = 0.6;
const MOST_HEADER_LINES = 14;

export function findHeadTop(growth: Growth, record: number): number {
  const { rows, lanes } = growth;
  if (isHeader(record, growth)) return climbTiers(record, growth);
  let top = record;
  for (let index = record - 1; isWithinReach(index, WIDEST_GAP_TO_BODY, growth); index--) {
    const row = rows[index] as TextRow;
    if (isHeadings(index, growth)) return climbTiers(index, growth);
    const isText = boxWidth(row.pieces[0]) > boxWidth(lanes.box) * FULL_HEADER;
    if (top === index + 1 && opensRecord(row, rows[top] as TextRow, growth)) top = index;
    else if (isText || row.size > lanes.size * LARGEST_SECTION || top - index > MOST_LINES_BETWEEN) break;
  }
  return top;
}

function climbTiers(lowest: number, growth: Growth): number {
  const { rows } = growth;
  let top = lowest;
  for (; top > lowest - MOST_HEADER_LINES && isWithinReach(top - 1, WIDEST_RULED_GAP, growth); top--) {
    const [row, below] = [rows[top - 1] as TextRow, rows[top] as TextRow];
    const isNear = gapBetween(row, below) <= WIDEST_TIER_GAP || (isParted(row) && hasOwnRule(row, below, growth));
    if (!isNear || !isUpperTier(row, below, growth)) break;
  }
  return top;
}

function isWithinReach(index: number, widestGap: number, growth: Growth): boolean {
  const [row, below] = [growth.rows[index], growth.rows[index + 1]];
  if (!row || !below || gapBetween(row, below) > widestGap) return false;
  return couldHead(row, growth) && (!endsCaption(row, growth.rows[index - 1]) || isUnderTopRule(row, growth));
}

function endsCaption(row: TextRow, above: TextRow | undefined): boolean {
  if (!above || row.pieces.length > 1 || !captionKind(above.pieces[0].text)) return false;
  return gapBetween(above, row) < WIDEST_LEADING && row.pieces[0].look === above.pieces.at(-1)?.look;
}

/** Whether the topmost row that keeps to the columns is a header itself. */
function isHeader(index: number, { rows, lanes, ruling, isFramed }: Growth): boolean {
  const [above, row, below] = [rows[index - 1], rows[index] as TextRow, rows[index + 1]];
  const isOverRule = below !== undefined && ruling.parts(row, below, lanes.box);
  if (above && isOverRule && !ruling.parts(above, row, lanes.box) && above.pieces.length * 2 <= row.pieces.length)
    return true;
  return lanes.isHeadedBy(row) || (!row.pieces.some(isFigure) && (isFramed || isBoldRow(row)));
}

function couldHead(row: TextRow, { lanes }: Growth): boolean {
  const { left, right } = lanes.box;
  const isWithin = row.pieces.every((piece) => piece.left < right + lanes.size * OVERHANG) && row.right > left;
  return isWithin && row.size <= lanes.size * LARGEST_HEADING && !captionKind(row.pieces[0].text);
}

/** Whether a row is the lowest of a header. */
function isHeadings(index: number, growth: Growth): boolean {
  const { rows, lanes, ruling } = growth;
  const [row, below] = [rows[index] as TextRow, rows[index + 1] as TextRow];
  if (!isParted(row)) return endsHeadings(index, growth);
  const { pieces } = row;
  const isRuled = ruling.parts(row, below, lanes.box);
  if (pieces.some(isOfRecord) && !isRuled) return false;
  const isFull = pieces.length >= (lanes.length - 1) * FULL_HEADER && lanes.measure(row).crowded * 2 < pieces.length;
  if (isFull && pieces.length > 2) return true;
  if (lanes.overruns(pieces[0])) return false;
  const isClose = gapBetween(row, below) < WIDEST_TIER_GAP;
  return (
    (isClose || isRuled) &&
    (lanes.isHeadedBy(row) || (isFull && isRuled) || (isClose && isRuled && !lanes.isInStub(pieces[0])))
  );
}

/** A line alone may be the last of the tallest heading, the heading of the only figures, or a unit that all share. */
function endsHeadings(index: number, { rows, lanes, ruling }: Growth): boolean {
  const [above, row, below] = [rows[index - 1], rows[index] as TextRow, rows[index + 1] as TextRow];
  const [line] = row.pieces;
  const gap = above ? gapBetween(above, row) : Infinity;
  const isUnderHeadings = above !== undefined && gap < WIDEST_TIER_GAP && lanes.isHeadedBy(above);
  if (isUnderHeadings) return !ruling.parts(above, row, lanes.box) && (!lanes.isInStub(line) || gap < 0);
  if (gap < 0 && line.look.bold && ruling.parts(row, below, lanes.box)) return true;
  return row.pieces.length === 1 && lanes.isHeadedByOne(line) && gapBetween(row, below) < WIDEST_TIER_GAP;
}

/** A label with its colon, or an amount with its cents. */
function isOfRecord(piece: Piece): boolean {
  return piece.text.endsWith(':') || (isFigure(piece) && /\d[.,]\d\d\b/.test(piece.text));
}

/** The first lines of a record whose figures stand lower. */
function opensRecord(row: TextRow, below: TextRow, { lanes, ruling }: Growth): boolean {
  const gap = gapBetween(row, below);
  if (lanes.measure(row).aligned < row.pieces.length || ruling.parts(row, below, lanes.box)) return false;
  return gap < 0 || (gap < WIDEST_LEADING && (startsLowerCase(below.pieces[0].text) || !lanes.isInStub(row.pieces[0])));
}

/** Whether a row above a header goes on with it, and is neither a title nor the foot of something else. */
function isUpperTier(row: TextRow, below: TextRow, growth: Growth): boolean {
  const { lanes, ruling } = growth;
  const { pieces } = row;
  const gap = gapBetween(row, below);
  const hasStub = lanes.isInStub(pieces[0]);
  if (gap < 0) return true;
  const isNumeric = count(pieces, (piece) => lanes.isAmount(piece) && isFigure(piece)) * 2 > pieces.length;
  if (isNumeric && (hasStub || gap > WIDEST_LEADING)) return false;
  if (hasStub && namesStub(row, below, growth)) return true;
  if (ruling.parts(row, below, lanes.box)) {
    const isOverValues = !hasStub && !lanes.isBeforeValues(pieces[0]);
    return isOverValues && (pieces.length > 1 || isUnderTopRule(row, growth) || namesGroup(row, below));
  }
  if (pieces.length === 1) return isLoneHeading(row, below, growth);
  return !hasStub || (!lanes.overruns(pieces[0]) && (gap < NEAR_TIER || hasOwnRule(row, below, growth)));
}

/** A line alone may open a tall heading or head a group, but may also be the table's title. */
function isLoneHeading(row: TextRow, below: TextRow, growth: Growth): boolean {
  const { lanes } = growth;
  const [heading] = row.pieces;
  const gap = gapBetween(row, below);
  const under = below.pieces.filter((piece) => piece.look === heading.look && overlapX(piece, heading) > 0);
  const wraps = gap < WIDEST_LEADING && under.length > 0;
  if (lanes.isInStub(heading)) {
    const isOpen = isUnderTopRule(row, growth) || under.some((piece) => runsOn(heading, piece));
    return wraps && isOpen && !lanes.overruns(heading);
  }
  const isCentred = Math.abs(centerX(row) - centerX(lanes.box)) < row.size * CENTRED;
  if ((!isCentred && gap < NEAR_TIER) || hasOwnRule(row, below, growth) || isUnderTopRule(row, growth)) return true;
  return wraps && lanes.measure(row).spanning === 0;
}

/** The heading of the first column may stand in the top tier, above an empty corner. */
function namesStub(row: TextRow, below: TextRow, { lanes }: Growth): boolean {
  const [stub, ...groups] = row.pieces;
  const isPlain = !lanes.overruns(stub) && !stub.text.endsWith(':') && !lanes.isInStub(below.pieces[0]);
  const isOver = (piece: Piece): boolean =>
    piece.look === stub.look && centerX(piece) > below.left && piece.right < below.right;
  return isPlain && groups.length > 0 && groups.every(isOver) && gapBetween(row, below) < NEAR_TIER;
}

/** Whether a line is set as the headings under it are, and stands between two of them. */
function namesGroup(row: TextRow, below: TextRow): boolean {
  const { pieces } = below;
  const [{ look }] = row.pieces;
  const isBetween =
    pieces.length > 2 && centerX(row) > pieces[1].right && centerX(row) < pieces[pieces.length - 1].left;
  return (
    isBetween &&
    look.bold &&
    look === pieces[1].look &&
    !/^[([]/.test(row.pieces[0].text) &&
    gapBetween(row, below) < NEAR_TIER
  );
}

/** A rule under a heading shows the columns that it heads. */
function hasOwnRule(row: TextRow, below: TextRow, { ruling }: Growth): boolean {
  const { left, right } = row.pieces[row.pieces.length - 1];
  return ruling.crosses({ left, right, top: centerY(row), bottom: centerY(below) });
}

function isUnderTopRule(row: TextRow, { lanes, ruling }: Growth): boolean {
  return ruling.crosses({ ...lanes.box, top: row.top - row.size * WIDEST_TIER_GAP, bottom: centerY(row) });
}
