// What only places things on a page, undone for outputs without looks.

import type { Block, Box, List, ListItem, Run } from '../../model/document.js';
import { textRun } from '../../model/nodes.js';
import { isBlankRun } from '../../model/text.js';

export function isOnlyArranged(block: Block): boolean {
  if (block.type === 'table') return block.presentational === true;
  if (block.type === 'list') return block.items.some((item) => isLeftOver(item, block));
  return block.type === 'box' && (block.listItem !== undefined || block.inLine === true);
}

/** A row whose neighbouring parts of one line have become one paragraph. */
export function joinLine(row: Box): Box {
  const blocks: Block[] = [];
  let line: Run[] | undefined;
  for (const part of row.blocks) {
    const runs = partOfLine(part);
    if (runs && line) {
      for (const run of [textRun(' '), ...runs]) line.push(run);
    } else {
      line = runs && [...runs];
      blocks.push(line ? { type: 'paragraph', runs: line } : outOfLine(part));
    }
  }
  return { ...row, blocks: undoArrangement(blocks) };
}

function outOfLine(block: Block): Block {
  return block.type === 'box' ? { ...block, inLine: undefined } : block;
}

function partOfLine(block: Block): Run[] | undefined {
  const [only, more] = block.type === 'box' && block.inLine ? block.blocks : [];
  return only?.type === 'paragraph' && !more ? only.runs : undefined;
}

/** The lists that were made of boxes. Those of one list may have stood in several rows. */
const gathered = new WeakSet<Block>();

/** Takes the blocks of one container, whose content has been through here already. */
export function undoArrangement(blocks: Block[]): Block[] {
  const undone: Block[] = [];
  for (const block of blocks.flatMap(unwrap)) {
    const last = undone.at(-1);
    if (isGathered(block) && isGathered(last) && last.ordered === block.ordered) {
      for (const item of block.items) last.items.push(item);
    } else {
      undone.push(block);
    }
  }
  return undone;
}

function isGathered(block: Block | undefined): block is List {
  return block !== undefined && gathered.has(block);
}

function listOfOne({ blocks, listItem }: Box): List[] {
  if (!blocks.some(showsSomething)) return [];
  const list: List = { type: 'list', ordered: listItem === 'ordered', items: [{ blocks }] };
  gathered.add(list);
  return [list];
}

function unwrap(block: Block): Block[] {
  if (block.type === 'box' && block.listItem) return listOfOne(block);
  if (block.type === 'box' && !block.role && !block.inLine) return block.blocks;
  if (block.type === 'table' && block.presentational) {
    const caption: Block[] = block.caption ? [{ type: 'paragraph', role: 'caption', runs: block.caption }] : [];
    return [...caption, ...block.rows.flatMap(({ cells }) => cells.flatMap((cell) => cell.blocks))];
  }
  if (block.type !== 'list') return [block];
  const items = block.items.filter((item) => !isLeftOver(item, block));
  return items.length > 0 ? [{ ...block, items }] : [];
}

/** An empty bullet that only took room or held an icon. One that was typed has no blocks, and a number counts. */
function isLeftOver({ blocks, checked }: ListItem, { ordered, style }: List): boolean {
  if (ordered || checked !== undefined) return false;
  return blocks.length === 0 ? style !== undefined : !blocks.some(showsSomething);
}

function showsSomething(block: Block): boolean {
  if (block.type === 'box') return block.blocks.some(showsSomething);
  if (block.type === 'bookmark') return false;
  return block.type !== 'paragraph' || !block.runs.every(isBlankRun);
}
