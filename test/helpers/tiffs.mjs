// TIFF files, built field by field.

const TAGS = {
  subfileType: 254,
  width: 256,
  height: 257,
  bits: 258,
  compression: 259,
  photometric: 262,
  offset: 273,
  orientation: 274,
  channels: 277,
  length: 279,
  across: 282,
  down: 283,
  t4Options: 292,
};
const [LONG, ENTRY_BYTES] = [4, 12];

/** Each page is one strip of `data`, with fields of one value. With `isLoop`, the last page leads back to the first. */
export function tiff(pages, { isLoop = false } = {}) {
  const parts = [Buffer.from('II*\0\x08\0\0\0', 'latin1')];
  let at = parts[0].length;
  for (const [index, { data, ...given }] of pages.entries()) {
    const size = 2 + (Object.keys(given).length + 2) * ENTRY_BYTES + 4;
    const fields = Object.entries({ ...given, offset: at + size, length: data.length });
    const directory = Buffer.alloc(size);
    directory.writeUInt16LE(fields.length);
    for (const [place, [name, value]] of fields.sort(([a], [b]) => TAGS[a] - TAGS[b]).entries()) {
      directory.writeUInt16LE(TAGS[name], 2 + place * ENTRY_BYTES);
      directory.writeUInt16LE(LONG, 4 + place * ENTRY_BYTES);
      directory.writeUInt32LE(1, 6 + place * ENTRY_BYTES);
      directory.writeUInt32LE(value, 10 + place * ENTRY_BYTES);
    }
    at += size + data.length;
    directory.writeUInt32LE(index < pages.length - 1 ? at : Number(isLoop) * parts[0].length, size - 4);
    parts.push(directory, Buffer.from(data));
  }
  return Buffer.concat(parts);
}

export const greyPage = (level, fields = {}) => ({
  width: 2,
  height: 2,
  bits: 8,
  photometric: 1,
  data: Array(4).fill(level),
  ...fields,
});

/** Bytes for a text of ones and zeros. */
export const packBits = (text) =>
  text
    .replaceAll(' ', '')
    .match(/.{1,8}/g)
    .map((byte) => Number.parseInt(byte.padEnd(8, '0'), 2));
