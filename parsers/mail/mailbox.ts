// The files that MIME messages are kept in: alone, as Apple Mail's `.emlx`, or many in a mailbox (RFC 4155).
import { asBuffer } from '../../src/codecs/bytes.js';
import { markedEncoding } from '../../src/codecs/encodings/decode.js';
import { decodeBytes } from '../../src/codecs/encodings/legacy.js';
import { PEEK_LENGTH } from '../../src/contract/detection.js';
import { EMLX_LENGTH, FROM_LINE } from './detect.js';

/** Enough for a `From` line and the name of the field after it. */
const LINE_REACH = 512;

/** Without what an editor or a mail program has put around the content. */
export function unwrapFile(given: Uint8Array): Buffer {
  const marked = markedEncoding(given);
  let bytes = marked?.startsWith('utf-16') ? Buffer.from(decodeBytes(given, marked)) : asBuffer(given);
  let start = bytes.toString('latin1', 0, PEEK_LENGTH);
  if (!start.includes('\n')) bytes = Buffer.from(bytes.toString('latin1').replace(/\r\n?/g, '\n'), 'latin1');
  bytes = bytes.subarray(/^(\xef\xbb\xbf)?[ \t\r\n]*/.exec(start)?.[0].length);
  start = bytes.toString('latin1', 0, LINE_REACH);
  const [line, length] = EMLX_LENGTH.exec(start) ?? [];
  if (!line) return bytes;
  // The length is wrong once the line ends have been changed, and the list of properties is then the surer sign.
  const properties = bytes.lastIndexOf('<?xml');
  const isList = properties > 0 && bytes.includes('<plist', properties);
  return bytes.subarray(line.length, isList ? properties : line.length + Number(length));
}

/** Each message, without its `From` line. There are none if the file does not start with such a line. */
export function splitMailbox(bytes: Buffer): Buffer[] {
  const measureLine = (at: number): number =>
    FROM_LINE.exec(bytes.toString('latin1', at, at + LINE_REACH))?.[0].length ?? 0;
  const messages: Buffer[] = [];
  if (bytes.toString('latin1', 0, 5) !== 'From ' || bytes[5] === 0x3a) return messages;
  let start = bytes.indexOf('\n') + 1;
  // Not every program escapes the lines of a body, so the word alone starts no message.
  for (let at = bytes.indexOf('\nFrom ', start); at >= 0; at = bytes.indexOf('\nFrom ', at + 1)) {
    const length = measureLine(at + 1);
    if (length === 0) continue;
    messages.push(bytes.subarray(start, at));
    start = at + 1 + length;
  }
  messages.push(bytes.subarray(start));
  return messages;
}

/** A mailbox puts a `>` before each line of a body that starts with `From `, with or without marks of its own. */
export function unescapeMessage(bytes: Buffer): Buffer {
  if (!bytes.includes('>From ')) return bytes;
  // Where it is the first line, it was the `From` line of an earlier mailbox.
  const text = bytes.toString('latin1').replace(/^>From [^\n]*\n/, '');
  return Buffer.from(text.replace(/\n>(?=>*From )/g, '\n'), 'latin1');
}
