import { escapeXml } from '../../src/codecs/xml/write.js';
import type { Heading } from '../../src/model/document.js';
import type { HeadingEntry } from '../../src/model/headings.js';

/** Word cuts longer names short. */
const LONGEST_NAME = 40;
const COUNTER_DIGITS = 6;

/** The targets of links and fields. Word tells their names apart without regard to case. */
export class Bookmarks {
  readonly #names = new Map<string, string>();
  readonly #takenNames = new Set<string>();
  readonly #placed = new Set<string>();
  readonly #headingIds = new Map<Heading, string[]>();

  /** A heading without an id of its own gets a bookmark only where a link needs one. */
  constructor(headings: HeadingEntry[], linked: Set<string>) {
    for (const { heading, id } of headings) if (heading.id || linked.has(id)) this.mark(heading, id);
  }

  mark(heading: Heading, id: string): void {
    this.#headingIds.set(heading, [...(this.#headingIds.get(heading) ?? []), id]);
  }

  bookmarkName(id: string): string {
    let name = this.#names.get(id);
    if (name === undefined) {
      const stem = id.replace(/[^\p{L}\p{N}_.:-]|[^\0-\uffff]/gu, '_') || '_';
      name = stem.slice(0, LONGEST_NAME);
      for (let count = this.#takenNames.size; this.#takenNames.has(name.toLowerCase()); count++) {
        name = `${stem.slice(0, LONGEST_NAME - COUNTER_DIGITS - 1)}_${count}`;
      }
      this.#takenNames.add(name.toLowerCase());
      this.#names.set(id, name);
    }
    return name;
  }

  /** An id that comes twice marks its first place, as in a browser. */
  around(id: string, content: string): string {
    if (this.#placed.has(id)) return content;
    const number = this.#placed.add(id).size;
    const start = `<w:bookmarkStart w:id="${number}" w:name="${escapeXml(this.bookmarkName(id))}"/>`;
    return `${start}${content}<w:bookmarkEnd w:id="${number}"/>`;
  }

  aroundHeading(heading: Heading, content: string): string {
    const ids = this.#headingIds.get(heading) ?? (heading.id ? [heading.id] : []);
    return ids.reduceRight((inner, id) => this.around(id, inner), content);
  }
}
