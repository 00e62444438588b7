// Writes version 3 of [MS-CFB]. Each stream's sectors lie in a row.
import { packLongs, packWords } from './bytes.js';
import { ENTRY_SIZE, FOLDER, HEADER_LIST, LARGE_STREAM, STREAM } from './compound-file.js';

/** Streams and further folders, by their names, which have up to 31 characters. */
export type FolderContent = Map<string, Uint8Array | FolderContent>;

interface Entry {
  name: string;
  type: number;
  start: number;
  size: number;
  /** The entries of a folder form a tree under its `child`. */
  left: number;
  right: number;
  child: number;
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
const LONGEST_NAME_BYTES = 62;

/** Sectors of one size, and for each the one that comes next. */
class Volume {
  readonly links: number[] = [];
  readonly pieces: Uint8Array[] = [];
  readonly #sectorSize: number;

  constructor(sectorSize: number) {
    this.#sectorSize = sectorSize;
  }

  /** Gives the first sector. */
  add(content: Uint8Array, filler = 0): number {
    const [start, count] = [this.links.length, Math.ceil(content.length / this.#sectorSize)];
    for (let next = 1; next <= count; next++) this.links.push(next < count ? start + next : END_OF_CHAIN);
    this.pieces.push(content, Buffer.alloc(count * this.#sectorSize - content.length, filler));
    return count > 0 ? start : END_OF_CHAIN;
  }
}

/** `kind` is the class of the program that the file belongs to, in 16 bytes. */
export function writeCompoundFile(content: FolderContent, kind?: Buffer): Uint8Array {
  const [large, small] = [new Volume(SECTOR_SIZE), new Volume(2 ** SMALL_SECTOR_SHIFT)];
  const entries = listEntries(content, (stream) => (stream.length < LARGE_STREAM ? small : large).add(stream));
  // The small sectors are the root's own stream.
  const smallSectors = Buffer.concat(small.pieces);
  Object.assign(entries[0], { start: large.add(smallSectors), size: smallSectors.length });
  const smallTable = [large.add(packLinks(small.links), NONE), Math.ceil(small.links.length / LINKS_PER_SECTOR)];
  const directoryStart = large.add(writeDirectory(entries, kind));
  const { header, tables } = writeTables(large.links, directoryStart, smallTable);
  return Buffer.concat([header, ...large.pieces, tables]);
}

/** `store` gives a stream's first sector. */
function listEntries(root: FolderContent, store: (stream: Uint8Array) => number): Entry[] {
  const entries = [makeEntry('Root Entry', ROOT)];
  const folders = [{ folder: entries[0], members: root }];
  for (const { folder, members } of folders) {
    const first = entries.length;
    for (const [name, member] of [...members].sort(([one], [other]) => compareNames(one, other))) {
      const isFolder = member instanceof Map;
      const entry = isFolder ? makeEntry(name, FOLDER) : makeEntry(name, STREAM, store(member), member.length);
      entries.push(entry);
      if (isFolder) folders.push({ folder: entry, members: member });
    }
    folder.child = plantTree(entries, first, entries.length, Math.floor(Math.log2(members.size + 1)));
  }
  return entries;
}

function makeEntry(name: string, type: number, start = 0, size = 0): Entry {
  return { name, type, start, size, left: NONE, right: NONE, child: NONE, isRed: false };
}

function compareNames(one: string, other: string): number {
  return one.length - other.length || (one.toUpperCase() < other.toUpperCase() ? -1 : 1);
}

/** A red-black tree: a balanced one, which is red below its full levels. Gives its top. */
function plantTree(entries: Entry[], start: number, end: number, fullLevels: number): number {
  if (start === end) return NONE;
  const middle = (start + end) >> 1;
  entries[middle].left = plantTree(entries, start, middle, fullLevels - 1);
  entries[middle].right = plantTree(entries, middle + 1, end, fullLevels - 1);
  entries[middle].isRed = fullLevels <= 0;
  return middle;
}

function writeDirectory(entries: Entry[], kind: Buffer | undefined): Buffer {
  const directory = Buffer.alloc(Math.ceil((entries.length * ENTRY_SIZE) / SECTOR_SIZE) * SECTOR_SIZE);
  for (let at = 0; at < directory.length; at += ENTRY_SIZE) packLongs(NONE, NONE, NONE).copy(directory, at + 68);
  for (const [index, { name, type, start, size, left, right, child, isRed }] of entries.entries()) {
    const entry = directory.subarray(index * ENTRY_SIZE);
    entry.writeUInt16LE(entry.write(name, 0, LONGEST_NAME_BYTES, 'utf16le') + 2, 64);
    entry.set([type, Number(!isRed)], 66);
    packLongs(left, right, child).copy(entry, 68);
    packLongs(start, size).copy(entry, 116);
  }
  kind?.copy(directory, 80);
  return directory;
}

/** There may be more than a call takes arguments. */
function packLinks(links: number[]): Buffer {
  const bytes = Buffer.alloc(links.length * 4);
  for (const [index, link] of links.entries()) bytes.writeInt32LE(link, index * 4);
  return bytes;
}

/** The table of all `links`, and the list of the table's own sectors, which starts in the header. Both list themselves too. */
function writeTables(
  links: number[],
  directoryStart: number,
  smallTable: number[],
): { header: Buffer; tables: Buffer } {
  const countLists = (tables: number): number => Math.ceil((tables - LINKS_IN_HEADER) / (LINKS_PER_SECTOR - 1));
  let tableCount = Math.ceil(links.length / LINKS_PER_SECTOR);
  while (tableCount * LINKS_PER_SECTOR < links.length + tableCount + countLists(tableCount)) tableCount++;
  const [tableStart, listStart, listCount] = [links.length, links.length + tableCount, countLists(tableCount)];
  const tables = Buffer.alloc((tableCount + listCount) * SECTOR_SIZE, NONE);
  const allLinks = links.concat(Array(tableCount).fill(TABLE_SECTOR), Array(listCount).fill(LIST_SECTOR));
  packLinks(allLinks).copy(tables);

  const header = Buffer.alloc(SECTOR_SIZE, NONE);
  Buffer.concat([
    SIGNATURE,
    Buffer.alloc(16),
    packWords(MINOR_VERSION, MAJOR_VERSION, BYTE_ORDER, SECTOR_SHIFT, SMALL_SECTOR_SHIFT, 0, 0, 0),
    packLongs(0, tableCount, directoryStart, 0, LARGE_STREAM, ...smallTable),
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
