// Reads a file of a batch that lies in an archive on disk.
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { posix } from 'node:path';
import { ZipFolder } from '../codecs/zip/folder.js';
import type { Limits } from '../contract/limits.js';
import { RangedSource } from '../contract/streaming.js';
import { systemPath } from './file-names.js';
import { unreadable } from './files.js';
import type { ResourceRules } from './resources.js';

export interface ArchivedInput extends Required<Pick<ResourceRules, 'readBeside'>> {
  content: Uint8Array;
}

/** A worker gets an archive's files one after another, and to list it anew for each would take quadratic time. */
let lastOpened: { key: string; folder: WeakRef<ZipFolder> } | undefined;

/** It is open only while it is read, so that it can be kept between tasks. */
export class ArchiveFile extends RangedSource {
  readonly size: number;
  /** Changes when the file does. */
  readonly version: string;
  readonly #path: string | Buffer;

  constructor(path: string) {
    super();
    this.#path = systemPath(path);
    const { size, ino, ctimeMs } = reading(() => statSync(this.#path));
    this.size = size;
    this.version = `${ino} ${size} ${ctimeMs}`;
  }

  read(start: number, end: number): Uint8Array {
    const bytes = Buffer.alloc(Math.max(0, Math.min(end, this.size) - start));
    const descriptor = reading(() => openSync(this.#path, 'r'));
    try {
      return bytes.subarray(
        0,
        reading(() => readSync(descriptor, bytes, 0, bytes.length, start)),
      );
    } finally {
      closeSync(descriptor);
    }
  }
}

function reading<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (cause) {
    throw unreadable(cause);
  }
}

/** The file may link to any other in the same archive, since all come from one hand. */
export async function readArchived(archive: string, route: string[], limits: Limits): Promise<ArchivedInput> {
  const folder = await openInnermost(archive, route.slice(0, -1), limits);
  const path = route[route.length - 1];
  function readBeside(name: string): Uint8Array | undefined {
    const linked = posix.resolve('/', posix.dirname(path), name).slice(1);
    const found = [linked, linked.normalize('NFD')].find((spelling) => folder.has(spelling));
    return found === undefined ? undefined : folder.read(found, limits);
  }
  return { content: folder.read(path, limits), readBeside };
}

async function openInnermost(archive: string, way: string[], limits: Limits): Promise<ZipFolder> {
  const file = new ArchiveFile(archive);
  const key = JSON.stringify([archive, file.version, way]);
  const known = lastOpened?.key === key ? lastOpened.folder.deref() : undefined;
  if (known) return known;
  let folder = await ZipFolder.open(file, limits);
  for (const inner of way) folder = await ZipFolder.open(folder.read(inner, limits), limits);
  lastOpened = { key, folder: new WeakRef(folder) };
  return folder;
}
