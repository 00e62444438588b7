// A sheet, as a table with its columns and rows.
import type { Context } from '../../src/contract/format.js';
import type { HeldSheet } from '../../src/layout/workbook/index.js';
import type { RowHeight } from '../../src/layout/workbook/row-heights.js';
import { LINE_HEIGHT } from '../../src/layout/workbook/sizes.js';
import type { Cell, Worksheet } from '../../src/layout/workbook/worksheet.js';
import { getOrCreate } from '../../src/model/maps.js';
import { attributesXml, element, points } from '../../src/office/opendocument/write/markup.js';
import type { AutomaticStyles } from '../../src/office/opendocument/write/styles.js';
import type { CellWriter, Extras } from './cells.js';
import { DEFAULT_STYLE } from './styles.js';

/** What all sheets add to. */
export interface SheetWriters {
  cells: CellWriter;
  styles: AutomaticStyles;
  context: Context;
}

const ROWS_PER_PIECE = 512;
const USUAL_HEIGHT: RowHeight = { points: LINE_HEIGHT, isFixed: false };

/** It comes in pieces, since a whole sheet may be longer than a string can be. `page` names its master page. */
export async function writeTable(held: HeldSheet, page: string, writers: SheetWriters): Promise<Buffer[]> {
  const { sheet, rows, heights } = held;
  const { cells, styles, context } = writers;
  const extras = gatherExtras(sheet);
  const columnCount = sheet.merges.reduce((count, { right }) => Math.max(count, right + 1), sheet.columnCount);
  const rowTags = new Map<number, string>();
  const pieces = [Buffer.from(startTag(sheet, page, styles) + columnsXml(sheet, columnCount, styles))];
  // A table needs a row, even if it is empty.
  const rowCount = Math.max(1, rows.length);
  for (let first = 0; first < rowCount; first += ROWS_PER_PIECE) {
    await context.checkpoint();
    let xml = '';
    for (let row = first; row < Math.min(rowCount, first + ROWS_PER_PIECE); row++) {
      const height = heights.of(row) ?? USUAL_HEIGHT;
      if (row === 0 && sheet.frozenRows > 0) xml += '<table:table-header-rows>';
      xml += getOrCreate(rowTags, height.isFixed ? -height.points : height.points, () => rowTag(height, styles));
      xml += `${cellsXml(rows[row] ?? [], extras.get(row), columnCount, cells)}</table:table-row>`;
      if (row === Math.min(rowCount, sheet.frozenRows) - 1) xml += '</table:table-header-rows>';
    }
    pieces.push(Buffer.from(xml));
  }
  return [...pieces, Buffer.from('</table:table>')];
}

function startTag({ name, rightToLeft }: Worksheet, page: string, styles: AutomaticStyles): string {
  const looks = element('style:table-properties', {
    'table:display': true,
    'style:writing-mode': rightToLeft ? 'rl-tb' : 'lr-tb',
  });
  const style = styles.style('table', looks, { 'style:master-page-name': page });
  return `<table:table${attributesXml({ 'table:name': name, 'table:style-name': style })}>`;
}

function columnsXml(sheet: Worksheet, count: number, styles: AutomaticStyles): string {
  const stretches: { width: number; count: number }[] = [];
  for (let column = 0; column < count; column++) {
    const [width, last] = [sheet.measureColumn(column), stretches.at(-1)];
    if (last?.width === width) last.count++;
    else stretches.push({ width, count: 1 });
  }
  const columns = stretches.map(({ width, count }) => {
    const looks = element('style:table-column-properties', { 'style:column-width': points(width) });
    return element('table:table-column', {
      'table:style-name': styles.style('table-column', looks),
      'table:number-columns-repeated': count > 1 ? count : undefined,
      'table:default-cell-style-name': DEFAULT_STYLE,
    });
  });
  return columns.join('');
}

function rowTag(height: RowHeight, styles: AutomaticStyles): string {
  const looks = { 'style:row-height': points(height.points), 'style:use-optimal-row-height': !height.isFixed };
  return `<table:table-row table:style-name="${styles.style('table-row', element('style:table-row-properties', looks))}">`;
}

/** Cells have no addresses, so every gap is written. */
function cellsXml(cells: Cell[], extras: Extras[] | undefined, columnCount: number, writer: CellWriter): string {
  let [xml, next, written] = ['', 0, 0];
  for (let column = 0; next < cells.length || column < (extras?.length ?? 0); column++) {
    const cell = cells[next]?.column === column ? cells[next++] : undefined;
    if (!cell && !extras?.[column]) continue;
    xml += gapXml(column - written) + writer.write(cell, extras?.[column]);
    written = column + 1;
  }
  return xml + gapXml(columnCount - written);
}

function gapXml(count: number): string {
  if (count === 0) return '';
  return count === 1 ? '<table:table-cell/>' : `<table:table-cell table:number-columns-repeated="${count}"/>`;
}

/** By row, and then by column. */
function gatherExtras({ merges, comments, pictures }: Worksheet): Map<number, Extras[]> {
  const rows = new Map<number, Extras[]>();
  function at(row: number, column: number): Extras {
    const columns = getOrCreate(rows, row, () => []);
    columns[column] ??= {};
    return columns[column];
  }
  for (const { top, left, bottom, right } of merges) {
    for (let row = top; row <= bottom; row++)
      for (let column = left; column <= right; column++) at(row, column).isCovered = row > top || column > left;
    at(top, left).span = { rows: bottom - top + 1, columns: right - left + 1 };
  }
  for (const comment of comments) at(comment.row, comment.column).comment = comment;
  for (const placed of pictures) {
    const extras = at(placed.row, placed.column);
    extras.pictures ??= [];
    extras.pictures.push(placed);
  }
  return rows;
}
