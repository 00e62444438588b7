import { decodeText } from '../../src/codecs/encodings/decode.js';
import type { HostContext, Source } from '../../src/contract/format.js';
import type { Document } from '../../src/model/document.js';
import { documentOf } from '../../src/model/nodes.js';
import { readBlocks } from './blocks.js';
import { splitFrontMatter } from './front-matter.js';
import type { MarkdownParseOptions } from './options.js';
import type { Reader } from './reader.js';
import { Tokenizer } from './tokenizer.js';

export async function parseMarkdown(
  source: Source,
  options: MarkdownParseOptions,
  context: HostContext,
): Promise<Document> {
  const { metadata, body } = await splitFrontMatter(await decodeText(source, options, context), context);
  const document: Document = { ...documentOf([]), metadata };
  const tokenizer = new Tokenizer(context.limits);
  const tokens = tokenizer.blocks(body);
  const reader: Reader = { document, options, context, tokenizer, tokens, position: 0, depth: 0, deferred: [] };
  document.sections.push({ blocks: readBlocks(reader) });
  for (const work of reader.deferred) {
    await work();
    await context.checkpoint();
  }
  for (const label of tokenizer.unusedNotes()) {
    context.notice('NOTE_UNUSED', `Nothing refers to the footnote [^${label}], so it is not shown.`);
  }
  return document;
}
