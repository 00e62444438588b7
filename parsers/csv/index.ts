import { openText } from '../../src/codecs/encodings/decode.js';
import type { HostContext, Source } from '../../src/contract/format.js';
import { enforceLimit, type Limits } from '../../src/contract/limits.js';
import { LEAST_HELD_ROWS, type LongTable, sizeOfSource } from '../../src/contract/streaming.js';
import type { Block, Document, Table, TableColumn, TableRow } from '../../src/model/document.js';
import { makeDocument, textCell, textParagraph } from '../../src/model/nodes.js';
import { DelimitedFile } from './file.js';
import { hasHeader, holdsAmounts, isFilled } from './layout.js';
import { countLongLines, enforceLines } from './long-fields.js';
import type { CsvParseOptions } from './options.js';
import type { RowRun } from './parts.js';
import { type Survey, surveyFile, trimFields } from './survey.js';

const ROWS_PER_TURN = 5000;
/** With the header. */
const HELD_ROWS = 1 + LEAST_HELD_ROWS;

export async function parseCsv(source: Source, options: CsvParseOptions, context: HostContext): Promise<Document> {
  const { streaming } = context;
  const text = await openText(source, options, context, streaming?.pieceBytes);
  const file = new DelimitedFile(text, options, context);
  const survey = await surveyFile(file, sizeOfSource(source), options, context);
  const blocks: Block[] = file.preamble.filter(isFilled).map((line) => textParagraph(line));
  let heldCells = 0;
  let heldLines = 0;
  for (const { titles, run } of survey.parts) {
    const rows = survey.isLong ? run.kept.slice(0, HELD_ROWS) : run.kept;
    heldCells += run.width * rows.length;
    enforceLimit(context.limits, 'tableCells', survey.isLong ? heldCells : run.width * rows.length);
    heldLines += countLongLines(rows);
    enforceLines(context.limits, heldLines);
    for (const title of titles) blocks.push(textParagraph(title));
    const table = await buildTable(rows, run, options, context);
    const streams = streaming && rows.length < run.count;
    blocks.push(
      streams ? withLaterRows(table, run, { file, survey, batchCells: streaming.batchCells }, context.limits) : table,
    );
  }
  return makeDocument([{ blocks }]);
}

export function parseTsv(source: Source, options: CsvParseOptions, context: HostContext): Promise<Document> {
  return parseCsv(source, { ...options, delimiter: options.delimiter ?? '\t' }, context);
}

async function buildTable(
  rows: string[][],
  { kept, width }: RowRun,
  options: CsvParseOptions,
  context: HostContext,
): Promise<Table> {
  const table: Table = { type: 'table', rows: [] };
  for (const row of rows) if (table.rows.push(buildRow(row, width)) % ROWS_PER_TURN === 0) await context.checkpoint();
  if (options.headerRow ?? hasHeader(kept)) table.headerRows = 1;
  const columns = Array.from({ length: width }, (_, column): TableColumn => {
    return holdsAmounts(kept, column) ? { align: 'right' } : {};
  });
  if (columns.some((column) => column.align)) table.columns = columns;
  return table;
}

function buildRow(fields: string[], width: number): TableRow {
  const cells = (fields.length > width ? fields.slice(0, width) : fields).map(textCell);
  while (cells.length < width) cells.push(textCell(''));
  return { cells };
}

interface Rereading {
  file: DelimitedFile;
  survey: Survey;
  batchCells: number;
}

function withLaterRows(table: Table, run: RowRun, { file, survey, batchCells }: Rereading, limits: Limits): LongTable {
  const batchRows = Math.ceil(batchCells / run.width);
  const rebuild = (fields: string[]): TableRow => buildRow(survey.isSpacedOut ? trimFields(fields) : fields, run.width);
  async function* read(): AsyncGenerator<TableRow[]> {
    for await (const records of readLaterRecords(file, run)) {
      enforceLines(limits, countLongLines(records));
      for (let start = 0; start < records.length; start += batchRows) {
        yield records.slice(start, start + batchRows).map(rebuild);
      }
    }
  }
  return { ...table, later: { count: run.count - HELD_ROWS, hasSpans: false, read } };
}

async function* readLaterRecords(file: DelimitedFile, { start, count }: RowRun): AsyncGenerator<string[][]> {
  // The first row is passed over here, since it counts even where it is empty.
  let seen = 1;
  for await (const records of file.readFrom(start + 1)) {
    const later: string[][] = [];
    // A stretch may hold hundreds of further tables.
    for (let index = 0; index < records.length && seen < count; index++) {
      if (records[index].some(isFilled) && seen++ >= HELD_ROWS) later.push(records[index]);
    }
    yield later;
    if (seen >= count) return;
  }
}
