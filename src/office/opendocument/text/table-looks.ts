// The widths, places, borders and fills of tables. Each cell states all of its own.
import type { XmlElement } from '../../../codecs/xml/element.js';
import type { Table, TableRow } from '../../../model/document.js';
import type { CellStyle, TableStyle, VerticalAlignment, Width } from '../../../model/looks.js';
import { compact, setKnown } from '../../../model/nodes.js';
import { rounded, sum } from '../../../model/units.js';
import type { StyleSheet } from '../styles.js';
import { type Properties, readBorder, readColor, readDistance, readFrame, readLength, readShare } from '../values.js';

const VERTICAL_ALIGNMENTS = new Map<string | undefined, VerticalAlignment>([
  ['middle', 'middle'],
  ['bottom', 'bottom'],
]);
const TEXT_DIRECTIONS = new Map<string | undefined, CellStyle['textDirection']>([
  ['tb-rl', 'down'],
  ['tb-rl90', 'down'],
  ['tb', 'down'],
  ['bt-lr', 'up'],
]);

export function addTableLooks(
  table: Table,
  properties: Properties,
  columns: XmlElement[],
  columnCount: number,
  styles: StyleSheet,
): void {
  const style: TableStyle = {
    borders: {},
    innerBorders: {},
    cellPadding: { top: 0, right: 0, bottom: 0, left: 0 },
    spaceBefore: readDistance(properties['fo:margin-top']) ?? 0,
    spaceAfter: readDistance(properties['fo:margin-bottom']) ?? 0,
    fixedWidths: true,
  };
  if (properties['fo:keep-with-next'] === 'always') style.keepWithNext = true;
  if (properties['style:may-break-between-rows'] === 'false') style.keepTogether = true;
  const stated = Array.from({ length: columnCount }, (_, index) =>
    styles.properties('table-column', columns[index]?.attributes['table:style-name'], 'table-column'),
  );
  const lengths = stated.map((column) => readDistance(column['style:column-width']) ?? 0);
  style.width = readWidth(properties, lengths.every(Boolean) ? sum(lengths) : undefined);
  addPlace(style, properties);
  table.style = style;
  const shares = stated.map((column) => Math.max(0, Number.parseFloat(column['style:rel-column-width'] ?? '')) || 0);
  table.columns = shareWidth(style.width, shares.every(Boolean) ? shares : lengths).map((width) => ({ width }));
  fillCells(table.rows, readColor(properties['fo:background-color']));
}

function readWidth(properties: Properties, ofColumns: number | undefined): Width {
  const share = readShare(properties['style:rel-width']);
  if (share && share > 0) return `${rounded(share * 100)}%`;
  return readDistance(properties['style:width']) || ofColumns || '100%';
}

/** A table that reaches to both margins takes all the room, whatever width it states. */
function addPlace(style: TableStyle, properties: Properties): void {
  const align = properties['table:align'];
  if (align === 'center' || align === 'right') style.position = align;
  else setKnown(style, 'indentLeft', readLength(properties['fo:margin-left']) || undefined);
  if (align === 'margins' && !style.indentLeft && !readLength(properties['fo:margin-right'])) style.width = '100%';
}

/** Columns that state no width take the mean of the others. */
function shareWidth(whole: Width, weights: number[]): Width[] {
  const known = weights.filter((weight) => weight > 0 && Number.isFinite(weight));
  const filled = weights.map((weight) =>
    known.length > 0 ? (Number.isFinite(weight) && weight) || sum(known) / known.length : 1,
  );
  const total = sum(filled);
  return filled.map((weight): Width => {
    const share = weight / total;
    return typeof whole === 'number' ? rounded(whole * share) : `${rounded(share * 100)}%`;
  });
}

function fillCells(rows: TableRow[], background: string | undefined): void {
  if (background) for (const { cells } of rows) for (const cell of cells) cell.style = { background, ...cell.style };
}

export function addRowLooks(row: TableRow, properties: Properties): void {
  const height = readDistance(properties['style:row-height']);
  setKnown(row, 'minHeight', height || readDistance(properties['style:min-row-height']) || undefined);
  if (height && properties['style:use-optimal-row-height'] !== 'true') row.height = height;
  if (properties['fo:keep-together'] === 'always') row.keepTogether = true;
  fillCells([row], readColor(properties['fo:background-color']));
}

export function readCellStyle(properties: Properties): CellStyle | undefined {
  const style: CellStyle = readFrame(properties);
  // A line that either of two neighbours has is drawn.
  const lines = Object.entries(style.borders ?? {}).filter(([, { width }]) => width > 0);
  style.borders = compact(Object.fromEntries(lines));
  const align = properties['style:vertical-align'];
  style.verticalAlign = VERTICAL_ALIGNMENTS.get(align);
  style.textDirection = TEXT_DIRECTIONS.get(properties['loext:writing-mode'] ?? properties['style:writing-mode']);
  const [up, down] = ['bl-tr', 'tl-br'].map((way) => readBorder(properties[`style:diagonal-${way}`]));
  style.diagonals = compact({ up: up?.width ? up : undefined, down: down?.width ? down : undefined });
  return compact(style);
}
