import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { RefolioError } from '../contract/errors.js';

const FOLDER = 'refolio-assets';
let home: string | undefined;

/**
 * The path of a font, wasm module or data file that ships with the package. They all lie in one folder, which is
 * sought upwards from this code, so a bundled program only has to keep a copy of it nearby.
 */
export function bundledPath(...parts: string[]): string {
  home ??= process.env.REFOLIO_ASSETS || findHome(dirname(fileURLToPath(import.meta.url)));
  return join(home, ...parts);
}

/** A file of the installed dependency, which audits and overrides reach. A bundled program has only its copy. */
export function dependencyPath(specifier: string, copy: string): string {
  try {
    const owner = createRequire(bundledPath('..', 'package.json'));
    if (owner('./package.json').name === 'refolio') return owner.resolve(specifier);
  } catch {
    // The assets do not lie in an installed refolio.
  }
  return bundledPath(copy);
}

function findHome(folder: string): string {
  if (existsSync(join(folder, FOLDER))) return join(folder, FOLDER);
  if (dirname(folder) !== folder) return findHome(dirname(folder));
  const remedy = `Copy node_modules/refolio/${FOLDER} next to your bundle, or name it in REFOLIO_ASSETS.`;
  throw new RefolioError('MISSING_DEPENDENCY', `The ${FOLDER} folder was not found. ${remedy}`);
}
