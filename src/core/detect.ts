import { extname } from 'node:path';
import { isWholePage } from '../../parsers/html/detect.js';
import { isXmlButNoHtml, recogniseSource } from '../../parsers/txt/detect.js';
import { type EncodingOptions, peekText } from '../codecs/encodings/decode.js';
import { LIKENESSES, PEEK_LENGTH } from '../contract/detection.js';
import { ParseError, UnsupportedFormatError } from '../contract/errors.js';
import type { HostParser, Source } from '../contract/format.js';
import type { Limits } from '../contract/limits.js';
import { RangedSource } from '../contract/streaming.js';
import type { FormatRow } from './format-row.js';
import type { FormatTable, ReadableFormat } from './format-table.js';
import { BUILT_IN_FORMATS } from './formats.js';
import { TXT } from './rows/text.js';
import { formatBySignature, formatOfZip, isCompoundFile, isZip } from './signatures.js';
import { unreadFormat } from './unread.js';

const MIME_HEADER = /^[\w-]+:.*\r?\n(.+\r?\n)*(MIME-Version|Content-Type):/i;

/**
 * A binary signature decides first, then the declared format, then the look of the text. `fileName` is given
 * where the caller named no format.
 */
export async function detectFormat(
  whole: Source,
  declared: FormatRow | undefined,
  table: FormatTable,
  limits: Limits,
  { encoding }: EncodingOptions = {},
  fileName?: string,
): Promise<ReadableFormat> {
  if (declared && isUsersOwn(declared)) return table.readable(declared.id);
  if (whole instanceof RangedSource && isZip(whole.read(0, PEEK_LENGTH))) {
    return table.readable(await formatOfZip(whole, declared?.id, limits));
  }
  const source = whole instanceof RangedSource ? tellingPart(whole) : whole;
  const signed = source.text === undefined ? await formatBySignature(source.bytes, declared?.id, limits) : undefined;
  if (signed) return table.readable(signed);
  const start = peekText(source, PEEK_LENGTH, encoding);
  if (declared?.binary || (declared?.detection?.signature && declared.detection.disguises))
    return table.readable(textInDisguise(start, declared, source));
  if (start !== undefined) return formatOfText(start, declared, table, fileName);
  if (declared) throw new ParseError('MALFORMED_INPUT', `This is binary data, not ${declared.name}. Check the file.`);
  throw new UnsupportedFormatError(
    'UNKNOWN_FORMAT',
    'The format is not one that refolio reads. See "refolio formats".',
  );
}

export function isUsersOwn({ id, parser }: FormatRow): boolean {
  return parser?.takesAnything === true || !BUILT_IN_FORMATS.some((row) => row.id === id);
}

function formatOfText(
  start: string,
  declared: FormatRow | undefined,
  table: FormatTable,
  fileName: string | undefined,
): ReadableFormat {
  const standsFirm = declared && (declared.id !== 'txt' || fileName === undefined);
  // Looking at the text tries every format's likeness, which most declared inputs have no need of.
  if (standsFirm && !declared.detection?.disguises) return table.readable(declared.id);
  const certain = BUILT_IN_FORMATS.findLast(({ detection }) => detection?.likeness?.(start) === 'certain');
  if (certain && declared?.detection?.disguises?.includes(certain.id)) return table.readable(certain.id);
  if (standsFirm) return table.readable(declared.id);
  // Mail programs save a message's source under the name of a text file.
  if (declared) return table.readable(certain && MIME_HEADER.test(start) ? certain.id : declared.id);
  const extension = extname(fileName ?? '')
    .slice(1)
    .toLowerCase();
  const isKnown = certain && !(certain.id === 'html' && isXmlButNoHtml(start, extension));
  const kind = isKnown ? undefined : recogniseSource(start, extension);
  const text = table.readable('txt');
  if (!kind || text.parser !== TXT.parser) return table.readable(formatByLook(start));
  const load = async (): Promise<HostParser<never>> =>
    (await import('../../parsers/txt/source.js')).parseSource.bind(undefined, kind);
  return { ...text, parser: { ...text.parser, load } };
}

/** Only a compound file must be read whole. Anything else is told by its two ends, and by whether its size is even. */
function tellingPart(source: RangedSource): Source {
  const tailStart = source.size - PEEK_LENGTH - (source.size % 2);
  const start = source.read(0, PEEK_LENGTH);
  if (isCompoundFile(start) || tailStart <= PEEK_LENGTH) return source;
  return { bytes: Buffer.concat([start, source.read(tailStart, source.size)]) };
}

/** Web applications export HTML and delimited text under the names of Office files, which Office then opens. */
function textInDisguise(start: string | undefined, declared: FormatRow, source: Source): string {
  if (start !== undefined && declared.successor) {
    if (/<\?mso-application|<(\w+:)?(Workbook|wordDocument)\s/.test(start) && !isWholePage(start)) {
      throw unreadFormat('an Office 2003 XML file', `Save it as ${declared.successor}.`);
    }
  }
  const look = start === undefined ? undefined : formatByLook(start);
  if (look && declared.detection?.disguises?.includes(look)) return look;
  const remedy =
    source.text === undefined
      ? 'It is damaged, or has the wrong name.'
      : 'A string is taken as content: pass bytes, or give a path to open() or convertFile().';
  throw new ParseError('MALFORMED_INPUT', `This is not a ${declared.id.toUpperCase()} file. ${remedy}`);
}

function formatByLook(start: string): string {
  const found = new Map(BUILT_IN_FORMATS.map(({ id, detection }) => [detection?.likeness?.(start), id]));
  return found.get(LIKENESSES.find((likeness) => found.has(likeness))) as string;
}
