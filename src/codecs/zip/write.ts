import { crc32, deflateRawSync } from 'node:zlib';
import { RenderError } from '../../contract/errors.js';

export interface ZipMember {
  name: string;
  content: string | Uint8Array;
  /** For data that is packed already, such as a JPEG. */
  stored?: boolean;
}

/** 1 January 1980, the earliest date that zip knows: the same input gives the same bytes. */
const FIXED_DATE = 0x21;
const UTF8_NAMES = 0x800;
const VERSION = 20;
const MOST_MEMBERS = 0xffff;
/** On XML, higher levels take twice the time to save a few percent. */
const DEFLATE_LEVEL = 3;

export function writeZip(members: ZipMember[]): Uint8Array {
  if (members.length > MOST_MEMBERS) {
    throw new RenderError('RENDER_FAILED', `The file would have more than ${MOST_MEMBERS} parts. Split the document.`);
  }
  const body: Uint8Array[] = [];
  const directory: Uint8Array[] = [];
  let offset = 0;
  for (const member of members) {
    const name = Buffer.from(member.name);
    const content = typeof member.content === 'string' ? Buffer.from(member.content) : member.content;
    const packed = member.stored ? content : deflateRawSync(content, { level: DEFLATE_LEVEL });
    const header = localHeader(member, name, content, packed);
    body.push(header, name, packed);
    directory.push(directoryEntry(header, offset), name);
    offset += header.length + name.length + packed.length;
  }
  const directoryBytes = Buffer.concat(directory);
  return Buffer.concat([...body, directoryBytes, directoryEnd(members.length, directoryBytes.length, offset)]);
}

function localHeader(member: ZipMember, name: Buffer, content: Uint8Array, packed: Uint8Array): Buffer {
  const header = Buffer.alloc(30);
  header.writeUInt32LE(0x04034b50, 0);
  header.writeUInt16LE(VERSION, 4);
  header.writeUInt16LE(UTF8_NAMES, 6);
  header.writeUInt16LE(member.stored ? 0 : 8, 8);
  header.writeUInt16LE(FIXED_DATE, 12);
  header.writeUInt32LE(crc32(content), 14);
  header.writeUInt32LE(packed.length, 18);
  header.writeUInt32LE(content.length, 22);
  header.writeUInt16LE(name.length, 26);
  return header;
}

/** It repeats the local header's fields, two bytes further on. */
function directoryEntry(header: Buffer, offset: number): Buffer {
  const entry = Buffer.alloc(46);
  entry.writeUInt32LE(0x02014b50, 0);
  entry.writeUInt16LE(VERSION, 4);
  header.copy(entry, 6, 4);
  entry.writeUInt32LE(offset, 42);
  return entry;
}

function directoryEnd(count: number, size: number, offset: number): Buffer {
  const end = Buffer.alloc(22);
  end.writeUInt32LE(0x06054b50, 0);
  end.writeUInt16LE(count, 8);
  end.writeUInt16LE(count, 10);
  end.writeUInt32LE(size, 12);
  end.writeUInt32LE(offset, 16);
  return end;
}
