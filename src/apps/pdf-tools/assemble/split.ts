import { OptionError } from '../../../contract/errors.js';
import { type PageRanges, pageRanges, selectPages } from '../../../contract/page-ranges.js';
import type { Input } from '../../../core/input.js';
import type { ConvertResult } from '../../../core/result.js';
import { arrayShape, type Fields, integer } from '../../../model/shape.js';
import {
  chosenPages,
  openInput,
  type PdfToolOptions,
  startJob,
  toolOptions,
  warnOfSignature,
  writePdf,
} from '../job.js';
import { assemble } from './assemble.js';
import { surveySource } from './source.js';

export interface SplitOptions extends PdfToolOptions {
  /** The pages of each part, such as `['1-3', '4-']`. */
  parts?: PageRanges[];
  /** In place of `parts`: how many pages each part has. Default: 1. */
  every?: number;
}

const splitOptions: Fields<SplitOptions> = { ...toolOptions, parts: arrayShape(pageRanges), every: integer(1) };

/** Cuts a PDF into parts, each with its share of the outline, links, form and tags. They share one list of warnings. */
export async function split(input: Input, options: SplitOptions = {}): Promise<ConvertResult[]> {
  const job = startJob(splitOptions, options);
  if (options.parts && options.every) throw new OptionError('Give either "parts" (--pages) or "every" (--every).');
  const file = await openInput(input, options.password, job);
  return job.stage('render', 'pdf', async (context) => {
    warnOfSignature(file, context);
    const source = surveySource(file);
    const results: ConvertResult[] = [];
    for (const ranges of options.parts ?? evenParts(file.pages.length, options.every ?? 1)) {
      await context.checkpoint();
      results.push(await writePdf(assemble([{ source, pages: chosenPages(file, ranges) }], context), context, job));
    }
    return results;
  });
}

function evenParts(pageCount: number, every: number): string[] {
  const firsts = selectPages(undefined, pageCount).filter((page) => (page - 1) % every === 0);
  return firsts.map((first) => `${first}-${first + every - 1}`);
}
