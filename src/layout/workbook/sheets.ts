// Fills sheets with lines and tables, one under the other.
import { isLong } from '../../contract/streaming.js';
import type { Table } from '../../model/document.js';
import { findTableDirection } from '../../office/text/table-direction.js';
import type { Book, OpenSheet } from './book.js';
import { EXCEL_CELL_CHARACTERS, tooLarge } from './book.js';
import { type Content, contentOfLine, type Piece } from './content.js';
import type { Entry, Line } from './lines.js';
import { FONT_SIZE } from './looks.js';
import type { SheetNames } from './names.js';
import { measureWidth, sizeText, TEXT_COLUMN } from './sizes.js';
import { listSourceWidths, type SourceSheet } from './source-sheet.js';
import { countRows, splitIntoParts } from './table-parts.js';
import { TableWriter } from './tables.js';
import { Worksheet } from './worksheet.js';

/** More frozen rows would leave a small window little room. */
const MOST_FROZEN_ROWS = 8;
/** A row is 27 lines tall at most, so longer text goes on in the next. */
const LONGEST_LINE = 2400;
/** One with mixed looks stays whole as long as a cell of Excel's holds it. */
const LONGEST_RICH_LINE = EXCEL_CELL_CHARACTERS;

/** One planned sheet, which goes on in a further one when it is full. */
export class SheetFiller {
  readonly #open: OpenSheet;
  readonly #names: SheetNames;
  readonly #book: Book;
  readonly #name: string;
  readonly #source: SourceSheet;
  #sheet: Worksheet;
  #tableCount = 0;
  #previous: Entry | undefined;
  #due: string[] = [];

  constructor(name: string, names: SheetNames, book: Book, open: OpenSheet, source: SourceSheet = {}) {
    this.#source = source;
    this.#open = open;
    this.#names = names;
    this.#book = book;
    this.#name = name;
    this.#sheet = this.#startSheet(name);
  }

  /** Gives the bytes of the sheets that it packs. */
  async *add(entries: Entry[]): AsyncGenerator<Uint8Array> {
    this.#tableCount = entries.filter((entry) => entry.type === 'table').length;
    for (const entry of entries) {
      if (entry.type === 'bookmark') {
        this.#due.push(entry.id);
        continue;
      }
      const standsApart = entry.type === 'line' && entry.heading !== undefined;
      if (this.#previous?.type === 'table' || (this.#previous && standsApart)) this.#sheet.endRow();
      this.#previous = entry;
      if (entry.type === 'line') this.#addLine(entry);
      else yield* this.#addTable(entry, entry === entries.at(-1));
    }
    this.#makeRoom(0);
  }

  #startSheet(name: string): Worksheet {
    return new Worksheet(name, this.#source, this.#book, this.#open);
  }

  #makeRoom(rows: number): void {
    const { capacity, context } = this.#book;
    if (rows > 0 && this.#sheet.row + rows > capacity.rows) {
      if (capacity.roomier) throw tooLarge(this.#name, 'rows', capacity);
      context.notice('SHEET_SPLIT', `A sheet holds ${capacity.rows} rows, so the rest is on a further one.`);
      this.#sheet = this.#startSheet(this.#names.claim(this.#name, this.#name));
    }
    for (const id of this.#due) this.#sheet.mark(id);
    this.#due = [];
  }

  async *#addTable(table: Table, isLast: boolean): AsyncGenerator<Uint8Array> {
    const { document, capacity } = this.#book;
    const sourceWidths = listSourceWidths(table, this.#source.sheet);
    for (const part of capacity.roomier ? [table] : splitIntoParts(table, capacity.rows, MOST_FROZEN_ROWS)) {
      this.#makeRoom(countRows(part));
      const sheet = this.#sheet;
      const frozen = part.headerRows ? sheet.row + part.headerRows : 0;
      if (this.#tableCount === 1 && frozen <= MOST_FROZEN_ROWS) sheet.frozenRows = frozen;
      sheet.rightToLeft ||= findTableDirection(table, document) === 'rtl';
      const rowCount = sheet.row + countRows(part);
      const writer = new TableWriter(part, sheet, sourceWidths, this.#book);
      await writer.writeHeldRows();
      // A sheet states its widths before its rows, so nothing that could change them may be left to come.
      const isSettled = isLong(part) && isLast && sourceWidths.length === 0;
      if (isSettled && sheet.writer.pack) yield* sheet.writer.pack(rowCount, writer.writeLaterRows());
      else for await (const _ of writer.writeLaterRows()) await this.#book.context.checkpoint();
    }
  }

  /** Beside tables, a line runs on over the empty cells to its right, and so widens no column. */
  #addLine(line: Line): void {
    const id = line.heading && this.#book.headingIds.get(line.heading);
    if (id) this.#due.push(id);
    const { role, depth } = line;
    const cell = line.background ? { background: line.background } : undefined;
    for (const content of splitIntoRows(contentOfLine(line, this.#book))) {
      this.#makeRoom(1);
      const sheet = this.#sheet;
      const { text, style } = content;
      const sized = sizeText(text, style);
      const wraps = measureWidth(sized, this.#book.fonts) > TEXT_COLUMN || text.includes('\n');
      sheet.addText(0, content, { text: style, cell, role, indent: depth, wraps: wraps || this.#tableCount === 0 });
      if (this.#tableCount === 0) sheet.widths.fit(0, TEXT_COLUMN);
      if (wraps || sized.size > FONT_SIZE) sheet.wrap(0, this.#tableCount === 0 ? 1 : undefined, sized);
      sheet.addExtras(0, content, sized);
      sheet.endRow();
    }
  }
}

/** Cuts after a space where there is one, and never inside a character. */
function splitIntoRows(content: Content): Content[] {
  const { text, style } = content;
  if (text.length <= (content.pieces ? LONGEST_RICH_LINE : LONGEST_LINE)) return [content];
  const texts = text.match(new RegExp(`[^]{1,${LONGEST_LINE}}(?:\\s|$)|[^]{1,${LONGEST_LINE}}`, 'gu')) ?? [];
  // Pieces are kept where they hold the links.
  const shares = content.pieces?.some(({ link }) => link) ? sharePieces(content.pieces, texts) : [];
  return texts.map((part, index) => ({ ...(index === 0 ? content : { style }), text: part, pieces: shares[index] }));
}

/** `texts` are the same text, cut elsewhere. */
function sharePieces(pieces: Piece[], texts: string[]): Piece[][] {
  let [index, at] = [0, 0];
  return texts.map(({ length }) => {
    const share: Piece[] = [];
    for (let left = length; left > 0; ) {
      const text = pieces[index].text.slice(at, at + left);
      share.push({ ...pieces[index], text });
      left -= text.length;
      at += text.length;
      if (at === pieces[index].text.length) [index, at] = [index + 1, 0];
    }
    return share;
  });
}
