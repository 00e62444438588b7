import { layGrid } from '../../contract/limits.js';
import type { Table } from '../../model/document.js';
import { type Grid, type GridCell, sliceGrid } from '../../model/grid.js';
import type { CellStyle, Sides } from '../../model/looks.js';
import { sameFields } from '../../model/nodes.js';
import { namedStyle } from '../../model/theme.js';
import { sum } from '../../model/units.js';
import { findTableDirection } from '../../office/text/table-direction.js';
import { writeBlocks } from './blocks.js';
import { spellCell } from './cells.js';
import { reverseFrame, swapSides, USUAL_SIZE } from './looks.js';
import type { TableFrame, WordCell, WordRow } from './markup.js';
import { writeRuns } from './paragraphs.js';
import { admitsTable, freshScope, inherit, type Scope } from './scope.js';
import type { Story } from './story.js';
import { type Fit, fitTable, horizontal, isThemed } from './table-widths.js';

/** A row of about this many lines or fewer is not split between pages. */
const SHORT_ROW_LINES = 6;

/** What the cells of one table share. */
interface Plan extends Fit {
  table: Table;
  scope: Scope;
  headerRows: number;
  isThemed: boolean;
  isReversed: boolean;
}

export function writeTable(table: Table, scope: Scope, story: Story): void {
  const { context, styles, markup } = scope.job;
  const { mostColumns } = markup.traits;
  const style = { ...namedStyle(scope.job.looks.theme, table.style?.name), ...table.style };
  style.direction ??= scope.inherited?.direction ?? findTableDirection(table, scope.job.document);
  const gap = styles.paragraph('Normal').look.spaceAfter ?? 0;
  if (table.caption?.length) {
    story.leave(style.spaceBefore);
    writeRuns(table.caption, 'Table Caption', undefined, scope, story);
  }
  if (!admitsTable(scope)) {
    for (const cell of table.rows.flatMap((row) => row.cells)) writeBlocks(cell.blocks, scope, story);
    return;
  }
  const grid = layGrid(table, context.limits);
  if (grid.columnCount > mostColumns) {
    context.notice(
      'TABLE_SPLIT',
      `A table in ${markup.traits.name} has at most ${mostColumns} columns, so a wider one was written in parts.`,
    );
  }
  const step = Math.ceil(grid.columnCount / Math.ceil(grid.columnCount / mostColumns));
  for (let start = 0; start < grid.columnCount; start += step) {
    const slice = { ...table, style, columns: table.columns?.slice(start, start + step) };
    const { frame, rows } = spellGrid(slice, sliceGrid(grid, start, start + step), scope);
    story.table(frame, rows, table.caption?.length ? 0 : (style.spaceBefore ?? 0), style.spaceAfter ?? gap * 1.5);
  }
}

function spellGrid(table: Table, grid: Grid, scope: Scope): { frame: TableFrame; rows: string } {
  const headerRows = Math.min(table.headerRows ?? 0, grid.rows.length);
  const isReversed = table.style?.direction === 'rtl';
  const fit = fitTable(table, grid, scope);
  const plan: Plan = { table, scope, headerRows, isReversed, isThemed: isThemed(table), ...fit };
  const frame = frameTable(plan);
  let rows = '';
  for (const [row, positions] of grid.rows.entries()) {
    rows += scope.job.markup.row(layRow(positions, row, plan), frame, scope);
  }
  if (frame.style) scope.job.styles.table(frame.style);
  return { frame, rows };
}

function frameTable({ table, scope, isReversed, isThemed, padding, widths, headerRows }: Plan): TableFrame {
  const { style = {} } = table;
  const sided = <Value>(sides: Sides<Value> | undefined): Sides<Value> | undefined =>
    isReversed ? swapSides(sides) : sides;
  const hasUsualPadding = isThemed && sameFields(padding, namedStyle(scope.job.theme, 'tableCell')?.padding);
  return {
    style: isThemed ? 'Table' : undefined,
    widths,
    rowCount: table.rows.length,
    headerRows,
    position: style.position,
    indent: scope.left + ((isReversed ? style.indentRight : style.indentLeft) ?? 0),
    isReversed,
    borders: sided(style.borders),
    innerBorders: style.innerBorders,
    cellPadding: hasUsualPadding ? undefined : sided(padding),
    cellSpacing: style.cellSpacing,
  };
}

function layRow(positions: GridCell[], row: number, plan: Plan): WordRow {
  const { height, minHeight, keepTogether } = plan.table.rows[row];
  const cells: WordCell[] = [];
  let isShort = true;
  for (let column = 0; column < positions.length; column += positions[column].colSpan) {
    const placed = positions[column];
    const width = placed.colSpan === 1 ? plan.widths[column] : sum(plan.widths.slice(column, column + placed.colSpan));
    cells.push(layCell(placed, row, width, plan));
    isShort &&= placed.row !== row || isShortCell(placed, width, plan);
  }
  return { index: row, cells, height, minHeight, keepTogether: keepTogether ?? isShort };
}

function isShortCell({ cell }: GridCell, width: number, plan: Plan): boolean {
  const [block, more] = cell.blocks;
  if (!block) return true;
  if (more || block.type !== 'paragraph') return false;
  const { look } = plan.scope.job.styles.paragraph('Table Text');
  const { font = look.font, size = look.size ?? USUAL_SIZE } = plan.inherited ?? {};
  let length = 0;
  for (const run of block.runs) {
    length += run.type === 'text' ? plan.scope.job.looks.fonts.measureText(run.text, { font }) * size : width;
  }
  return length <= SHORT_ROW_LINES * width;
}

function layCell(placed: GridCell, row: number, width: number, plan: Plan): WordCell {
  const { cell, colSpan, rowSpan, column } = placed;
  const { looks, styles } = plan.scope.job;
  const isHeader = placed.row < plan.headerRows || cell.header === true;
  const style = styles.paragraph(isHeader ? 'Table Heading' : 'Table Text');
  const align = plan.table.columns?.[column]?.align;
  const inherited = inherit(align ? { ...plan.inherited, align } : plan.inherited, cell.style);
  const padding = cell.style?.padding ? { ...plan.padding, ...cell.style.padding } : plan.padding;
  const scope = freshScope(plan.scope, width - horizontal(padding), style, inherited);
  const gap = namedStyle(looks.theme, 'tableCell')?.spaceAfter ?? styles.paragraph('Normal').look.spaceAfter;
  const staysWithNext = row < plan.headerRows && plan.headerRows < plan.table.rows.length;
  const content = spellCell(placed.row === row ? cell.blocks : [], scope, gap, staysWithNext);
  const frame = resolveCellFrame(placed, plan);
  const sided = frame && plan.isReversed ? reverseFrame(frame) : frame;
  return { width, style: sided, content, colSpan, rowSpan, rowsAbove: row - placed.row };
}

/** A table style shades only the first row, so further header rows are shaded cell by cell. */
function resolveCellFrame({ cell, row, rowSpan }: GridCell, plan: Plan): CellStyle | undefined {
  const { background } = plan.table.style ?? {};
  if (!plan.isThemed || row >= plan.headerRows || plan.headerRows === 1) {
    return background && !(plan.isThemed && row < plan.headerRows) ? { background, ...cell.style } : cell.style;
  }
  const { theme } = plan.scope.job.looks;
  const header = namedStyle(theme, 'tableHeader');
  const borders = row + rowSpan >= plan.headerRows ? header?.borders : namedStyle(theme, 'tableCell')?.borders;
  return { background: header?.background, borders, verticalAlign: 'bottom', ...cell.style };
}
