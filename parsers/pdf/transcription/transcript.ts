// Makes blocks of the Markdown that the user's function gives for a page.
import { type HostContext, textSource } from '../../../src/contract/format.js';
import type { Block, Document, Run, Table } from '../../../src/model/document.js';
import { type Mapper, mapBlocks } from '../../../src/model/map.js';
import { textRun } from '../../../src/model/nodes.js';
import { textOfBlocks } from '../../../src/model/text.js';

/** Language models often put the whole of their answer in a fence. */
const WRAPPED = /^\s*(`{3,})(?:markdown|md)[ \t]*\r?\n([\s\S]*)\n\1\s*$/i;

/** A page can tell a model what to write, so no file or address that the answer names is ever loaded. */
export async function readTranscript(
  markdown: string,
  page: number,
  document: Document,
  host: HostContext,
): Promise<Block[]> {
  const source = textSource(WRAPPED.exec(markdown)?.[2] ?? markdown);
  const earlierNotes = new Set(Object.values(document.notes));
  const blocks = await host.parseFragment('md', source, document, refuseLoading);
  const mapper: Mapper = { run: withoutLinkedPicture, block: (block) => (isBlank(block) ? [] : { ...block, page }) };
  for (const note of Object.values(document.notes))
    if (!earlierNotes.has(note)) note.blocks = mapBlocks(note.blocks, mapper);
  return mapBlocks(blocks, mapper);
}

async function refuseLoading(): Promise<{ refused: string }> {
  return { refused: 'a transcript may not link to files' };
}

function withoutLinkedPicture(run: Run): Run | Run[] {
  if (run.type !== 'image' || run.src === undefined || run.src.startsWith('data:')) return run;
  return run.alt ? textRun(run.alt) : [];
}

function isBlank(block: Block): boolean {
  return block.type === 'paragraph' && block.runs.length === 0;
}

/** A table that opens a page under the header of the one that closed the last adds its rows to that one. */
export function withTableContinued(blocks: Block[], last: Block | undefined): Block[] {
  const [first] = blocks;
  if (first.type !== 'table' || last?.type !== 'table' || first.caption) return blocks;
  if (!first.headerRows || textOfHeader(first) !== textOfHeader(last)) return blocks;
  for (const row of first.rows.slice(first.headerRows)) last.rows.push(row);
  return blocks.slice(1);
}

function textOfHeader(table: Table): string {
  return textOfBlocks([{ type: 'table', rows: table.rows.slice(0, table.headerRows ?? 0) }]);
}
