// Reads Rich Text Format, by version 1.9.1 of its specification.
import { type HostContext, type Source, textSource } from '../../src/contract/format.js';
import type { Block, Document, Section } from '../../src/model/document.js';
import { makeDocument, textParagraph } from '../../src/model/nodes.js';
import { findActions } from './actions.js';
import { reportCut } from './coverage.js';
import type { RtfReadOptions } from './options.js';
import { Reading } from './reading.js';
import { openScanner, type Scanner } from './scanner.js';
import { Sections } from './sections.js';
import { Story } from './story.js';
import { findWrappedFormat, unwrap } from './wrapped.js';

const TOKENS_PER_TURN = 20_000;

export async function parseRtf(source: Source, options: RtfReadOptions, context: HostContext): Promise<Document> {
  const scanner = openScanner(source);
  const wrapped = findWrappedFormat(scanner);
  if (!wrapped) return read(scanner, new Reading(makeDocument([]), options, context, false));
  const text = await unwrap(scanner, context);
  return wrapped === 'html'
    ? context.parseWhole('html', textSource(text), {})
    : makeDocument([{ blocks: splitText(text) }]);
}

/** Reads RTF that lies inside another format. It gives its body, without its paper, headers and footers. */
export async function parseRtfFragment(source: Source, host: Document, context: HostContext): Promise<Block[]> {
  const scanner = openScanner(source);
  const wrapped = findWrappedFormat(scanner);
  if (wrapped) {
    const text = await unwrap(scanner, context);
    return wrapped === 'html' ? context.parseFragment('html', textSource(text), host) : splitText(text);
  }
  const own: Document = { ...makeDocument([]), notes: host.notes, assets: host.assets };
  const { sections } = await read(scanner, new Reading(own, {}, context, true));
  return sections.flatMap(({ blocks, continuous }, index) =>
    index === 0 || continuous ? blocks : [{ type: 'pageBreak' as const }, ...blocks],
  );
}

async function read(scanner: Scanner, reading: Reading): Promise<Document> {
  const { document, context } = reading;
  document.sections = await readSections(scanner, reading);
  document.styles = reading.looks.styles;
  reading.bookmarks.settle(document);
  reading.liveFields.settle(document, context);
  return document;
}

function splitText(text: string): Block[] {
  const paragraphs = text.replace(/\r\n?/g, '\n').split(/\n\s*\n/);
  return paragraphs.filter((lines) => lines.trim()).map((lines) => textParagraph(lines.replace(/^\n/, '').trimEnd()));
}

async function readSections(scanner: Scanner, reading: Reading): Promise<Section[]> {
  const { context } = reading;
  const sections = new Sections(reading);
  const body = new Story(reading, scanner, findActions(context.looks), sections);
  /** How many braces are missing if the file ends here. */
  let owed = 0;
  let contentEnd: number | undefined;
  do {
    while (body.read(TOKENS_PER_TURN)) await context.checkpoint();
    if (scanner.isAtEnd) {
      owed = scanner.depth - (contentEnd === undefined ? 0 : body.floor);
      break;
    }
    // One brace too many closes the file early, where Word would stop.
    scanner.position++;
    contentEnd ??= findEndOfContent(scanner);
  } while (scanner.position < contentEnd);
  if (owed > 0) reportMissingBraces(body);
  return sections.finish(body.finish());
}

/** What follows the last brace is padding, or bytes that a buffer happened to hold, unless it is more RTF. */
function findEndOfContent({ source, position }: Scanner): number {
  const padding = source.indexOf('\0', position);
  const rest = source.slice(position, padding < 0 ? undefined : padding).trimEnd();
  const isText = rest.endsWith('}') && !/[^\t-\uffff]/.test(rest);
  return position + (isText ? rest.length : Math.max(rest.lastIndexOf('\\par'), rest.lastIndexOf('\\cell')) + 1);
}

/** Files that are put together from strings often lack a brace, though they end with one. Word processors' never do. */
function reportMissingBraces({ scanner, reading, isInterrupted, isInHeader }: Story): void {
  const { source } = scanner;
  let last = source.length - 1;
  // White space, zeros and the end mark of DOS are padding.
  while (last > 0 && source[last] <= ' ') last--;
  const isWhole = source[last] === '}' && source[last - 1] !== '\\' && reading.generator === undefined;
  if (!isWhole || isInterrupted || isInHeader) reportCut(reading.context);
  else reading.context.notice('RTF_REPAIRED', 'The file lacks a closing brace. It was read to its end.');
}
