import { writeBlocks } from '../../../renderers/md/blocks.js';
import { Targets } from '../../../renderers/md/targets.js';
import type { Writer } from '../../../renderers/md/writer.js';
import { validate } from '../../contract/assert-document.js';
import { OptionError } from '../../contract/errors.js';
import type { RenderContext } from '../../contract/format.js';
import { DEFAULT_LIMITS } from '../../contract/limits.js';
import { simplify } from '../../layout/simplify/index.js';
import { NoteNumbers, removePages } from '../../layout/simplify/unpaged.js';
import type { Block, Document } from '../../model/document.js';
import { object } from '../../model/shape.js';
import type { SourcePlace } from '../../model/source.js';
import { checkOptions } from '../options.js';
import { listContent, webAddress } from './content.js';
import { Flow } from './flow.js';
import { ChunkIds, findTitle, textOfHeading } from './identity.js';
import { type ChunkOptions, chunkOptions } from './options.js';
import { Packer, type Sizes } from './packing.js';

export interface Chunk {
  /** From 0. */
  index: number;
  /** A UUID that stays the same while the source's name and this text do. */
  id: string;
  /** The name of the file that it is from, where that is known. */
  sourceName?: string;
  /** The document's title, where it has one. */
  title?: string;
  /** Markdown, without picture data. */
  text: string;
  /** The headings above it, from the outermost in. */
  headings: string[];
  /** The pages or slides that its own text is on; empty for a source without pages. */
  pages: number[];
  /** Where its blocks and rows stand on those pages; empty unless the source was read with `positions`. */
  boxes: SourcePlace[];
  size: number;
}

const DEFAULT_MAX_SIZE = 2000;
/** Nothing, or a table of empty cells. */
const BLANK = /^\s*$|^[| ]+\n[| :-]+\n[|\s]+$/;

/** Blocks are written many times over while they are fitted, so what Markdown has to say of them is not passed on. */
const SILENT: RenderContext = {
  limits: DEFAULT_LIMITS,
  signal: undefined,
  outputName: undefined,
  warn: () => undefined,
  notice: () => undefined,
  checkpoint: async () => undefined,
};

/** Cuts a document along its structure, for search and language models. */
export function chunk(document: Document, options: ChunkOptions = {}): Chunk[] {
  checkOptions(object(chunkOptions), options, '');
  validate(document);
  return splitIntoChunks(simplify(document, {}, SILENT), options, SILENT);
}

/** The `chunks` format: one chunk to a line. */
export function renderChunks(document: Document, options: ChunkOptions, { limits }: RenderContext): string {
  return splitIntoChunks(document, options, { ...SILENT, limits })
    .map((one) => `${JSON.stringify(one)}\n`)
    .join('');
}

function splitIntoChunks(document: Document, options: ChunkOptions, context: RenderContext): Chunk[] {
  const sizes = settleSizes(options);
  const { maxSize, size } = sizes;
  const unpaged = removePages(document, {});
  const writer = createWriter(unpaged, options, context);
  const blocks = listContent(
    unpaged.sections.flatMap((section) => section.blocks),
    document,
  );
  const share = (some: Block[]): number => size(writeBlocks(some, writer)) / maxSize;
  const flow = new Flow(blocks, document, writer, { limits: context.limits, share });
  const { sourceName = document.sourceName } = options;
  const title = findTitle(document, blocks);
  const origin = { ...(sourceName && { sourceName }), ...(title && { title }) };
  const ids = new ChunkIds(document, sourceName, title);
  const chunks: Chunk[] = [];
  for (const { from, end, texts, trial } of new Packer(flow, sizes).pack()) {
    const written = texts ?? [trial?.from === from && trial.end === end ? trial.text : flow.write(from, end)];
    for (const text of written.filter((one) => !BLANK.test(one))) {
      const place = { headings: flow.headings(from, end).map(textOfHeading), ...flow.cite(from, end) };
      chunks.push({ index: chunks.length, id: ids.next(text), ...origin, text, ...place, size: size(text) });
    }
  }
  return chunks;
}

function settleSizes(options: ChunkOptions): Sizes {
  const {
    maxSize = DEFAULT_MAX_SIZE,
    minSize = 0,
    overlap = 0,
    size = (text: string): number => text.length,
  } = options;
  if (minSize > maxSize)
    throw new OptionError(`The option minSize must be at most maxSize (${maxSize}), not ${minSize}.`);
  if (overlap > maxSize / 2)
    throw new OptionError(`The option overlap must be at most half of maxSize (${maxSize}), not ${overlap}.`);
  return { maxSize, minSize, overlap, size };
}

function createWriter(document: Document, { complexTables }: ChunkOptions, context: RenderContext): Writer {
  return {
    options: { complexTables },
    context,
    pictures: { resolveAddress: (image) => webAddress(image, document) },
    notes: new NoteNumbers(document),
    targets: new Targets(document),
  };
}
