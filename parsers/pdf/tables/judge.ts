// Rules out what has rows and columns for other reasons: lists, contents, formulas, prose and scattered labels.

import type { Line } from '../page.js';
import type { CellPart, TablePart } from '../parts.js';
import { count, flatten, share } from '../statistics.js';
import { isLoneMarker, parseMarker } from '../text/markers.js';
import { textOfCell } from './cell-parts.js';
import { isFlush } from './lanes.js';
import { isNote, type TextRow } from './pieces.js';
import type { Ruling } from './ruling.js';
import { arePanels, holdsRunningText, isColumnsOfPage, isJustifiedText } from './running-text.js';

/** What speaks for a table besides its text: boxes round one column, upright rules, level rules, or nothing. */
export type Support = 'boxed' | 'framed' | 'ruled' | 'aligned';

type Row = CellPart[];

/** A clear majority. */
const MOST = 0.6;
/** The least share of a frame's cells that hold text, and of an unruled table's. */
const FRAME_DENSITY = 0.3;
const ALIGNED_DENSITY = 0.45;
/** Fewer rows line up by chance, unless they have so many columns. A header counts as one. */
const FEWEST_ROWS = 3;
const WIDE_TABLE = 4;
/** A cell lines up with one of so many rows around it, which may be indented in turn. */
const NEARBY_ROWS = 6;
/** So few rows around an equals sign are a derivation. */
const MOST_FORMULA_LINES = 3;
/** A number, a title and a page. */
const MOST_ENTRY_CELLS = 3;
/** In a longer contents list, one entry in ten may be out of order or lack its page. */
const SHORT_CONTENTS = 8;
const STRAY_ENTRIES = 0.1;

export function isTable(table: TablePart, texts: TextRow[], support: Support, ruling: Ruling): boolean {
  if (support === 'boxed') return table.rows.length > 1;
  const columns = table.edges.length - 1;
  const filled = table.rows.map((row) => row.filter((cell) => cell.lines.length > 0));
  const full = filled.filter((row) => row.length > 1);
  if (columns < 2 || table.rows.length < 2 || full.length === 0) return false;
  if (isColumnsOfPage(table, texts, ruling)) return false;
  const isForm = filled[0].length >= Math.max(2, table.rows[0].length - 1);
  if (support === 'framed') return isForm || fillsFrame(table, full);
  const isOtherKind =
    isContents(full, texts) ||
    (isList(full) && !isHeadedList(table, full[0], support)) ||
    isFormulas(full) ||
    holdsRunningText(table);
  if (isOtherKind) return false;
  if (support === 'ruled') return full.length > 1 || (isForm && filled.length > 2 && Boolean(table.headerRows));
  if (arePanels(table) || areAuthors(table) || isJustifiedText(texts) || isCode(texts)) return false;
  return showsColumns(table, full) && !(columns === 2 && texts.some((row) => isNote(row.pieces[0])));
}

/** A budget or a timesheet may be mostly empty, but its rows each have a name and a total. */
function fillsFrame({ rows }: TablePart, full: Row[]): boolean {
  const named = count(full, ([first]) => first.column === 0 && /\p{L}/u.test(textOf(first)));
  if (named >= FEWEST_ROWS && named > rows.length * MOST) return true;
  return full.length > 1 && share(flatten(rows), (cell) => cell.lines.length > 0) > FRAME_DENSITY;
}

/** Whether the text alone is enough to show a table. `full` holds the cells with text, of the rows that have several. */
function showsColumns(table: TablePart, full: Row[]): boolean {
  const columns = table.edges.length - 1;
  const isWide = columns + Math.sign(table.headerRows ?? 0) >= WIDE_TABLE;
  if (full.length < (isWide ? 2 : FEWEST_ROWS)) return false;
  // A list with a word or two beside it in the margin.
  if (share(full, (row) => row.length === 2 && parseMarker(textOf(row[1]))?.readings.length === 0) > MOST) return false;
  const density = flatten(full).length / (full.length * columns);
  return density > ALIGNED_DENSITY && isAligned(table) && !isNumberedLines(full);
}

function textOf(cell: CellPart | undefined): string {
  return cell ? textOfCell(cell) : '';
}

