// A file is mostly control words, so they are looked up by a number that is worked out as they are read, and not by name.

/** A name of up to this many letters has a key of its own. */
const LONGEST_EXACT = 5;
const LETTER_BITS = 6;
/** Keys stay small integers, which V8 need not allocate. */
const KEY_BITS = 30;

/** The key of a name that goes on with this letter. */
export function extendKey(key: number, letter: number): number {
  const turned = (key << LETTER_BITS) | (key >>> (KEY_BITS - LETTER_BITS));
  return (turned ^ (letter & (2 ** LETTER_BITS - 1))) & (2 ** KEY_BITS - 1);
}

export function keyOfName(name: string): number {
  return Buffer.from(name).reduce(extendKey, 0);
}

/** A name, where it stands in a text. */
export interface Spelling {
  source: string;
  nameStart: number;
  nameLength: number;
  key: number;
}

interface Entry<Meaning> {
  name: string;
  meaning: Meaning;
  /** One that has the same key. */
  other: Entry<Meaning> | undefined;
}

export class Vocabulary<Meaning> {
  readonly #entries = new Map<number, Entry<Meaning>>();

  /** Of two meanings for a name, the later counts. */
  constructor(meanings: Iterable<[string, Meaning]>) {
    for (const [name, meaning] of meanings) {
      const key = keyOfName(name);
      this.#entries.set(key, { name, meaning, other: this.#entries.get(key) });
    }
  }

  find({ source, nameStart, nameLength, key }: Spelling): Meaning | undefined {
    for (let entry = this.#entries.get(key); entry; entry = entry.other) {
      if (entry.name.length === nameLength && agrees(entry.name, source, nameStart)) return entry.meaning;
    }
    return undefined;
  }
}

/** The key and the length decide the last letters, once the others are known. */
function agrees(name: string, source: string, start: number): boolean {
  for (let index = name.length - LONGEST_EXACT - 1; index >= 0; index--) {
    if (name.charCodeAt(index) !== source.charCodeAt(start + index)) return false;
  }
  return true;
}
