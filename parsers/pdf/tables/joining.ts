// Joins the pieces of a table that runs over pages and columns.
import { overlapX, overlapY } from '../geometry.js';
import { isText, type Part, type TablePart, textOfPart } from '../parts.js';
import { filledCells, isBold, linesOfRow, type Row, textOfCell, wordingOfRow } from './cell-parts.js';
import { appendToRow, isRestOfRow } from './cut-row.js';
import { fitRows, hasSameColumns, spanRows } from './fitting.js';
import { countHeaderRows, hasEvidentHeader } from './header.js';
import { Echoes, isAside, isContinuedNote, isIdleNote, saysCarried, saysContinued } from './interruptions.js';
import { withStubs } from './stubs.js';

/** A letterhead and the small print at the foot have no more parts than this. */
const MOST_INTERRUPTIONS = 40;
/** A table in a letterhead has no more rows. */
const LARGEST_LETTERHEAD = 6;
/** Two tables that start level with each other are neighbours, unless the first has rows enough to fill a column. */
const ROWS_IN_COLUMN = 25;
/** Points by which the tops of neighbours may differ. */
const LEVEL = 12;
/** Points. Pieces that are further apart on one page are two tables. */
const STACKED = 14;
/** A repeated header and the rest of a row. */
const LARGEST_STUB = 2;
/** So many rows before a page's end show what a whole record has. */
const SAMPLE_ROWS = 20;
/** Notes under a table are at most this share of its size. */
const SMALL_PRINT = 0.95;

interface Open {
  whole: TablePart;
  /** Its last piece. */
  tail: TablePart;
  /** What has come since. */
  between: Part[];
  /** Where its name may stand: what came just before it, and its own first piece. */
  opening: Part[];
}

/** What stood between the pieces follows the whole, but for notes which only say that it is continued. */
export function withTablesJoined(found: Part[]): Part[] {
  if (!found.some((part) => part.kind === 'table')) return found;
  const echoes = new Echoes(found);
  const parts = withStubs(found, echoes);
  const dropped = new Set<Part>();
  let open: Open | undefined;
  for (const [index, part] of parts.entries()) {
    if (open && part.kind === 'table' && join(open, part, echoes)) {
      const { opening } = open;
      for (const other of [part, ...open.between.filter((note) => isIdleNote(note, opening))]) dropped.add(other);
      for (const other of open.between.filter(isText)) Object.assign(other, { role: 'marginal', level: undefined });
      open = { ...open, tail: part, between: [] };
    } else if (part.kind === 'table' && !(open && isLetterhead(part, open, echoes)))
      open = { whole: part, tail: part, between: [], opening: findOpening(parts, index) };
    else if (open && open.between.push(part) > MOST_INTERRUPTIONS) open = undefined;
  }
  return parts.filter((part) => !dropped.has(part));
}

/** Of a table, only the first rows can name it. */
function findOpening(parts: Part[], index: number): Part[] {
  return parts
    .slice(Math.max(0, index - MOST_INTERRUPTIONS), index + 1)
    .map((part) => (part.kind === 'table' ? { ...part, rows: part.rows.slice(0, LARGEST_LETTERHEAD) } : part));
}

function isLetterhead(table: TablePart, { tail }: Open, echoes: Echoes): boolean {
  return table.rows.length <= LARGEST_LETTERHEAD && isEchoed(table, tail, echoes);
}

/** Whether a part that follows a table's piece stands on the other side of the page's end too. */
function isEchoed(part: Part, { page }: TablePart, echoes: Echoes): boolean {
  if (part.page === page) return echoes.isOnPage(part, page + 1) || echoes.isOnPage(part, page - 1);
  return part.page === page + 1 && echoes.isOnPage(part, page);
}

/** Adds a piece to the open table, if it goes on from it. */
function join(open: Open, piece: TablePart, echoes: Echoes): boolean {
  const { whole, tail } = open;
  const isSequel = piece.tag !== undefined && piece.tag === tail.tag;
  if (!isSequel && !isNextPlace(piece, open)) return false;
  const body = withoutRepeatedHeader(piece, whole);
  if (!isSequel && ((!body && hasEvidentHeader(piece)) || isParted(open, body !== undefined, echoes))) return false;
  const isKnown = (isSequel || body !== undefined) && piece.edges.length === whole.edges.length;
  const rows = isKnown ? (body ?? piece.rows) : alignRows(body ?? piece.rows, piece, whole);
  if (!rows) return false;
  const last = whole.rows[whole.rows.length - 1];
  const records = whole.rows.slice(Math.max(countHeaderRows(whole), whole.rows.length - SAMPLE_ROWS), -1);
  const isCut = !isSequel && rows.length > 0 && records.length > 0 && isRestOfRow(rows[0], last, records);
  if (isCut) appendToRow(last, rows[0]);
  for (const row of rows.slice(Number(isCut))) whole.rows.push(row);
  const { page, left, top, right, bottom } = piece;
  whole.sequels ??= [];
  whole.sequels.push({ page, left, top, right, bottom });
  return true;
}

