// Files that Word merges in on opening (`w:altChunk`). They are read before the text, which is read without waiting.
import { asBuffer, hasSignature } from '../../src/codecs/bytes.js';
import { decodeText } from '../../src/codecs/encodings/decode.js';
import { ParseError } from '../../src/contract/errors.js';
import type { Block, Document, Run } from '../../src/model/document.js';
import { map } from '../../src/model/map.js';
import { makeDocument, textParagraph } from '../../src/model/nodes.js';
import { OfficePackage } from '../../src/office/package/read.js';
import { readDocument } from './index.js';
import type { Reading } from './reading.js';

const DEEPEST = 8;
const SAMPLE_BYTES = 2048;
const MIME_HEADER = /^(?:[\w-]+:.*\r?\n(?:[ \t].*\r?\n)*)*?(?:MIME-Version|Content-Type):/i;

/** Each part as a document of one section. One that cannot be read has no entry. */
export async function readChunks(parts: string[], reading: Reading): Promise<Map<string, Document>> {
  const chunks = new Map<string, Document>();
  for (const [index, part] of parts.entries()) {
    const bytes = reading.office.bytes(part);
    await reading.context.checkpoint();
    try {
      const chunk = bytes && (await readChunk(bytes, part, reading));
      if (chunk) chunks.set(part, withOwnNoteIds(chunk, `part${index + 1}-`));
    } catch (error) {
      if (!(error instanceof ParseError) || error.code === 'CONTENT_LOST') throw error;
    }
  }
  return chunks;
}

/** Programs name these parts carelessly, so the content decides. */
async function readChunk(bytes: Uint8Array, part: string, reading: Reading): Promise<Document | undefined> {
  const { context, office, options, depth } = reading;
  if (hasSignature(bytes, 'PK\x03\x04')) {
    return depth < DEEPEST
      ? readDocument(new OfficePackage(bytes, context, office), options, context, depth + 1)
      : undefined;
  }
  const start = asBuffer(bytes)
    .toString('latin1', 0, SAMPLE_BYTES)
    .replace(/^\xef\xbb\xbf|^\xff\xfe|^\xfe\xff|\0/g, '')
    .trimStart();
  if (/^(\xd0\xcf|%PDF)|<(pkg:package|w:wordDocument|w:document)\b/.test(start)) return undefined;
  const document = makeDocument([{ blocks: [] }]);
  const format = findFormat(start, part);
  document.sections[0].blocks = format
    ? await context.parseFragment(format, { bytes }, document)
    : readLines(await decodeText({ bytes }, {}, context));
  return document;
}

/** Nothing for plain text. */
function findFormat(start: string, part: string): string | undefined {
  if (start.startsWith('{\\rtf')) return 'rtf';
  if (/\.txt$/i.test(part)) return undefined;
  if (MIME_HEADER.test(start)) return 'mhtml';
  return /\.x?html?$/i.test(part) || /<[a-z!?]/i.test(start) ? 'html' : undefined;
}

function readLines(text: string): Block[] {
  return text
    .trimEnd()
    .split(/\r\n?|\n/)
    .map(textParagraph);
}

function withOwnNoteIds(chunk: Document, prefix: string): Document {
  if (Object.keys(chunk.notes).length === 0) return chunk;
  const run = (given: Run): Run => (given.type === 'noteReference' ? { ...given, note: prefix + given.note } : given);
  const renamed = map(chunk, { run });
  return {
    ...renamed,
    notes: Object.fromEntries(Object.entries(renamed.notes).map(([id, note]) => [prefix + id, note])),
  };
}
