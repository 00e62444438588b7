import { malformed } from '../contract/errors.js';
import { asBuffer } from './bytes.js';

interface Entry {
  name: string;
  type: number;
  start: number;
  size: number;
  /** What a folder holds, by name in lower case. */
  members: Map<string, Entry>;
}

/** Sectors, and the table that says for each one which comes next in its stream. */
interface Volume {
  data: Buffer;
  sectorSize: number;
  table: Buffer;
  /** For each sector, the number of the last chain that went through it. */
  visits: Uint32Array;
  chainCount: number;
}

/** What the format calls a storage. */
export interface Folder {
  readonly streamNames: string[];
  readonly folderNames: string[];
  /** Names match in any case. */
  stream(name: string): Buffer | undefined;
  folder(name: string): Folder | undefined;
}

const HEADER_SIZE = 512;
/** The header itself lists the first sectors of the table, from this offset on. */
export const HEADER_LIST = 76;
export const ENTRY_SIZE = 128;
export const FOLDER = 1;
export const STREAM = 2;
const SMALL_SECTOR_SIZE = 64;
/** Smaller streams share the root's stream. */
export const LARGE_STREAM = 4096;

/**
 * The container of Office 97 to 2003 files: a small file system of named streams. No sector is read twice for one
 * stream, so whatever the sizes and chains claim, a stream is never longer than the file.
 */
export class CompoundFile {
  readonly root: Folder;
  readonly #volume: Volume;
  readonly #smallStart: number;
  readonly #smallTableStart: number;
  #smallVolume: Volume | undefined;

  constructor(bytes: Uint8Array) {
    const file = asBuffer(bytes);
    const sectorSize = file.length > HEADER_SIZE ? 2 ** file.readUInt16LE(30) : 0;
    if (sectorSize !== 512 && sectorSize !== 4096) throw malformed('its header is incomplete');
    const data = file.subarray(sectorSize);
    this.#volume = makeVolume(data, sectorSize, readTable(file, data, sectorSize));
    const directory = readChain(this.#volume, file.readInt32LE(48));
    if (directory.length < ENTRY_SIZE) throw malformed('its table of streams is missing');
    const root = readTree(directory);
    this.root = this.#open(root);
    this.#smallStart = root.start;
    this.#smallTableStart = file.readInt32LE(60);
  }

  /** A stream at the top level. Embedded documents keep streams of the same names further down. */
  stream(name: string): Buffer | undefined {
    return this.root.stream(name);
  }

  #open({ members }: Entry): Folder {
    const list = (wanted: number): string[] =>
      [...members.values()].flatMap(({ name, type }) => (type === wanted ? name : []));
    return {
      streamNames: list(STREAM),
      folderNames: list(FOLDER),
      stream: (name: string): Buffer | undefined => {
        const entry = members.get(name.toLowerCase());
        return entry?.type === STREAM ? this.#read(entry) : undefined;
      },
      folder: (name: string): Folder | undefined => {
        const entry = members.get(name.toLowerCase());
        return entry?.type === FOLDER ? this.#open(entry) : undefined;
      },
    };
  }

  #read({ name, start, size }: Entry): Buffer {
    const content = readChain(size < LARGE_STREAM ? this.#openSmallVolume() : this.#volume, start, size);
    if (content.length < size) throw malformed(`its stream ${name} ends too soon`);
    return content;
  }

  #openSmallVolume(): Volume {
    this.#smallVolume ??= makeVolume(
      readChain(this.#volume, this.#smallStart),
      SMALL_SECTOR_SIZE,
      readChain(this.#volume, this.#smallTableStart),
    );
    return this.#smallVolume;
  }
}

function makeVolume(data: Buffer, sectorSize: number, table: Buffer): Volume {
  return { data, sectorSize, table, visits: new Uint32Array(Math.ceil(data.length / sectorSize)), chainCount: 0 };
}

/** A long file lists further sectors of its table in a chain of sectors, each of which ends with the next's number. */
function readTable(file: Buffer, data: Buffer, sectorSize: number): Buffer {
  const needed = Math.ceil(((data.length / sectorSize) * 4) / sectorSize);
  const lists = [file.subarray(HEADER_LIST, HEADER_SIZE)];
  let next = file.readInt32LE(68);
  while (next >= 0 && (next + 1) * sectorSize <= data.length && lists.length <= (needed * 8) / sectorSize + 1) {
    const end = (next + 1) * sectorSize - 4;
    lists.push(data.subarray(next * sectorSize, end));
    next = data.readInt32LE(end);
  }
  const list = Buffer.concat(lists);
  const table = Buffer.alloc(needed * sectorSize, 0xff);
  for (let index = 0; index < Math.min(needed, list.length / 4); index++) {
    const start = list.readUInt32LE(index * 4) * sectorSize;
    data.subarray(start, start + sectorSize).copy(table, index * sectorSize);
  }
  return table;
}

/** A chain ends where it leaves the file or meets itself. */
function readChain(volume: Volume, start: number, size = Number.POSITIVE_INFINITY): Buffer {
  const { data, sectorSize, table, visits } = volume;
  const chain = ++volume.chainCount;
  const stretches: { start: number; end: number }[] = [];
  let sector = start;
  for (let length = 0; length < size && visits[sector] < chain; length += sectorSize) {
    visits[sector] = chain;
    const last = stretches.at(-1);
    if (last?.end === sector * sectorSize) last.end += sectorSize;
    else stretches.push({ start: sector * sectorSize, end: (sector + 1) * sectorSize });
    sector = sector * 4 + 4 <= table.length ? table.readInt32LE(sector * 4) : -1;
  }
  return Buffer.concat(stretches.map((stretch) => data.subarray(stretch.start, stretch.end))).subarray(0, size);
}

function entryAt(directory: Buffer, at: number): Entry {
  const [name] = directory.toString('utf16le', at, at + 64).split('\0');
  const [start, size] = [directory.readInt32LE(at + 116), directory.readUInt32LE(at + 120)];
  return { name, type: directory[at + 66], start, size, members: new Map() };
}

/** The entries of a folder form a binary tree under its child. Each goes to the first folder that claims it. */
function readTree(directory: Buffer): Entry {
  const root = entryAt(directory, 0);
  const seen = new Uint8Array(Math.floor(directory.length / ENTRY_SIZE));
  const folders: [folder: Entry, child: number][] = [[root, directory.readInt32LE(76)]];
  for (const [folder, child] of folders) {
    const pending = [child];
    for (const index of pending) {
      if (seen[index] !== 0) continue;
      seen[index] = 1;
      const at = index * ENTRY_SIZE;
      const entry = entryAt(directory, at);
      if (entry.type === STREAM || entry.type === FOLDER) folder.members.set(entry.name.toLowerCase(), entry);
      if (entry.type === FOLDER) folders.push([entry, directory.readInt32LE(at + 76)]);
      pending.push(directory.readInt32LE(at + 68), directory.readInt32LE(at + 72));
    }
  }
  return root;
}
