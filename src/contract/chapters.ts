// What the format of a book and that of its chapters share. Chapters link to each other, and keep notes in each other,
// so they are read together.
import { posix } from 'node:path';
import type { Document, Section } from '../model/document.js';
import { percentDecoded, readScheme } from './addresses.js';
import type { HostContext, Source } from './format.js';

export interface Chapter {
  /** Its place in the book, without escapes. */
  path: string;
  /** Gives nothing for one that cannot be read, and has reported that. */
  open(): Source | undefined;
  /** It is one page of a set size. Any other flows, with its style sheets laid over the theme. */
  isFixed?: boolean;
  /** It is read only if a link leads to it. */
  isOptional?: boolean;
  /** The ids in it that something outside the chapters leads to. The empty one stands for its start. */
  targets: string[];
}

export interface ReadChapter {
  /** Its pictures have a `src` that counts from the book's root. */
  section: Section;
  /** The id in the document for each of the `targets`. */
  ids: Map<string, string>;
}

/** Fonts and notes go into `host`. */
export type ChaptersParser = (
  chapters: Chapter[],
  host: Document,
  context: HostContext,
) => Promise<Map<Chapter, ReadChapter>>;

/** A file of the book, and an id in it, which is empty for its start. */
export interface BookPlace {
  path: string;
  id: string;
}

/** Where an address leads that stands in the file at `from`. Gives nothing for one that leaves the book. */
export function locateInBook(written: string, from = ''): BookPlace | undefined {
  const address = written.trim();
  if (address.startsWith('//') || readScheme(address)) return undefined;
  const hash = address.indexOf('#');
  const id = hash < 0 ? '' : percentDecoded(address.slice(hash + 1));
  const name = percentDecoded(address.split(/[?#]/, 1)[0]).replaceAll('\\', '/');
  if (!name) return { path: from, id };
  return { path: posix.join('/', name.startsWith('/') ? '' : posix.dirname(from), name).slice(1), id };
}

/** The address that leads from the book's root to a path. */
export function addressInBook(path: string): string {
  return path.replace(/[%#?:]/g, encodeURIComponent);
}
