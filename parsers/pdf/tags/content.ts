// Keeps the text of tagged pages by its marks, until the tree is walked.
import { BoxIndex } from '../box-index.js';
import { addTo, boxAround, boxWidth } from '../geometry.js';
import type { Box, Line, Mark, Page, Word } from '../page.js';
import type { TablePart, TextPart } from '../parts.js';
import { addMarks, type Marks } from '../prose/footnotes.js';
import { gather, splitBefore, trimmed } from '../statistics.js';
import { linesOfRow } from '../tables/cell-parts.js';
import { countHeaderRows } from '../tables/header.js';
import { buildLine, compact, groupIntoLines, sharesLine } from '../text/lines.js';
import { applyDecorations } from '../text/words.js';
import { type Drawing, withGraphics } from './graphics.js';
import { indexOwners, type Owners } from './owners.js';
import { type Piece, TaggedTables } from './pieces.js';
import { repairTree } from './repairs.js';
import { takeRivals } from './rivals.js';
import { areTagsSound } from './soundness.js';
import { adoptStrays, removeArtifacts, removeLeaders, removeRepeatedHeadings } from './strays.js';
import { type Content, isTag, type Tag } from './tree.js';

/** Points by which lines that are flush may differ. */
const FLUSH = 1;
/** Text that is narrower than this share of its page's is an address, whose lines had this many more ems of room. */
const WIDEST_ADDRESS = 0.25;
const ROOM_BESIDE_ADDRESS = 12;

type LinesByMark = Map<Mark, Line[]>;

export class TaggedContent {
  readonly tree: Tag;
  /** Written by refolio, so that nothing needs to be guessed. */
  readonly isOwn: boolean;
  readonly marks: Map<number, Marks> = new Map();
  /** For each page, the box around its text. */
  readonly areas: Map<number, Box> = new Map();
  readonly tables: TaggedTables = new TaggedTables();
  readonly #owners: Map<number, Owners>;
  readonly #lines = new Map<number, LinesByMark>();
  readonly #rows = new Map<number, { left: number; right: number; size: number; isInCell: boolean }[]>();
  readonly #headings = new Map<Tag, Map<string, Word>>();
  readonly #headerWords = new Set<string>();

  constructor(tree: Tag, isOwn: boolean) {
    if (!isOwn) repairTree(tree);
    this.tree = tree;
    this.isOwn = isOwn;
    this.#owners = indexOwners(tree, isOwn);
  }

  linesAt({ page, mark }: Content): Line[] {
    return this.#lines.get(page)?.get(mark) ?? [];
  }

  /** The reach of the longest line of its page that starts where a paragraph does. Short lines show none. */
  measureTextWidth({ page, left, right, look }: TextPart): number {
    const flush = this.#rows.get(page)?.filter((line) => Math.abs(line.left - left) < FLUSH) ?? [];
    let measure = right;
    for (const line of flush) if (line.size === look.size) measure = Math.max(measure, line.right);
    const area = this.areas.get(page);
    const isAddress =
      area && this.isOwn && measure - left < boxWidth(area) * WIDEST_ADDRESS && !flush.some((line) => line.isInCell);
    return isAddress ? measure + look.size * ROOM_BESIDE_ADDRESS : measure;
  }

  isSound(page: Page): boolean {
    const owners = this.#owners.get(page.number);
    return owners !== undefined && (this.isOwn || areTagsSound(page, owners));
  }

