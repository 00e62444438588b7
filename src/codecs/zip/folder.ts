import { posix } from 'node:path';
import { FileError } from '../../contract/errors.js';
import { enforceLimit, type Limits } from '../../contract/limits.js';
import type { RangedSource } from '../../contract/streaming.js';
import { type Entry, openZipFile, readDirectory, type ZipFile } from './directory.js';
import { unpack, wrongSize } from './member.js';

/** Of a longer path, only the file's own name is kept. */
const LONGEST_PATH = 1024;
const LONGEST_NAME = 255;
/** What some system would take for a drive, a stream or a pattern. */
const UNSAFE = /[\p{Cc}<>:"|?*]/gu;

/**
 * A zip file of people's own files, under paths that cannot lead out of a folder. Unlike the parts of a document,
 * they may differ in case alone, and no two have one path.
 */
export class ZipFolder {
  readonly #file: ZipFile;
  readonly #entries = new Map<string, Entry>();

  static async open(source: Uint8Array | RangedSource, limits: Limits): Promise<ZipFolder> {
    const file = openZipFile(source);
    const entries = readDirectory(file, limits);
    const hasOldNames = entries.some(({ oldName }) => oldName);
    return new ZipFolder(file, hasOldNames ? await (await import('./old-names.js')).decodeOldNames(entries) : entries);
  }

  private constructor(file: ZipFile, entries: Entry[]) {
    this.#file = file;
    const copies = new Map<string, number>();
    for (const entry of entries.filter(({ name }) => !name.endsWith('/'))) {
      const wanted = makeSafe(entry.name);
      const { dir, name, ext } = posix.parse(wanted);
      let path = wanted;
      while (this.#entries.has(path)) {
        copies.set(wanted, (copies.get(wanted) ?? 1) + 1);
        path = posix.join(dir, `${name} (${copies.get(wanted)})${ext}`);
      }
      this.#entries.set(path, entry);
    }
  }

  get paths(): string[] {
    return [...this.#entries.keys()];
  }

  /** What all the files claim to unpack to. No reading gets past that. */
  get size(): number {
    return [...this.#entries.values()].reduce((sum, { size }) => sum + size, 0);
  }

  has(path: string): boolean {
    return this.#entries.has(path);
  }

  read(path: string, limits: Limits): Uint8Array {
    const entry = this.#entries.get(path);
    if (!entry) throw new FileError('FILE_NOT_FOUND', 'The archive no longer holds the file. Run the batch again.');
    if (entry.isLink) throw new FileError('FILE_UNREADABLE', 'The archive holds only a link to the file.');
    enforceLimit(limits, 'inputBytes', entry.size);
    enforceLimit(limits, 'inflatedBytes', entry.size);
    const bytes = unpack(this.#file, entry, entry.size);
    if (!bytes) throw wrongSize(entry);
    return bytes;
  }
}

/** As unzip does, it drops a drive, a root and steps upwards. */
function makeSafe(name: string): string {
  const parts = name
    .replace(/^[a-z]:\//i, '')
    .replace(UNSAFE, '_')
    .split('/')
    .filter((part) => /[^. ]/.test(part));
  const path = parts.join('/') || 'unnamed';
  return path.length > LONGEST_PATH ? posix.basename(path).slice(-LONGEST_NAME) : path;
}
