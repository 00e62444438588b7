import type { Color, TextStyle } from '../../src/model/looks.js';
import { type Change, colorAt, numberedColor, pointsAt, readShading } from './changes.js';

type Toggle =
  'bold' | 'italic' | 'strike' | 'smallCaps' | 'caps' | 'hidden' | 'deleted' | 'inserted' | 'isData' | 'isObject';

export interface CharacterFormat extends Partial<Record<Toggle, boolean>> {
  /** Its place in the table of fonts. */
  font: number;
  size: number;
  color?: Color;
  highlight?: Color;
  underline?: boolean;
  script?: TextStyle['script'];
  letterSpacing?: number;
  /** Where the picture or form field lies in the data stream. */
  dataOffset?: number;
  /** What a placeholder character stands for. */
  symbol?: { font: number; character: string };
}

export const CHARACTER_STYLE = 0x4a30;
const TOGGLES = new Map<number, Toggle>([
  [0x0800, 'deleted'],
  [0x0801, 'inserted'],
  [0x0806, 'isData'],
  [0x080a, 'isObject'],
  [0x0835, 'bold'],
  [0x0836, 'italic'],
  [0x0837, 'strike'],
  [0x083a, 'smallCaps'],
  [0x083b, 'caps'],
  [0x083c, 'hidden'],
  [0x2a53, 'strike'],
]);
const DOUBLE_STRIKE = 0x2a53;
const AS_STYLE = 0x80;
const AGAINST_STYLE = 0x81;
const SCRIPTS: TextStyle['script'][] = [undefined, 'super', 'sub'];

const READERS = new Map<number, (value: Buffer) => Partial<CharacterFormat>>([
  [0x2a0c, ([number]) => ({ highlight: numberedColor(number) })],
  [0x2a3e, ([kind]) => ({ underline: kind !== 0 })],
  [0x2a42, ([number]) => ({ color: numberedColor(number) })],
  [0x2a48, ([kind]) => ({ script: SCRIPTS[kind] })],
  [0x4a43, (value) => ({ size: Math.max(1, value.readUInt16LE(0) / 2) })],
  [0x4a4f, (value) => ({ font: value.readUInt16LE(0) })],
  [0x6870, (value) => ({ color: colorAt(value) })],
  [0x6a03, (value) => ({ dataOffset: value.readUInt32LE(0) })],
  [0x6a09, (value) => ({ symbol: { font: value.readUInt16LE(0), character: value.toString('utf16le', 2) } })],
  [0x8840, (value) => ({ letterSpacing: pointsAt(value) })],
  [0xca71, (value) => (readShading(value) ? { highlight: readShading(value) } : {})],
]);

/** A toggle can also say "as in the style" or "the opposite of the style". */
export function changeCharacters(style: CharacterFormat, changes: Change[]): CharacterFormat {
  const format = { ...style };
  for (const [code, value] of changes) {
    const toggle = TOGGLES.get(code);
    if (!toggle) Object.assign(format, READERS.get(code)?.(value));
    else if (value[0] === AS_STYLE) format[toggle] = style[toggle];
    else if (value[0] === AGAINST_STYLE) format[toggle] = !style[toggle];
    else if (value[0] !== 0 || code !== DOUBLE_STRIKE) format[toggle] = value[0] !== 0;
  }
  return format;
}
