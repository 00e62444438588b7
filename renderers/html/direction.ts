import type { Block } from '../../src/model/document.js';
import type { BlockStyle } from '../../src/model/looks.js';

const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;
const LETTER = /[A-Za-z\xc0-\u1fff\u3040-\ud7af\ufb1d-\ufefc]/;

/** Without a direction of its own, a block takes that of its first letter. */
export function writeDirection(block: Block & { style?: BlockStyle }): string {
  if (block.style?.direction) return ` dir="${block.style.direction}"`;
  return RIGHT_TO_LEFT.test(firstLetter(block)) ? ' dir="rtl"' : '';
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
