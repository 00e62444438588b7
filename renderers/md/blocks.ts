import type { Block, Box, Code, Heading, Paragraph, Quote, Run } from '../../src/model/document.js';
import { quoted } from '../../src/text/monospace.js';
import { backticksAround, escapeLineStarts, escapeLiteral, withoutTags } from './escape.js';
import { anchorTag, writeRuns } from './inline.js';
import { writeList } from './lists.js';
import { writeTable } from './tables.js';
import { withoutControls } from './tidy.js';
import type { Writer } from './writer.js';

export interface WrittenBlock {
  block: Block;
  text: string;
}

const PAGE_BREAK = '<div style="break-after: page"></div>';
/** In a formula, what would end it, or be a fence or link to a reader that knows no maths. */
const NEEDS_FENCE = /\$\$|`|~~~|\][(:]/;

export function writeBlocks(blocks: Block[], writer: Writer): string {
  return writeEach(blocks, writer)
    .map(({ text }) => text)
    .join('\n\n');
}

/** The blocks that show anything, with the content of boxes in their place. */
export function writeEach(blocks: Block[], writer: Writer, written: WrittenBlock[] = []): WrittenBlock[] {
  for (const block of blocks) {
    if (block.type === 'box' && block.role !== 'speakerNotes') writeEach(block.blocks, writer, written);
    else {
      const text = writeBlock(block, writer, written.at(-1));
      if (text) written.push({ block, text });
    }
  }
  return written;
}

function writeBlock(block: Block, writer: Writer, previous: WrittenBlock | undefined): string {
  switch (block.type) {
    case 'paragraph':
      return writeParagraph(paragraphRuns(block), writer);
    case 'heading':
      return writeHeading(block, writer);
    case 'list':
      return writeList(block, writer, previous);
    case 'quote':
      return writeQuote(block, writer);
    case 'box':
      return writeSpeakerNotes(block, writer);
    case 'code':
      return writeCode(block);
    case 'table':
      return writeTable(block, writer);
    case 'figure':
      return [writeParagraph([block.image], writer), writeParagraph(block.caption ?? [], writer)]
        .filter(Boolean)
        .join('\n\n');
    case 'mathBlock':
      return writeMathBlock(block.tex);
    case 'rule':
      return '---';
    case 'pageBreak':
      return block.column ? '' : PAGE_BREAK;
    case 'bookmark':
      return writer.targets.keeps(block.id) ? anchorTag(block.id) : '';
  }
}

export function writeParagraph(runs: Run[], writer: Writer): string {
  return escapeLineStarts(writeRuns(runs, writer, 'lines'));
}

/** Markdown has no definition lists, so bold sets a term apart from its definition. */
function paragraphRuns({ role, runs }: Paragraph): Run[] {
  if (role !== 'term') return runs;
  return runs.map((run) => (run.type === 'text' ? { ...run, style: { ...run.style, bold: true } } : run));
}

function writeHeading(heading: Heading, writer: Writer): string {
  const id = writer.targets.headingId(heading);
  // A reader strips closing hashes, and takes closing braces for an id.
  const text = writeRuns(heading.runs, writer, 'oneLine').replace(/(?<=^|[ \t])#(?=#*$)|\{(?=#[^\s{}]+\}$)/, '\\$&');
  return ['#'.repeat(heading.level), text, id && `{#${id}}`].filter(Boolean).join(' ');
}

function writeQuote({ blocks, alert }: Quote, writer: Writer): string {
  const content = writeBlocks(blocks, writer);
  if (!alert) return quoted(content);
  const marker = `[!${alert.toUpperCase()}]`;
  if (!content) return quoted(marker);
  // Only some blocks can interrupt the paragraph that the marker starts.
  return quoted(`${marker}${/^[\p{L}"]/u.test(content) ? '\n' : '\n\n'}${content}`);
}

function writeSpeakerNotes({ blocks }: Box, writer: Writer): string {
  const content = writeBlocks(blocks, writer);
  return content && quoted(content);
}

function writeCode({ text, language = '' }: Pick<Code, 'text' | 'language'>): string {
  const code = text.replace(/\r\n?/g, '\n').replaceAll('\0', '');
  const fence = backticksAround(code, 3);
  const info = escapeLiteral(language.trim().replace(/\s+/g, '-')).replaceAll('`', '&#96;');
  return `${fence}${info}\n${code && `${code}\n`}${fence}`;
}

function writeMathBlock(tex: string): string {
  const lines = tex.split(/[\r\n]+/).map((line) => withoutControls(line).trim());
  const text = lines.filter(Boolean).join('\n');
  if (!text) return '';
  return NEEDS_FENCE.test(text) ? writeCode({ text, language: 'math' }) : `$$\n${withoutTags(text)}\n$$`;
}
