// Grows a table from some of its rows to all of them, whatever rules, shading or space lie between.
import { boxWidth, overlapY } from '../geometry.js';
import { count } from '../statistics.js';
import { captionKind, startsLowerCase } from '../text/markers.js';
import { findHeadTop } from './head-extent.js';
import { Lanes } from './lanes.js';
import { gapBetween, isBoldRow, isFigure, isNote, isParted, isValue, runsOn, type TextRow } from './pieces.js';
import type { Ruling } from './ruling.js';

/** Indexes of rows, both inclusive. */
export interface Extent {
  first: number;
  last: number;
}

/** The rows of a column of the page. A hole stands for one that no table may take. */
export type Rows = (TextRow | undefined)[];

export interface Growth {
  rows: Rows;
  lanes: Lanes;
  ruling: Ruling;
  /** Its frame says where the table ends, so only rows that follow on at once can be added. */
  isFramed: boolean;
  /** Ems. The widest gap between its rows so far. */
  widestGap: number;
}

/** Down or up. */
type Step = 1 | -1;

// All in ems.
/** Rows further apart than this belong to different things. */
const WIDEST_ROW_GAP = 2.4;
/** A rule in the gap, or a row that fills three columns, holds a table together over this much. */
const WIDEST_BRIDGED_GAP = 4.5;
const WIDEST_GAP_TO_FRAME = 1.5;
/** The lines of one cell are no further apart than this. */
const WIDEST_LEADING = 0.65;
/** By so much the gaps between rows may differ. */
const GAP_SLACK = 0.3;

/** Text this much larger than the table's is a heading, and this much smaller a note. */
const OTHER_SIZE = 1.14;
/** A section's name may run over the columns for so many lines. */
const MOST_SPANNING_LINES = 2;
/** More names than this in the first column alone are text between two tables. */
const MOST_STUB_LINES = 6;
/** A line that fills this share of the table's width is running text. */
const PROSE_WIDTH = 0.8;

export function growTable(rows: Rows, seed: Extent, ruling: Ruling, isFramed: boolean): Extent {
  const lanes = new Lanes(rows.slice(seed.first, seed.last + 1).filter((row) => row !== undefined));
  const growth = { rows, lanes, ruling, isFramed, widestGap: 0 };
  // The rows below show what the columns hold, by which the header above is known.
  const last = walk(growth, seed.last, 1);
  const first = findHeadTop(growth, walk(growth, seed.first, -1));
  return { first, last: findTail(growth, last) };
}

/** The furthest record that can be reached in one direction, over wrapped lines and the names of sections. */
function walk(growth: Growth, start: number, step: Step): number {
  const { rows, lanes } = growth;
  let reached = start;
  let passed: TextRow[] = [];
  let widest = 0;
  for (let index = start + step; isWithinReach(index, step, growth); index += step) {
    const row = rows[index] as TextRow;
    widest = Math.max(widest, gapBefore(index, step, growth));
    if (isRecord(row, lanes)) {
      // The name of a section would close the gap in which an empty column may lie.
      const cells = passed.filter((other) => !lanes.isInStub(other.pieces[0]) || overlapY(other, row) > 0);
      for (const taken of [...cells, row]) lanes.add(taken);
      [reached, passed] = [index, []];
      growth.widestGap = Math.max(growth.widestGap, widest);
      continue;
    }
    // What has a row of its own between two rules interrupts nothing.
    if (passed.length === 0 && isBoxedName(row, growth)) continue;
    passed.push(row);
    const leavesFrame = growth.isFramed && reached === start && !isRuledOff(row, step, growth);
    if (leavesFrame || isInterruption(passed, lanes)) break;
  }
  return reached;
}

/** Ems. The gap that a step to a row crosses. */
function gapBefore(index: number, step: Step, { rows }: Growth): number {
  const lower = step > 0 ? index : index + 1;
  return gapBetween(rows[lower - 1] as TextRow, rows[lower] as TextRow);
}

function isWithinReach(index: number, step: Step, growth: Growth): boolean {
  const [row, previous] = [growth.rows[index], growth.rows[index - step]];
  if (!row || !previous || endsTable(row, growth) || startsTable(index, growth)) return false;
  return gapBefore(index, step, growth) <= allowedGap(row, previous, growth);
}

function endsTable(row: TextRow, { lanes }: Growth): boolean {
  const [first] = row.pieces;
  const isOther = captionKind(first.text) !== undefined || isNote(first) || row.size > lanes.size * OTHER_SIZE;
  return isOther && !row.pieces.some((piece) => lanes.isAmount(piece));
}

/** A plain row of words close under a row of figures is a record that lacks them. */
function startsTable(index: number, growth: Growth): boolean {
  const { rows, lanes } = growth;
  const [above, row] = [rows[index - 1], rows[index] as TextRow];
  if (!lanes.isHeadedBy(row)) return isScale(index, growth);
  return isBoldRow(row) || !above?.pieces.some((piece) => lanes.isAmount(piece)) || gapBetween(above, row) > 1;
}

