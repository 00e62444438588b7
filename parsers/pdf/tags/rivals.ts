// Weighs the tables that a page's geometry shows against its tags, one by one.
import { BoxIndex } from '../box-index.js';
import { addTo, grown, holds, intersects } from '../geometry.js';
import { layOut } from '../layout.js';
import type { Line, Mark, Page, Word } from '../page.js';
import { type CellPart, linesOfPart, type TablePart } from '../parts.js';
import { count, share } from '../statistics.js';
import { filledCells, holdsFigure } from '../tables/cell-parts.js';
import { groupIntoLines, rowGroups } from '../text/lines.js';
import { isLoneMarker } from '../text/markers.js';
import { HOLDS_ONLY_TAGS, type Owners } from './owners.js';
import type { Piece } from './pieces.js';
import type { Tag } from './tree.js';

/** With fewer rules than this, a page has no ruled table. */
const FEWEST_TABLE_RULES = 8;
/** Points. Tables that are nearer to each other may be one. */
const STACKED = 24;
/** The share of a figure's or a doubtful table's words that a table must have to stand for it. */
const MOST_OF = 0.8;
/** The share of a table's words that may be torn out of their paragraphs. */
const MOST_TORN = 0.3;
/** The share of its cells that a table in a figure must fill. The labels of a chart fill fewer. */
const DENSE = 0.6;
/** Columns: a number, a title and a page. */
const WIDEST_OUTLINE = 3;
/** With this share of figures among its cells, it is a table however its words are tagged. */
const MANY_FIGURES = 0.25;

interface Rival {
  table: TablePart;
  /** The page's words that it takes. */
  words: Word[];
}

interface Evidence {
  owners: Owners;
  /** The innermost piece that each word is in. */
  pieces: Map<Word, Piece>;
  /** How many words each block, figure and piece has on the page. */
  sizes: Map<Tag | Piece, number>;
}

/** Takes the tables that the tags miss or get wrong off the page. It is laid out only if there is a sign of one. */
export function takeRivals(page: Page, owners: Owners, pieces: Piece[]): TablePart[] {
  const byWord = new Map<Word, Piece>();
  for (const piece of pieces)
    for (const line of linesOfPart(piece.table)) for (const word of line.words) byWord.set(word, piece);
  if (!showsRival(page, pieces, byWord)) return [];
  const sizes: Evidence['sizes'] = new Map();
  for (const word of page.words) {
    const owner = owners.get(word.mark);
    for (const key of new Set([owner?.block, owner?.graphic, byWord.get(word)]))
      if (key) sizes.set(key, (sizes.get(key) ?? 0) + 1);
  }
  const found = findTables(page);
  const rivals = found.filter((rival) => prevails(rival, { owners, pieces: byWord, sizes }));
  for (const rival of found) {
    if (rivals.includes(rival)) removeRival(rival, page);
    else leaveToTags(rival.words, owners);
  }
  return rivals.map(({ table }) => table);
}

/** Text that is no table by its tags must not be read as one for want of them. */
function leaveToTags(words: Word[], owners: Owners): void {
  for (const { mark } of words) {
    const owner = owners.get(mark);
    if (owner?.isBare && !HOLDS_ONLY_TAGS.has(owner.block.role)) owners.set(mark, { ...owner, isBare: false });
  }
}

function showsRival(page: Page, pieces: Piece[], byWord: Map<Word, Piece>): boolean {
  const tables = pieces.filter((piece) => !piece.isLayout).map((piece) => piece.table);
  if (pieces.some(({ table }) => table.doubt)) return true;
  const isNear = (box: TablePart | Line, table: TablePart): boolean =>
    box !== table && intersects(grown(table, 0, STACKED), box);
  if (tables.some((table) => !table.headerRows && tables.some((other) => isNear(other, table)))) return true;
  if (tables.length === 0 && page.rules.length >= FEWEST_TABLE_RULES) return true;
  const open = page.words.filter((word) => byWord.get(word)?.isLayout !== false);
  const parted = rowGroups(groupIntoLines(open)).filter((row) => row.length > (isLoneMarker(row[0].text) ? 2 : 1));
  return parted.length > 1 || parted.some(([line]) => tables.some((table) => isNear(line, table)));
}

/** A table may have words of its own making, so the page's are known by their place. */
function findTables(page: Page): Rival[] {
  const parts = layOut({ ...page, words: [...page.words], doubts: [] });
  const tables = parts.filter((part) => part.kind === 'table');
  if (tables.length === 0) return [];
  const elsewhere = new Set(
    parts.flatMap((part) => (part.kind === 'table' ? [] : linesOfPart(part))).flatMap((line) => line.words),
  );
  const index = new BoxIndex(page.words);
  return tables.map((table) => {
    const own = linesOfPart(table).flatMap((line) => line.words);
    const words = new Set([...index.heldBy(table).filter((word) => !elsewhere.has(word)), ...own]);
    return { table, words: [...words] };
  });
}

