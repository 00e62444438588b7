import { malformed } from '../../src/contract/errors.js';
import { TWIPS_PER_POINT } from '../../src/model/units.js';
import { PAGE, RECORD } from '../../src/office/binary/biff.js';
import { inchesToPoints } from '../../src/office/sheets/print-setup.js';
import { Sheet } from '../../src/office/sheets/sheet.js';
import { CellReader } from './cells.js';
import type { Globals } from './globals.js';
import { reportUnknown } from './known.js';
import { recordLayout, recordPrintNames } from './layout.js';
import { decodeText, rangeAt, readLink } from './links.js';
import { ObjectReader } from './objects.js';
import { RecordCursor, StringReader } from './records.js';

const CHART_SHEET = 0x20;
const ROW_IS_HIDDEN = 0x20;
const RIGHT_TO_LEFT = 0x40;

export function readWorksheet(records: Buffer, name: string, place: number, globals: Globals): Sheet {
  const record = new RecordCursor(records, 0);
  if (!record.next() || record.type !== RECORD.start) throw malformed(`its sheet "${name}" is missing`);
  const sheet = new Sheet(name, globals.context);
  const cells = new CellReader(sheet, globals);
  const objects = new ObjectReader(sheet, globals);
  if (record.word(2) === CHART_SHEET) {
    objects.skipChart(record);
    return sheet;
  }
  while (record.next() && (record.type as number) !== RECORD.end) {
    if (cells.read(record)) continue;
    reportUnknown(record.type, sheet, globals.context);
    if (sheet.layout) recordLayout(record, sheet.layout, globals.styles);
    if (record.type === RECORD.start) objects.skipChart(record);
    else if (!readLayout(record, sheet, objects)) objects.read(record);
  }
  if (sheet.layout) recordPrintNames(globals.names, place, sheet.layout.print);
  return sheet;
}

/** Says whether the record was one of those that arrange a sheet. */
function readLayout(record: RecordCursor, sheet: Sheet, objects: ObjectReader): boolean {
  switch (record.type) {
    case RECORD.row:
      if (record.word(12) & ROW_IS_HIDDEN) sheet.hiddenRows.add(record.word(0));
      if (sheet.layout) objects.rowHeights.set(record.word(0), (record.word(6) & 0x7fff) / TWIPS_PER_POINT);
      return true;
    case RECORD.columnInfo:
      if (record.word(8) & 1) sheet.hideColumns(record.word(0), record.word(2));
      objects.columnWidths.fill(record.word(4), record.word(0), record.word(2) + 1);
      return true;
    case RECORD.merges:
      for (let at = record.start + 2; at + 8 <= record.end; at += 8) sheet.merges.push(rangeAt(record.data, at));
      return true;
    case RECORD.link:
      sheet.links.push(readLink(record.body()));
      return true;
    case RECORD.linkTooltip:
      if (sheet.links.length > 0) sheet.links[sheet.links.length - 1].tooltip = decodeText(record.body().subarray(10));
      return true;
    case RECORD.window:
      sheet.rightToLeft = (record.word(0) & RIGHT_TO_LEFT) !== 0;
      return true;
    case RECORD.header:
    case RECORD.footer:
      sheet.print[record.type === RECORD.header ? 'header' : 'footer'] = new StringReader([record.body()]).text(2);
      return true;
    case RECORD.pageSetup:
      readPageSetup(record, sheet);
      return true;
    default:
      return false;
  }
}

function readPageSetup(record: RecordCursor, { print }: Sheet): void {
  const flags = record.word(10);
  if (flags & PAGE.hasFirstNumber) print.firstNumber = record.word(4);
  const body = record.body();
  if (body.length >= 32)
    [print.headerDistance, print.footerDistance] = [16, 24].map((at) => inchesToPoints(body.readDoubleLE(at)));
  if (flags & PAGE.unset) return;
  print.paper = record.word(0);
  print.landscape = (flags & (PAGE.portrait | PAGE.noOrientation)) === 0;
}
