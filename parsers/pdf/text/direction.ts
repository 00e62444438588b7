// A page shows right-to-left text in the order in which it is seen; a document holds it in the order of reading.
import bidiFactory, { type Bidi } from 'bidi-js';

const RIGHT_TO_LEFT = /[\u0590-\u065f\u066e-\u06ef\u06fa-\u08ff]/;
const EVERY_RIGHT_TO_LEFT = new RegExp(RIGHT_TO_LEFT, 'g');
const BRACKETS = /[()[\]{}]/;
const OPPOSITES = new Map([...'()[]{}'].map((bracket, index) => [bracket, ')(][}{'[index]]));

let bidi: Bidi | undefined;

export function isRightToLeft(text: string): boolean {
  return RIGHT_TO_LEFT.test(text);
}

export function isMostlyRightToLeft(text: string): boolean {
  if (!isRightToLeft(text)) return false;
  return (text.match(EVERY_RIGHT_TO_LEFT)?.length ?? 0) * 2 >= (text.match(/\p{L}/gu)?.length ?? 0);
}

/** Reorders the pieces of one line, and cuts them where they must part. The bidirectional algorithm undoes itself. */
export function inLogicalOrder<T extends { text: string }>(pieces: T[], isBaseRightToLeft: boolean): T[] {
  // The package's types describe an ES module, but TypeScript takes it for CommonJS.
  bidi ??= (bidiFactory as unknown as () => Bidi)();
  const units = pieces.flatMap((piece) => (piece.text ? [...piece.text] : ['']).map((text) => ({ piece, text })));
  // One code unit for each, so that positions agree and no surrogate pair is torn.
  const seen = units.map(({ text }) => (text.length === 1 && !BRACKETS.test(text) ? text : '\ufffc')).join('');
  const levels = bidi.getEmbeddingLevels(seen, isBaseRightToLeft ? 'rtl' : 'ltr');
  const order: number[] = bidi.getReorderedIndices(seen, levels);
  const isReversed = (index: number): boolean => levels.levels[index] % 2 === 1;
  // Files differ in whether a mirrored bracket is mapped to its shape or to its meaning.
  const firstBracket = order.find((index) => isReversed(index) && BRACKETS.test(units[index].text));
  const mustMirror = firstBracket !== undefined && ')]}'.includes(units[firstBracket].text);
  const ordered: T[] = [];
  for (const [position, index] of order.entries()) {
    const { piece, text } = units[index];
    const character = mustMirror && isReversed(index) ? (OPPOSITES.get(text) ?? text) : text;
    if (position > 0 && units[order[position - 1]].piece === piece) ordered[ordered.length - 1].text += character;
    else ordered.push({ ...piece, text: character });
  }
  return ordered;
}
