// What every tool does first and last: check the options, open the file, and write it again.

import { naming, ParseError, UnsupportedFormatError } from '../../contract/errors.js';
import type { Context } from '../../contract/format.js';
import { type PageRanges, selectPages } from '../../contract/page-ranges.js';
import { Conversion } from '../../core/conversion.js';
import { FormatTable } from '../../core/format-table.js';
import { type Input, nameOfInput, readInput } from '../../core/input.js';
import { type CommonOptions, callOptions, checkOptions } from '../../core/options.js';
import { buildResult, type ConvertResult } from '../../core/result.js';
import { formatBySignature } from '../../core/signatures.js';
import { type Fields, object, string } from '../../model/shape.js';
import { type ExistingPdf, readPdf } from '../../pdf/libpdf/read.js';
import type { PdfNode } from '../../pdf/lookup.js';
import { serialise } from '../../pdf/serialise.js';
import { isSigned } from './forms/tree.js';

export interface PdfToolOptions extends Pick<CommonOptions, 'signal' | 'onWarning' | 'strict' | 'limits'> {
  /** Opens a locked input. */
  password?: string;
}

export type WritablePdf = Pick<ExistingPdf, 'version' | 'catalog' | 'info' | 'encryption'>;

const { signal, onWarning, strict, limits } = callOptions;
export const toolOptions: Fields<PdfToolOptions> = { signal, onWarning, strict, limits, password: string };

/** What the serialiser's header says. */
const WRITTEN_VERSION = 1.7;

export function startJob<Options extends PdfToolOptions>(fields: Fields<Options>, options: Options): Conversion {
  checkOptions(object(fields), options, '');
  return new Conversion(options);
}

export async function openInput(input: Input, password: string | undefined, job: Conversion): Promise<ExistingPdf> {
  try {
    return await job.stage('parse', 'pdf', async (context) => {
      const { bytes } = await readInput(input, context.limits, context.signal);
      if (bytes.length === 0) throw new ParseError('EMPTY_INPUT', 'The input is empty.');
      if ((await formatBySignature(bytes, 'pdf', context.limits)) !== 'pdf') {
        const remedy = typeof input === 'string' ? 'A string is content, not a path.' : 'Convert it first.';
        throw new UnsupportedFormatError('UNSUPPORTED_FORMAT', `The input is not a PDF. ${remedy}`);
      }
      const file = await readPdf(bytes, context.limits, password);
      if (file.isDamaged) context.warn('PDF_DAMAGED', 'The PDF is damaged or cut off, and parts of it may be missing.');
      return file;
    });
  } catch (error) {
    throw naming(nameOfInput(input), error);
  }
}

/** Opens a file, lets `change` work on its objects, and writes them. */
export async function changePdf<Options extends PdfToolOptions>(
  input: Input,
  fields: Fields<Options>,
  options: Options,
  change: (file: ExistingPdf, context: Context, job: Conversion) => unknown,
): Promise<ConvertResult> {
  const job = startJob(fields, options);
  const file = await openInput(input, options.password, job);
  return job.stage('render', 'pdf', async (context) => {
    warnOfSignature(file, context);
    await change(file, context, job);
    return writePdf(file, context, job);
  });
}

export function warnOfSignature(file: ExistingPdf, context: Context): void {
  if (isSigned(file)) context.warn('SIGNATURE_BROKEN', 'The PDF is signed, and this change breaks the signature.');
}

export async function writePdf(file: WritablePdf, context: Context, job: Conversion): Promise<ConvertResult> {
  // These rights rest on signatures, and a viewer complains of them once the file has changed.
  file.catalog.value.Perms = undefined;
  if (Number(file.version) > WRITTEN_VERSION) file.catalog.value.Version ??= file.version;
  return buildResult(await serialise(file, context), new FormatTable().writable('pdf'), job.warnings);
}

export function chosenPages(file: ExistingPdf, ranges: PageRanges | undefined): PdfNode[] {
  return selectPages(ranges, file.pages.length).map((number) => file.pages[number - 1]);
}
