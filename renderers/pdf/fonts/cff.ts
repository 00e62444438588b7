// A PDF names the glyphs of a CID-keyed CFF font by the numbers in its charset, not by their positions.

const OPERATOR = { charset: 15, charStrings: 17, escape: 12, registry: 1230 };
const OPERAND = { short: 28, long: 29, real: 30 };

/** Each glyph's CID, or nothing for a font that is not CID-keyed. */
export function readCids(cff: Buffer): Uint16Array | undefined {
  const names = readIndex(cff, cff[2]);
  const top = readDictionary(readIndex(cff, names.end).first);
  if (!top.has(OPERATOR.registry)) return undefined;
  const cids = new Uint16Array(cff.readUInt16BE(top.get(OPERATOR.charStrings) ?? 0));
  let at = top.get(OPERATOR.charset) ?? 0;
  // The format is also the number of bytes that give a range's length.
  const format = cff[at++];
  for (let glyph = 1; glyph < cids.length; at += 2 + format) {
    const first = cff.readUInt16BE(at);
    const further = format === 0 ? 0 : cff.readUIntBE(at + 2, format);
    for (let step = 0; step <= further && glyph < cids.length; step++) cids[glyph++] = first + step;
  }
  return cids;
}

function readIndex(cff: Buffer, start: number): { first: Buffer; end: number } {
  const count = cff.readUInt16BE(start);
  const size = cff[start + 2];
  const data = start + 2 + (count + 1) * size;
  const place = (entry: number): number => data + cff.readUIntBE(start + 3 + entry * size, size);
  return { first: cff.subarray(place(0), place(1)), end: place(count) };
}

/** The last operand of each operator. */
function readDictionary(bytes: Buffer): Map<number, number> {
  const entries = new Map<number, number>();
  let operand = 0;
  for (let at = 0; at < bytes.length; ) {
    if (bytes[at] === OPERATOR.escape) {
      entries.set(1200 + bytes[at + 1], operand);
      at += 2;
    } else if (bytes[at] < OPERAND.short) entries.set(bytes[at++], operand);
    else [operand, at] = readOperand(bytes, at);
  }
  return entries;
}

function readOperand(bytes: Buffer, at: number): [value: number, next: number] {
  const first = bytes[at];
  if (first === OPERAND.short) return [bytes.readInt16BE(at + 1), at + 3];
  if (first === OPERAND.long) return [bytes.readInt32BE(at + 1), at + 5];
  if (first === OPERAND.real) {
    const last = bytes.findIndex((byte, index) => index > at && (byte & 0xf) === 0xf);
    return [0, last < 0 ? bytes.length : last + 1];
  }
  if (first < 247) return [first - 139, at + 1];
  if (first < 251) return [(first - 247) * 256 + bytes[at + 1] + 108, at + 2];
  return [-(first - 251) * 256 - bytes[at + 1] - 108, at + 2];
}
