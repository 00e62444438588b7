import type { Block, ListItem } from '../../../src/model/document.js';
import { textOfRuns } from '../../../src/model/text.js';
import { labelledList } from '../lists.js';
import { parseMarker } from '../markers.js';
import { withoutStart } from '../runs.js';
import type { TagReader } from './blocks.js';
import { type Content, isTag, type Tag } from './tree.js';

export function taggedList(tag: Tag, reader: TagReader): Block[] {
  const items: ListItem[] = [];
  const labels: string[] = [];
  for (const child of tag.children.filter(isTag)) {
    const { label, blocks } =
      child.role === 'LI' ? readItem(child, reader) : { label: '', blocks: reader.readBlocks([child], tag) };
    const last = items.at(-1);
    // Word puts a nested list beside its item, not in it.
    if (last && !label && blocks.every((block) => block.type === 'list')) last.blocks = last.blocks.concat(blocks);
    else if (label || blocks.length > 0) {
      items.push({ blocks });
      labels.push(label);
    }
  }
  if (items.length === 0) return [];
  return [labelledList(items, labels, reader.readText([tag.children[0]])?.page ?? items[0].blocks[0]?.page)];
}

/** Many programs leave the marker in the item's text. */
function readItem(item: Tag, reader: TagReader): { label: string; blocks: Block[] } {
  const isLabel = (node: Tag | Content): boolean => isTag(node) && node.role === 'Lbl';
  const body = item.children.filter((child) => !isLabel(child));
  const blocks = reader.readBlocks(body, item);
  const own = textOfRuns(reader.readRuns(item.children.filter(isLabel)));
  const [first] = blocks;
  if (own || first?.type !== 'paragraph' || reader.isOwn) return { label: own, blocks };
  const label = parseMarker(textOfRuns(first.runs))?.text ?? '';
  first.runs = withoutStart(first.runs, label);
  return { label, blocks };
}
