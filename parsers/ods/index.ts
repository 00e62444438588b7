import { malformed } from '../../src/contract/errors.js';
import type { HostContext, Source } from '../../src/contract/format.js';
import type { Document } from '../../src/model/document.js';
import { makeDocument } from '../../src/model/nodes.js';
import { OpenDocumentFile } from '../../src/office/opendocument/file.js';
import { readMetadata } from '../../src/office/opendocument/metadata.js';
import { readSheets, type Tab } from '../../src/office/sheets/workbook.js';
import { Book } from './book.js';
import { reportUnknownInBook } from './known.js';
import type { OdsParseOptions } from './options.js';
import { SheetReader } from './sheet.js';

export async function parseOds(source: Source, options: OdsParseOptions, context: HostContext): Promise<Document> {
  const file = OpenDocumentFile.open(source, context);
  const book = await Book.open(file, options);
  if (book.listings.length === 0) throw malformed('it has no sheets');
  reportUnknownInBook(book);
  const document = { ...makeDocument([]), metadata: readMetadata(file, 'table-cell'), assets: file.assets };
  const reader = new SheetReader(book, document.metadata.modified);
  const tabs = book.listings.map((listing): Tab => {
    const properties = file.styles.properties('table', listing.attributes['table:style-name'], 'table');
    const hidden = properties['table:display'] === 'false';
    return { name: listing.name, hidden, read: (survey) => reader.read(listing, survey) };
  });
  const { normalFont: font } = book.styles;
  const workbook = { tabs, defaultFormat: book.styles.find(undefined).format, font, inPoints: true };
  return readSheets(document, workbook, options, context);
}
