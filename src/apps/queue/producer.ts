import { randomUUID } from 'node:crypto';
import { resolve } from 'node:path';
import type { CallOptions } from '../../core/options.js';
import type { FileOutcome, FileTask } from '../../core/workers/messages.js';
import { portablePath } from '../batch/find-files.js';
import type { Runner } from '../batch/folder.js';
import { optionsToText } from '../batch/option-text.js';
import { connect, type JobData, type QueueAddress } from './connection.js';

/** Enough to keep a fleet busy, and few enough that a batch which is killed leaves little behind in Redis. */
const JOBS_AHEAD = 250;

const JOB_OPTIONS = {
  attempts: 4,
  backoff: { type: 'exponential', delay: 500, jitter: 0.5 },
  removeOnComplete: true,
  removeOnFail: true,
};

/** Hands each file to whichever worker is free. With a `root`, paths are sent relative to it. */
export async function startProducer(address: QueueAddress, root: string | undefined): Promise<Runner> {
  const { bullmq, connection } = await connect(address.redis);
  const queue = new bullmq.Queue<JobData>(address.queue, { connection });
  const events = new bullmq.QueueEvents<FileOutcome>(address.queue, { connection, lastEventId: await lastEventId() });
  const waiting = new Map<string, (outcome: FileOutcome) => void>();

  /** Listening from a known event on, none is missed between connecting and the first read. */
  async function lastEventId(): Promise<string> {
    const [last] = await connection.xrevrange(queue.toKey('events'), '+', '-', 'COUNT', 1);
    return last?.[0] ?? '0';
  }

  function shared(path: string): string {
    return root === undefined ? resolve(path) : portablePath(root, path);
  }

  async function mirror(task: FileTask, options: CallOptions): Promise<FileOutcome> {
    const jobId = randomUUID();
    const outcome = new Promise<FileOutcome>((finish) => waiting.set(jobId, finish));
    const data = { ...task, input: shared(task.input), output: shared(task.output), options: optionsToText(options) };
    await queue.add('convert', data, { ...JOB_OPTIONS, jobId });
    return outcome.finally(() => waiting.delete(jobId));
  }

  async function close(): Promise<void> {
    await Promise.allSettled([events.close(), queue.close()]);
    connection.disconnect();
  }

  // The connection mends itself, so its errors need no answer.
  queue.on('error', () => undefined);
  events.on('error', () => undefined);
  events.on('completed', ({ jobId, returnvalue }) => waiting.get(jobId)?.(returnvalue));
  events.on('failed', ({ jobId, failedReason }) => {
    const message = `No worker could finish it (${failedReason}).`;
    waiting.get(jobId)?.({
      status: 'failed',
      warnings: [],
      error: { name: 'RefolioError', code: 'WORKER_FAILED', message },
    });
  });
  return { size: JOBS_AHEAD, mirror, close };
}
