import { linkAddress } from '../../contract/addresses.js';
import type { Link } from '../../model/document.js';
import type { SheetRange } from '../../model/sheet.js';
import type { Book, OpenSheet, RowWriter } from './book.js';
import type { Content, Piece } from './content.js';
import { type Comment, fitComment, joinComments, type PlacedPicture } from './floating.js';
import type { CellLook } from './looks.js';
import { RowHeights, type TallCell } from './row-heights.js';
import {
  ColumnWidths,
  loadMeasurer,
  POINTS_PER_DIGIT,
  POINTS_PER_PRINTED_DIGIT,
  type SizedText,
  WIDEST_TABLE_COLUMN,
} from './sizes.js';
import { fitLoneColumn, type PrintPlan, planPrint, type SourceSheet } from './source-sheet.js';

/** One without text or a value has only its looks. */
export interface Cell {
  column: number;
  look: CellLook;
  /** As it shows. */
  text: string;
  /** The text, where its looks or links change along it. */
  pieces?: Piece[];
  /** A date is in ISO 8601. */
  value?: number | boolean | { date: string; serial: number | undefined };
}

export interface Place {
  sheet: string;
  row: number;
  column: number;
}

/** An address, or a cell of the workbook. */
export type LinkTarget = string | Place;

export interface CellLink {
  row: number;
  column: number;
  target: LinkTarget;
  tooltip?: string;
}

const LONGEST_TOOLTIP = 255;
/** What fits across an upright page without shrinking much. */
const WIDEST_PORTRAIT = 110;
/** How text starts that a spreadsheet would take for a formula or a number, once someone edits it. */
const LOOKS_ACTIVE = /^[=+\-@\d]/;

/** Takes cells from left to right and rows from the top down. It hands each row on, and keeps all else. */
export class Worksheet {
  readonly name: string;
  readonly widths: ColumnWidths = new ColumnWidths();
  readonly merges: SheetRange[] = [];
  readonly comments: Comment[] = [];
  /** They are placed when their rows are fitted. */
  readonly pictures: PlacedPicture[] = [];
  readonly writer: RowWriter;
  /** The row that is being filled, from 0. */
  row = 0;
  columnCount = 1;
  /** They also repeat on each printed page. */
  frozenRows = 0;
  rightToLeft = false;
  readonly #book: Book;
  readonly #source: SourceSheet;
  readonly #links: { row: number; column: number; link: Link }[] = [];
  #cells: Cell[] = [];
  /** Of the rows that are not yet fitted. */
  #tallCells: TallCell[] = [];
  /** Lines between tables, which are merged over as many columns as they need. */
  #wideLines: { row: number; text: SizedText }[] = [];
  #fittedComments = 0;

  constructor(name: string, source: SourceSheet, book: Book, open: OpenSheet) {
    this.name = name;
    this.#source = source;
    this.#book = book;
    this.writer = open(this);
  }

