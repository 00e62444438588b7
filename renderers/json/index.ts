import { asBuffer } from '../../src/codecs/bytes.js';
import type { Document } from '../../src/model/document.js';
import type { StoredDocument } from '../../src/model/stored.js';
import { lowestStoredVersion } from '../../src/model/stored.js';
import type { JsonRenderOptions } from './options.js';

export function renderJson(document: Document, options: JsonRenderOptions): string {
  const assets = Object.entries(document.assets).map(([id, { bytes, ...fields }]) => [
    id,
    { ...fields, base64: asBuffer(bytes).toString('base64') },
  ]);
  const stored: StoredDocument = {
    refolio: lowestStoredVersion(document),
    ...document,
    assets: Object.fromEntries(assets),
  };
  return `${JSON.stringify(stored, undefined, options.pretty ? 2 : undefined)}\n`;
}
