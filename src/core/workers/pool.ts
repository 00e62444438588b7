import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { serialize } from 'node:v8';
import { naming, OptionError, RefolioError } from '../../contract/errors.js';
import { type Fields, integer, string } from '../../model/shape.js';
import { Gate } from '../gate.js';
import type { CallOptions } from '../options.js';
import { type Child, startChild } from './child.js';
import { type FileOutcome, type FileTask, nameInput } from './file-task.js';
import { findDescriptor } from './launch.js';
import { memoryBounds } from './memory.js';
import { failedOutcome, type Reply, revivedError, type TaskMessage, type Tasks } from './messages.js';

export interface PoolOptions {
  /** The path of a module whose default export is what `createConverter` takes. Functions reach a worker only so. */
  config?: string;
  /** Processes, and so files at a time. Default: one for each core. */
  workers?: number;
  /** Milliseconds for each file. Default: 120,000. */
  timeout?: number;
  /** Megabytes that each process may hold in all. Default: 3,000, or half as much again as `maxHeapMb`, or 500 more. */
  maxMemoryMb?: number;
  /** Megabytes of that for JavaScript's heap. Default: two thirds. */
  maxHeapMb?: number;
}

/** Node itself takes about half of this. */
const LEAST_MEMORY_MB = 128;

export const poolOptions: Fields<PoolOptions> = {
  config: string,
  workers: integer(1, 256),
  timeout: integer(1, 2 ** 31 - 1),
  maxMemoryMb: integer(LEAST_MEMORY_MB),
  maxHeapMb: integer(16),
};

const DEFAULT_TIMEOUT = 120_000;
/** A process keeps its compiled code and fonts, which a quiet minute should not cost it. */
const IDLE_MILLISECONDS = 600_000;

/** A process gets copies, and a function cannot be copied. */
export function assertCopyable({ parse, render, remote }: CallOptions): void {
  try {
    serialize({ parse, render, remote });
  } catch (cause) {
    throw new OptionError('A function cannot be passed to a worker. Put it in the defaults of a config module.', {
      cause,
    });
  }
}

function findInputDescriptor({ given }: TaskMessage): number | undefined {
  if (typeof given === 'string') return findDescriptor(given);
  return 'input' in given ? findDescriptor(given.input) : undefined;
}

/** Processes that convert. One that hangs, overflows or dies costs only its own task, and is replaced. */
export class WorkerPool {
  readonly size: number;
  readonly #options: PoolOptions;
  readonly #gate: Gate;
  readonly #children = new Set<Child>();
  /** Those without a task, each with the timer that retires it. */
  readonly #idle = new Map<Child, NodeJS.Timeout>();
  #unfinished = 0;
  #closings = 0;

  constructor(options: PoolOptions) {
    this.#options = { ...options, config: options.config && resolve(options.config) };
    this.size = options.workers ?? availableParallelism();
    this.#gate = new Gate(this.size);
  }

  /** How many tasks a process has in hand. */
  get busy(): number {
    return Math.min(this.#unfinished, this.size);
  }

  /** How many tasks wait for a process. */
  get waiting(): number {
    return this.#unfinished - this.busy;
  }

  /** By the time that it rejects, the task's process has stopped writing. */
  async run<Kind extends keyof Tasks>(
    kind: Kind,
    given: Tasks[Kind]['given'],
    options: CallOptions,
  ): Promise<Tasks[Kind]['gives']> {
    const { signal, onWarning: _, ...plain } = options;
    const message = { kind, given, options: plain, config: this.#options.config };
    const closings = this.#closings;
    this.#unfinished++;
    try {
      const reply = await this.#gate.run(() => this.#send(message, closings, signal), signal);
      if ('error' in reply) throw revivedError(reply.error);
      return reply.value as Tasks[Kind]['gives'];
    } catch (error) {
      signal?.throwIfAborted();
      this.#assertOpenSince(closings);
      throw error;
    } finally {
      this.#unfinished--;
    }
  }

  /** As `run`, except that a process's failure is an outcome like any other. */
  async mirror(task: FileTask, options: CallOptions): Promise<FileOutcome> {
    try {
      return await this.run('mirror', task, options);
    } catch (error) {
      options.signal?.throwIfAborted();
      return failedOutcome(naming(nameInput(task), error));
    }
  }

  /** Ends every process, and fails the tasks in hand and in waiting. A later task starts a process again. */
  async close(): Promise<void> {
    this.#closings++;
    await Promise.all(Array.from(this.#children, (child) => child.stop()));
  }

  #assertOpenSince(closings: number): void {
    if (closings !== this.#closings) throw new RefolioError('WORKER_FAILED', 'The workers were stopped.');
  }

  async #send(message: TaskMessage, closings: number, signal: AbortSignal | undefined): Promise<Reply<unknown>> {
    this.#assertOpenSince(closings);
    const { maxHeapMb, maxMemoryMb, timeout = DEFAULT_TIMEOUT } = this.#options;
    // A descriptor can be shared only as a process starts, so such an input gets a process of its own.
    const descriptor = findInputDescriptor(message);
    const isPooled = descriptor === undefined;
    const idle = isPooled ? this.#takeIdle() : undefined;
    const child = idle ?? this.#adopt(startChild(memoryBounds(maxHeapMb, maxMemoryMb), descriptor));
    const reply = await child.perform(message, timeout, signal);
    if (isPooled && child.isFit) this.#idle.set(child, setTimeout(() => child.stop(), IDLE_MILLISECONDS).unref());
    else await child.stop();
    return reply;
  }

  /** The last to have worked, so that under a light load the others retire. */
  #takeIdle(): Child | undefined {
    const child = [...this.#idle.keys()].findLast(({ isFit }) => isFit);
    if (child) this.#leaveIdle(child);
    return child;
  }

  #leaveIdle(child: Child): void {
    clearTimeout(this.#idle.get(child));
    this.#idle.delete(child);
  }

  #adopt(child: Child): Child {
    this.#children.add(child);
    child.ended.then(() => {
      this.#children.delete(child);
      this.#leaveIdle(child);
    });
    return child;
  }
}
