import type { Token } from 'markdown-it';
import { enforceLimit } from '../../src/contract/limits.js';
import type * as model from '../../src/model/document.js';
import type { Block } from '../../src/model/document.js';
import type { Alignment } from '../../src/model/looks.js';
import { readRuns } from './inline.js';
import { blocksOfPieces, type Piece, rawBlock, rawLine } from './raw-html.js';
import type { Reader } from './reader.js';

const HEADING_ID = /(?:^|[ \t])\{#([^\s{}]+)\}$/;
const TASK = /^\[([ xX])\](?:\s+|$)/;
const ALERT = /^\[!(note|tip|important|warning|caution)\][ \t]*(?:\n|$)/i;
/** As Pandoc, Quarto and R Markdown name it: `{.python}`, `{r, echo=FALSE}`. */
const BRACED_LANGUAGE = /^\{\.?([a-z][\w+#-]*)[,}]?$/i;

/** Reads up to the end of the present container, and past its closing token. */
export function readBlocks(reader: Reader): Block[] {
  enforceLimit(reader.context.limits, 'nestingDepth', reader.depth++);
  const pieces: Piece[] = [];
  while (reader.position < reader.tokens.length) {
    const token = reader.tokens[reader.position++];
    if (token.nesting < 0) break;
    const piece = readBlock(token, reader);
    if (piece) pieces.push(piece);
  }
  reader.depth--;
  return blocksOfPieces(pieces, reader);
}

function readBlock(token: Token, reader: Reader): Piece | undefined {
  switch (token.type) {
    case 'paragraph_open':
      return readParagraph(takeText(reader), reader);
    case 'heading_open':
      return readHeading(Number(token.tag[1]) as model.HeadingLevel, takeText(reader), reader);
    case 'bullet_list_open':
    case 'ordered_list_open':
      return readList(token, reader);
    case 'blockquote_open':
      return readQuote(reader);
    case 'table_open':
      return readTable(reader);
    case 'fence':
    case 'code_block':
      return readCode(token, reader);
    case 'math_block':
      return { type: 'mathBlock', tex: token.content };
    case 'hr':
      return { type: 'rule' };
    case 'html_block':
      return rawBlock(token.content);
    case 'note_open':
      reader.document.notes[token.info] = { kind: 'footnote', blocks: readBlocks(reader) };
      return undefined;
    default:
      return undefined;
  }
}

/** The source of a paragraph, heading or cell whose opening token has been read. */
function takeText(reader: Reader): string {
  reader.position += 2;
  return reader.tokens[reader.position - 2].content;
}

/** Cuts a marker from the start of the paragraph that comes next, and gives the marker's first group. */
function takeMarker(reader: Reader, marker: RegExp): string | undefined {
  if (reader.tokens[reader.position].type !== 'paragraph_open') return undefined;
  const text = reader.tokens[reader.position + 1];
  const match = marker.exec(text.content);
  if (match) text.content = text.content.slice(match[0].length);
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

function readList(opening: Token, reader: Reader): model.List {
  const list: model.List = { type: 'list', ordered: opening.type === 'ordered_list_open', items: [] };
  const start = opening.attrGet('start');
  if (start !== null) list.start = Number(start);
  if (isLoose(opening, reader)) list.loose = true;
  while (reader.tokens[reader.position++].type === 'list_item_open') {
    const box = takeMarker(reader, TASK);
    const blocks = readBlocks(reader);
    list.items.push(box ? { blocks, checked: box !== ' ' } : { blocks });
  }
  return list;
}

/** markdown-it hides the paragraphs of a tight list's items. */
function isLoose({ level }: Token, { tokens, position }: Reader): boolean {
  for (let index = position; tokens[index].level > level; index++) {
    if (tokens[index].level === level + 2 && tokens[index].type === 'paragraph_open') return !tokens[index].hidden;
  }
  return false;
}

function readQuote(reader: Reader): model.Quote {
  const alert = takeMarker(reader, ALERT)?.toLowerCase() as model.AlertKind | undefined;
  const blocks = readBlocks(reader);
  return alert ? { type: 'quote', blocks, alert } : { type: 'quote', blocks };
}

function readCode({ content, info }: Token, reader: Reader): Block {
  const text = content.endsWith('\n') ? content.slice(0, -1) : content;
  const [word] = reader.tokenizer.unescape(info).trim().split(/\s/, 1);
  const language = BRACED_LANGUAGE.exec(word)?.[1] ?? word;
  if (language === 'math' && text.trim()) return { type: 'mathBlock', tex: text.trim() };
  return language ? { type: 'code', text, language } : { type: 'code', text };
}

function readTable(reader: Reader): model.Table {
  const rows: model.TableRow[] = [];
  const columns: model.TableColumn[] = [];
  for (let token = reader.tokens[reader.position++]; token.type !== 'table_close'; ) {
    if (token.type === 'tr_open') {
      rows.push({ cells: [] });
      enforceLimit(reader.context.limits, 'tableCells', rows.length * columns.length);
      if (rows.length > 1) reportSurplus(token, columns.length, reader);
    } else if (token.type === 'th_open' || token.type === 'td_open') {
      if (token.type === 'th_open') columns.push(columnOf(token));
      const piece = readParagraph(takeText(reader), reader);
      rows[rows.length - 1].cells.push({ blocks: piece ? blocksOfPieces([piece], reader) : [] });
    }
    token = reader.tokens[reader.position++];
  }
  const table: model.Table = { type: 'table', rows, headerRows: 1 };
  if (columns.some((column) => column.align)) table.columns = columns;
  return table;
}

/** A reader ignores the cells beyond the header's. Mostly a pipe in the text was left without its backslash. */
function reportSurplus(row: Token, columnCount: number, { tokenizer, context }: Reader): void {
  const line = tokenizer.firstLineOf(row);
  const cells = line.replace(/^[\s>]*\|?/, '').split(/(?<!\\)\|/);
  if (cells.slice(columnCount).some((cell) => cell.trim())) {
    const message =
      'A table row has more cells than its header, and they were left out. Write a pipe in text as "\\|".';
    context.warn('TABLE_CELLS_SKIPPED', message, { location: line.trim().slice(0, 60) });
  }
}

function columnOf(header: Token): model.TableColumn {
  const style = header.attrGet('style');
  return style === null ? {} : { align: String(style).replace('text-align:', '') as Alignment };
}
