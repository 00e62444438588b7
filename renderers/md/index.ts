import type { RenderContext, Rendered } from '../../src/contract/format.js';
import { blocksOfNote, NoteNumbers, removePages } from '../../src/layout/simplify/unpaged.js';
import type { Document } from '../../src/model/document.js';
import { hang } from '../../src/text/monospace.js';
import { writeBlocks } from './blocks.js';
import { writeFrontMatter } from './front-matter.js';
import type { MarkdownRenderOptions } from './options.js';
import { createPictures } from './pictures.js';
import { Targets } from './targets.js';
import type { Writer } from './writer.js';

const NOTE_INDENT = 4;

export async function renderMarkdown(
  document: Document,
  options: MarkdownRenderOptions,
  context: RenderContext,
): Promise<Rendered> {
  const flow = removePages(document, options);
  const pictures = await createPictures(document, options, context);
  const writer: Writer = { options, context, pictures, notes: new NoteNumbers(document), targets: new Targets(flow) };
  const frontMatter = options.frontMatter === false ? '' : writeFrontMatter(document.metadata);
  const blocks = flow.sections.length === 1 ? flow.sections[0].blocks : flow.sections.flatMap(({ blocks }) => blocks);
  // At the very top, three hyphens would open front matter.
  const written = writeBlocks(blocks, writer);
  const body = written.startsWith('---\n') ? `***${written.slice(3)}` : written;
  const text = [frontMatter, body, writeNotes(writer)].filter(Boolean).join('\n\n');
  return { content: text && pictures.embedIn(`${text}\n`), files: pictures.files };
}

function writeNotes(writer: Writer): string {
  const notes: string[] = [];
  for (const { number, note } of writer.notes.referenced) {
    notes.push(hang(`[^${number}]: `, writeBlocks(blocksOfNote(note), writer), NOTE_INDENT));
  }
  return notes.join('\n\n');
}
