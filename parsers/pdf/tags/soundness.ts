// Decides whether a page's tags say anything. Programs that tag without understanding make one tag of a whole page,
// or one of each line.

import type { Page, Word } from '../page.js';
import { count, splitBefore } from '../statistics.js';
import { endsSentence, startsLowerCase } from '../text/markers.js';
import type { Owners } from './owners.js';

/** The share of a page's text that its tags must hold to be believed. */
const SOUND_COVERAGE = 0.8;
/** Words. With more in its figures, and most of its words there, a page has been tagged as a picture. */
const MOST_LABELS = 50;
/** Words. A page's only block is believed up to the first length, and up to the second if it is all of one size. */
const USUAL_PARAGRAPH = 100;
const LONGEST_PARAGRAPH = 300;
/** Words. A shorter block that does not end its sentence is a label. */
const SHORTEST_TORN = 5;
/** So many blocks, and this share of all, may start in the middle of a sentence. */
const FEWEST_TORN = 3;
const MOST_TORN = 0.25;

export function areTagsSound(page: Page, owners: Owners): boolean {
  // A filled form's labels and values are paired by their places, which the tags of the blank form do not know.
  if (page.words.some((word) => word.isEntered && !owners.has(word.mark))) return false;
  const tagged = page.words.filter((word) => owners.has(word.mark));
  const content = count(page.words, (word) => word.mark !== 'artifact');
  if (tagged.length < Math.max(content * SOUND_COVERAGE, page.words.length / 2)) return false;
  const labels = count(tagged, (word) => owners.get(word.mark)?.graphic !== undefined && !owners.get(word.mark)?.cell);
  if (labels > Math.max(MOST_LABELS, tagged.length / 2)) return false;
  const blocks = splitBefore(
    tagged,
    (word, previous) => owners.get(word.mark)?.block !== owners.get(previous.mark)?.block,
  ).filter(([word]) => !owners.get(word.mark)?.cell);
  if (blocks.length === 1 && blocks[0].length > USUAL_PARAGRAPH) return couldBeParagraph(blocks[0]);
  const torn = count(blocks.slice(1), ([word], index) => isTorn(blocks[index], word));
  return torn < Math.max(FEWEST_TORN, blocks.length * MOST_TORN);
}

function couldBeParagraph(words: Word[]): boolean {
  return words.length < LONGEST_PARAGRAPH && new Set(words.map((word) => Math.round(word.look.size))).size === 1;
}

function isTorn(block: Word[], next: Word): boolean {
  return startsLowerCase(next.text) && block.length > SHORTEST_TORN && !endsSentence(block[block.length - 1].text);
}
