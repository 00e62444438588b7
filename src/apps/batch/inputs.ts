// The inputs of one run, each with the path by which a manifest knows it.

import { dirname, join, relative, resolve } from 'node:path';
import { OptionError } from '../../contract/errors.js';
import { realPath } from '../../core/file-names.js';
import { isWithin, statIfPresent } from '../../core/files.js';
import type { Archives } from './archives.js';
import type { FoundFile } from './find-files.js';

export interface Input extends FoundFile {
  /** What `locate` gives for its path. */
  location: string;
}

export interface Inputs {
  patterns: string[];
  files: Input[];
  /** The real path of the deepest folder that holds them all. */
  base: string;
  /** A path as it was named or found, made absolute by way of `base`. */
  locate(path: string): string;
}

export async function findInputs(patterns: string[], outputFolder: string, archives: Archives): Promise<Inputs> {
  const found = new Map<string, FoundFile>();
  const output = await realPath(outputFolder).catch(() => undefined);
  for (const pattern of patterns) {
    if ((await statIfPresent(pattern))?.isDirectory() && (await realPath(pattern)) === output) {
      throw new OptionError(
        'The output folder is the input folder, so the next run would convert its outputs. Choose another.',
      );
    }
    for await (const file of archives.findFiles(pattern, output)) found.set(resolve(file.path), file);
  }
  const files = [...found.values()];
  const named = findCommonFolder(files.length > 0 ? files.map(({ root }) => root) : patterns);
  // Relative where that can be, since Node misreads a working folder whose name is not UTF-8.
  const base = await realPath(relative('.', named) || '.').catch(() => named);
  const locate = (path: string): string => join(base, relative(named, path));
  return { patterns, files: files.map((file) => ({ ...file, location: locate(file.path) })), base, locate };
}

function findCommonFolder(roots: string[]): string {
  let common = resolve(roots[0] ?? '.');
  for (const root of new Set(roots)) {
    while (!isWithin(common, resolve(root)) && common !== dirname(common)) common = dirname(common);
  }
  return common;
}
