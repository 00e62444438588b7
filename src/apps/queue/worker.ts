import { realpath } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import type { Job } from 'bullmq';
import { type ErrorCode, FileError, naming, OptionError } from '../../contract/errors.js';
import { isWithin, statIfPresent } from '../../core/files.js';
import type { CallOptions, CommonOptions } from '../../core/options.js';
import { type FileOutcome, plainError } from '../../core/workers/messages.js';
import { type PoolOptions, WorkerPool } from '../../core/workers/pool.js';
import { optionsOfText } from '../batch/option-text.js';
import { connect, type JobData, type QueueAddress } from './connection.js';

export interface WorkerSettings extends QueueAddress {
  root: string;
  pool: PoolOptions;
  /** The worker's own. A job cannot widen what it may reach. */
  options: CommonOptions;
  onOutcome(input: string, outcome: FileOutcome): void;
}

/** Faults of the machine or of a shared disk, which another try may not meet. A bad document stays bad. */
const PASSING_FAULTS = new Set<ErrorCode>(['FILE_NOT_FOUND', 'FILE_UNREADABLE', 'FILE_UNWRITABLE', 'WORKER_FAILED']);

/** Conversions run on threads, so the lock is renewed on time, and a dead worker's jobs can return soon. */
const RECOVERY = { lockDuration: 10_000, stalledInterval: 3000, maxStalledCount: 3 };

/** Resolves once the worker takes jobs, with a function that finishes those in hand and stops. */
export async function startWorker(settings: WorkerSettings): Promise<() => Promise<void>> {
  if (!(await statIfPresent(settings.root))?.isDirectory())
    throw new OptionError(`--root ${settings.root} is not a folder.`);
  const root = await realpath(settings.root);
  const { bullmq, connection } = await connect(settings.redis);
  const pool = new WorkerPool(settings.pool);
  async function take(job: Job<JobData>): Promise<FileOutcome> {
    const outcome = await convertJob(job.data, root, pool, settings.options);
    const hasTriesLeft = job.attemptsMade + 1 < (job.opts.attempts ?? 1);
    if (outcome.error && PASSING_FAULTS.has(outcome.error.code) && hasTriesLeft) throw new Error(outcome.error.message);
    settings.onOutcome(job.data.input, outcome);
    return outcome;
  }
  const worker = new bullmq.Worker(settings.queue, take, { connection, concurrency: pool.size, ...RECOVERY });
  // The connection mends itself, so its errors need no answer.
  worker.on('error', () => undefined);
  await worker.waitUntilReady();
  return async () => {
    await worker.close();
    await pool.close();
    connection.disconnect();
  };
}

async function convertJob(data: JobData, root: string, pool: WorkerPool, own: CommonOptions): Promise<FileOutcome> {
  try {
    const task = {
      input: await confine(root, data.input),
      output: await confine(root, data.output),
      sourceName: data.sourceName,
      doneHash: data.doneHash,
    };
    return await pool.mirror(task, await optionsFor(optionsOfText(data.options), root, own));
  } catch (error) {
    return { status: 'failed', warnings: [], error: plainError(error) };
  }
}

async function optionsFor(sent: CallOptions, root: string, own: CommonOptions): Promise<CallOptions> {
  const render: { fonts?: unknown[] } = sent.render ?? {};
  if (render.fonts?.some((font) => !ArrayBuffer.isView(font)))
    throw new OptionError('A queued job must carry its fonts as bytes.');
  return {
    ...sent,
    baseDir: sent.baseDir === undefined ? undefined : await confine(root, sent.baseDir),
    remote: own.remote,
    strict: own.strict || sent.strict,
    limits: { ...sent.limits, ...own.limits },
  };
}

/** The path with its links resolved, provided that it stays under the root. */
async function confine(root: string, path: string): Promise<string> {
  const real = await resolveLinks(resolve(root, path));
  if (isWithin(root, real)) return real;
  throw naming(
    path,
    new FileError('OUTSIDE_ROOT', "It lies outside the worker's --root. Give the batch the same --root."),
  );
}

/** An output does not exist yet, but a folder above it may be a link. */
async function resolveLinks(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch {
    return dirname(path) === path ? path : join(await resolveLinks(dirname(path)), basename(path));
  }
}
