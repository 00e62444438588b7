import { reportSkipped } from '../contract/attachments.js';
import { errorMessage, LimitError, malformed, ParseError, RefolioError, RenderError } from '../contract/errors.js';
import type { Abilities, Context, HostContext, Rendered, Source } from '../contract/format.js';
import { DEFAULT_LIMITS, type Limits } from '../contract/limits.js';
import type { Streamed, StreamSizes } from '../contract/streaming.js';
import { type Warning, WarningLog, type WarningPlace } from '../contract/warnings.js';
import { type PrintOptions, printOptions } from '../layout/pages/print-options.js';
import { lowerLooks, simplify } from '../layout/simplify/index.js';
import type { Document } from '../model/document.js';
import type { Unpacking } from './attachments.js';
import type { FormatRow, RendererSide } from './format-row.js';
import type { ReadableFormat, WritableFormat } from './format-table.js';
import { hosting } from './hosting.js';
import { applyHtmlFurniture } from './html-furniture.js';
import { mapLaterRows, simplifyLaterRows } from './long-tables.js';
import type { CommonOptions } from './options.js';
import { createResourceLoader, dropPictureData, loadPictures, type ResourceLoader } from './resources.js';

type Stage = Warning['stage'];

interface ReadingOptions {
  images?: boolean;
  attachments?: boolean;
  css?: string;
}

/** What will become of a document that is being read. */
interface Outlook {
  target: FormatRow;
  /** A transform sees all content, whatever the target ignores. */
  isTransformed: boolean;
  /** Given where long tables may stream. */
  streaming?: StreamSizes;
}

export interface Destination {
  /** The file's name, without its folder. */
  name?: string;
  pictures: boolean;
}

const EVERYTHING: Abilities = { showsLooks: true, embedsPictures: true, fixedLayout: true };

/** How long a conversion keeps the thread before a checkpoint lets other work run. */
const TURN_MILLISECONDS = 25;

export function resolveLimits(given: Partial<Limits> = {}): Limits {
  const chosen = Object.entries(given).filter(([, value]) => value !== undefined);
  return { ...DEFAULT_LIMITS, ...Object.fromEntries(chosen) };
}

/** The state of one call: its limits, warnings and loaded resources. Calls share nothing. */
export class Conversion {
  readonly limits: Limits;
  readonly #options: CommonOptions;
  readonly #log: WarningLog;
  readonly #loadResource: ResourceLoader;
  #turnStart = Date.now();

  constructor(options: CommonOptions) {
    this.#options = options;
    this.limits = resolveLimits(options.limits);
    this.#log = new WarningLog(options.onWarning);
    this.#loadResource = createResourceLoader({ ...options, limits: this.limits });
  }

  get warnings(): Warning[] {
    return this.#log.warnings;
  }

  /** Takes over a warning of another conversion that ran for this one. */
  addWarning(warning: Warning): void {
    this.#log.add(warning);
  }

