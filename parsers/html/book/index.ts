// Reads the chapters of a book into the sections of one document.
import type { Chapter, ReadChapter } from '../../../src/contract/chapters.js';
import type { HostContext } from '../../../src/contract/format.js';
import type { Block, Document, Section } from '../../../src/model/document.js';
import { walk } from '../../../src/model/walk.js';
import { metaValues } from '../metadata.js';
import { Notes } from '../notes.js';
import { preparePage, type Reading, reportScripts } from '../page.js';
import { Reader } from '../reader.js';
import { tidyStyle } from '../themed/tidy.js';
import { hide } from '../visibility.js';
import type { OpenChapter } from './chapter.js';
import { BookIds, openLinked } from './links.js';
import { type BookNote, takeNotes } from './notes.js';
import { joinStanzas } from './verse.js';

const VIEWPORT_SIDES = [/width\s*=\s*([\d.]+)/, /height\s*=\s*([\d.]+)/];

export async function parseChapters(
  chapters: Chapter[],
  host: Document,
  context: HostContext,
): Promise<Map<Chapter, ReadChapter>> {
  const { opened, links: allLinks } = await openLinked(chapters, context);
  const links = new Set(allLinks);
  const found = takeNotes(links);
  const book = { host, context, ids: new BookIds(), notes: new Notes(), designs: new Map() };
  const readers = new Map<OpenChapter, Reader>();
  for (const open of opened) readers.set(open, await prepareChapter(open, book));
  for (const link of links) book.ids.redirect(link, context);
  for (const { chapter, body, references } of found) {
    for (const reference of references) book.notes.add(reference, body, readers.get(chapter));
    hide(body);
  }
  const read = new Map<Chapter, ReadChapter>();
  for (const [open, reader] of readers) {
    await context.checkpoint();
    read.set(open.chapter, readChapter(open, reader, book.ids));
  }
  keepUnreadNotes(found, book.notes, readers, read);
  for (const [{ chapter }, reader] of readers) await finishChapter(read.get(chapter) as ReadChapter, reader);
  if (context.looks) walk({ ...host, sections: Array.from(read.values(), ({ section }) => section) }, { block: tidy });
  return read;
}

/** Outputs without looks leave out an empty bullet if its list has a style. So that must not hang on the list's margins. */
function tidy(block: Block): void {
  const staysStyled = block.type === 'list' && block.style && block.items.some(({ blocks }) => blocks.length === 0);
  tidyStyle(block);
  if (staysStyled) block.style ??= {};
}

interface Book {
  host: Document;
  context: HostContext;
  ids: BookIds;
  notes: Notes;
  designs: Reading['designs'];
}

async function prepareChapter(open: OpenChapter, { host, context, ids, notes, designs }: Book): Promise<Reader> {
  const { chapter, markup, survey, address } = open;
  const css = chapter.isFixed ? writePageSize(open) : undefined;
  const reading = { source: { address }, markup, survey, document: host, keepsTheme: !css, css, designs };
  const page = await preparePage(reading, context);
  if (page.themed) joinStanzas(survey.lineBreaks);
  if (survey.scriptCount > 0) reportScripts(markup.root, survey, context);
  return new Reader({ ...page, notes, linkedIds: ids.linkedIn(open), renameId: (id) => ids.name(open, id) });
}

/** A fixed page is as large as its viewport, and what lies outside that is not seen. */
function writePageSize({ survey }: OpenChapter): string | undefined {
  const viewport = metaValues(survey.head).get('viewport') ?? '';
  const [width, height] = VIEWPORT_SIDES.map((side) => Number(side.exec(viewport)?.[1]));
  if (!(width > 0 && height > 0)) return undefined;
  const [page, size] = [`size:${width}px ${height}px`, `width:${width}px;height:${height}px`];
  const clipped = 'overflow:hidden;position:relative';
  return `@page{${page};margin:0} html{${clipped}} body{margin:0!important} :where(body){${size};${clipped}}`;
}

function readChapter(open: OpenChapter, reader: Reader, ids: BookIds): ReadChapter {
  const { root } = open.markup;
  const targets = new Map(open.chapter.targets.map((id) => [id, ids.leadTo(open, id)]));
  const section: Section = { blocks: reader.readFlow(root, [root]) };
  if (ids.linkedIn(open).has('')) section.blocks.unshift({ type: 'bookmark', id: ids.name(open, '') });
  return { section, ids: targets };
}

/** The `@page` rules of a chapter that flows are left aside: they were written for the edges of a screen. */
async function finishChapter({ section }: ReadChapter, reader: Reader): Promise<void> {
  const { document, recorder, themed } = reader.page;
  await recorder?.finish({ ...document, sections: [section] }, reader);
  themed?.colorPages(section);
}

/** A note whose only reference is hidden, or lies in a picture, is text of its chapter. */
function keepUnreadNotes(
  found: BookNote[],
  notes: Notes,
  readers: Map<OpenChapter, Reader>,
  read: Map<Chapter, ReadChapter>,
): void {
  for (const { chapter, body } of found) {
    if (notes.hasRead(body)) continue;
    const { blocks } = (read.get(chapter.chapter) as ReadChapter).section;
    for (const block of (readers.get(chapter) as Reader).readFlow(body, body.childNodes)) blocks.push(block);
  }
}
