import type { RenderContext } from '../../src/contract/format.js';
import { isLong, type Streamed } from '../../src/contract/streaming.js';
import { blocksOfNote, NoteNumbers, removePages } from '../../src/layout/simplify/unpaged.js';
import type { Block, Document } from '../../src/model/document.js';
import { hang } from '../../src/text/monospace.js';
import { writeBlocks } from './blocks.js';
import { writeFrontMatter } from './front-matter.js';
import type { MarkdownRenderOptions } from './options.js';
import { createPictures, type Pictures } from './pictures.js';
import { writeLongTable } from './tables.js';
import { Targets } from './targets.js';
import type { Writer } from './writer.js';

const NOTE_INDENT = 4;
const GAP = '\n\n';

export async function renderMarkdown(
  document: Document,
  options: MarkdownRenderOptions,
  context: RenderContext,
): Promise<Streamed> {
  const flow = removePages(document, options);
  const pictures = await createPictures(document, options, context);
  const writer: Writer = { options, context, pictures, notes: new NoteNumbers(document), targets: new Targets(flow) };
  const frontMatter = options.frontMatter === false ? '' : writeFrontMatter(document.metadata);
  const blocks = flow.sections.length === 1 ? flow.sections[0].blocks : flow.sections.flatMap(({ blocks }) => blocks);
  return { content: embedPictures(writeText(frontMatter, blocks, writer), pictures), files: pictures.files };
}

/** A generator that is declared inside a function keeps that one's document alive until a full garbage collection. */
async function* embedPictures(texts: AsyncIterable<string>, pictures: Pictures): AsyncGenerator<string | Uint8Array> {
  for await (const text of texts) yield pictures.embedIn(text);
  await pictures.reportDamage();
}

/** All that lies before, between or after long tables is one piece. */
async function* writeText(frontMatter: string, blocks: Block[], writer: Writer): AsyncGenerator<string> {
  let text = frontMatter;
  let start = 0;
  function add(part: string): void {
    if (part) text += text || start > 0 ? GAP + part : part;
  }
  function addBlocks(end: number): void {
    const written = writeBlocks(blocks.slice(start, end), writer);
    // At the very top, three hyphens would open front matter.
    const opensFrontMatter = start === 0 && (written.startsWith('---\n') || (written === '---' && end < blocks.length));
    add(opensFrontMatter ? `***${written.slice(3)}` : written);
  }
  for (const [index, block] of blocks.entries()) {
    if (!isLong(block)) continue;
    addBlocks(index);
    if (text || start > 0) yield text + GAP;
    yield* writeLongTable(block, writer);
    text = '';
    start = index + 1;
  }
  addBlocks(blocks.length);
  add(writeNotes(writer));
  if (text || start > 0) yield `${text}\n`;
}

function writeNotes(writer: Writer): string {
  const notes: string[] = [];
  for (const { number, note } of writer.notes.referenced) {
    notes.push(hang(`[^${number}]: `, writeBlocks(blocksOfNote(note), writer), NOTE_INDENT));
  }
  return notes.join(GAP);
}
