import { checkArgument, naming, OptionError } from '../../../contract/errors.js';
import type { Context } from '../../../contract/format.js';
import { type PageRanges, pageRanges } from '../../../contract/page-ranges.js';
import type { Warning } from '../../../contract/warnings.js';
import type { Conversion } from '../../../core/conversion.js';
import { convert, render } from '../../../core/default-converter.js';
import type { RenderOptionsByFormat } from '../../../core/formats.js';
import { type Input, nameOfInput, readInput } from '../../../core/input.js';
import { type CommonOptions, callOptions, type InputFormat } from '../../../core/options.js';
import type { ConvertResult } from '../../../core/result.js';
import { formatBySignature } from '../../../core/signatures.js';
import { DEFAULT_PAGE } from '../../../layout/pages/print-options.js';
import type { Block, Document } from '../../../model/document.js';
import { makeDocument } from '../../../model/nodes.js';
import { arrayShape, type Fields, isRecord, object, satisfying, string } from '../../../model/shape.js';
import type { ExistingPdf } from '../../../pdf/libpdf/read.js';
import { makeAsset } from '../../../pictures/assets.js';
import {
  chosenPages,
  openInput,
  type PdfToolOptions,
  startJob,
  toolOptions,
  warnOfSignature,
  writePdf,
} from '../job.js';
import { NO_MARGINS } from '../overlay.js';
import { assemble, type Selection } from './assemble.js';
import { surveySource } from './source.js';

/** An input, with what applies to it alone. */
export interface MergePart {
  content: Input;
  /** For messages, and to tell the format by. */
  name?: string;
  from?: InputFormat;
  pages?: PageRanges;
  password?: string;
  baseDir?: string;
}

export interface MergeOptions extends PdfToolOptions, Pick<CommonOptions, 'remote'> {
  /** For the inputs that are converted first. */
  render?: RenderOptionsByFormat['pdf'];
}

const mergeOptions: Fields<MergeOptions> = { ...toolOptions, remote: callOptions.remote, render: callOptions.render };
const anything = satisfying('content', () => true);
const partShape = object<MergePart>({
  content: anything,
  name: string,
  from: string,
  pages: pageRanges,
  password: string,
  baseDir: string,
});

/** Joins inputs of any readable format, with their outlines, links, forms and tags. */
export async function merge(inputs: (Input | MergePart)[], options: MergeOptions = {}): Promise<ConvertResult> {
  const job = startJob(mergeOptions, options);
  checkArgument(arrayShape(anything), inputs, 'inputs');
  if (inputs.length === 0) throw new OptionError('There is nothing to merge.');
  const selections: Selection[] = [];
  for (const [index, input] of inputs.entries()) {
    const part = isRecord(input) && 'content' in input ? (input as MergePart) : { content: input as Input };
    checkArgument(partShape, part, `inputs[${index}]`);
    const name = part.name ?? nameOfInput(part.content);
    try {
      const file = await openPart({ ...part, name }, options, job);
      selections.push({ source: surveySource(file), pages: chosenPages(file, part.pages) });
    } catch (error) {
      throw naming(name ?? `Input ${index + 1}`, error);
    }
  }
  return job.stage('render', 'pdf', (context) => {
    for (const { source } of selections) warnOfChanges(source.file, selections.length, context);
    return writePdf(assemble(selections, context), context, job);
  });
}

function warnOfChanges(file: ExistingPdf, inputCount: number, context: Context): void {
  warnOfSignature(file, context);
  if (file.encryption && inputCount > 1)
    context.notice('PDF_UNLOCKED', 'An input was encrypted, and the merged file is not.');
}

async function openPart(part: MergePart, options: MergeOptions, job: Conversion): Promise<ExistingPdf> {
  const { bytes } = await readInput(part.content, job.limits, options.signal);
  const declared = part.from ?? (part.name?.toLowerCase().endsWith('.pdf') ? 'pdf' : undefined);
  const isPdf = (await formatBySignature(bytes, declared, job.limits)) === 'pdf';
  const pdf = isPdf ? bytes : await convertPart(bytes, part, options, job);
  return openInput(pdf, part.password ?? options.password, job);
}

async function convertPart(
  bytes: Uint8Array,
  part: MergePart,
  options: MergeOptions,
  job: Conversion,
): Promise<Uint8Array> {
  const { password: _, ...common } = options;
  const call = { ...common, baseDir: part.baseDir, onWarning: (warning: Warning): void => job.addWarning(warning) };
  const picture = await pageOfPicture(bytes);
  if (picture) return render(picture, 'pdf', call);
  const unnamed = typeof part.content === 'string' ? part.content : bytes;
  const content = part.name === undefined ? unnamed : new File([bytes], part.name);
  return (await convert(content, { ...call, from: part.from, to: 'pdf' })).bytes;
}

/** A scan or a photograph becomes a page as wide as A4, and needs no OCR. */
async function pageOfPicture(bytes: Uint8Array): Promise<Document | undefined> {
  const asset = makeAsset(bytes);
  const size =
    ['image/png', 'image/jpeg'].includes(asset.mediaType) &&
    (await import('../../../pictures/size.js')).naturalSize(asset);
  if (!size) return undefined;
  const width = size.width > size.height ? DEFAULT_PAGE.height : DEFAULT_PAGE.width;
  const height = (width * size.height) / size.width;
  const placement = { wrap: 'front', x: 0, y: 0, xFrom: 'page', yFrom: 'page' } as const;
  const blocks: Block[] = [{ type: 'figure', image: { type: 'image', asset: 'page', width, height, placement } }];
  return { ...makeDocument([{ page: { width, height, margins: NO_MARGINS }, blocks }]), assets: { page: asset } };
}
