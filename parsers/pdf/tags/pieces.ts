// Makes the pieces that tagged tables have on one page, and says where the page does not bear them out.
import { addTo, boxAround, boxHeight } from '../geometry.js';
import type { Line } from '../page.js';
import type { CellPart, TablePart } from '../parts.js';
import { count, gather, splitBefore, sum } from '../statistics.js';
import { boxOfCell, filledCells, linesOfRow, type Row } from '../tables/cell-parts.js';
import { isCrammed } from './cramming.js';
import { placeCells } from './placing.js';
import { countColumns, listRows, type TaggedRow } from './rows.js';
import { isTag, listContent, readHeadingLevel, type Tag } from './tree.js';

export interface Piece {
  table: TablePart;
  rows: TaggedRow[];
  /** It only places text on the page, and is read as that text. */
  isLayout: boolean;
}

/** The cells of a piece know their tags. */
export interface TaggedCellPart extends CellPart {
  tag?: Tag;
}

interface Draft {
  row: TaggedRow;
  cells: TaggedCellPart[];
}

/** Ems. A cell that is higher has several lines. */
const ONE_LINE = 1.8;
/** Ems. Cells that are higher, in a table of one row, are columns of text. */
const TWO_LINES = 3;
/** A table with more rows has records, whatever its cells hold. */
const MOST_LAYOUT_ROWS = 4;
/** Characters. A longer cell is running text. */
const LONGEST_CELL = 600;
/** No page has room for a larger grid, so its spans are wrong. */
const MOST_POSITIONS = 100_000;

/** Holds the rows of the tables that have been met, and the pieces that they are in. */
export class TaggedTables {
  readonly #tables = new Map<Tag, { rows: TaggedRow[]; byPage: Map<number, TaggedRow[]> }>();
  readonly #pieces = new Map<TaggedRow, Piece>();

  rowsOf(tag: Tag): TaggedRow[] {
    const known = this.#tables.get(tag);
    if (known) return known.rows;
    const rows = listRows(tag);
    this.#tables.set(tag, { rows, byPage: groupByPage(rows) });
    return rows;
  }

  pieceOf(row: TaggedRow): Piece | undefined {
    return this.#pieces.get(row);
  }

  /** A row belongs to the page on which its text starts. `linesOf` gives what a tag has on this page. */
  draft(tag: Tag, page: number, linesOf: (tag: Tag) => Line[]): Piece[] {
    const all = this.rowsOf(tag);
    const free =
      this.#tables
        .get(tag)
        ?.byPage.get(page)
        ?.filter((row) => !this.#pieces.has(row)) ?? [];
    if (free.length * countColumns(free.map(({ cells }) => cells)) > MOST_POSITIONS) return [];
    const drafts = free.map((row) => ({
      row,
      cells: row.cells.map(({ tag: cell, column, colSpan, rowSpan }) => ({
        row: 0,
        column,
        rowSpan,
        colSpan,
        lines: linesOf(cell),
        tag: cell,
      })),
    }));
    const rows = withoutFrame(drafts, all);
    return splitBefore(rows, startsColumn).map((piece) => buildPiece(piece, tag, all, page));
  }

  keep(piece: Piece): void {
    if (!piece.isLayout) for (const row of piece.rows) this.#pieces.set(row, piece);
  }

  forget(page: number): void {
    for (const [row, { table }] of this.#pieces) if (table.page === page) this.#pieces.delete(row);
  }
}

/** A row is listed for each page that it has content on, and one without any for the page of the row above. */
function groupByPage(rows: TaggedRow[]): Map<number, TaggedRow[]> {
  const byPage = new Map<number, TaggedRow[]>();
  let pages = [0];
  for (const row of rows) {
    const own = new Set(gather(row.cells, (cell) => listContent(cell.tag)).map((content) => content.page));
    pages = own.size > 0 ? [...own] : pages.slice(-1);
    for (const page of pages) addTo(byPage, page, row);
  }
  return byPage;
}

/** A title or notes in a row of their own, at the table's head or foot, are text beside it. */
function withoutFrame(drafts: Draft[], all: TaggedRow[]): Draft[] {
  const isEmpty = ({ cells }: Draft): boolean => filledCells(cells).length === 0;
  const width = countColumns(drafts.map(({ cells }) => cells));
  const isNote = ({ cells, row }: Draft): boolean =>
    cells.length === 1 && cells[0].colSpan === width && width > 1 && !row.isHeader;
  const isTitle = (draft: Draft): boolean => isNote(draft) && isHigherThan(draft.cells[0], ONE_LINE);
  const [opens, closes] = [drafts[0]?.row === all[0], drafts.at(-1)?.row === all.at(-1)];
  const start = drafts.findIndex((draft) => !isEmpty(draft) && !(opens && isTitle(draft)));
  const end = drafts.findLastIndex((draft) => !isEmpty(draft) && !(closes && isNote(draft)));
  return start < 0 ? [] : drafts.slice(start, end + 1);
}

function isHigherThan(cell: CellPart, ems: number): boolean {
  return cell.lines.length > 0 && boxHeight(boxOfCell(cell)) > cell.lines[0].look.size * ems;
}

/** A table may run on in the next column of the same page. */
function startsColumn(draft: Draft, above: Draft): boolean {
  const [box, last] = [draft, above].map(({ cells }) =>
    boxAround(linesOfRow(cells.filter((cell) => cell.rowSpan === 1))),
  );
  return Number.isFinite(box.top + last.top) && box.bottom < last.top && box.left > last.right;
}

function buildPiece(drafts: Draft[], tag: Tag, all: TaggedRow[], page: number): Piece {
  const tagged = drafts.map(({ cells }) => cells);
  const body = drafts.findIndex(({ row }) => !row.isHeader);
  const headerRows = body < 0 ? Number(all.every((row) => row.isHeader)) || drafts.length : body;
  const { rows, edges, isGuessed } = placeCells(tagged, headerRows);
  const table: TablePart = {
    kind: 'table',
    ...boxAround(gather(tagged, linesOfRow)),
    page,
    edges,
    rows,
    headerRows,
    tag,
  };
  const plain = tagged.map((cells) => cells.filter((cell) => !holds(cell.tag, (inner) => inner.role === 'Table')));
  const isLayout = onlyPlacesText(tagged, all);
  if (isCrammed(plain)) table.doubt = 'a tagged cell holds several rows or columns';
  else if (isGuessed && !isLayout) table.doubt = "a table's tags and its text give different columns";
  return { table, rows: drafts.map(({ row }) => row), isLayout };
}

function holds(tag: Tag | undefined, test: (inner: Tag) => boolean): boolean {
  return tag?.children.some((child) => isTag(child) && (test(child) || holds(child, test))) ?? false;
}

function onlyPlacesText(rows: Row[], all: TaggedRow[]): boolean {
  if (all[0].isHeader) return false;
  if (all.every((row) => row.cells.length < 2) || countColumns(rows) < 2) return true;
  if (all.length > MOST_LAYOUT_ROWS) return false;
  const cells: TaggedCellPart[] = rows.flatMap(filledCells);
  if (all.length === 1 && (cells.length < 2 || cells.some((cell) => isHigherThan(cell, TWO_LINES)))) return true;
  const isSection = (cell: TaggedCellPart): boolean =>
    holds(cell.tag, (inner) => inner.role === 'Table') ||
    (holds(cell.tag, (inner) => readHeadingLevel(inner) !== undefined) && isHigherThan(cell, TWO_LINES));
  const long = count(cells, (cell) => sum(cell.lines, (line) => line.text.length) > LONGEST_CELL);
  return cells.some(isSection) || long * 2 > cells.length;
}
