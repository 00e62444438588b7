import { declareNamespaces } from '../../src/codecs/xml/namespaces.js';
import type { GridCell } from '../../src/model/grid.js';
import type { Theme } from '../../src/model/theme.js';
import { sum } from '../../src/model/units.js';
import { emu, extentAttributes } from '../../src/office/drawing/write-pictures.js';
import { fillXml } from './colors.js';
import type { Page } from './deck.js';
import { type Area, CELL_PADDING, SIZES } from './design.js';
import type { Line } from './lines.js';
import { type PictureRow, type PictureShape, placeRow } from './picture-rows.js';
import { identityXml, pictureXml, withMathFallback } from './shapes.js';
import type { TableShape } from './stack.js';
import { type TablePlan, unitsHeight } from './table-layout.js';
import { type Frame, hasMath, hundredths, paragraphsXml } from './text.js';

const STYLE_ID = '{7E0F0110-7AB1-4E00-8000-000000000002}';
const TABLE_DATA = 'http://schemas.openxmlformats.org/drawingml/2006/table';
const ANCHORS = { top: 't', middle: 'ctr', bottom: 'b' };

/** The part of a cell that lies on one slide. */
interface Cell extends Area {
  placed: GridCell;
  isHeader: boolean;
  lines: Line[];
  pictures: PictureRow[];
  picturesLead?: boolean;
}

interface Matrix {
  rows: Cell[][];
  widths: number[];
  heights: number[];
}

type Target = Pick<Frame, 'page' | 'isFallback'>;

export function tableStylesXml(theme: Theme): string {
  const line = (side: string, width: number, color: string): string =>
    `<a:${side}><a:ln w="${emu(width)}">${fillXml(color, theme)}</a:ln></a:${side}>`;
  const text = '<a:tcTxStyle><a:fontRef idx="minor"/><a:schemeClr val="tx1"/></a:tcTxStyle>';
  const whole = `<a:tcBdr>${line('bottom', 0.75, 'rule')}${line('insideH', 0.75, 'rule')}</a:tcBdr>`;
  const header = `<a:tcBdr>${line('bottom', 1.5, 'heading')}</a:tcBdr><a:fill>${fillXml('shade', theme)}</a:fill>`;
  return (
    `<a:tblStyleLst${declareNamespaces('a')} def="${STYLE_ID}"><a:tblStyle styleId="${STYLE_ID}" styleName="Table">` +
    `<a:wholeTbl>${text}<a:tcStyle>${whole}</a:tcStyle></a:wholeTbl>` +
    `<a:firstRow><a:tcStyle>${header}</a:tcStyle></a:firstRow></a:tblStyle></a:tblStyleLst>`
  );
}

/** A cell cannot hold pictures, so they lie over room that its margin leaves free. */
export function tableXml(shape: TableShape, page: Page): string {
  if (shape.plan.isPart)
    page.deck.context.notice('TABLE_SPLIT', 'A table is too wide for a slide, so it was written in parts.');
  const matrix = buildMatrix(shape);
  const cells = [...new Set(matrix.rows.flat())];
  const identity = identityXml('Table', page);
  const needsFallback = cells.some(({ lines }) => hasMath(lines));
  const table = withMathFallback(needsFallback, (isFallback) =>
    frameXml(shape, matrix, identity, { page, isFallback }),
  );
  const pictures = cells.flatMap((cell) => placePictures(cell, shape.plan));
  return table + pictures.map((picture) => pictureXml(picture, page)).join('');
}

/** A row or column in which no cell starts joins the one before it: LibreOffice gives up on a table that has one. */
function buildMatrix(shape: TableShape): Matrix {
  const all = listCells(shape);
  const { widths } = shape.plan;
  const heights = shape.slices.map(({ height }) => height);
  const rows = [...all.keys()].filter((row) => all[row].some((cell, column) => cell !== all[row - 1]?.[column]));
  const columns = [...widths.keys()].filter((column) => all.some((cells) => cells[column] !== cells[column - 1]));
  const joined = (sizes: number[], starts: number[]): number[] =>
    starts.map((start, index) => sum(sizes.slice(start, starts[index + 1])));
  return {
    rows: rows.map((row) => columns.map((column) => all[row][column])),
    widths: joined(widths, columns),
    heights: joined(heights, rows),
  };
}

/** Each cell stands in every position that it covers. */
function listCells(shape: TableShape): Cell[][] {
  const rows: Cell[][] = [];
  let top = shape.y;
  for (const [row, { cells, height, isHeader }] of shape.slices.entries()) {
    rows.push([]);
    for (const { placed, units } of cells) {
      const above = rows[row - 1]?.[placed.column];
      const goesOn = above?.placed.row === placed.row && above.placed.cell === placed.cell;
      const cell = goesOn ? above : emptyCell(placed, top, isHeader, shape);
      for (const unit of units) addUnit(cell, unit);
      cell.height += height;
      for (let span = 0; span < placed.colSpan; span++) rows[row].push(cell);
    }
    top += height;
  }
  return rows;
}

