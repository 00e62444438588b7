// The bytes that Office 97 to 2003 files are made of.
import CFB from 'cfb';

const packed =
  (size, write) =>
  (...values) => {
    const buffer = Buffer.alloc(size * values.length);
    for (const [index, value] of values.entries()) write(buffer, value, size * index);
    return buffer;
  };

export const u8 = (...values) => Buffer.from(values);
export const u16 = packed(2, (buffer, value, at) => buffer.writeUInt16LE(value & 0xffff, at));
export const u32 = packed(4, (buffer, value, at) => buffer.writeUInt32LE(value >>> 0, at));
export const f64 = packed(8, (buffer, value, at) => buffer.writeDoubleLE(value, at));
export const zeros = (length) => Buffer.alloc(length);
export const wide = (text) => Buffer.from(text, 'utf16le');
export const joined = (...parts) => Buffer.concat(parts.flat(Number.POSITIVE_INFINITY));

/** A record of a drawing or a presentation. */
export function record(type, parts = [], instance = 0) {
  const body = joined(parts);
  return joined(u16(instance << 4, type), u32(body.length), body);
}

/** An entry of a picture store that holds its PNG. */
export const pictureEntry = (png) => record(0xf007, [zeros(36), record(0xf01e, [zeros(17), png], 0x6e0)]);

/** A shape's properties, as numbers by their ids. */
export const shapeProperties = (values, type = 0xf00b) =>
  record(
    type,
    Object.entries(values).map(([id, value]) => [u16(Number(id)), u32(value)]),
    Object.keys(values).length,
  );

export function compoundFile(streams) {
  const file = CFB.utils.cfb_new();
  for (const [name, content] of Object.entries(streams)) CFB.utils.cfb_add(file, name, content);
  return Buffer.from(CFB.write(file, { type: 'buffer' }));
}
