import { decodeText } from '../../src/codecs/encodings/decode.js';
import type { ParseContext, Source } from '../../src/contract/format.js';
import type { Block, Document } from '../../src/model/document.js';
import { makeDocument, textParagraph } from '../../src/model/nodes.js';
import type { TextParseOptions } from './options.js';

/** A gap that lines up a column, or the edge of a drawn box. */
const ALIGNED = /\S {3,}\S|[\u2500-\u257f]|\+--|--\+/;

/** Empty lines part paragraphs, and form feeds pages. Nothing else is markup. */
export async function parseText(source: Source, options: TextParseOptions, context: ParseContext): Promise<Document> {
  const text = await decodeText(source, options, context);
  const blocks: Block[] = [];
  for (const page of text.split('\f')) {
    for (const [index, lines] of splitIntoParagraphs(page).entries()) {
      if (index === 0 && blocks.length > 0) blocks.push({ type: 'pageBreak' });
      blocks.push(buildBlock(lines, options));
    }
  }
  return makeDocument([{ blocks }]);
}

function splitIntoParagraphs(page: string): string[][] {
  const paragraphs: string[][] = [];
  let lines: string[] | undefined;
  for (const untrimmed of page.split('\n')) {
    const line = untrimmed.trimEnd();
    if (!line) lines = undefined;
    else if (lines) lines.push(line);
    else {
      lines = [line];
      paragraphs.push(lines);
    }
  }
  return paragraphs;
}

/** Lines that were laid out with spaces make sense only in a font of one width. */
function buildBlock(lines: string[], { reflow }: TextParseOptions): Block {
  const aligned = lines.length > 1 ? lines.filter((line) => ALIGNED.test(line)).length : 0;
  if (aligned > 1 && aligned >= lines.length / 2) return { type: 'code', text: lines.join('\n') };
  return textParagraph(reflow ? lines.map((line) => line.trimStart()).join(' ') : lines.join('\n'));
}
