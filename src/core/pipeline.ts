import { basename } from 'node:path';
import { naming } from '../contract/errors.js';
import type { Source } from '../contract/format.js';
import type { Limits } from '../contract/limits.js';
import { encodePiece, type Pieces, RangedSource, STREAM_SIZES, type StreamSizes } from '../contract/streaming.js';
import type { Block, Document } from '../model/document.js';
import { object } from '../model/shape.js';
import { someBlock } from '../model/walk.js';
import { assertOutside, Conversion, type Destination } from './conversion.js';
import { detectFormat } from './detect.js';
import type { Content } from './files.js';
import { type Format, FormatTable, type ReadableFormat, type WritableFormat } from './format-table.js';
import type { RenderOptionsByFormat } from './formats.js';
import { type Input, readInput } from './input.js';
import { advisingStreams, hasLongTables } from './long-tables.js';
import {
  type CallOptions,
  type CommonOptions,
  callOptions,
  checkOptions,
  checkParseOptions,
  checkRenderOptions,
  type ParseOptionsFor,
} from './options.js';
import { buildOutput, buildResult, type ConvertResult, type Output } from './result.js';

export interface TransformContext {
  /** The format that was read; missing for a document that the caller passed in. */
  from?: string;
  /** The format that will be written; missing when the document goes to the caller. */
  to?: string;
}

export type Transform = (document: Document, context: TransformContext) => Document | Promise<Document>;

export interface ConverterDefaults extends Omit<CommonOptions, 'signal'> {
  parse?: ParseOptionsFor;
  /** By format id. */
  render?: Partial<RenderOptionsByFormat> & Record<string, object>;
}

export interface ConverterConfig {
  formats?: Format[];
  /** They run in order, once in every call: after reading, and before writing. */
  transforms?: Transform[];
  /** Options for every call, which the call's own override. */
  defaults?: ConverterDefaults;
}

/** The names of the files at the two ends, where there are files. */
export interface Ends {
  input?: string;
  output?: string;
  /** What a batch calls the input, which tells it from others of the same file name. */
  sourceName?: string;
}

const callShape = object<CallOptions>(callOptions);

/** Runs parse, transform and render under one configuration. It knows nothing of the disk. */
export class Pipeline {
  readonly table: FormatTable;
  readonly #transforms: Transform[];
  readonly #defaults: ConverterDefaults;
  readonly #streamSizes: StreamSizes;

  constructor(config: ConverterConfig, streamSizes: StreamSizes = STREAM_SIZES) {
    this.#streamSizes = streamSizes;
    this.table = new FormatTable(config.formats);
    this.#transforms = config.transforms ?? [];
    this.#defaults = config.defaults ?? {};
  }

  /** Checks a call's options and fills in the defaults, so that a mistake shows before any work is done. */
  settle(given: CallOptions, target?: WritableFormat): CallOptions {
    checkOptions(callShape, given, '');
    const defaults = this.#defaults;
    const options: CallOptions = {
      ...layer<CallOptions>(defaults, given),
      limits: layer(defaults.limits, given.limits),
      parse: layer(defaults.parse, given.parse),
      render: layer(target && defaults.render?.[target.id], given.render),
    };
    const from = options.from === undefined ? undefined : this.table.readable(options.from);
    checkParseOptions(options.parse ?? {}, this.table, from);
    if (target) checkRenderOptions(options.render ?? {}, target);
    return options;
  }

  /** `options` must be settled, here and in the two methods below. */
  async parse(
    input: Input,
    options: CallOptions,
    ends: Ends,
    conversion: Conversion = new Conversion(options),
  ): Promise<Document> {
    try {
      const { source, format } = await this.#identify(input, options, ends, conversion);
      const document = named(await conversion.parse(source, format, options.parse ?? {}), ends);
      return await this.#transform(document, { from: format.id }, conversion.limits);
    } catch (error) {
      throw naming(ends.input, error);
    }
  }

  async render(given: Document, target: WritableFormat, options: CallOptions, ends: Ends): Promise<ConvertResult> {
    const conversion = new Conversion(options);
    await assertOutside(given, conversion.limits);
    const document = await this.#transform(given, { to: target.id }, conversion.limits);
    return renderWhole(document, target, options, ends, conversion);
  }

  /** Missing where no table can stream to this target. A transform sees all content, so nothing streams past one. */
  streamSizes(target: WritableFormat): StreamSizes | undefined {
    return target.renderer.loadStreaming && this.#transforms.length === 0 ? this.#streamSizes : undefined;
  }

  convert(input: Input, target: WritableFormat, options: CallOptions, ends: Ends): Promise<ConvertResult> {
    return this.#convert(input, target, options, ends, undefined) as Promise<ConvertResult>;
  }