function allowedGap(row: TextRow, previous: TextRow, { lanes, ruling, isFramed, widestGap }: Growth): number {
  const usual = Math.max(isFramed ? WIDEST_GAP_TO_FRAME : WIDEST_ROW_GAP, widestGap + GAP_SLACK);
  if (isFramed) return usual;
  const isBridged = ruling.parts(previous, row, lanes.box) || lanes.measure(row).aligned > 2;
  return isBridged ? Math.max(usual, WIDEST_BRIDGED_GAP) : usual;
}

function isBoxedName(row: TextRow, growth: Growth): boolean {
  if (growth.isFramed || row.pieces.length > 1 || growth.lanes.overruns(row.pieces[0])) return false;
  return isRuledOff(row, 1, growth) && isRuledOff(row, -1, growth);
}

/** Whether a rule runs close by on a row's far side. */
function isRuledOff(row: TextRow, step: Step, { lanes, ruling }: Growth): boolean {
  const reach = row.size * WIDEST_GAP_TO_FRAME;
  const [top, bottom] = step > 0 ? [row.bottom - 1, row.bottom + reach] : [row.top - reach, row.top + 1];
  return ruling.crosses({ ...lanes.box, top, bottom });
}

function isRecord(row: TextRow, lanes: Lanes): boolean {
  const { pieces } = row;
  const { aligned, spanning, crowded } = lanes.measure(row);
  if (pieces.length === 1) return false;
  // A total's label may stand anywhere.
  if (crowded === 0 && pieces.slice(1).every((piece) => lanes.isAmount(piece))) return true;
  if (row.size * OTHER_SIZE < lanes.smallest && !pieces.some(isValue)) return false;
  if (!isParted(row) && lanes.length > 2) return false;
  if (aligned > 1) return aligned * 2 > pieces.length && aligned > (spanning + crowded) * 2;
  // A figure may be the first of its column.
  return aligned === 1 && spanning + crowded === 0 && pieces.length === 2 && isFigure(pieces[1]) && lanes.length > 2;
}

/** Whether the rows since the last record are too many, or too wide, to belong to the table. */
function isInterruption(passed: TextRow[], lanes: Lanes): boolean {
  const row = passed[passed.length - 1];
  const fit = lanes.measure(row);
  if (fit.spanning + fit.crowded === 0 && !fit.hasStub) return false;
  if (row.pieces.length > 1 && fit.spanning + fit.crowded > 1) return true;
  const spanning = passed.filter((other) => other.pieces.some((piece) => lanes.overruns(piece)));
  if (spanning.some((other) => boxWidth(other.pieces[0]) > boxWidth(lanes.box) * PROSE_WIDTH)) return true;
  const isName = ({ pieces }: TextRow): boolean =>
    pieces.length === 1 && lanes.isInStub(pieces[0]) && !startsLowerCase(pieces[0].text);
  return spanning.length > MOST_SPANNING_LINES || count(passed, isName) > MOST_STUB_LINES;
}

/** A header of rising numbers looks like a record, but stands clear of the rows above and has a rule under it alone. */
function isScale(index: number, growth: Growth): boolean {
  const [above, row, next] = [growth.rows[index - 1], growth.rows[index] as TextRow, growth.rows[index + 1]];
  if (!above || !next || (isParted(above) && gapBetween(above, row) < 1)) return false;
  const numbers = row.pieces.filter(isFigure).map((piece) => Number(piece.text));
  const rises = numbers.length > 2 && numbers.every((number, at) => at === 0 || number > numbers[at - 1]);
  return rises && growth.ruling.parts(row, next, growth.lanes.box) && !isRuledOff(next, 1, growth);
}

/** After the last record come the wrapped lines of its cells, a bare total, and whatever a closing rule takes in. */
function findTail(growth: Growth, record: number): number {
  const { rows, lanes, ruling } = growth;
  let last = record;
  for (let index = record + 1; !growth.isFramed && isWithinReach(index, 1, growth); index++) {
    const [previous, row] = [rows[index - 1] as TextRow, rows[index] as TextRow];
    const { spanning, crowded, hasStub } = lanes.measure(row);
    const isFar = gapBetween(previous, row) > Math.max(WIDEST_GAP_TO_FRAME, growth.widestGap + GAP_SLACK);
    if (spanning + crowded > 0 || isFar) break;
    const isRuled = ruling.parts(previous, row, lanes.box);
    if (belongsToTail(row, previous, isRuled, growth)) last = index;
    else if (isRuled && hasStub && !isRuledOff(previous, -1, growth)) break;
  }
  return last;
}

function belongsToTail(row: TextRow, previous: TextRow, isRuled: boolean, growth: Growth): boolean {
  const { lanes, widestGap } = growth;
  const { aligned, hasStub } = lanes.measure(row);
  const gap = gapBetween(previous, row);
  const isNear = gap < Math.max(WIDEST_LEADING, widestGap + GAP_SLACK) && aligned > 0;
  if (isNear && row.pieces.every((piece) => lanes.isAmount(piece))) return true;
  const wraps = hasStub ? gap < 0 || (gap < WIDEST_LEADING && runsOn(previous.pieces[0], row.pieces[0])) : isNear;
  if (wraps && !isRuled) return true;
  const isSmallPrint = isRuled && row.size * OTHER_SIZE < lanes.smallest;
  return !isSmallPrint && isRuledOff(row, 1, growth);
}
