import { child, childrenNamed, type XmlElement } from '../../src/codecs/xml/element.js';
import { attributeXml } from '../../src/codecs/xml/write.js';
import { malformed } from '../../src/contract/errors.js';
import type { HostContext } from '../../src/contract/format.js';
import { getOrCreate } from '../../src/model/maps.js';
import type { OpenDocumentFile } from '../../src/office/opendocument/file.js';
import { readRanges } from '../../src/office/opendocument/references.js';
import type { Properties } from '../../src/office/opendocument/values.js';
import { SavedValues } from '../../src/office/sheets/saved-values.js';
import { type DeclaredTable, Sheet, type SheetCell } from '../../src/office/sheets/sheet.js';
import { Content, type Stretch } from './content.js';
import type { OdsParseOptions } from './options.js';
import { RowWalker } from './rows.js';
import { Styles } from './styles.js';
import { TableReader, type TableSink } from './table-reader.js';

/** A sheet before it is read. */
export interface Listing {
  name: string;
  /** Of its element. */
  attributes: Properties;
  /** Missing for an element without content. */
  stretch: Stretch | undefined;
}

interface Opened {
  file: OpenDocumentFile;
  content: Content;
  body: XmlElement;
  tables: Stretch[];
  namespaces: string;
}

/** A copy of the cells of another file that formulas use, which no tab shows. */
const LINKED_SHEET = /^'[a-z]+:.*'#/s;
/** Each sheet is read with them. Real files declare about forty. */
const LONGEST_NAMESPACES = 2 ** 14;

/** What the sheets of one workbook share. */
export class Book {
  readonly file: OpenDocumentFile;
  readonly content: Content;
  /** `office:spreadsheet`, without what its sheets hold. */
  readonly body: XmlElement;
  readonly listings: Listing[];
  /** By the name of their sheet. */
  readonly declaredTables: Map<string, DeclaredTable[]>;
  /** The codes of headers and footers, which any number of sheets can share. */
  readonly furniture: Map<XmlElement, string> = new Map();
  readonly styles: Styles;
  readonly options: OdsParseOptions;
  readonly context: HostContext;
  readonly values: SavedValues = new SavedValues((name) => this.#readValues(name));
  /** What repetition has added to the sheets so far. It takes no bytes, so one limit holds for all of them. */
  repeated = 0;
  /** Likewise, the runs of empty cells whose looks were kept. */
  blankCount = 0;
  #repeatedInValues = 0;
  readonly #namespaces: string;
  readonly #rowProperties = new Map<string | undefined, Properties>();

  private constructor({ file, content, body, tables, namespaces }: Opened, options: OdsParseOptions) {
    this.file = file;
    this.content = content;
    this.body = body;
    this.options = options;
    this.context = file.context;
    this.styles = new Styles(file.styles, options.locale);
    this.#namespaces = namespaces;
    this.declaredTables = readDeclaredTables(body);
    const sheets = childrenNamed(body, 'table:table').filter(
      ({ attributes }) => !LINKED_SHEET.test(attributes['table:name'] ?? ''),
    );
    this.listings = sheets.map(({ attributes, text }, index) => ({
      name: attributes['table:name'] || `Sheet${index + 1}`,
      attributes,
      stretch: text ? tables[Number(text)] : undefined,
    }));
  }

  static async open(file: OpenDocumentFile, options: OdsParseOptions): Promise<Book> {
    const content = new Content(file, file.context);
    const { bytes, tables } = await content.outline();
    let around: Properties = {};
    function noteNamespaces({ name, attributes }: XmlElement, parent: XmlElement): boolean {
      if (name === 'office:spreadsheet' || name === 'office:body')
        around = { ...parent.attributes, ...attributes, ...around };
      return false;
    }
    const body = await file.readBody(['office:spreadsheet'], noteNamespaces, bytes);
    const declarations = Object.entries(around).filter(([name]) => name.startsWith('xmlns'));
    const namespaces = declarations.map(([name, value]) => attributeXml(name, value)).join('');
    if (namespaces.length > LONGEST_NAMESPACES) throw malformed('it declares too many namespaces');
    return new Book({ file, content, body, tables, namespaces }, options);
  }

  openTable(sink: TableSink): TableReader {
    return new TableReader(sink, this.#namespaces, this.context.limits);
  }

  findRowProperties(style: string | undefined): Properties {
    return getOrCreate(this.#rowProperties, style, () => this.file.styles.properties('table-row', style, 'table-row'));
  }

  #readValues(name: string): SheetCell[] | undefined {
    const stretch = this.listings.find((listing) => listing.name.toLowerCase() === name)?.stretch;
    if (!stretch) return undefined;
    const sheet = new Sheet(name, { limits: this.context.limits, fixedLayout: false, warn: () => undefined });
    const walker = new RowWalker({ sheet }, this, this.#repeatedInValues);
    const reader = this.openTable(walker);
    for (const piece of this.content.readAtOnce(stretch)) reader.read(piece);
    reader.finish();
    this.#repeatedInValues = walker.repeated;
    return sheet.cells;
  }
}

/** A range that was only filtered or sorted has a name that LibreOffice made up, and may have no header. */
function readDeclaredTables(body: XmlElement): Map<string, DeclaredTable[]> {
  const tables = new Map<string, DeclaredTable[]>();
  for (const { attributes } of childrenNamed(child(body, 'table:database-ranges'), 'table:database-range')) {
    const [found] = readRanges(attributes['table:target-range-address']);
    if (!found || (attributes['table:name'] ?? '__').startsWith('__')) continue;
    const { sheet, ...range } = found;
    const headerRows = attributes['table:contains-header'] === 'false' ? 0 : 1;
    getOrCreate(tables, sheet, () => []).push({ ...range, headerRows });
  }
  return tables;
}