function prevails(rival: Rival, evidence: Evidence): boolean {
  const met = groupBy(rival.words, (word) => evidence.pieces.get(word));
  const isHeld = ([piece, words]: [Piece, Word[]]): boolean =>
    words.length >= (evidence.sizes.get(piece) ?? 0) * MOST_OF;
  const sound = [...met].filter(([{ table, isLayout }]) => !table.doubt && !isLayout);
  if (sound.length > 0) return sound.every(isHeld) && completes(rival.table, [...met.keys()], evidence);
  if ([...met].some((entry) => entry[0].table.doubt && isHeld(entry))) return true;
  const cells = groupBy(rival.words, (word) => evidence.owners.get(word.mark)?.cell);
  return cells.size < 2 && isMissed(rival, evidence);
}

/** Whether a table has the cells of sound pieces as they are, and joins them to each other or to further rows. */
function completes(table: TablePart, met: Piece[], { owners }: Evidence): boolean {
  const wordsOf = (cell: CellPart): Word[] => cell.lines.flatMap((line) => line.words);
  const seen = new Set<Tag | undefined>();
  for (const cell of table.rows.flat()) {
    const tags = new Set(wordsOf(cell).map((word) => owners.get(word.mark)?.cell));
    if (tags.size > 1 || [...tags].some((tag) => tag && seen.has(tag))) return false;
    for (const tag of tags) seen.add(tag);
  }
  const isUntagged = (cell: CellPart): boolean =>
    !wordsOf(cell).some((word) => owners.get(word.mark)?.tables.includes(met[0].table.tag as Tag));
  if (met.some((piece) => piece.table.headerRows && piece.table.top > table.top + STACKED / 2)) return false;
  if (met.length === 1) return table.rows.some((row) => count(filledCells(row), isUntagged) > 1);
  return count(met, (piece) => Boolean(piece.table.headerRows)) < 2;
}

/** Whether a table of words that are tagged as something else is one all the same. */
function isMissed({ table, words }: Rival, { owners, sizes }: Evidence): boolean {
  const isNumeric = share(table.rows.flatMap(filledCells), holdsFigure) >= MANY_FIGURES;
  const isOutline = share(words, (word) => owners.get(word.mark)?.isOutlined === true) * 2 > 1;
  if (isOutline && !(isNumeric && table.edges.length - 1 > WIDEST_OUTLINE)) return false;
  const graphics = [...groupBy(words, (word) => owners.get(word.mark)?.graphic)];
  const isDense = share(table.rows.flat(), (cell) => cell.lines.length > 0) >= DENSE;
  const isDrawn = ([graphic, labels]: [Tag, Word[]]): boolean =>
    labels.length * 2 > words.length &&
    (graphic.role === 'Formula' || !isDense || labels.length < (sizes.get(graphic) ?? 0) * MOST_OF);
  if (graphics.some(isDrawn)) return false;
  return isNumeric || (!isTaggedByColumn(table, owners) && countTorn(table, owners, sizes) < words.length * MOST_TORN);
}

/** A table is written row by row. Blocks that stand side by side, such as addresses, are written one after the other. */
function isTaggedByColumn(table: TablePart, owners: Owners): boolean {
  const cells = new Map<Mark, CellPart>();
  for (const cell of table.rows.flat()) for (const line of cell.lines) cells.set(line.words[0].mark, cell);
  const ordered = [...owners.keys()].flatMap((mark) => cells.get(mark) ?? []);
  return ordered.length > 1 && ordered.every((cell, index) => index === 0 || cell.column >= ordered[index - 1].column);
}

/** The words of paragraphs that the table cuts into rows, or that lie partly outside it. */
function countTorn(table: TablePart, owners: Owners, sizes: Evidence['sizes']): number {
  const places = table.rows.flatMap((row) =>
    row.flatMap((cell) =>
      cell.lines.flatMap((line) => line.words.map((word) => ({ owner: owners.get(word.mark), cell }))),
    ),
  );
  let torn = 0;
  for (const [block, own] of groupBy(places, ({ owner }) => (owner?.isBare ? undefined : owner?.block))) {
    const [{ cell: first }] = own;
    const isInOneColumn = own.every(({ cell }) => cell.column === first.column);
    const isCut = own.some(({ cell }) => cell !== first) || own.length < (sizes.get(block) ?? 0);
    if (isInOneColumn && isCut) torn += own.length;
  }
  return torn;
}

function groupBy<T, Key>(items: T[], findKey: (item: T) => Key | undefined): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = findKey(item);
    if (key) addTo(groups, key, item);
  }
  return groups;
}

/** Takes a rival's words off the page, with the pictures in its cells and what a figure drew of it. */
function removeRival({ table, words }: Rival, page: Page): void {
  const taken = new Set(words);
  const images = new Set(words.map((word) => word.image));
  page.words = page.words.filter((word) => !taken.has(word));
  page.pictures = page.pictures.filter((picture) => !(images.has(picture.image) && holds(table, picture)));
  page.paths = page.paths.filter((path) => !intersects(grown(table, STACKED / 2), path));
}
