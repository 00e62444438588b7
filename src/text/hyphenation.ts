// Where words may be hyphenated, by Liang's patterns. The build turns those of the `hyphen` package into JSON.
import { readFile } from 'node:fs/promises';
import { bundledPath } from '../codecs/bundled-files.js';
import FILES from './hyphenation-languages.json' with { type: 'json' };

/** Gives the word with soft hyphens. */
export type Hyphenator = (word: string) => string;

/** A number ends a pattern, and is its row in the table of levels. A pair ends one and goes on to others. */
type PatternNode = number | Branches | [Branches, number];

interface Branches {
  [letter: string]: PatternNode | undefined;
}

/** An exception's places count the hyphens before them. */
type Patterns = [levels: number[][], root: Branches, exceptions?: Record<string, number[]>];

const SOFT_HYPHEN = '\u00ad';
/** What browsers take for `hyphenate-limit-chars: auto`. */
const FEWEST_LETTERS = { inWord: 5, before: 2, after: 2 };
const LETTERS = new RegExp(`[\\p{L}\\p{M}]{${FEWEST_LETTERS.inWord},}`, 'gu');

/** A hyphen in an address or a code would be read as part of it. */
const ADDRESS_OR_CODE = /[@_\d]|\p{L}\.\p{L}|:\//u;

const loaded = new Map<string, Hyphenator>();

/** `language` is a BCP 47 tag. One without patterns has no hyphenator. */
export async function loadHyphenator(language: string): Promise<Hyphenator | undefined> {
  const file = findPatternFile(language);
  if (!file) return undefined;
  if (!loaded.has(file)) {
    const patterns: Patterns = JSON.parse(await readFile(bundledPath('hyphenation', `${file}.json`), 'utf8'));
    loaded.set(file, (word) => hyphenate(word, patterns));
  }
  return loaded.get(file);
}

function findPatternFile(language: string): string | undefined {
  const [primary, ...subtags] = language.trim().toLowerCase().split(/[-_]/);
  const tags = [...subtags.map((subtag) => `${primary}-${subtag}`), primary];
  const files = new Map(Object.entries(FILES));
  return tags.map((tag) => files.get(tag)).find(Boolean);
}

/** The author's own soft hyphens win. Punctuation round the letters stays as it is. */
function hyphenate(word: string, patterns: Patterns): string {
  if (word.includes(SOFT_HYPHEN) || ADDRESS_OR_CODE.test(word)) return word;
  return word.replace(LETTERS, (letters) => {
    const lower = letters.toLowerCase();
    if (lower.length !== letters.length) return letters;
    const places = findPlaces(lower, patterns).filter((place) => isAllowed(letters, place));
    return [0, ...places].map((start, index) => letters.slice(start, places[index])).join(SOFT_HYPHEN);
  });
}

function isAllowed(letters: string, place: number): boolean {
  const leavesEnough = place >= FEWEST_LETTERS.before && letters.length - place >= FEWEST_LETTERS.after;
  return leavesEnough && /\p{L}/u.test(letters[place]);
}

function findPlaces(word: string, [table, root, exceptions = {}]: Patterns): number[] {
  if (Object.hasOwn(exceptions, word)) return exceptions[word].map((place, index) => place - index);
  const dotted = `.${word}.`;
  const levels = new Array<number>(dotted.length + 1).fill(0);
  for (let start = 0; start < dotted.length; start++) {
    // The levels of a pattern that starts with the dot begin after it.
    const offset = Math.max(0, start - 1);
    for (const row of matchPatterns(root, dotted, start)) {
      for (const [step, level] of table[row].entries()) levels[offset + step] = Math.max(levels[offset + step], level);
    }
  }
  return levels.flatMap((level, place) => (level % 2 === 1 ? [place] : []));
}

function matchPatterns(root: Branches, text: string, start: number): number[] {
  const rows: number[] = [];
  let branches = root;
  for (let index = start; index < text.length; index++) {
    const node = branches[text[index]];
    if (node === undefined) break;
    if (typeof node === 'number') return [...rows, node];
    if (Array.isArray(node)) rows.push(node[1]);
    branches = Array.isArray(node) ? node[0] : node;
  }
  return rows;
}
