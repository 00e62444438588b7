// The list of a zip file's members, which stands at its end.
import { isUtf8 } from 'node:buffer';
import { malformed } from '../../contract/errors.js';
import { enforceLimit, type Limits } from '../../contract/limits.js';
import type { RangedSource } from '../../contract/streaming.js';
import { asBuffer } from '../bytes.js';

/** A file that need not be in memory. */
export interface ZipFile {
  size: number;
  /** As `subarray`. */
  read(start: number, end: number): Buffer;
}

export interface Entry {
  name: string;
  /** The bytes of a name that is not UTF-8. */
  oldName?: Buffer;
  isLink: boolean;
  method: number;
  encrypted: boolean;
  checksum: number;
  packedSize: number;
  size: number;
  offset: number;
}

const END_OF_DIRECTORY = Buffer.from('PK\x05\x06', 'latin1');
const ZIP64_LOCATOR = 0x07064b50;
const LOCATOR_BYTES = 20;
const DIRECTORY_ENTRY = 0x02014b50;
/** The end record, its zip64 form, and a signature. Anything else hides the members that would follow. */
const AFTER_DIRECTORY = [0x06054b50, 0x06064b50, 0x05054b50];
const IN_ZIP64_FIELD = 0xffffffff;
/** The end record with the longest comment, and the zip64 records before it. */
const USUAL_TAIL_BYTES = 2 ** 17;
const [ZIP64_FIELD, UNICODE_PATH_FIELD] = [0x0001, 0x7075];
/** A version and a checksum come before the path. */
const UNICODE_PATH_START = 5;
/** The kind of file, in a Unix mode. */
const [KIND_BITS, LINK_KIND] = [0o170000, 0o120000];

export function openZipFile(source: Uint8Array | RangedSource): ZipFile {
  if ('read' in source) return { size: source.size, read: (start, end) => asBuffer(source.read(start, end)) };
  const bytes = asBuffer(source);
  return { size: bytes.length, read: (start, end) => bytes.subarray(start, end) };
}

export function readDirectory(file: ZipFile, limits: Limits): Entry[] {
  try {
    return readEntries(file.read(findDirectory(file), file.size), limits);
  } catch (error) {
    throw error instanceof RangeError ? malformed('its zip directory points past its end', error) : error;
  }
}

function readEntries(data: Buffer, limits: Limits): Entry[] {
  const entries: Entry[] = [];
  let at = 0;
  while (data.readUInt32LE(at) === DIRECTORY_ENTRY) {
    const nameEnd = at + 46 + data.readUInt16LE(at + 28);
    const extraEnd = nameEnd + data.readUInt16LE(at + 30);
    const entry: Entry = {
      name: readName(data, at + 46, nameEnd),
      isLink: (data.readUInt16LE(at + 40) & KIND_BITS) === LINK_KIND,
      method: data.readUInt16LE(at + 10),
      encrypted: (data.readUInt16LE(at + 8) & 1) === 1,
      checksum: data.readUInt32LE(at + 16),
      packedSize: data.readUInt32LE(at + 20),
      size: data.readUInt32LE(at + 24),
      offset: data.readUInt32LE(at + 42),
    };
    const isOld = entry.name.includes('\ufffd') && !isUtf8(data.subarray(at + 46, nameEnd));
    if (isOld) entry.oldName = data.subarray(at + 46, nameEnd);
    if (extraEnd > nameEnd) applyExtraFields(entry, data.subarray(nameEnd, extraEnd));
    enforceLimit(limits, 'zipEntries', entries.push(entry));
    at = extraEnd + data.readUInt16LE(at + 32);
  }
  if (!AFTER_DIRECTORY.includes(data.readUInt32LE(at))) throw malformed('its zip directory is garbled');
  return entries;
}

/** Some Windows tools write backslashes. */
function readName(data: Buffer, start: number, end: number): string {
  return data.toString('utf8', start, end).replaceAll('\\', '/').replace(/^\//, '');
}

function findDirectory(file: ZipFile): number {
  const usualTail = file.read(Math.max(0, file.size - USUAL_TAIL_BYTES), file.size);
  // Some files have been padded.
  const tail = usualTail.includes(END_OF_DIRECTORY) ? usualTail : file.read(0, file.size);
  const found = tail.lastIndexOf(END_OF_DIRECTORY);
  if (found < 0) throw malformed('its zip directory is missing');
  const end = file.size - tail.length + found;
  const locator = file.read(Math.max(0, end - LOCATOR_BYTES), end);
  const isZip64 = locator.length === LOCATOR_BYTES && locator.readUInt32LE(0) === ZIP64_LOCATOR;
  if (!isZip64) return tail.readUInt32LE(found + 16);
  const record = Number(locator.readBigUInt64LE(8));
  return Number(file.read(record + 48, record + 56).readBigUInt64LE(0));
}

function applyExtraFields(entry: Entry, extra: Buffer): void {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    const [id, start] = [extra.readUInt16LE(at), at + 4];
    if (id === ZIP64_FIELD) applyZip64Field(entry, extra.subarray(start));
    if (id !== UNICODE_PATH_FIELD) continue;
    entry.name = readName(extra, start + UNICODE_PATH_START, start + extra.readUInt16LE(at + 2)) || entry.name;
    delete entry.oldName;
  }
}

/** The field holds, in this order, just those values that did not fit the entry. */
function applyZip64Field(entry: Entry, field: Buffer): void {
  const keys = (['size', 'packedSize', 'offset'] as const).filter((key) => entry[key] === IN_ZIP64_FIELD);
  for (const [index, key] of keys.entries()) entry[key] = Number(field.readBigUInt64LE(8 * index));
}
