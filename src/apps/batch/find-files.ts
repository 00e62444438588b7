import type { Dirent } from 'node:fs';
import { readdir, realpath } from 'node:fs/promises';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { errorMessage, FileError, naming } from '../../contract/errors.js';
import { isWithin, statIfPresent } from '../../core/files.js';

export interface FoundFile {
  path: string;
  /** The folder that was named, or the one that holds a named file. */
  root: string;
  /** Why it cannot be converted, where that is known already. */
  error?: FileError;
}

/** Hidden files, Office's lock files, and what file managers leave behind. */
const CLUTTER = /^(\.|~\$|Thumbs\.db$|desktop\.ini$|__MACOSX$)/i;

/** The files that a path, folder or glob stands for, in a stable order. The folder `skipped` is not entered. */
export async function* findFiles(pattern: string, skipped?: string): AsyncGenerator<FoundFile> {
  const stats = await statIfPresent(pattern);
  if (stats?.isDirectory()) yield* filesUnder(pattern, { root: pattern, skipped, depth: Number.POSITIVE_INFINITY });
  else if (stats) yield { path: pattern, root: dirname(pattern) };
  else yield* filesMatching(pattern, skipped);
}

async function* filesMatching(pattern: string, skipped: string | undefined): AsyncGenerator<FoundFile> {
  const { default: picomatch } = await import('picomatch');
  const { base, glob, isGlob } = picomatch.scan(pattern.replaceAll(sep, '/'));
  const root = isGlob ? base || '.' : dirname(pattern);
  let matches = 0;
  if (isGlob && (await statIfPresent(root))) {
    const isMatch = picomatch(glob);
    const depth = glob.includes('**') ? Number.POSITIVE_INFINITY : glob.split('/').length;
    for await (const found of filesUnder(root, { root, skipped, depth })) {
      if (!isMatch(portablePath(root, found.path))) continue;
      matches++;
      yield found;
    }
  }
  if (matches === 0) yield failure(pattern, root, new FileError('FILE_NOT_FOUND', 'No file matches. Check the path.'));
}

interface Search {
  root: string;
  skipped: string | undefined;
  /** Levels of folders still to read. */
  depth: number;
}

async function* filesUnder(folder: string, search: Search): AsyncGenerator<FoundFile> {
  const { root, skipped, depth } = search;
  let entries: Dirent[];
  try {
    entries = await readdir(folder, { withFileTypes: true });
  } catch (cause) {
    yield failure(
      folder,
      root,
      new FileError('FILE_UNREADABLE', `The folder cannot be read (${errorMessage(cause)}).`, { cause }),
    );
    return;
  }
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = join(folder, entry.name);
    if (CLUTTER.test(entry.name) || (skipped !== undefined && resolve(path) === resolve(skipped))) continue;
    if (entry.isFile()) yield { path, root };
    else if (entry.isSymbolicLink()) yield await linkedFile(path, root);
    else if (entry.isDirectory() && depth > 1) yield* filesUnder(path, { root, skipped, depth: depth - 1 });
  }
}

/** A link in a stranger's folder must not lead the batch to other files on the machine. */
async function linkedFile(path: string, root: string): Promise<FoundFile> {
  const target = await realpath(path).catch(() => undefined);
  const isInside = target && isWithin(await realpath(root), target) && (await statIfPresent(target))?.isFile();
  if (isInside) return { path, root };
  return failure(
    path,
    root,
    new FileError('FILE_UNREADABLE', 'The link leads to no file in the folder. Name its target itself.'),
  );
}

function failure(path: string, root: string, error: FileError): FoundFile {
  return { path, root, error: naming(path, error) };
}

/** Relative, and with `/` on every system. */
export function portablePath(from: string, to: string): string {
  return relative(from, to).replaceAll(sep, '/');
}
