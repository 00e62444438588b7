// A sheet has no blocks inside blocks. This lays the tree out as a row of lines and tables.
import type { Block, Box, Heading, List, Run, Table } from '../../model/document.js';
import { runsOfLines, textRun } from '../../model/nodes.js';
import { itemLabel } from '../../model/numbering.js';
import type { CellRole } from './looks.js';

export interface Line {
  type: 'line';
  runs: Run[];
  /** How many lists and quotations it lies in. */
  depth: number;
  /** Its runs inherit the look of this. */
  role?: CellRole;
  heading?: Heading;
  /** Its block's own, which its runs inherit. */
  color?: string;
  background?: string;
  /** It lies in a box with a background, which a sheet does not keep. */
  hadBackdrop?: boolean;
}

/** A bookmark stands for the place of whatever follows it. */
export type Entry = Line | Table | Extract<Block, { type: 'bookmark' }>;

export function collectEntries(blocks: Block[], depth = 0, entries: Entry[] = []): Entry[] {
  for (const block of blocks) addBlock(block, depth, entries);
  return entries;
}

function addBlock(block: Block, depth: number, entries: Entry[]): void {
  function addLine(runs: Run[] | undefined, fields?: Partial<Line>): void {
    if (runs?.length) entries.push({ type: 'line', runs, depth, ...fields });
  }
  switch (block.type) {
    case 'heading':
      addLine(block.runs, { role: `heading${block.level}`, heading: block, color: block.style?.color });
      break;
    case 'paragraph':
      addLine(block.runs, { color: block.style?.color, background: block.style?.background });
      break;
    case 'code':
      for (const line of block.text.split('\n')) addLine([textRun(line)], { role: 'code' });
      break;
    case 'mathBlock':
      addLine(runsOfLines(block.tex));
      break;
    case 'figure':
      addLine([block.image]);
      addLine(block.caption, { role: 'caption' });
      break;
    case 'list':
      addList(block, depth, entries);
      break;
    case 'quote':
      if (block.alert) addLine([textRun(block.alert.toUpperCase())], { depth: depth + 1 });
      collectEntries(block.blocks, depth + 1, entries);
      break;
    case 'box':
      addBox(block, depth, entries);
      break;
    case 'table':
      if (block.rows.some((row) => row.cells.length > 0)) entries.push(block);
      else addLine(block.caption, { role: 'caption' });
      break;
    case 'bookmark':
      entries.push(block);
      break;
  }
}

function addBox({ blocks, role, style }: Box, depth: number, entries: Entry[]): void {
  const start = entries.length;
  collectEntries(blocks, role === 'definition' ? depth + 1 : depth, entries);
  if (!style?.background) return;
  for (const entry of entries.slice(start)) if (entry.type === 'line') entry.hadBackdrop = true;
}

function addList(list: List, depth: number, entries: Entry[]): void {
  for (const [index, { blocks, checked, label }] of list.items.entries()) {
    const start = entries.length;
    collectEntries(blocks, depth + 1, entries);
    const box = checked === undefined ? undefined : ['☐', '☒'][Number(checked)];
    const signs = list.ordered ? [itemLabel(list, index), box] : [box ?? label ?? '•'];
    const marker = textRun(`${signs.filter(Boolean).join(' ')} `);
    const first = entries[start];
    if (first?.type === 'line' && first.depth === depth + 1)
      entries[start] = { ...first, depth, runs: [marker, ...first.runs] };
    else entries.splice(start, 0, { type: 'line', runs: [marker], depth });
  }
}
