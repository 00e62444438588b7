// Gives tables and pictures the captions that stand beside them.
import type { Block, Figure, Paragraph, Table } from '../../../src/model/document.js';
import { textOfRuns } from '../../../src/model/text.js';
import { joinSources } from '../sources/stretches.js';
import { captionKind } from '../text/markers.js';

type Owner = Table | Figure;

/** A note on a table's units or scope, which stands between it and its caption. */
const HEADNOTE = /^[([][\s\S]*[)\]]\.?$/;
/** Characters. A caption that is no longer is only its label, and its title may be a paragraph of its own. */
const LONGEST_LABEL = 14;
const LONGEST_TITLE = 500;
/** Blocks: a title, a headnote and the table. */
const FURTHEST_TABLE = 3;

export function withCaptions(blocks: Block[]): Block[] {
  const taken = new Set<Block>();
  for (const [index, block] of blocks.entries()) {
    if (!isCaption(block)) continue;
    const paragraphs = [block, ...findSequels(blocks, index)];
    const owner = findOwner(block, blocks, index, index + paragraphs.length);
    if (!owner) continue;
    owner.caption = paragraphs.flatMap(({ runs }, at) => (at === 0 ? runs : [{ type: 'text', text: ' ' }, ...runs]));
    if (owner.type === 'table' && owner === blocks[index - 1]) owner.captionBelow = true;
    for (const paragraph of paragraphs) {
      if (paragraph.source) owner.source = joinSources(owner.source, paragraph.source);
      taken.add(paragraph);
    }
  }
  return blocks.filter((block) => !taken.has(block));
}

function isCaption(block: Block | undefined): block is Paragraph {
  return block?.type === 'paragraph' && block.role === 'caption';
}

/** The title and the headnote that stand between a caption and its table. */
function findSequels(blocks: Block[], index: number): Paragraph[] {
  const caption = blocks[index] as Paragraph;
  const label = textOfRuns(caption.runs);
  const sequels: Paragraph[] = [];
  for (const block of captionKind(label) === 'table' ? blocks.slice(index + 1, index + 1 + FURTHEST_TABLE) : []) {
    if (block.type === 'table') return block.page === caption.page ? sequels : [];
    if (block.type !== 'paragraph' || block.role) break;
    const text = textOfRuns(block.runs);
    const isTitle = sequels.length === 0 && label.length <= LONGEST_LABEL && text.length <= LONGEST_TITLE;
    if (!isTitle && !HEADNOTE.test(text)) break;
    sequels.push(block);
  }
  return [];
}

/** A table's caption usually stands above it, and a picture's below. An exhibit may be either. */
function findOwner(caption: Paragraph, blocks: Block[], start: number, end: number): Owner | undefined {
  const text = textOfRuns(caption.runs);
  const [above, below] = [blocks[start - 1], blocks[end]].map((block) => (isFree(block, caption) ? block : undefined));
  const tables = (areCaptionsBelow(blocks, start) ? [above, below] : [below, above]).filter(
    (one) => one?.type === 'table',
  );
  if (captionKind(text) === 'table') return tables[0];
  const figure = [above, below].find((one) => one?.type === 'figure');
  if (captionKind(text) === undefined) return tables[0] ?? figure;
  return figure ?? (/^exhibit/i.test(text) ? tables[0] : undefined);
}

/** A table may end on a later page than it starts, and a page's end may part it from the caption above it. */
function isFree(block: Block | undefined, { page = 0 }: Paragraph): block is Owner {
  if (block?.type === 'figure') return !block.caption && block.page === page;
  if (block?.type !== 'table' || block.caption) return false;
  const last = block.rows[block.rows.length - 1].cells.find((cell) => cell.blocks.length > 0)?.blocks[0];
  return block.page === page || last?.page === page || block.page === page + 1;
}

/** Where tables and captions take turns, and a caption comes last, each is that of the table above it. */
function areCaptionsBelow(blocks: Block[], start: number): boolean {
  let end = start;
  while (blocks[end + 1]?.type === 'table' && isCaption(blocks[end + 2])) end += 2;
  return end > start && blocks[end + 1]?.type !== 'table';
}
