import type { Block, Document } from '../../../src/model/document.js';
import { walk } from '../../../src/model/walk.js';

export function tidyStyles(document: Document): void {
  walk(document, { block: tidyStyle });
}

/** A pull upwards that met no space to take from is dropped, and so is a style that says nothing. */
export function tidyStyle(block: Block): void {
  if (!('style' in block) || !block.style) return;
  const { style } = block;
  for (const field of ['spaceBefore', 'spaceAfter'] as const) if ((style[field] ?? 0) < 0) style[field] = 0;
  if (Object.keys(style).length === 0) delete block.style;
}
