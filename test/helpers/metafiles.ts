// Writes small Windows metafiles of 100 by 100 units. A record is its type and its parameters.

const numbers = (size, values) =>
  Buffer.concat(
    values.map((value) => {
      if (typeof value !== 'number') return Buffer.from(value);
      const bytes = Buffer.alloc(size);
      if (value < 0) bytes.writeIntLE(value, 0, size);
      else bytes.writeUIntLE(value, 0, size);
      return bytes;
    }),
  );
export const words = (...values) => numbers(2, values);
export const longs = (...values) => numbers(4, values);
export const floats = (...values) => Buffer.from(Float32Array.from(values).buffer);
export const rgb = (hex) => Buffer.from(`${hex.slice(1)}00`, 'hex');

export function emf(...records) {
  const header = [1, 0, 0, 99, 99, 0, 0, 2646, 2646, ' EMF', 0x10000, 0, 0, 16, 0, 0, 0, 960, 960, 254, 254];
  const written = [header, ...records, [14, 0, 16, 20]].map(([type, ...values]) => {
    const body = longs(...values);
    return longs(type, body.length + 8, body);
  });
  return new Uint8Array(Buffer.concat(written));
}

export function wmf(...records) {
  const written = [...records, [0]].map(([type, ...values]) => {
    const body = words(...values);
    return words(longs(body.length / 2 + 3), type, body);
  });
  const placeable = words(0xcdd7, 0x9ac6, 0, 0, 0, 100, 100, 96, 0, 0, 0);
  return new Uint8Array(Buffer.concat([placeable, words(1, 9, 0x300, 0, 0, 8, 0, 0, 0), ...written]));
}

/** A structure of a StarView metafile, after its version and length. */
export function svmPart(...values) {
  const body = longs(...values);
  return longs(words(1), body.length, body);
}

/** LibreOffice's kind, in units of one pixel. */
export function svm(...records) {
  const header = svmPart(0, svmPart(words(10), 0, 0, 1, 1, 1, 1, [0]), 100, 100, records.length);
  const written = records.map(([type, ...values]) => words(type, svmPart(...values)));
  return new Uint8Array(longs('VCLMTF', header, ...written));
}

/** A bitmap's header, and its pixels from rows of colours. */
export function dib(rows) {
  const pixels = rows
    .toReversed()
    .flatMap((row) => row.map((hex) => Buffer.from([...rgb(hex).subarray(0, 3).reverse(), 0])));
  return {
    header: longs(40, rows[0].length, rows.length, words(1, 32), 0, 0, 0, 0, 0, 0),
    bits: Buffer.concat(pixels),
  };
}

export const emfBrush = (hex) => [
  [39, 1, 0, rgb(hex), 0],
  [37, 1],
];
export const EMF_NO_PEN = [37, 0x8000_0008];

export function emfBitmap(rows, operation = 0xcc0020, source = [0, 0, rows[0].length, rows.length]) {
  const { header, bits } = dib(rows);
  return [81, 0, 0, 0, 0, 0, 0, ...source, 80, 40, 120, bits.length, 0, operation, 100, 100, header, bits];
}

export function emfFont(family, height) {
  const name = Buffer.alloc(64);
  name.write(family, 'utf16le');
  return [
    [82, 2, height, 0, 0, 0, 400, 0, 0, name],
    [37, 2],
  ];
}

/** The text's length must be even. */
export function emfText(text, x, y, advances, options = 0) {
  const spacing = advances ? 76 + text.length * 2 : 0;
  const characters = Buffer.from(text, 'utf16le');
  return [
    84,
    0,
    0,
    0,
    0,
    1,
    0,
    0,
    x,
    y,
    text.length,
    76,
    options,
    0,
    0,
    0,
    0,
    spacing,
    characters,
    ...(advances ?? []),
  ];
}