function isNextPlace(piece: TablePart, { whole, tail, between }: Open): boolean {
  if (piece.page !== tail.page) return piece.page === tail.page + 1;
  // Tags may make a table of each row, and what opens a page may have been found apart from the rows under it.
  const isFragment =
    (piece.tag !== undefined && tail.tag !== undefined) || (tail !== whole && tail.rows.length <= LARGEST_STUB);
  if (overlapX(piece, tail) > 0) return isFragment && between.length === 0 && -overlapY(piece, tail) < STACKED;
  if (piece.left <= tail.right || countHeaderRows(whole) === 0) return false;
  return piece.top < tail.top + (tail.rows.length < ROWS_IN_COLUMN ? -LEVEL : LEVEL);
}

/** A page on which a column is empty does not show it, and that may be the first page too. */
function alignRows(rows: Row[], piece: TablePart, whole: TablePart): Row[] | undefined {
  const fitted = spanRows(rows, piece, whole) ?? fitRows(rows, piece, whole);
  if (fitted || hasSameColumns(piece, whole)) return fitted ?? rows;
  const earlier = piece.edges.length > whole.edges.length ? fitRows(whole.rows, whole, piece) : undefined;
  if (!earlier) return undefined;
  Object.assign(whole, { rows: earlier, edges: piece.edges });
  return rows;
}

/** Gives nothing unless the piece repeats the header. A balance that is brought forward may stand above that. */
function withoutRepeatedHeader(piece: TablePart, whole: TablePart): Row[] | undefined {
  const header = whole.rows.slice(0, countHeaderRows(whole));
  if (header.length === 0) return undefined;
  const own = countHeaderRows(piece);
  if (own > 0 && listWords(piece.rows.slice(0, own)) === listWords(header)) return piece.rows.slice(own);
  const rest = header.length === 1 ? withoutHeadings(piece.rows[0], header[0]) : undefined;
  if (rest) return [rest, ...piece.rows.slice(1)];
  const wordings = header.map(wordingOfRow);
  const isCarried = (row: Row): boolean => row.some((cell) => saysCarried(textOfCell(cell)));
  const isNote = (row: Row): boolean => filledCells(row).length === 1 && saysContinued(textOfCell(filledCells(row)[0]));
  const end = piece.rows.findIndex((row) => !wordings.includes(wordingOfRow(row)) && !isCarried(row) && !isNote(row));
  const head = end < 0 ? piece.rows : piece.rows.slice(0, end);
  if (!head.some((row) => filledCells(row).length > 1 && wordings.includes(wordingOfRow(row)))) return undefined;
  return [...head.filter(isCarried), ...piece.rows.slice(head.length)];
}

/** The rest of a cut row stands right under the repeated header, and may have been taken for more of it. */
function withoutHeadings(row: Row, header: Row): Row | undefined {
  if (row.length !== header.length || wordingOfRow(row) === wordingOfRow(header)) return undefined;
  const split = row.map((cell, index) => {
    const { length } = header[index].lines;
    return {
      heading: { ...cell, lines: cell.lines.slice(0, length) },
      rest: { ...cell, lines: cell.lines.slice(length) },
    };
  });
  const isRepeated = wordingOfRow(split.map(({ heading }) => heading)) === wordingOfRow(header);
  return isRepeated && !isBold(split.map(({ rest }) => rest)) && isBold(header)
    ? split.map(({ rest }) => rest)
    : undefined;
}

/** The same for two headers whose words are parted into rows and cells differently. */
function listWords(rows: Row[]): string {
  const words = rows.flatMap(linesOfRow).flatMap((line) => line.text.split(' '));
  return words.sort().join(' ');
}

/** Whether something of the document's own text stands between the pieces. A repeated header outweighs more. */
function isParted({ tail, between }: Open, repeatsHeader: boolean, echoes: Echoes): boolean {
  const carried = between.filter(isText).filter((part) => saysCarried(textOfPart(part)));
  const size = linesOfRow(tail.rows[tail.rows.length - 1])[0]?.look.size ?? 0;
  const isAnnounced = between.some(isContinuedNote);
  return between.some((part) => {
    if (isAside(part)) return false;
    if (isText(part) && carried.some((other) => other.page === part.page && overlapY(other, part) > 0)) return false;
    const isNote = isText(part) && part.page === tail.page && (isAnnounced || part.look.size < size * SMALL_PRINT);
    return !(isNote && repeatsHeader) && !isEchoed(part, tail, echoes);
  });
}
