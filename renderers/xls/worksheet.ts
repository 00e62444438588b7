// One sheet's records, in the order of [MS-XLS] 2.1.7.20.5.
import { countBytes, packDouble, packLongs, packWords } from '../../src/codecs/bytes.js';
import type { Context } from '../../src/contract/format.js';
import type { HeldSheet } from '../../src/layout/workbook/index.js';
import { SIDES } from '../../src/layout/workbook/looks.js';
import { LINE_HEIGHT, NARROWEST } from '../../src/layout/workbook/sizes.js';
import { FURNITURE_DISTANCE, type PrintPlan, USUAL_MARGINS } from '../../src/layout/workbook/source-sheet.js';
import type { Cell, Worksheet } from '../../src/layout/workbook/worksheet.js';
import type { SheetRange } from '../../src/model/sheet.js';
import { POINTS_PER_INCH, TWIPS_PER_POINT } from '../../src/model/units.js';
import { FITS_PAGES, PAGE, RECORD, WIDTH_UNITS } from '../../src/office/binary/biff.js';
import { type CellWriter, ROWS_PER_BLOCK, type RowBlock } from './cells.js';
import type { Drawings } from './drawings.js';
import { writeLink } from './links.js';
import { FOR_EXCEL, HEADER_SIZE, packRange, record, type Setting, startRecord, writeSettings } from './records.js';
import { USUAL_FORMAT } from './styles.js';

/** Gives a sheet's records once it is known where they start, since they hold offsets into the whole stream. */
export type SheetRecords = (start: number) => Buffer[];

/** What all sheets add to. */
export interface SheetWriters {
  cells: CellWriter;
  drawings: Drawings;
  context: Context;
}

/** Excel's own settings for calculation, which every sheet must state. */
const CALCULATION = Buffer.concat([
  writeSettings([
    [0x0d, 1], // CalcMode
    [0x0c, 100], // CalcCount
    [0x0f, 1], // CalcRefMode
    [0x11, 0], // CalcIter
  ]),
  record(0x10, packDouble(0.001)), // CalcDelta
  writeSettings([[0x5f, 1]]), // CalcSaveRecalc
]);
const GRID_AND_OUTLINE: Setting[] = [
  [0x82, 1], // GridSet
  [0x80, 0, 0, 0, 0], // Guts
];
/** Page breaks show, and the totals of outlines lie below and to the right. */
const USUAL_SHEET_FLAGS = 0x04c1;
/** The usual ones show grid lines, headings, zeros and outlines. */
const WINDOW = { usual: 0x00b6, frozen: 0x0108, rightToLeft: 0x0040, shown: 0x0600, gridColor: 0x40 };
const PANES = { bottomLeft: 2, topLeft: 3 };
const HAS_OWN_WIDTH = 0x02;
const [NATURAL_SCALE, DOTS_PER_INCH, WIDEST_MARGIN] = [100, 600, 48];
const MERGES_PER_RECORD = 1026;

export async function writeSheet(held: HeldSheet, isFirst: boolean, writers: SheetWriters): Promise<SheetRecords> {
  const { sheet } = held;
  const used = findUsedRange(held.rows);
  const blocks = await writeBlocks(held, writers);
  const setup = writeSetup(sheet.print);
  const columns = Buffer.concat([writeColumns(sheet), writeDimensions(used)]);
  const end = Buffer.concat([
    writers.drawings.add(held),
    writeWindow(sheet, isFirst),
    ...writeMerges(sheet.merges),
    ...sheet.listLinks().map(writeLink),
    record(RECORD.end),
  ]);
  return (start) => {
    const opening = startRecord('sheet');
    const index = record(FOR_EXCEL.blockOffsets, Buffer.alloc(16 + 4 * blocks.length));
    const columnsStart = start + countBytes([opening, index, setup]);
    let at = columnsStart + columns.length;
    const blockOffsets = blocks.map(({ rowsAndCells, offsets }) => {
      at += rowsAndCells.length + offsets.length;
      return at - offsets.length;
    });
    packLongs(0, used.top, used.bottom + 1, columnsStart, ...blockOffsets).copy(index, HEADER_SIZE);
    return [
      opening,
      index,
      setup,
      columns,
      ...blocks.flatMap(({ rowsAndCells, offsets }) => [rowsAndCells, offsets]),
      end,
    ];
  };
}

/** That of an empty sheet ends before it starts. */
function findUsedRange(rows: Cell[][]): SheetRange {
  const filled = rows.filter((cells) => cells.length > 0);
  if (filled.length === 0) return { top: 0, bottom: -1, left: 0, right: -1 };
  return {
    top: rows.indexOf(filled[0]),
    bottom: rows.lastIndexOf(filled[filled.length - 1]),
    left: filled.reduce((left, cells) => Math.min(left, cells[0].column), Infinity),
    right: filled.reduce((right, cells) => Math.max(right, cells[cells.length - 1].column), 0),
  };
}

