import { createHash } from 'node:crypto';
import { readdir, readFile, realpath, rm } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { checkArgument, OptionError } from '../../contract/errors.js';
import { isWithin, statIfPresent, TEMPORARY_SUFFIX } from '../../core/files.js';
import type { FormatRow } from '../../core/format-row.js';
import type { CallOptions, ConvertOptions, InputFormat, OutputFormat } from '../../core/options.js';
import { type FileOutcome, type FileTask, plainError } from '../../core/workers/messages.js';
import { type PoolOptions, WorkerPool } from '../../core/workers/pool.js';
import { arrayShape, either, string } from '../../model/shape.js';
import { asFinished } from './as-finished.js';
import { checkedTarget, splitOptions } from './batch.js';
import { type FoundFile, findFiles, portablePath } from './find-files.js';
import { MANIFEST_VERSION, Manifest, type ManifestEntry } from './manifest.js';
import { optionsToText } from './option-text.js';
import { outputNames } from './output-names.js';

/** Where a folder's files are converted: on this machine's threads, or by a queue's workers. */
export interface Runner {
  /** How many files it converts at a time. */
  size: number;
  mirror(task: FileTask, options: CallOptions): Promise<FileOutcome>;
  close(): Promise<void>;
}

export interface FolderProgress {
  entry: ManifestEntry;
  /** How many files the batch has. */
  total: number;
}

interface PlannedFile extends FoundFile {
  /** As the manifest names them. */
  input: string;
  output: string;
}

/** Mirrors files, folders or globs into a folder with a manifest, and skips what an earlier run has done. */
export async function* convertFolder<To extends OutputFormat, From extends InputFormat = InputFormat>(
  inputs: string | string[],
  folder: string,
  options: ConvertOptions<To, From> & PoolOptions,
): AsyncGenerator<FolderProgress> {
  checkArgument(either('a path or a list of paths', string, arrayShape(string)), inputs, 'The input');
  checkArgument(string, folder, 'The output folder');
  yield* mirrorInto([inputs].flat(), folder, options, async (pool) => new WorkerPool(pool));
}

export async function* mirrorInto(
  patterns: string[],
  folder: string,
  options: CallOptions & PoolOptions,
  startRunner: (pool: PoolOptions) => Promise<Runner>,
): AsyncGenerator<FolderProgress> {
  const { pool, call } = splitOptions(options);
  const target = await checkedTarget(call, pool);
  const found = await findAll(patterns, folder);
  const settings = await fingerprint({ ...call, to: target.id }, pool.config);
  const runner = await startRunner(pool);
  let manifest: Manifest | undefined;
  try {
    const record = await Manifest.open(folder);
    manifest = record;
    const files = plan(found, folder, target, record);
    await removeLeftovers(folder, files);
    async function convertOne(file: PlannedFile): Promise<FolderProgress> {
      const earlier = record.entries.get(file.input);
      const isDone = earlier?.status !== 'failed' && earlier?.settings === settings && earlier.output === file.output;
      const task = {
        input: file.path,
        output: join(folder, file.output),
        sourceName: file.input,
        doneHash: (isDone && earlier.hash) || undefined,
      };
      const outcome: FileOutcome = file.error
        ? { status: 'failed', warnings: [], error: plainError(file.error) }
        : await runner.mirror(task, call);
      for (const warning of outcome.warnings) call.onWarning?.(warning);
      const entry = buildEntry(file, outcome, settings, earlier);
      record.record(entry);
      return { entry, total: files.length };
    }
    yield* asFinished(inTurn(files), runner.size * 2, convertOne, call.signal);
  } finally {
    // The manifest first: tasks that closing the runner cuts short have not failed, and must not be recorded.
    await manifest?.close().finally(() => runner.close());
    if (!manifest) await runner.close();
  }
}

async function* inTurn<T>(items: T[]): AsyncGenerator<T> {
  yield* items;
}

async function findAll(patterns: string[], folder: string): Promise<FoundFile[]> {
  const found = new Map<string, FoundFile>();
  const output = await realpath(folder).catch(() => undefined);
  for (const pattern of patterns) {
    if ((await statIfPresent(pattern))?.isDirectory() && (await realpath(pattern)) === output) {
      throw new OptionError(
        'The output folder is the input folder, so the next run would convert its outputs. Choose another.',
      );
    }
    for await (const file of findFiles(pattern, folder)) found.set(resolve(file.path), file);
  }
  return [...found.values()];
}

async function fingerprint(call: CallOptions, config: string | undefined): Promise<string> {
  const hash = createHash('sha256').update(optionsToText(call));
  if (config !== undefined) hash.update(await readFile(config));
  return hash.digest('hex').slice(0, 16);
}

/** Names are relative to the deepest folder that holds every root, so two inputs never share one. */
function plan(found: FoundFile[], folder: string, target: FormatRow, manifest: Manifest): PlannedFile[] {
  let base = resolve(found[0]?.root ?? '.');
  for (const root of new Set(found.map((file) => resolve(file.root)))) {
    while (!isWithin(base, root) && base !== dirname(base)) base = dirname(base);
  }
  const inputs = found.map((file) => portablePath(base, file.path));
  const occupied = found.map((file) => portablePath(folder, file.path));
  const outputs = outputNames(inputs, target, manifest.entries, occupied);
  return found.map((file, index) => ({ ...file, input: inputs[index], output: outputs[index] }));
}

/** A run that was killed can leave files under their temporary names. */
async function removeLeftovers(folder: string, files: PlannedFile[]): Promise<void> {
  for (const inner of new Set(files.map((file) => dirname(join(folder, file.output))))) {
    const names = await readdir(inner).catch(() => []);
    for (const name of names) if (name.endsWith(TEMPORARY_SUFFIX)) await rm(join(inner, name), { force: true });
  }
}

function buildEntry(
  { input, output }: PlannedFile,
  outcome: FileOutcome,
  settings: string,
  earlier: ManifestEntry | undefined,
): ManifestEntry {
  const { status, hash = null, error } = outcome;
  const warnings = status === 'skipped' ? (earlier?.warnings ?? []) : outcome.warnings;
  return {
    version: MANIFEST_VERSION,
    input,
    output,
    status,
    hash,
    settings,
    warnings,
    error: error ? { code: error.code, message: error.message } : null,
  };
}
