// Turns the spine into chapters.
import { attributeXml } from '../../src/codecs/xml/write.js';
import { addressInBook, type Chapter } from '../../src/contract/chapters.js';
import { type Context, type Source, textSource } from '../../src/contract/format.js';
import type { BookFiles } from './files.js';
import type { Item, Package, SpineEntry } from './package.js';

/** XHTML, and what older books have in its place. */
const TEXT_TYPE = /html|dtbook|oeb1-document|^(text|application)\/xml$/;
const TEXT_NAME = /\.x?html?$/i;
const SVG = 'image/svg+xml';

/** Items that are not linear, such as answers, keep their places. Pages outside the spine follow, if a link leads there. */
export function listChapters(book: Package, files: BookFiles, context: Context): Chapter[] {
  const chapters = new Map<string, Chapter>();
  function add(item: Item, kind: Pick<Chapter, 'isFixed' | 'isOptional'>): void {
    const { path } = item;
    const open = (): Source | undefined => (isMarkup(item) ? openText(path, files, context) : showPicture(path, files));
    if (!chapters.has(path.toLowerCase())) chapters.set(path.toLowerCase(), { path, open, targets: [], ...kind });
  }
  for (const entry of book.spine) {
    const item = chooseItem(entry, book, files, context);
    if (item) add(item, { isFixed: entry.isFixed });
  }
  for (const item of book.items.values()) {
    if (isText(item) && !book.contents.includes(item)) add(item, { isOptional: true });
  }
  return [...chapters.values()];
}

function isText({ mediaType, path }: Item): boolean {
  return TEXT_TYPE.test(mediaType) || TEXT_NAME.test(path);
}

function isMarkup(item: Item): boolean {
  return isText(item) || item.mediaType === SVG;
}

/** Text is worth more than the picture that it stands in for. */
function chooseItem({ id }: SpineEntry, book: Package, files: BookFiles, context: Context): Item | undefined {
  const chain = files.listFallbacks(book.items.get(id));
  const present = chain.filter(({ path }) => files.has(path));
  const item = present.find(isMarkup) ?? present.find(({ mediaType }) => mediaType.startsWith('image/'));
  const place = { location: chain[0]?.path ?? id };
  if (present.length === 0)
    context.warn('CHAPTER_MISSING', 'The book lists a chapter that the file does not hold.', place);
  else if (!item) {
    const message = `A part of the book of the type "${present[0].mediaType.slice(0, 80)}" was left out.`;
    context.warn('OBJECT_SKIPPED', message, place);
  }
  return item;
}

function openText(path: string, files: BookFiles, context: Context): Source | undefined {
  const source = files.readMarkup(path);
  if (!source && files.has(path)) context.warn('PART_DAMAGED', 'A damaged chapter was left out.', { location: path });
  return source;
}

function showPicture(path: string, files: BookFiles): Source {
  files.refuseIfPictureLocked(path);
  return textSource(`<html><body><img${attributeXml('src', `/${addressInBook(path)}`)}/></body></html>`);
}
