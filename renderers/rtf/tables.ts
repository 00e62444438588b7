// RTF has no tables, only rows: each says anew where its cells end and how they look.

import { flatText } from '../../src/codecs/xml/write.js';
import { resolveCell } from '../../src/layout/word-processor/cells.js';
import { SIDES, signedTwips, twips } from '../../src/layout/word-processor/looks.js';
import type { TableFrame, WordCell, WordRow } from '../../src/layout/word-processor/markup.js';
import type { Scope } from '../../src/layout/word-processor/scope.js';
import type { CellStyle } from '../../src/model/looks.js';
import type { Placement } from '../../src/model/placement.js';
import { sum } from '../../src/model/units.js';
import type { RtfFile } from './file.js';
import type { RtfLooks } from './looks.js';
import { flag, word } from './text.js';

const FLOAT_DISTANCE = 9;
/** Each cell says its own. */
const NO_PADDING = '\\trpaddl0\\trpaddfl3\\trpaddr0\\trpaddfr3';
const POSITIONS = { left: '\\trql', center: '\\trqc', right: '\\trqr' };
const REVERSED_POSITIONS = { ...POSITIONS, left: '\\trqr', right: '\\trql' };
const VERTICAL_ALIGNMENTS = { top: '\\clvertalt', middle: '\\clvertalc', bottom: '\\clvertalb' };
const TEXT_DIRECTIONS = { up: '\\cltxbtlr', down: '\\cltxtbrl' };
/** Word takes the word for the left padding to mean the top, and the other way round. */
const PADDING_LETTERS = { top: 'l', left: 't', bottom: 'b', right: 'r' };
const ANCHORS = { page: '\\tpvpg', margin: '\\tpvmrg', paragraph: '\\tpvpara' };
const HEIGHTS = { top: 't', center: 'c', bottom: 'b', inside: 'in', outside: 'out' };

export function spellRow(row: WordRow, frame: TableFrame, { tableDepth }: Scope, file: RtfFile): string {
  // Each column is rounded by itself, since one that fits its text exactly must not lose a twip to its neighbour.
  const widths = frame.widths.map((width) => twips(width));
  let definition = rowWords(row, frame, sum(widths));
  let cells = '';
  let [column, edge] = [0, signedTwips(frame.indent)];
  for (const cell of row.cells) {
    const style = resolveCell(cell, row.index, column, frame, file.theme);
    const span = cell.colSpan ?? 1;
    const width = sum(widths.slice(column, column + span));
    column += span;
    edge += width;
    definition += `${cellWords(cell, width, style, file.looks)}\\cellx${edge}`;
    cells += cell.content + (tableDepth > 0 ? '\\nestcell\n' : '\\cell\n');
  }
  const inTable = `\\pard\\plain\\intbl\\itap${tableDepth + 1}`;
  if (tableDepth === 0) return flatText(definition, '\n', cells, inTable, '\\row\n');
  return flatText(cells, inTable, `{\\*\\nesttableprops${definition}\\nestrow}{\\nonesttables\\par}\n`);
}

/** `width` is in twips, here and below. */
function rowWords({ index, height, minHeight, keepTogether }: WordRow, frame: TableFrame, width: number): string {
  const { position, isReversed, cellSpacing, placement } = frame;
  const indent = signedTwips(frame.indent);
  const spacing = cellSpacing ? SIDES.map(([side]) => `\\trspd${side}${twips(cellSpacing / 2)}\\trspdf${side}3`) : [];
  return (
    `\\trowd${isReversed ? '\\rtlrow' : '\\ltrrow'}\\trgaph0${NO_PADDING}\\trleft${indent}` +
    (position ? (isReversed ? REVERSED_POSITIONS : POSITIONS)[position] : '') +
    flag('trhdr', index < frame.headerRows) +
    flag('trkeep', keepTogether) +
    word('trrh', height ? -twips(height) : twips(minHeight ?? 0) || undefined) +
    (placement ? floatWords(placement) : '') +
    `\\trftsWidth3\\trwWidth${width}\\trautofit0${spacing.join('')}\\tblind${indent}\\tblindtype3`
  );
}

function floatWords({ x = 'left', y = 0, xFrom, yFrom = 'paragraph', yAlign, wrapping }: Placement): string {
  const {
    top = 0,
    right = 0,
    bottom = 0,
    left = 0,
  } = wrapping?.distance ?? { top: 0, left: FLOAT_DISTANCE, right: FLOAT_DISTANCE, bottom: FLOAT_DISTANCE };
  const distances = Object.entries({ Left: left, Right: right, Top: top, Bottom: bottom });
  return (
    (xFrom === 'page' ? '\\tphpg' : '\\tphmrg') +
    ANCHORS[yFrom] +
    (typeof x === 'number' ? word(x < 0 ? 'tposnegx' : 'tposx', signedTwips(x)) : `\\tposx${x[0]}`) +
    (yAlign ? `\\tposy${HEIGHTS[yAlign]}` : word(y < 0 ? 'tposnegy' : 'tposy', signedTwips(y) || 1)) +
    distances.map(([side, distance]) => `\\tdfrmtxt${side}${twips(distance)}`).join('')
  );
}

function cellWords({ rowSpan = 1, rowsAbove }: WordCell, width: number, style: CellStyle, looks: RtfLooks): string {
  let words = '';
  if (rowSpan > 1) words += rowsAbove ? '\\clvmrg' : '\\clvmgf';
  if (style.verticalAlign) words += VERTICAL_ALIGNMENTS[style.verticalAlign];
  for (const side of SIDES) words += looks.border(`clbrdr${side[0]}`, style.borders?.[side]);
  words += looks.border('cldglu', style.diagonals?.down) + looks.border('cldgll', style.diagonals?.up);
  words += word('clcbpat', looks.colorNumber(style.background));
  if (style.textDirection) words += TEXT_DIRECTIONS[style.textDirection];
  words += `\\clftsWidth3\\clwWidth${width}${flag('clNoWrap', style.noWrap)}`;
  for (const side of SIDES) {
    const padding = twips(style.padding?.[side] ?? 0);
    if (padding > 0) words += `\\clpad${PADDING_LETTERS[side]}${padding}\\clpadf${PADDING_LETTERS[side]}3`;
  }
  return words;
}
