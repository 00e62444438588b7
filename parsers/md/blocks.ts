import type { MarkedToken, Token, Tokens } from 'marked';
import type * as model from '../../src/model/document.js';
import type { Block } from '../../src/model/document.js';
import { readRuns } from './inline.js';
import { blocksOfPieces, type Piece, rawBlock, rawLine } from './raw-html.js';
import type { Reader } from './reader.js';

type ExtendedToken = { type: 'mathBlock'; text: string } | { type: 'note'; id: string; tokens: Token[] };

const HEADING_ID = /(?:^|[ \t])\{#([^\s{}]+)\}$/;
const TASK = /^\[([ xX])\](?:\s+|$)/;
const ALERT = /^\[!(note|tip|important|warning|caution)\][ \t]*(?:\n|$)/i;
/** As Pandoc, Quarto and R Markdown name it: `{.python}`, `{r, echo=FALSE}`. */
const BRACED_LANGUAGE = /^\{\.?([a-z][\w+#-]*)[,}]?$/i;

export function readBlocks(tokens: Token[], reader: Reader): Block[] {
  return blocksOfPieces(
    tokens.flatMap((token) => readBlock(token, reader) ?? []),
    reader,
  );
}

function readBlock(given: Token, reader: Reader): Piece | undefined {
  const token = given as MarkedToken | ExtendedToken;
  switch (token.type) {
    case 'paragraph':
    case 'text':
      return readParagraph(trimSpaces(token.text), reader);
    case 'heading':
      return readHeading(token.depth as model.HeadingLevel, token.text, reader);
    case 'list':
      return readList(token, reader);
    case 'blockquote':
      return readQuote(token, reader);
    case 'table':
      return readTable(token, reader);
    case 'code':
      return readCode(token, reader);
    case 'mathBlock':
      return { type: 'mathBlock', tex: reader.standIns.restore(token.text) };
    case 'hr':
      return { type: 'rule' };
    case 'html':
      return rawBlock(`${reader.standIns.restore(token.text)}\n`);
    case 'note':
      reader.document.notes[token.id] = { kind: 'footnote', blocks: readBlocks(token.tokens, reader) };
      return undefined;
    default:
      return undefined;
  }
}

/** Other white space, such as a no-break space, is text. */
function trimSpaces(text: string): string {
  let end = text.length;
  while (end > 0 && ' \t\n'.includes(text[end - 1])) end--;
  return text.slice(0, end).replace(/^[ \t\n]+/, '');
}

/** Cuts a marker from the start of the first paragraph, and gives the marker's first group. */
function takeMarker(tokens: Token[], marker: RegExp): string | undefined {
  const first = tokens.find(({ type }) => type !== 'space');
  if (first?.type !== 'paragraph' && first?.type !== 'text') return undefined;
  const match = marker.exec(first.text.trimStart());
  if (match) first.text = first.text.trimStart().slice(match[0].length);
  return match?.[1];
}

function readParagraph(text: string, reader: Reader): Piece | undefined {
  const { runs, hasRawHtml } = readRuns(text, reader);
  if (hasRawHtml) return rawLine('p', runs);
  if (runs.length !== 1) return runs.length > 0 ? { type: 'paragraph', runs } : undefined;
  const [only] = runs;
  if (only.type === 'image') return { type: 'figure', image: only };
  return only.type === 'anchor' ? { type: 'bookmark', id: only.id } : { type: 'paragraph', runs };
}

function readHeading(level: model.HeadingLevel, text: string, reader: Reader): Piece {
  const match = text.endsWith('}') ? HEADING_ID.exec(text) : null;
  const { runs, hasRawHtml } = readRuns(match ? text.slice(0, match.index).trimEnd() : text, reader);
  if (hasRawHtml) return rawLine(`h${level}`, runs, match?.[1]);
  return match ? { type: 'heading', level, runs, id: match[1] } : { type: 'heading', level, runs };
}

function readList({ ordered, start, loose, items }: Tokens.List, reader: Reader): model.List {
  const list: model.List = { type: 'list', ordered, items: [] };
  if (start !== '' && start !== 1) list.start = start;
  // Only paragraphs are set apart.
  if (loose && items.some(({ tokens }) => tokens.some(({ type }) => type === 'paragraph'))) list.loose = true;
  for (const { tokens } of items) {
    const box = takeMarker(tokens, TASK);
    const blocks = readBlocks(tokens, reader);
    list.items.push(box ? { blocks, checked: box !== ' ' } : { blocks });
  }
  return list;
}

function readQuote({ tokens }: Tokens.Blockquote, reader: Reader): model.Quote {
  const alert = takeMarker(tokens, ALERT)?.toLowerCase() as model.AlertKind | undefined;
  const blocks = readBlocks(tokens, reader);
  return alert ? { type: 'quote', blocks, alert } : { type: 'quote', blocks };
}

function readCode({ text: content, lang = '' }: Tokens.Code, reader: Reader): Block {
  const text = reader.standIns.restore(content.endsWith('\n') ? content.slice(0, -1) : content);
  const [word] = reader.decode(reader.standIns.restore(lang)).trim().split(/\s/, 1);
  const language = BRACED_LANGUAGE.exec(word)?.[1] ?? word;
  if (language === 'math' && text.trim()) return { type: 'mathBlock', tex: text.trim() };
  return language ? { type: 'code', text, language } : { type: 'code', text };
}

function readTable({ header, rows, align, raw }: Tokens.Table, reader: Reader): model.Table {
  function readCell({ text }: Tokens.TableCell): model.TableCell {
    const piece = readParagraph(text, reader);
    return { blocks: piece ? blocksOfPieces([piece], reader) : [] };
  }
  const [_header, _rule, ...lines] = raw.split('\n');
  for (const line of lines) reportSurplus(line, header.length, reader);
  const table: model.Table = {
    type: 'table',
    rows: [header, ...rows].map((cells) => ({ cells: cells.map(readCell) })),
    headerRows: 1,
  };
  if (align.some(Boolean)) table.columns = align.map((side) => (side ? { align: side } : {}));
  return table;
}

/** A reader ignores the cells beyond the header's. Mostly a pipe in the text was left without its backslash. */
function reportSurplus(line: string, columnCount: number, { context }: Reader): void {
  const cells = line.replace(/^\s*\|?/, '').split(/(?<!\\)\|/);
  if (cells.slice(columnCount).some((cell) => cell.trim())) {
    const message =
      'A table row has more cells than its header, and they were left out. Write a pipe in text as "\\|".';
    context.warn('TABLE_CELLS_SKIPPED', message, { location: line.trim().slice(0, 60) });
  }
}
