// Takes out the dots that lead the eye from a name to its figure.
import { boxWidth } from '../geometry.js';
import type { Line, Word } from '../page.js';
import { splitBefore } from '../statistics.js';
import { buildLine } from '../text/lines.js';
import { startsLowerCase } from '../text/markers.js';

/** Three dots are an ellipsis, or stand for a missing figure. A long name leaves room for only two. */
const LEADER = /(?:[.·]\s*){4}|…\s*…|\s\.\s+\.$/;
/** Unless a figure follows, fewer dots than this may end a quotation. */
const LONG_LEADER = /(?:[.·]\s*){6}|…\s*…/;
/** The hidden digits of a card's number. */
const MASK = /(?:^|[^·] )(?:···· ?)+\d{4}\b/;
const DOTS = /^[.·…\s]+$/;
const DOTS_IN_WORD = /([.·]{4,}|…{2,}[.]*)/;

export function hasLeader(row: Line[]): boolean {
  const endsInFigure = /[\d–)]$/.test(row[row.length - 1].text);
  return row.some((line) => (endsInFigure ? LEADER : LONG_LEADER).test(line.text) && !MASK.test(line.text));
}

/** A leader ends a cell. Dots within a sentence are an omission. */
export function withoutLeaders(line: Line): Line[] {
  if (!LEADER.test(line.text) || MASK.test(line.text)) return [line];
  const isDots = (word: Word): boolean => DOTS.test(word.text);
  const stretches = splitBefore(line.words.flatMap(splitAtDots), (word, previous) => !isDots(word) && isDots(previous));
  if (stretches.slice(1).some(([word]) => startsLowerCase(word.text) && !/^[ivx]+$/.test(word.text))) return [line];
  return stretches.flatMap((words) => {
    const last = words.findLastIndex((word) => !isDots(word));
    if (last < 0) return [];
    // The first dot of a spaced leader clings to the name, unless it ends an abbreviation.
    const text = last < words.length - 1 ? words[last].text.replace(/(?<!\.\p{L})\.$/u, '') : words[last].text;
    return buildLine([...words.slice(0, last), { ...words[last], text }]);
  });
}

/** A name, its leader and its figure may be drawn without a space. A dot is about half as wide as a letter. */
function splitAtDots(word: Word): Word[] {
  const texts = word.text.split(DOTS_IN_WORD).filter(Boolean);
  if (texts.length < 2) return [word];
  const lengths = texts.map((text) => text.length / (DOTS.test(text) && !word.look.monospace ? 2 : 1));
  const advance = boxWidth(word) / lengths.reduce((total, length) => total + length);
  let right = word.left;
  return texts.map((text, index) => {
    const left = right;
    right += lengths[index] * advance;
    return { ...word, text, left, right };
  });
}
