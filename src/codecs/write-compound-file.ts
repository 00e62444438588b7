// Writes version 3 of [MS-CFB], with streams at the top level only. Each stream's sectors lie in a row.
import { countBytes, packLongs, packWords } from './bytes.js';
import { ENTRY_SIZE, HEADER_LIST, LARGE_STREAM, STREAM } from './compound-file.js';

export interface CompoundStream {
  name: string;
  /** A short stream is filled up with zeros, as Office does, so that the file needs no small sectors. */
  pieces: Uint8Array[];
}

interface Entry {
  name: string;
  start: number;
  size: number;
  left: number;
  right: number;
  isRed: boolean;
}

const SIGNATURE = Buffer.from('d0cf11e0a1b11ae1', 'hex');
const [MINOR_VERSION, MAJOR_VERSION, BYTE_ORDER, SECTOR_SHIFT, SMALL_SECTOR_SHIFT] = [0x3e, 3, 0xfffe, 9, 6];
const SECTOR_SIZE = 2 ** SECTOR_SHIFT;
const LINKS_PER_SECTOR = SECTOR_SIZE / 4;
const LINKS_IN_HEADER = (SECTOR_SIZE - HEADER_LIST) / 4;
/** In place of the number of a sector or entry. */
const [NONE, END_OF_CHAIN, TABLE_SECTOR, LIST_SECTOR] = [-1, -2, -3, -4];
const ROOT = 5;

/** `kind` is the class of the program that the file belongs to, in 16 bytes. */
export function writeCompoundFile(streams: CompoundStream[], kind: Buffer): Uint8Array {
  const links: number[] = [];
  const sectors: Uint8Array[][] = [];
  function addChain(pieces: Uint8Array[], size: number): number {
    const [start, count] = [links.length, Math.ceil(size / SECTOR_SIZE)];
    for (let next = 1; next <= count; next++) links.push(next < count ? start + next : END_OF_CHAIN);
    sectors.push(pieces, [Buffer.alloc(count * SECTOR_SIZE - countBytes(pieces))]);
    return start;
  }
  const entries = streams.toSorted(compareNames).map(({ name, pieces }): Entry => {
    const size = Math.max(LARGE_STREAM, countBytes(pieces));
    return { name, size, start: addChain(pieces, size), left: NONE, right: NONE, isRed: false };
  });
  const directory = writeDirectory(entries, kind);
  const directoryStart = addChain([directory], directory.length);
  const { header, tables } = writeTables(links, directoryStart);
  return Buffer.concat([header, ...sectors.flat(), tables]);
}

function compareNames(one: CompoundStream, other: CompoundStream): number {
  return one.name.length - other.name.length || (one.name.toUpperCase() < other.name.toUpperCase() ? -1 : 1);
}

/** The entries form a red-black tree: a balanced one, whose last level is red unless it is full. */
function writeDirectory(entries: Entry[], kind: Buffer): Buffer {
  const fullLevels = Math.floor(Math.log2(entries.length + 1));
  function plant(start: number, end: number, level: number): number {
    if (start === end) return NONE;
    const middle = (start + end) >> 1;
    const [left, right] = [plant(start, middle, level + 1), plant(middle + 1, end, level + 1)];
    Object.assign(entries[middle], { left, right, isRed: level >= fullLevels });
    // The root comes first.
    return middle + 1;
  }
  const child = plant(0, entries.length, 0);
  const directory = Buffer.alloc(Math.ceil(((entries.length + 1) * ENTRY_SIZE) / SECTOR_SIZE) * SECTOR_SIZE);
  for (let at = 0; at < directory.length; at += ENTRY_SIZE) packLongs(NONE, NONE, NONE).copy(directory, at + 68);
  const root = { name: 'Root Entry', start: END_OF_CHAIN, size: 0, left: NONE, right: NONE, isRed: false };
  for (const [index, { name, start, size, left, right, isRed }] of [root, ...entries].entries()) {
    const entry = directory.subarray(index * ENTRY_SIZE);
    entry.writeUInt16LE(entry.write(name, 'utf16le') + 2, 64);
    entry.set([index === 0 ? ROOT : STREAM, Number(!isRed)], 66);
    packLongs(left, right, index === 0 ? child : NONE).copy(entry, 68);
    packLongs(start, size).copy(entry, 116);
  }
  kind.copy(directory, 80);
  return directory;
}

/** The table of all `links`, and the list of the table's own sectors, which starts in the header. Both list themselves too. */
function writeTables(links: number[], directoryStart: number): { header: Buffer; tables: Buffer } {
  const countLists = (tables: number): number => Math.ceil((tables - LINKS_IN_HEADER) / (LINKS_PER_SECTOR - 1));
  let tableCount = Math.ceil(links.length / LINKS_PER_SECTOR);
  while (tableCount * LINKS_PER_SECTOR < links.length + tableCount + countLists(tableCount)) tableCount++;
  const [tableStart, listStart, listCount] = [links.length, links.length + tableCount, countLists(tableCount)];
  const tables = Buffer.alloc((tableCount + listCount) * SECTOR_SIZE, NONE);
  const allLinks = links.concat(Array(tableCount).fill(TABLE_SECTOR), Array(listCount).fill(LIST_SECTOR));
  for (const [index, link] of allLinks.entries()) tables.writeInt32LE(link, index * 4);

  const header = Buffer.alloc(SECTOR_SIZE, NONE);
  Buffer.concat([
    SIGNATURE,
    Buffer.alloc(16),
    packWords(MINOR_VERSION, MAJOR_VERSION, BYTE_ORDER, SECTOR_SHIFT, SMALL_SECTOR_SHIFT, 0, 0, 0),
    packLongs(0, tableCount, directoryStart, 0, LARGE_STREAM, END_OF_CHAIN, 0),
    packLongs(listCount > 0 ? listStart : END_OF_CHAIN, listCount),
  ]).copy(header);
  let listed = 0;
  function list(target: Buffer, room: number): void {
    for (let index = 0; index < room && listed < tableCount; index++)
      target.writeInt32LE(tableStart + listed++, index * 4);
  }
  list(header.subarray(HEADER_LIST), LINKS_IN_HEADER);
  for (let index = 0; index < listCount; index++) {
    const sector = tables.subarray((tableCount + index) * SECTOR_SIZE);
    list(sector, LINKS_PER_SECTOR - 1);
    sector.writeInt32LE(index + 1 < listCount ? listStart + index + 1 : END_OF_CHAIN, SECTOR_SIZE - 4);
  }
  return { header, tables };
}
