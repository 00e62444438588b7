// The ways in which MIME writes bytes as ASCII. Text that stands for bytes has one character for each.

/** RFC 2047. A language may follow the charset (RFC 2231). */
const ENCODED_WORD = /=\?([\w:.-]+)(?:\*[\w-]*)?\?([BQ])\?([^?]*)\?=(?:\s+(?==\?[\w:.*-]+\?[BQ]\?))?/gi;
const [EQUALS, CARRIAGE_RETURN, LINE_FEED, SPACE, TAB] = Buffer.from('=\r\n \t');
const HEX_VALUES = Int8Array.from({ length: 256 }, (_, byte) =>
  '0123456789abcdef'.indexOf(String.fromCharCode(byte).toLowerCase()),
);

/** An `=` that starts no escape stays as it is. */
export function decodeQuotedPrintable(bytes: Uint8Array): Buffer {
  const decoded = Buffer.alloc(bytes.length);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] !== EQUALS) {
      decoded[length++] = bytes[at];
      continue;
    }
    const [high, low] = [HEX_VALUES[bytes[at + 1]], HEX_VALUES[bytes[at + 2]]];
    if (high >= 0 && low >= 0) {
      decoded[length++] = high * 16 + low;
      at += 2;
      continue;
    }
    let end = at + 1;
    while (bytes[end] === SPACE || bytes[end] === TAB || bytes[end] === CARRIAGE_RETURN) end++;
    if (bytes[end] === LINE_FEED || end === bytes.length) at = end;
    else decoded[length++] = EQUALS;
  }
  return decoded.subarray(0, length);
}

/** Some programs pad every line, and Node stops at the first padding. */
export function decodeBase64(text: string): Buffer {
  const pieces = text.replace(/[-_]/g, '').split(/=+/);
  const decoded = pieces.map((piece) => Buffer.from(piece, 'base64'));
  return Buffer.concat(decoded);
}

/** The lines between `begin` and `end`. Each starts with the number of its bytes. */
export function decodeUuencoded(text: string): Buffer {
  const decoded = Buffer.alloc(text.length);
  let length = 0;
  for (const line of text.split(/\r?\n/)) {
    if (/^(begin |end$)/.test(line)) continue;
    // Spaces at the end of a line, which stand for zero, are often trimmed on the way.
    const sixBits = (at: number): number => ((line.charCodeAt(at) || SPACE) - SPACE) & 63;
    for (let index = 0; index < Math.min(sixBits(0), decoded.length); index++) {
      const [at, shift] = [1 + Math.floor(index / 3) * 4 + (index % 3), 2 + (index % 3) * 2];
      decoded[length++] = (sixBits(at) << shift) | (sixBits(at + 1) >> (6 - shift));
    }
  }
  return decoded.subarray(0, length);
}

/**
 * Replaces the encoded words in a header. Neighbours in one charset are decoded together, since programs cut them in the
 * middle of a character. Where `decode` gives nothing, they stay as they are.
 */
export function decodeWords(header: string, decode: (bytes: Buffer, charset: string) => string | undefined): string {
  const groups: { start: number; end: number; charset: string; pieces: Buffer[] }[] = [];
  for (const { 0: word, 1: label, 2: method, 3: data, index } of header.matchAll(ENCODED_WORD)) {
    const charset = label.toLowerCase();
    const bytes = /b/i.test(method)
      ? decodeBase64(data)
      : decodeQuotedPrintable(Buffer.from(data.replaceAll('_', ' ')));
    const last = groups.at(-1);
    if (last?.end === index && last.charset === charset) {
      last.end += word.length;
      last.pieces.push(bytes);
    } else groups.push({ start: index, end: index + word.length, charset, pieces: [bytes] });
  }
  let [text, position] = ['', 0];
  for (const { start, end, charset, pieces } of groups) {
    text += header.slice(position, start) + (decode(Buffer.concat(pieces), charset) ?? header.slice(start, end));
    position = end;
  }
  return text + header.slice(position);
}