  /** Without an `outlook`, the document goes to the caller, so it gets everything, and its linked pictures too. */
  parse(source: Source, format: ReadableFormat, options: ReadingOptions, outlook?: Outlook): Promise<Document> {
    return this.stage('parse', format.id, async (context) => {
      const images = options.images !== false;
      const streaming = outlook?.streaming;
      const parser = await format.parser.load();
      const parseContext = hosting(this.#equip(context, outlook, images), planUnpacking(options, outlook, this.limits));
      let document = await parser(source, options as never, streaming ? { ...parseContext, streaming } : parseContext);
      if (!format.parser.options) await assertOutside(document, this.limits);
      if (format.id === 'md' && options.css) {
        document = await (await import('./styled-markdown.js')).styleAsHtml(document, options.css, parseContext);
      }
      if (streaming) document = mapLaterRows(document, (batches) => this.inStage('parse', format.id, batches));
      if (!images) return dropPictureData(document);
      return outlook ? document : loadPictures(document, this.#loadResource, context);
    });
  }

  render(source: Document, format: WritableFormat, given: object, output: Destination): Promise<Rendered> {
    return this.stage('render', format.id, async (context) => {
      const renderer = await format.renderer.load();
      const { document, options } = await this.#prepare(source, format, given, output, context);
      return renderer(document, options as never, { ...context, outputName: output.name });
    });
  }

  /** For a document with long tables. Most of the work is done, and may fail, while the output's pieces are read. */
  stream(source: Document, format: WritableFormat, given: object, output: Destination): Promise<Streamed> {
    return this.stage('render', format.id, async (context) => {
      const renderer = await (format.renderer as Required<RendererSide>).loadStreaming();
      const { document, options } = await this.#prepare(source, format, given, output, context);
      const simple = simplifyLaterRows(document, format, context);
      return renderer(simple, options as never, { ...context, outputName: output.name });
    });
  }

  async #prepare(
    source: Document,
    format: WritableFormat,
    given: object,
    output: Destination,
    context: Context,
  ): Promise<{ document: Document; options: object }> {
    if (!format.keepsAttachments) reportSkipped(source.attachments ?? [], context);
    const { embedsPictures: embeds } = format;
    const needsPictures = output.pictures && (typeof embeds === 'function' ? embeds(given as never) : embeds);
    const reading = hosting(this.#equip(context, undefined, true));
    const { document, options } = await applyHtmlFurniture(source, given, format, reading);
    const complete = needsPictures ? await loadPictures(document, this.#loadResource, context) : document;
    const { page }: PrintOptions = format.renderer.options?.page === printOptions.page ? options : {};
    return { document: simplify(await lowerLooks(complete, format, context, page), format, context), options };
  }

  /** Makes each step of `items` under the rules of `stage`, and lets other work run between them. */
  async *inStage<Item>(stage: Stage, format: string, items: AsyncIterable<Item>): AsyncGenerator<Item> {
    try {
      for await (const item of items) {
        await this.#checkpoint();
        if (stage === 'render') this.#refuseLoss(stage);
        yield item;
      }
    } catch (error) {
      this.#options.signal?.throwIfAborted();
      throw typed(error, stage, format);
    }
    this.#options.signal?.throwIfAborted();
    if (stage === 'render') this.#refuseLoss(stage);
  }

  /** Whatever goes wrong inside leaves as a `RefolioError`, or as the reason of an abort. */
  async stage<T>(stage: Stage, format: string, work: (context: Context) => Promise<T>): Promise<T> {
    const { signal } = this.#options;
    signal?.throwIfAborted();
    let result: T;
    try {
      result = await work(this.#context(stage, format));
    } catch (error) {
      signal?.throwIfAborted();
      throw typed(error, stage, format);
    }
    signal?.throwIfAborted();
    this.#refuseLoss(stage);
    return result;
  }

  /** Spreading costs a new hidden class each time, which shows in the time of a short document. */
  #equip(context: Context, outlook: Outlook | undefined, images: boolean): Parameters<typeof hosting>[0] {
    return Object.assign({}, context, hintsFor(outlook), { images, loadResource: this.#loadResource });
  }

  #context(stage: Stage, format: string): Context {
    const reporter =
      (loss: boolean): Context['warn'] =>
      (code: string, message: string, place?: WarningPlace) =>
        this.#log.add({ code, message, loss, stage, format, count: 1, ...place });
    return {
      limits: this.limits,
      signal: this.#options.signal,
      warn: reporter(true),
      notice: reporter(false),
      checkpoint: () => this.#checkpoint(),
    };
  }

  async #checkpoint(): Promise<void> {
    if (Date.now() - this.#turnStart >= TURN_MILLISECONDS) {
      await new Promise((resume) => setImmediate(resume));
      this.#turnStart = Date.now();
    }
    this.#options.signal?.throwIfAborted();
  }

  #refuseLoss(stage: Stage): void {
    const loss = this.#options.strict && this.warnings.find((warning) => warning.loss);
    if (!loss) return;
    const message = `Strict mode allows no loss of content. ${loss.message}`;
    const Failure = stage === 'parse' ? ParseError : RenderError;
    throw new Failure('CONTENT_LOST', message, { cause: loss });
  }
}

function hintsFor(outlook: Outlook | undefined): Pick<HostContext, 'looks' | 'fixedLayout' | 'finalForm' | 'output'> {
  const output = outlook?.target ?? EVERYTHING;
  const { showsLooks = false, fixedLayout = false, keepsSheets = false } = outlook?.isTransformed ? EVERYTHING : output;
  return {
    looks: showsLooks,
    fixedLayout: fixedLayout || keepsSheets,
    finalForm: outlook?.target.finalForm === true,
    output,
  };
}

/** Missing where attachments are neither converted nor kept, so that they need not be read. */
function planUnpacking(options: ReadingOptions, outlook: Outlook | undefined, limits: Limits): Unpacking | undefined {
  const keeps = !outlook || outlook.isTransformed || outlook.target.keepsAttachments === true;
  const allowance = { limits, bytes: limits.inflatedBytes, files: limits.zipEntries };
  return keeps || options.attachments ? { options, keeps, depth: 0, allowance } : undefined;
}

/** The built-in parsers are trusted, so a plain conversion never loads the validator. */
export async function assertOutside(document: Document, limits: Limits): Promise<void> {
  const validator = await import('../contract/assert-document.js');
  const check: (value: unknown, limits: Limits) => void = validator.assertDocument;
  check(document, limits);
}

function typed(cause: unknown, stage: Stage, format: string): RefolioError {
  if (cause instanceof RefolioError) return cause;
  const reason = errorMessage(cause).replace(/\.$/, '');
  if (/Maximum call stack|Invalid string length|allocation failed|Cannot create a string longer/.test(reason)) {
    const message = `The document is too large or too deeply nested for this runtime (${reason}). Split it.`;
    return new LimitError('LIMIT_EXCEEDED', message, { cause });
  }
  if (stage === 'parse') return malformed(`it cannot be read as ${format} (${reason})`, cause);
  return new RenderError('RENDER_FAILED', `The document cannot be written as ${format} (${reason}).`, { cause });
}
