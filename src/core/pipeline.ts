import { basename } from 'node:path';
import { naming } from '../contract/errors.js';
import type { Source } from '../contract/format.js';
import type { Limits } from '../contract/limits.js';
import type { Block, Document } from '../model/document.js';
import { object } from '../model/shape.js';
import { someBlock } from '../model/walk.js';
import { assertOutside, Conversion } from './conversion.js';
import { detectFormat } from './detect.js';
import { type Format, FormatTable, type ReadableFormat, type WritableFormat } from './format-table.js';
import type { RenderOptionsByFormat } from './formats.js';
import { type Input, readInput } from './input.js';
import {
  type CallOptions,
  type CommonOptions,
  callOptions,
  checkOptions,
  checkParseOptions,
  checkRenderOptions,
  type ParseOptionsFor,
} from './options.js';
import { buildResult, type ConvertResult } from './result.js';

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

  constructor(config: ConverterConfig) {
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
    const rendered = await conversion.render(document, target, options.render ?? {}, {
      name: ends.output,
      pictures: wantsPictures(options),
    });
    return buildResult(rendered, target, conversion.warnings);
  }

  async convert(input: Input, target: WritableFormat, options: CallOptions, ends: Ends): Promise<ConvertResult> {
    const conversion = new Conversion(options);
    const parseOptions = options.parse ?? {};
    try {
      const { source, format } = await this.#identify(input, options, ends, conversion);
      const { drawAsItIs } = target.renderer;
      const isTransformed = this.#transforms.length > 0;
      // A transform may take out what must not be shown, so nothing goes round one.
      if (drawAsItIs && format.isFinal && !isTransformed) {
        const paged = { format: format.id, bytes: source.bytes, options: parseOptions };
        const drawn = await conversion.stage('parse', format.id, (context) =>
          drawAsItIs(paged, options.render ?? {}, { ...context, outputName: ends.output }),
        );
        return buildResult(drawn, target, conversion.warnings);
      }
      const parsed = named(await conversion.parse(source, format, parseOptions, { target, isTransformed }), ends);
      const document = await this.#transform(parsed, { from: format.id, to: target.id }, conversion.limits);
      const output = { name: ends.output, pictures: wantsPictures(options) };
      return buildResult(
        await conversion.render(document, target, options.render ?? {}, output),
        target,
        conversion.warnings,
      );
    } catch (error) {
      throw naming(ends.input, error);
    }
  }

  async #identify(
    input: Input,
    options: CallOptions,
    ends: Ends,
    conversion: Conversion,
  ): Promise<{ source: Source; format: ReadableFormat }> {
    options.signal?.throwIfAborted();
    const source = await readInput(input, conversion.limits, options.signal);
    const declared = options.from === undefined ? this.table.forFile(ends.input ?? '') : this.table.find(options.from);
    const format = await detectFormat(source, declared, this.table, conversion.limits);
    if (format !== declared) checkParseOptions(options.parse ?? {}, this.table, format);
    return { source, format };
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

function wantsPictures({ parse }: CallOptions): boolean {
  return (parse as { images?: boolean } | undefined)?.images !== false;
}

/** As a spread, except that `undefined` does not override. */
function layer<T extends object>(under: T | undefined, over: T | undefined): T {
  const defined = Object.entries(over ?? {}).filter(([, value]) => value !== undefined);
  return { ...under, ...Object.fromEntries(defined) } as T;
}
