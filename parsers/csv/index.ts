import { delimiterNamed } from '../../src/codecs/delimiter.js';
import { DOS_END_MARK, decodeText } from '../../src/codecs/encodings/decode.js';
import { OptionError } from '../../src/contract/errors.js';
import type { ParseContext, Source } from '../../src/contract/format.js';
import { enforceLimit } from '../../src/contract/limits.js';
import type { Block, Document, Table, TableColumn } from '../../src/model/document.js';
import { makeDocument, textCell, textParagraph } from '../../src/model/nodes.js';
import { detectDelimiter } from './dialect.js';
import { countColumns, findParts, hasHeader, holdsAmounts, type Part, partFrom } from './layout.js';
import type { CsvParseOptions } from './options.js';
import { RecordReader } from './records.js';

/** Excel's way to name the delimiter. */
const SEPARATOR_LINE = /^"?sep=([^\n])"?[,;\t]*\n/i;
const ROWS_PER_TURN = 5000;

export async function parseCsv(source: Source, options: CsvParseOptions, context: ParseContext): Promise<Document> {
  const decoded = await decodeText(source, options, context);
  const declared = SEPARATOR_LINE.exec(decoded);
  // Old exports end with the end-of-file mark of DOS, and pad fields with zero bytes.
  const text = decoded
    .slice(declared?.[0].length, decoded.endsWith(DOS_END_MARK) ? -1 : undefined)
    .replaceAll('\0', '');
  const delimiter = delimiterNamed(options.delimiter ?? declared?.[1] ?? detectDelimiter(text));
  const blocks: Block[] = [];
  for (const { titles, rows } of splitIntoParts(await readRows(text, delimiter, context), options)) {
    for (const title of titles) blocks.push(textParagraph(title));
    blocks.push(await buildTable(rows, options, context));
  }
  return makeDocument([{ blocks }]);
}

export function parseTsv(source: Source, options: CsvParseOptions, context: ParseContext): Promise<Document> {
  return parseCsv(source, { ...options, delimiter: options.delimiter ?? '\t' }, context);
}

async function readRows(text: string, delimiter: string, context: ParseContext): Promise<string[][]> {
  const reader = new RecordReader(text, delimiter, context.limits.tableCells + 1);
  const rows: string[][] = [];
  let cells = 0;
  for (const stretch of reader.stretches()) {
    for (const row of stretch) {
      cells += row.length;
      rows.push(row);
    }
    enforceLimit(context.limits, 'tableCells', cells);
    await context.checkpoint();
  }
  if (reader.faults > 0) {
    context.notice(
      'QUOTE_UNMATCHED',
      'A quotation mark that does not enclose its field was read as part of the value.',
    );
  }
  return isSpacedOut(rows) ? rows.map((row) => row.map((field) => field.trim())) : rows;
}

function splitIntoParts(rows: string[][], { headerRow }: CsvParseOptions): Part[] {
  if (typeof headerRow !== 'number') return findParts(rows);
  if (headerRow > rows.length) throw new OptionError(`There is no row ${headerRow}: the file has ${rows.length}.`);
  return [partFrom(rows, headerRow)];
}

/** Typed by hand, with a space after every delimiter. */
function isSpacedOut(rows: string[][]): boolean {
  const first = rows.find((row) => row.length > 1);
  return first?.slice(1).every((field) => field[0] === ' ') === true;
}

async function buildTable(rows: string[][], options: CsvParseOptions, context: ParseContext): Promise<Table> {
  const width = countColumns(rows);
  enforceLimit(context.limits, 'tableCells', width * rows.length);
  const table: Table = { type: 'table', rows: [] };
  for (const row of rows) {
    const cells = (row.length > width ? row.slice(0, width) : row).map(textCell);
    while (cells.length < width) cells.push(textCell(''));
    if (table.rows.push({ cells }) % ROWS_PER_TURN === 0) await context.checkpoint();
  }
  if (options.headerRow ?? hasHeader(rows)) table.headerRows = 1;
  const columns = Array.from({ length: width }, (_, column): TableColumn => {
    return holdsAmounts(rows, column) ? { align: 'right' } : {};
  });
  if (columns.some((column) => column.align)) table.columns = columns;
  return table;
}
