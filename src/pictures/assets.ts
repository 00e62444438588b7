import { createHash } from 'node:crypto';
import { asBuffer } from '../codecs/bytes.js';
import type { Asset } from '../model/document.js';
import { sniffImageType } from './media-types.js';

const UNKNOWN_TYPE = 'application/octet-stream';

/** A picture's bytes decide its type; `declaredType` serves for anything else. */
export function makeAsset(bytes: Uint8Array, declaredType?: string): Asset {
  const plainBytes = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return { mediaType: sniffImageType(bytes) ?? (declaredType || UNKNOWN_TYPE), bytes: plainBytes };
}

/** Returns the asset's id. It comes from the content and any address, so the same picture is stored once. */
export function storeAsset(assets: Record<string, Asset>, asset: Asset): string {
  const hash = createHash('sha256')
    .update(asset.bytes)
    .update(asset.address ?? '');
  const id = `a${hash.digest('hex').slice(0, 15)}`;
  assets[id] ??= asset;
  return id;
}

export function assetOfDataUrl(url: string): Asset | undefined {
  const match = /^\s*data:([^;,]*)([^,]*),/i.exec(url);
  if (!match) return undefined;
  // One character for each byte, so that percent escapes can stand for any byte.
  const escaped = Buffer.from(url.slice(match[0].length)).toString('latin1');
  const body = escaped.replace(/%([0-9a-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
  const bytes = Buffer.from(body, /;\s*base64\s*$/i.test(match[2]) ? 'base64' : 'latin1');
  return makeAsset(new Uint8Array(bytes), match[1].trim().toLowerCase());
}

export function toDataUrl(asset: Asset): string {
  const mediaType = /^[\w.+-]+\/[\w.+-]+$/.test(asset.mediaType) ? asset.mediaType : UNKNOWN_TYPE;
  return `data:${mediaType};base64,${asBuffer(asset.bytes).toString('base64')}`;
}
