import { asBuffer } from '../../codecs/bytes.js';
import { type CharacterMap, readCharacterMap, readFaces, readIdentity, type Tables } from './tables.js';

/** One style of one family. Lengths are shares of the font size, and `descent` is positive. */
export class Face {
  /** The whole file, which may be a collection. */
  readonly bytes: Uint8Array;
  readonly index: number;
  readonly table: Tables;
  readonly family: string;
  readonly postScriptName: string;
  readonly bold: boolean;
  readonly italic: boolean;
  readonly monospaced: boolean;
  readonly unitsPerEm: number;
  readonly ascent: number;
  readonly descent: number;
  readonly lineGap: number;
  readonly findGlyph: CharacterMap;
  readonly #advances: Buffer;

  constructor(bytes: Uint8Array, index: number, table: Tables) {
    this.bytes = bytes;
    this.index = index;
    this.table = table;
    const identity = readIdentity(table);
    this.family = identity.family;
    this.postScriptName = identity.postScriptName;
    this.bold = identity.bold;
    this.italic = identity.italic;
    if (!hasOutlines(table)) throw new Error('it has no TrueType or CFF outlines');
    const header = required(table, 'hhea');
    this.unitsPerEm = required(table, 'head').readUInt16BE(18) || 1000;
    this.ascent = header.readInt16BE(4) / this.unitsPerEm;
    this.descent = Math.abs(header.readInt16BE(6)) / this.unitsPerEm;
    this.lineGap = Math.max(0, header.readInt16BE(8)) / this.unitsPerEm;
    this.findGlyph = readCharacterMap(required(table, 'cmap'));
    this.#advances = required(table, 'hmtx').subarray(0, header.readUInt16BE(34) * 4);
    const [narrow, wide] = [this.findGlyph(0x69), this.findGlyph(0x6d)];
    this.monospaced = this.glyphAdvance(narrow) === this.glyphAdvance(wide) && narrow !== wide;
  }

  glyphAdvance(glyph: number): number {
    return this.#advances.readUInt16BE(Math.min(glyph * 4, this.#advances.length - 4)) / this.unitsPerEm;
  }
}

/** Fonts of colour bitmaps, as many emoji fonts are, have nothing that a PDF can embed. */
export function hasOutlines(table: Tables): boolean {
  return Boolean(table('loca') ?? table('CFF ')) && !table('CBLC') && !table('sbix');
}

function required(table: Tables, tag: string): Buffer {
  const found = table(tag);
  if (!found) throw new Error(`it has no "${tag}" table`);
  return found;
}

/** The faces of a TTF, OTF or TTC file. Anything else throws, with the reason as a clause. */
export function openFaces(bytes: Uint8Array): Face[] {
  const buffer = asBuffer(bytes);
  try {
    const faces = readFaces((offset, length) => buffer.subarray(offset, offset + length));
    if (faces.length === 0) throw new Error('it is not a TTF, OTF or TTC file');
    return faces.map((table, index) => new Face(bytes, index, table));
  } catch (cause) {
    throw cause instanceof RangeError ? new Error('it is damaged or cut off', { cause }) : cause;
  }
}
