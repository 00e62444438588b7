// Text under the labels that mail gives it, which are often missing, misspelt or wrong.
import { isAscii, isUtf8 } from 'node:buffer';
import { asBuffer } from '../../src/codecs/bytes.js';
import { ByteRanges } from '../../src/codecs/encodings/byte-ranges.js';
import { decodeCodePage, nameCodePage } from '../../src/codecs/encodings/code-pages.js';
import { encodingNamed, markedEncoding } from '../../src/codecs/encodings/decode.js';
import { decodeBytes } from '../../src/codecs/encodings/legacy.js';
import { decodeHz, decodeIso2022Jp, decodeIso2022Kr, decodeUtf7 } from '../../src/codecs/encodings/seven-bit.js';
import type { Context, Source } from '../../src/contract/format.js';
import type { Reading } from './message.js';

/** Decodes a short text at once. */
export type Decode = (bytes: Uint8Array, label?: string) => string;

const SEVEN_BIT: [label: RegExp, decode: (text: string) => string][] = [
  [/utf-?7$/, decodeUtf7],
  [/iso-?2022-?jp/, decodeIso2022Jp],
  [/iso-?2022-?kr/, decodeIso2022Kr],
  [/^hz/, decodeHz],
];
/** Programs say this where they do not know. */
const SAYS_NOTHING = /ascii|^ansi_x3|^x-user-defined$/;
const DOS_PAGE = /^(?:cp|ibm)-?(437|850|852)$/;
const NUMBERED = /^(?:x-)?(?:cp|ms|ibm|win(?:dows)?)[-_]?(\d+)$/;
const MULTI_BYTE = /^(gb|big5|euc|shift)/;
/** A label is wrong if it leaves this share of the text outside ASCII undecoded. */
const MOST_INVALID = 0.25;

/** Left as bytes where the label is of no use, so that a `meta` element or the look of the text can decide. */
export function openBody(bytes: Uint8Array, label: string | undefined, { options, context }: Reading): Source {
  const text = options.encoding || markedEncoding(bytes) ? undefined : decodeAsLabelled(bytes, label);
  if (text === undefined) return { bytes };
  if (text.includes('\ufffd') && !isUtf8(bytes))
    context.warn('ENCODING_INVALID', `Some bytes are not valid ${label}, and became "\ufffd". Set "encoding".`);
  return { bytes, text };
}

/**
 * For headers and names. Those without a label of their own are in UTF-8, or else in the encoding of the body, which
 * `label` names, or else in what `sample` looks like.
 */
export async function makeDecode(sample: Uint8Array, label: string | undefined, context: Context): Promise<Decode> {
  let fallback = label;
  if (!isUtf8(sample) && decodeAsLabelled(sample, label) === undefined) {
    const { guessEncoding } = await import('../../src/codecs/encodings/guess.js');
    fallback = await guessEncoding(new ByteRanges({ bytes: sample }, Number.POSITIVE_INFINITY));
    context.notice('ENCODING_GUESSED', `The text was read as ${fallback}. If it looks wrong, set "encoding".`);
  }
  return (bytes, own) => {
    const labelled = decodeAsLabelled(bytes, own);
    if (labelled !== undefined) return labelled;
    if (isAscii(bytes)) return decodeIso2022JpIfEscaped(asBuffer(bytes).toString('latin1'));
    const isUnicode = isUtf8(bytes) && !MULTI_BYTE.test(findEncoding(fallback ?? '') ?? '');
    return (
      (isUnicode ? undefined : decodeAsLabelled(bytes, fallback)) ??
      decodeBytes(bytes, isUtf8(bytes) ? 'utf-8' : 'windows-1252')
    );
  };
}

function decodeIso2022JpIfEscaped(text: string): string {
  return text.includes('\x1b$') ? decodeIso2022Jp(text) : text;
}

/** Nothing where the label is unknown, or the bytes belie it. */
function decodeAsLabelled(bytes: Uint8Array, given: string | undefined): string | undefined {
  const label = given?.trim().toLowerCase();
  if (!label || SAYS_NOTHING.test(label)) return undefined;
  const sevenBit = SEVEN_BIT.find(([pattern]) => pattern.test(label));
  if (sevenBit) return isAscii(bytes) ? sevenBit[1](asBuffer(bytes).toString('latin1')) : undefined;
  const dosPage = DOS_PAGE.exec(label)?.[1];
  if (dosPage) return decodeCodePage(bytes, Number(dosPage));
  const encoding = findEncoding(label);
  if (encoding?.startsWith('utf-16')) return decodeWide(bytes, encoding);
  if (encoding === undefined || isAscii(bytes)) return undefined;
  if (isUtf8(bytes) && !mayBeByChance(bytes, encoding)) return decodeBytes(bytes, 'utf-8');
  const text = decodeBytes(bytes, encoding);
  return text.includes('\ufffd') && isMostlyInvalid(text) ? undefined : text;
}

function findEncoding(label: string): string | undefined {
  const number = NUMBERED.exec(label)?.[1];
  const respelt = label
    .replace(/^x-/, '')
    .replace(/^iso[-_]?8859[-_]?/, 'iso-8859-')
    .replace(/^latin-/, 'latin');
  const labels = [
    label,
    number && nameCodePage(Number(number)),
    respelt,
    respelt.replace('_', '-'),
    label.replace(/^euc-?/, 'euc-'),
  ];
  return labels.map((other) => (other ? encodingNamed(other) : undefined)).find(Boolean);
}

/** Programs that hold all text in UTF-16 label it so after they have written it in bytes. */
function decodeWide(bytes: Uint8Array, encoding: string): string | undefined {
  const marked = markedEncoding(bytes);
  const isNarrow = !marked && !bytes.includes(0) && isUtf8(bytes);
  return isNarrow ? undefined : decodeBytes(bytes, marked ?? encoding);
}

/** A few Chinese or Korean characters can pass for UTF-8's sequences of two bytes, but hardly for its longer ones. */
function mayBeByChance(bytes: Uint8Array, encoding: string): boolean {
  return MULTI_BYTE.test(encoding) && !bytes.some((byte) => byte >= 0xe0);
}

function isMostlyInvalid(text: string): boolean {
  let [outside, invalid] = [0, 0];
  for (const character of text) {
    if (character > '\x7f') outside++;
    if (character === '\ufffd') invalid++;
  }
  return invalid > outside * MOST_INVALID;
}
