import { XML_DECLARATION } from '../../src/codecs/xml/write.js';
import type { RenderContext } from '../../src/contract/format.js';
import { inOnePiece, type StreamRenderer } from '../../src/contract/streaming.js';
import type { Capacity } from '../../src/layout/workbook/book.js';
import { holdSheets, openBook } from '../../src/layout/workbook/index.js';
import type { Document } from '../../src/model/document.js';
import { MOST_COLUMNS, MOST_ROWS } from '../../src/model/sheet.js';
import { element, rootStartTag, rootXml } from '../../src/office/opendocument/write/markup.js';
import { OpenDocumentWriter } from '../../src/office/opendocument/write/package.js';
import { CellWriter } from './cells.js';
import type { OdsRenderOptions } from './options.js';
import { MasterPages } from './pages.js';
import { settingsXml } from './settings.js';
import { Styles } from './styles.js';
import { writeTable } from './table.js';

/** The standard sets no bounds. These are the rows and columns that LibreOffice and Excel read. */
const CAPACITY: Capacity = {
  rows: MOST_ROWS,
  columns: MOST_COLUMNS,
  characters: Infinity,
  links: 'inText',
  earlyDates: true,
};

export const streamOds: StreamRenderer<OdsRenderOptions> = inOnePiece(renderOds);

export async function renderOds(
  document: Document,
  options: OdsRenderOptions,
  context: RenderContext,
): Promise<Uint8Array> {
  const book = await openBook(document, options, CAPACITY, context);
  const sheets = await holdSheets(book);
  const [office, styles, pages] = [new OpenDocumentWriter('spreadsheet'), new Styles(book), new MasterPages()];
  const writers = { cells: new CellWriter(styles, office, book), styles: styles.automatic, context };
  const tables: Buffer[][] = [];
  for (const held of sheets) tables.push(await writeTable(held, pages.findName(held.sheet.print), writers));

  const named = element('office:styles', {}, styles.namedXml());
  const fonts = styles.properties.fontFacesXml();
  office.file({ name: 'content.xml', content: joinContent(fonts + styles.automatic.xml(), tables.flat()) }, 'text/xml');
  office.part('styles.xml', rootXml('office:document-styles', fonts + named + pages.xml()));
  office.part('settings.xml', settingsXml(sheets.map(({ sheet }) => sheet)));
  return office.finish(document.metadata);
}

function joinContent(declarations: string, tables: Buffer[]): Buffer {
  const start = `${XML_DECLARATION}${rootStartTag('office:document-content')}${declarations}<office:body><office:spreadsheet>`;
  const end = '</office:spreadsheet></office:body></office:document-content>';
  return Buffer.concat([Buffer.from(start), ...tables, Buffer.from(end)]);
}
