import type { Block, ListItem } from '../../../src/model/document.js';
import { textOfRuns } from '../../../src/model/text.js';
import { labelledList } from '../prose/lists.js';
import { splitBefore } from '../statistics.js';
import { parseMarker } from '../text/markers.js';
import { withoutStart } from '../text/runs.js';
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
  const page = reader.readText([tag.children[0]])?.page ?? items[0].blocks[0]?.page;
  if (reader.isOwn || !labels.some(isCounted)) return [labelledList(items, labels, page)];
  const entries = items.map((item, index) => ({ item, label: labels[index] }));
  return splitBefore(entries, ({ label }, previous) => breaksCount(label, previous.label)).flatMap((run, index) => {
    const members = run.map(({ item }) => item);
    if (!run[0].label) return members.flatMap(({ blocks }) => blocks);
    return labelledList(
      members,
      run.map(({ label }) => label),
      index === 0 ? page : members[0].blocks[0]?.page,
    );
  });
}

function isCounted(label: string): boolean {
  return /[\p{L}\p{N}]/u.test(label);
}

/** One tag may hold several lists and plain paragraphs, which must not be given numbers that they do not show. */
function breaksCount(label: string, previous: string): boolean {
  if (!label !== !previous || isCounted(label) !== isCounted(previous)) return true;
  const [before, after] = [previous, label].map((text) => parseMarker(`${text} x`)?.readings ?? []);
  const goesOn = after.some((next) =>
    before.some((last) => next.numbering === last.numbering && next.value === last.value + 1),
  );
  return before.length > 0 && after.length > 0 && !goesOn;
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
