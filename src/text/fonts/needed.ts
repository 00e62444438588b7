// A style sheet may split a family into a hundred files by their characters, of which a document needs a few.
import type { Document, EmbeddedFont } from '../../model/document.js';

const LAST_LATIN_1 = 0xff;
const BEYOND_ASCII = /[^\0-\x7f]/;
/** What layout adds by itself: markers, quotation marks, hyphens and the like. */
const ADDED_IN_LAYOUT = '•◦▪■□▸▾‐‑–—…‘’‚“”„‹›「」『』';

/** Leaves out the fonts whose ranges hold no character of the document, or of the options' headers and marks. */
export function listNeededFonts(document: Document, options: object): EmbeddedFont[] {
  let codePoints: number[] | undefined;
  const isUsed = ([first, last]: [number, number]): boolean => {
    codePoints ??= gatherCodePoints([{ ...document, assets: undefined, fonts: undefined }, options, ADDED_IN_LAYOUT]);
    return codePoints.some((codePoint) => codePoint >= first && codePoint <= last);
  };
  return (document.fonts ?? []).filter(
    ({ ranges }) => !ranges || ranges.some(([first]) => first <= LAST_LATIN_1) || ranges.some(isUsed),
  );
}

/** Reads every string, since text also lies in labels, charts and styles, and may yet change its case. */
function gatherCodePoints(pending: unknown[]): number[] {
  const characters = new Set<string>();
  const seen = new Set<object>();
  while (pending.length > 0) {
    const value = pending.pop();
    if (typeof value === 'string' && BEYOND_ASCII.test(value)) {
      for (const character of value + value.normalize('NFC')) characters.add(character);
    } else if (typeof value === 'object' && value && !ArrayBuffer.isView(value) && !seen.has(value)) {
      seen.add(value);
      for (const part of Object.values(value)) pending.push(part);
    }
  }
  const forms = [...characters].map((each) => each + each.toUpperCase() + each.toLowerCase());
  return Array.from(new Set(forms.join('')), (character) => character.codePointAt(0) as number);
}
