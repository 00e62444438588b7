// Outside programs, for the interop tests.
import { execFileSync } from 'node:child_process';
import { basename, dirname, extname, join } from 'node:path';
import { pathToFileURL } from 'node:url';

/** Gives the program's output, and throws unless it exits with 0. */
export function run(program, ...args) {
  return execFileSync(program, args, { encoding: 'utf8', maxBuffer: 2 ** 28, stdio: ['ignore', 'pipe', 'pipe'] });
}

/** Converts a file with LibreOffice into the same folder, and gives the new path. `format` may name a filter. */
export function libreOffice(path, format) {
  const folder = dirname(path);
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`;
  run('soffice', profile, '--headless', '--convert-to', format, '--outdir', folder, path);
  return join(folder, `${basename(path, extname(path))}.${format.split(':')[0]}`);
}
