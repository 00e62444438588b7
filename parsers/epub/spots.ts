// A chapter as one row of blocks, whatever frames its style sheets put around them.
import type { Block, Heading, Section } from '../../src/model/document.js';
import { getOrCreate } from '../../src/model/maps.js';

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

/** Each heading that can be linked to, with its ids. Its anchors and the bookmarks just before it give up theirs. */
export function gatherHeadingIds({ blocks }: Section): Map<Heading, string[]> {
  const spots = listSpots(blocks);
  const gathered = new Map<Heading, string[]>();
  const taken = new Set<Block>();
  let heading: Heading | undefined;
  for (const { block } of spots.toReversed()) {
    if (block.type !== 'bookmark') heading = block.type === 'heading' ? block : undefined;
    if (block.type === 'heading') takeAnchors(block, gathered);
    if (!heading || !('id' in block) || !block.id || 'title' in block) continue;
    getOrCreate(gathered, heading, () => []).push(block.id);
    if (block !== heading) taken.add(block);
  }
  replaceSpots(spots, (block) => (taken.has(block) ? [] : undefined));
  return new Map([...gathered].toReversed());
}

function takeAnchors(heading: Heading, gathered: Map<Heading, string[]>): void {
  const ids = heading.runs.flatMap((run) => (run.type === 'anchor' ? [run.id] : []));
  if (ids.length === 0) return;
  gathered.set(heading, ids);
  heading.runs = heading.runs.filter(({ type }) => type !== 'anchor');
}
