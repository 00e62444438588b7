import { child, childrenNamed, type XmlElement } from '../../src/codecs/xml/element.js';
import { malformed } from '../../src/contract/errors.js';
import type { ParseContext, Source } from '../../src/contract/format.js';
import type { Document } from '../../src/model/document.js';
import { makeDocument } from '../../src/model/nodes.js';
import { Graphics } from '../../src/office/drawing/graphics.js';
import { OfficePackage } from '../../src/office/package/read.js';
import { readProperties } from '../../src/office/package/read-properties.js';
import { readSheets, type Tab } from '../../src/office/sheets/workbook.js';
import { type Book, isOn } from './book.js';
import type { XlsxParseOptions } from './options.js';
import { readSharedStrings, unescapeText } from './strings.js';
import { Styles } from './styles.js';
import { readWorksheet } from './worksheet.js';

export function parseXlsx(source: Source, options: XlsxParseOptions, context: ParseContext): Promise<Document> {
  const office = new OfficePackage(source.bytes, context.limits);
  const part = office.mainPart('xl/workbook.xml');
  const root = office.xml(part);
  const entries = childrenNamed(child(root, 'x:sheets'), 'x:sheet');
  if (entries.length === 0) throw malformed('its workbook lists no sheets');
  const numbers = { date1904: isOn(child(root, 'x:workbookPr'), 'date1904'), locale: options.locale };
  const styles = new Styles(office, part, numbers, context);
  const strings = readSharedStrings(office, part, styles, context.limits);
  const graphics = new Graphics(office, context);
  const document = { ...makeDocument([]), metadata: readProperties(office), assets: graphics.assets };
  const book: Book = { office, part, styles, strings, numbers, graphics, options, context };
  const tabs = entries.map((entry) => readTab(entry, book));
  return readSheets(document, { tabs, defaultFormat: styles.format(0) }, options, context);
}

function readTab({ attributes }: XmlElement, book: Book): Tab {
  const name = unescapeText(attributes.name ?? '');
  const part = book.office.relationships(book.part).get(attributes['r:id'] ?? '')?.target;
  const hidden = attributes.state === 'hidden' || attributes.state === 'veryHidden';
  return { name, hidden, read: () => readWorksheet(part, name, book) };
}