/** Only the last cell of each row says anything. Those before it hold a bullet, a number or a box to tick. */
function isList(rows: Row[]): boolean {
  const isMarker = (text: string): boolean =>
    isLoneMarker(text) || !/[\p{L}\p{Nd}]/u.test(text) || /^(?:[a-z]|\[.+\])$/.test(text);
  const isItem = (row: Row): boolean => {
    const texts = row.map(textOf).filter((text) => /[^\s\p{C}]/u.test(text));
    return texts.slice(0, -1).every(isMarker) && /\p{L}/u.test(texts.at(-1) ?? '');
  };
  return share(rows, isItem) > MOST;
}

/** Numbered steps are a table if rules set a heading over the numbers too. */
function isHeadedList({ headerRows }: TablePart, first: Row, support: Support): boolean {
  return (
    support === 'ruled' &&
    headerRows === 1 &&
    first.every((cell) => cell.row === 0 && /^\p{Lu}\p{L}/u.test(textOf(cell)))
  );
}

/** People side by side, each with one e-mail address. A table would give each of them a row. */
function areAuthors({ rows, edges }: TablePart): boolean {
  const addresses = flatten(rows).filter((cell) => /\S@\S/.test(textOf(cell)));
  return (
    addresses.length === edges.length - 1 && new Set(addresses.map((cell) => cell.column)).size === addresses.length
  );
}

function isFormulas(rows: Row[]): boolean {
  const texts = flatten(rows).map(textOf);
  if (texts.some((text) => /[√∑∫]|^=|=$/.test(text)) && !texts.some((text) => /\p{L}{5}/u.test(text))) return true;
  if (rows.length <= MOST_FORMULA_LINES && texts.includes('=')) return true;
  const isNumbered = (row: Row): boolean => /^\(\d+(?:\.\d+)?[a-z]?\)$/.test(textOf(row.at(-1)));
  return share(rows, isNumbered) > MOST && share(rows, (row) => /[=≤≥≈∑∫+]/.test(row.map(textOf).join(''))) * 2 >= 1;
}

function isContents(rows: Row[], texts: TextRow[]): boolean {
  const led = texts.filter((row) => row.hasLeader && row.pieces.length <= MOST_ENTRY_CELLS);
  if (led.length * 2 > rows.length)
    return arePages(
      led.map(({ pieces }) => pieces[pieces.length - 1].text),
      true,
    );
  const isTitled = share(rows, (row) => /\p{L}{2}/u.test(textOf(row.at(-2)))) > MOST;
  const ends = rows.map((row) => textOf(row.at(-1)));
  return (
    isTitled && rows.every((row) => row.length <= MOST_ENTRY_CELLS) && arePages(ends, rows.length > SHORT_CONTENTS)
  );
}

function arePages(texts: string[], allowsStrays: boolean): boolean {
  const pages = texts.filter((text) => /^(?:\d{1,4}|[ivx]{1,6}|[A-Z]{1,2}-\d{1,3})$/.test(text));
  const strays = allowsStrays ? Math.ceil(texts.length * STRAY_ENTRIES) : 0;
  const falls = count(pages, (page, index) => Number(page) < Number(pages[index - 1]));
  return texts.length - pages.length <= strays && falls <= strays;
}

/** Programmers line up their assignments and comments. */
function isCode(texts: TextRow[]): boolean {
  const isStatement = ({ pieces }: TextRow): boolean =>
    pieces.every((piece) => piece.look.monospace) &&
    pieces.some((piece) => /[;{}]$|^(?:\/\/|#|=) | = /.test(piece.text));
  return share(texts, isStatement) * 2 > 1;
}

/** As in a court's transcript or a bill. */
function isNumberedLines(rows: Row[]): boolean {
  const counted = share(rows.slice(1), (row, index) => Number(textOf(row[0])) > Number(textOf(rows[index][0])));
  const isWorded = share(rows, (row) => row.length === 2 && /\p{L}/u.test(textOf(row[1]))) > MOST;
  return counted === 1 && /^\d{1,3}$/.test(textOf(rows[0][0])) && isWorded;
}

/** The cells of a column share their left edge, their right edge or their centre. */
function isAligned({ rows, edges }: TablePart): boolean {
  const columns: Line[][] = edges.slice(1).map(() => []);
  for (const cell of flatten(rows)) if (cell.colSpan === 1 && cell.lines[0]) columns[cell.column].push(cell.lines[0]);
  const agrees = (line: Line, index: number, lines: Line[]): boolean =>
    lines
      .slice(Math.max(0, index - NEARBY_ROWS), index + NEARBY_ROWS)
      .some((other) => other !== line && isFlush(line, other, line.look.size));
  return share(columns, (lines) => share(lines, (line, index) => agrees(line, index, lines)) > MOST) > MOST;
}
