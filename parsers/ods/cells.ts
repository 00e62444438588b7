// What a cell holds: its value, its text and its links.
import type { XmlElement } from '../../src/codecs/xml/element.js';
import { percentDecoded } from '../../src/contract/addresses.js';
import { fromPackage } from '../../src/office/opendocument/file.js';
import { readDate, readDuration } from '../../src/office/opendocument/numbers/values.js';
import { translateFormula, translateReference } from '../../src/office/opendocument/references.js';
import type { CellFormat } from '../../src/office/sheets/cell-format.js';
import { ERROR_TEXT, type RichText, type Sheet, type SheetLink } from '../../src/office/sheets/sheet.js';
import {
  isTextBlock,
  joinPieces,
  readPieces,
  type StrayHandler,
  type TextPiece,
  withoutIndentation,
} from './cell-text.js';
import type { StoredCell } from './stored-rows.js';
import type { StyledFormat, Styles } from './styles.js';

const LINK_FORMULA = /^(?:\w+:)?=HYPERLINK\(\s*"((?:[^"]|""){1,2083})"\s*(?:[;,]\s*"([^"]*)"\s*\)$|[;,)])/i;
const NUMBERED_ERROR = /^Err:\d+$/;
const TRUTH = /^(TRUE|FALSE)$/;
const TOO_NARROW = /^#+$/;
const PLAIN_NUMBER = /^-?\d+([.,]\d+)?(E[+-]?\d+)?$/i;
const NUMBERS = new Set<string | undefined>(['float', 'percentage', 'currency']);

export function hasContent({ type, text, formula, element }: StoredCell): boolean {
  return (
    (type !== undefined && type !== 'void') || Boolean(text || formula) || element?.children.some(isTextBlock) === true
  );
}

/** Puts cells into a sheet. */
export class CellReader {
  readonly #sheet: Sheet;
  readonly #styles: Styles;
  readonly #onStray: StrayHandler;
  /** For each style without a number format, those that its cells' types gave it, by their codes. */
  readonly #implied = new Map<StyledFormat, Map<string, CellFormat>>();
  #row = 0;
  #column = 0;

  constructor(sheet: Sheet, styles: Styles, onStray: StrayHandler) {
    this.#sheet = sheet;
    this.#styles = styles;
    this.#onStray = onStray;
  }

  add(row: number, column: number, cell: StoredCell, style: StyledFormat): void {
    this.#row = row;
    this.#column = column;
    const pieces = cell.element && this.#readPieces(cell.element);
    const shown = pieces ? joinPieces(pieces) : cell.text && withoutIndentation(cell.text);
    const link = cell.formula === undefined ? null : LINK_FORMULA.exec(cell.formula);
    if (link) this.#addLink(link[1].replaceAll('""', '"'));
    if (this.#addTyped(cell, style, shown)) return;
    const stated = cell.type === 'error' ? undefined : cell.value;
    if (pieces?.some(({ spans, link }) => spans.length > 0 || link)) this.#addText(style, this.#enrich(pieces, style));
    else if (stated && (cell.type === 'string' || !shown)) this.#addText(style, stated);
    else if (shown !== undefined || cell.type === 'string') this.#addText(style, shown ?? '');
    else if (link) this.#addText(style, link[2] ?? link[1]);
    else if (cell.formula) this.#addUncalculated(cell.formula, style);
    else this.#addText(style, '');
  }

  #readPieces(element: XmlElement): TextPiece[] | undefined {
    return element.children.some(isTextBlock) ? readPieces(element, this.#onStray) : undefined;
  }

  /** Says whether the cell has a number, date or truth value. */
  #addTyped(cell: StoredCell, style: StyledFormat, shown: string | undefined): boolean {
    const { type, value } = cell;
    if (!value || type === 'string') return false;
    // Older programs store a formula's error as the number 0.
    if (cell.formula && shown && (ERROR_TEXT.test(shown) || NUMBERED_ERROR.test(shown))) return false;
    const number = readNumber(type, value);
    if (number === undefined || Number.isNaN(number)) return false;
    const isBoolean = type === 'boolean' || style.data?.kind === 'boolean' || (!style.data && TRUTH.test(shown ?? ''));
    if (isBoolean) this.#sheet.addBoolean(this.#row, this.#column, style.format, number !== 0);
    else this.#addNumber(number, cell, style, shown?.trim());
    return true;
  }

