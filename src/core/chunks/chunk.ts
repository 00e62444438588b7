import { writeBlocks } from '../../../renderers/md/blocks.js';
import { Targets } from '../../../renderers/md/targets.js';
import type { Writer } from '../../../renderers/md/writer.js';
import { validate } from '../../contract/assert-document.js';
import type { RenderContext } from '../../contract/format.js';
import { DEFAULT_LIMITS } from '../../contract/limits.js';
import { simplify } from '../../layout/simplify/index.js';
import { blocksOfNote, NoteNumbers, removePages } from '../../layout/simplify/unpaged.js';
import type { Block, Document, Heading, Image } from '../../model/document.js';
import { object } from '../../model/shape.js';
import { textOfRuns } from '../../model/text.js';
import { walk } from '../../model/walk.js';
import { checkOptions } from '../options.js';
import { type Cutter, cutBlock, cutText, stretches } from './cutting.js';
import { type ChunkOptions, chunkOptions } from './options.js';

export interface Chunk {
  /** From 0. */
  index: number;
  /** Markdown, without picture data. */
  text: string;
  /** The headings above it, from the outermost in. */
  headings: string[];
  /** The pages or slides of the blocks that it is cut from; empty for a source without pages. */
  pages: number[];
  size: number;
}

/** A run of headings with the blocks under the last of them. No chunk holds parts of two. */
interface Passage {
  path: Heading[];
  headings: Heading[];
  blocks: Block[];
}

interface Piece {
  text: string;
  pages: number[];
}

const DEFAULT_MAX_SIZE = 2000;
const BLOCK_GAP = '\n\n';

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

function webAddress({ src, asset }: Image, { assets }: Document): string {
  const address = (asset === undefined ? src : (assets[asset].address ?? src)) ?? '';
  return /^https?:/.test(address) ? address : '';
}

function splitIntoChunks(document: Document, options: ChunkOptions, context: RenderContext): Chunk[] {
  const { maxSize = DEFAULT_MAX_SIZE, size = (text: string): number => text.length } = options;
  const flow = removePages(document, {});
  const pictures = { files: [], resolveAddress: (image: Image): string => webAddress(image, document) };
  const writer: Writer = {
    options: {},
    context,
    pictures,
    notes: new NoteNumbers(document),
    targets: new Targets(flow),
  };
  const cutter: Cutter = { write: (block) => writeBlocks([block], writer), fits: (text) => size(text) <= maxSize };
  const chunks: Chunk[] = [];
  for (const passage of flow.sections.reduce((found, { blocks }) => addPassages(blocks, found), [emptyPassage()])) {
    const headings = passage.path.map((heading) => textOfRuns(heading.runs).replace(/\s+/g, ' ').trim());
    for (const { text, pages } of pack(splitIntoPieces(passage, cutter, writer), cutter)) {
      chunks.push({ index: chunks.length, text, headings: [...headings], pages, size: size(text) });
    }
  }
  return chunks;
}

function emptyPassage(): Passage {
  return { path: [], headings: [], blocks: [] };
}

function addPassages(blocks: Block[], passages: Passage[]): Passage[] {
  for (const block of blocks) {
    const last = passages[passages.length - 1];
    if (block.type === 'box' && block.role !== 'speakerNotes') addPassages(block.blocks, passages);
    else if (block.type === 'heading') addHeading(block, passages);
    else if (!['pageBreak', 'bookmark', 'rule'].includes(block.type)) last.blocks.push(block);
  }
  return passages;
}

function addHeading(heading: Heading, passages: Passage[]): void {
  const last = passages[passages.length - 1];
  const above = last.path.filter(
    (outer) => outer.level < heading.level || (outer.role === 'title' && heading.role !== 'title'),
  );
  const path = [...above, heading];
  const onlyGoesDeeper = last.blocks.length === 0 && above.length === last.path.length;
  if (onlyGoesDeeper) passages[passages.length - 1] = { path, headings: [...last.headings, heading], blocks: [] };
  else passages.push({ path, headings: [heading], blocks: [] });
}

function splitIntoPieces({ headings, blocks }: Passage, cutter: Cutter, writer: Writer): Piece[] {
  const lead = headings.map(cutter.write).join(BLOCK_GAP) + BLOCK_GAP;
  // The first block leaves room for its headings, unless they would take most of a chunk.
  const leavesRoom = headings.length > 0 && cutter.fits(lead + lead);
  const afterLead: Cutter = { ...cutter, fits: (text) => cutter.fits(lead + text) };
  return [...headings, ...blocks].flatMap((block) => {
    const earlierNotes = writer.notes.referenced.length;
    const texts = cutBlock(block, leavesRoom && block === blocks[0] ? afterLead : cutter);
    const pages = listPages(block);
    return texts.concat(notesSince(earlierNotes, cutter, writer)).map((text) => ({ text, pages }));
  });
}

/** A note follows the block that first refers to it. */
function notesSince(first: number, cutter: Cutter, writer: Writer): string[] {
  const { referenced } = writer.notes;
  const texts: string[] = [];
  for (let index = first; index < referenced.length; index++) {
    const { number, note } = referenced[index];
    texts.push(...cutText(`[^${number}]: ${writeBlocks(blocksOfNote(note), writer)}`, cutter));
  }
  return texts;
}

function listPages(block: Block): number[] {
  const pages = new Set<number>();
  walk([block], { block: ({ page }: Block): void => void (page && pages.add(page)) });
  return [...pages];
}

function pack(pieces: Piece[], cutter: Cutter): Piece[] {
  const sliceText = (start: number, end: number): string =>
    pieces
      .slice(start, end)
      .map(({ text }) => text)
      .join(BLOCK_GAP);
  return stretches(pieces.length, (start, end) => cutter.fits(sliceText(start, end))).map(([start, end]) => {
    const pages = new Set(pieces.slice(start, end).flatMap((piece) => piece.pages));
    return { text: sliceText(start, end), pages: [...pages].sort((a, b) => a - b) };
  });
}
