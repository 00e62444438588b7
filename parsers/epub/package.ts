// The package document, which lists a book's files and the order in which they are read.
import { child, childrenNamed, descendants, type XmlElement } from '../../src/codecs/xml/element.js';
import { parseXml } from '../../src/codecs/xml/parse.js';
import type { ZipArchive } from '../../src/codecs/zip/read.js';
import { locateInBook } from '../../src/contract/chapters.js';
import { malformed } from '../../src/contract/errors.js';
import type { Context } from '../../src/contract/format.js';
import { CONTAINER } from './detect.js';
import { collapseText, hasWord, openXml } from './xml.js';

export interface Item {
  /** In the archive, or the address of a file outside it. */
  path: string;
  mediaType: string;
  properties?: string;
  /** The id of an item that can stand in for it. */
  fallback?: string;
}

export interface SpineEntry {
  id: string;
  isFixed: boolean;
}

export interface Package {
  root: XmlElement;
  /** By id. */
  items: Map<string, Item>;
  spine: SpineEntry[];
  cover: Item | undefined;
  /** The navigation document and the NCX, the better one first. */
  contents: Item[];
  /** The paths of the pages that the guide calls a cover, a title page or the like, with that type. */
  guide: Map<string, string>;
}

export async function readPackage(zip: ZipArchive, context: Context): Promise<Package> {
  const path = await findPackagePath(zip, context);
  const root = await openXml(zip.read(path) as Uint8Array, path, parseXml, context);
  const locate = (href = ''): string => {
    const found = locateInBook(href, path)?.path ?? href;
    // Some programs write a name with a `%` or a `#` as it is.
    const literal = path.slice(0, path.lastIndexOf('/') + 1) + href;
    return !zip.has(found) && zip.has(literal) ? literal : found;
  };
  const items = new Map<string, Item>();
  for (const { attributes } of childrenNamed(child(root, 'manifest'), 'item')) {
    const { id = '', href, properties, fallback, 'media-type': type = '' } = attributes;
    if (!items.has(id))
      items.set(id, { path: locate(href), mediaType: type.trim().toLowerCase(), properties, fallback });
  }
  const references = childrenNamed(child(root, 'guide'), 'reference');
  const guide = new Map(references.map(({ attributes }) => [locate(attributes.href), attributes.type ?? '']));
  return {
    root,
    items,
    spine: readSpine(root),
    cover: findCover(root, items),
    contents: findContents(root, items),
    guide,
  };
}

/** The first rendition is the one that reading systems show. */
async function findPackagePath(zip: ZipArchive, context: Context): Promise<string> {
  const bytes = zip.read(CONTAINER);
  const container = bytes && (await openXml(bytes, CONTAINER, parseXml, context));
  const listed = descendants(container, 'rootfile')
    .filter(({ attributes }) => attributes['media-type']?.includes('oebps') ?? true)
    .map(({ attributes }) => locateInBook(attributes['full-path'] ?? '')?.path ?? '');
  const path = listed.find((name) => zip.has(name)) ?? zip.names.find((name) => /(^|\/)[^./][^/]*\.opf$/i.test(name));
  if (path === undefined) throw malformed('the book has no package document (.opf)');
  return path;
}

function listMeta(root: XmlElement): XmlElement[] {
  return descendants(child(root, 'metadata'), 'meta');
}

function readSpine(root: XmlElement): SpineEntry[] {
  const isBookFixed = listMeta(root).some((meta) => {
    const { property, name, content, refines } = meta.attributes;
    if (name === 'fixed-layout') return content === 'true';
    return property === 'rendition:layout' && !refines && collapseText(meta) === 'pre-paginated';
  });
  return childrenNamed(child(root, 'spine'), 'itemref').map(({ attributes: { idref = '', properties } }) => ({
    id: idref,
    isFixed: isBookFixed
      ? !hasWord(properties, 'rendition:layout-reflowable')
      : hasWord(properties, 'rendition:layout-pre-paginated'),
  }));
}

function findCover(root: XmlElement, items: Map<string, Item>): Item | undefined {
  const all = [...items.values()];
  const named = listMeta(root).find(({ attributes }) => attributes.name === 'cover')?.attributes.content;
  const candidates = [
    all.find(({ properties }) => hasWord(properties, 'cover-image')),
    named ? (items.get(named) ?? all.find(({ path }) => `/${path}`.endsWith(`/${named}`))) : undefined,
  ];
  return candidates.find((item) => item?.mediaType.startsWith('image/'));
}

function findContents(root: XmlElement, items: Map<string, Item>): Item[] {
  const all = [...items.values()];
  const navigation = all.find(({ properties }) => hasWord(properties, 'nav'));
  const ncx =
    items.get(child(root, 'spine')?.attributes.toc ?? '') ?? all.find(({ mediaType }) => mediaType.includes('dtbncx'));
  return [navigation, ncx].filter((item) => item !== undefined);
}
