import { malformed } from '../contract/errors.js';
import { asBuffer } from './bytes.js';

interface Entry {
  start: number;
  size: number;
}

/** Sectors, and the table that says for each one which comes next in its stream. */
interface Volume {
  data: Buffer;
  sectorSize: number;
  table: Buffer;
}

const HEADER_SIZE = 512;
/** The header itself lists the first sectors of the table, from this offset on. */
export const HEADER_LIST = 76;
export const ENTRY_SIZE = 128;
export const STREAM = 2;
const SMALL_SECTOR_SIZE = 64;
/** Smaller streams share the root's stream. */
export const LARGE_STREAM = 4096;

/**
 * The container of Office 97 to 2003 files: a small file system of named streams. No sector is read twice for one
 * stream, so whatever the sizes and chains claim, a stream is never longer than the file.
 */
export class CompoundFile {
  readonly #volume: Volume;
  readonly #root: Entry;
  readonly #smallTableStart: number;
  readonly #entries: Map<string, Entry>;

  constructor(bytes: Uint8Array) {
    const file = asBuffer(bytes);
    const sectorSize = file.length > HEADER_SIZE ? 2 ** file.readUInt16LE(30) : 0;
    if (sectorSize !== 512 && sectorSize !== 4096) throw malformed('its header is incomplete');
    const data = file.subarray(sectorSize);
    this.#volume = { data, sectorSize, table: readTable(file, data, sectorSize) };
    const directory = readChain(this.#volume, file.readInt32LE(48));
    if (directory.length < ENTRY_SIZE) throw malformed('its table of streams is missing');
    this.#root = entryAt(directory, 0);
    this.#smallTableStart = file.readInt32LE(60);
    this.#entries = readTopLevel(directory);
  }

  /** A stream at the top level. Embedded documents keep streams of the same names further down. */
  stream(name: string): Buffer | undefined {
    const entry = this.#entries.get(name.toLowerCase());
    if (!entry) return undefined;
    const content = readChain(entry.size < LARGE_STREAM ? this.#smallVolume() : this.#volume, entry.start, entry.size);
    if (content.length < entry.size) throw malformed(`its stream ${name} ends too soon`);
    return content;
  }

  #smallVolume(): Volume {
    const data = readChain(this.#volume, this.#root.start);
    return { data, sectorSize: SMALL_SECTOR_SIZE, table: readChain(this.#volume, this.#smallTableStart) };
  }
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
function readChain({ data, sectorSize, table }: Volume, start: number, size = Number.POSITIVE_INFINITY): Buffer {
  const seen = new Uint8Array(Math.ceil(data.length / sectorSize));
  const stretches: { start: number; end: number }[] = [];
  let sector = start;
  for (let length = 0; length < size && seen[sector] === 0; length += sectorSize) {
    seen[sector] = 1;
    const last = stretches.at(-1);
    if (last?.end === sector * sectorSize) last.end += sectorSize;
    else stretches.push({ start: sector * sectorSize, end: (sector + 1) * sectorSize });
    sector = sector * 4 + 4 <= table.length ? table.readInt32LE(sector * 4) : -1;
  }
  return Buffer.concat(stretches.map((stretch) => data.subarray(stretch.start, stretch.end))).subarray(0, size);
}

function entryAt(directory: Buffer, at: number): Entry {
  return { start: directory.readInt32LE(at + 116), size: directory.readUInt32LE(at + 120) };
}

/** The entries of a folder form a binary tree under its child. */
function readTopLevel(directory: Buffer): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  const seen = new Uint8Array(Math.floor(directory.length / ENTRY_SIZE));
  const pending = [directory.readInt32LE(76)];
  for (const index of pending) {
    if (seen[index] !== 0) continue;
    seen[index] = 1;
    const at = index * ENTRY_SIZE;
    const [name] = directory.toString('utf16le', at, at + 64).split('\0');
    if (directory[at + 66] === STREAM) entries.set(name.toLowerCase(), entryAt(directory, at));
    pending.push(directory.readInt32LE(at + 68), directory.readInt32LE(at + 72));
  }
  return entries;
}
