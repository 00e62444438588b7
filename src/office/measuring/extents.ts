// Office needs the width of each column, so content is measured much as a browser would measure it.

import type { Block, Box, Image, Run, Table, Text } from '../../model/document.js';
import type { BlockStyle, TextLook } from '../../model/looks.js';
import { runsOfLines } from '../../model/nodes.js';
import { sum } from '../../model/units.js';
import type { Ruler } from '../../text/estimates.js';

/** How narrow content can be without breaking a word, and how wide it is without wrapping. */
export interface Extent {
  min: number;
  max: number;
}

/** What a renderer knows about the way that it sets text. */
export interface Measure {
  /** The block's style, with what its role and its named style add. */
  resolveStyle(block: Block): BlockStyle | undefined;
  makeRuler(font: string | undefined): Ruler;
  pictureWidth(image: Image): number;
}

/** A word longer than this many times the font size, such as an address, may be broken. */
const LONGEST_WORD = 12;
/** A picture shrinks to its cell, but not below this. */
const NARROWEST_PICTURE = 48;
const LIST_INDENT = 24;
const CELL_PADDING = 14;
const USUAL_SIZE = 11;

export function widened({ min, max }: Extent, room: number): Extent {
  return { min: min + room, max: max + room };
}

export function widest(a: Extent | undefined, b: Extent): Extent {
  return a ? { min: Math.max(a.min, b.min), max: Math.max(a.max, b.max) } : b;
}

export function sideBySide(extents: Extent[]): Extent {
  return { min: sum(extents.map(({ min }) => min)), max: sum(extents.map(({ max }) => max)) };
}

/** The looks that change the width of text, with those of `inner` laid over those of `outer`. */
export function lookWithin(outer: TextLook, inner: TextLook | undefined): TextLook {
  if (!inner) return outer;
  return {
    font: inner.font ?? outer.font,
    size: inner.size ?? outer.size,
    bold: inner.bold ?? outer.bold,
    caps: inner.caps ?? outer.caps,
    letterSpacing: inner.letterSpacing ?? outer.letterSpacing,
  };
}

/** How far text lies from its container's edge. */
export function sideInset(look: BlockStyle, side: 'left' | 'right'): number {
  const indent = side === 'left' ? look.indentLeft : look.indentRight;
  return (indent ?? 0) + (look.padding?.[side] ?? 0) + (look.borders?.[side]?.width ?? 0);
}

export function extentOfBlocks(blocks: Block[], look: TextLook, measure: Measure): Extent {
  let extent: Extent | undefined;
  for (const block of blocks) {
    const style = measure.resolveStyle(block);
    const content = extentOfContent(block, lookWithin(look, style), measure);
    const whole = style ? widened(content, Math.max(0, sideInset(style, 'left') + sideInset(style, 'right'))) : content;
    const width = block.type === 'box' ? block.style?.width : undefined;
    extent = widest(extent, typeof width === 'number' ? { min: Math.min(width, whole.min), max: width } : whole);
  }
  return extent ?? { min: 0, max: 0 };
}

function extentOfContent(block: Block, look: TextLook, measure: Measure): Extent {
  switch (block.type) {
    case 'paragraph':
    case 'heading':
      return extentOfRuns(block.runs, look, measure);
    case 'figure':
      return extentOfRuns([block.image, { type: 'lineBreak' }, ...(block.caption ?? [])], look, measure);
    case 'code':
      return extentOfRuns(runsOfLines(block.text), look, measure);
    case 'mathBlock':
      return extentOfRuns(runsOfLines(block.tex), look, measure);
    case 'list': {
      const blocks = block.items.flatMap((item) => item.blocks);
      return widened(extentOfBlocks(blocks, look, measure), block.style?.indentLeft === undefined ? LIST_INDENT : 0);
    }
    case 'quote':
      return extentOfBlocks(block.blocks, look, measure);
    case 'box':
      return extentOfBox(block, look, measure);
    case 'table':
      return extentOfTable(block, look, measure);
    default:
      return { min: 0, max: 0 };
  }
}

function extentOfBox({ blocks, layout, style }: Box, look: TextLook, measure: Measure): Extent {
  if (layout !== 'row' || blocks.length === 0) return extentOfBlocks(blocks, look, measure);
  const parts = blocks.map((block) => extentOfBlocks([block], look, measure));
  return widened(sideBySide(parts), (style?.gap ?? 0) * (parts.length - 1));
}

function extentOfTable({ rows }: Table, look: TextLook, measure: Measure): Extent {
  const columns: Extent[] = [];
  for (const { cells } of rows) {
    for (const [column, { blocks, style }] of cells.entries()) {
      const content = extentOfBlocks(blocks, lookWithin(look, style), measure);
      columns[column] = widest(columns[column], widened(content, CELL_PADDING));
    }
  }
  return sideBySide(columns);
}

function extentOfRuns(runs: Run[], look: TextLook, measure: Measure): Extent {
  const extent = { min: 0, max: 0 };
  const { size = USUAL_SIZE } = look;
  let word = 0;
  let line = 0;
  function add(width: number, space: number, canBreak: boolean): void {
    word += width;
    extent.min = Math.max(extent.min, Math.min(word, LONGEST_WORD * size));
    extent.max = Math.max(extent.max, line + width);
    line += width + space;
    if (canBreak) word = 0;
  }
  for (const run of runs) {
    if (run.type === 'text') measureText(run, look, measure, add);
    else if (run.type === 'math') measure.makeRuler(look.font).words(run.tex, size, look.bold, add);
    else if (run.type === 'lineBreak') line = word = 0;
    else if (run.type === 'image') {
      const width = measure.pictureWidth(run);
      add(Math.min(width, NARROWEST_PICTURE), Math.max(0, width - NARROWEST_PICTURE), true);
      extent.max = Math.max(extent.max, line);
    } else if (run.type !== 'anchor') add(size, 0, false);
  }
  return extent;
}

function measureText(
  { text, style }: Text,
  outer: TextLook,
  measure: Measure,
  add: (width: number, space: number, canBreak: boolean) => void,
): void {
  const { font, size = USUAL_SIZE, bold, caps = 'none', letterSpacing = 0 } = lookWithin(outer, style);
  const ruler = measure.makeRuler(style?.code ? 'code' : font);
  let start = 0;
  ruler.words(caps === 'none' ? text : text.toUpperCase(), size, bold, (width, space, canBreak, end) => {
    add(width + Math.max(0, letterSpacing) * (end - start), space, canBreak);
    start = end;
  });
}
