import { declareNamespaces, lookUpNamespace } from '../../src/codecs/xml/namespaces.js';
import { escapeXml } from '../../src/codecs/xml/write.js';
import { ZipStream } from '../../src/codecs/zip/write-stream.js';
import type { RenderContext, Rendered } from '../../src/contract/format.js';
import type { Streamed } from '../../src/contract/streaming.js';
import type { Book } from '../../src/layout/workbook/book.js';
import {
  type Capacity,
  EXCEL_CELL_CHARACTERS,
  EXCEL_SHEET_LINKS,
  type RowWriter,
} from '../../src/layout/workbook/book.js';
import { fillSheets, openBook } from '../../src/layout/workbook/index.js';
import { placeOn } from '../../src/layout/workbook/names.js';
import type { Worksheet } from '../../src/layout/workbook/worksheet.js';
import type { Document } from '../../src/model/document.js';
import { MOST_COLUMNS, MOST_ROWS } from '../../src/model/sheet.js';
import { PackageWriter } from '../../src/office/package/write.js';
import type { XlsxRenderOptions } from './options.js';
import { escapeText, SharedStrings } from './strings.js';
import { Styles } from './styles.js';
import { SheetPart } from './worksheet.js';

const CAPACITY: Capacity = {
  rows: MOST_ROWS,
  columns: MOST_COLUMNS,
  characters: EXCEL_CELL_CHARACTERS,
  links: EXCEL_SHEET_LINKS,
};

export async function renderXlsx(
  document: Document,
  options: XlsxRenderOptions,
  context: RenderContext,
): Promise<Rendered> {
  const office = openPackage();
  // Without a zip it packs nothing, and so runs to its end.
  await writeParts(await openBook(document, options, CAPACITY, context), office).next();
  return office.finish(document.metadata);
}

/** A sheet that ends in a long table is packed while it is filled. The other parts follow. */
export function streamXlsx(document: Document, options: XlsxRenderOptions, context: RenderContext): Streamed {
  async function* write(): AsyncGenerator<Uint8Array> {
    const [office, zip] = [openPackage(), new ZipStream()];
    yield* writeParts(await openBook(document, options, CAPACITY, context), office, zip);
    for (const { name, content } of office.finishMembers(document.metadata)) {
      if (!zip.has(name)) yield* zip.add(name, [content]);
    }
    yield zip.finish();
  }
  return { content: write(), files: [] };
}

function openPackage(): PackageWriter {
  return new PackageWriter('xl/workbook.xml', 'spreadsheetml.sheet.main');
}

/** Gives the bytes of the sheets that it packs into `zip` on the way. */
async function* writeParts(book: Book, office: PackageWriter, zip?: ZipStream): AsyncGenerator<Uint8Array> {
  const { theme, context } = book;
  const [styles, strings] = [new Styles(theme, context), new SharedStrings(theme)];
  const sheets: SheetPart[] = [];
  function openSheet(worksheet: Worksheet): RowWriter {
    const sheet = new SheetPart(worksheet, sheets.length + 1, { office, styles, strings });
    sheets.push(sheet);
    return {
      addRow: (cells, row) => sheet.addRow(cells, row),
      pack: zip && ((rowCount, steps) => zip.add(sheet.part.name, sheet.stream(rowCount, steps))),
    };
  }
  yield* fillSheets(book, openSheet);
  for (const sheet of sheets) {
    await context.checkpoint();
    if (!zip?.has(sheet.part.name)) await sheet.finish();
  }
  office.main.xml = workbookXml(sheets, office);
  office.main.relate('styles', office.part('xl/styles.xml', 'spreadsheetml.styles', styles.xml()));
  office.main.relate(
    'sharedStrings',
    office.part('xl/sharedStrings.xml', 'spreadsheetml.sharedStrings', strings.xml()),
  );
}

function workbookXml(sheets: SheetPart[], office: PackageWriter): string {
  const tabs = sheets.map(({ sheet: { name }, part }, index) => {
    return `<sheet name="${escapeText(name)}" sheetId="${index + 1}" r:id="${office.main.relate('worksheet', part)}"/>`;
  });
  const titles = sheets.map(({ sheet: { name, frozenRows } }, index) => {
    const rows = escapeXml(placeOn(name, `$1:$${frozenRows}`));
    return frozenRows > 0 ? `<definedName name="_xlnm.Print_Titles" localSheetId="${index}">${rows}</definedName>` : '';
  });
  return (
    `<workbook xmlns="${lookUpNamespace('x')}"${declareNamespaces('r')}><bookViews><workbookView/></bookViews>` +
    `<sheets>${tabs.join('')}</sheets>` +
    (titles.some(Boolean) ? `<definedNames>${titles.join('')}</definedNames>` : '') +
    '</workbook>'
  );
}
