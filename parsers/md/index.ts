import { decodeText } from '../../src/codecs/encodings/decode.js';
import type { HostContext, Source } from '../../src/contract/format.js';
import type { Document } from '../../src/model/document.js';
import { makeDocument } from '../../src/model/nodes.js';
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
  const document: Document = { ...makeDocument([]), metadata };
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
