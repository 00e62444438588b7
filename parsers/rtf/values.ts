// The values that several kinds of format state in the same words: lengths, colours, borders and shading.
import type { Border, Color, Sides } from '../../src/model/looks.js';
import { TWIPS_PER_POINT } from '../../src/model/units.js';
import { blend } from '../../src/office/drawing/colors.js';
import { NO_BORDER } from '../../src/office/word/formats.js';
import type { Group } from './groups.js';
import type { Change } from './stated.js';

export type Side = keyof Sides<unknown>;

export interface StatedBorder {
  kind?: NonNullable<Border['line']> | 'thick' | 'fancy' | 'none';
  width?: number;
  color?: Color;
  /** From the text. */
  space?: number;
}

/** A pattern of one colour over another. */
export interface Shading {
  fill?: Color;
  pattern?: Color;
  /** How much of the fill the pattern covers, from 0 to 1. */
  share?: number;
}

/** With the letter by which control words name each. */
export const SIDES: [Side, string][] = [
  ['top', 't'],
  ['right', 'r'],
  ['bottom', 'b'],
  ['left', 'l'],
];
/** Word allows no length above 22 inches. */
const LONGEST = 1584;
const BORDER_WIDTHS = { least: 0.25, usual: 0.5, most: 12 };
const SHADING_UNITS = 10_000;
const CHANNELS = ['red', 'green', 'blue'];

export function toLength(twips: number): number {
  return Math.max(-LONGEST, Math.min(LONGEST, twips / TWIPS_PER_POINT));
}

export function toColor(channels: number[]): Color {
  return `#${Buffer.from(channels).toString('hex')}`;
}

/** A semicolon ends each colour. One without channels is the automatic one. */
export function readColors(table: Group): Color[] {
  const colors: Color[] = [];
  let channels: number[] | undefined;
  for (const item of table.items.flatMap((entry) => (entry.kind === 'group' ? entry.items : entry))) {
    if (item.kind === 'word' && CHANNELS.includes(item.name)) {
      channels ??= [0, 0, 0];
      channels[CHANNELS.indexOf(item.name)] = item.value;
    }
    for (const _ of item.kind === 'text' ? item.text.split(';').slice(1) : []) {
      colors.push(channels ? toColor(channels) : '');
      channels = undefined;
    }
  }
  return channels ? [...colors, toColor(channels)] : colors;
}

/** They describe the border that the last word such as `\brdrt` or `\clbrdrt` has named. */
export const BORDER_CHANGES: Record<string, Change<StatedBorder>> = {
  'brdrs brdrhair brdrsh brdrinset brdroutset brdremboss brdrengrave brdrwavy brdrframe': setKind('solid'),
  brdrth: setKind('thick'),
  'brdrdb brdrwavydb': setKind('double'),
  'brdrtriple brdrtnthsg brdrthtnsg brdrtnthtnsg brdrtnthmg brdrthtnmg brdrtnthtnmg brdrtnthlg brdrthtnlg brdrtnthtnlg':
    setKind('fancy'),
  brdrdot: setKind('dotted'),
  'brdrdash brdrdashsm brdrdashd brdrdashdd brdrdashdot brdrdashdotdot brdrdashdotstr': setKind('dashed'),
  'brdrnone brdrnil brdrtbl': setKind('none'),
  brdrw: (border, twips) => Object.assign(border, { width: toLength(twips) }),
  brdrcf: (border, number, { colors }) => Object.assign(border, { color: colors[number] }),
  brsp: (border, twips) => Object.assign(border, { space: Math.max(0, toLength(twips)) }),
};

function setKind(kind: StatedBorder['kind']): Change<StatedBorder> {
  return (border) => Object.assign(border, { kind });
}

/** Gives the changes of a border as those of the format that holds it. */
export function changesOfBorders<Format>(edit: (format: Format) => StatedBorder): Record<string, Change<Format>> {
  const changes: Record<string, Change<Format>> = {};
  for (const [names, change] of Object.entries(BORDER_CHANGES)) {
    changes[names] = (format, value, resources) => change(edit(format), value, resources);
  }
  return changes;
}

export function buildBorder({ kind, width: stated, color: given }: StatedBorder): Border {
  if (kind === 'none' || (kind === undefined && !stated)) return NO_BORDER;
  const width = Math.min(BORDER_WIDTHS.most, Math.max(BORDER_WIDTHS.least, stated ?? BORDER_WIDTHS.usual));
  const color = given || '#000000';
  if (kind === 'thick') return { width: 2 * width, color };
  // The width is that of one of the two lines, and the gap is as wide.
  if (kind === 'double' || kind === 'fancy')
    return { width: kind === 'double' ? 3 * width : width, color, line: 'double' };
  return kind === 'dotted' || kind === 'dashed' ? { width, color, line: kind } : { width, color };
}

/** `names` are the control words for the fill, the pattern's colour and its share. `find` gives what they replace. */
export function changesOfShading<Format>(
  [fill, pattern, share]: string[],
  find: (format: Format) => { shade?: Shading },
): Record<string, Change<Format>> {
  function update(format: Format, change: Shading): void {
    const holder = find(format);
    holder.shade = { ...holder.shade, ...change };
  }
  return {
    [fill]: (format, number, { colors }) => update(format, { fill: colors[number] }),
    [pattern]: (format, number, { colors }) => update(format, { pattern: colors[number] }),
    [share]: (format, amount) => update(format, { share: Math.min(1, amount / SHADING_UNITS) }),
  };
}

/** The colour that shading comes to. Empty for none. */
export function mixShading({ fill, pattern, share = 0 }: Shading): Color {
  return share > 0 ? blend(fill || '#ffffff', pattern || '#000000', share) : (fill ?? '');
}
