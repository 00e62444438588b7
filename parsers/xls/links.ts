import { beforeNul, decodeCodePage } from '../../src/codecs/encodings/code-pages.js';
import { LINK } from '../../src/office/binary/biff.js';
import type { Range } from '../../src/office/sheets/addresses.js';
import type { SheetLink } from '../../src/office/sheets/sheet.js';

/** The first four bytes of the class that says what kind of target follows. */
const WEB_ADDRESS = 0x79eac9e0;
const FILE_PATH = 0x303;
const CLASS_SIZE = 16;

export function rangeAt(body: Buffer, at: number): Range {
  const [top, bottom, left, right] = [0, 2, 4, 6].map((offset) => body.readUInt16LE(at + offset));
  return { top, bottom, left, right };
}

/** The flags say which of the fields are there. Their order is fixed. */
export function readLink(body: Buffer): SheetLink {
  const link: SheetLink = rangeAt(body, 0);
  const flags = body.readUInt32LE(28);
  let at = 32;
  function field(bytesPerUnit: number): Buffer {
    const start = at + 4;
    at = start + body.readUInt32LE(at) * bytesPerUnit;
    return body.subarray(start, at);
  }
  function filePath(): string {
    const parents = '../'.repeat(Math.min(body.readUInt16LE(at), 0xff));
    at += 2;
    const short = field(1);
    at += 24;
    const long = field(1).subarray(6);
    return parents + (long.length > 0 ? decodeText(long) : beforeNul(decodeCodePage(short)));
  }
  if (flags & LINK.label) field(2);
  if (flags & LINK.frame) field(2);
  if (flags & LINK.targetAsText) link.url = decodeText(field(2));
  else if (flags & LINK.target) {
    const kind = body.readUInt32LE(at);
    at += CLASS_SIZE;
    if (kind !== WEB_ADDRESS && kind !== FILE_PATH) return link;
    link.url = kind === WEB_ADDRESS ? decodeText(field(1)) : filePath();
  }
  if (flags & LINK.location) link.location = decodeText(field(2));
  return link;
}

export function decodeText(bytes: Buffer): string {
  return beforeNul(bytes.toString('utf16le'));
}
