// Tells a hyphen that only breaks a word from one that belongs to it, by how the document spells its words elsewhere.
import type { Word } from '../page.js';

const WORD = /\p{L}[\p{L}\p{M}-]*/u;
const BROKEN_WORD = /(\S*?)([\p{L}\p{M}]+)[-‐]$/u;
/** Bounds the memory that a dictionary or a directory takes. */
const MOST_WORDS = 200_000;
/** Characters at the end of a line in which its last word is sought. */
const LONGEST_WORD = 60;
/** First halves that take a hyphen far more often than they begin a longer word. */
const HYPHENATED_STARTS = new Set(
  'well self non high low long short half cross ill first third two three four five'.split(' '),
);
const HYPHENATED_ENDS =
  /^(?:based|related|specific|oriented|driven|level|term|scale|known|year|free|owned|friendly|effective)$/;
const SUFFIXES = /^(?:ing|ed|er|ly|ment|tion|ness|less|able|ful|ship|ally|ance|ity)s?$/;

export class Vocabulary {
  readonly #words = new Set<string>();
  readonly #seen = new Set<string>();

  add(words: Word[]): void {
    let isRest = false;
    for (const { text } of words) {
      const isBroken = text.endsWith('-');
      if (!isRest && !isBroken && !this.#seen.has(text)) this.#learn(text);
      isRest = isBroken;
    }
  }

  #learn(text: string): void {
    const word = this.#seen.size < MOST_WORDS ? WORD.exec(text)?.[0] : undefined;
    if (word === undefined) return;
    this.#seen.add(text);
    this.#words.add(word.toLowerCase());
  }

  /** Whether the hyphen at the end of a line goes when the next line is joined to it. */
  dropsHyphen(line: string, next: string): boolean {
    const [, lead, start] = BROKEN_WORD.exec(line.slice(-LONGEST_WORD)) ?? [];
    const rest = /^\p{L}[\p{L}\p{M}]*/u.exec(next)?.[0];
    if (!start || !rest || /[/@\d]|www\./.test(lead)) return false;
    const [first, second] = [start.toLowerCase(), rest.toLowerCase()];
    if (this.#words.has(`${first}-${second}`)) return false;
    if (this.#words.has(first + second)) return true;
    if (rest[0] !== second[0])
      return start === start.toUpperCase() && rest === rest.toUpperCase() && !this.#words.has(second);
    if (SUFFIXES.test(second)) return true;
    if (start === start.toUpperCase() || HYPHENATED_STARTS.has(first) || HYPHENATED_ENDS.test(second)) return false;
    const isCompound = lead.endsWith('-') || next[rest.length] === '-';
    if (isCompound) return !this.#words.has(first) && !this.#words.has(second);
    return !(first.length > 2 && second.length > 2 && this.#words.has(first) && this.#words.has(second));
  }
}