function emptyCell(placed: GridCell, y: number, isHeader: boolean, table: TableShape): Cell {
  const { widths, isReversed } = table.plan;
  const before = sum(widths.slice(0, placed.column));
  const width = sum(widths.slice(placed.column, placed.column + placed.colSpan));
  const x = table.x + (isReversed ? table.width - before - width : before);
  return { x, y, width, height: 0, placed, isHeader, lines: [], pictures: [], picturesLead: undefined };
}

function addUnit(cell: Cell, unit: Line | PictureRow): void {
  cell.picturesLead ??= 'pictures' in unit;
  if ('pictures' in unit) cell.pictures.push(unit);
  else cell.lines.push(unit);
}

function placePictures(cell: Cell, { scale }: TablePlan): PictureShape[] {
  const padding = CELL_PADDING.down * scale;
  let y = cell.y + (cell.picturesLead ? padding : cell.height - padding - unitsHeight(cell.pictures));
  return cell.pictures.flatMap((row) => {
    const shapes = placeRow(row, { ...cell, y, height: row.height });
    y += row.height + row.gap;
    return shapes;
  });
}

function frameXml(shape: TableShape, { rows, widths, heights }: Matrix, identity: string, target: Target): string {
  const { plan, slices } = shape;
  const flags = (plan.isReversed ? ' rtl="1"' : '') + (slices[0].isHeader ? ' firstRow="1"' : '');
  const columns = widths.map((width) => `<a:gridCol w="${emu(width)}"/>`);
  const rowsXml = rows.map((cells, row) => {
    const content = cells.map((_, column) => cellXml(rows, row, column, plan, target));
    return `<a:tr h="${emu(heights[row])}">${content.join('')}</a:tr>`;
  });
  return (
    `<p:graphicFrame><p:nvGraphicFramePr>${identity}<p:cNvGraphicFramePr><a:graphicFrameLocks noGrp="1"/></p:cNvGraphicFramePr><p:nvPr/></p:nvGraphicFramePr>` +
    `<p:xfrm><a:off x="${emu(shape.x)}" y="${emu(shape.y)}"/><a:ext ${extentAttributes(shape)}/></p:xfrm>` +
    `<a:graphic><a:graphicData uri="${TABLE_DATA}"><a:tbl><a:tblPr${flags}><a:tableStyleId>${STYLE_ID}</a:tableStyleId></a:tblPr>` +
    `<a:tblGrid>${columns.join('')}</a:tblGrid>${rowsXml.join('')}</a:tbl></a:graphicData></a:graphic></p:graphicFrame>`
  );
}

function cellXml(rows: Cell[][], row: number, column: number, plan: TablePlan, { page, isFallback }: Target): string {
  const cell = rows[row][column];
  const [isTop, isLeft] = [cell !== rows[row - 1]?.[column], cell !== rows[row][column - 1]];
  let [rowSpan, colSpan] = [1, 1];
  while (isTop && rows[row + rowSpan]?.[column] === cell) rowSpan++;
  while (isLeft && rows[row][column + colSpan] === cell) colSpan++;
  const spans =
    (rowSpan > 1 ? ` rowSpan="${rowSpan}"` : '') +
    (colSpan > 1 ? ` gridSpan="${colSpan}"` : '') +
    (isLeft ? '' : ' hMerge="1"') +
    (isTop ? '' : ' vMerge="1"');
  const width = cell.width - 2 * CELL_PADDING.across * plan.scale;
  const text = isTop && isLeft ? paragraphsXml(cell.lines, { page, width, inherits: {}, isFallback }) : '';
  // An empty cell would otherwise be as tall as a line of the deck's usual text.
  const size = cell.pictures.length > 0 ? 1 : SIZES.table * plan.scale;
  const body = text || `<a:p><a:endParaRPr sz="${hundredths(size)}"/></a:p>`;
  const properties = cellPropertiesXml(cell, isTop, plan, page.deck.theme);
  return `<a:tc${spans}><a:txBody><a:bodyPr/>${body}</a:txBody>${properties}</a:tc>`;
}

/** A table style shades only the first row, so further header rows are shaded cell by cell. */
function cellPropertiesXml(cell: Cell, isTop: boolean, { scale, headerRows }: TablePlan, theme: Theme): string {
  const { placed, pictures, picturesLead, isHeader } = cell;
  const isStacked = isHeader && headerRows > 1;
  const { background = isStacked ? 'shade' : undefined, verticalAlign = isHeader ? 'bottom' : 'top' } =
    placed.cell.style ?? {};
  const [across, down] = [emu(CELL_PADDING.across * scale), CELL_PADDING.down * scale];
  const free = isTop && cell.lines.length > 0 ? unitsHeight(pictures) : 0;
  const margins = ` marL="${across}" marR="${across}" marT="${emu(down + (picturesLead ? free : 0))}" marB="${emu(down + (picturesLead ? 0 : free))}"`;
  const anchor = verticalAlign === 'top' || pictures.length > 0 ? '' : ` anchor="${ANCHORS[verticalAlign]}"`;
  const [width, color] = placed.row + placed.rowSpan >= headerRows ? [1.5, 'heading'] : [0.75, 'rule'];
  const line = isStacked ? `<a:lnB w="${emu(width)}">${fillXml(color, theme)}</a:lnB>` : '';
  return `<a:tcPr${margins}${anchor}>${line}${fillXml(background, theme)}</a:tcPr>`;
}
