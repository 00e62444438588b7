import { peekText } from '../support/encoding.js';
import { ParseError, UnsupportedFormatError } from '../support/errors.js';
import type { Source } from '../support/format.js';
import type { Limits } from '../support/limits.js';
import type { FormatTable, ReadableFormat } from './format-table.js';
import { BUILT_IN_FORMATS, type FormatRow } from './formats.js';
import { formatBySignature, unreadFormat } from './signatures.js';

const PEEK_LENGTH = 8192;
const HTML_START =
  /^\s*(<\?xml[^>]*>\s*)?(<!--(?:(?!-->)[\s\S])*-->\s*)*<(!doctype html|html|head|body|meta|title|style|link|div|p|h[1-6]|table|[ou]l|section|article|main|header|span|b|a|img|blockquote|pre)[\s>/]/i;
const MARKDOWN_BLOCK = /^(#{1,6} \S|```|~~~|[-*+] \S|\d{1,9}\. \S|> |={3,}\r?$|-{3,}\r?$|\|? ?:?-{3,}:? ?\|)/m;
const MARKDOWN_INLINE = /\*\*[^*\n]+\*\*|\]\([^)\s]+\)|`[^`\n]+`/;
const WHOLE_PAGE = /<(!doctype html|html|body)[\s>]/i;

/** A binary signature decides first, then the declared format, then the look of the text. */
export async function detectFormat(
  source: Source,
  declared: FormatRow | undefined,
  table: FormatTable,
  limits: Limits,
): Promise<ReadableFormat> {
  const isUsersOwn = declared && !BUILT_IN_FORMATS.some(({ id }) => id === declared.id);
  if (isUsersOwn) return table.readable(declared.id);
  const signed = source.text === undefined ? await formatBySignature(source.bytes, declared?.id, limits) : undefined;
  if (signed) return table.readable(signed);
  const start = peekText(source, PEEK_LENGTH);
  if (declared?.binary) return table.readable(textInDisguise(start, declared, source));
  if (start !== undefined) return table.readable(declared?.id ?? formatByLook(start));
  if (declared) throw new ParseError('MALFORMED_INPUT', `This is binary data, not ${declared.name}. Check the file.`);
  throw new UnsupportedFormatError(
    'UNKNOWN_FORMAT',
    'The format is not one that refolio reads. See "refolio formats".',
  );
}

/** Web applications export HTML and delimited text under the names of Office files, which Office then opens. */
function textInDisguise(start: string | undefined, declared: FormatRow, source: Source): string {
  if (start !== undefined && declared.successor) {
    if (/^MIME-Version:/im.test(start))
      throw unreadFormat('a web archive (MHTML)', `Save it as ${declared.successor}.`);
    if (/<\?mso-application|<(\w+:)?(Workbook|wordDocument)\s/.test(start) && !WHOLE_PAGE.test(start)) {
      throw unreadFormat('an Office 2003 XML file', `Save it as ${declared.successor}.`);
    }
  }
  const look = start === undefined ? undefined : formatByLook(start);
  if (look === 'html' && declared.id !== 'pdf') return look;
  if (declared.id === 'xls' && (look === 'csv' || look === 'tsv')) return look;
  const remedy =
    source.text === undefined
      ? 'It is damaged, or has the wrong name.'
      : 'A string is taken as content: pass bytes, or give a path to open() or convertFile().';
  throw new ParseError('MALFORMED_INPUT', `This is not a ${declared.id.toUpperCase()} file. ${remedy}`);
}

function formatByLook(start: string): string {
  if (/^\s*\{\s*"refolio"\s*:/.test(start)) return 'json';
  const hasMarkdownHeading = /^#{1,6} \S/m.test(start);
  if (HTML_START.test(start) && (WHOLE_PAGE.test(start) || !hasMarkdownHeading)) return 'html';
  if (MARKDOWN_BLOCK.test(start)) return 'md';
  if (isDelimited(start, '\t')) return 'tsv';
  if (/^sep=.\r?\n/.test(start) || isDelimited(start, ';') || isDelimited(start, ',')) return 'csv';
  return MARKDOWN_INLINE.test(start) ? 'md' : 'txt';
}

/** Rows have the same number of separators. Prose has commas too, but with a space after each. */
function isDelimited(start: string, separator: string): boolean {
  const unquoted = start.replace(/"[^"]*"/g, 'x');
  const lines = unquoted.split(/[\r\n]+/).filter(Boolean);
  if (start.length >= PEEK_LENGTH / 4) lines.pop();
  if (lines.length < 2) return false;
  const counts = lines.map((line) => line.split(separator).length - 1);
  const usual = counts[Math.floor(counts.length / 2)];
  const share = counts.filter((count) => count === usual).length / counts.length;
  const isProse = separator !== '\t' && unquoted.split(`${separator} `).length === unquoted.split(separator).length;
  return usual > 0 && share >= 0.75 && !isProse;
}
