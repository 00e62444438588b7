import type { Block } from '../../model/document.js';
import type { Border, CellStyle, Frame, Sides } from '../../model/looks.js';
import { namedStyle, type Theme } from '../../model/theme.js';
import { writeBlock } from './blocks.js';
import { SIDES } from './looks.js';
import type { TableFrame, WordCell } from './markup.js';
import type { Scope } from './scope.js';
import { Story } from './story.js';

/** The most columns that a Word table can have. */
export const MOST_COLUMNS = 63;

/** Blocks are `gap` apart. The space that a style leaves after the last would only add to the cell's padding. */
export function spellCell(blocks: Block[], scope: Scope, gap = 0, keepWithNext = false): string {
  const story = new Story(scope);
  story.keeping = Number(keepWithNext);
  for (const block of blocks) {
    if (story.last?.direct?.spaceAfter === undefined && !story.isEmpty) story.leave(gap);
    if (story.isEmpty) story.closeUp();
    writeBlock(block, scope, story);
  }
  if (story.last?.direct?.spaceAfter === undefined) story.closeUp();
  return story.finish(scope.style);
}

/** The lines, padding and shading that the theme gives a whole table. */
export function themedFrame(theme: Theme): Frame & Pick<TableFrame, 'innerBorders'> {
  const { borders, padding, background } = namedStyle(theme, 'tableCell') ?? {};
  const innerBorders = { horizontal: borders?.bottom ?? borders?.top, vertical: borders?.right ?? borders?.left };
  return { borders, innerBorders, padding, background };
}

/** For formats without table styles: all that a cell shows, with what its table and the theme give it. */
export function resolveCell(cell: WordCell, row: number, column: number, frame: TableFrame, theme: Theme): CellStyle {
  const { style, colSpan = 1, rowSpan = 1, rowsAbove = 0 } = cell;
  const firstRow = row - rowsAbove;
  const isThemed = frame.style === 'Table';
  const whole: ReturnType<typeof themedFrame> = isThemed ? themedFrame(theme) : frame;
  const header = isThemed && firstRow === 0 && frame.headerRows > 0 ? namedStyle(theme, 'tableHeader') : undefined;
  const { horizontal, vertical } = whole.innerBorders ?? {};
  // A line between two rows is the upper one's, so that a cell's own is not hidden by the table's.
  const borders: Sides<Border> = {
    top: firstRow === 0 ? whole.borders?.top : undefined,
    left: column === 0 ? whole.borders?.left : undefined,
    bottom: firstRow + rowSpan >= frame.rowCount ? whole.borders?.bottom : horizontal,
    right: column + colSpan >= frame.widths.length ? whole.borders?.right : vertical,
  };
  const padding: Sides<number> = {};
  for (const side of SIDES) {
    borders[side] = style?.borders?.[side] ?? header?.borders?.[side] ?? borders[side];
    padding[side] = style?.padding?.[side] ?? frame.cellPadding?.[side] ?? whole.padding?.[side] ?? 0;
  }
  return { ...style, borders, padding, background: style?.background ?? header?.background ?? whole.background };
}
