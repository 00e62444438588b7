// XML is read as UTF-8 without a byte-order mark, whatever it is stored as.
import { createRequire } from 'node:module';
import { TextDecoder } from 'node:util';
import { asBuffer } from '../bytes.js';
import { markedEncoding } from '../encodings/decode.js';

/** The encoding is told within this many bytes. */
export const DECLARATION_BYTES = 80;
const MARK_BYTES = 3;

export function toUtf8(content: Uint8Array | string): Buffer {
  if (typeof content === 'string') return withoutMark(Buffer.from(content));
  const bytes = asBuffer(content);
  const decoder = chooseDecoder(bytes);
  return decoder ? Buffer.from(decoder.decode(bytes)) : withoutMark(bytes);
}

/** As `toUtf8`, for pieces. The first must not be shorter than `DECLARATION_BYTES`, unless it is all. */
export class Utf8Transcoder {
  #hasStarted = false;
  #decoder: TextDecoder | undefined;

  transcode(piece: Buffer): Buffer {
    const isFirst = !this.#hasStarted;
    this.#hasStarted = true;
    if (isFirst) this.#decoder = chooseDecoder(piece);
    if (this.#decoder) return Buffer.from(this.#decoder.decode(piece, { stream: true }));
    return isFirst ? withoutMark(piece) : piece;
  }
}

function withoutMark(bytes: Buffer): Buffer {
  return markedEncoding(bytes) === 'utf-8' ? bytes.subarray(MARK_BYTES) : bytes;
}

/** None for UTF-8, and for an encoding that is not known. */
function chooseDecoder(bytes: Buffer): TextDecoder | undefined {
  const encoding = markedEncoding(bytes) ?? declaredEncoding(bytes);
  try {
    if (encoding === undefined || encoding === 'utf-8') return undefined;
    return encoding.startsWith('utf-') ? new TextDecoder(encoding) : new (loadLegacyDecoder())(encoding);
  } catch {
    return undefined;
  }
}

/**
 * That of `legacy.ts`, which would cost every Office file its loading if it were imported here. A bundled program that
 * has no packages beside it falls back on Node's.
 */
function loadLegacyDecoder(): typeof TextDecoder {
  try {
    return createRequire(import.meta.url)('@exodus/bytes/encoding.js').TextDecoder;
  } catch {
    return TextDecoder;
  }
}

/** A declaration that can be read as ASCII is not in UTF-16, whatever it says. */
function declaredEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('latin1', 0, DECLARATION_BYTES);
  if (start.startsWith('<\0')) return 'utf-16le';
  return /^<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(start)?.[1];
}
