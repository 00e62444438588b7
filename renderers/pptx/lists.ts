import type { List } from '../../src/model/document.js';
import type { Numbering } from '../../src/model/looks.js';
import { textRun } from '../../src/model/nodes.js';
import { formatNumber, itemLabel } from '../../src/model/numbering.js';
import { bulletOfLevel } from '../../src/office/text/write.js';
import { LEVEL_INDENT, LEVELS, levelScale, levelSpace, SIZES } from './design.js';
import { flatten, keptLook, type Setting, textPiece, withText } from './flatten.js';
import { isAside, type Marker, type Piece } from './pieces.js';

const SCHEMES: Record<Numbering, string> = {
  decimal: 'arabic',
  lowerLetter: 'alphaLc',
  upperLetter: 'alphaUc',
  lowerRoman: 'romanLc',
  upperRoman: 'romanUc',
};
/** By the label, with `#` for its number. */
const FORMS = new Map([
  ['#.', 'Period'],
  ['#)', 'ParenR'],
  ['(#)', 'ParenBoth'],
]);
const SHORT_LIST = 5;
const LARGEST_NUMBER = 32_767;
/** After this, PowerPoint doubles letters where others count on. */
const LAST_LETTER = 26;
/** The width of one character of a label, as a share of the font size. */
const LABEL_CHARACTER = 0.52;

export function addList(list: List, outer: Setting): void {
  const level = Math.min(outer.listDepth, LEVELS - 1);
  const size = outer.baseSize * levelScale(level);
  const longest = list.ordered ? list.items.reduce((most, _, at) => Math.max(most, itemLabel(list, at).length), 0) : 0;
  const step = LEVEL_INDENT * Math.min(1, outer.baseSize / SIZES.body);
  const hanging = Math.max(step, Math.round(Math.min(longest + 1, 12) * size * LABEL_CHARACTER));
  const place = { level, size, indent: outer.text.indent + hanging, spaceBefore: levelSpace(level) };
  const setting = { ...withText(outer, { ...keptLook(list.style, outer), ...place }), listDepth: outer.listDepth + 1 };
  const start = outer.pieces.length;
  for (const index of list.items.keys()) addItem(list, index, hanging, setting);
  if (level === 0) keepTogether(outer.pieces.slice(start));
}

/** A short list stays whole, and in a long one an item stays with the first of those under it. */
function keepTogether(pieces: Piece[]): void {
  for (const [index, piece] of pieces.entries()) {
    const next = pieces[index + 1];
    if (piece.type !== 'text' || next?.type !== 'text') continue;
    piece.keepWithNext ||= pieces.length <= SHORT_LIST || next.level > piece.level;
  }
}

function addItem(list: List, index: number, hanging: number, setting: Setting): void {
  const { pieces, text } = setting;
  const { blocks, checked } = list.items[index];
  const start = pieces.length;
  flatten(blocks, setting);
  let first = pieces.slice(start).find((piece) => !isAside(piece));
  if (first?.type !== 'text' || first.hanging > 0 || first.panel !== text.panel) {
    // PowerPoint shows no marker on an empty line.
    first = textPiece([textRun('\u00a0')], setting, { keepWithNext: true });
    pieces.splice(start, 0, first);
  }
  first.hanging = hanging + first.indent - text.indent;
  first.marker = list.ordered ? numberMarker(list, index) : chooseBullet(list, index, text.level);
  if (list.ordered && checked !== undefined) first.runs.unshift(textRun(`${checkBox(checked)} `));
  const label = list.ordered ? itemLabel(list, index) : list.items[index].label;
  if (!first.marker && label) first.runs.unshift(textRun(`${label}\t`));
  else if (!first.marker) first.hanging = 0;
}

function checkBox(checked: boolean): string {
  return checked ? '☒' : '☐';
}

function chooseBullet(list: List, index: number, level: number): Marker | undefined {
  const { checked, label } = list.items[index];
  const character = checked === undefined ? (label ?? list.bullet ?? bulletOfLevel(level)) : checkBox(checked);
  if (character.length === 1) return { type: 'bullet', character };
  return character && !label ? { type: 'bullet', character: bulletOfLevel(level) } : undefined;
}

/** Gives nothing for a label that PowerPoint cannot count, which is then typed. */
function numberMarker(list: List, index: number): Marker | undefined {
  const { numbering = 'decimal' } = list;
  const number = (list.start ?? 1) + index;
  const form = FORMS.get(itemLabel(list, index).replace(formatNumber(number, numbering), '#'));
  const isCountable = number >= 1 && number <= (numbering.endsWith('Letter') ? LAST_LETTER : LARGEST_NUMBER);
  return form && isCountable ? { type: 'number', scheme: SCHEMES[numbering] + form, number, list } : undefined;
}
