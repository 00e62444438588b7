import { createHash, timingSafeEqual } from 'node:crypto';
import { loadPipeline } from '../../core/config-file.js';
import { resolveLimits } from '../../core/conversion.js';
import type { FormatTable } from '../../core/format-table.js';
import { type CallOptions, type CommonOptions, callOptions, checkOptions } from '../../core/options.js';
import type { Pipeline } from '../../core/pipeline.js';
import type { Tasks } from '../../core/workers/messages.js';
import { assertCopyable, type PoolOptions, poolOptions, WorkerPool } from '../../core/workers/pool.js';
import { integer, matching, object } from '../../model/shape.js';
import { failureResponse, HttpError } from './failures.js';
import { optionsOfQuery, readUpload, type Upload } from './request.js';
import { toResponse } from './response.js';

export interface HandlerOptions extends PoolOptions, Pick<CommonOptions, 'limits' | 'remote' | 'strict'> {
  /** As for a batch. 0 converts on the calling thread, with no time limit, for bundled and serverless programs. */
  workers?: number;
  /** A bearer token that `/convert` and `/formats` then ask for. */
  token?: string;
  /** Requests that may wait for a thread. Further ones get a 503. Default: 32. */
  maxQueue?: number;
  /** What the routes' paths begin with, where the framework does not strip it, such as `/documents`. */
  basePath?: string;
}

export interface Handler {
  (request: Request): Promise<Response>;
  /** Stops the threads. Idle ones do not keep a process alive. */
  close(): Promise<void>;
}

const handlerShape = object<HandlerOptions>({
  ...poolOptions,
  workers: integer(0, 256),
  limits: callOptions.limits,
  remote: callOptions.remote,
  strict: callOptions.strict,
  token: matching('a token without spaces', /^\S+$/),
  maxQueue: integer(0),
  basePath: matching('a path such as "/documents"', /^(\/[^/]+)*$/),
});

const DEFAULT_QUEUE = 32;
/** Lower than elsewhere, since every waiting request holds its upload in memory. */
const DEFAULT_UPLOAD_BYTES = 64 * 2 ** 20;
const DEFAULT_TIMEOUT = 60_000;
/** Should an output ever hold a script, a browser that shows it still does not run it. */
const OUTPUT_POLICY = "script-src 'none'; object-src 'none'; form-action 'none'";

/** Serves `POST /convert`, `GET /formats`, `GET /health` and a page at `/`, in web requests and responses. */
export function createHandler(options: HandlerOptions = {}): Handler {
  checkOptions(handlerShape, options, '');
  if (options.workers !== 0) assertCopyable(options);
  const service = new Service(options);
  const handle = (request: Request): Promise<Response> => service.route(request).catch(failureResponse);
  return Object.assign(handle, { close: (): Promise<void> => service.close() });
}

class Service {
  readonly #options: HandlerOptions;
  readonly #pool: WorkerPool | undefined;
  #pipeline: Promise<Pipeline> | undefined;
  #admitted = 0;

  constructor(options: HandlerOptions) {
    this.#options = options;
    const { config, workers, timeout = DEFAULT_TIMEOUT, maxHeapMb } = options;
    this.#pool = workers === 0 ? undefined : new WorkerPool({ config, workers, timeout, maxHeapMb });
  }

