// Finds the title of a cover or a slide, where all type is large and the title may be most of the text.

import type { Look } from '../page.js';
import { isText, type Part, type TextPart, textOfPart } from '../parts.js';
import { LARGEST_BODY } from '../prose/paragraphs.js';
import { splitBefore } from '../statistics.js';
import { endsSentence, parseMarker, startsLowerCase } from '../text/markers.js';
import { couldBeTitle } from './looks.js';

/** Points. Smaller type is not meant to be read from afar. */
const SMALLEST_DISPLAY = 16;
/** The share by which sizes differ before a reader sees it. */
const NOTICEABLE_SIZE = 0.07;

/** On each page without a heading, the phrase that comes first, if at most a subtitle is set as it is. */
export function findDisplayTitles(parts: Part[], headings: Set<Part>, body: Look): TextPart[] {
  if (body.size <= LARGEST_BODY) return [];
  return splitBefore(parts, (part, previous) => part.page !== previous.page).flatMap((page) => {
    if (page.some((part) => headings.has(part) || part.kind === 'block')) return [];
    const [first, ...others] = page.filter(isText).filter((part) => !part.role);
    if (!first || !isDisplayed(first)) return [];
    const [subtitle, further] = others.filter(({ look }) => areAlike(look, first.look));
    return !subtitle || (!further && first.look.bold && isDisplayed(subtitle)) ? [first] : [];
  });
}

function isDisplayed(part: TextPart): boolean {
  const text = textOfPart(part);
  const isSentence = startsLowerCase(text) || (endsSentence(text) && !/[:?]$/.test(text));
  return part.look.size >= SMALLEST_DISPLAY && couldBeTitle(part) && !isSentence && !parseMarker(text);
}

function areAlike(a: Look, b: Look): boolean {
  return a.bold === b.bold && a.color === b.color && Math.abs(a.size - b.size) < b.size * NOTICEABLE_SIZE;
}
