import type { Block, Document } from '../model/document.js';
import type { BlockStyle } from '../model/looks.js';
import { walk } from '../model/walk.js';

const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;
const LETTER = /[A-Za-z\xc0-\u1fff\u3040-\ud7af\ufb1d-\ufefc]/;

/** Without a direction of its own, a block takes that of its first letter. */
export function writeDirection(block: Block & { style?: BlockStyle }): string {
  if (block.style?.direction) return ` dir="${block.style.direction}"`;
  return RIGHT_TO_LEFT.test(firstLetter(block)) ? ' dir="rtl"' : '';
}

/** Whether most of the paragraphs that have letters run from right to left. */
export function isMostlyRightToLeft(document: Document): boolean {
  let lead = 0;
  walk(document, {
    block(block: Block): void {
      const letter = block.type === 'paragraph' || block.type === 'heading' ? firstLetter(block) : '';
      if (letter) lead += RIGHT_TO_LEFT.test(letter) ? 1 : -1;
    },
  });
  return lead > 0;
}

function firstLetter(block: Block | undefined): string {
  if (block?.type === 'list') return firstLetter(block.items[0]?.blocks[0]);
  if (block?.type === 'quote') return firstLetter(block.blocks[0]);
  if (block?.type !== 'paragraph' && block?.type !== 'heading') return '';
  for (const run of block.runs) {
    const letter = run.type === 'text' && LETTER.exec(run.text);
    if (letter) return letter[0];
  }
  return '';
}
