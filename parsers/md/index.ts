import { decodeText } from '../../src/codecs/encodings/decode.js';
import type { HostContext, Source } from '../../src/contract/format.js';
import type { Block, Document } from '../../src/model/document.js';
import { makeDocument } from '../../src/model/nodes.js';
import { walk } from '../../src/model/walk.js';
import { readBlocks } from './blocks.js';
import { loadDecoder } from './events.js';
import { splitFrontMatter } from './front-matter.js';
import { MarkdownLexer } from './lexer.js';
import type { MarkdownParseOptions } from './options.js';
import type { Reader } from './reader.js';
import { StandIns } from './stand-ins.js';

export async function parseMarkdown(
  source: Source,
  options: MarkdownParseOptions,
  context: HostContext,
): Promise<Document> {
  const { metadata, body } = await splitFrontMatter(await decodeText(source, options, context), context);
  return { ...(await readBody(body, options, context)), metadata };
}

/** Its notes get ids that the host does not use yet. */
export async function parseMarkdownFragment(source: Source, host: Document, context: HostContext): Promise<Block[]> {
  const fragment = await readBody(await decodeText(source, {}, context), {}, context);
  const ids = new Map<string, string>();
  let serial = Object.keys(host.notes).length;
  for (const [id, note] of Object.entries(fragment.notes)) {
    do serial++;
    while (serial in host.notes);
    ids.set(id, String(serial));
    host.notes[serial] = note;
  }
  walk(fragment, {
    run(run): void {
      if (run.type === 'noteReference') run.note = ids.get(run.note) ?? run.note;
    },
  });
  Object.assign(host.assets, fragment.assets);
  return fragment.sections[0].blocks;
}

async function readBody(body: string, options: MarkdownParseOptions, context: HostContext): Promise<Document> {
  const document = makeDocument([]);
  const lexer = new MarkdownLexer(context.limits);
  const standIns = new StandIns(body);
  const reader: Reader = { document, options, context, lexer, standIns, decode: await loadDecoder(body), deferred: [] };
  document.sections.push({ blocks: readBlocks(lexer.blocks(standIns.text), reader) });
  for (const work of reader.deferred) {
    await work();
    await context.checkpoint();
  }
  for (const label of lexer.notes.unusedLabels) {
    context.notice('NOTE_UNUSED', `Nothing refers to the footnote [^${label}], so it is not shown.`);
  }
  return document;
}