async function writeBlocks(held: HeldSheet, { cells, context }: SheetWriters): Promise<RowBlock[]> {
  const blocks: RowBlock[] = [];
  const end = held.rows.findLastIndex((row, index) => row.length > 0 || held.heights.of(index)) + 1;
  for (let first = 0; first < end; first += ROWS_PER_BLOCK) {
    await context.checkpoint();
    blocks.push(cells.writeBlock(held, first, Math.min(end, first + ROWS_PER_BLOCK)));
  }
  return blocks;
}

function writeSetup(print: PrintPlan): Buffer {
  const { headings, gridLines, centered, scale, margins = USUAL_MARGINS } = print;
  return Buffer.concat([
    CALCULATION,
    writeSettings([
      [RECORD.printHeadings, headings ? 1 : 0],
      [RECORD.printGrid, gridLines ? 1 : 0],
      ...GRID_AND_OUTLINE,
      [RECORD.defaultRowHeight, 0, LINE_HEIGHT * TWIPS_PER_POINT],
      [RECORD.sheetFlags, USUAL_SHEET_FLAGS | (typeof scale === 'object' ? FITS_PAGES : 0)],
      [RECORD.header],
      [RECORD.footer],
      [RECORD.centerAcross, centered?.across ? 1 : 0],
      [RECORD.centerDown, centered?.down ? 1 : 0],
    ]),
    ...SIDES.map((side) => record(RECORD[`${side}Margin`], packInches(margins[side]))),
    writePage(print),
  ]);
}

function writePage({ paper, scale, firstNumber, acrossFirst, isLandscape }: PrintPlan): Buffer {
  const [percent, { across, down }] =
    typeof scale === 'number' ? [scale, { across: 1, down: 1 }] : [NATURAL_SCALE, scale];
  const flags =
    (acrossFirst ? PAGE.acrossFirst : 0) | (isLandscape ? 0 : PAGE.portrait) | (firstNumber ? PAGE.hasFirstNumber : 0);
  const copies = 1;
  return record(
    RECORD.pageSetup,
    packWords(paper?.number ?? 0, percent, firstNumber || 1, across, down, flags, DOTS_PER_INCH, DOTS_PER_INCH),
    packInches(FURNITURE_DISTANCE),
    packInches(FURNITURE_DISTANCE),
    packWords(copies),
  );
}

function packInches(points: number): Buffer {
  return packDouble(Math.min(WIDEST_MARGIN, points / POINTS_PER_INCH));
}

function writeColumns({ widths }: Worksheet): Buffer {
  const own = widths.list().map(({ column, width }): Setting => {
    return [RECORD.columnInfo, column, column, Math.round(width * WIDTH_UNITS), USUAL_FORMAT, HAS_OWN_WIDTH, 0];
  });
  return writeSettings([[RECORD.baseColumnWidth, Math.floor(NARROWEST)], ...own]);
}

function writeDimensions({ top, bottom, left, right }: SheetRange): Buffer {
  return record(FOR_EXCEL.dimensions, packLongs(top, bottom + 1), packWords(left, right + 1, 0));
}

function writeWindow({ frozenRows, rightToLeft }: Worksheet, isShown: boolean): Buffer {
  const flags =
    WINDOW.usual |
    (frozenRows ? WINDOW.frozen : 0) |
    (rightToLeft ? WINDOW.rightToLeft : 0) |
    (isShown ? WINDOW.shown : 0);
  const window = record(RECORD.window, packWords(flags, 0, 0, WINDOW.gridColor, 0, 0, 0, 0, 0));
  if (frozenRows === 0) return Buffer.concat([window, writeSelection(PANES.topLeft, 0)]);
  const pane = record(FOR_EXCEL.pane, packWords(0, frozenRows, frozenRows, 0, PANES.bottomLeft));
  return Buffer.concat([window, pane, writeSelection(PANES.topLeft, 0), writeSelection(PANES.bottomLeft, frozenRows)]);
}

/** Of the row's first cell: as the active one, and as the only range. */
function writeSelection(pane: number, row: number): Buffer {
  return record(FOR_EXCEL.selection, Buffer.of(pane), packWords(row, 0, 0), packWords(1, row, row, 0));
}

function writeMerges(merges: SheetRange[]): Buffer[] {
  const records: Buffer[] = [];
  for (let start = 0; start < merges.length; start += MERGES_PER_RECORD) {
    const ranges = merges.slice(start, start + MERGES_PER_RECORD).map(packRange);
    records.push(record(RECORD.merges, packWords(ranges.length), ...ranges));
  }
  return records;
}
