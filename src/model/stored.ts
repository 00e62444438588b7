// The `json` format: the model with a version number, and with its bytes in base64.
import type { Attachment } from './attachment.js';
import type { CssLook } from './css.js';
import type { Asset, Document } from './document.js';
import { usesNewerField } from './shape.js';
import { documentShape } from './validate.js';

/** Every earlier version is a part of this one, and reads as it is. */
export const NEWEST_STORED_VERSION = 2;

export type InBase64<File> = Omit<File, 'bytes'> & { base64: string };

export interface StoredDocument extends Omit<Document, 'assets' | 'attachments' | 'sourceName'> {
  refolio: number;
  assets: Record<string, InBase64<Asset>>;
  attachments?: InBase64<Attachment>[];
  /** Each CSS look once, by a hash of its content, which stands wherever it is used. */
  looks?: Record<string, CssLook>;
}

/** The first version that has all the fields in use, so that older releases open whatever they can read whole. */
export function lowestStoredVersion(document: Document): number {
  return usesNewerField(documentShape, document) ? 2 : 1;
}
