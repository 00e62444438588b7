// Finds the place of the words that a tagged page has outside its tags.
import { BoxIndex } from '../box-index.js';
import { addTo, grown, overlapX } from '../geometry.js';
import type { Mark, Page, Word } from '../page.js';
import { greatest, splitBefore } from '../statistics.js';
import { groupIntoLines, sharesLine } from '../text/lines.js';
import type { Owners } from './owners.js';
import type { Tag } from './tree.js';

/** Ems. Text that is no further from tagged text on its line belongs to it, as a check box or a filled blank does. */
const NEAR = 1.2;
/** A share of the page's width. */
const NARROWEST_COLUMN = 0.2;
const DOTS = /^[.·…\s]+$/;
/** A long name leaves room for only two spaced dots. */
const LEADER = /(?:(?:[.·]\s*){4,}|…{2,}|^\. \.)$/;
const LEGIBLE = /[\p{L}\p{N}☐☑☒✓✔✗✘]/u;

/** Gives untagged words the mark of the text that they stand in, and their place beside it in the page's words. */
export function adoptStrays(page: Page, owners: Owners): void {
  const strays = page.words.filter((word) => !owners.has(word.mark) && word.mark !== 'artifact' && !word.angle);
  if (strays.length === 0) return;
  const tagged = new BoxIndex(page.words.filter((word) => owners.has(word.mark)));
  const adopted = new Map<Word, Word[]>();
  for (const line of groupIntoLines(strays)) {
    const near = tagged.within(grown(line, line.look.size * NEAR, 0)).filter((word) => sharesLine(word, line));
    const host = greatest(near, (word) => overlapX(word, line));
    if (host) for (const word of line.words) addTo(adopted, host, Object.assign(word, { mark: host.mark }));
  }
  const moved = new Set([...adopted.values()].flat());
  page.words = page.words.flatMap((word) => (moved.has(word) ? [] : [word, ...(adopted.get(word) ?? [])]));
}

/** An artifact may be a table's header drawn again or a row of dots, but also text that a program did not tag. */
export function removeArtifacts(page: Page, headerWords: Set<string>): void {
  const artifacts = groupIntoLines(page.words.filter((word) => word.mark === 'artifact'));
  const isEmpty = (word: Word): boolean => headerWords.has(word.text) || !LEGIBLE.test(word.text);
  const removed = new Set(artifacts.flatMap(({ words }) => (words.every(isEmpty) ? words : [])));
  if (removed.size > 0) page.words = page.words.filter((word) => !removed.has(word));
}

/**
 * A browser puts a header that it draws again into the same cells. `seen` has the texts that each cell has had, and
 * where.
 */
export function removeRepeatedHeadings(page: Page, owners: Owners, seen: Map<Tag, Map<string, Word>>): void {
  const byMark = new Map<Mark, Word[]>();
  for (const word of page.words) if (owners.get(word.mark)?.cell?.role === 'TH') addTo(byMark, word.mark, word);
  const repeats = new Set<Mark>();
  for (const [mark, words] of byMark) {
    const cell = owners.get(mark)?.cell as Tag;
    const texts = seen.get(cell) ?? new Map<string, Word>();
    const text = words.map((word) => word.text).join(' ');
    const [first, [word]] = [texts.get(text), words];
    if (!first) seen.set(cell, texts.set(text, word));
    else if (first.page !== word.page || word.left - first.left > page.width * NARROWEST_COLUMN) repeats.add(mark);
  }
  if (repeats.size > 0) page.words = page.words.filter((word) => !repeats.has(word.mark));
}

/** Removes the dots that lead from a cell's text to the next cell. */
export function removeLeaders(page: Page, owners: Owners): void {
  const findCell = (word: Word): Tag | undefined => owners.get(word.mark)?.cell;
  if (!page.words.some((word) => DOTS.test(word.text.slice(-1)) && findCell(word))) return;
  const cells = splitBefore(page.words, (word, previous) => findCell(word) !== findCell(previous));
  page.words = cells.flatMap((own) => (findCell(own[0]) ? withoutLeader(own) : own));
}

/** Three dots in a word may be an ellipsis, and dots alone stand for a missing figure. */
function withoutLeader(words: Word[]): Word[] {
  const end = words.findLastIndex((word) => !DOTS.test(word.text));
  if (end < 0) return words;
  const text = words[end].text.replace(LEADER, '');
  const isLeader = text !== words[end].text || words.length - end > 2 || LEADER.test(words[words.length - 1].text);
  if (!isLeader) return words;
  words[end].text = text;
  return words.slice(0, end + 1);
}
