// How a table that is too long to hold goes from a built-in parser to a built-in renderer.
import type { Block, Document, Table, TableRow } from '../model/document.js';
import type { Grid } from '../model/grid.js';
import type { OutputFile, RenderContext, Rendered, Renderer, Source } from './format.js';
import { DEFAULT_LIMITS, enforceLimit, type Limits, layGrid } from './limits.js';

/** A parser that is given these may leave rows in its source. They change no output. */
export interface StreamSizes {
  /** Tables are held whole while they have no more cells than this between them. */
  heldCells: number;
  /** About how many cells a batch of rows has. */
  batchCells: number;
  /** How much of a file is read at a time. */
  pieceBytes: number;
}

/** A batch is small enough to be gone before the collector would move it to the old generation. */
export const STREAM_SIZES: Readonly<StreamSizes> = { heldCells: 50_000, batchCells: 2000, pieceBytes: 65_536 };

/** A long table holds at least this many rows under its header, from which a renderer can tell what it is like. */
export const LEAST_HELD_ROWS = 8;

/**
 * The rows that follow those which a table holds. Each batch fills a grid as wide as that of the held rows, and no cell
 * reaches into it from above. Their cells hold only paragraphs, without pictures or anchors, and know no page.
 */
export interface LaterRows {
  /** At least 1. */
  count: number;
  /** Whether a cell spans rows or columns. */
  hasSpans: boolean;
  /** Gives the same rows each time, in batches that are not empty. It warns of nothing: the parser has done that. */
  read(): AsyncIterable<TableRow[]>;
}

/** It stands directly in a section. Its other fields are those of the whole table. */
export interface LongTable extends Table {
  later: LaterRows;
  /** Those of the later rows that refer to a note, link within the document or have a cell that spans rows. */
  markedRows?: TableRow[];
}

/** An input that need not be in memory. To ask for its `bytes` reads it whole. */
export abstract class RangedSource implements Source {
  abstract readonly size: number;
  #whole: Uint8Array | undefined;

  get bytes(): Uint8Array {
    this.#whole ??= this.read(0, this.size);
    return this.#whole;
  }

  /** A copy of what `subarray` would give. */
  abstract read(start: number, end: number): Uint8Array;
}

export type Pieces = AsyncIterable<string | Uint8Array>;

/** An output that is made as it is read: `content` first, and then each of the `files`, which may grow until then. */
export interface Streamed {
  content: Pieces;
  files: { name: string; mediaType: string; bytes: Pieces | Uint8Array }[];
}

/** It takes long tables as well as others. */
export type StreamRenderer<Options> = (
  document: Document,
  options: Options,
  context: RenderContext,
) => Streamed | Promise<Streamed>;

export function sizeOfSource(source: Source): number {
  return source instanceof RangedSource ? source.size : (source.text ?? source.bytes).length;
}

export function isLong(block: Block): block is LongTable {
  return 'later' in block;
}

/** Just the rows that it holds. */
export function heldPart(table: Table): Table {
  const { later: _, ...held } = table as LongTable;
  return held;
}

/** For finding what blocks refer to: a long table gets its marked rows after those that it holds. */
export function withMarkedRows<Kind extends Block>(block: Kind): Kind {
  const { rows = [], markedRows } = block as Partial<LongTable>;
  return markedRows ? { ...block, rows: rows.concat(markedRows) } : block;
}

export function withAllMarkedRows(document: Document): Document {
  const sections = document.sections.map((section) => ({ ...section, blocks: section.blocks.map(withMarkedRows) }));
  return { ...document, sections };
}

/** The grid of the rows that a table holds. Its `hasSpans` is that of all its rows. */
export function layHeldGrid(table: Table, limits: Limits): Grid {
  const grid = layGrid(table, limits);
  grid.hasSpans ||= isLong(table) && table.later.hasSpans;
  return grid;
}

/** The grid of each batch of later rows, whose rows count from 0. A table that is not long has none. */
export async function* layLaterGrids(table: Table, limits: Limits): AsyncGenerator<Grid> {
  if (!isLong(table)) return;
  for await (const rows of table.later.read()) yield layGrid({ type: 'table', rows }, limits);
}

/**
 * Cells that stream cost time and no memory, so there may be one for each byte that spells them, however many that
 * is. A limit that was lowered holds for them too.
 */
export function enforceStreamedCells(limits: Limits, cells: number, sourceBytes: number): void {
  if (cells > sourceBytes || limits.tableCells < DEFAULT_LIMITS.tableCells) enforceLimit(limits, 'tableCells', cells);
}

/** The same renderer, for a document without long tables. */
export function gathering<Options>(render: StreamRenderer<Options>): Renderer<Options> {
  return async (...given) => gather(await render(...given));
}

/** For a renderer that takes long tables, but has nothing to give before it has seen all their rows. */
export function inOnePiece<Options>(
  render: (document: Document, options: Options, context: RenderContext) => Promise<Uint8Array>,
): StreamRenderer<Options> {
  async function* write(...given: Parameters<typeof render>): Pieces {
    yield await render(...given);
  }
  return (...given) => ({ content: write(...given), files: [] });
}

/** The whole of an output. */
export async function gather({ content, files }: Streamed): Promise<Rendered> {
  const whole = await joinPieces(content);
  const gathered: OutputFile[] = [];
  for (const file of files) {
    const bytes = file.bytes instanceof Uint8Array ? file.bytes : await joinPieces(file.bytes);
    gathered.push({ ...file, bytes: typeof bytes === 'string' ? new TextEncoder().encode(bytes) : bytes });
  }
  return { content: whole, files: gathered };
}

async function joinPieces(pieces: Pieces): Promise<string | Uint8Array> {
  const all: (string | Uint8Array)[] = [];
  for await (const piece of pieces) all.push(piece);
  if (all.length === 1) return all[0];
  return all.every((piece) => typeof piece === 'string') ? all.join('') : Buffer.concat(all.map(encodePiece));
}

export function encodePiece(piece: string | Uint8Array): Uint8Array {
  return typeof piece === 'string' ? Buffer.from(piece) : piece;
}
