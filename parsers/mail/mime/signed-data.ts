// S/MIME may wrap a message in its signature (RFC 5652). The wrapping is ASN.1, in its Basic Encoding Rules.
import { malformed } from '../../../src/contract/errors.js';

interface Value {
  tag: number;
  /** Where the next value starts. */
  end: number;
  /** The bytes of a primitive value, or the values that a constructed one holds. */
  content: Buffer | Value[];
}

const SIGNED_DATA = Buffer.from('2a864886f70d010702', 'hex');
const CONSTRUCTED = 0x20;
const LONG_LENGTH = 0x80;
/** The message lies at a depth of six. Certificates go deeper, and are not looked into. */
const MOST_LEVELS = 8;
const MOST_NESTING = 64;
/** The type of the content is named within this many bytes. */
const TYPE_REACH = 32;

export function isSignedData(bytes: Buffer): boolean {
  return bytes.subarray(0, TYPE_REACH).includes(SIGNED_DATA);
}

/** Nothing for a signature that is sent beside its message. */
export function unwrapSignedData(bytes: Buffer): Buffer | undefined {
  // ContentInfo.content, SignedData, encapContentInfo, eContent.
  let value: Value | undefined = readValue(bytes, 0, 0);
  for (const index of [1, 0, 2, 1]) value = Array.isArray(value?.content) ? value.content[index] : undefined;
  return value && Buffer.concat(listPieces(value));
}

function listPieces({ content }: Value): Buffer[] {
  return Array.isArray(content) ? content.flatMap(listPieces) : [content];
}

function readValue(bytes: Buffer, at: number, depth: number): Value {
  const [tag, first] = [bytes[at], bytes[at + 1]];
  const digits = first > LONG_LENGTH ? first - LONG_LENGTH : 0;
  const start = at + 2 + digits;
  if (start > bytes.length || digits > 4 || depth > MOST_NESTING) throw malformed('its signed content is incomplete');
  const isEndless = first === LONG_LENGTH;
  const stated = start + (digits > 0 ? bytes.readUIntBE(at + 2, digits) : first);
  if (!isEndless && (!(tag & CONSTRUCTED) || depth >= MOST_LEVELS))
    return { tag, end: stated, content: bytes.subarray(start, stated) };
  const content: Value[] = [];
  let next = start;
  // Two zero bytes end a value whose length is not stated.
  while (isEndless ? bytes[next] !== 0 : next < stated) {
    content.push(readValue(bytes, next, depth + 1));
    next = content[content.length - 1].end;
  }
  return { tag, end: isEndless ? next + 2 : stated, content };
}
