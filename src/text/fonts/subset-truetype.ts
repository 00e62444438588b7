// TrueType outlines need only be copied, which is far quicker than starting HarfBuzz's subsetter.
import type { Face } from './face.js';

const COMPONENT = { wideArguments: 0x1, scale: 0x8, more: 0x20, twoScales: 0x40, matrix: 0x80, instructions: 0x100 };
const GLYPH_HEADER = 10;

/** Gives a glyph's number in the subset, to which it is added if need be. */
type Renumbering = (glyph: number) => number;

/** A font file without hinting, in which these glyphs have the numbers from 1. */
export function subsetTrueType(face: Face, glyphs: number[]): Buffer {
  const [head, hhea, maxp] = ['head', 'hhea', 'maxp'].map((tag) => Buffer.from(face.table(tag) as Buffer));
  const kept = [0, ...glyphs];
  const outlines = gatherOutlines(face, kept, head.readInt16BE(50) === 1);
  const hmtx = subsetMetrics(face.table('hmtx') as Buffer, hhea.readUInt16BE(34), kept);
  const loca = Buffer.alloc(4 * (kept.length + 1));
  for (let index = 0, end = 0; index < outlines.length; index++) {
    end += outlines[index].length;
    loca.writeUInt32BE(end, 4 * (index + 1));
  }
  head.writeUInt32BE(0, 8);
  head.writeInt16BE(1, 50);
  hhea.writeUInt16BE(kept.length, 34);
  maxp.writeUInt16BE(kept.length, 4);
  return assembleFont({ glyf: Buffer.concat(outlines), head, hhea, hmtx, loca, maxp });
}

/** Glyphs past the count of `advances` share the last advance, and have only a bearing each. */
function subsetMetrics(metrics: Buffer, advances: number, glyphs: number[]): Buffer {
  const hmtx = Buffer.alloc(4 * glyphs.length);
  for (const [index, glyph] of glyphs.entries()) {
    const bearing = glyph < advances ? 4 * glyph + 2 : 4 * advances + 2 * (glyph - advances);
    hmtx.writeUInt16BE(metrics.readUInt16BE(4 * Math.min(glyph, advances - 1)), 4 * index);
    if (bearing + 2 <= metrics.length) hmtx.writeInt16BE(metrics.readInt16BE(bearing), 4 * index + 2);
  }
  return hmtx;
}

/** Adds to `glyphs` all that they are built from. */
function gatherOutlines(face: Face, glyphs: number[], hasLongOffsets: boolean): Buffer[] {
  const [loca, glyf] = [face.table('loca'), face.table('glyf')] as Buffer[];
  const glyphOffset = (glyph: number): number =>
    hasLongOffsets ? loca.readUInt32BE(4 * glyph) : 2 * loca.readUInt16BE(2 * glyph);
  const numbers = new Map(glyphs.map((glyph, index) => [glyph, index]));
  const renumber: Renumbering = (glyph) => {
    if (!numbers.has(glyph)) numbers.set(glyph, glyphs.push(glyph) - 1);
    return numbers.get(glyph) as number;
  };
  const outlines: Buffer[] = [];
  for (const glyph of glyphs) {
    const outline = glyf.subarray(glyphOffset(glyph), glyphOffset(glyph + 1));
    if (outline.length === 0) outlines.push(outline);
    else outlines.push(padded(outline.readInt16BE(0) < 0 ? bareComposite(outline, renumber) : bareSimple(outline)));
  }
  return outlines;
}

function bareSimple(outline: Buffer): Buffer {
  const instructions = GLYPH_HEADER + 2 * outline.readInt16BE(0);
  if (instructions + 2 > outline.length) return Buffer.alloc(0);
  const points = instructions + 2 + outline.readUInt16BE(instructions);
  return Buffer.concat([outline.subarray(0, instructions), Buffer.alloc(2), outline.subarray(points)]);
}

function bareComposite(original: Buffer, renumber: Renumbering): Buffer {
  const outline = Buffer.from(original);
  let at = GLYPH_HEADER;
  for (let flags = COMPONENT.more; flags & COMPONENT.more; ) {
    flags = outline.readUInt16BE(at);
    outline.writeUInt16BE(flags & ~COMPONENT.instructions, at);
    outline.writeUInt16BE(renumber(outline.readUInt16BE(at + 2)), at + 2);
    at += flags & COMPONENT.wideArguments ? 8 : 6;
    if (flags & COMPONENT.scale) at += 2;
    else if (flags & COMPONENT.twoScales) at += 4;
    else if (flags & COMPONENT.matrix) at += 8;
  }
  return outline.subarray(0, at);
}

function padded(bytes: Buffer): Buffer {
  return bytes.length % 4 === 0 ? bytes : Buffer.concat([bytes], (bytes.length + 3) & ~3);
}

function computeChecksum(bytes: Buffer): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let sum = 0;
  for (let at = 0; at < bytes.length; at += 4) sum = (sum + view.getInt32(at)) | 0;
  return sum;
}

/** The tables must be in the order of their tags. */
function assembleFont(tables: Record<string, Buffer>): Buffer {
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
    directory.writeInt32BE(computeChecksum(whole), at + 4);
    directory.writeUInt32BE(offset, at + 8);
    directory.writeUInt32BE(table.length, at + 12);
    parts.push(whole);
    offset += whole.length;
  }
  return Buffer.concat(parts);
}
