import { decodeText, type EncodingOptions } from '../../src/codecs/encodings/decode.js';
import { assertDocument } from '../../src/contract/assert-document.js';
import { errorMessage, InvalidDocumentError, malformed, UnsupportedFormatError } from '../../src/contract/errors.js';
import type { ParseContext, Source } from '../../src/contract/format.js';
import type { Document } from '../../src/model/document.js';
import {
  arrayShape,
  boolean,
  explain,
  isRecord,
  matching,
  object,
  recordShape,
  type Shape,
  string,
} from '../../src/model/shape.js';
import type { StoredDocument } from '../../src/model/stored.js';
import { NEWEST_STORED_VERSION } from '../../src/model/stored.js';

const base64 = matching('base64', /^[A-Za-z0-9+/]*={0,2}$/);
const storedAssets = recordShape(object({ mediaType: string, address: string, base64 }, ['mediaType', 'base64']));
const storedAttachments = arrayShape(
  object({ name: string, mediaType: string, shown: boolean, incidental: boolean, base64 }, ['base64']),
);

export async function parseJson(source: Source, options: EncodingOptions, context: ParseContext): Promise<Document> {
  const stored = readJson(await decodeText(source, options, context));
  if (!isRecord(stored) || !Number.isInteger(stored.refolio)) {
    throw new InvalidDocumentError('This JSON is not a stored document: it has no "refolio" version number.');
  }
  const { refolio: version, looks, ...content } = stored;
  if (Number(version) < 1 || Number(version) > NEWEST_STORED_VERSION) {
    const message = `The document is stored in version ${version}, and this release reads 1 to ${NEWEST_STORED_VERSION}. Upgrade refolio.`;
    throw new UnsupportedFormatError('UNSUPPORTED_FORMAT', message);
  }
  if (isRecord(looks)) restoreLooks([content.sections, content.notes], looks);
  const document: unknown = {
    ...content,
    assets: decodeAssets(content.assets),
    ...(content.attachments !== undefined && { attachments: decodeAttachments(content.attachments) }),
  };
  assertDocument(document, context.limits);
  return document;
}

/** Puts each look in place of its hash. One that is missing stays a string, which validation then names. */
function restoreLooks(value: unknown, looks: Record<string, unknown>): void {
  if (typeof value !== 'object' || value === null) return;
  for (const [key, inner] of Object.entries(value)) {
    const isHash =
      (key === 'look' || key === 'firstLetter') && typeof inner === 'string' && Object.hasOwn(looks, inner);
    if (isHash) Object.assign(value, { [key]: looks[inner] });
    else restoreLooks(inner, looks);
  }
}

function readJson(text: string): unknown {
  try {
    return JSON.parse(text.trimStart());
  } catch (error) {
    throw malformed(`it is not valid JSON (${errorMessage(error)})`, error);
  }
}

function decodeAssets(stored: unknown): Record<string, unknown> {
  check(storedAssets, stored, 'document.assets');
  const entries = Object.entries(stored as StoredDocument['assets']).map(([id, asset]) => [id, decodeFile(asset)]);
  return Object.fromEntries(entries);
}

function decodeAttachments(stored: unknown): unknown[] {
  check(storedAttachments, stored, 'document.attachments');
  return (stored as { base64: string }[]).map(decodeFile);
}

function decodeFile({ base64: encoded, ...fields }: { base64: string }): { bytes: Uint8Array } {
  return { ...fields, bytes: new Uint8Array(Buffer.from(encoded, 'base64')) };
}

function check(shape: Shape, value: unknown, name: string): void {
  const mismatch = shape(value, 0);
  if (mismatch) throw new InvalidDocumentError(explain(mismatch, name));
}
