import { checkArgument, naming, RefolioError } from '../../contract/errors.js';
import type { Warning } from '../../contract/warnings.js';
import type { ArchivedFile } from '../../core/archive.js';
import { loadPipeline } from '../../core/config-file.js';
import type { WritableFormat } from '../../core/format-table.js';
import {
  type CallOptions,
  type ConvertOptions,
  callOptions,
  checkOptions,
  type InputFormat,
  type OutputFormat,
  type ParseOptions,
} from '../../core/options.js';
import { buildResult, type ConvertResult, ownBytes } from '../../core/result.js';
import type { TaskInput } from '../../core/workers/messages.js';
import { assertCopyable, type PoolOptions, poolOptions, WorkerPool } from '../../core/workers/pool.js';
import type { Document } from '../../model/document.js';
import { bytes, either, object, string } from '../../model/shape.js';
import { Archives } from './archives.js';
import { asFinished } from './as-finished.js';

/** A file, folder or glob, or content in memory with a name for it. */
export type BatchInput = string | { name: string; content: Uint8Array | string };
export type BatchInputs = BatchInput | Iterable<BatchInput> | AsyncIterable<BatchInput>;

/** `input` is the file's path, or the name that came with the content. */
export type BatchItem<Success> =
  ({ input: string; status: 'ok' } & Success) | { input: string; status: 'failed'; error: RefolioError };

interface Job {
  name: string;
  /** It fails where the input is known to be of no use. */
  load(): TaskInput | Promise<never>;
}

const inputShape = either(
  'a path or { name, content }',
  string,
  object({ name: string, content: either('bytes or a string', bytes, string) }, ['name', 'content']),
);

/** Converts in child processes, and yields a result or an error for each input as it finishes. */
export async function* convertBatch<To extends OutputFormat, From extends InputFormat = InputFormat>(
  inputs: BatchInputs,
  options: ConvertOptions<To, From> & PoolOptions,
): AsyncGenerator<BatchItem<{ result: ConvertResult }>> {
  const { pool, call } = splitOptions(options);
  const target = await checkedTarget(call, pool);
  yield* runBatch(inputs, pool, call, async (workers, input) => {
    const { bytes: content, files, warnings } = await workers.run('convert', input, call);
    separateBytes(files);
    return [{ result: buildResult({ content, files }, target, warnings) }, warnings];
  });
}

/** Reads in child processes, and yields a document or an error for each input as it finishes. */
export async function* openBatch<From extends InputFormat = InputFormat>(
  inputs: BatchInputs,
  options: ParseOptions<From> & PoolOptions = {},
): AsyncGenerator<BatchItem<{ document: Document; warnings: Warning[] }>> {
  const { pool, call } = splitOptions(options);
  (await loadPipeline(pool.config)).settle(call);
  yield* runBatch(inputs, pool, call, async (workers, input) => {
    const opened = await workers.run('open', input, call);
    const { assets, attachments = [] } = opened.document;
    separateBytes([...Object.values(assets), ...attachments]);
    return [opened, opened.warnings];
  });
}

/** They arrive as views of one buffer, which holds the process's whole message. */
function separateBytes(holders: { bytes: Uint8Array }[]): void {
  for (const holder of holders) holder.bytes = ownBytes(holder.bytes);
}

export function splitOptions(options: CallOptions & PoolOptions): { pool: PoolOptions; call: CallOptions } {
  checkOptions(object({ ...callOptions, ...poolOptions }), options, '');
  const { config, workers, timeout, maxMemoryMb, maxHeapMb, ...call } = options;
  assertCopyable(call);
  return { pool: { config, workers, timeout, maxMemoryMb, maxHeapMb }, call };
}

/** A wrong option fails the batch at once, rather than each of its files. */
export async function checkedTarget(call: CallOptions, pool: PoolOptions): Promise<WritableFormat> {
  checkOptions(string, call.to, 'to');
  const pipeline = await loadPipeline(pool.config);
  const target = pipeline.table.writable(call.to as string);
  pipeline.settle(call, target);
  return target;
}

async function* runBatch<Success>(
  inputs: BatchInputs,
  pool: PoolOptions,
  call: CallOptions,
  work: (workers: WorkerPool, input: TaskInput) => Promise<[Success, Warning[]]>,
): AsyncGenerator<BatchItem<Success>> {
  const archives = new Archives(await loadPipeline(pool.config), call);
  const workers = new WorkerPool(pool);
  async function runJob({ name, load }: Job): Promise<BatchItem<Success>> {
    try {
      const [success, warnings] = await work(workers, await load());
      for (const warning of warnings) call.onWarning?.(warning);
      return { input: name, status: 'ok', ...success };
    } catch (error) {
      call.signal?.throwIfAborted();
      if (!(error instanceof RefolioError)) throw error;
      return { input: name, status: 'failed', error: naming(name, error) };
    }
  }
  try {
    // Twice the processes, so that none idles while the caller handles a result.
    yield* asFinished(listJobs(inputs, archives), workers.size * 2, runJob, call.signal);
  } finally {
    await workers.close();
  }
}

async function* listJobs(inputs: BatchInputs, archives: Archives): AsyncGenerator<Job> {
  const isMany =
    typeof inputs === 'object' && inputs !== null && (Symbol.iterator in inputs || Symbol.asyncIterator in inputs);
  for await (const input of isMany ? inputs : [inputs]) {
    checkArgument(inputShape, input, 'A batch input');
    yield* typeof input === 'string' ? listFiles(input, archives) : listContent(input, archives);
  }
}

async function* listFiles(pattern: string, archives: Archives): AsyncGenerator<Job> {
  for await (const { path, inArchive, error } of archives.findFiles(pattern)) {
    yield { name: path, load: () => (error ? Promise.reject(error) : (inArchive ?? path)) };
  }
}

async function* listContent(input: Exclude<BatchInput, string>, archives: Archives): AsyncGenerator<Job> {
  let files: ArchivedFile[] | undefined;
  try {
    files = await archives.listContent(input.name, input.content);
  } catch (error) {
    return yield { name: input.name, load: () => Promise.reject(error) };
  }
  if (!files) return yield { name: input.name, load: () => input };
  for (const { route, read } of files) {
    const name = [input.name, ...route].join('/');
    yield { name, load: () => ({ name, content: read() }) };
  }
}
