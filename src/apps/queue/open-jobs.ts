import { randomUUID } from 'node:crypto';
import { naming, RefolioError } from '../../contract/errors.js';
import { type FileOutcome, nameInput } from '../../core/workers/file-task.js';
import { failedOutcome } from '../../core/workers/messages.js';
import type { JobData } from './job.js';

interface OpenJob {
  data: JobData;
  isSent: boolean;
  /** The lease lapsed while it was queued, which explains why it may be gone. */
  mayBeLost: boolean;
  /** How often it has left the queue without an outcome or such an explanation. */
  disappearances: number;
  resolve(outcome: FileOutcome): void;
  reject(error: unknown): void;
}

/** Something that takes every job and reports none must not keep a batch going round for ever. */
const MOST_DISAPPEARANCES = 4;

/** The jobs that a batch waits for, by id. This is the record that counts: Redis holds only a copy. */
export class OpenJobs {
  readonly #jobs = new Map<string, OpenJob>();

  get size(): number {
    return this.#jobs.size;
  }

  ids(): string[] {
    return [...this.#jobs.keys()];
  }

  add(data: JobData): Promise<FileOutcome> {
    return new Promise((resolve, reject) => {
      this.#jobs.set(randomUUID(), { data, isSent: false, mayBeLost: false, disappearances: 0, resolve, reject });
    });
  }

  /** When sending fails halfway, all are sent again, and the queue ignores the ids that it has. */
  async sendNew(send: (jobs: [id: string, data: JobData][]) => Promise<unknown>): Promise<void> {
    const unsent = [...this.#jobs].filter(([, job]) => !job.isSent);
    if (unsent.length === 0) return;
    await send(unsent.map(([id, job]) => [id, job.data]));
    for (const [, job] of unsent) job.isSent = true;
  }

  /** The outcome of a job that has been replaced or settled counts for nothing. */
  settle(id: string, outcome: FileOutcome): void {
    this.#jobs.get(id)?.resolve(outcome);
    this.#jobs.delete(id);
  }

  rejectAll(error: unknown): void {
    for (const job of this.#jobs.values()) job.reject(error);
  }

  noteLapse(): void {
    for (const job of this.#jobs.values()) job.mayBeLost = job.isSent;
  }

  /** Gives each job that was sent but is not `queued` a new id, to be sent again, and returns the old ids. */
  replaceMissing(queued: Set<string>): string[] {
    const missing = [...this.#jobs].filter(([id, job]) => job.isSent && !queued.has(id));
    for (const [id, job] of missing) {
      this.#jobs.delete(id);
      const disappearances = job.disappearances + (job.mayBeLost ? 0 : 1);
      if (disappearances >= MOST_DISAPPEARANCES) job.resolve(neverReported(job.data));
      else this.#jobs.set(randomUUID(), { ...job, isSent: false, mayBeLost: false, disappearances });
    }
    return missing.map(([id]) => id);
  }
}

function neverReported({ task }: JobData): FileOutcome {
  const message =
    `Its job left the queue ${MOST_DISAPPEARANCES} times without a result. ` +
    'Give every worker on the queue the same release of refolio as the batch.';
  return failedOutcome(naming(nameInput(task), new RefolioError('WORKER_FAILED', message)));
}
