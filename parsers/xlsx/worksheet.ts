import { child, childAt, numberAttribute, type XmlElement } from '../../src/codecs/xml/element.js';
import { outlineXml } from '../../src/codecs/xml/read.js';
import { parseRange } from '../../src/office/sheets/addresses.js';
import { Sheet, type SheetCell } from '../../src/office/sheets/sheet.js';
import type { Survey } from '../../src/office/sheets/workbook.js';
import { type Book, isOn, relatedParts } from './book.js';
import { CellReader } from './cells.js';
import { readComments } from './comments.js';
import { readDrawings } from './drawings.js';
import { reportUnappliedLooks, reportUnknown } from './known.js';
import { readLegacyDrawings } from './legacy-drawings.js';
import { cutForReading } from './list-reader.js';
import { readPageSetup } from './page-setup.js';
import { StreamedRows } from './streamed-rows.js';

interface Listing {
  part: string | undefined;
  name: string;
  /** Among the workbook's sheets, from 0. */
  place: number;
}

/** Rows are taken as they are met, so no tree of them is ever held. The sheet's declared size is not needed. */
export async function readWorksheet({ part, name, place }: Listing, book: Book, survey: Survey): Promise<Sheet> {
  const sheet = new Sheet(name, book.context);
  const stream = part && book.longParts.stream(part);
  const rows = stream ? new StreamedRows(part, stream, sheet, book) : undefined;
  const root = part && (await (rows ? rows.readFrame() : readWhole(part, sheet, book)));
  if (!root) {
    sheet.warn('SHEET_MISSING', `The sheet "${name}" is listed, but is missing from the file.`);
    return sheet;
  }
  readLayout(root, sheet);
  readLinks(root, part, sheet, book);
  readComments(part, sheet, book);
  if (rows) await survey(sheet, rows);
  readPageSetup(root, sheet, book);
  reportUnknown(root, sheet, book);
  reportUnappliedLooks(root, part, sheet, book);
  const tables = readTables(part, sheet, book);
  if (sheet.layout) (await import('./printing.js')).readPrinting(root, tables, place, sheet, book);
  await readDrawings(root, part, sheet, book);
  readLegacyDrawings(root, part, sheet, book);
  return sheet;
}

async function readWhole(part: string, sheet: Sheet, book: Book): Promise<XmlElement | undefined> {
  const bytes = book.office.bytes(part);
  if (!bytes?.length) return undefined;
  return new CellReader(sheet, book).openList(part).readAll(cutForReading(bytes), book.context);
}

/** Just a sheet's cells, without any warning. */
export function readValues(part: string | undefined, book: Book): SheetCell[] | undefined {
  const bytes = book.office.bytes(part);
  if (!part || !bytes?.length) return undefined;
  const sheet = new Sheet(part, { limits: book.context.limits, fixedLayout: false, warn: () => undefined });
  const reader = new CellReader(sheet, book).openList(part);
  for (const piece of cutForReading(bytes)) reader.read(piece);
  reader.finish();
  return sheet.cells;
}

function readLayout(root: XmlElement, sheet: Sheet): void {
  for (const columns of child(root, 'x:cols')?.children ?? []) {
    if (!isOn(columns, 'hidden')) continue;
    const first = numberAttribute(columns, 'min') ?? 1;
    sheet.hideColumns(first - 1, (numberAttribute(columns, 'max') ?? first) - 1);
  }
  for (const merge of child(root, 'x:mergeCells')?.children ?? []) {
    const range = parseRange(merge.attributes.ref);
    if (range) sheet.merges.push(range);
  }
  sheet.rightToLeft = isOn(childAt(root, 'x:sheetViews', 'x:sheetView'), 'rightToLeft');
}

function readLinks(root: XmlElement, part: string, sheet: Sheet, { office }: Book): void {
  for (const { attributes } of child(root, 'x:hyperlinks')?.children ?? []) {
    const range = parseRange(attributes.ref);
    const url = office.relationships(part).get(attributes['r:id'] ?? '')?.target;
    if (range) sheet.links.push({ ...range, url, location: attributes.location, tooltip: attributes.tooltip });
  }
}

function readTables(part: string, sheet: Sheet, { office, context }: Book): XmlElement[] {
  return relatedParts(office, part, 'table').flatMap((name) => {
    const bytes = office.bytes(name);
    const table = bytes?.length ? outlineXml(bytes, name, context.limits, ['x:tableColumns']).root : undefined;
    const range = parseRange(table?.attributes.ref);
    if (range) sheet.tables.push({ ...range, headerRows: table?.attributes.headerRowCount === '0' ? 0 : 1 });
    return table ?? [];
  });
}