  /** Takes what the tags hold off the page, and gives the tables that its geometry shows better than they do. */
  take(page: Page, drawing: Drawing): TablePart[] {
    const owners: Owners = this.#owners.get(page.number) ?? new Map();
    applyDecorations(page.words, page.rules);
    removeArtifacts(page, this.#headerWords);
    if (!this.isOwn) {
      removeRepeatedHeadings(page, owners, this.#headings);
      adoptStrays(page, owners);
      removeLeaders(page, owners);
    }
    this.#measure(page, owners);
    const isHeld = ({ mark }: Word): boolean => owners.has(mark) && (this.isOwn || !owners.get(mark)?.isBare);
    const draft = this.#draft(page.words.filter(isHeld), page, owners);
    const rivals = this.isOwn ? [] : takeRivals(page, owners, draft.pieces);
    const words = withGraphics(page.words.filter(isHeld), page, owners, drawing, this.isOwn);
    const isAsDrafted = words.length === draft.words.length && words.every((word, at) => word === draft.words[at]);
    const { lines, pieces } = isAsDrafted ? draft : this.#draft(words, page, owners);
    for (const word of words) if (owners.get(word.mark)?.cell?.role === 'TH') this.#headerWords.add(word.text);
    for (const piece of pieces) this.#keep(piece, page);
    for (const own of lines.values()) own.forEach(compact);
    this.#lines.set(page.number, lines);
    page.words = page.words.filter((word) => !isHeld(word));
    page.pictures = page.pictures.filter(({ mark }) => !owners.has(mark));
    Object.assign(page, { paths: [], curves: [], fills: [], rules: [] });
    this.#owners.delete(page.number);
    return rivals;
  }

  /** Makes a page one that was not read by its tags, and gives the lines that it had. */
  forget(page: number): Line[] {
    const lines = [...(this.#lines.get(page)?.values() ?? [])].flat();
    this.#lines.delete(page);
    this.marks.delete(page);
    this.tables.forget(page);
    return lines;
  }

  /** Notes the marks of footnotes, and how far the lines reach. */
  #measure(page: Page, owners: Owners): void {
    const words = page.words.filter((word) => owners.has(word.mark));
    const lines = groupIntoLines(words);
    const marks: Marks = new Map();
    addMarks(lines, marks);
    this.marks.set(page.number, marks);
    this.#rows.set(
      page.number,
      lines.map(({ left, right, look: { size }, words: [first] }) => ({
        left,
        right,
        size,
        isInCell: owners.get(first.mark)?.cell !== undefined,
      })),
    );
    if (words.length > 0) this.areas.set(page.number, boxAround(words));
  }

  #draft(words: Word[], page: Page, owners: Owners): { words: Word[]; lines: LinesByMark; pieces: Piece[] } {
    const lines = groupByMark(words);
    return { words, lines, pieces: this.isOwn ? [] : this.#draftPieces(page, owners, lines) };
  }

  /** Those of outer tables come first. */
  #draftPieces(page: Page, owners: Owners, lines: LinesByMark): Piece[] {
    const tags = new Set<Tag>();
    for (const mark of lines.keys()) for (const tag of owners.get(mark)?.tables ?? []) tags.add(tag);
    const linesOf = (node: Tag | Content): Line[] => {
      if (!isTag(node)) return (node.page === page.number && lines.get(node.mark)) || [];
      return node.children.length === 1 ? linesOf(node.children[0]) : trimmed(gather(node.children, linesOf));
    };
    const pieces = [...tags].flatMap((tag) => this.tables.draft(tag, page.number, linesOf));
    if (pieces.length === 0) return pieces;
    const strays = new BoxIndex(page.words.filter((word) => (owners.get(word.mark)?.isBare ?? true) && !word.angle));
    for (const { table, isLayout } of pieces)
      if (!isLayout && strays.heldBy(table).length > 0) table.doubt ??= 'a tagged table has text outside its tags';
    return pieces;
  }

  #keep(piece: Piece, page: Page): void {
    const { table } = piece;
    this.tables.keep(piece);
    if (table.doubt) page.doubts.push(table.doubt);
    if (piece.isLayout) return;
    for (const line of table.rows.slice(0, countHeaderRows(table)).flatMap(linesOfRow))
      for (const word of line.words) this.#headerWords.add(word.text);
  }
}

function groupByMark(words: Word[]): LinesByMark {
  const byMark = new Map<Mark, Word[]>();
  for (const word of words) addTo(byMark, word.mark, word);
  const buildLines = (own: Word[]): Line[] =>
    splitBefore(own, (word, previous) => !sharesLine(word, previous)).map((line) =>
      buildLine(line.sort((a, b) => a.left - b.left)),
    );
  return new Map([...byMark].map(([mark, own]) => [mark, buildLines(own)]));
}
