// A chapter as one row of blocks, whatever frames its style sheets put around them.
import type { Block, Heading, Section } from '../../src/model/document.js';

/** A block, and where it stands. */
export interface Spot {
  siblings: Block[];
  block: Block;
}

/** The blocks in reading order. A box or a quotation only wraps them, and a list or a table counts as one. */
export function listSpots(siblings: Block[], spots: Spot[] = []): Spot[] {
  for (const block of siblings) {
    if ((block.type === 'box' && block.layout !== 'row') || block.type === 'quote') listSpots(block.blocks, spots);
    else spots.push({ siblings, block });
  }
  return spots;
}

/** Changes the lists that these spots lie in. `replace` gives nothing for a block that stays. */
export function replaceSpots(spots: Spot[], replace: (block: Block) => Block[] | undefined): void {
  const changed = new Set(spots.filter(({ block }) => replace(block)).map(({ siblings }) => siblings));
  for (const siblings of changed) {
    for (const block of siblings.splice(0)) {
      const replacement = replace(block);
      if (replacement) siblings.push(...replacement);
      else siblings.push(block);
    }
  }
}

/** A chapter starts a page in any case, so a break at its edge would leave a blank one. Says whether anything is left. */
export function trimChapter({ blocks }: Section): boolean {
  const spots = listSpots(blocks);
  const shows = ({ block: { type } }: Spot): boolean => type !== 'pageBreak' && type !== 'bookmark';
  const [first, last] = [spots.findIndex(shows), spots.findLastIndex(shows)];
  if (first < 0) return false;
  const breaks = [...spots.slice(0, first), ...spots.slice(last)].filter(({ block }) => block.type === 'pageBreak');
  const removed = new Set(breaks.map(({ block }) => block));
  replaceSpots(breaks, (block) => (removed.has(block) ? [] : undefined));
  return true;
}

/** A place just before a heading becomes the heading, which every format can name. `moved` gets each new id by the old. */
export function moveTargetsToHeadings({ blocks }: Section, moved: Map<string, string>): void {
  const spots = listSpots(blocks);
  let heading: Heading | undefined;
  for (const { block } of spots.toReversed()) {
    if (block.type !== 'bookmark') heading = block.type === 'heading' ? block : undefined;
    else if (heading && !block.title) {
      heading.id ??= block.id;
      moved.set(block.id, heading.id);
    }
  }
  replaceSpots(spots, (block) => (block.type === 'bookmark' && moved.has(block.id) ? [] : undefined));
}
