// A slide whose shapes are placed on a page, as a format without pages shows it.
import type { Block, Run, Section } from '../../model/document.js';
import { mapBlocks } from '../../model/map.js';

export function isLaidOutSlide({ kind, blocks }: Section): boolean {
  return kind === 'slide' && blocks.some((block) => block.type === 'box' && block.placement !== undefined);
}

/** The looks go with the layout: text that was white on artwork could not be read without it. */
export function outlineOfSlide(slide: Section): Section {
  return { ...slide, page: undefined, blocks: mapBlocks(slide.blocks, { block: plainBlock, run: plainRun }) };
}

function plainBlock(block: Block): Block | Block[] {
  if (block.type === 'box' && block.placement) return block.blocks;
  // A shape that is only decoration has an empty description.
  if (block.type === 'figure' && block.image.placement && block.image.alt === '') return [];
  if (block.type !== 'table') return 'style' in block ? { ...block, style: undefined } : block;
  const rows = block.rows.map(({ cells }) => ({ cells: cells.map((cell) => ({ ...cell, style: undefined })) }));
  return { ...block, rows, style: undefined };
}

function plainRun(run: Run): Run {
  if ((run.type !== 'text' && run.type !== 'field') || !run.style) return run;
  return { ...run, style: { ...run.style, font: undefined, size: undefined, color: undefined } };
}
