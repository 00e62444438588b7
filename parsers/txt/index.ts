import { decodeText } from '../../src/codecs/encodings/decode.js';
import type { ParseContext, Source } from '../../src/contract/format.js';
import type { Block, Document } from '../../src/model/document.js';
import { makeDocument } from '../../src/model/nodes.js';
import { readLines } from '../../src/office/text/plain-text.js';
import type { TextParseOptions } from './options.js';

/** Empty lines part paragraphs, and form feeds pages. Nothing else is markup. */
export async function parseText(source: Source, options: TextParseOptions, context: ParseContext): Promise<Document> {
  const text = await decodeText(source, options, context);
  const blocks: Block[] = [];
  for (const page of text.split('\f')) {
    for (const [index, block] of readLines(page.split('\n'), options.reflow).entries()) {
      if (index === 0 && blocks.length > 0) blocks.push({ type: 'pageBreak' });
      blocks.push(block);
    }
  }
  return makeDocument([{ blocks }]);
}
