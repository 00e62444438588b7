// What a sheet's columns and rows say beyond their cells' values: measures, breaks, titles, merges, comments and drawings.
import { allText, child, type XmlElement } from '../../src/codecs/xml/element.js';
import { enforceLimit } from '../../src/contract/limits.js';
import { MOST_COLUMNS, MOST_ROWS, type SheetPrint, type SheetSpan } from '../../src/model/sheet.js';
import { type Properties, readCount, readLength } from '../../src/office/opendocument/values.js';
import { buildComment } from '../../src/office/sheets/cell-content.js';
import type { Place } from '../../src/office/sheets/formula.js';
import type { Sheet } from '../../src/office/sheets/sheet.js';
import type { Book } from './book.js';
import { isTextBlock, joinPieces, readPieces } from './cell-text.js';
import { Ruler } from './ruler.js';
import type { StoredRow } from './stored-rows.js';

/** LibreOffice's own, in points. */
export const USUAL_CELL = { width: 64, height: 12.8 } as const;
/** Excel allows as many. */
const MOST_BREAKS = 1026;

export class SheetFrame {
  readonly columns: Ruler = new Ruler(USUAL_CELL.width, MOST_COLUMNS);
  readonly rows: Ruler = new Ruler(USUAL_CELL.height, MOST_ROWS);
  /** What cells hold that is neither text nor a comment. */
  readonly anchored: (Place & { element: XmlElement })[] = [];
  /** Whether any cell has a value or a text. */
  hasContent = false;
  readonly #sheet: Sheet;
  readonly #book: Book;
  /** It is thrown away where the sheet is not printed. */
  readonly #print: SheetPrint;

  constructor(sheet: Sheet, book: Book) {
    this.#sheet = sheet;
    this.#book = book;
    this.#print = sheet.layout?.print ?? {};
  }

  addColumns({ first, last }: SheetSpan, { attributes }: XmlElement, isTitle: boolean): void {
    const properties = this.#book.styles.sheet.properties(
      'table-column',
      attributes['table:style-name'],
      'table-column',
    );
    const width = readSize(properties['style:column-width']);
    const isHidden = hides(attributes['table:visibility']) || width === 0;
    if (isHidden) this.#sheet.hideColumns(first, last);
    this.columns.add(last - first + 1, isHidden ? 0 : width);
    this.#sheet.layout?.addColumns(first, last, width, undefined);
    if (isTitle) this.#print.titleColumns = { first: this.#print.titleColumns?.first ?? first, last };
    if (breaksPage(properties)) this.#print.columnBreaks = addBreaks(this.#print.columnBreaks, first, last);
  }

  addRows({ first, last }: SheetSpan, row: StoredRow, isTitle: boolean): void {
    if (first >= MOST_ROWS) return;
    const span = { first, last: Math.min(last, MOST_ROWS - 1) };
    const properties = this.#book.findRowProperties(row.style);
    const height = readSize(properties['style:row-height'] ?? properties['style:min-row-height']);
    const isFixed =
      properties['style:row-height'] !== undefined && properties['style:use-optimal-row-height'] !== 'true';
    const isHidden = hides(row.visibility);
    this.rows.add(last - first + 1, isHidden ? 0 : height);
    const { layout } = this.#sheet;
    if (!layout) return;
    layout.addRows(span, isHidden && !this.#book.options.hidden ? 0 : height || undefined, isFixed);
    if (isTitle) this.#print.titleRows = { first: this.#print.titleRows?.first ?? first, last: span.last };
    if (breaksPage(properties)) this.#print.rowBreaks = addBreaks(this.#print.rowBreaks, first, span.last);
  }

  /** A drawing is one thing, however often its cell is repeated. */
  addCell(row: number, column: number, cell: XmlElement, isRepeat: boolean): void {
    const [down, across] = readSpans(cell);
    const { merges, comments } = this.#sheet;
    if (down > 1 || across > 1) {
      const [bottom, right] = [row + Math.min(down, MOST_ROWS) - 1, Math.min(column + across, MOST_COLUMNS) - 1];
      merges.push({ top: row, left: column, bottom, right });
    }
    for (const element of listAnchored(cell)) {
      if (element.name === 'office:annotation') this.#addComment(row, column, element);
      else if (!isRepeat) this.anchored.push({ row, column, element });
    }
    enforceLimit(this.#book.context.limits, 'tableCells', merges.length + comments.length + this.anchored.length);
  }

  #addComment(row: number, column: number, annotation: XmlElement): void {
    const creator = child(annotation, 'dc:creator');
    const text = joinPieces(readPieces(annotation, () => undefined));
    this.#sheet.textSize += text.length;
    enforceLimit(this.#book.context.limits, 'inflatedBytes', this.#sheet.textSize);
    const note = buildComment(text, creator && allText(creator));
    if (note) this.#sheet.comments.push({ row, column, note });
  }
}

export function hides(visibility: string | undefined): boolean {
  return visibility === 'collapse' || visibility === 'filter';
}

/** Whether the frame wants to hear of this cell. */
export function bearsOnFrame(cell: XmlElement): boolean {
  return readSpans(cell).some((span) => span > 1) || listAnchored(cell).length > 0;
}

/** Libraries also put pictures into a cell's paragraphs. */
function listAnchored({ children }: XmlElement): XmlElement[] {
  return children.flatMap((inner) => (isTextBlock(inner) ? inner.children.filter(isAnchorable) : inner));
}

export function isAnchorable({ name }: XmlElement): boolean {
  return name === 'office:annotation' || name.startsWith('draw:');
}

function readSpans({ name, attributes }: XmlElement): number[] {
  if (name !== 'table:table-cell') return [1, 1];
  return [readCount(attributes['table:number-rows-spanned']), readCount(attributes['table:number-columns-spanned'])];
}

function readSize(value: string | undefined): number | undefined {
  const size = readLength(value);
  return size !== undefined && size >= 0 ? size : undefined;
}

function breaksPage(properties: Properties): boolean {
  return properties['fo:break-before'] === 'page';
}

function addBreaks(given: number[] | undefined, first: number, last: number): number[] | undefined {
  const breaks = given ?? [];
  for (let index = Math.max(1, first); index <= last && breaks.length < MOST_BREAKS; index++) breaks.push(index);
  return breaks.length > 0 ? breaks : undefined;
}
