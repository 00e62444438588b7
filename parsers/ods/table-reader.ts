// Takes one sheet's markup piece by piece, and hands on its columns and rows, which are never held as a tree.
import { child, type XmlElement } from '../../src/codecs/xml/element.js';
import { XmlFeed } from '../../src/codecs/xml/feed.js';
import { enforceLimit, type Limits } from '../../src/contract/limits.js';
import { isCell, PART, ROW_END, readPlainRow, readRowElement, type StoredRow } from './stored-rows.js';

export interface TableSink {
  /** Without it, a row that has only values may come without its cells. */
  readonly wantsCells: boolean;
  /** A title is repeated on every printed page. */
  addColumn(column: XmlElement, isTitle: boolean): void;
  addRow(row: StoredRow, isTitle: boolean): void;
}

export const GROUPS: RegExp = /^table:table-(?:rows|header-rows|row-group|columns|header-columns|column-group)$/;

/** A row is seldom longer. One that is goes to the XML reader bit by bit. */
const MOST_CARRIED_BYTES = 2 ** 20;
/** The element that declares the namespaces, and the table. */
const TABLE_DEPTH = 2;

export class TableReader {
  readonly #sink: TableSink;
  readonly #limits: Limits;
  readonly #feed: XmlFeed;
  /** The start of a row, which waits for its end. */
  #carried: Buffer = Buffer.alloc(0);
  /** Bytes since the last row ended, all of which may be in memory. */
  #heldBytes = 0;
  /** What a row holds that is no cell. */
  readonly #strays = new Map<string, XmlElement>();

  /** `namespaces` are the attributes that declare those in force around the table. */
  constructor(sink: TableSink, namespaces: string, limits: Limits) {
    this.#sink = sink;
    this.#limits = limits;
    this.#feed = new XmlFeed(PART, limits, (element, parent) => this.#consume(element, parent));
    this.#feed.push(Buffer.from(`<sheet${namespaces}>`));
  }

  read(piece: Buffer): void {
    this.#heldBytes += piece.length;
    enforceLimit(this.#limits, 'inflatedBytes', this.#heldBytes);
    const bytes = Buffer.concat([this.#carried, piece]);
    const lastEnd = bytes.lastIndexOf(ROW_END);
    const cut = lastEnd >= 0 ? lastEnd + ROW_END.length : 0;
    const end = bytes.length - cut > MOST_CARRIED_BYTES ? bytes.length : cut;
    this.#carried = bytes.subarray(end);
    this.#readRows(bytes.subarray(0, end));
  }

  /** Gives the table without its columns and rows. */
  finish(): XmlElement {
    this.#feed.push(this.#carried);
    this.#feed.push(Buffer.from('</sheet>'));
    const table = child(this.#feed.finish(), 'table:table') as XmlElement;
    return { ...table, children: [...table.children, ...this.#strays.values()] };
  }

  #readRows(bytes: Buffer): void {
    const xml = bytes.toString('latin1');
    for (let at = this.#takePlainRows(xml, 0); at < xml.length; at = this.#takePlainRows(xml, at)) {
      const rowEnd = xml.indexOf(ROW_END, at);
      const end = rowEnd < 0 ? xml.length : rowEnd + ROW_END.length;
      this.#feed.push(bytes.subarray(at, end));
      at = end;
    }
  }

  /** Gives where they end. */
  #takePlainRows(xml: string, start: number): number {
    const groups = this.#feed.openElement && this.#listOpenGroups();
    if (!groups) return start;
    const isTitle = groups.includes('table:table-header-rows');
    let end = start;
    while (true) {
      const found = readPlainRow(xml, end, this.#sink.wantsCells);
      if (!found) return end;
      this.#sink.addRow(found[0], isTitle);
      [end, this.#heldBytes] = [found[1], 0];
    }
  }

  #consume(element: XmlElement, parent: XmlElement): boolean {
    const isRow = element.name === 'table:table-row';
    const groups = isRow || element.name === 'table:table-column' ? this.#listOpenGroups() : undefined;
    if (!groups) return GROUPS.test(element.name) && element.children.length === 0;
    if (isRow) this.#sink.addRow(readRowElement(element), groups.includes('table:table-header-rows'));
    else this.#sink.addColumn(element, groups.includes('table:table-header-columns'));
    for (const inner of element.children) if (!isCell(inner)) this.#strays.set(inner.name, inner);
    // The white space between a million rows would add up.
    (parent.children.at(-1) ?? parent).tail = '';
    [parent.text, this.#heldBytes] = ['', 0];
    return true;
  }

  /** Gives nothing unless the reading stands among the sheet's own rows: a chart in a flat file has a table too. */
  #listOpenGroups(): string[] | undefined {
    const path = this.#feed.listOpenNames();
    const groups = path.slice(TABLE_DEPTH);
    return path.length >= TABLE_DEPTH && groups.every((name) => GROUPS.test(name)) ? groups : undefined;
  }
}
