// Tells what may stand between the pieces of one table from what parts two tables.
import { addTo } from '../geometry.js';
import type { Line } from '../page.js';
import { isText, linesOfPart, type Part, textOfPart } from '../parts.js';
import { captionKind } from '../text/markers.js';

const CONTINUED =
  /\b(?:continued|cont['’]?d|cont\.|concluded|fortsetzung|fortgesetzt|continuaci[oó]n|continua(?:ção)?|vervolg)(?!\p{L})|\((?:suite|cont|segue)\)|[-–—]\s?con\.|продолжение|续表|[(（][续續続]き?[)）]/iu;
/** All that such a note goes on with. "Sales continued to grow" and "Lease concluded on 1 May" are none. */
const WHITHER =
  /^ (?:(?:on|from|auf|von|en|de|na|op) (?:\S+ ){0,2})?(?:overleaf|next|previous|reverse|back|page|p\.|sheet|\p{L}*seite|p[aá]gina)(?!\p{L})/iu;
const CARRIED = /\b(?:brought|carried) (?:forward|over)\b|\b[bc]\/f(?:wd)?\b|übertrag|\bà reporter\b|suma y sigue/i;
const PAGE_COUNT = /\b(?:page|seite|página) ?\d+|\d+ ?(?:of|von|de|\/) ?\d+$/gi;
/** Characters. Anything longer that has the word "continued" is running text. */
const LONGEST_NOTE = 200;
/** Words. With more, and without a caption's label or a bracket, it is a sentence. */
const LONGEST_BARE_NOTE = 6;
/** What a note may say besides the table's name. */
const FILLERS = ['table', 'is', 'to', 'be'];
/** A table's name stands within so many lines of a part's start. */
const TITLE_LINES = 12;

/** "Table 2 (continued)", "Continued on the next page". */
export function saysContinued(text: string): boolean {
  const match = text.length > LONGEST_NOTE ? null : CONTINUED.exec(text);
  if (!match) return false;
  const after = text.slice(match.index + match[0].length);
  if (/\p{L}/u.test(after) && !WHITHER.test(after)) return false;
  return captionKind(text) !== undefined || /[)）]$/.test(text) || text.split(' ').length <= LONGEST_BARE_NOTE;
}

export function saysCarried(text: string): boolean {
  return text.length <= LONGEST_NOTE && CARRIED.test(text);
}

export function isContinuedNote(part: Part): boolean {
  return isText(part) && saysContinued(textOfPart(part));
}

/** Whether a note adds nothing to what `earlier` parts say, so that a whole table can do without it. */
export function isIdleNote(part: Part, earlier: Part[]): boolean {
  if (!isText(part) || !isContinuedNote(part)) return false;
  const [subject] = textOfPart(part).split(CONTINUED);
  const lines = earlier.flatMap((other) => (other.kind === 'block' ? [] : linesOfPart(other).slice(0, TITLE_LINES)));
  const known = new Set([...lines.flatMap(({ text }) => listTerms(text)), ...FILLERS]);
  return listTerms(subject).every((term) => known.has(term));
}

function listTerms(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** Knows which text stands on neighbouring pages alike, as a letterhead or the small print of a statement does. */
export class Echoes {
  readonly #parts = new Map<number, Part[]>();
  readonly #wordings = new Map<number, Set<string>>();

  constructor(parts: Part[]) {
    for (const part of parts) addTo(this.#parts, part.page, part);
  }

  isOnPage(part: Part, page: number): boolean {
    if (part.kind === 'block') return false;
    const wordings = this.#wordingsOn(page);
    return linesOfPart(part).every((line) => wordings.has(wordingOfLine(line)));
  }

  #wordingsOn(page: number): Set<string> {
    const known = this.#wordings.get(page);
    if (known) return known;
    for (const other of this.#wordings.keys()) if (other < page - 2) this.#wordings.delete(other);
    const lines = (this.#parts.get(page) ?? []).flatMap((part) => (part.kind === 'block' ? [] : linesOfPart(part)));
    const wordings = new Set(lines.map(wordingOfLine));
    this.#wordings.set(page, wordings);
    return wordings;
  }
}

function wordingOfLine({ text }: Line): string {
  return text.replace(PAGE_COUNT, '#');
}

/** Whether a part stands apart from the text on any page. */
export function isAside(part: Part): boolean {
  if (part.kind === 'block') return false;
  if (isText(part)) {
    const text = textOfPart(part);
    if (captionKind(text)) return saysContinued(text);
    return part.role === 'marginal' || part.role === 'footnote' || saysContinued(text) || saysCarried(text);
  }
  return part.kind === 'picture' && part.labels.length === 0;
}
