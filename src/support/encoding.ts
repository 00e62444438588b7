import type { Source } from './format.js';

/** The encoding that a byte-order mark declares. */
export function markedEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return 'utf-8';
  return undefined;
}

/** The start of a text, well enough decoded to tell its format; nothing when the bytes are no text. */
export function peekText(source: Source, length: number): string | undefined {
  if (source.text !== undefined) return source.text.slice(0, length);
  const text = new TextDecoder(markedEncoding(source.bytes)).decode(source.bytes.subarray(0, length));
  return text.includes('\0') ? undefined : text;
}
