// UTF-8 by way of UTF-16, which Node converts several times as fast as V8 does, where the text is not all ASCII.
/// <reference lib="es2024.string" />
import { isAscii, transcode } from 'node:buffer';

/** A short text is done before the detour has begun, and a very long one would be held once more. */
const [SHORTEST, LONGEST] = [1024, 2 ** 24];

function isWorthDetour(length: number): boolean {
  return length >= SHORTEST && length <= LONGEST;
}

/** The bytes must be valid. */
export function decodeUtf8(bytes: Buffer): string {
  if (!isWorthDetour(bytes.length) || isAscii(bytes)) return bytes.toString('utf8');
  return transcode(bytes, 'utf8', 'utf16le').toString('utf16le');
}

export function encodeUtf8(text: string): Uint8Array {
  if (!isWorthDetour(text.length) || !text.isWellFormed()) return new TextEncoder().encode(text);
  return transcode(Buffer.from(text, 'utf16le'), 'utf16le', 'utf8');
}
