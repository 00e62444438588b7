// A body of plain text: its line breaks, its quotes, the paragraphs of `format=flowed` (RFC 3676), and its addresses.
import type { Block, Quote, Run } from '../../src/model/document.js';
import { mapBlocks } from '../../src/model/map.js';
import { textRun } from '../../src/model/nodes.js';
import { readLines } from '../../src/office/text/plain-text.js';
import type { Piece } from './message.js';

type TextPiece = Extract<Piece, { type: 'text' }>;

interface Line {
  /** How many quotes it lies in. */
  depth: number;
  text: string;
}

/** Deeper quotes would leave no room for their text, and keep their further marks as text. */
const MOST_QUOTES = 12;
const QUOTE_MARKS = new RegExp(`^>(?: ?>){0,${MOST_QUOTES - 1}} ?`);
const FLOWED_MARKS = new RegExp(`^>{0,${MOST_QUOTES}} ?`);
const SIGNATURE_MARK = '-- ';
/** A bracket at its end is its own only with one that opens it. */
const WEB_ADDRESS = /(https?:\/\/[^\s<>"]*(?:[\w/=#&%+~-]|(?<=\([^\s():]{1,80})\)))/;

export function readPlainText({ text, flowed }: TextPiece): Block[] {
  const written = text.split('\n').map((line) => readLine(line, flowed ? FLOWED_MARKS : QUOTE_MARKS));
  const lines = flowed ? joinFlowed(written, flowed === 'deleteSpaces') : written;
  return mapBlocks(nestQuotes(lines), { run: linkAddresses });
}

function readLine(line: string, pattern: RegExp): Line {
  // Mailboxes put this mark before a line that could pass for the start of a message.
  const marks = line.startsWith('>From ') && pattern === QUOTE_MARKS ? undefined : pattern.exec(line)?.[0];
  return { depth: marks?.replaceAll(' ', '').length ?? 0, text: line.slice(marks?.length) };
}

/** A line that ends in a space goes on in the next. */
function joinFlowed(lines: Line[], deletesSpaces: boolean): Line[] {
  const joined: Line[] = [];
  let open: Line | undefined;
  for (const { depth, text } of lines) {
    const goesOn = text.endsWith(' ') && text !== SIGNATURE_MARK;
    if (open?.depth !== depth || text === SIGNATURE_MARK || text === '') {
      open = { depth, text: '' };
      joined.push(open);
    }
    open.text += goesOn && deletesSpaces ? text.slice(0, -1) : text;
    if (!goesOn) open = undefined;
  }
  return joined;
}

function nestQuotes(lines: Line[]): Block[] {
  const open: Block[][] = [[]];
  for (let start = 0, end = 0; start < lines.length; start = end) {
    const { depth } = lines[start];
    while (lines[end]?.depth === depth) end++;
    const blocks = readLines(lines.slice(start, end).map(({ text }) => text));
    open.length = Math.min(open.length, depth + 1);
    while (blocks.length > 0 && open.length <= depth) {
      const quote: Quote = { type: 'quote', blocks: [] };
      open[open.length - 1].push(quote);
      open.push(quote.blocks);
    }
    for (const block of blocks) open[depth].push(block);
  }
  return open[0];
}

export function linkAddresses(run: Run): Run | Run[] {
  if (run.type !== 'text' || !run.text.includes('://')) return run;
  // Every second piece is an address.
  const pieces = run.text.split(WEB_ADDRESS);
  return pieces.flatMap((text, index) => (text ? textRun(text, run.style, index % 2 ? { url: text } : undefined) : []));
}
