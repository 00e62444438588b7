// Links between chapters, which become links inside one document.
import { type Chapter, locateInBook } from '../../../src/contract/chapters.js';
import type { HostContext } from '../../../src/contract/format.js';
import { getOrCreate } from '../../../src/model/maps.js';
import { attribute, type Element, setAttribute } from '../tree.js';
import { type OpenChapter, openChapter } from './chapter.js';

/** A link that stays inside the book. */
export interface BookLink {
  element: Element;
  from: OpenChapter;
  /** Missing for a file that is no chapter. */
  to: OpenChapter | undefined;
  /** Empty for the start of the chapter. */
  id: string;
}

/** Opens the chapters in their order, and after them the optional ones that links lead to. */
export async function openLinked(
  chapters: Chapter[],
  context: HostContext,
): Promise<{ opened: OpenChapter[]; links: BookLink[] }> {
  // Books are made on systems that take names in any case.
  const byPath = new Map(chapters.map((chapter) => [chapter.path.toLowerCase(), chapter]));
  const wanted = new Set(chapters.filter(({ isOptional }) => !isOptional));
  const opened = new Map<Chapter | undefined, OpenChapter>();
  const found: [element: Element, from: OpenChapter, to: Chapter | undefined, id: string][] = [];
  for (const chapter of wanted) {
    await context.checkpoint();
    const source = chapter.open();
    if (!source) continue;
    const from = await openChapter(chapter, source, context);
    opened.set(chapter, from);
    for (const element of from.survey.links) {
      const place = locateInBook(attribute(element, 'href') as string, chapter.path);
      const to = place && byPath.get(place.path.toLowerCase());
      if (place) found.push([element, from, to, place.id]);
      if (to) wanted.add(to);
    }
  }
  const links = found.map(([element, from, to, id]) => ({ element, from, to: opened.get(to), id }));
  return { opened: [...opened.values()], links };
}

export function findTarget({ to, id }: BookLink): Element | undefined {
  return id ? to?.survey.targets.get(id) : undefined;
}

/** Each chapter has ids of its own. Here they get names that differ across the book, and stay as they are where they can. */
export class BookIds {
  readonly #names = new Map<OpenChapter, Map<string, string>>();
  readonly #linked = new Map<OpenChapter, Set<string>>();
  /** How often each name was asked for. */
  readonly #claims = new Map<string, number>();

  /** The ids in a chapter that something leads to. */
  linkedIn(chapter: OpenChapter): Set<string> {
    return getOrCreate(this.#linked, chapter, () => new Set());
  }

  /** The name under which a place is reached. For an id that the chapter lacks, that is its start. */
  leadTo(chapter: OpenChapter, written: string): string {
    const id = chapter.survey.targets.has(written) ? written : '';
    this.linkedIn(chapter).add(id);
    return this.name(chapter, id);
  }

  name(chapter: OpenChapter, id: string): string {
    const names = getOrCreate(this.#names, chapter, () => new Map());
    return getOrCreate(names, id, () => this.#claim(id || nameFile(chapter.chapter.path)));
  }

  /** Selectors must have seen the address as it was written. */
  redirect({ element, from, to, id }: BookLink, context: HostContext): void {
    if (to && attribute(element, 'href') !== '#') {
      setAttribute(element, 'href', `#${this.leadTo(to, id).replaceAll('%', '%25')}`);
      return;
    }
    const message = 'A link to a file of the book that is no chapter became plain text.';
    if (!to) context.notice('LINK_BROKEN', message, { location: from.chapter.path });
    element.attrs = element.attrs.filter(({ name }) => name !== 'href');
  }

  #claim(wish: string): string {
    let name = wish;
    while (this.#claims.has(name)) {
      const count = (this.#claims.get(wish) as number) + 1;
      this.#claims.set(wish, count);
      name = `${wish}-${count}`;
    }
    this.#claims.set(name, 1);
    return name;
  }
}

function nameFile(path: string): string {
  return (
    path
      .slice(path.lastIndexOf('/') + 1)
      .replace(/\.[^.]*$/, '')
      .replace(/[^\p{L}\p{N}_-]+/gu, '-') || 'chapter'
  );
}
