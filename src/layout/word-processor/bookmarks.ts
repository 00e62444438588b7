import type { Heading } from '../../model/document.js';
import type { HeadingEntry } from '../../model/headings.js';
import type { Job } from './scope.js';

/** Word cuts longer names short. */
const LONGEST_NAME = 40;
const COUNTER_DIGITS = 6;

/** The targets of links and fields. Word tells their names apart without regard to case. */
export class Bookmarks {
  readonly #names = new Map<string, string>();
  readonly #takenNames = new Set<string>();
  readonly #placed = new Set<string>();
  readonly #headingIds = new Map<Heading, string[]>();
  readonly #longestName: number;

  /** A heading without an id of its own gets a bookmark only where a link needs one. */
  constructor(headings: HeadingEntry[], linked: Set<string>, longestName: number = LONGEST_NAME) {
    this.#longestName = longestName;
    for (const { heading, id } of headings) if (heading.id || linked.has(id)) this.mark(heading, id);
  }

  mark(heading: Heading, id: string): void {
    this.#headingIds.set(heading, [...(this.#headingIds.get(heading) ?? []), id]);
  }

  bookmarkName(id: string): string {
    let name = this.#names.get(id);
    if (name === undefined) {
      const stem = id.replace(/[^\p{L}\p{N}_.:-]|[^\0-\uffff]/gu, '_') || '_';
      name = stem.slice(0, this.#longestName);
      for (let count = this.#takenNames.size; this.#takenNames.has(name.toLowerCase()); count++) {
        name = `${stem.slice(0, this.#longestName - COUNTER_DIGITS - 1)}_${count}`;
      }
      this.#takenNames.add(name.toLowerCase());
      this.#names.set(id, name);
    }
    return name;
  }

  /** Gives the bookmark's number. An id that comes twice marks its first place, as in a browser. */
  claim(id: string): number | undefined {
    return this.#placed.has(id) ? undefined : this.#placed.add(id).size;
  }

  headingIds(heading: Heading): string[] {
    return this.#headingIds.get(heading) ?? (heading.id ? [heading.id] : []);
  }
}

export function placeBookmark(id: string, content: string, { bookmarks, markup }: Job): string {
  const number = bookmarks.claim(id);
  return number === undefined ? content : markup.bookmark(bookmarks.bookmarkName(id), number, content);
}
