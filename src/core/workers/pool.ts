import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import type { Piscina } from 'piscina';
import { errorMessage, LimitError, naming, OptionError, RefolioError } from '../../contract/errors.js';
import { type Fields, integer, string } from '../../model/shape.js';
import { Gate } from '../gate.js';
import type { CallOptions } from '../options.js';
import {
  type FileOutcome,
  type FileTask,
  plainError,
  type Reply,
  revivedError,
  type TaskMessage,
  type Tasks,
} from './messages.js';

export interface PoolOptions {
  /** The path of a module whose default export is what `createConverter` takes. Functions reach a thread only so. */
  config?: string;
  /** Threads, and so files at a time. Default: one for each core. */
  workers?: number;
  /** Milliseconds for each file. Default: 120,000. */
  timeout?: number;
  /** Megabytes of heap for each thread. Buffers lie outside it, and `limits` bounds them. Default: 2,000. */
  maxHeapMb?: number;
}

export const poolOptions: Fields<PoolOptions> = {
  config: string,
  workers: integer(1, 256),
  timeout: integer(1, 2 ** 31 - 1),
  maxHeapMb: integer(16),
};

const DEFAULT_TIMEOUT = 120_000;
/** From 2,048 on, V8 lets a heap grow fourfold between collections, not twofold. */
const DEFAULT_HEAP_MB = 2000;
/** A thread keeps its compiled code and fonts, which a quiet minute should not cost it. */
const IDLE_MILLISECONDS = 600_000;

/** A thread gets copies, and a function cannot be copied. */
export function assertCopyable({ parse, render, remote }: CallOptions): void {
  try {
    structuredClone({ parse, render, remote });
  } catch (cause) {
    throw new OptionError('A function cannot be passed to a thread. Put it in the defaults of a config module.', {
      cause,
    });
  }
}

/** Threads that convert. One that hangs, overflows or dies costs only its own task, and is replaced. */
export class WorkerPool {
  readonly size: number;
  readonly #options: PoolOptions;
  readonly #gate: Gate;
  #threads: Promise<Piscina> | undefined;

  constructor(options: PoolOptions) {
    this.#options = { ...options, config: options.config && resolve(options.config) };
    this.size = options.workers ?? availableParallelism();
    this.#gate = new Gate(this.size);
  }

  /** Tasks wait at the gate, not in the threads' queue, so that the time limit counts only their own work. */
  async run<Kind extends keyof Tasks>(
    kind: Kind,
    given: Tasks[Kind]['given'],
    options: CallOptions,
  ): Promise<Tasks[Kind]['gives']> {
    const { signal, onWarning: _, ...plain } = options;
    const message = { kind, given, options: plain, config: this.#options.config };
    const reply = await this.#gate.run(() => this.#send<Tasks[Kind]['gives']>(message, signal), signal);
    if ('error' in reply) throw revivedError(reply.error);
    return reply.value;
  }

  /** As `run`, except that a thread's failure is an outcome like any other. */
  async mirror(task: FileTask, options: CallOptions): Promise<FileOutcome> {
    try {
      return await this.run('mirror', task, options);
    } catch (error) {
      options.signal?.throwIfAborted();
      return { status: 'failed', warnings: [], error: plainError(naming(task.input, error)) };
    }
  }

  async close(): Promise<void> {
    const threads = this.#threads;
    this.#threads = undefined;
    await (await threads)?.destroy();
  }

  async #send<T>(message: TaskMessage, outer: AbortSignal | undefined): Promise<Reply<T>> {
    this.#threads ??= this.#start();
    const threads = await this.#threads;
    outer?.throwIfAborted();
    const stopper = new AbortController();
    const stop = (): void => stopper.abort();
    const timer = setTimeout(stop, this.#options.timeout ?? DEFAULT_TIMEOUT);
    outer?.addEventListener('abort', stop);
    try {
      return await threads.run(message, { signal: stopper.signal });
    } catch (error) {
      outer?.throwIfAborted();
      throw this.#explain(error, stopper.signal.aborted);
    } finally {
      clearTimeout(timer);
      outer?.removeEventListener('abort', stop);
    }
  }

  async #start(): Promise<Piscina> {
    const { Piscina } = await import('piscina');
    const threads = new Piscina({
      filename: new URL('./worker.js', import.meta.url).href,
      name: 'perform',
      minThreads: 0,
      maxThreads: this.size,
      idleTimeout: IDLE_MILLISECONDS,
      // With atomics, an idle thread blocks, and what a library left for its event loop to tidy never is.
      atomics: 'disabled',
      recordTiming: false,
      resourceLimits: { maxOldGenerationSizeMb: this.#options.maxHeapMb ?? DEFAULT_HEAP_MB },
    });
    // A thread that dies between tasks has cost nobody anything.
    return threads.on('error', () => undefined);
  }

  #explain(cause: unknown, timedOut: boolean): RefolioError {
    const { timeout = DEFAULT_TIMEOUT, maxHeapMb = DEFAULT_HEAP_MB } = this.#options;
    if (timedOut)
      return new LimitError('TIMEOUT', `It took longer than ${timeout} ms. Raise timeout (--timeout).`, { cause });
    if ((cause as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY') {
      return new LimitError('LIMIT_EXCEEDED', `It needs more than ${maxHeapMb} MB. Raise maxHeapMb (--max-heap).`, {
        cause,
      });
    }
    return new RefolioError('WORKER_FAILED', `The thread that converted it died (${errorMessage(cause)}).`, { cause });
  }
}
