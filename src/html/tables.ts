import { rowGroups, tableRole } from '../codecs/html-markup.js';
import { layGrid } from '../contract/limits.js';
import type { Table } from '../model/document.js';
import type { Grid, GridCell } from '../model/grid.js';
import type { CellStyle, TableStyle } from '../model/looks.js';
import type { Theme } from '../model/theme.js';
import { isBare, writeBlocks } from './blocks.js';
import { cssLength, declare, frameCss, inheritedCss, sizeCss } from './css.js';
import { writeDirection } from './direction.js';
import { writeRuns } from './inline.js';
import { styleAttribute } from './looks.js';
import { voidTag, type Writer } from './writer.js';

export function writeTable(table: Table, writer: Writer): string {
  const grid = layGrid(table, writer.context.limits);
  const caption = writeRuns(table.caption ?? [], writer);
  if (grid.columnCount === 0) return caption && `<p class="caption">${caption}</p>\n`;
  const { style } = table;
  const className = style?.borders || style?.innerBorders ? 'own-lines' : undefined;
  const attributes = writer.looks.ofBlock(style, className, sizeCss(style ?? {})) + writeDirection(table);
  const toCss = cellLooks(table, grid, writer.looks.theme);
  const rows = rowGroups(table, grid, {
    attributes: (placed, isHeaderRow) => headerScope(placed, isHeaderRow) + styleAttribute(toCss(placed)),
    content({ cell: { blocks } }): string {
      return blocks.length === 1 && isBare(blocks[0]) ? writeRuns(blocks[0].runs, writer) : writeBlocks(blocks, writer);
    },
    rowAttributes: (row) => styleAttribute(declare('height', cssLength(table.rows[row].minHeight))),
  });
  const head = `${caption && `<caption>${caption}</caption>\n`}${columnGroup(table, grid, writer)}`;
  return `<table${tableRole(table, grid)}${attributes}>\n${head}${rows}</table>\n`;
}

function headerScope({ cell }: GridCell, isHeaderRow: boolean): string {
  if (isHeaderRow) return ' scope="col"';
  return cell.header ? ' scope="row"' : '';
}

function columnGroup({ columns = [] }: Table, grid: Grid, writer: Writer): string {
  if (columns.every(({ width }) => width === undefined)) return '';
  const widths = columns.slice(0, grid.columnCount).map(({ width }) => declare('width', cssLength(width)));
  return `<colgroup>${widths.map((css) => voidTag('col', styleAttribute(css), writer)).join('')}</colgroup>\n`;
}

/** HTML has no alignment for a column, and no inner lines or padding for a table, so each cell is given them. */
function cellLooks(table: Table, grid: Grid, theme: Theme): (placed: GridCell) => string {
  const { style = {}, columns = [] } = table;
  const alignments = columns.map(({ align }) => declare('text-align', align));
  const cache = new Map<CellStyle | undefined, string[]>();
  return ({ cell, row, column, rowSpan, colSpan }) => {
    const inner = [row > 0, column + colSpan < grid.columnCount, row + rowSpan < grid.rows.length, column > 0];
    const key = style.innerBorders ? inner.reduce((bits, isInner) => bits * 2 + Number(isInner), 0) : 0;
    const variants = cache.get(cell.style) ?? [];
    if (variants.length === 0) cache.set(cell.style, variants);
    variants[key] ??= cellCss(cell.style ?? {}, style, inner, theme);
    return cell.style?.align ? variants[key] : (alignments[column] ?? '') + variants[key];
  };
}

/** `inner` says, clockwise from the top, which sides face another cell. */
function cellCss(own: CellStyle, table: TableStyle, inner: boolean[], theme: Theme): string {
  const { horizontal, vertical } = table.innerBorders ?? {};
  const [top, right, bottom, left] = inner.map((isInner, side) =>
    isInner ? [horizontal, vertical][side % 2] : undefined,
  );
  const borders = { top, right, bottom, left, ...own.borders };
  const frame = { background: own.background, borders, padding: { ...table.cellPadding, ...own.padding } };
  return inheritedCss(own, theme) + frameCss(frame, theme) + declare('vertical-align', own.verticalAlign);
}
