import { decodeText, type EncodingOptions } from '../../src/codecs/encodings/decode.js';
import type { ParseContext, Source } from '../../src/contract/format.js';
import type { Code, Document } from '../../src/model/document.js';
import { makeDocument } from '../../src/model/nodes.js';
import type { SourceKind } from './detect.js';

/** Every character is kept, but what the source stands for is not worked out. */
export async function parseSource(
  { name, language }: SourceKind,
  source: Source,
  options: EncodingOptions,
  context: ParseContext,
): Promise<Document> {
  const code: Code = { type: 'code', text: (await decodeText(source, options, context)).trimEnd() };
  const remedy = 'To read it as plain text, name the format "txt" with "from" (--from).';
  context.warn('NOT_PROSE', `The input is ${name}, which refolio does not read, so it is shown as code. ${remedy}`);
  return makeDocument([{ blocks: [language ? { ...code, language } : code] }]);
}
