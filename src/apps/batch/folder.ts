import { checkArgument } from '../../contract/errors.js';
import { loadPipeline } from '../../core/config-file.js';
import type { WritableFormat } from '../../core/format-table.js';
import {
  type CallOptions,
  type ConvertOptions,
  checkOptions,
  type InputFormat,
  type OutputFormat,
} from '../../core/options.js';
import { type PoolOptions, WorkerPool } from '../../core/workers/pool.js';
import { anyObject, arrayShape, boolean, either, object, string } from '../../model/shape.js';
import { Archives } from './archives.js';
import { asFinished } from './as-finished.js';
import { checkedTarget, splitOptions } from './batch.js';
import { portablePath } from './find-files.js';
import { fingerprintSettings, identifyRelease } from './fingerprint.js';
import { FolderRun } from './folder-run.js';
import { findInputs, type Inputs } from './inputs.js';
import { recogniseFolder } from './known-folders.js';
import { removeLeftovers } from './leftovers.js';
import { listNames, type ManifestEntry } from './manifest-entry.js';
import { OutputFolder } from './output-folder.js';
import { makePlan, type Plan } from './plan.js';
import { dropMissing } from './prune.js';
import type { Runner, RunnerSetting } from './runner.js';

export interface FolderOptions {
  /** Replaces a file that has an output's name, where the output would otherwise get another. */
  force?: boolean;
  /** Removes the outputs of inputs that have been deleted from the folders and globs that are named. */
  prune?: boolean;
}

export interface FolderProgress {
  entry: ManifestEntry;
  /** How many files the batch has. */
  total: number;
}

/** What the command does otherwise than `convertFolder`. */
export interface FolderHooks {
  startRunner(setting: RunnerSetting): Promise<Runner>;
  onPruned?(count: number): void;
}

const folderShape = object<FolderOptions>({ force: boolean, prune: boolean });

/** Mirrors files, folders or globs into a folder with a manifest, and skips what an earlier run has done. */
export async function* convertFolder<To extends OutputFormat, From extends InputFormat = InputFormat>(
  inputs: string | string[],
  folder: string,
  options: ConvertOptions<To, From> & PoolOptions & FolderOptions,
): AsyncGenerator<FolderProgress> {
  checkArgument(either('a path or a list of paths', string, arrayShape(string)), inputs, 'The input');
  checkArgument(string, folder, 'The output folder');
  checkOptions(anyObject, options, '');
  yield* mirrorInto([inputs].flat(), folder, options, { startRunner: async ({ pool }) => new WorkerPool(pool) });
}

export async function* mirrorInto(
  patterns: string[],
  given: string,
  { force = false, prune = false, ...others }: CallOptions & PoolOptions & FolderOptions,
  hooks: FolderHooks,
): AsyncGenerator<FolderProgress> {
  checkOptions(folderShape, { force, prune }, '');
  const path = given || '.';
  const { pool, call } = splitOptions(others);
  const target = await checkedTarget(call, pool);
  const inputs = await findInputs(patterns, path, new Archives(await loadPipeline(pool.config), call));
  const [settings, release] = await Promise.all([fingerprintSettings(call, target, pool.config), identifyRelease()]);
  const folder = new OutputFolder(path);
  let runner: Runner | undefined;
  let run: FolderRun | undefined;
  try {
    await folder.load((call.render as { tables?: unknown } | undefined)?.tables === 'files', call.signal);
    runner = await hooks.startRunner({ pool, options: call, staging: folder.staging });
    const plan = await prepare(inputs, folder, target, { force, prune }, hooks);
    run = new FolderRun({ folder, plan, runner, options: call, format: target.id, settings, release, force });
    const entries = asFinished(oneByOne(plan.files), runner.size * 2, run.mirror.bind(run), call.signal);
    for await (const entry of entries) yield { entry, total: plan.files.length };
  } finally {
    await run?.stop();
    await Promise.resolve(runner?.close()).finally(() => folder.close());
  }
}

/** Pruning comes before naming, so that a file which replaces a deleted one gets its name. */
async function prepare(
  inputs: Inputs,
  folder: OutputFolder,
  target: WritableFormat,
  { force, prune }: Required<FolderOptions>,
  { onPruned }: FolderHooks,
): Promise<Plan> {
  const root = await recogniseFolder(folder, inputs, prune);
  const mirrored = inputs.files.map(({ location }) => portablePath(root, location));
  await removeLeftovers(folder.tree, [...folder.manifest.list().flatMap(listNames), ...mirrored]);
  const { count, failures } = await dropMissing(inputs, folder, prune);
  onPruned?.(count);
  await folder.open();
  return makePlan([...inputs.files, ...failures], folder, { root, target, force });
}

async function* oneByOne<T>(items: T[]): AsyncGenerator<T> {
  yield* items;
}
