import { createHash } from 'node:crypto';
import { asBuffer } from '../../src/codecs/bytes.js';
import { listLooks } from '../../src/model/boxed.js';
import type { Document } from '../../src/model/document.js';
import type { InBase64, StoredDocument } from '../../src/model/stored.js';
import { lowestStoredVersion } from '../../src/model/stored.js';
import type { JsonRenderOptions } from './options.js';

const HASH_LENGTH = 12;

export function renderJson({ sourceName: _, ...document }: Document, options: JsonRenderOptions): string {
  const assets = Object.entries(document.assets).map(([id, asset]) => [id, encodeFile(asset)]);
  const stored: StoredDocument = {
    refolio: lowestStoredVersion(document),
    ...document,
    assets: Object.fromEntries(assets),
    attachments: document.attachments?.map(encodeFile),
  };
  const hashes = new Map<unknown, string>();
  for (const look of listLooks(document)) {
    const hash = createHash('sha256').update(JSON.stringify(look)).digest('hex').slice(0, HASH_LENGTH);
    hashes.set(look, hash);
    stored.looks ??= {};
    stored.looks[hash] = { ...look };
  }
  const shorten = hashes.size > 0 ? (_: string, value: unknown): unknown => hashes.get(value) ?? value : undefined;
  return `${JSON.stringify(stored, shorten, options.pretty ? 2 : undefined)}\n`;
}

function encodeFile<File extends { bytes: Uint8Array }>({ bytes, ...fields }: File): InBase64<File> {
  return { ...fields, base64: asBuffer(bytes).toString('base64') };
}