  get print(): PrintPlan {
    const print = planPrint(this.#source, this.widths.across(0, this.columnCount) > WIDEST_PORTRAIT);
    return this.columnCount > 1 ? print : fitLoneColumn(print, this.measureColumn(0));
  }

  /** In points, for a format that does not count digits. */
  measureColumn(column: number): number {
    return this.widths.of(column) * (this.#source.sheet?.inPoints ? POINTS_PER_DIGIT : POINTS_PER_PRINTED_DIGIT);
  }

  takeColumns(count: number): void {
    this.columnCount = Math.max(this.columnCount, count);
  }

  endRow(): void {
    this.writer.addRow(this.#cells, this.row++);
    this.#cells = [];
  }

  mark(id: string, column = 0): void {
    if (!this.#book.places.has(id)) this.#book.places.set(id, { sheet: this.name, row: this.row, column });
  }

  addValue(column: number, value: Cell['value'], { text, pieces }: Content, look: CellLook): void {
    this.#cells.push({ column, look, text, pieces, value });
  }

  addBlank(column: number, look: CellLook): void {
    if (!look.cell?.background && !look.cell?.borders) return;
    this.#cells.push({ column, look, text: '', pieces: undefined, value: undefined });
  }

  addText(column: number, { text, pieces }: Content, look: CellLook): void {
    if (text === '') {
      this.addBlank(column, look);
      return;
    }
    const { characters } = this.#book.capacity;
    const fits = text.length <= characters;
    if (!fits) this.#warn('TEXT_TRUNCATED', `A cell holds ${characters} characters, and the rest was left out.`);
    look.staysText = LOOKS_ACTIVE.test(text);
    const kept = fits ? text : text.slice(0, characters);
    this.#cells.push({ column, look, text: kept, pieces: fits ? pieces : undefined, value: undefined });
  }

  /** All of a cell's content but its text. Pictures go under that. */
  addExtras(column: number, { link, anchors, comments, pictures }: Content, text: SizedText): void {
    const { row } = this;
    if (link && this.#links.length <= this.#mostLinks) this.#links.push({ row, column, link });
    if (anchors) for (const id of anchors) this.mark(id, column);
    if (comments) this.comments.push(joinComments(row, column, comments, this.#book));
    if (pictures) this.#tallCells.push({ row, column, columns: 1, text, pictures });
  }

  merge(column: number, columns: number, rows: number, row: number = this.row): void {
    this.merges.push({ top: row, left: column, bottom: row + rows - 1, right: column + columns - 1 });
  }

  /** Without `columns`, it is a line between tables. */
  wrap(column: number, columns: number | undefined, text: SizedText): void {
    if (columns === undefined) this.#wideLines.push({ row: this.row, text });
    else this.#tallCells.push({ row: this.row, column, columns, text });
  }

  /** Gives the heights of the rows that were added since the last call. Pictures in them may widen columns. */
  async fitRows(): Promise<RowHeights> {
    this.#mergeWideLines();
    const heights = new RowHeights();
    const [cells, comments] = [this.#tallCells, this.comments.slice(this.#fittedComments)];
    [this.#tallCells, this.#fittedComments] = [[], this.comments.length];
    const texts = [...cells.map(({ text }) => text.text), ...comments.map(({ text }) => text)];
    // A sheet of short cells has no need of the layout engine.
    if (texts.length === 0) return heights;
    const measurer = await loadMeasurer(texts, this.#book);
    for (const picture of heights.placePictures(cells, this.widths, measurer)) this.pictures.push(picture);
    await heights.fitTexts(cells, this.widths, measurer, this.#book.context);
    for (const comment of comments) fitComment(comment, measurer);
    return heights;
  }

  /** Those that take a whole cell. Call it once all sheets are filled, since links lead from one to another. */
  listLinks(): CellLink[] {
    const most = this.#mostLinks;
    if (this.#links.length > most) {
      this.#warn('LINK_SKIPPED', `A sheet holds ${most} links, and further ones became plain text.`);
    }
    return this.#links.slice(0, most).flatMap(({ row, column, link }) => {
      const target = findTarget(link, this.#book);
      return target === undefined ? [] : { row, column, target, tooltip: link.tooltip?.slice(0, LONGEST_TOOLTIP) };
    });
  }

  get #mostLinks(): number {
    const { links } = this.#book.capacity;
    return links === 'inText' ? 0 : links;
  }

  #mergeWideLines(): void {
    let columns = 2;
    while (this.widths.across(0, columns) < WIDEST_TABLE_COLUMN) columns++;
    for (const { row, text } of this.#wideLines) {
      this.merge(0, columns, 1, row);
      this.#tallCells.push({ row, column: 0, columns, text });
    }
    this.#wideLines = [];
  }

  #warn(code: string, message: string): void {
    this.#book.context.warn(code, message, { location: this.name });
  }
}

/** Gives nothing for a link that leads nowhere, or must not be one. */
export function findTarget(link: Link, { places, context }: Book): LinkTarget | undefined {
  return link.url ? linkAddress(link, context) : places.get(link.anchor ?? '');
}
