// Makes one grid of a table's rules, shading and text.
import { addTo, boxAround, boxWidth, centerY, overlapX } from '../geometry.js';
import type { Box, Rule } from '../page.js';
import type { TablePart } from '../parts.js';
import { count, flatten, rankIn } from '../statistics.js';
import { groupIntoRows } from '../text/lines.js';
import { areRows } from './bands.js';
import { Columns } from './columns.js';
import { findDispute } from './disputes.js';
import { countHeaderLines } from './head-lines.js';
import { findHeadingRanges, groupIntoTiers, type Ranges } from './headings.js';
import { type Piece, regroup, type TextRow } from './pieces.js';
import { groupIntoRecords, readSetting } from './rows.js';
import { SNAP, snapped } from './rules.js';
import { buildCells, type GridRow, withoutCoveredRows } from './spans.js';
import type { Surface } from './surface.js';

/** The text between two level rules. */
interface Band {
  top: number;
  bottom: number;
  pieces: Piece[];
}

/** Graph paper has more places than this, and no table on one page does. */
const MOST_PLACES = 20_000;
/** A rule that parts rows runs through this share of the space between two upright rules, or else of a column's text. */
const WALLED_RULE = 0.8;
const OPEN_RULE = 0.5;
/** Ems. A lower space between rules is no empty row. */
const LOWEST_EMPTY_ROW = 0.9;
/** A body with no more bands than this is ruled by sections, not by rows. */
const FEWEST_RULED_ROWS = 3;

export function buildTable(rows: TextRow[], box: Box, { page, ruling }: Surface): TablePart | undefined {
  const columns = new Columns(rows, box, ruling);
  if (columns.length < 1 || columns.length * rows.length > MOST_PLACES) return undefined;
  const texts = regroup(columns.pieces);
  const header = texts.slice(0, countHeaderLines(texts, columns));
  const headings = new Set(header.flatMap((row) => row.pieces));
  const ranges = findHeadingRanges(header, columns);
  const bands = cutIntoBands(columns, box);
  const head = rowsOfHeader(bands, headings, ranges);
  const grid = [...head, ...rowsOfBody(bands, headings, texts.slice(header.length), columns)];
  const spanned = buildCells(grid, ranges, columns);
  const headerRows = count(spanned.slice(0, head.length), (row) => row.length > 0);
  const cells = withoutCoveredRows(spanned);
  const doubt = findDispute(cells);
  for (const cell of flatten(cells)) if (cell.lines.length > 1) cell.lines = groupIntoRows(cell.lines);
  const table: TablePart = { kind: 'table', ...box, page: page.number, edges: columns.edges, rows: cells };
  if (headerRows > 0 && columns.length > 1) table.headerRows = headerRows;
  if (doubt) table.doubt = doubt;
  return table;
}

function cutIntoBands(columns: Columns, box: Box): Band[] {
  const levels = columns.ruling.levels(box).filter((rule) => partsRows(rule, columns));
  const ys = snapped([box.top, box.bottom, ...levels.map((rule) => rule.top)], Math.max(SNAP, columns.em / 2));
  const held = new Map<number, Piece[]>();
  for (const piece of columns.pieces)
    addTo(held, Math.max(1, Math.min(ys.length - 1, rankIn(ys, centerY(piece)))), piece);
  return ys.slice(1).map((bottom, index) => ({ top: ys[index], bottom, pieces: held.get(index + 1) ?? [] }));
}

/** A blank to write on, or the bar of a fraction, lies within its cell. */
function partsRows(rule: Rule, columns: Columns): boolean {
  return columns.edges.slice(1).some((right, column) => {
    const width = columns.isWalled ? { ...rule, left: columns.edges[column], right } : columns.extentOf(column);
    return overlapX(rule, width) > boxWidth(width) * (columns.isWalled ? WALLED_RULE : OPEN_RULE);
  });
}

function rowsOfHeader(bands: Band[], headings: Set<Piece>, ranges: Ranges): GridRow[] {
  return bands.flatMap((band) => {
    const tiers = groupIntoTiers(regroup(band.pieces.filter((piece) => headings.has(piece))), ranges);
    return tiers.map(({ pieces, isApart }, index) => ({
      ...placeRow(pieces, band, index === 0),
      isHeader: true,
      isApart,
    }));
  });
}

function rowsOfBody(bands: Band[], headings: Set<Piece>, texts: TextRow[], columns: Columns): GridRow[] {
  const setting = readSetting(texts, columns);
  const start = bands.findLastIndex((band) => band.pieces.some((piece) => headings.has(piece)));
  const body = bands
    .filter((band, index) => index > start || band.pieces.length > 0)
    .map((band) => ({ band, pieces: band.pieces.filter((piece) => !headings.has(piece)) }));
  const filled = count(body, ({ pieces }) => pieces.length > 0);
  return body.flatMap(({ band, pieces }) => {
    if (pieces.length === 0)
      return band.pieces.length === 0 && isEmptyRow(band, columns) ? placeRow([], band, true) : [];
    const records = groupIntoRecords(regroup(pieces), setting);
    const isBody = filled < FEWEST_RULED_ROWS || pieces.length * 2 > columns.pieces.length;
    const groups = records.length > 1 && areRows(records, columns, isBody) ? records : [pieces];
    return groups.map((group, index) => placeRow(group, band, index === 0 && pieces.length === band.pieces.length));
  });
}

function isEmptyRow({ top, bottom }: Band, columns: Columns): boolean {
  const isWalled = columns.edges.some(
    (_, column) => columns.wallBefore(column) && columns.hasWall(column, (top + bottom) / 2),
  );
  return isWalled && bottom - top > columns.em * LOWEST_EMPTY_ROW;
}

function placeRow(pieces: Piece[], band: Band, isFirst: boolean): GridRow {
  const y = centerY(pieces.length > 0 ? boxAround(pieces) : { ...band, left: 0, right: 0 });
  return { pieces, y, rule: isFirst ? band.top : undefined, isHeader: false, isApart: false };
}
