import type { Redis } from 'ioredis';
import { errorMessage, missingDependency, OptionError, RefolioError } from '../../contract/errors.js';
import type { FileTask } from '../../core/workers/messages.js';

export interface QueueAddress {
  /** A `redis://` or `rediss://` URL. */
  redis: string;
  queue: string;
}

export interface JobData extends FileTask {
  /** As `optionsToText` writes them. */
  options: string;
}

type BullMq = typeof import('bullmq');

const LONGEST_RECONNECT_DELAY = 2000;

/** A first failure to connect is an error, as the address is likely wrong. After that, it reconnects for ever. */
export async function connect(url: string): Promise<{ bullmq: BullMq; connection: Redis }> {
  if (!URL.canParse(url) || !/^rediss?:/.test(url))
    throw new OptionError('--redis must be a URL such as redis://localhost:6379.');
  const [bullmq, { Redis }] = await Promise.all([import('bullmq'), import('ioredis')]).catch((cause: unknown) => {
    throw missingDependency('A queue', 'bullmq ioredis', cause);
  });
  let hasConnected = false;
  let fault: unknown;
  const connection = new Redis(url, {
    lazyConnect: true,
    maxRetriesPerRequest: null,
    retryStrategy: (attempt: number): number | null =>
      hasConnected ? Math.min(attempt * 200, LONGEST_RECONNECT_DELAY) : null,
  });
  connection.on('error', (error: unknown) => {
    fault = error;
  });
  try {
    await connection.connect();
  } catch (error) {
    // The host alone: the URL may hold a password.
    const message = `Redis at ${new URL(url).host} cannot be reached (${errorMessage(fault ?? error)}). Check --redis.`;
    throw new RefolioError('QUEUE_UNAVAILABLE', message, { cause: fault ?? error });
  }
  hasConnected = true;
  return { bullmq, connection };
}