  /** As `convert`, except that long tables stream where they can. The input must last until the output has been read. */
  stream(input: Input | RangedSource, target: WritableFormat, options: CallOptions, ends: Ends): Promise<Output> {
    return this.#convert(input, target, options, ends, this.streamSizes(target));
  }

  async #convert(
    input: Input | RangedSource,
    target: WritableFormat,
    options: CallOptions,
    ends: Ends,
    sizes: StreamSizes | undefined,
  ): Promise<Output> {
    const conversion = new Conversion(options);
    const { parse: parseOptions = {}, render: renderOptions = {} } = options;
    try {
      const { source, format } = await this.#identify(input, options, ends, conversion);
      const { drawAsItIs } = target.renderer;
      const isTransformed = this.#transforms.length > 0;
      // A transform may take out what must not be shown, so nothing goes round one.
      if (drawAsItIs && format.isFinal && !isTransformed) {
        const paged = { format: format.id, bytes: source.bytes, options: parseOptions };
        const drawn = await conversion.stage('parse', format.id, (context) =>
          drawAsItIs(paged, renderOptions, { ...context, outputName: ends.output }),
        );
        return buildResult(drawn, target, conversion.warnings);
      }
      const streaming = format.parser.streams ? sizes : undefined;
      const parsed = await conversion
        .parse(source, format, parseOptions, { target, isTransformed, streaming })
        .catch((error) => Promise.reject(format.parser.streams && !streaming ? advisingStreams(error) : error));
      const formats = { from: format.id, to: target.id };
      const document = await this.#transform(named(parsed, ends), formats, conversion.limits);
      const write = streaming && hasLongTables(document) ? renderInPieces : renderWhole;
      return await write(document, target, options, ends, conversion);
    } catch (error) {
      throw naming(ends.input, error);
    }
  }

  async #identify(
    input: Input | RangedSource,
    options: CallOptions,
    ends: Ends,
    conversion: Conversion,
  ): Promise<{ source: Source; format: ReadableFormat }> {
    options.signal?.throwIfAborted();
    const source = input instanceof RangedSource ? input : await readInput(input, conversion.limits, options.signal);
    const declared = options.from === undefined ? this.table.forFile(ends.input ?? '') : this.table.find(options.from);
    const fileName = options.from === undefined ? ends.input : undefined;
    const format = await detectFormat(source, declared, this.table, conversion.limits, options.parse, fileName);
    if (format !== declared) checkParseOptions(options.parse ?? {}, this.table, format);
    return {
      source: source instanceof RangedSource && !format.parser.streams ? { bytes: source.bytes } : source,
      format,
    };
  }

  async #transform(original: Document, context: TransformContext, limits: Limits): Promise<Document> {
    let document = original;
    for (const transform of this.#transforms) {
      document = await transform(document, context);
      await assertOutside(document, limits);
    }
    return this.#transforms.length > 0 ? withoutStaleValues(document) : document;
  }
}

async function renderWhole(
  document: Document,
  target: WritableFormat,
  options: CallOptions,
  ends: Ends,
  conversion: Conversion,
): Promise<ConvertResult> {
  const rendered = await conversion.render(document, target, options.render ?? {}, describeDestination(options, ends));
  return buildResult(rendered, target, conversion.warnings);
}

async function renderInPieces(
  document: Document,
  target: WritableFormat,
  options: CallOptions,
  ends: Ends,
  conversion: Conversion,
): Promise<Output> {
  const streamed = await conversion.stream(document, target, options.render ?? {}, describeDestination(options, ends));
  const encode = (pieces: Pieces): Content => encodePieces(conversion.inStage('render', target.id, pieces), ends);
  return buildOutput(streamed, conversion.warnings, encode);
}

async function* encodePieces(pieces: Pieces, { input }: Ends): AsyncGenerator<Uint8Array> {
  try {
    for await (const piece of pieces) yield encodePiece(piece);
  } catch (error) {
    throw naming(input, error);
  }
}

function named(document: Document, { input, sourceName = input && basename(input) }: Ends): Document {
  return sourceName ? { ...document, sourceName } : document;
}

/** A figure that a transform took out of a cell's text must not live on behind it. */
async function withoutStaleValues(document: Document): Promise<Document> {
  const hasValues = (block: Block): boolean =>
    block.type === 'table' && block.rows.some(({ cells }) => cells.some(({ value }) => value));
  if (!someBlock(document, hasValues)) return document;
  return (await import('../office/sheets/agreement.js')).keepAgreeingValues(document);
}

function describeDestination({ parse }: CallOptions, { output }: Ends): Destination {
  return { name: output, pictures: (parse as { images?: boolean } | undefined)?.images !== false };
}

/** As a spread, except that `undefined` does not override. */
function layer<T extends object>(under: T | undefined, over: T | undefined): T {
  const defined = Object.entries(over ?? {}).filter(([, value]) => value !== undefined);
  return { ...under, ...Object.fromEntries(defined) } as T;
}
