import type { Context, Source } from '../../contract/format.js';
import { type Shape, satisfying } from '../../model/shape.js';
import { hasSignature } from '../bytes.js';
import { withUnixLineEnds } from '../long-text.js';
import { ByteRanges } from './byte-ranges.js';
import { decodeUtf8 } from './unicode.js';

export interface EncodingOptions {
  /** A label such as `windows-1251` or `shift_jis`, for bytes without a byte-order mark. Default: detected. */
  encoding?: string;
}

export interface DecodeOptions extends EncodingOptions {
  /** What the file says of itself, as in a `meta` tag. An unknown label is ignored. */
  declared?: string;
}

/** Each call reads a text from its start. */
export type TextPieces = () => Iterable<string>;

export const encoding: Shape = satisfying(
  'an encoding such as "utf-8" or "windows-1252"',
  (value) => typeof value === 'string' && encodingNamed(value) !== undefined,
);

/** Enough text to show the pattern of UTF-16. */
const SAMPLE_BYTES = 4096;
/** A control that no text holds, or bytes that are no characters. */
const NO_TEXT = /[^\0\t\n\f\r -\ufffc]/;
const ISO_2022_ESCAPE = '\x1b$B';
export const DOS_END_MARK = '\x1a';
/** In the Encoding Standard, but unknown to Node. */
const OTHER_ENCODINGS = ['iso-8859-16', 'x-user-defined'];
/** Names that Windows, Python and mail programs use, but the standard does not list. */
const ALIASES = new Map([
  ['cp932', 'shift_jis'],
  ['cp936', 'gbk'],
  ['cp949', 'euc-kr'],
  ['uhc', 'euc-kr'],
  ['cp950', 'big5'],
  ['cp874', 'windows-874'],
]);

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
    const name = label.trim().toLowerCase();
    return OTHER_ENCODINGS.includes(name) ? name : ALIASES.get(name);
  }
}

/** The start of a text, well enough decoded to tell its format; nothing for other bytes. `given` is its encoding. */
export function peekText(source: Source, length: number, given?: string): string | undefined {
  if (source.text !== undefined) return source.text.slice(0, length);
  const wide = given !== undefined && encodingNamed(given)?.startsWith('utf-16') ? given : undefined;
  const label = markedEncoding(source.bytes) ?? unmarkedUtf16(source.bytes, source.bytes.length) ?? wide;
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
  return [...(await openText(source, options, context))()].join('');
}

/** As `decodeText`, in pieces of about `pieceBytes`. Bytes that are not valid are reported when they are first read. */
export async function openText(
  source: Source,
  options: DecodeOptions,
  context: Context,
  pieceBytes: number = Number.POSITIVE_INFINITY,
): Promise<TextPieces> {
  if (source.text !== undefined) return holdText([source.text]);
  const bytes = new ByteRanges(source, pieceBytes);
  const decoded = await openBytes(bytes, options, context);
  return bytes.size > pieceBytes ? () => normalised(decoded()) : holdText(decoded());
}

function holdText(pieces: Iterable<string>): TextPieces {
  const held = [...normalised(pieces)];
  return () => held;
}

function* normalised(pieces: Iterable<string>): Generator<string> {
  // What a piece must not start with: at first the mark, and then the second half of a line end.
  let unwanted = '\ufeff';
  for (const piece of pieces) {
    if (!piece) continue;
    const text = piece[0] === unwanted ? piece.slice(1) : piece;
    unwanted = piece.endsWith('\r') ? '\n' : '';
    yield withUnixLineEnds(text);
  }
}

async function openBytes(bytes: ByteRanges, options: DecodeOptions, context: Context): Promise<TextPieces> {
  const start = bytes.read(0, SAMPLE_BYTES);
  const known =
    markedEncoding(start) ?? options.encoding ?? unmarkedUtf16(start, bytes.size) ?? trusted(options.declared, bytes);
  if (known === undefined && bytes.isUtf8() && !isIso2022(bytes)) {
    return function* (): Generator<string> {
      for (const piece of bytes.pieces()) yield decodeUtf8(piece);
    };
  }
  const label = known ?? (await (await import('./guess.js')).guessEncoding(bytes));
  if (known === undefined && label !== 'utf-8') {
    context.notice('ENCODING_GUESSED', `The text was read as ${label}. If it looks wrong, set "encoding".`);
  }
  return decodeAs(bytes, label, context);
}

/** Most text is in Unicode, and never loads the tables of the other encodings. */
async function decodeAs(bytes: ByteRanges, label: string, context: Context): Promise<TextPieces> {
  const legacy = encodingNamed(label)?.startsWith('utf-') ? undefined : await import('./legacy.js');
  let isReported = false;
  return function* (): Generator<string> {
    const decoder = legacy?.makeDecoder(label) ?? new TextDecoder(label);
    let left = bytes.size;
    for (const piece of bytes.pieces()) {
      left -= piece.length;
      const text = decoder.decode(piece, { stream: left > 0 });
      if (!isReported && text.includes('\ufffd') && !bytes.isUtf8()) {
        isReported = true;
        context.warn('ENCODING_INVALID', `Some bytes are not valid ${label}, and became "\ufffd". Set "encoding".`);
      }
      yield text;
    }
  };
}

/** A declaration that could be read as ASCII is not in UTF-16, whatever it says. */
function trusted(declared: string | undefined, bytes: ByteRanges): string | undefined {
  const name = declared === undefined ? undefined : encodingNamed(declared);
  if (name?.startsWith('utf-')) return bytes.isUtf8() ? 'utf-8' : undefined;
  return name;
}

/** Japanese mail is seven-bit, and so passes for UTF-8, but for its escape sequences. */
function isIso2022(bytes: ByteRanges): boolean {
  const first = bytes.indexOf(ISO_2022_ESCAPE.charCodeAt(0));
  return first >= 0 && hasSignature(bytes.read(first, first + ISO_2022_ESCAPE.length), ISO_2022_ESCAPE);
}

/** Spaces, digits and line ends have a zero byte in UTF-16, always on the same side. Binary data has controls too. */
function unmarkedUtf16(start: Uint8Array, size: number): string | undefined {
  const sample = start.subarray(0, SAMPLE_BYTES);
  if (size % 2 === 1 || !sample.includes(0)) return undefined;
  if (!isBinary(new TextDecoder().decode(sample, { stream: true }))) return undefined;
  const zeros = [0, 0];
  for (let index = 0; index < sample.length; index++) if (sample[index] === 0) zeros[index % 2]++;
  const [fewer, more] = zeros.toSorted((a, b) => a - b);
  if (more < 3 * fewer || more < sample.length / 100) return undefined;
  const label = zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
  const text = new TextDecoder(label).decode(sample, { stream: true });
  return /[^\t\n\f\r -\ufffc]/.test(text) ? undefined : label;
}
