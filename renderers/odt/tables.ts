import { flatText } from '../../src/codecs/xml/write.js';
import { resolveCell } from '../../src/layout/word-processor/cells.js';
import type { TableFrame, WordCell, WordRow } from '../../src/layout/word-processor/markup.js';
import type { CellStyle } from '../../src/model/looks.js';
import { getOrCreate } from '../../src/model/maps.js';
import { sum } from '../../src/model/units.js';
import { attributesXml, element, optionalElement, points } from '../../src/office/opendocument/write/markup.js';
import { sideLengths } from '../../src/office/opendocument/write/properties.js';
import type { OdtFile } from './file.js';
import { type BlockStart, startAttributes } from './story.js';

export interface PlacedTable {
  name: string;
  frame: TableFrame;
  spaceBefore: number;
  start: BlockStart;
}

const COVERED = '<table:covered-table-cell/>';
const NARROWEST_COLUMN = 0.1;

/** The styles of each table's cells that have no looks of their own, by where they lie. */
const plainStyles = new WeakMap<TableFrame, Map<number, string>>();

export function tableXml(
  { name, frame, spaceBefore, start }: PlacedTable,
  rows: string,
  { automatic, context }: OdtFile,
): string {
  const { isReversed, indent, cellSpacing } = frame;
  if (cellSpacing) context.notice('EFFECT_SKIPPED', 'OpenDocument leaves no space between the cells of a table.');
  const widths = frame.widths.map((width) => Math.max(NARROWEST_COLUMN, width));
  // LibreOffice mirrors all of a table that runs from right to left.
  const sides = isReversed ? { left: 'right', center: 'center', right: 'left' } : undefined;
  const align = frame.position ? (sides?.[frame.position] ?? frame.position) : 'left';
  const properties = element('style:table-properties', {
    'style:width': points(sum(widths)),
    'table:align': align,
    'fo:margin-left': align === 'left' ? points(indent) : undefined,
    'fo:margin-top': spaceBefore ? points(spaceBefore) : undefined,
    'table:border-model': cellSpacing ? 'separating' : 'collapsing',
    'style:writing-mode': isReversed ? 'rl-tb' : 'lr-tb',
    ...startAttributes(start),
  });
  const style = automatic.style('table', properties, { 'style:master-page-name': start.masterPage });
  const columns = widths.map((width) => {
    const column = element('style:table-column-properties', { 'style:column-width': points(width) });
    return element('table:table-column', { 'table:style-name': automatic.style('table-column', column) });
  });
  return element('table:table', { 'table:name': name, 'table:style-name': style }, columns.join('') + rows);
}

export function rowXml(row: WordRow, frame: TableFrame, file: OdtFile): string {
  const { index, height, minHeight, keepTogether } = row;
  const properties = optionalElement('style:table-row-properties', {
    'style:row-height': height && height > 0 ? points(height) : undefined,
    'style:min-row-height': !height && minHeight && minHeight > 0 ? points(minHeight) : undefined,
    'fo:keep-together': keepTogether ? 'always' : undefined,
  });
  const style = properties && ` table:style-name="${file.automatic.style('table-row', properties)}"`;
  let cells = '';
  let column = 0;
  for (const cell of row.cells) {
    const { colSpan = 1, rowsAbove } = cell;
    cells += (rowsAbove ? COVERED : cellXml(cell, index, column, frame, file)) + COVERED.repeat(colSpan - 1);
    column += colSpan;
  }
  const before = index === 0 && frame.headerRows > 0 ? '<table:table-header-rows>' : '';
  const after = index === frame.headerRows - 1 ? '</table:table-header-rows>' : '';
  return flatText(before, `<table:table-row${style}>`, cells, '</table:table-row>', after);
}

function cellXml(cell: WordCell, row: number, column: number, frame: TableFrame, file: OdtFile): string {
  const { colSpan = 1, rowSpan = 1 } = cell;
  const define = (): string => cellStyleName(resolveCell(cell, row, column, frame, file.theme), file);
  const edges = [row === 0, column === 0, row + rowSpan >= frame.rowCount, column + colSpan >= frame.widths.length];
  const place = edges.reduce((bits, isAtEdge) => bits * 2 + Number(isAtEdge), 0);
  const attributes = attributesXml({
    'table:style-name': cell.style ? define() : getOrCreate(getPlainStyles(frame), place, define),
    'table:number-columns-spanned': colSpan > 1 ? colSpan : undefined,
    'table:number-rows-spanned': rowSpan > 1 ? rowSpan : undefined,
  });
  return `<table:table-cell${attributes} office:value-type="string">${cell.content}</table:table-cell>`;
}

function getPlainStyles(frame: TableFrame): Map<number, string> {
  const styles = plainStyles.get(frame) ?? new Map<number, string>();
  plainStyles.set(frame, styles);
  return styles;
}

function cellStyleName(style: CellStyle, { automatic, properties, context }: OdtFile): string {
  const { diagonals, textDirection } = style;
  if (textDirection === 'up') {
    context.notice('EFFECT_SKIPPED', 'OpenDocument has no cells whose text runs upwards, so it runs downwards.');
  }
  const attributes = {
    'fo:background-color': properties.color(style.background),
    ...properties.borders(style.borders),
    ...sideLengths('fo:padding', style.padding),
    'style:vertical-align': style.verticalAlign,
    'style:writing-mode': textDirection && 'tb-rl',
    'style:diagonal-tl-br': properties.border(diagonals?.down),
    'style:diagonal-bl-tr': properties.border(diagonals?.up),
  };
  return automatic.style('table-cell', element('style:table-cell-properties', attributes));
}
