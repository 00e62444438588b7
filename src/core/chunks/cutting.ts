// Cuts what is too large at the coarsest joints that will do.
import type { Block, Code, List, Table } from '../../model/document.js';

export interface Cutter {
  write(block: Block): string;
  fits(text: string): boolean;
}

/** After lines, sentences and words, in that order. A text with none of them is cut between characters. */
const TEXT_JOINTS = [/(?<=\n)/, /(?<=[.!?] |[。！？])/, /(?<=\s)/];

/**
 * Parts `count` items into the longest stretches that fit, as `[start, end)`. A stretch of one item may not fit.
 * Doubling and then halving keeps the calls few, since each may run a tokenizer.
 */
export function stretches(count: number, fits: (start: number, end: number) => boolean): [number, number][] {
  const found: [number, number][] = [];
  let start = 0;
  while (start < count) {
    let good = start + 1;
    let step = 1;
    for (; good + step <= count && fits(start, good + step); step *= 2) good += step;
    for (step /= 2; step >= 1; step /= 2) if (good + step <= count && fits(start, good + step)) good += step;
    found.push([start, good]);
    start = good;
  }
  return found;
}

/** The block's text, in pieces that each fit. */
export function cutBlock(block: Block, cutter: Cutter): string[] {
  const text = cutter.write(block);
  if (!text || cutter.fits(text)) return text ? [text] : [];
  const parts = splitIntoParts(block);
  if (!parts || parts.count < 2) return cutText(text, cutter);
  const groups = stretches(parts.count, (start, end) => cutter.fits(cutter.write(parts.slice(start, end))));
  return groups.flatMap(([start, end]) => cutText(cutter.write(parts.slice(start, end)), cutter));
}

export function cutText(text: string, cutter: Cutter, level = 0): string[] {
  if (cutter.fits(text.trimEnd())) return text.trim() ? [text.trimEnd()] : [];
  const isLast = level === TEXT_JOINTS.length;
  const parts = isLast ? [...text] : text.split(TEXT_JOINTS[level]);
  const joined = (start: number, end: number): string => parts.slice(start, end).join('');
  const groups = stretches(parts.length, (start, end) => cutter.fits(joined(start, end).trimEnd()));
  return groups.flatMap(([start, end]) =>
    isLast ? joined(start, end) : cutText(joined(start, end), cutter, level + 1),
  );
}

/** A block as a row of parts, any stretch of which makes a block of the same kind. */
interface Parts {
  count: number;
  slice(start: number, end: number): Block;
}

function splitIntoParts(block: Block): Parts | undefined {
  switch (block.type) {
    case 'table':
      return tableParts(block);
    case 'list':
      return listParts(block);
    case 'code':
      return codeParts(block);
    case 'quote':
    case 'box':
      return {
        count: block.blocks.length,
        slice: (start, end) => ({ ...block, blocks: block.blocks.slice(start, end) }),
      };
    default:
      return undefined;
  }
}

/** Every piece repeats the header, and rows that a cell spans stay together. */
function tableParts(table: Table): Parts {
  const starts: number[] = [];
  let covered = 0;
  for (const [index, row] of table.rows.entries()) {
    // Markdown shows the first row as a header in any case.
    if (index >= covered && index >= (table.headerRows || 1)) starts.push(index);
    for (const cell of row.cells) covered = Math.max(covered, index + (cell.rowSpan ?? 1));
  }
  const header = table.rows.slice(0, starts[0]);
  return {
    count: starts.length,
    slice: (start, end) => ({ ...table, rows: header.concat(table.rows.slice(starts[start], starts[end])) }),
  };
}

function listParts(list: List): Parts {
  return {
    count: list.items.length,
    slice: (start, end) => ({ ...list, start: (list.start ?? 1) + start, items: list.items.slice(start, end) }),
  };
}

function codeParts(code: Code): Parts {
  const lines = code.text.split('\n');
  return { count: lines.length, slice: (start, end) => ({ ...code, text: lines.slice(start, end).join('\n') }) };
}
