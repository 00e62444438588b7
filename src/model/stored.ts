import type { Document } from './document.js';

/** Raise it, and migrate in the parser, when a stored document would no longer read as the model. */
export const STORED_VERSION = 1;

/** The `json` format: the model with a version number, and with its bytes in base64. */
export interface StoredDocument extends Omit<Document, 'assets'> {
  refolio: number;
  assets: Record<string, { mediaType: string; base64: string }>;
}
