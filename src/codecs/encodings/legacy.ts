// Decodes as the WHATWG Encoding Standard says, and so as browsers do. Node's own decoder lacks Big5's Hong Kong
// characters, most of Korean and, in Node 20, the euro sign of windows-1252.
import { TextDecoder as StandardDecoder } from '@exodus/bytes/encoding.js';
import { encodingNamed } from './decode.js';

/** For bytes that come in pieces, with `{ stream: true }`. */
export function makeDecoder(label: string): InstanceType<typeof TextDecoder> {
  return new StandardDecoder(encodingNamed(label) ?? label);
}

/** Decodes bytes whose encoding is known. */
export function decodeBytes(bytes: Uint8Array, label: string): string {
  return makeDecoder(label).decode(bytes);
}
