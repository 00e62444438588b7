// Tells the pictures on a page of text that hold text or a table from photographs, logos and charts.
import { BoxIndex } from '../box-index.js';
import type { PlacedPicture } from '../extract/canvas.js';
import { groupIntoPictures } from '../extract/pictures.js';
import { boxArea, boxAround, boxHeight, boxWidth, groupIntoBands } from '../geometry.js';
import type { Box, Page } from '../page.js';
import { count, sum } from '../statistics.js';
import { meanConfidence } from './confidence.js';
import { listWords, type Sheet } from './sheet.js';
import type { Lettering } from './survey.js';

/** Points. A picture that is narrower or lower holds no more than a word or two. */
const NARROWEST_REGION = 72;
const LOWEST_REGION = 18;
/** A picture with this many words drawn on it is their ground, or has been recognised before. */
const FEWEST_WORDS_ON_GROUND = 5;
/** A logo has fewer. */
const FEWEST_LETTERS = 25;
const FEWEST_WORDS = 6;
/** In print, this share of all marks stand in rows. In a photograph, few do. */
const LEAST_ORDERLY = 0.5;
/** From 0 to 100. */
const LEAST_CONFIDENCE = 60;
/** Of the ink of the words. More than this of other ink is a drawing. */
const MOST_STRAY_INK = 0.15;
/** Of a picture's area. More than this of shading without words is a photograph, or the bars of a chart. */
const MOST_EMPTY_SHADE = 0.04;
/** In heights of its words. */
const HIGHEST_ROW = 3;
/** Text and tables cover more than this share of a picture, and the labels of a chart less. */
const LEAST_COVER = 0.03;
/** A label has fewer words than this. */
const FEWEST_IN_SENTENCE = 6;
/** Beside artwork, so many words in sentences are text in their own right. */
const FEWEST_PROSE_WORDS = 20;

/** A chart has fewer words than this, and a table in a screenshot with icons and bars has more. */
const MOST_LABEL_WORDS = 80;

/** The pictures that could hold text, each as its strips. */
export function findRegions(page: Page, pictures: PlacedPicture[]): PlacedPicture[][] {
  const large = groupIntoPictures(pictures).filter((strips) => {
    const box = boxAround(strips);
    return boxWidth(box) >= NARROWEST_REGION && boxHeight(box) >= LOWEST_REGION;
  });
  if (large.length === 0) return large;
  const words = new BoxIndex(page.words);
  return large.filter((strips) => words.heldBy(boxAround(strips)).length < FEWEST_WORDS_ON_GROUND);
}

export function looksLikePrint([lettering]: Lettering[]): boolean {
  return lettering !== undefined && lettering.letterCount >= FEWEST_LETTERS && lettering.orderly >= LEAST_ORDERLY;
}

/** For when it cannot be read to make sure. */
export function isFullOfPrint(letterings: Lettering[], picture: Box): boolean {
  if (!looksLikePrint(letterings)) return false;
  const [{ letter, letterCount }] = letterings;
  return letterCount * letter ** 2 >= boxArea(picture) * LEAST_COVER;
}

/** Whether a picture shows nothing that its words, rules and fills do not. */
export function isOnlyText({ view, ink, shade, fills, phrases }: Sheet): boolean {
  const words = new BoxIndex(phrases.flatMap((phrase) => phrase.words));
  const emptyShade = shade - sum(fills, (fill) => boxWidth(fill) * measureRows(fill, words.heldBy(fill)));
  return (
    ink.other + ink.unread <= ink.read * MOST_STRAY_INK && emptyShade <= view.width * view.height * MOST_EMPTY_SHADE
  );
}

export function isMostlyArtwork({ ink }: Sheet): boolean {
  return ink.other > ink.read + ink.unread;
}

/** How much of a fill's height its lines would take as rows of a table. A box in a diagram is much higher. */
function measureRows(fill: Box, words: Box[]): number {
  return Math.min(
    boxHeight(fill),
    sum(groupIntoBands(words), (line) => boxHeight(boxAround(line)) * HIGHEST_ROW),
  );
}

/** The labels of a chart or map would only be noise among the text. */
export function isWorthKeeping(sheet: Sheet): boolean {
  const words = listWords(sheet);
  if (count(words, ({ text }) => text.length > 1) < FEWEST_WORDS || meanConfidence(words) < LEAST_CONFIDENCE)
    return false;
  const prose = sum(sheet.phrases, (phrase) => (phrase.words.length >= FEWEST_IN_SENTENCE ? phrase.words.length : 0));
  const isMostlyText = words.length >= MOST_LABEL_WORDS && !isMostlyArtwork(sheet);
  return isOnlyText(sheet) || isMostlyText || prose >= Math.max(FEWEST_PROSE_WORDS, words.length / 2);
}