  async route(request: Request): Promise<Response> {
    const url = new URL(request.url);
    const { basePath = '' } = this.#options;
    const path = url.pathname.startsWith(basePath) ? url.pathname.slice(basePath.length) || '/' : undefined;
    switch (`${request.method === 'HEAD' ? 'GET' : request.method} ${path}`) {
      case 'GET /':
        return (await import('./page.js')).pageResponse();
      case 'GET /health':
        return Response.json({ status: 'ok' });
      case 'GET /formats':
        this.#authorise(request);
        return Response.json((await this.#loadPipeline()).table.describe());
      case 'POST /convert':
        this.#authorise(request);
        return this.#admit(() => this.#convert(request, url.searchParams));
      default: {
        const isRoute = ['/', '/health', '/formats', '/convert'].includes(path ?? '');
        const routes = 'Use POST /convert?to=pdf, GET /formats or GET /health.';
        throw isRoute ? new HttpError(405, 'METHOD_NOT_ALLOWED', routes) : new HttpError(404, 'NOT_FOUND', routes);
      }
    }
  }

  async close(): Promise<void> {
    await this.#pool?.close();
  }

  #loadPipeline(): Promise<Pipeline> {
    this.#pipeline ??= loadPipeline(this.#options.config);
    return this.#pipeline;
  }

  #authorise(request: Request): void {
    const { token } = this.#options;
    if (token === undefined) return;
    const sent = /^Bearer +(\S+)$/i.exec(request.headers.get('authorization') ?? '')?.[1] ?? '';
    if (timingSafeEqual(digest(sent), digest(token))) return;
    throw new HttpError(401, 'UNAUTHORIZED', 'Send the header "Authorization: Bearer" with the right token.');
  }

  /** A request is turned away before its body is read, so that a flood costs no memory. */
  async #admit(work: () => Promise<Response>): Promise<Response> {
    const capacity = (this.#pool?.size ?? 1) + (this.#options.maxQueue ?? DEFAULT_QUEUE);
    if (this.#admitted >= capacity) throw new HttpError(503, 'BUSY', 'The server is busy. Try again shortly.');
    this.#admitted++;
    try {
      return await work();
    } finally {
      this.#admitted--;
    }
  }

  async #convert(request: Request, query: URLSearchParams): Promise<Response> {
    const pipeline = await this.#loadPipeline();
    const { limits, remote, strict } = this.#options;
    const asked = optionsOfQuery(query);
    const options = { ...asked, limits, remote, strict: strict || asked.strict, signal: request.signal };
    const settled = pipeline.settle(options, pipeline.table.writable(asked.to));
    const upload = await readUpload(request, resolveLimits({ inputBytes: DEFAULT_UPLOAD_BYTES, ...settled.limits }));
    upload.name ??= query.get('filename') ?? undefined;
    if (!pipeline.table.forFile(upload.name ?? '')) options.from ??= declaredFormat(request, pipeline.table);
    const result = await this.#run(upload, options, pipeline);
    const response = toResponse(withoutFiles(result), { filename: query.get('filename') ?? upload.name });
    if (result.format === 'html') response.headers.set('content-security-policy', OUTPUT_POLICY);
    return response;
  }

  #run(upload: Upload, options: CallOptions & { to: string }, pipeline: Pipeline): Promise<Tasks['convert']['gives']> {
    if (this.#pool) return this.#pool.run('convert', upload, options);
    const target = pipeline.table.writable(options.to);
    return pipeline.convert(upload.content, target, pipeline.settle(options, target), { input: upload.name });
  }
}

/** Equal lengths, so that comparing them takes the same time wherever they differ. */
function digest(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}

/** `text/plain` says nothing: it is what clients send for any string. */
function declaredFormat(request: Request, table: FormatTable): string | undefined {
  const mediaType = request.headers.get('content-type')?.split(';')[0].trim().toLowerCase();
  if (mediaType === 'text/plain' || mediaType === 'application/octet-stream') return undefined;
  return table.rows.find((row) => row.parser && row.mediaType === mediaType)?.id;
}

/** A response holds one file, and must say so where the output has more. */
function withoutFiles(result: Tasks['convert']['gives']): Tasks['convert']['gives'] {
  const { files, format, warnings } = result;
  if (files.length === 0) return result;
  const message = `${files.length} further files were left out. Ask for other pages with render.pages.`;
  return {
    ...result,
    warnings: [...warnings, { code: 'FILES_OMITTED', message, loss: true, stage: 'render', format, count: 1 }],
  };
}
