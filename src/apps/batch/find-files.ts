import type { Dirent } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { dirname, join, relative, sep } from 'node:path';
import { errorMessage, FileError, naming, type RefolioError } from '../../contract/errors.js';
import { isClutter, matchPageFolders } from '../../core/clutter.js';
import { decodeName, realPath, systemPath } from '../../core/file-names.js';
import { isWithin, statIfPresent } from '../../core/files.js';
import { findUnreadFolder } from '../../core/unread.js';

export interface FoundFile {
  path: string;
  /** The folder that was named, or the one that holds a named file. */
  root: string;
  /** Why it cannot be converted, where that is known already. */
  error?: RefolioError;
  /** For a file in an archive, which `path` has as one of its folders. */
  inArchive?: { archive: string; route: string[] };
}

/** What a folder or glob stands for. */
export interface Scope {
  root: string;
  /** Levels of folders to read. */
  depth: number;
  /** Only for a glob. It takes a portable path from `root`. */
  isMatch?: (path: string) => boolean;
}

/** Nothing for a single file, or for a path that leads nowhere. */
export async function readScope(pattern: string): Promise<Scope | undefined> {
  const stats = await statIfPresent(pattern);
  if (stats) return stats.isDirectory() ? { root: pattern, depth: Number.POSITIVE_INFINITY } : undefined;
  const { default: picomatch } = await import('picomatch');
  const { base, glob, isGlob } = picomatch.scan(pattern.replaceAll(sep, '/'));
  if (!isGlob) return undefined;
  const depth = glob.includes('**') ? Number.POSITIVE_INFINITY : glob.split('/').length;
  return { root: base || '.', depth, isMatch: picomatch(glob) };
}

/** The files that a path, folder or glob stands for, in a stable order. `skipped` is the real path of a folder. */
export async function* findFiles(pattern: string, skipped?: string): AsyncGenerator<FoundFile> {
  const scope = await readScope(pattern);
  if (scope?.isMatch) yield* filesMatching(pattern, { ...scope, skipped });
  else if (scope) yield* filesUnder(pattern, { ...scope, skipped });
  else if (await statIfPresent(pattern)) yield { path: pattern, root: dirname(pattern) };
  else yield noMatch(pattern, dirname(pattern));
}

interface Search extends Scope {
  skipped: string | undefined;
}

async function* filesMatching(pattern: string, search: Search): AsyncGenerator<FoundFile> {
  const { root, isMatch } = search;
  let matches = 0;
  if (await statIfPresent(root)) {
    for await (const found of filesUnder(root, search)) {
      if (!isMatch?.(portablePath(root, found.path))) continue;
      matches++;
      yield found;
    }
  }
  if (matches === 0) yield noMatch(pattern, root);
}

async function* filesUnder(folder: string, search: Search): AsyncGenerator<FoundFile> {
  const { root, skipped, depth } = search;
  let entries: Named[];
  try {
    if (folder !== root && skipped !== undefined && (await realPath(folder)) === skipped) return;
    entries = await listFolder(folder);
  } catch (cause) {
    const message = `The folder cannot be read (${errorMessage(cause)}).`;
    yield failure(folder, root, new FileError('FILE_UNREADABLE', message, { cause }));
    return;
  }
  const unread = findUnreadFolder(
    folder,
    entries.map(({ name }) => name),
  );
  if (unread) return yield failure(folder, folder === root ? dirname(root) : root, unread);
  const isPageFolder = matchPageFolders(entries.filter(({ type }) => !type.isDirectory()).map(({ name }) => name));
  for (const { name, type } of entries) {
    const path = join(folder, name);
    if (type.isFile()) yield { path, root };
    else if (type.isSymbolicLink()) yield await linkedFile(path, root);
    else if (type.isDirectory() && depth > 1 && !isPageFolder(name)) {
      yield* filesUnder(path, { ...search, depth: depth - 1 });
    }
  }
}

interface Named {
  name: string;
  type: Dirent<Buffer>;
}

async function listFolder(folder: string): Promise<Named[]> {
  const entries = await readdir(Buffer.from(systemPath(folder)), { withFileTypes: true, encoding: 'buffer' });
  const named = entries.map((type) => ({ name: decodeName(type.name), type }));
  return named.filter(({ name }) => !isClutter(name)).sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** A link in a stranger's folder must not lead the batch to other files on the machine. */
async function linkedFile(path: string, root: string): Promise<FoundFile> {
  const target = await realPath(path).catch(() => undefined);
  const isInside = target && isWithin(await realPath(root), target) && (await statIfPresent(target))?.isFile();
  if (isInside) return { path, root };
  return failure(
    path,
    root,
    new FileError('FILE_UNREADABLE', 'The link leads to no file in the folder. Name its target itself.'),
  );
}

function noMatch(pattern: string, root: string): FoundFile {
  return failure(pattern, root, new FileError('FILE_NOT_FOUND', 'No file matches. Check the path.'));
}

export function failure(path: string, root: string, error: RefolioError): FoundFile {
  return { path, root, error: naming(path, error) };
}

/** Relative, and with `/` on every system. */
export function portablePath(from: string, to: string): string {
  return relative(from, to).replaceAll(sep, '/');
}
