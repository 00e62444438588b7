// A sheet's measures, and how it prints.

import type { SheetPrint } from '../../src/model/sheet.js';
import { TWIPS_PER_POINT } from '../../src/model/units.js';
import { FITS_PAGES, NAME, PAGE, RECORD, ROW, SHEET_SIZE, TOKEN, WIDTH_UNITS } from '../../src/office/binary/biff.js';
import { boundRange, MOST_COLUMNS, MOST_ROWS, type Range } from '../../src/office/sheets/addresses.js';
import { COLUMN_PADDING, fitToPages, inchesToPoints, setPrintTitles } from '../../src/office/sheets/print-setup.js';
import type { LayoutRecorder } from '../../src/office/sheets/sheet-layout.js';
import type { RecordCursor } from './records.js';
import type { Styles } from './styles.js';

const MARGINS = new Map<number, string>([
  [RECORD.leftMargin, 'left'],
  [RECORD.rightMargin, 'right'],
  [RECORD.topMargin, 'top'],
  [RECORD.bottomMargin, 'bottom'],
]);
const TOKEN_LENGTHS = new Map([
  [TOKEN.union, 1],
  [TOKEN.brackets, 1],
  [TOKEN.list, 3],
  [TOKEN.cell, 7],
  [TOKEN.area, 11],
]);

export function recordLayout(record: RecordCursor, layout: LayoutRecorder, styles: Styles): void {
  switch (record.type) {
    case RECORD.row: {
      const flags = record.word(12);
      const format = flags & ROW.hasFormat ? styles.format(record.word(14) & 0xfff) : undefined;
      layout.addRow(record.word(0), (record.word(6) & 0x7fff) / TWIPS_PER_POINT, (flags & ROW.isFixed) !== 0, format);
      break;
    }
    case RECORD.columnInfo:
      layout.addColumns(record.word(0), record.word(2), record.word(4) / WIDTH_UNITS, styles.format(record.word(6)));
      break;
    case RECORD.baseColumnWidth:
      layout.columnWidth ??= record.word(0) + COLUMN_PADDING;
      break;
    case RECORD.standardWidth:
      layout.columnWidth = record.word(0) / WIDTH_UNITS || undefined;
      break;
    case RECORD.defaultRowHeight:
      layout[record.word(0) & 1 ? 'rowHeight' : 'leastRowHeight'] = record.word(2) / TWIPS_PER_POINT || undefined;
      break;
    default:
      recordPrint(record, layout.print);
  }
}

function recordPrint(record: RecordCursor, print: SheetPrint): void {
  const { type } = record;
  const side = MARGINS.get(type);
  if (side) print.margins = { ...print.margins, [side]: inchesToPoints(record.body().readDoubleLE(0)) };
  else if (type === RECORD.printHeadings) print.headings = record.word(0) !== 0;
  else if (type === RECORD.printGrid) print.gridLines = record.word(0) !== 0;
  else if (type === RECORD.centerAcross) print.centered = { ...print.centered, across: record.word(0) !== 0 };
  else if (type === RECORD.centerDown) print.centered = { ...print.centered, down: record.word(0) !== 0 };
  else if (type === RECORD.rowBreaks) print.rowBreaks = readBreaks(record, MOST_ROWS);
  else if (type === RECORD.columnBreaks) print.columnBreaks = readBreaks(record, MOST_COLUMNS);
  else if (type === RECORD.sheetFlags && record.word(0) & FITS_PAGES) print.fit = fitToPages(1, 1);
  else if (type === RECORD.pageSetup) {
    const [scale, flags] = [record.word(2), record.word(10)];
    // The record always has a scale, so the natural one is nobody's choice.
    if (print.fit) print.fit = fitToPages(record.word(6), record.word(8));
    else if (scale > 0 && scale !== 100 && !(flags & PAGE.unset)) print.scale = scale / 100;
    print.acrossFirst = (flags & PAGE.acrossFirst) !== 0;
  }
}

function readBreaks(record: RecordCursor, count: number): number[] | undefined {
  const breaks: number[] = [];
  for (let at = 2; record.start + at + 6 <= record.end; at += 6)
    if (record.word(at) < count) breaks.push(record.word(at));
  return breaks.length > 0 ? breaks : undefined;
}

/** `names` are the workbook's, and `place` counts its sheets from 0. */
export function recordPrintNames(names: Buffer[], place: number, print: SheetPrint): void {
  for (const body of names) {
    if (body.length < 16 || !(body[0] & NAME.isBuiltIn) || body.readUInt16LE(8) !== place + 1) continue;
    const start = 15 + body[3] * (body[14] & 1 ? 2 : 1);
    const ranges = readRanges(body.subarray(start, start + body.readUInt16LE(4)));
    if (body[15] === NAME.printArea && ranges.length > 0) print.areas = ranges;
    if (body[15] === NAME.printTitles) setPrintTitles(print, ranges, SHEET_SIZE);
  }
}

/** Gives none for a formula that does more than list ranges. */
function readRanges(formula: Buffer): Range[] {
  const ranges: (Range | undefined)[] = [];
  for (let at = 0; at < formula.length; ) {
    const token = formula[at];
    const length = TOKEN_LENGTHS.get(token);
    if (!length || at + length > formula.length) return [];
    const word = (index: number): number => formula.readUInt16LE(at + 3 + 2 * index);
    if (token === TOKEN.cell || token === TOKEN.area) {
      const [top, bottom, left, right] = (token === TOKEN.cell ? [0, 0, 1, 1] : [0, 1, 2, 3]).map(word);
      ranges.push(boundRange({ top, bottom, left: left & 0xff, right: right & 0xff }));
    }
    at += length;
  }
  return ranges.filter((range) => range !== undefined);
}
