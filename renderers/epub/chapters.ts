// Cuts a document into the files of a book. A reading system starts a page with each.
import type { Block, Document, Heading, Section } from '../../src/model/document.js';
import { textOfBlocks } from '../../src/model/text.js';

/** In characters of text. Older readers refuse a file of more than about 300 kB, and all are slow to open one. */
const LONGEST_CHAPTER = 120_000;
/** Lower headings never start a chapter unasked. */
const CHAPTER_LEVELS = [1, 2, 3];

/** `continues` says, for each section, whether it goes on from the one before. */
export function splitChapters(document: Document, continues: boolean[], chapterLevel?: number): Section[] {
  const splitter = new Splitter(chapterLevel ?? findChapterLevel(document));
  for (const [index, section] of document.sections.entries()) {
    if (!continues[index]) splitter.startChapter();
    for (const block of section.blocks) splitter.add(block, section);
  }
  return splitter.finish();
}

class Splitter {
  readonly #level: number;
  readonly #chapters: Section[] = [];
  #open: Section = { blocks: [] };
  #length = 0;

  constructor(level: number) {
    this.#level = level;
  }

  add(block: Block, { page }: Section): void {
    const isFull = this.#length > LONGEST_CHAPTER && this.#open.blocks.at(-1)?.type !== 'heading';
    if (isFull || (block.type === 'heading' && block.level <= this.#level)) this.startChapter();
    if (block.type === 'pageBreak' && this.#length === 0) return;
    if (isSeen(block)) this.#length += textOfBlocks([block]).length + 1;
    if (page?.background) this.#open.page ??= { background: page.background };
    this.#open.blocks.push(block);
  }

  /** The targets of links that stand just before a heading go with it. */
  startChapter(): void {
    if (this.#length === 0) return;
    const { blocks } = this.#open;
    const opening = blocks.splice(blocks.findLastIndex(isSeen) + 1);
    this.#chapters.push(this.#open);
    this.#open = { blocks: opening.filter(({ type }) => type !== 'pageBreak') };
    this.#length = 0;
  }

  finish(): Section[] {
    this.startChapter();
    const last = this.#chapters.pop();
    return [...this.#chapters, { ...last, blocks: (last?.blocks ?? []).concat(this.#open.blocks) }];
  }
}

function isSeen(block: Block): boolean {
  if (block.type === 'paragraph')
    return block.runs.some((run) => run.type !== 'anchor' && (run.type !== 'text' || run.text));
  return block.type !== 'bookmark' && block.type !== 'pageBreak';
}

/** A lone heading above all others is the title of the book, and those below it head the chapters. */
function findChapterLevel({ sections }: Document): number {
  const isChapterHeading = (block: Block): block is Heading => block.type === 'heading' && block.role !== 'title';
  const levels: number[] = sections.flatMap(({ blocks }) => blocks.filter(isChapterHeading).map(({ level }) => level));
  return CHAPTER_LEVELS.find((level) => levels.indexOf(level) !== levels.lastIndexOf(level)) ?? 1;
}

export function nameChapter(index: number): string {
  return `chapter-${String(index + 1).padStart(3, '0')}.xhtml`;
}
