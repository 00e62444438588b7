// A sheet as a file describes it, before it is cut into tables and text.

import type { ParseContext } from '../../contract/format.js';
import { enforceLimit } from '../../contract/limits.js';
import type { Block, CellValue, Image, Link, Note } from '../../model/document.js';
import type { CellStyle, TextStyle } from '../../model/looks.js';
import type { SheetPlace } from '../../model/sheet.js';
import { MOST_COLUMNS, type Range } from './addresses.js';
import type { CellFormat } from './cell-format.js';
import { LayoutRecorder } from './sheet-layout.js';

/** Text whose font changes. A piece without `font` or `link` has the cell's. */
export type RichText = { text: string; font?: { style: TextStyle | undefined }; link?: Link }[];

/** As much of a cell as it takes to find a sheet's tables. */
export interface CellShape {
  row: number;
  column: number;
  text: string;
  format: Pick<CellFormat, 'text'>;
  value: Pick<CellValue, 'type'> | undefined;
  extras: CellExtras | undefined;
}

export type RowShape = CellShape[];

export interface SheetCell {
  row: number;
  column: number;
  text: string;
  format: CellFormat;
  value: CellValue | undefined;
  /** Apart, since few cells have any and a sheet has millions of cells. */
  extras: CellExtras | undefined;
}

export interface CellExtras {
  rich?: RichText;
  link?: Link;
  /** The id of its comment. */
  note?: string;
  merge?: Range;
  /** Pictures that sit in the cell. */
  blocks?: Block[];
}

/** The cells of one row that show something, from left to right. It is never empty. */
export type SheetRow = SheetCell[];

export interface SheetLink extends Range {
  url?: string;
  /** A place such as `'Sales 2025'!A1`, in this workbook or in the file at `url`. */
  location?: string;
  tooltip?: string;
}

/** What the rows of a file give, in the file's order. */
export interface LooseCells {
  cells: SheetCell[];
  /** Those of `HYPERLINK` formulas. */
  formulaLinks: SheetLink[];
  /** The fills and lines of empty cells, by `cellKey`. */
  blanks: Map<number, CellStyle>;
}

/** A range that the workbook itself calls a table. */
export interface DeclaredTable extends Range {
  headerRows: number;
}

export type FurnitureSlot = 'header' | 'footer' | 'firstHeader' | 'firstFooter' | 'evenHeader' | 'evenFooter';

/** The headers and footers are in Excel's notation, as in `&LDraft&RPage &P`. */
export interface PrintSetup extends Partial<Record<FurnitureSlot, string>> {
  /** Those that `&G` stands for, by slot and part, as in `header L`. */
  pictures?: Map<string, Image>;
  headerDistance?: number;
  footerDistance?: number;
  firstNumber?: number;
  /** A paper that has no number, upright. */
  size?: { width: number; height: number };
  /** Excel's number for the size. */
  paper?: number;
  landscape?: boolean;
}

type SheetContext = Pick<ParseContext, 'limits' | 'fixedLayout' | 'warn'>;

export const ERROR_TEXT: RegExp = /^#(?:[A-Z/\d]+[!?]|N\/A)$/;

