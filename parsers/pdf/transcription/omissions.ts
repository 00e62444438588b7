// A model that reads a picture can drop or change a figure. Where the page has text of its own, that shows it.
import type { Word } from '../page.js';

/** With a separator among its digits, so that page numbers and list markers do not count. */
const FIGURE = /\d+(?:[.,]\d+)+/g;
/** Enough to find the place, and few enough for one line. */
const MOST_NAMED = 5;

export function listFigures(words: Word[]): string[] {
  return [...new Set(words.flatMap(({ text }) => text.match(FIGURE) ?? []))];
}

/** A sentence with a space before it, or nothing where the transcript has all the figures. */
export function describeOmissions(figures: string[], transcript: string): string {
  const present = new Set(transcript.match(FIGURE));
  const missing = figures.filter((figure) => !present.has(figure));
  if (missing.length === 0) return '';
  const rest = missing.length > MOST_NAMED ? ` and ${missing.length - MOST_NAMED} more` : '';
  return ` Its answer lacks figures that the page holds: ${missing.slice(0, MOST_NAMED).join('; ')}${rest}.`;
}
