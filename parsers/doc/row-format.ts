// The format of a table's row, which the mark at its end carries. A file has no tables, only rows that follow each other.
import type { Border, CellStyle, Sides, TableStyle, VerticalAlignment } from '../../src/model/looks.js';
import { compact } from '../../src/model/nodes.js';
import type { CellFormat, RowFormat } from '../../src/office/word/row-tables.js';
import { type Change, DEFINE_ROW, pointsAt, readBorder, readShading, SIDES } from './changes.js';
import { lastValue } from './settings.js';

const CODES = {
  position: 0x5400,
  keepTogether: 0x3403,
  header: 0x3404,
  height: 0x9407,
  halfGap: 0x9602,
  shortBorders: 0xd605,
  borders: 0xd613,
  shortShadings: 0xd609,
  shadings: 0xd612,
  cellPadding: 0xd632,
  padding: 0xd634,
  rightToLeft: 0x560b,
};
const CELL_SIZE = 20;
const GOES_ON_DOWNWARDS = 1;
const POSITIONS: TableStyle['position'][] = ['left', 'center', 'right'];
const VERTICAL_ALIGNMENTS: (VerticalAlignment | undefined)[] = [undefined, 'middle', 'bottom'];
const TEXT_DIRECTIONS: CellStyle['textDirection'][] = [undefined, 'down', undefined, 'up', undefined, 'down'];
const NOTHING = Buffer.alloc(0);

export function readRowFormat(changes: Change[]): RowFormat {
  const height = lastValue(changes, CODES.height);
  return {
    cells: readCells(changes),
    isHeader: lastValue(changes, CODES.header)?.[0] === 1,
    keepTogether: lastValue(changes, CODES.keepTogether)?.[0] === 1,
    minHeight: height ? Math.abs(pointsAt(height)) : 0,
    isExact: height !== undefined && pointsAt(height) < 0,
    table: readTableStyle(changes),
  };
}

function readTableStyle(changes: Change[]): TableStyle {
  const stored = lastValue(changes, CODES.borders) ?? lastValue(changes, CODES.shortBorders) ?? NOTHING;
  const [horizontal, vertical] = [4, 5].map((index) => readBorder(sliceEntry(stored, index, stored.length / 6)));
  const halfGap = lastValue(changes, CODES.halfGap);
  const padding = halfGap ? Math.max(0, pointsAt(halfGap)) : 5.4;
  const style: TableStyle = {
    borders: readSides(stored, stored.length / 6) ?? {},
    innerBorders: compact({ horizontal, vertical }) ?? {},
    cellPadding: { top: 0, right: padding, bottom: 0, left: padding, ...readPadding(changes, CODES.padding, 0) },
    position: POSITIONS[lastValue(changes, CODES.position)?.[0] ?? 0] ?? 'left',
    spaceBefore: 0,
    spaceAfter: 0,
  };
  return lastValue(changes, CODES.rightToLeft)?.[0] ? { ...style, direction: 'rtl', position: 'right' } : style;
}

/** A count, the edges, and an entry for each cell, of which the last can be missing. */
function readCells(changes: Change[]): CellFormat[] {
  const definition = lastValue(changes, DEFINE_ROW) ?? NOTHING;
  const count = Math.min(definition[0] ?? 0, Math.max(0, (definition.length - 3) >> 1));
  const entries = definition.subarray(3 + 2 * count);
  const shadings = lastValue(changes, CODES.shadings) ?? NOTHING;
  const shortShadings = lastValue(changes, CODES.shortShadings) ?? NOTHING;
  let opening = 0;
  return Array.from({ length: count }, (_, index) => {
    const entry = sliceEntry(entries, index, CELL_SIZE);
    const flags = entry.length >= 2 ? entry.readUInt16LE(0) : 0;
    // Programs disagree on which of two flags marks the first of the merged cells, but not on its differing.
    const joinsLeft = opening !== 0 && (flags & 3) !== 0 && (flags & 3) !== opening;
    if (!joinsLeft) opening = flags & 3;
    const style = compact<CellStyle>({
      background: readShading(sliceEntry(shadings, index, 10)) ?? readShading(sliceEntry(shortShadings, index, 2)),
      borders: readSides(entry.subarray(4), 4),
      padding: readPadding(changes, CODES.cellPadding, index),
      textDirection: TEXT_DIRECTIONS[(flags >> 2) & 7],
      verticalAlign: VERTICAL_ALIGNMENTS[(flags >> 7) & 3],
    });
    const [left, right] = [1, 3].map((at) => pointsAt(definition, at + 2 * index));
    return { left, right, joinsLeft, joinsAbove: ((flags >> 5) & 3) === GOES_ON_DOWNWARDS, style };
  });
}

/** Each change names a range of cells, a bit for each side, a unit and a length. */
function readPadding(changes: Change[], wanted: number, cell: number): Sides<number> | undefined {
  const padding: Sides<number> = {};
  for (const [code, value] of changes) {
    if (code !== wanted || value.length < 6 || cell < value[0] || cell >= value[1]) continue;
    for (const [bit, side] of SIDES.entries())
      if (value[2] & (1 << bit)) padding[side] = Math.max(0, pointsAt(value, 4));
  }
  return compact(padding);
}

function readSides(borders: Buffer, size: number): Sides<Border> | undefined {
  const [top, left, bottom, right] = [0, 1, 2, 3].map((index) => readBorder(sliceEntry(borders, index, size)));
  return compact({ top, right, bottom, left });
}

function sliceEntry(entries: Buffer, index: number, size: number): Buffer {
  return entries.subarray(index * size, (index + 1) * size);
}
