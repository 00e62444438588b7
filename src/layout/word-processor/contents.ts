import type { Block, Document, Run } from '../../model/document.js';
import { type HeadingEntry, titleLength } from '../../model/headings.js';
import type { BlockStyle } from '../../model/looks.js';
import { textRun } from '../../model/nodes.js';
import { writeRuns } from './paragraphs.js';
import { availableWidth, type Job, type Scope } from './scope.js';
import type { Story } from './story.js';

const FIRST_BOOKMARK = 100_000_001;
const SPACE_AFTER = 18;

/** Of a paragraph in a table of contents. */
export interface ContentsPlace {
  /** As Word's field has them. */
  switches: string;
  isFirst: boolean;
  isLast: boolean;
  /** It stands above the first entry. */
  isTitle?: boolean;
}

/** By the runs of each entry in the tables of contents that the document holds. */
export type ContentsPlaces = Map<Run[], ContentsPlace>;

/** A contents field with its entries filled in. Only the program that opens the file knows their pages. */
export class Contents {
  readonly #entries: HeadingEntry[];
  readonly #depth: number;
  #before: Block | undefined;

  constructor(entries: HeadingEntry[], depth: number, { document, bookmarks }: Job) {
    const blocks = document.sections.flatMap((section) => section.blocks);
    const titled = titleLength(blocks);
    this.#entries = entries.filter(({ heading }) => titled === 0 || heading !== blocks[0]);
    this.#depth = depth;
    this.#before = this.#entries.length > 0 ? blocks[titled] : undefined;
    for (const [index, { heading }] of this.#entries.entries()) bookmarks.mark(heading, bookmarkAt(index));
  }

  /** Writes the field if this block is the one that it stands before. */
  writeBefore(block: Block, scope: Scope, story: Story): void {
    if (block !== this.#before) return;
    this.#before = undefined;
    const { aroundContents } = scope.job.markup.traits;
    const highest = this.#entries.reduce((level, { heading }) => Math.min(level, heading.level), this.#depth);
    const switches = `\\o "${highest}-${this.#depth}" \\h \\z \\u`;
    story.between(aroundContents?.start ?? '');
    const title = writeRuns([textRun('Contents')], 'TOC Heading', undefined, scope, story);
    title.contents = { switches, isFirst: false, isLast: false, isTitle: true };
    for (const [index, entry] of this.#entries.entries()) {
      const place = { switches, isFirst: index === 0, isLast: index === this.#entries.length - 1 };
      writeEntry(entry, bookmarkAt(index), place, scope, story);
    }
    story.leave(SPACE_AFTER);
    story.between(aroundContents?.end ?? '');
  }
}

function writeEntry(entry: HeadingEntry, anchor: string, place: ContentsPlace, scope: Scope, story: Story): void {
  const { styles, markup } = scope.job;
  const style = styles.paragraph(`toc ${entry.heading.level}`);
  const width = availableWidth(scope);
  const direct: BlockStyle | undefined = markup.traits.numbersContents
    ? { tabs: [{ position: width, align: 'right', leader: 'dot' }] }
    : undefined;
  const link = markup.contentsLink(entry.text, anchor, { scope, look: style.look, direct, width });
  const content = markup.contentsEntry(link, place);
  story.paragraph({ style, direct, left: style.look.indentLeft ?? 0, right: 0, contents: place, content });
}

/** Entries that follow each other are the result of one field. */
export function findContentsPlaces(document: Document): ContentsPlaces {
  const places: ContentsPlaces = new Map();
  for (const { blocks } of document.sections) addPlaces(blocks, places);
  return places;
}

function addPlaces(story: Block[], places: ContentsPlaces): void {
  const blocks = withoutLists(story).filter((block) => !liesBetweenEntries(block));
  const switches = blocks.map(findSwitches);
  for (const [index, block] of blocks.entries()) {
    for (const inner of innerStories(block)) addPlaces(inner, places);
    const own = switches[index];
    if (block.type !== 'paragraph' || own === undefined) continue;
    places.set(block.runs, {
      switches: own,
      isFirst: switches[index - 1] !== own,
      isLast: switches[index + 1] !== own,
    });
  }
}

/** A caption, and a paragraph with a drop capital, are written in pieces, of which none would end the field. */
function findSwitches(block: Block): string | undefined {
  if (block.type !== 'paragraph' || block.contents === undefined || block.role) return undefined;
  return block.runs.some((run) => run.type === 'text' && run.style?.dropLines) ? undefined : block.contents;
}

function withoutLists(blocks: Block[]): Block[] {
  return blocks.flatMap((block) =>
    block.type === 'list' ? withoutLists(block.items.flatMap((item) => item.blocks)) : block,
  );
}

function liesBetweenEntries(block: Block): boolean {
  return (
    block.type === 'bookmark' ||
    block.type === 'pageBreak' ||
    (block.type === 'paragraph' && block.runs.length === 0 && block.contents === undefined)
  );
}

/** A field cannot reach from one of these into another. */
function innerStories(block: Block): Block[][] {
  if (block.type === 'table') return block.rows.flatMap(({ cells }) => cells.map(({ blocks }) => blocks));
  return 'blocks' in block ? [block.blocks] : [];
}

function bookmarkAt(index: number): string {
  return `_Toc${FIRST_BOOKMARK + index}`;
}
