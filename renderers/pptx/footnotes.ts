// A short footnote stands at the foot of its slide. Other notes close the deck.

import type { NumberedNote } from '../../src/layout/simplify/unpaged.js';
import type { Block, List } from '../../src/model/document.js';
import { textRun } from '../../src/model/nodes.js';
import type { Deck } from './deck.js';
import { AREAS, SIZES } from './design.js';
import { flatten, makeSetting } from './flatten.js';
import { breakIntoLines, type Line } from './lines.js';
import type { Piece } from './pieces.js';

const MOST_LINES = 4;

/** Gives none for a note that cannot stand at the foot. */
export function footnoteLines({ number, note }: NumberedNote, deck: Deck): Line[] {
  if (note.kind !== 'footnote' || !note.blocks.every(isPlainText)) return [];
  const pieces = flatten(note.blocks, makeSetting(deck, SIZES.footnote, { color: 'muted', spaceBefore: 0 }));
  const texts = pieces.filter((piece) => piece.type === 'text');
  texts[0]?.runs.unshift(textRun(String(number), { script: 'super' }), textRun(' '));
  const lines = texts.flatMap((piece) => breakIntoLines(piece, AREAS.body.width, 1, deck));
  return lines.length <= MOST_LINES ? lines : [];
}

function isPlainText(block: Block): boolean {
  return block.type === 'paragraph' && block.runs.every(({ type }) => type !== 'image' && type !== 'noteReference');
}

/** The notes from the place `start` on that no slide shows, each with its number. */
export function closingNotes(start: number, shown: Set<NumberedNote>, deck: Deck): Piece[] {
  const setting = makeSetting(deck, SIZES.caption);
  const { referenced } = deck.notes;
  let list: List | undefined;
  const lists: List[] = [];
  for (const numbered of referenced.slice(start)) {
    if (shown.has(numbered)) list = undefined;
    else {
      if (!list) {
        list = { type: 'list', ordered: true, start: numbered.number, items: [] };
        lists.push(list);
      }
      list.items.push({ blocks: numbered.note.blocks });
    }
  }
  return flatten(lists, setting);
}
