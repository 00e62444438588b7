// One worker's try at one job, from taking it to handing it back.

import type { Job } from 'bullmq';
import { type ErrorCode, naming, RefolioError } from '../../contract/errors.js';
import type { CommonOptions } from '../../core/options.js';
import { type FileOutcome, nameInput } from '../../core/workers/file-task.js';
import { failedOutcome } from '../../core/workers/messages.js';
import type { WorkerPool } from '../../core/workers/pool.js';
import { optionsOfText } from '../batch/option-text.js';
import { confine, confineOptions, confineTask } from './confine.js';
import type { Connection } from './connection.js';
import { isOwnJob, type JobData } from './job.js';
import { Lease } from './lease.js';
import { type Outage, RETRY_MILLISECONDS } from './outage.js';
import { unseal } from './seal.js';
import { pause } from './waiting.js';

/** What all the attempts of a worker share. */
export interface Workplace {
  connection: Connection;
  outage: Outage;
  pool: WorkerPool;
  root: string;
  options: CommonOptions;
  /** Aborted when the worker takes no more jobs. */
  stopping: AbortSignal;
  /** Aborted when it gives up those in hand too. */
  closing: AbortSignal;
  onOutcome(input: string, outcome: FileOutcome): void;
  onNotice(message: string): void;
}

/** Conversions run in other processes, so the lock is renewed on time, and a dead worker's jobs can return soon. */
export const LOCK_MILLISECONDS = 10_000;
const RENEWAL_MILLISECONDS = 2000;

/** A file may be what brings a worker's machine down, and must not go on to each of the others. */
const MOST_STALLS = 3;

/** Faults of the machine or of a shared disk, which another try may not meet. A bad document stays bad. */
const PASSING_FAULTS = new Set<ErrorCode>(['FILE_NOT_FOUND', 'FILE_UNREADABLE', 'FILE_UNWRITABLE', 'WORKER_FAILED']);

/** Never rejects. A job that could not be handed back returns to the queue when its lock expires. */
export async function attempt(job: Job<JobData>, token: string, place: Workplace): Promise<void> {
  try {
    if (isOwnJob(job.data)) await new Attempt(job, token, place).run();
    else await refuseOtherRelease(job, token, place);
  } catch (fault) {
    // BullMQ's own refusals have a number: the job has gone, or is another worker's by now.
    if (typeof (fault as { code?: unknown }).code !== 'number') place.outage.noteFault(fault);
  }
}

/** A job of version 1 would write straight into the output folder. Its batch reads the value that it returns. */
async function refuseOtherRelease(job: Job, token: string, place: Workplace): Promise<void> {
  const message = 'The job was queued by another release of refolio. Give the batch and its workers the same release.';
  place.onNotice(message);
  const error = naming(job.data?.input, new RefolioError('WORKER_FAILED', message));
  await job.moveToCompleted(failedOutcome(error), token, false);
}

class Attempt {
  readonly #job: Job<JobData>;
  readonly #token: string;
  readonly #place: Workplace;
  readonly #lease: Lease;
  /** Aborted once the attempt has ended, or nobody waits for it. */
  readonly #over = new AbortController();

  constructor(job: Job<JobData>, token: string, place: Workplace) {
    this.#job = job;
    this.#token = token;
    this.#place = place;
    this.#lease = new Lease(place.connection, job.data.batch);
  }

  async run(): Promise<void> {
    const end = (): void => this.#over.abort();
    this.#place.closing.addEventListener('abort', end);
    this.#keepClaim();
    try {
      const sealedOptions = await this.#lease.readOptions();
      await this.#handBack(sealedOptions ? await this.#convert(sealedOptions) : undefined);
    } finally {
      this.#place.closing.removeEventListener('abort', end);
      end();
    }
  }

  /** Gives nothing when it was cut short. */
  async #convert(sealedOptions: Buffer): Promise<FileOutcome | undefined> {
    const { root, pool, options: own } = this.#place;
    const { data, stalledCounter } = this.#job;
    const { signal } = this.#over;
    try {
      if (stalledCounter > MOST_STALLS) {
        throw new RefolioError('WORKER_FAILED', `${stalledCounter} workers died or stalled while they had it.`);
      }
      const task = await confineTask(root, data.task);
      const sent = optionsOfText(await unseal(sealedOptions, await confine(root, data.keyFile)));
      return await pool.mirror(task, { ...(await confineOptions(root, sent, own)), signal });
    } catch (error) {
      return signal.aborted ? undefined : failedOutcome(naming(nameInput(data.task), error));
    }
  }

  async #handBack(outcome: FileOutcome | undefined): Promise<void> {
    if (outcome && this.#deservesRetry(outcome)) {
      // Redis keeps the reason among its events, so that is the code alone.
      await this.#job.moveToFailed(new Error(outcome.error?.code), this.#token, false);
      return;
    }
    if (outcome) await this.#report(outcome);
    await this.#job.moveToCompleted(null, this.#token, false);
  }

  #deservesRetry({ error }: FileOutcome): boolean {
    const hasTriesLeft = this.#job.attemptsMade + 1 < (this.#job.opts.attempts ?? 1);
    const hasStalledOut = this.#job.stalledCounter > MOST_STALLS;
    return error !== undefined && PASSING_FAULTS.has(error.code) && hasTriesLeft && !hasStalledOut;
  }

  /** Holds on to the outcome while Redis refuses it. A worker that has lost the job to another reports nothing. */
  async #report(outcome: FileOutcome): Promise<void> {
    const { outage, stopping, onOutcome } = this.#place;
    while (!this.#over.signal.aborted) {
      try {
        if (!(await this.#renewClaim())) return;
        await this.#lease.report(this.#job.id as string, outcome);
        return onOutcome(nameInput(this.#job.data.task), outcome);
      } catch (fault) {
        if (stopping.aborted) throw fault;
        outage.noteFault(fault);
        await pause(RETRY_MILLISECONDS, stopping);
      }
    }
  }

  async #keepClaim(): Promise<void> {
    const { signal } = this.#over;
    await pause(RENEWAL_MILLISECONDS, signal);
    while (!signal.aborted) {
      await this.#renewClaim().catch((fault: unknown) => this.#place.outage.noteFault(fault));
      await pause(RENEWAL_MILLISECONDS, signal);
    }
  }

  /** Gives whether the job is still this worker's and its batch still runs. If not, it ends the conversion. */
  async #renewClaim(): Promise<boolean> {
    const [locks, isWanted] = await Promise.all([
      this.#job.extendLock(this.#token, LOCK_MILLISECONDS),
      this.#lease.isHeld(),
    ]);
    if (locks === 0 || !isWanted) this.#over.abort();
    return !this.#over.signal.aborted;
  }
}
