// What a cell holds: its value, its text and its links.
import type { XmlElement } from '../../src/codecs/xml/element.js';
import { percentDecoded } from '../../src/contract/addresses.js';
import { fromPackage } from '../../src/office/opendocument/file.js';
import type { StrayHandler, TextPiece } from '../../src/office/opendocument/inline.js';
import { translateFormula, translateReference } from '../../src/office/opendocument/references.js';
import { contentText, ERROR_TEXT, type RichText, type Sheet, type SheetLink } from '../../src/office/sheets/sheet.js';
import type { Book } from './book.js';
import { isTextBlock, joinPieces, readPieces, withoutIndentation } from './cell-text.js';
import { readNumber, showNumber } from './numbers.js';
import type { StoredCell } from './stored-rows.js';
import type { StyledFormat } from './styles.js';

const LINK_FORMULA = /^(?:\w+:)?=HYPERLINK\(\s*"((?:[^"]|""){1,2083})"\s*(?:[;,]\s*"([^"]*)"\s*\)$|[;,)])/i;
const NUMBERED_ERROR = /^Err:\d+$/;

export function hasContent({ type, text, formula, element }: StoredCell): boolean {
  return (
    (type !== undefined && type !== 'void') || Boolean(text || formula) || element?.children.some(isTextBlock) === true
  );
}

/** Puts cells into a sheet. */
export class CellReader {
  readonly #sheet: Sheet;
  readonly #book: Book;
  readonly #onStray: StrayHandler;
  #row = 0;
  #column = 0;

  constructor(sheet: Sheet, book: Book, onStray: StrayHandler) {
    this.#sheet = sheet;
    this.#book = book;
    this.#onStray = onStray;
  }

  add(row: number, column: number, cell: StoredCell, style: StyledFormat): void {
    this.#row = row;
    this.#column = column;
    const pieces = cell.element && this.#readPieces(cell.element);
    const shown = pieces ? joinPieces(pieces) : cell.text && withoutIndentation(cell.text);
    const link = cell.formula === undefined ? null : LINK_FORMULA.exec(cell.formula);
    if (link) this.#addLink(link[1].replaceAll('""', '"'));
    const rich = pieces?.some(({ spans, link }) => spans.length > 0 || link) ? this.#enrich(pieces, style) : undefined;
    if (this.#addTyped(cell, style, shown)) return;
    const text = rich ?? chooseText(cell, shown) ?? link?.[2] ?? link?.[1];
    if (text === undefined && cell.formula) this.#addUncalculated(cell.formula, style);
    else this.#addText(style, text ?? '');
  }

  #readPieces(element: XmlElement): TextPiece[] | undefined {
    return element.children.some(isTextBlock) ? readPieces(element, this.#onStray) : undefined;
  }

  /** Says whether the cell has a number, date or truth value. */
  #addTyped(cell: StoredCell, style: StyledFormat, shown: string | undefined): boolean {
    const number = readNumber(cell);
    if (number === undefined) return false;
    // Older programs store a formula's error as the number 0.
    if (cell.formula && shown && (ERROR_TEXT.test(shown) || NUMBERED_ERROR.test(shown))) return false;
    const { data } = style;
    if (cell.type === 'boolean' || (data ? data.kind === 'boolean' : shown === 'TRUE' || shown === 'FALSE')) {
      this.#sheet.addBoolean(this.#row, this.#column, style.format, number !== 0);
    } else {
      const { format, text } = showNumber(number, cell, style, shown?.trim(), this.#book);
      this.#sheet.addNumber(this.#row, this.#column, format, number, text);
    }
    return true;
  }

  /** A link that is all of the text is the cell's own. So is one to a place in the workbook. */
  #enrich(written: TextPiece[], { name }: StyledFormat): RichText {
    const pieces = written.map((piece) => ({ ...piece, link: piece.link?.attributes['xlink:href'] }));
    const links = new Set(pieces.filter(({ text }) => text.trim()).map(({ link }) => link));
    const isShared = links.size === 1;
    const own = [...links].find((link) => isShared || link?.startsWith('#'));
    if (own) this.#addLink(own);
    return pieces.map(({ text, spans, link }) => ({
      text,
      font: spans.length > 0 ? { style: this.#book.styles.findSpanStyle(name, spans) } : undefined,
      link: link && !isShared && !link.startsWith('#') ? { url: fromPackage(link) } : undefined,
    }));
  }

  #addText(style: StyledFormat, text: string | RichText): void {
    const format = contentText(text).includes('\n') ? this.#book.styles.withWrapping(style) : style.format;
    this.#sheet.addText(this.#row, this.#column, format, text);
  }

  #addLink(address: string): void {
    const [top, left] = [this.#row, this.#column];
    this.#sheet.formulaLinks.push({ top, bottom: top, left, right: left, ...readTarget(address) });
  }

  /** Libraries write formulas without results, which a spreadsheet works out on opening. */
  #addUncalculated(formula: string, style: StyledFormat): void {
    const message = 'A formula has no saved result, so the formula is shown. Open and save the file in LibreOffice.';
    this.#sheet.warn('FORMULA_UNCALCULATED', message);
    this.#addText(style, `=${translateFormula(formula)}`);
  }
}

/** A text's paragraphs may hold what its format adds to it. Any other value only stands in for missing ones. */
function chooseText({ type, value }: StoredCell, shown: string | undefined): string | undefined {
  if (type === 'string') return value || shown || '';
  return shown || value || shown;
}

/** A place in the workbook is `#Sales.B2`, or just a sheet's name. */
function readTarget(address: string): Pick<SheetLink, 'url' | 'location'> {
  if (!address.startsWith('#')) return { url: fromPackage(address) };
  const place = percentDecoded(address.slice(1));
  if (place.includes('!')) return { location: place };
  return { location: /\.\$?[A-Z]+\$?\d+$/i.test(place) ? translateReference(place) : `${place}!A1` };
}
