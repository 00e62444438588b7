// Drops the lines, and with them the outputs, of inputs that are no longer there.

import { lstat } from 'node:fs/promises';
import { FileError } from '../../contract/errors.js';
import { systemPath } from '../../core/file-names.js';
import { isWithin, systemCode, unwritable } from '../../core/files.js';
import { hasArchiveName } from '../../core/signatures.js';
import { failure, findFiles, portablePath, readScope, type Scope } from './find-files.js';
import type { Input, Inputs } from './inputs.js';
import { isEmptyFailure } from './manifest-entry.js';
import type { OutputFolder } from './output-folder.js';
import { foldersAbove } from './output-tree.js';
import { listRemovable } from './ownership.js';
import { identifyFolder, type LocatedEntry, listUpwards, locateInput } from './sources.js';

const NOT_THERE = new Set(['ENOENT', 'ENOTDIR']);
const ZIP_NAME = /\.zip$/i;

export interface Pruning {
  /** How many inputs' outputs were removed. */
  count: number;
  /** What could not be pruned, to be reported as files that failed. */
  failures: Input[];
}

/** Without `prune`, only the lines of paths that could not be read go, which would otherwise stay failed for ever. */
export async function dropMissing(inputs: Inputs, folder: OutputFolder, prune: boolean): Promise<Pruning> {
  const pruning: Pruning = { count: 0, failures: [] };
  const found = new Set(inputs.files.map(({ location }) => location));
  // An archive that could not be listed is found in place of its files, which may all still be there.
  const unlisted = new Set(
    inputs.files.filter(({ path, error }) => error || hasArchiveName(path)).map(({ location }) => location),
  );
  const missing = folder.manifest
    .list()
    .filter((entry) => prune || isEmptyFailure(entry))
    .flatMap((entry) => locateInput(folder.realPath, entry) ?? [])
    .filter(({ path }) => !found.has(path) && !listUpwards(path).some((above) => unlisted.has(above)));
  for (const pattern of missing.length > 0 ? inputs.patterns : []) {
    const scope = (await readScope(pattern)) ?? findArchiveScope(pattern, inputs);
    if (!scope) continue;
    const covered = missing.filter(({ path }) => covers(scope, inputs.locate(scope.root), path));
    for (const { entry } of covered) if (isEmptyFailure(entry)) folder.manifest.forget(entry);
    const lines = covered.filter(({ entry }) => !isEmptyFailure(entry));
    if (lines.length > 0) await pruneScope({ scope, inputs, lines, folder }, pruning);
  }
  return pruning;
}

function findArchiveScope(pattern: string, { files }: Inputs): Scope | undefined {
  const isArchive = files.some(({ inArchive }) => inArchive?.archive === pattern);
  return isArchive ? { root: pattern, depth: Number.POSITIVE_INFINITY } : undefined;
}

interface Candidates {
  scope: Scope;
  inputs: Inputs;
  /** Those within the scope whose inputs were not found. */
  lines: LocatedEntry[];
  folder: OutputFolder;
}

async function pruneScope(candidates: Candidates, pruning: Pruning): Promise<void> {
  const { scope, inputs, lines, folder } = candidates;
  try {
    await assertMounted(candidates);
    for (const line of lines) if (await pruneLine(line, folder)) pruning.count++;
  } catch (cause) {
    const error = cause instanceof FileError ? cause : unwritable(cause, 'The output folder');
    pruning.failures.push({ ...failure(scope.root, scope.root, error), location: inputs.locate(scope.root) });
  }
}

function covers({ isMatch }: Scope, root: string, path: string): boolean {
  if (!isWithin(root, path)) return false;
  const name = portablePath(root, path);
  // A glob matches an archive, and not the files in it.
  const archives = foldersAbove(name).filter((folder) => ZIP_NAME.test(folder));
  return !isMatch || [name, ...archives].some((candidate) => isMatch(candidate));
}

/** Where a disk is not mounted, there is no folder, or an empty one that is not the folder that was converted. */
async function assertMounted({ scope, inputs, lines, folder }: Candidates): Promise<void> {
  for await (const { error } of findFiles(scope.root, folder.realPath)) if (!error) return;
  const root = inputs.locate(scope.root);
  const id = await identifyFolder(root);
  if (id !== null && lines.some((line) => line.root === root && line.entry.folderId === id)) return;
  const message = 'Nothing was pruned, because the folder holds no files and may not be mounted. Check it.';
  throw new FileError('FILE_NOT_FOUND', message);
}

async function pruneLine({ entry, path }: LocatedEntry, folder: OutputFolder): Promise<boolean> {
  const isGone = await lstat(systemPath(path)).then(
    (stats) => stats.isDirectory(),
    (error: unknown) => NOT_THERE.has(systemCode(error)),
  );
  if (!isGone) return false;
  const removable = await listRemovable(entry, folder);
  for (const file of removable) folder.tree.remove(file.path);
  folder.manifest.forget(entry);
  return removable.length > 0;
}
