// Puts a book's contents into its chapters: as bookmarks for an outline, and as headings where a chapter has none.
import type { Block, Heading, HeadingLevel, Paragraph, Run, Section } from '../../src/model/document.js';
import { getOrCreate } from '../../src/model/maps.js';
import { textRun } from '../../src/model/nodes.js';
import { textOfRuns } from '../../src/model/text.js';
import { someBlock, walk } from '../../src/model/walk.js';
import { listSpots, replaceSpots, type Spot } from './spots.js';

/** An entry of the contents, with the id that it leads to. */
export interface Title {
  title: string;
  level: number;
  id: string;
}

export interface TitledChapter {
  section: Section;
  titles: Title[];
  bookTitle: string | undefined;
  /** What the book's landmarks call it. */
  landmark: string | undefined;
  /** Nothing may be added to a page of a set size. */
  isFixed: boolean;
}

/** A title may be set as a number, a name and a line below. */
const TITLE_LINES = 3;
/** Pictures, rules and empty lines may stand above it, up to this many blocks. */
const MOST_BLOCKS_ABOVE = 40;
/** A line that holds the title may add this many letters to it, such as `Chapter 12`. */
const MOST_ADDED_LETTERS = 20;
/** Pages that are meant to go without a heading, and what programs call a page that has none. */
const UNTITLED_PAGE =
  /^(front|back|half)?(cover|title|copyright|dedication|epigraph|imprint|colophon|frontispiece|toc|start|begin(ning)?|unknown|section\d+)(page)?$/;

/** With `isOutline`, the titles become the document's outline. */
export function applyTitles(chapter: TitledChapter, isOutline: boolean, claimId: () => string): void {
  const { section, titles } = chapter;
  const spots = listSpots(section.blocks);
  const places = findPlaces(spots, new Set(titles.map(({ id }) => id)));
  const before = new Map<Block, Block[]>();
  const replaced = new Map<Block, Block>();
  const starts = titles.map(({ id }) => places.get(id) ?? 0);
  const hasHeading = spots.some(({ block }) => someBlock([block], ({ type }) => type === 'heading'));
  const firstText = spots.findIndex(({ block }) => hasText(block));
  for (const [order, { title, level }] of titles.entries()) {
    const start = starts[order];
    const added = getOrCreate(before, spots[start].block, () => []);
    if (isOutline) added.push({ type: 'bookmark', id: claimId(), title, level });
    const end = starts[order + 1] > start ? starts[order + 1] : spots.length;
    const opening = listOpening(spots, start, Math.min(end, start + MOST_BLOCKS_ABOVE));
    if (opening.some((block) => block.type === 'heading' || replaced.has(block))) continue;
    const line = findTitleLine(opening, title);
    if (line) replaced.set(line, promote(line, level));
    else if (!hasHeading && start <= firstText && opening.length > 0 && takesTitle(chapter, title))
      added.push(buildHeading([textRun(title)], level));
  }
  replaceSpots(spots, (block) =>
    before.has(block) || replaced.has(block) ? [...(before.get(block) ?? []), replaced.get(block) ?? block] : undefined,
  );
}

/** For each id, the index of the spot that holds it. */
function findPlaces(spots: Spot[], ids: Set<string>): Map<string, number> {
  const places = new Map<string, number>();
  let index = 0;
  const note = (node: Block | Run): void => {
    if ('id' in node && node.id !== undefined && ids.has(node.id)) places.set(node.id, index);
  };
  // Most places are headings, which are found without a look into lists and tables.
  for (; index < spots.length; index++) note(spots[index].block);
  for (index = 0; index < spots.length && places.size < ids.size; index++)
    walk([spots[index].block], { block: note, run: note });
  return places;
}

/** The first few blocks with text. */
function listOpening(spots: Spot[], start: number, end: number): Block[] {
  const opening: Block[] = [];
  for (let index = start; index < end && opening.length < TITLE_LINES; index++) {
    const { block } = spots[index];
    if (hasText(block)) opening.push(block);
  }
  return opening;
}

function hasText(block: Block): boolean {
  if (block.type === 'paragraph') return textOfRuns(block.runs).trim() !== '';
  return !/^(bookmark|figure|rule|pageBreak)$/.test(block.type);
}

function keepLetters(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '');
}

/** The paragraph that says most of the title, and little else. */
function findTitleLine(opening: Block[], title: string): Paragraph | undefined {
  const wanted = keepLetters(title);
  let best: { line: Paragraph; length: number } | undefined;
  for (const block of opening) {
    if (block.type !== 'paragraph') break;
    const text = textOfRuns(block.runs).trim();
    const letters = keepLetters(text);
    const isPart = letters !== '' && (wanted.startsWith(letters) || wanted.endsWith(letters));
    const addsLittle = letters.length <= wanted.length + MOST_ADDED_LETTERS && !/[\p{Ll}][.!?]\W*$/u.test(text);
    const holdsIt = wanted !== '' && addsLittle && (letters.startsWith(wanted) || letters.endsWith(wanted));
    if ((isPart || holdsIt) && letters.length > (best?.length ?? 0)) best = { line: block, length: letters.length };
  }
  return best?.line;
}

function takesTitle({ bookTitle, landmark = '', isFixed }: TitledChapter, title: string): boolean {
  return !isFixed && title !== bookTitle && ![title, landmark].some((name) => UNTITLED_PAGE.test(keepLetters(name)));
}

/** The bold that made it look like a heading is the heading's own now. */
function promote({ runs, style, css }: Paragraph, level: number): Heading {
  const isBold = runs.every((run) => run.type !== 'text' || run.style?.bold || !run.text.trim());
  for (const run of runs) {
    if (!isBold || run.type !== 'text' || !run.style) continue;
    const { bold: _, ...rest } = run.style;
    run.style = rest;
  }
  return { ...buildHeading(runs, level), ...(style && { style }), ...(css && { css }) };
}

function buildHeading(runs: Run[], level: number): Heading {
  return { type: 'heading', level: Math.min(level, 6) as HeadingLevel, runs };
}
