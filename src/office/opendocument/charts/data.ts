// The values that a chart last showed. It keeps them in a table of its own, whether or not they came from a sheet.
import { child, childrenNamed, descendant, descendants, type XmlElement } from '../../../codecs/xml/element.js';
import type { Context } from '../../../contract/format.js';
import { enforceLimit } from '../../../contract/limits.js';
import type { TableCell } from '../../../model/document.js';
import { textCell } from '../../../model/nodes.js';
import type { NumberFormat } from '../../sheets/number-format.js';
import { readDate, readDuration } from '../numbers/values.js';
import { readRanges } from '../references.js';
import { readCount } from '../values.js';

/** Takes a range in OpenDocument's notation, and gives its cells row by row. */
export type CellFinder = (range: string) => (TableCell | undefined)[] | undefined;

/** A cell of the chart's own table, or of a sheet. */
export type Datum = XmlElement | TableCell | undefined;

const SPENT_CELLS = new WeakMap<Context, number>();

/** Any number of frames can show one chart, so the cells of a file's charts count together. */
export function spendCells(count: number, context: Context): void {
  const spent = (SPENT_CELLS.get(context) ?? 0) + count;
  SPENT_CELLS.set(context, spent);
  enforceLimit(context.limits, 'tableCells', spent);
}

export class ChartData {
  /** By series and then by point, whichever way the table runs. The first of each holds the names. */
  readonly #lines: (XmlElement | undefined)[][] = [];
  readonly #name: string | undefined;
  readonly #isByRows: boolean;
  readonly #find: CellFinder | undefined;
  /** By the range in a sheet that a line was copied from: the line, and where the copy starts. */
  readonly #copies = new Map<string, [line: number, start: number]>();

  constructor(table: XmlElement | undefined, isByRows: boolean, find: CellFinder | undefined, context: Context) {
    this.#name = table?.attributes['table:name'];
    this.#isByRows = isByRows;
    this.#find = find;
    let row = 0;
    for (const { attributes, children } of descendants(table, 'table:table-row')) {
      const down = readCount(attributes['table:number-rows-repeated']);
      let column = 0;
      for (const cell of children) {
        const across = readCount(cell.attributes['table:number-columns-repeated']);
        if (cell.children.length > 0 || cell.attributes['office:value-type']) {
          enforceLimit(context.limits, 'tableCells', (row + down) * (column + across));
          spendCells(down * across, context);
          this.#place(cell, row, column, down, across);
        }
        column += across;
      }
      row += down;
    }
  }

  /** Without the line of the categories. */
  get seriesCount(): number {
    return Math.max(0, this.#lines.length - 1);
  }

  /** `line` serves where the range is not to be found. Gives nothing if neither is. */
  listPoints(range: string | undefined, line?: number): Datum[] | undefined {
    const copy = this.#copies.get(range ?? '');
    if (copy) return this.#lines[copy[0]].slice(copy[1]);
    return this.#findRange(range) ?? (line === undefined ? undefined : this.#lines[line]?.slice(1));
  }

  listNames(range: string | undefined, line: number | undefined): Datum[] {
    const copy = this.#copies.get(range ?? '');
    if (copy) return [this.#lines[copy[0]][copy[1]]];
    return this.#findRange(range) ?? (line === undefined ? [] : [this.#lines[line]?.[0]]);
  }

  /** The Excel number format of a range of a sheet. */
  findFormat(range: string | undefined): string | undefined {
    const value = range ? this.#find?.(range)?.find((cell) => cell?.value)?.value : undefined;
    return value && 'format' in value ? value.format : undefined;
  }

  /** The line that a range lies in, or was copied to. */
  findLine(range: string | undefined): number | undefined {
    const [own] = readRanges(range).filter(({ sheet }) => sheet === this.#name);
    return this.#copies.get(range ?? '')?.[0] ?? (this.#isByRows ? own?.top : own?.left);
  }

  #findRange(range: string | undefined): Datum[] | undefined {
    const [own] = readRanges(range);
    if (!range || !own) return undefined;
    if (own.sheet !== this.#name) return this.#find?.(range);
    const [columns, rows] = [
      [own.left, own.right],
      [own.top, own.bottom],
    ];
    const [lines, points] = this.#isByRows ? [rows, columns] : [columns, rows];
    if (points[0] === points[1] && lines[0] < lines[1]) {
      return Array.from(this.#lines.slice(lines[0], lines[1] + 1), (line) => line?.[points[0]]);
    }
    return this.#lines[lines[0]]?.slice(points[0], points[1] + 1);
  }

  #place(cell: XmlElement, top: number, left: number, down: number, across: number): void {
    const source = descendant(child(cell, 'draw:g'), 'svg:desc')?.text ?? child(cell, 'text:p')?.attributes['text:id'];
    if (source) this.#copies.set(source, this.#isByRows ? [top, left] : [left, top]);
    for (let row = top; row < top + down; row++) {
      for (let column = left; column < left + across; column++) {
        const [line, point] = this.#isByRows ? [row, column] : [column, row];
        this.#lines[line] ??= [];
        this.#lines[line][point] = cell;
      }
    }
  }
}

/** Gives nothing for an empty one. A sheet's cell has its own format. */
export function toCell(datum: Datum, format: NumberFormat): TableCell | undefined {
  if (!datum || 'blocks' in datum) return datum && { ...datum };
  const value = readValue(datum);
  if (value === undefined) {
    const text = readLines(datum).join(' ');
    return text ? textCell(text) : undefined;
  }
  return Number.isFinite(value) ? { ...textCell(format.showNumber(value)), value: format.typed(value) } : undefined;
}

/** The names of a category of several levels, from the outermost. */
export function listLevels(datum: Datum): string[] {
  const list = datum && 'children' in datum ? child(datum, 'text:list') : undefined;
  return childrenNamed(list, 'text:list-item').map((item) => readLines(item).join(' '));
}

/** Of a title, a label or a cell, without empty ones. */
export function readLines(holder: XmlElement | undefined): string[] {
  const lines = childrenNamed(holder, 'text:p').flatMap((paragraph) => spellOut(paragraph).split('\n'));
  return lines.map((line) => line.replace(/\s+/g, ' ').trim()).filter(Boolean);
}

function spellOut(element: XmlElement): string {
  if (element.name === 'text:line-break') return '\n';
  if (element.name === 'text:s' || element.name === 'text:tab') return ' ';
  return element.text + element.children.map((inner) => spellOut(inner) + inner.tail).join('');
}

function readValue({ attributes }: XmlElement): number | undefined {
  const { 'office:value': value, 'office:date-value': date, 'office:time-value': time } = attributes;
  if (date) return readDate(date);
  if (time) return readDuration(time);
  return value === undefined || attributes['office:value-type'] === 'string' ? undefined : Number(value);
}
