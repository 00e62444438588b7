// Gives tables and pictures the captions that stand beside them.
import type { Block, Figure, Table } from '../../src/model/document.js';
import { textOfRuns } from '../../src/model/text.js';
import { captionKind } from './markers.js';
import { joinSources } from './sources/stretches.js';

export function withCaptions(blocks: Block[]): Block[] {
  return blocks.filter((block, index) => {
    if (block.type !== 'paragraph' || block.role !== 'caption') return true;
    const isOfTable = captionKind(textOfRuns(block.runs)) === 'table';
    const takes = (other: Block | undefined): other is Table | Figure =>
      other?.type === (isOfTable ? 'table' : 'figure') && !other.caption && other.page === block.page;
    // A table's caption usually stands above it, and a picture's below.
    const owner = (isOfTable ? [blocks[index + 1], blocks[index - 1]] : [blocks[index - 1], blocks[index + 1]]).find(
      takes,
    );
    if (!owner) return true;
    owner.caption = block.runs;
    if (block.source) owner.source = joinSources(owner.source, block.source);
    return false;
  });
}
