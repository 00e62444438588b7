import type { Block, Bookmark, Document, Heading } from './document.js';
import { textOfRuns } from './text.js';
import { someBlock, walk } from './walk.js';

export interface HeadingEntry {
  heading: Heading;
  id: string;
  text: string;
}

/** In the outline, a bookmark without a level goes under the heading before it. */
const BOOKMARK_LEVEL = 7;

/** The id that GitHub gives a heading, so that `#links` written for it keep working. */
export function slugify(text: string): string {
  const slug = text
    .trim()
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}\s_-]/gu, '')
    .replace(/\s/g, '-');
  return slug || 'section';
}

/** The body's headings in order, each with its own id, or else one that no other heading has. */
export function listHeadings(document: Document): HeadingEntry[] {
  const headings: Heading[] = [];
  const taken = new Set<string>();
  for (const section of document.sections) {
    walk(section.blocks, {
      block(block): void {
        if (block.type === 'heading') headings.push(block);
        if ('id' in block && block.id) taken.add(block.id);
      },
    });
  }
  const repeats = new Map<string, number>();
  return headings.map((heading) => {
    const text = textOfRuns(heading.runs).replace(/\s+/g, ' ').trim();
    return { heading, text, id: heading.id || claimId(slugify(text), taken, repeats) };
  });
}

/** A bookmark's entry in the outline, if it has one. */
export function outlineEntry({
  title,
  level = BOOKMARK_LEVEL,
}: Bookmark): { title: string; level: number } | undefined {
  return title ? { title, level } : undefined;
}

/** Whether bookmarks make up the whole outline, as a book's contents do. */
export function hasOwnOutline(document: Document): boolean {
  return someBlock(document, (block) => block.type === 'bookmark' && Boolean(block.title && block.level));
}

/** The name by which a running title finds this block. */
export function runningStyle(block: Block): string | undefined {
  if (block.type === 'heading') return block.style?.name ?? block.role ?? `heading${block.level}`;
  return block.type === 'paragraph' ? (block.style?.name ?? block.role) : undefined;
}

/** The slug, with a number where it is taken. `repeats` remembers how far each has been counted. */
export function claimId(slug: string, taken: Set<string>, repeats: Map<string, number>): string {
  let id = slug;
  while (taken.has(id)) {
    const repeat = (repeats.get(slug) ?? 0) + 1;
    repeats.set(slug, repeat);
    id = `${slug}-${repeat}`;
  }
  taken.add(id);
  return id;
}

/** The headings that a table of contents lists, for the `toc` option. */
export function contentsEntries(headings: HeadingEntry[], toc: boolean | number | undefined): HeadingEntry[] {
  const depth = toc === true ? 3 : toc || 0;
  return headings.filter(({ heading, text }) => text && heading.role !== 'title' && heading.level <= depth);
}

/** How many of the first blocks are the document's title, which stays above the table of contents. */
export function titleLength(blocks: Block[]): number {
  const [first, second] = blocks;
  if (first?.type !== 'heading') return 0;
  const hasPeer = blocks.some((block, index) => index > 0 && block.type === 'heading' && block.level <= first.level);
  if (first.role !== 'title' && hasPeer) return 0;
  return second?.type === 'paragraph' && second.role === 'subtitle' ? 2 : 1;
}
