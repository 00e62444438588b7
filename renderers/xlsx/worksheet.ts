import { declareNamespaces, lookUpNamespace } from '../../src/codecs/xml/namespaces.js';
import { attributeXml, escapeXml, flatText, XML_DECLARATION } from '../../src/codecs/xml/write.js';
import { placeOn } from '../../src/layout/workbook/names.js';
import type { RowHeight } from '../../src/layout/workbook/row-heights.js';
import { LINE_HEIGHT } from '../../src/layout/workbook/sizes.js';
import type { Cell, CellLink, Worksheet } from '../../src/layout/workbook/worksheet.js';
import type { SheetRange } from '../../src/model/sheet.js';
import type { PackageWriter, Part } from '../../src/office/package/write.js';
import { cellAddress, columnName } from '../../src/office/sheets/addresses.js';
import { addComments } from './comments.js';
import { addDrawing } from './drawing.js';
import { printXml } from './print.js';
import type { SharedStrings } from './strings.js';
import type { Styles } from './styles.js';

/** What the parts of all sheets add to. */
export interface SharedParts {
  office: PackageWriter;
  styles: Styles;
  strings: SharedStrings;
}

export class SheetPart {
  readonly sheet: Worksheet;
  readonly part: Part;
  readonly #shared: SharedParts;
  readonly #number: number;
  readonly #columnNames: string[] = [];
  /** The cells of each row that is not yet written. */
  #rows: string[] = [];
  #writtenRows = 0;

  constructor(sheet: Worksheet, number: number, shared: SharedParts) {
    this.sheet = sheet;
    this.part = shared.office.part(`xl/worksheets/sheet${number}.xml`, 'spreadsheetml.worksheet');
    this.#shared = shared;
    this.#number = number;
  }

  addRow(cells: Cell[], row: number): void {
    this.#rows.push(cells.map((cell) => this.#cellXml(cell, row)).join(''));
  }

  /** Call it once all sheets are filled, since links lead from one to another. */
  async finish(): Promise<void> {
    this.part.xml = flatText(await this.#startXml(this.sheet.row), this.#endXml());
  }

  /** In place of `finish`, for a sheet whose widths are settled. Each of the `steps` adds rows, to `rowCount` in all. */
  async *stream(rowCount: number, steps: AsyncIterable<void>): AsyncGenerator<string> {
    yield XML_DECLARATION + (await this.#startXml(rowCount));
    for await (const _ of steps) yield await this.#takeRowsXml();
    yield this.#endXml();
  }

  #cellXml(cell: Cell, row: number): string {
    const { column, look } = cell;
    this.#columnNames[column] ??= columnName(column);
    return `<c r="${this.#columnNames[column]}${row + 1}" s="${this.#shared.styles.intern(look)}"${this.#valueXml(cell)}`;
  }

  /** A cell's element from its type on. */
  #valueXml({ value, text, pieces, look }: Cell): string {
    if (typeof value === 'boolean') return ` t="b"><v>${Number(value)}</v></c>`;
    if (value !== undefined) return `><v>${typeof value === 'number' ? value : value.serial}</v></c>`;
    if (text === '') return '/>';
    return pieces ? this.#shared.strings.storeRich(pieces, look) : this.#shared.strings.store(text);
  }

  /** With the rows so far. */
  async #startXml(rowCount: number): Promise<string> {
    // Pictures in these may widen columns.
    const rows = await this.#takeRowsXml();
    const { widths, print } = this.sheet;
    const columns = widths.list().map(({ column, width }) => {
      return `<col min="${column + 1}" max="${column + 1}" width="${width}" customWidth="1"/>`;
    });
    return flatText(
      `<worksheet xmlns="${lookUpNamespace('x')}"${declareNamespaces('r')}>`,
      `<sheetPr><pageSetUpPr fitToPage="${Number(typeof print.scale === 'object')}"/></sheetPr>`,
      `<dimension ref="${this.#findRange(rowCount)}"/>`,
      this.#viewXml(),
      `<sheetFormatPr defaultRowHeight="${LINE_HEIGHT}"/>`,
      listXml('cols', columns),
      `<sheetData>${rows}`,
    );
  }

  #endXml(): string {
    const { sheet, part } = this;
    const { office } = this.#shared;
    const links = sheet.listLinks().map((link) => linkXml(link, part));
    return flatText(
      '</sheetData>',
      listXml('mergeCells', sheet.merges.map(mergeXml)),
      listXml('hyperlinks', links),
      printXml(sheet.print),
      `<ignoredErrors><ignoredError sqref="${this.#findRange(sheet.row)}" numberStoredAsText="1"/></ignoredErrors>`,
      addDrawing(sheet.pictures, this.#number, part, office),
      addComments(sheet.comments, this.#number, part, office),
      '</worksheet>',
    );
  }

  #findRange(rowCount: number): string {
    return `A1:${cellAddress(Math.max(1, rowCount) - 1, this.sheet.columnCount - 1)}`;
  }

  async #takeRowsXml(): Promise<string> {
    const heights = await this.sheet.fitRows();
    const first = this.#writtenRows;
    const rows = this.#rows.map((cells, index) => rowXml(cells, first + index, heights.of(first + index)));
    this.#writtenRows += rows.length;
    this.#rows = [];
    return rows.join('');
  }

  #viewXml(): string {
    const { frozenRows: rows, rightToLeft } = this.sheet;
    const pane =
      rows > 0 ? `<pane ySplit="${rows}" topLeftCell="A${rows + 1}" activePane="bottomLeft" state="frozen"/>` : '';
    const flags = (rightToLeft ? ' rightToLeft="1"' : '') + (this.#number === 1 ? ' tabSelected="1"' : '');
    return `<sheetViews><sheetView${flags} workbookViewId="0">${pane}</sheetView></sheetViews>`;
  }
}

function rowXml(cells: string, row: number, height: RowHeight | undefined): string {
  const attributes = height ? ` ht="${height.points}"${height.isFixed ? ' customHeight="1"' : ''}` : '';
  return (cells || attributes) && `<row r="${row + 1}"${attributes}>${cells}</row>`;
}

function mergeXml({ top, left, bottom, right }: SheetRange): string {
  return `<mergeCell ref="${cellAddress(top, left)}:${cellAddress(bottom, right)}"/>`;
}

function linkXml({ row, column, target, tooltip }: CellLink, part: Part): string {
  const leadsTo =
    typeof target === 'string'
      ? `r:id="${part.link(target)}"`
      : `location="${escapeXml(placeOn(target.sheet, cellAddress(target.row, target.column)))}"`;
  return `<hyperlink ref="${cellAddress(row, column)}" ${leadsTo}${attributeXml('tooltip', tooltip)}/>`;
}

function listXml(name: string, entries: string[]): string {
  return entries.length > 0 ? `<${name}>${entries.join('')}</${name}>` : '';
}
