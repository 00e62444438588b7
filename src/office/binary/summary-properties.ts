import type { CompoundFile } from '../../codecs/compound-file.js';
import { beforeNul, decodeCodePage } from '../../codecs/encodings/code-pages.js';
import type { Metadata } from '../../model/document.js';
import { splitKeywords } from '../package/read-properties.js';

export const SUMMARY_STREAM = '\x05SummaryInformation';
export const CODE_PAGE = 1;
export const KEYWORDS = 5;
export const TEXT_PROPERTIES = [
  ['title', 2],
  ['subject', 3],
  ['author', 4],
  ['description', 6],
] as const;
export const DATE_PROPERTIES = [
  ['created', 12],
  ['modified', 13],
] as const;
export const TYPES = { short: 0x02, double: 0x05, boolean: 0x0b, text: 0x1e, unicode: 0x1f, time: 0x40 };
/** Windows counts tenths of microseconds from 1601. */
export const SECONDS_BEFORE_1970 = 11_644_473_600;

/** The properties of an Office 97 to 2003 file. Damage here costs no content, so it gives none and no error. */
export function readSummaryProperties(file: CompoundFile): Metadata {
  try {
    const stream = file.stream(SUMMARY_STREAM);
    return stream ? readMetadata(readPropertySet(stream.subarray(stream.readUInt32LE(44)))) : {};
  } catch {
    return {};
  }
}

/** Each value starts with its type, and runs on to the end of the set. */
function readPropertySet(set: Buffer): Map<number, Buffer> {
  const values = new Map<number, Buffer>();
  for (let index = 1; index <= set.readUInt32LE(4); index++) {
    values.set(set.readUInt32LE(index * 8), set.subarray(set.readUInt32LE(index * 8 + 4)));
  }
  return values;
}

function readMetadata(values: Map<number, Buffer>): Metadata {
  const codePage = values.get(CODE_PAGE)?.readUInt16LE(4);
  const metadata: Metadata = {};
  for (const [key, id] of TEXT_PROPERTIES) {
    const text = decodeText(values.get(id), codePage);
    if (text) metadata[key] = text;
  }
  for (const [key, id] of DATE_PROPERTIES) {
    const value = values.get(id);
    const seconds =
      value?.[0] === TYPES.time ? Number(value.readBigUInt64LE(4) / 10_000_000n) - SECONDS_BEFORE_1970 : 0;
    if (seconds > 0) metadata[key] = new Date(seconds * 1000).toISOString().replace('.000', '');
  }
  const keywords = splitKeywords(decodeText(values.get(KEYWORDS), codePage));
  if (keywords.length > 0) metadata.keywords = keywords;
  return metadata;
}

function decodeText(value: Buffer | undefined, codePage: number | undefined): string {
  if (value?.[0] !== TYPES.text && value?.[0] !== TYPES.unicode) return '';
  const length = value.readUInt32LE(4);
  const isUnicode = value[0] === TYPES.unicode;
  const text = isUnicode
    ? value.toString('utf16le', 8, 8 + length * 2)
    : decodeCodePage(value.subarray(8, 8 + length), codePage);
  return beforeNul(text).trim();
}
