// A book's table of contents: the navigation document of EPUB 3, or the NCX of EPUB 2.
import { child, childrenNamed, descendant, descendants, type XmlElement } from '../../src/codecs/xml/element.js';
import { readXml } from '../../src/codecs/xml/read.js';
import { type BookPlace, locateInBook } from '../../src/contract/chapters.js';
import { ParseError } from '../../src/contract/errors.js';
import type { Context } from '../../src/contract/format.js';
import type { BookFiles } from './files.js';
import type { Package } from './package.js';
import { collapseText, findAttribute, hasWord, openXml } from './xml.js';

export interface Entry {
  title: string;
  /** From 1. */
  level: number;
  /** Missing for one that only heads others. */
  place: BookPlace | undefined;
}

export interface Contents {
  entries: Entry[];
  /** What the book calls some of its pages, such as `cover` or `dedication`, by path. */
  landmarks: Map<string, string>;
}

export async function readContents(book: Package, files: BookFiles, context: Context): Promise<Contents> {
  const landmarks = new Map(book.guide);
  for (const { path } of book.contents) {
    const root = await openContents(path, files, context);
    if (!root) continue;
    const entries: Entry[] = [];
    if (root.name === 'ncx') readPoints(child(root, 'navmap'), 1, path, entries);
    else readNavigation(root, path, { entries, landmarks });
    if (entries.length > 0) return { entries, landmarks };
  }
  return { entries: [], landmarks };
}

/** It grows with the book, so it takes the faster of the two readers. */
async function openContents(path: string, files: BookFiles, context: Context): Promise<XmlElement | undefined> {
  const source = files.readMarkup(path);
  try {
    if (source) return await openXml(source.bytes, path, readXml, context);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
  }
  context.notice('PART_DAMAGED', 'A table of contents is missing or damaged, and was not used.', { location: path });
  return undefined;
}

function readPoints(parent: XmlElement | undefined, level: number, path: string, entries: Entry[]): void {
  for (const point of childrenNamed(parent, 'navpoint')) {
    const title = collapseText(child(point, 'navlabel'));
    if (title) entries.push({ title, level, place: locate(child(point, 'content')?.attributes.src, path) });
    readPoints(point, title ? level + 1 : level, path, entries);
  }
}

function readNavigation(root: XmlElement, path: string, { entries, landmarks }: Contents): void {
  const lists = descendants(root, 'nav');
  const findList = (type: string): XmlElement | undefined =>
    lists.find((nav) => hasWord(findAttribute(nav, 'type'), type));
  readItems(findList('toc') ?? lists[0], 1, path, entries);
  for (const link of descendants(findList('landmarks'), 'a')) {
    const place = locate(link.attributes.href, path);
    if (place) landmarks.set(place.path, findAttribute(link, 'type') ?? '');
  }
}

function readItems(parent: XmlElement | undefined, level: number, path: string, entries: Entry[]): void {
  for (const item of descendants(parent, 'li')) {
    const label = { ...item, children: item.children.filter(({ name }) => name !== 'ol' && name !== 'ul') };
    const link = descendant(label, 'a');
    const title = collapseText(label) || link?.attributes.title || descendant(label, 'img')?.attributes.alt;
    if (title) entries.push({ title, level, place: locate(link?.attributes.href, path) });
    readItems(item, title ? level + 1 : level, path, entries);
  }
}

function locate(address: string | undefined, from: string): BookPlace | undefined {
  return address === undefined ? undefined : locateInBook(address, from);
}
