import { isUtf8 } from 'node:buffer';
import type { Context, Source } from '../../contract/format.js';
import { type Shape, satisfying } from '../../model/shape.js';
import { asBuffer, hasSignature } from '../bytes.js';

export interface EncodingOptions {
  /** A label such as `windows-1251` or `shift_jis`, for bytes without a byte-order mark. Default: detected. */
  encoding?: string;
}

export interface DecodeOptions extends EncodingOptions {
  /** What the file says of itself, as in a `meta` tag. An unknown label is ignored. */
  declared?: string;
}

export const encoding: Shape = satisfying(
  'an encoding such as "utf-8" or "windows-1252"',
  (value) => typeof value === 'string' && encodingNamed(value) !== undefined,
);

/** Enough text to show the pattern of UTF-16. */
const SAMPLE_BYTES = 4096;
/** A control that no text holds, or bytes that are no characters. */
const NO_TEXT = /[^\0\t\n\f\r -\ufffc]/;
export const DOS_END_MARK = '\x1a';
/** What windows-1252 has at 0x80 to 0x9f. Node 20's decoder gives the controls of Latin-1 there. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** The encoding that a byte-order mark declares. */
export function markedEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return 'utf-8';
  return undefined;
}

/** The standard name for a label, or nothing when it cannot be decoded. */
export function encodingNamed(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** Decodes bytes whose encoding is known. */
export function decodeBytes(bytes: Uint8Array, label: string): string {
  const decoder = new TextDecoder(label);
  if (decoder.encoding !== 'windows-1252') return decoder.decode(bytes);
  return asBuffer(bytes)
    .toString('latin1')
    .replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
}

/** The start of a text, well enough decoded to tell its format; nothing when the bytes are no text. */
export function peekText(source: Source, length: number): string | undefined {
  if (source.text !== undefined) return source.text.slice(0, length);
  const label = markedEncoding(source.bytes) ?? unmarkedUtf16(source.bytes);
  const text = new TextDecoder(label).decode(source.bytes.subarray(0, length));
  return isBinary(text) ? undefined : text;
}

/** Database exports leave a few zero bytes in their text. Binary data has other controls beside them, or little else. */
function isBinary(text: string): boolean {
  if (!text.includes('\0')) return false;
  return NO_TEXT.test(text.replace(DOS_END_MARK, '')) || text.replaceAll('\0', '').length < text.length * 0.75;
}

/**
 * The text without its byte-order mark, and with `\n` for every line end. The mark decides the encoding, then the
 * caller, then the file's own declaration, then the bytes.
 */
export async function decodeText(source: Source, options: DecodeOptions, context: Context): Promise<string> {
  const decoded = source.text ?? (await decodeSource(source.bytes, options, context));
  const text = decoded.charCodeAt(0) === 0xfeff ? decoded.slice(1) : decoded;
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

async function decodeSource(bytes: Uint8Array, options: DecodeOptions, context: Context): Promise<string> {
  const known = markedEncoding(bytes) ?? options.encoding ?? unmarkedUtf16(bytes) ?? trusted(options.declared, bytes);
  if (known === undefined && isUtf8(bytes) && !isIso2022(bytes)) return asBuffer(bytes).toString('utf8');
  const label = known ?? (await (await import('./guess.js')).guessEncoding(bytes));
  if (known === undefined && label !== 'utf-8') {
    context.notice('ENCODING_GUESSED', `The text was read as ${label}. If it looks wrong, set "encoding".`);
  }
  const text = decodeBytes(bytes, label);
  if (text.includes('\ufffd') && !isUtf8(bytes)) {
    context.warn('ENCODING_INVALID', `Some bytes are not valid ${label}, and became "\ufffd". Set "encoding".`);
  }
  return text;
}

/** A declaration that could be read as ASCII is not in UTF-16, whatever it says. */
function trusted(declared: string | undefined, bytes: Uint8Array): string | undefined {
  const name = declared === undefined ? undefined : encodingNamed(declared);
  if (name?.startsWith('utf-')) return isUtf8(bytes) ? 'utf-8' : undefined;
  return name;
}

/** Japanese mail is seven-bit, and so passes for UTF-8, but for its escape sequences. */
function isIso2022(bytes: Uint8Array): boolean {
  const first = asBuffer(bytes).indexOf(0x1b);
  return first >= 0 && hasSignature(bytes, '\x1b$B', first);
}

/** Spaces, digits and line ends have a zero byte in UTF-16, always on the same side. Binary data has controls too. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  if (bytes.length % 2 === 1 || !sample.includes(0)) return undefined;
  if (!isBinary(new TextDecoder().decode(sample, { stream: true }))) return undefined;
  const zeros = [0, 0];
  for (let index = 0; index < sample.length; index++) if (sample[index] === 0) zeros[index % 2]++;
  const [fewer, more] = zeros.toSorted((a, b) => a - b);
  if (more < 3 * fewer || more < sample.length / 100) return undefined;
  const label = zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
  const text = new TextDecoder(label).decode(sample, { stream: true });
  return /[^\t\n\f\r -\ufffc]/.test(text) ? undefined : label;
}
