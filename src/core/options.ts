import { OptionError } from '../contract/errors.js';
import type { Limits } from '../contract/limits.js';
import type { Warning } from '../contract/warnings.js';
import {
  anyObject,
  boolean,
  callback,
  explain,
  type Fields,
  object,
  type Shape,
  satisfying,
  string,
} from '../model/shape.js';
import type { FormatTable, ReadableFormat, WritableFormat } from './format-table.js';
import type { ParseOptionsByFormat, RenderOptionsByFormat } from './formats.js';
import { type RemoteOptions, remoteOptions } from './remote/options.js';

/** A built-in id, the id of a format of your own, or a file extension. */
export type InputFormat = keyof ParseOptionsByFormat | (string & {});
export type OutputFormat = keyof RenderOptionsByFormat | (string & {});

type OptionsFor<Table, Id> = string extends Id
  ? Table[keyof Table]
  : Id extends keyof Table
    ? Table[Id]
    : Record<string, unknown>;

export type ParseOptionsFor<From extends InputFormat = InputFormat> = OptionsFor<ParseOptionsByFormat, From> & {
  /** `false` skips picture data, in every format. */
  images?: boolean;
  /** Converts the files that are attached to a mail or a PDF too, as further sections. */
  attachments?: boolean;
};

export type RenderOptionsFor<To extends OutputFormat = OutputFormat> = OptionsFor<RenderOptionsByFormat, To>;

export interface CommonOptions {
  signal?: AbortSignal;
  /** Called once for each different warning, as it first arises. */
  onWarning?: (warning: Warning) => void;
  /** Makes any loss of content an error. */
  strict?: boolean;
  limits?: Partial<Limits>;
  /** The folder under which linked pictures and style sheets may be read. Default: the input file's folder. */
  baseDir?: string;
  /** Without it, nothing is fetched from the network. */
  remote?: RemoteOptions;
}

export interface ParseOptions<From extends InputFormat = InputFormat> extends CommonOptions {
  /** A binary signature overrules it. Without it, the file's name or the look of the text decides. */
  from?: From;
  parse?: ParseOptionsFor<From>;
}

export interface RenderOptions<To extends OutputFormat = OutputFormat> extends CommonOptions {
  render?: RenderOptionsFor<To>;
}

export interface SaveOptions<To extends OutputFormat = OutputFormat> extends RenderOptions<To> {
  /** Default: the format that the path's extension stands for. */
  to?: To;
}

export interface ConvertFileOptions<To extends OutputFormat = OutputFormat, From extends InputFormat = InputFormat>
  extends ParseOptions<From>,
    SaveOptions<To> {}

export interface ConvertOptions<To extends OutputFormat = OutputFormat, From extends InputFormat = InputFormat>
  extends ConvertFileOptions<To, From> {
  to: To;
}

/** The options of any call, with the formats' own left open. */
export interface CallOptions extends CommonOptions {
  from?: string;
  to?: string;
  parse?: object;
  render?: object;
}

const bound = satisfying('a number above 0', (value) => typeof value === 'number' && value > 0);

export const callOptions: Fields<CallOptions> = {
  from: string,
  to: string,
  parse: anyObject,
  render: anyObject,
  signal: anyObject,
  onWarning: callback,
  strict: boolean,
  baseDir: string,
  remote: remoteOptions,
  limits: object<Limits>({
    inputBytes: bound,
    inflatedBytes: bound,
    zipEntries: bound,
    nestingDepth: bound,
    tableCells: bound,
    imagePixels: bound,
  }),
};

/** Those that core acts on, whatever the format. */
export const sharedParseOptions: Record<string, Shape> = { images: boolean, attachments: boolean };

export function checkOptions(shape: Shape, value: unknown, name: string): void {
  const mismatch = shape(value, 0);
  if (mismatch) throw new OptionError(`The option ${explain(mismatch, name)}`);
}

/** The input's format is often not known beforehand, so another format's options are allowed, and have no effect. */
export function checkParseOptions(options: object, table: FormatTable, format?: ReadableFormat): void {
  const keys = Object.keys(options);
  if (keys.length === 0) return;
  // Gathering the options of all formats shows in the time of a short document.
  const sides = keys.every((key) => key in sharedParseOptions) ? [] : table.rows.flatMap((row) => row.parser ?? []);
  const known: Record<string, Shape> = Object.assign({}, sharedParseOptions, ...sides.map((side) => side.options));
  // A format of the user's own may take any option.
  const isOpen = sides.some((side) => !side.options);
  const checked = isOpen ? Object.fromEntries(Object.entries(options).filter(([key]) => key in known)) : options;
  if (!format || format.parser.options) checkOptions(object({ ...known, ...format?.parser.options }), checked, 'parse');
}

export function checkRenderOptions(options: object, format: WritableFormat): void {
  const known = format.renderer.options;
  if (known) checkOptions(object(known), options, 'render');
}
