// The markup of a Word table, which data tables, framed boxes and rows of boxes share.

import { flatText } from '../../src/codecs/xml/write.js';
import { signedTwips, twips } from '../../src/layout/word-processor/looks.js';
import type { TableFrame, WordCell, WordRow } from '../../src/layout/word-processor/markup.js';
import type { Placement } from '../../src/model/placement.js';
import { sum } from '../../src/model/units.js';
import { marginsXml, type PropertyWriter, verticalAlignXml, wrap } from './properties.js';
import type { DocxStyles } from './styles.js';

const FLOAT_DISTANCE = 9;
const REVERSED_POSITIONS = { left: 'right', center: 'center', right: 'left' };
const TEXT_DIRECTIONS = { up: 'btLr', down: 'tbRl' };

export function tableXml(frame: TableFrame, rows: string, looks: PropertyWriter, styles: DocxStyles): string {
  const { widths, placement, isReversed, cellSpacing } = frame;
  const hasHeader = frame.headerRows > 0;
  const position = frame.position && isReversed ? REVERSED_POSITIONS[frame.position] : (frame.position ?? 'left');
  const properties =
    (frame.style ? `<w:tblStyle w:val="${styles.table(frame.style)}"/>` : '') +
    (placement ? floatXml(placement) : '') +
    (isReversed ? '<w:bidiVisual/>' : '') +
    `<w:tblW w:w="${twips(sum(widths))}" w:type="dxa"/>` +
    (position === 'left' ? '' : `<w:jc w:val="${position}"/>`) +
    (cellSpacing ? `<w:tblCellSpacing w:w="${twips(cellSpacing / 2)}" w:type="dxa"/>` : '') +
    (position === 'left' ? `<w:tblInd w:w="${signedTwips(frame.indent)}" w:type="dxa"/>` : '') +
    wrap('w:tblBorders', looks.borders(frame.borders) + looks.innerBorders(frame.innerBorders)) +
    '<w:tblLayout w:type="fixed"/>' +
    marginsXml('w:tblCellMar', frame.cellPadding) +
    `<w:tblLook w:val="${hasHeader ? '0620' : '0600'}" w:firstRow="${Number(hasHeader)}" w:noHBand="1" w:noVBand="1"/>`;
  const columns = widths.map((width) => `<w:gridCol w:w="${twips(width)}"/>`).join('');
  return `<w:tbl><w:tblPr>${properties}</w:tblPr><w:tblGrid>${columns}</w:tblGrid>${rows}</w:tbl>`;
}

function floatXml({ x = 'left', y = 0, xFrom = 'margin', yFrom = 'paragraph', yAlign, wrapping }: Placement): string {
  const usual = { left: FLOAT_DISTANCE, right: FLOAT_DISTANCE, bottom: FLOAT_DISTANCE };
  const distances = Object.entries(wrapping?.distance ?? usual).map(
    ([side, distance = 0]) => `w:${side}FromText="${twips(distance)}" `,
  );
  const across = typeof x === 'number' ? `w:tblpX="${signedTwips(x)}"` : `w:tblpXSpec="${x}"`;
  const anchors = `w:vertAnchor="${yFrom === 'paragraph' ? 'text' : yFrom}" w:horzAnchor="${xFrom}"`;
  // Word takes a `tblpY` of 0 to mean that the table does not float.
  const down = yAlign ? `w:tblpYSpec="${yAlign}"` : `w:tblpY="${signedTwips(y) || 1}"`;
  return `<w:tblpPr ${distances.join('')}${anchors} ${across} ${down}/>`;
}

export function rowXml(row: WordRow, { headerRows }: TableFrame, looks: PropertyWriter): string {
  const isHeader = row.index < headerRows;
  let cells = '';
  for (const cell of row.cells) cells += cellXml(cell, looks);
  const properties = (row.keepTogether ? '<w:cantSplit/>' : '') + heightXml(row) + (isHeader ? '<w:tblHeader/>' : '');
  return flatText('<w:tr>', wrap('w:trPr', properties), cells, '</w:tr>');
}

function heightXml({ height, minHeight }: WordRow): string {
  if (height) return `<w:trHeight w:val="${twips(height)}" w:hRule="exact"/>`;
  return minHeight ? `<w:trHeight w:val="${twips(minHeight)}"/>` : '';
}

function cellXml(
  { width, style, content, colSpan = 1, rowSpan = 1, rowsAbove }: WordCell,
  looks: PropertyWriter,
): string {
  let properties = `<w:tcW w:w="${twips(width)}" w:type="dxa"/>`;
  if (colSpan > 1) properties += `<w:gridSpan w:val="${colSpan}"/>`;
  if (rowSpan > 1) properties += rowsAbove ? '<w:vMerge/>' : '<w:vMerge w:val="restart"/>';
  if (style) {
    const { borders, diagonals, textDirection } = style;
    const slanted = looks.border('tl2br', diagonals?.down) + looks.border('tr2bl', diagonals?.up);
    properties +=
      wrap('w:tcBorders', looks.borders(borders) + slanted) +
      looks.shading(style.background) +
      (style.noWrap ? '<w:noWrap/>' : '') +
      marginsXml('w:tcMar', style.padding) +
      (textDirection ? `<w:textDirection w:val="${TEXT_DIRECTIONS[textDirection]}"/>` : '') +
      verticalAlignXml(style.verticalAlign);
  }
  return `<w:tc><w:tcPr>${properties}</w:tcPr>${content}</w:tc>`;
}
