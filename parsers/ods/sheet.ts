// Reads one sheet: at once, or for a long one first its frame and then its rows as often as they are wanted.
import { child, type XmlElement } from '../../src/codecs/xml/element.js';
import type { Place } from '../../src/office/sheets/formula.js';
import { Sheet } from '../../src/office/sheets/sheet.js';
import type { RowBatch, RowSupply } from '../../src/office/sheets/sheet-parts.js';
import type { Survey } from '../../src/office/sheets/workbook.js';
import type { Book, Listing } from './book.js';
import type { Stretch } from './content.js';
import { reportUnknown } from './known.js';
import { readPageStyle } from './page-style.js';
import { RowWalker } from './rows.js';
import { isAnchorable, SheetFrame } from './sheet-frame.js';
import { BYTES_PER_CELL } from './stored-rows.js';

/** Real cells take a few packed bytes each. Thousands in one byte are a bomb, and earn it no more room. */
const MOST_CELLS_PER_PACKED = 8;

export class SheetReader {
  readonly #book: Book;
  /** When the workbook was last saved. */
  readonly #saved: string | undefined;
  #heldBytes = 0;

  constructor(book: Book, saved: string | undefined) {
    this.#book = book;
    this.#saved = saved;
  }

  async read({ name, attributes, stretch }: Listing, survey: Survey): Promise<Sheet> {
    const book = this.#book;
    const sheet = new Sheet(name, book.context);
    const style = attributes['table:style-name'];
    sheet.rightToLeft =
      book.file.styles.properties('table', style, 'table')['style:writing-mode']?.startsWith('rl') === true;
    readPageStyle(style, sheet, book);
    if (!stretch) return sheet;
    const frame = new SheetFrame(sheet, book);
    const { table, lastFormatted } = await this.#readRows(stretch, sheet, frame, survey);
    reportUnknown(table.children, book.context, name);
    for (const declared of book.declaredTables.get(name) ?? []) sheet.tables.push({ ...declared });
    if (sheet.layout) {
      (await import('./printing.js')).readPrinting({ table, lastFormatted, saved: this.#saved }, sheet, book);
    }
    if (frame.anchored.length > 0 || child(table, 'table:shapes')) {
      await (await import('./drawings.js')).readDrawings(table, frame, sheet, book);
    }
    return sheet;
  }

  async #readRows(
    stretch: Stretch,
    sheet: Sheet,
    frame: SheetFrame,
    survey: Survey,
  ): Promise<{ table: XmlElement; lastFormatted: Place }> {
    const book = this.#book;
    const { repeated } = book;
    const streams = this.#streams(stretch);
    const walker = new RowWalker(
      streams ? { frame } : { frame, sheet, onStray: hearStrays(sheet, book) },
      book,
      repeated,
    );
    const reader = book.openTable(walker);
    for await (const piece of book.content.read(stretch)) reader.read(piece);
    const table = reader.finish();
    walker.blanks.finish();
    conclude(walker, sheet, book);
    const rows = streams ? new StreamedRows(stretch, sheet, book, repeated) : undefined;
    if (rows) await survey(sheet, rows);
    frame.hasContent = (rows ?? walker).hasContent;
    return { table, lastFormatted: walker.blanks.lastFormatted };
  }

  #streams({ start, end }: Stretch): boolean {
    const { streaming, looks, fixedLayout } = this.#book.context;
    // Conditional formats and a print's measures need all cells at once.
    if (!streaming || looks || fixedLayout) return false;
    if (this.#heldBytes + end - start > streaming.heldCells * BYTES_PER_CELL) return true;
    this.#heldBytes += end - start;
    return false;
  }
}

/** The rows of a sheet that is not held, which are unpacked anew for each reading. */
class StreamedRows implements RowSupply {
  readonly size: number;
  hasContent = false;
  readonly #stretch: Stretch;
  readonly #owner: Sheet;
  readonly #book: Book;
  readonly #repeated: number;
  /** For each piece that has been read, the row that came next at its end. */
  readonly #nextRows: number[] = [];

  /** `owner` hears the warnings, and `repeated` is what the sheets before it have spent. */
  constructor(stretch: Stretch, owner: Sheet, book: Book, repeated: number) {
    this.size = (stretch.end - stretch.start) * Math.min(1, book.content.density * MOST_CELLS_PER_PACKED);
    this.#stretch = stretch;
    this.#owner = owner;
    this.#book = book;
    this.#repeated = repeated;
  }

  async *read(firstRow: number): AsyncGenerator<RowBatch> {
    const [owner, book, nextRows] = [this.#owner, this.#book, this.#nextRows];
    let count = 0;
    const isNew = (): boolean => count === nextRows.length;
    function warn(code: string, message: string): void {
      if (isNew()) owner.warn(code, message);
    }
    const sheet = new Sheet(owner.name, { limits: book.context.limits, fixedLayout: false, warn });
    const hear = hearStrays(owner, book);
    const walker = new RowWalker({ sheet, onStray: (element) => isNew() && hear(element) }, book, this.#repeated);
    const reader = book.openTable(walker);
    function takeBatch(): RowBatch {
      if (isNew()) conclude(walker, owner, book);
      nextRows[count++] = walker.row;
      owner.textSize = Math.max(owner.textSize, sheet.textSize);
      return { ...sheet.takeRows(), lastRow: walker.row - 1, isOrdered: true };
    }
    for await (const piece of book.content.read(this.#stretch)) {
      walker.wantsCells = isNew() || nextRows[count] > firstRow;
      reader.read(piece);
      yield takeBatch();
    }
    walker.wantsCells = true;
    reader.finish();
    this.hasContent ||= walker.hasContent;
    yield takeBatch();
  }
}

function conclude(walker: RowWalker, sheet: Sheet, book: Book): void {
  book.repeated = Math.max(book.repeated, walker.repeated);
  if (walker.overflows) sheet.warn('CELLS_SKIPPED', 'Cells beyond the last row or column of a sheet were left out.');
  walker.overflows = false;
}

/** The frame takes comments and drawings. */
function hearStrays({ name }: Sheet, { context }: Book): (element: XmlElement) => void {
  return (element) => reportUnknown(isAnchorable(element) ? [] : [element], context, name);
}