  #addNumber(number: number, cell: StoredCell, style: StyledFormat, shown: string | undefined): void {
    const code = style.data ? undefined : implyCode(cell, number);
    const format = code ? this.#withCode(style, code) : style.format;
    const isLegible = shown && !TOO_NARROW.test(shown);
    if (!isLegible && style.data) this.#styles.reportPlainer(style);
    const text = isLegible && this.#prefersShown(number, cell, style, shown) ? shown : undefined;
    this.#sheet.addNumber(this.#row, this.#column, format, number, text);
  }

  #prefersShown(number: number, { type, formula }: StoredCell, style: StyledFormat, shown: string): boolean {
    // Excel's formats show no time below zero, and count days from another start than some files do.
    if (NUMBERS.has(type) ? style.data?.kind === 'date' : number < 0) return true;
    if (style.data) return this.#styles.prefersShown(style);
    // A formula without a format takes one from the cells that it uses.
    return type === 'float' ? formula !== undefined && !PLAIN_NUMBER.test(shown) : NUMBERS.has(type);
  }

  #withCode(style: StyledFormat, code: string): CellFormat {
    const formats = this.#implied.get(style) ?? new Map<string, CellFormat>();
    const format = formats.get(code) ?? { ...style.format, number: this.#styles.openNumbers(code) };
    this.#implied.set(style, formats.set(code, format));
    return format;
  }

  /** A link that is all of the text is the cell's own. So is one to a place in the workbook. */
  #enrich(pieces: TextPiece[], { name }: StyledFormat): RichText {
    const links = new Set(pieces.filter(({ text }) => text.trim()).map(({ link }) => link));
    const isShared = links.size === 1;
    const own = [...links].find((link) => isShared || link?.startsWith('#'));
    if (own) this.#addLink(own);
    return pieces.map(({ text, spans, link }) => ({
      text,
      font: spans.length > 0 ? { style: this.#styles.findSpanStyle(name, spans) } : undefined,
      link: link && !isShared && !link.startsWith('#') ? { url: fromPackage(link) } : undefined,
    }));
  }

  #addText({ format }: StyledFormat, text: string | RichText): void {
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

function readNumber(type: string | undefined, value: string): number | undefined {
  if (NUMBERS.has(type)) return Number(value);
  if (type === 'date') return readDate(value);
  if (type === 'time') return readDuration(value);
  return type === 'boolean' ? Number(/^\s*(true|1)\s*$/i.test(value)) : undefined;
}

/** The format of a cell that has a type and no data style. */
function implyCode({ type, currency = '' }: StoredCell, number: number): string | undefined {
  switch (type) {
    case 'date':
      return Number.isInteger(number) ? 'yyyy-mm-dd' : 'yyyy-mm-dd hh:mm:ss';
    case 'time':
      return Math.abs(number) < 1 && number >= 0 ? 'hh:mm:ss' : '[hh]:mm:ss';
    case 'percentage':
      return '0.00%';
    case 'currency':
      return /^[A-Z]{3}$/.test(currency) ? `#,##0.00 [$${currency}]` : '#,##0.00';
    default:
      return undefined;
  }
}

/** A place in the workbook is `#Sales.B2`, or just a sheet's name. */
function readTarget(address: string): Pick<SheetLink, 'url' | 'location'> {
  if (!address.startsWith('#')) return { url: fromPackage(address) };
  const place = percentDecoded(address.slice(1));
  if (place.includes('!')) return { location: place };
  return { location: /\.\$?[A-Z]+\$?\d+$/i.test(place) ? translateReference(place) : `${place}!A1` };
}
