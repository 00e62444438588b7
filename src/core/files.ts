import type { Stats } from 'node:fs';
import { chmod, mkdir, open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { errorMessage, FileError, naming, RefolioError } from '../contract/errors.js';
import type { OutputFile } from '../contract/format.js';
import { enforceLimit, type Limits } from '../contract/limits.js';
import { readStream } from './input.js';

export const TEMPORARY_SUFFIX = '.refolio-tmp';

const REASONS: Record<string, string> = {
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of its path is not a folder',
  EEXIST: 'a part of its path is not a folder',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
};

function systemCode(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? '';
}

function describeFailure(error: unknown): string {
  return REASONS[systemCode(error)] ?? errorMessage(error);
}

export async function readInputFile(path: string, limits: Limits): Promise<Uint8Array> {
  try {
    return await readWithinLimit(path, limits);
  } catch (cause) {
    if (cause instanceof RefolioError) throw naming(path, cause);
    const error =
      systemCode(cause) === 'ENOENT'
        ? new FileError('FILE_NOT_FOUND', 'There is no such file. Check the path.', { cause })
        : new FileError('FILE_UNREADABLE', `The file cannot be read: ${describeFailure(cause)}.`, { cause });
    throw naming(path, error);
  }
}

async function readWithinLimit(path: string, limits: Limits): Promise<Uint8Array> {
  const handle = await open(path);
  try {
    const stats = await handle.stat();
    enforceLimit(limits, 'inputBytes', stats.size);
    // A pipe does not know its size.
    return await (stats.isFile() ? handle.readFile() : readStream(handle.createReadStream(), limits, undefined));
  } finally {
    await handle.close();
  }
}

export function statIfPresent(path: string): Promise<Stats | undefined> {
  return stat(path).catch(() => undefined);
}

/** Whether `path` is `folder` or lies below it. Both must be absolute, with their links resolved. */
export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** Compares the files themselves, since links and case-blind disks give one file many names. */
export async function refuseToOverwrite(input: string, output: string): Promise<void> {
  const [source, target] = await Promise.all([statIfPresent(input), statIfPresent(output)]);
  if (source?.isFile() && source.dev === target?.dev && source.ino === target.ino) {
    throw naming(
      output,
      new FileError('OUTPUT_IS_INPUT', 'The output would overwrite its own input. Choose another name.'),
    );
  }
}

/** Writes an output and the files beside it. All are renamed into place only once all are written. */
export async function writeOutput(path: string, bytes: Uint8Array, files: OutputFile[] = []): Promise<void> {
  const staged: StagedFile[] = [];
  try {
    for (const file of files) await stage(besideOutput(path, file.name), file.bytes, staged);
    await stage(path, bytes, staged);
    for (const { temporary, target } of staged) await rename(temporary, target);
  } catch (cause) {
    await Promise.allSettled(staged.map(({ temporary }) => rm(temporary, { force: true })));
    throw naming(
      path,
      new FileError('FILE_UNWRITABLE', `The file cannot be written: ${describeFailure(cause)}.`, { cause }),
    );
  }
}

interface StagedFile {
  temporary: string;
  target: string;
}

export function besideOutput(output: string, name: string): string {
  const folder = resolve(dirname(output));
  const path = resolve(folder, name);
  if (!isWithin(folder, path))
    throw new FileError('FILE_UNWRITABLE', `"${name}" would lie outside the output's folder`);
  return path;
}

async function stage(path: string, bytes: Uint8Array, staged: StagedFile[]): Promise<void> {
  const existing = await statIfPresent(path);
  // A device or pipe, such as /dev/stdout, must be written to and not replaced.
  if (existing && !existing.isFile()) return writeFile(path, bytes);
  const target = existing ? await realpath(path) : path;
  await mkdir(dirname(target), { recursive: true });
  const unique = `${process.pid}-${Math.random().toString(36).slice(2, 10)}`;
  const temporary = join(dirname(target), `.${basename(target).slice(0, 48)}.${unique}${TEMPORARY_SUFFIX}`);
  staged.push({ temporary, target });
  await writeFile(temporary, bytes, { flag: 'wx' });
  if (existing) await chmod(temporary, existing.mode);
}
