// TrueType outlines need only be copied, which is far quicker than starting HarfBuzz's subsetter.
import type { Face } from './face.js';
import { subsetCff } from './subset-cff.js';

const COMPONENT = { wideArguments: 0x1, scale: 0x8, more: 0x20, twoScales: 0x40, matrix: 0x80, instructions: 0x100 };
const GLYPH_HEADER = 10;

/** A font file with only these glyphs, and no hinting. They keep their numbers, unless a CFF font may `renumber`. */
export function subsetFace(face: Face, glyphs: Iterable<number>, renumber = false): Uint8Array {
  if (face.table('CFF ')) return subsetCff(face, glyphs, renumber);
  try {
    return subsetTrueType(face, glyphs);
  } catch (cause) {
    throw new Error(`the font "${face.family}" is damaged`, { cause });
  }
}

function subsetTrueType(face: Face, glyphs: Iterable<number>): Uint8Array {
  const [head, hhea, maxp] = ['head', 'hhea', 'maxp'].map((tag) => Buffer.from(face.table(tag) as Buffer));
  const outlines = gatherOutlines(face, glyphs, head.readInt16BE(50) === 1);
  const count = [...outlines.keys()].reduce((last, glyph) => Math.max(last, glyph)) + 1;
  const [loca, hmtx] = [Buffer.alloc(4 * (count + 1)), Buffer.alloc(4 * count)];
  const metrics = face.table('hmtx') as Buffer;
  const advances = hhea.readUInt16BE(34);
  const kept: Buffer[] = [];
  for (let glyph = 0, offset = 0; glyph < count; glyph++) {
    const outline = outlines.get(glyph);
    if (outline) {
      const bearing = glyph < advances ? 4 * glyph + 2 : 4 * advances + 2 * (glyph - advances);
      hmtx.writeUInt16BE(metrics.readUInt16BE(4 * Math.min(glyph, advances - 1)), 4 * glyph);
      if (bearing + 2 <= metrics.length) hmtx.writeInt16BE(metrics.readInt16BE(bearing), 4 * glyph + 2);
      kept.push(outline);
      offset += outline.length;
    }
    loca.writeUInt32BE(offset, 4 * (glyph + 1));
  }
  head.writeUInt32BE(0, 8);
  head.writeInt16BE(1, 50);
  hhea.writeUInt16BE(count, 34);
  maxp.writeUInt16BE(count, 4);
  return fontOf({ glyf: Buffer.concat(kept), head, hhea, hmtx, loca, maxp });
}

/** The wanted glyphs, the first, and all that they are built from. */
function gatherOutlines(face: Face, glyphs: Iterable<number>, hasLongOffsets: boolean): Map<number, Buffer> {
  const [loca, glyf] = [face.table('loca'), face.table('glyf')] as Buffer[];
  const offsetOf = (glyph: number): number =>
    hasLongOffsets ? loca.readUInt32BE(4 * glyph) : 2 * loca.readUInt16BE(2 * glyph);
  const outlines = new Map<number, Buffer>();
  const wanted = new Set([0, ...glyphs]);
  for (const glyph of wanted) {
    const outline = glyf.subarray(offsetOf(glyph), offsetOf(glyph + 1));
    if (outline.length === 0) outlines.set(glyph, outline);
    else outlines.set(glyph, padded(outline.readInt16BE(0) < 0 ? bareComposite(outline, wanted) : bareSimple(outline)));
  }
  return outlines;
}

function bareSimple(outline: Buffer): Buffer {
  const instructions = GLYPH_HEADER + 2 * outline.readInt16BE(0);
  if (instructions + 2 > outline.length) return Buffer.alloc(0);
  const points = instructions + 2 + outline.readUInt16BE(instructions);
  return Buffer.concat([outline.subarray(0, instructions), Buffer.alloc(2), outline.subarray(points)]);
}

/** Adds the glyph's components to `wanted`. */
function bareComposite(original: Buffer, wanted: Set<number>): Buffer {
  const outline = Buffer.from(original);
  let at = GLYPH_HEADER;
  for (let flags = COMPONENT.more; flags & COMPONENT.more; ) {
    flags = outline.readUInt16BE(at);
    outline.writeUInt16BE(flags & ~COMPONENT.instructions, at);
    wanted.add(outline.readUInt16BE(at + 2));
    at += flags & COMPONENT.wideArguments ? 8 : 6;
    if (flags & COMPONENT.scale) at += 2;
    else if (flags & COMPONENT.twoScales) at += 4;
    else if (flags & COMPONENT.matrix) at += 8;
  }
  return outline.subarray(0, at);
}

function padded(bytes: Buffer): Buffer {
  return Buffer.concat([bytes], (bytes.length + 3) & ~3);
}

function checksumOf(bytes: Buffer): number {
  let sum = 0;
  for (let at = 0; at < bytes.length; at += 4) sum = (sum + bytes.readInt32BE(at)) | 0;
  return sum;
}

/** The tables must be in the order of their tags. */
function fontOf(tables: Record<string, Buffer>): Buffer {
  const entries = Object.entries(tables);
  const power = Math.floor(Math.log2(entries.length));
  const directory = Buffer.alloc(12 + 16 * entries.length);
  const header = [1, 0, entries.length, 16 << power, power, 16 * entries.length - (16 << power)];
  for (const [index, value] of header.entries()) directory.writeUInt16BE(value, 2 * index);
  const parts: Buffer[] = [directory];
  let offset = directory.length;
  for (const [index, [tag, table]] of entries.entries()) {
    const [at, whole] = [12 + 16 * index, padded(table)];
    directory.write(tag, at, 'latin1');
    directory.writeInt32BE(checksumOf(whole), at + 4);
    directory.writeUInt32BE(offset, at + 8);
    directory.writeUInt32BE(table.length, at + 12);
    parts.push(whole);
    offset += whole.length;
  }
  return Buffer.concat(parts);
}
