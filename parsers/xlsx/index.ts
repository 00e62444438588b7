import { child, childrenNamed, type XmlElement } from '../../src/codecs/xml/element.js';
import { malformed } from '../../src/contract/errors.js';
import type { HostContext, Source } from '../../src/contract/format.js';
import { RangedSource } from '../../src/contract/streaming.js';
import type { Document } from '../../src/model/document.js';
import { makeDocument } from '../../src/model/nodes.js';
import { Graphics } from '../../src/office/drawing/graphics.js';
import { DrawingTheme } from '../../src/office/drawing/theme.js';
import { OfficePackage } from '../../src/office/package/read.js';
import { readProperties } from '../../src/office/package/read-properties.js';
import { SavedValues } from '../../src/office/sheets/saved-values.js';
import { readSheets, type Tab } from '../../src/office/sheets/workbook.js';
import { type Book, childrenCalled, isOn } from './book.js';
import { LongParts } from './long-parts.js';
import type { XlsxParseOptions } from './options.js';
import { readSharedStrings, unescapeText } from './strings.js';
import { Styles } from './styles.js';
import { readValues, readWorksheet } from './worksheet.js';

export async function parseXlsx(source: Source, options: XlsxParseOptions, context: HostContext): Promise<Document> {
  const office = new OfficePackage(source instanceof RangedSource ? source : source.bytes, context);
  const part = office.mainPart('xl/workbook.xml');
  const root = office.xml(part);
  const entries = childrenNamed(child(root, 'x:sheets'), 'x:sheet');
  if (entries.length === 0) throw malformed('its workbook lists no sheets');
  const numbers = { date1904: isOn(child(root, 'x:workbookPr'), 'date1904'), locale: options.locale };
  const themeRoot = office.xml(office.related(part, 'theme'));
  const styles = new Styles(office.related(part, 'styles') ?? '', office, themeRoot, numbers, context);
  const longParts = new LongParts(office, context);
  const strings = await readSharedStrings({ office, part, styles, longParts, context });
  const graphics = new Graphics(office, context);
  const document = { ...makeDocument([]), metadata: readProperties(office), assets: graphics.assets };
  const parts = new Map(entries.map((entry) => [readName(entry).toLowerCase(), findPart(entry, office, part)]));
  const book: Book = {
    office,
    part,
    styles,
    strings,
    longParts,
    numbers,
    graphics,
    options,
    context,
    theme: new DrawingTheme(themeRoot),
    names: child(root, 'x:definedNames')?.children ?? [],
    values: new SavedValues((name) => readValues(parts.get(name), book)),
    saved: document.metadata.modified,
  };
  const workbook = {
    tabs: entries.map((entry, place) => readTab(entry, place, book)),
    defaultFormat: styles.format(0),
    font: styles.normalFont,
    wholePoints: context.fixedLayout && !isFromWindows(office),
  };
  return readSheets(document, workbook, options, context);
}

function isFromWindows(office: OfficePackage): boolean {
  return childrenCalled(office.xml('docProps/app.xml'), 'Application')[0]?.text === 'Microsoft Excel';
}

function readName({ attributes }: XmlElement): string {
  return unescapeText(attributes.name ?? '');
}

function findPart({ attributes }: XmlElement, office: OfficePackage, workbook: string): string | undefined {
  return office.relationships(workbook).get(attributes['r:id'] ?? '')?.target;
}

function readTab(entry: XmlElement, place: number, book: Book): Tab {
  const { attributes } = entry;
  const [name, part] = [readName(entry), findPart(entry, book.office, book.part)];
  const hidden = attributes.state === 'hidden' || attributes.state === 'veryHidden';
  return { name, hidden, read: (survey) => readWorksheet({ part, name, place }, book, survey) };
}