const TEXT: CellValue = Object.freeze({ type: 'text' });
const PIECE_SIZE = 100;
const LOOKS_TYPED = /^[-+(]?[$£€¥]?\.?\d|^(true|false)$/i;

export class Sheet implements LooseCells {
  cells: SheetCell[] = [];
  formulaLinks: SheetLink[] = [];
  blanks: Map<number, CellStyle> = new Map();
  readonly merges: Range[] = [];
  readonly links: SheetLink[] = [];
  readonly tables: DeclaredTable[] = [];
  readonly comments: { row: number; column: number; note: Note }[] = [];
  /** Pictures, charts and text boxes, each with the cell under its top left corner. */
  readonly drawings: { row: number; column: number; blocks: Block[] }[] = [];
  /** Drawings that only a printed sheet shows. */
  readonly artwork: Block[] = [];
  /** Missing where the output does not print sheets. */
  readonly layout: LayoutRecorder | undefined;
  hiddenRows: Set<number> = new Set();
  /** A buffer, since it is searched faster than any other array. */
  readonly hiddenColumns: Buffer = Buffer.alloc(MOST_COLUMNS);
  readonly print: PrintSetup = {};
  rightToLeft = false;
  hasLoss = false;
  /** It has drawings that only a printed sheet shows, whether or not they were read. */
  hasArtwork = false;
  /** About the bytes that its texts unpack to: one shared text can stand in any number of cells. */
  textSize = 0;
  readonly name: string;
  readonly #context: SheetContext;

  constructor(name: string, context: SheetContext) {
    this.layout = context.fixedLayout ? new LayoutRecorder() : undefined;
    this.name = name;
    this.#context = context;
  }

  warn(code: string, message: string): void {
    this.hasLoss = true;
    this.#context.warn(code, message, { location: this.name });
  }

  /** Gives what the rows so far have added, and forgets it. */
  takeRows(): LooseCells & Pick<Sheet, 'hiddenRows'> {
    const { cells, formulaLinks, blanks, hiddenRows } = this;
    [this.cells, this.formulaLinks, this.blanks, this.hiddenRows] = [[], [], new Map(), new Set()];
    return { cells, formulaLinks, blanks, hiddenRows };
  }

  /** From 0. What lies outside the sheet is ignored. */
  hideColumns(first: number, last: number): void {
    if (last >= 0) this.hiddenColumns.subarray(Math.max(0, first), last + 1).fill(1);
  }

  /** `shown` stands in for what the format makes of the value. */
  addNumber(row: number, column: number, format: CellFormat, value: number, shown?: string): void {
    if (!Number.isFinite(value)) this.#add(row, column, format, '#NUM!');
    else this.#add(row, column, format, shown ?? format.number.showNumber(value), format.number.typed(value));
  }

  addBoolean(row: number, column: number, format: CellFormat, value: boolean): void {
    this.#add(row, column, format, value ? 'TRUE' : 'FALSE', { type: 'boolean', value });
  }

  /** `content` is missing where a cell points past the end of the workbook's strings. */
  addText(row: number, column: number, format: CellFormat, content: string | RichText | undefined): void {
    if (content === undefined) {
      this.warn('TEXT_MISSING', "A cell's text is missing from the file.");
      return;
    }
    const isRich = typeof content !== 'string';
    if (isRich) this.textSize += content.length * PIECE_SIZE;
    const whole = isRich ? contentText(content) : format.number.showText(content);
    this.textSize += whole.length;
    enforceLimit(this.#context.limits, 'inflatedBytes', this.textSize);
    const text = whole.trim();
    this.#add(
      row,
      column,
      this.layout && text && text.length < whole.length ? withSpaces(format, whole) : format,
      text,
      LOOKS_TYPED.test(text) ? TEXT : undefined,
      isRich ? { rich: content } : undefined,
    );
  }

  addPicture(row: number, column: number, format: CellFormat, picture: Block): void {
    this.#add(row, column, format, '', undefined, { blocks: [picture] });
  }

  /** `isArtwork` says that only a printed sheet shows it. */
  addDrawing(block: Block, place: SheetPlace, isArtwork: boolean): void {
    const placed = this.layout ? { ...block, onSheet: place } : block;
    this.hasArtwork ||= isArtwork;
    if (!isArtwork) this.drawings.push({ row: place.row, column: place.column, blocks: [placed] });
    else if (this.layout) this.artwork.push(placed);
  }

  addBlank(row: number, column: number, { cell, look }: CellFormat): void {
    const blanks = this.layout?.blanks;
    if (blanks && blanks.length < this.#context.limits.tableCells) blanks.add(row, column, cell, look);
    const shows = cell !== undefined && (cell.background !== undefined || cell.borders !== undefined);
    if (shows && this.blanks.size < this.#context.limits.tableCells) this.blanks.set(cellKey(row, column), cell);
  }

  #add(row: number, column: number, format: CellFormat, text: string, value?: CellValue, extras?: CellExtras): void {
    if (text === '' && !extras?.blocks) this.addBlank(row, column, format);
    else
      enforceLimit(this.#context.limits, 'tableCells', this.cells.push({ row, column, text, format, value, extras }));
  }
}

/** People indent with spaces, which are no part of the text. */
function withSpaces(format: CellFormat, text: string): CellFormat {
  const spaces = { before: text.length - text.trimStart().length, after: text.length - text.trimEnd().length };
  return { ...format, look: { ...format.look, spaces } };
}

export function contentText(content: string | RichText): string {
  return typeof content === 'string' ? content : content.map((piece) => piece.text).join('');
}

/** One number for a cell, in reading order. It has room for every column that three letters can name. */
export function cellKey(row: number, column: number): number {
  return row * 2 * MOST_COLUMNS + column;
}

export function lastRowCovered(cell: CellShape): number {
  return cell.extras?.merge?.bottom ?? cell.row;
}

export function lastColumnCovered(cell: CellShape): number {
  return cell.extras?.merge?.right ?? cell.column;
}

/** A number, date or truth value. */
export function isTyped({ value }: CellShape): boolean {
  return value !== undefined && value.type !== 'text';
}

/** To a comment, or to a place in the workbook. */
export function pointsElsewhere({ extras }: CellShape): boolean {
  return (extras?.note ?? extras?.link?.anchor) !== undefined;
}
