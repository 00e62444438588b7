// Small fonts for tests, made by changing the tables of a bundled one.
import { readFileSync } from 'node:fs';
import { bundledPath } from '../../src/codecs/bundled-files.js';
import { openFaces } from '../../src/text/fonts/face.js';

export const readBundled = (name) => readFileSync(bundledPath('fonts', `${name}.ttf`));

function packWords(...values) {
  const bytes = Buffer.alloc(2 * values.length);
  for (const [index, value] of values.entries()) bytes.writeUInt16BE(value & 0xffff, 2 * index);
  return bytes;
}

/** Caladea, after `change` has had its tables by their tags. */
export function changeFont(change) {
  const font = readBundled('Caladea-Regular');
  const tables: Record<string, Buffer> = {};
  for (let at = 12; at < 12 + 16 * font.readUInt16BE(4); at += 16) {
    const start = font.readUInt32BE(at + 8);
    tables[font.toString('latin1', at, at + 4)] = font.subarray(start, start + font.readUInt32BE(at + 12));
  }
  change(tables);
  const tags = Object.keys(tables).sort();
  const directory = Buffer.concat([packWords(1, 0, tags.length)], 12 + 16 * tags.length);
  const parts = tags.map((tag) => Buffer.concat([tables[tag]], (tables[tag].length + 3) & ~3));
  let offset = directory.length;
  for (const [index, tag] of tags.entries()) {
    directory.write(tag, 12 + 16 * index, 'latin1');
    directory.writeUInt32BE(offset, 20 + 16 * index);
    directory.writeUInt32BE(tables[tag].length, 24 + 16 * index);
    offset += parts[index].length;
  }
  return Buffer.concat([directory, ...parts]);
}

export const makeStaticFont = (weight) => changeFont((tables) => tables['OS/2'].writeUInt16BE(weight, 4));

/** Its `l` grows wider by 100 units from weight 400 to 900, and by 50 from width 100 to 200. */
export function makeVariableFont() {
  const [face] = openFaces(readBundled('Caladea-Regular'));
  const glyph = face.findGlyph(0x6c);
  return changeFont((tables) => {
    const isLong = tables.head.readInt16BE(50) === 1;
    const start = isLong ? tables.loca.readUInt32BE(4 * glyph) : 2 * tables.loca.readUInt16BE(2 * glyph);
    const advancePoint = tables.glyf.readUInt16BE(start + 8 + 2 * tables.glyf.readInt16BE(start)) + 2;
    const axis = (tag, ...stops) =>
      Buffer.concat([Buffer.from(tag), packWords(...stops.flatMap((stop) => [stop, 0]), 0, 256)]);
    const axes = [axis('wght', 100, 400, 900), axis('wdth', 100, 100, 200)];
    tables.fvar = Buffer.concat([packWords(1, 0, 16, 2, 2, 20, 0, 12), ...axes]);
    const moveAdvance = (units) => Buffer.from([1, 0, advancePoint, 0, units, 0x80]);
    const tuples = packWords(2, 20, 6, 0xa000, 0x4000, 0, 6, 0xa000, 0, 0x4000);
    const deltas = Buffer.concat([tuples, moveAdvance(100), moveAdvance(50)]);
    const count = tables.maxp.readUInt16BE(4);
    const offsets = Array.from({ length: count + 1 }, (_, index) => (index > glyph ? deltas.length / 2 : 0));
    const data = 20 + 2 * offsets.length;
    tables.gvar = Buffer.concat([packWords(1, 0, 2, 0, 0, data, count, 0, 0, data, ...offsets), deltas]);
  });
}
