// EPUB 2 and 3. Each chapter is a section, which the HTML parser reads.
import { ZipArchive } from '../../src/codecs/zip/read.js';
import { addressInBook, type Chapter, locateInBook, type ReadChapter } from '../../src/contract/chapters.js';
import { malformed } from '../../src/contract/errors.js';
import type { HostContext, Source } from '../../src/contract/format.js';
import type { Block, Document, Image, Run, Section, Text } from '../../src/model/document.js';
import { claimId, slugify } from '../../src/model/headings.js';
import { getOrCreate } from '../../src/model/maps.js';
import { makeDocument } from '../../src/model/nodes.js';
import { textOfRuns } from '../../src/model/text.js';
import { walk } from '../../src/model/walk.js';
import { makeEmbedder } from '../../src/pictures/linked.js';
import { type Contents, type Entry, readContents } from './contents.js';
import { BookFiles } from './files.js';
import { readMetadata } from './metadata.js';
import { type Package, readPackage } from './package.js';
import { readProtection } from './protection.js';
import { listChapters } from './spine.js';
import { gatherHeadingIds, trimChapter } from './spots.js';
import { applyTitles, type Title } from './titles.js';

/** What a walk through the chapters finds. */
interface Survey {
  ids: Set<string>;
  innerLinks: (Text | Image)[];
  pictures: Image[];
  isJustified: boolean;
}

export async function parseEpub(source: Source, _options: object, context: HostContext): Promise<Document> {
  const zip = new ZipArchive(source.bytes, context.limits);
  const book = await readPackage(zip, context);
  const files = new BookFiles(zip, book, await readProtection(zip, context), context);
  const contents = await readContents(book, files, context);
  const chapters = listChapters(book, files, context);
  const entries = assignEntries(contents.entries, chapters);
  const document: Document = { ...makeDocument([]), metadata: readMetadata(book.root), incidentalIds: true };
  const read = await context.parseChapters('html', chapters, document, (address) => files.load(address));
  if (read.size === 0) throw malformed('the book has no chapter that can be read');
  for (const [chapter, { section }] of read) {
    if (!chapter.isFixed && !trimChapter(section)) read.delete(chapter);
    else document.sections.push(section);
  }
  const survey = surveyBook(document);
  applyContents(contents, entries, read, survey, document.metadata.title);
  settleLinks(document, survey);
  const hasCoverPage = [...read.keys()].some(({ path }) => contents.landmarks.get(path) === 'cover');
  if (!hasCoverPage) addCover(document, book, survey, files);
  // Endnotes follow the last section, and a fixed page has no room for them.
  const last = document.sections.at(-1);
  if (!last || (last.page?.css && Object.keys(document.notes).length > 0)) document.sections.push({ blocks: [] });
  if (survey.isJustified) keepBreaksRagged(document.sections[0]);
  embedPictures(survey.pictures, document, files, context);
  return document;
}

/** Tells each chapter which of its places the contents lead to. An entry that only heads others goes with the next. */
function assignEntries(entries: Entry[], chapters: Chapter[]): Map<Chapter, Entry[]> {
  const byPath = new Map(chapters.map((chapter) => [chapter.path.toLowerCase(), chapter]));
  const assigned = new Map<Chapter, Entry[]>();
  const waiting: Entry[] = [];
  for (const entry of entries) {
    const { place } = entry;
    const chapter = place && byPath.get(place.path.toLowerCase());
    if (!place || chapter) waiting.push(entry);
    if (!place || !chapter) continue;
    chapter.targets.push(place.id);
    chapter.isOptional = false;
    for (const own of waiting.splice(0)) getOrCreate(assigned, chapter, () => []).push({ ...own, place });
  }
  return assigned;
}

function surveyBook(document: Document): Survey {
  const survey: Survey = { ids: new Set(), innerLinks: [], pictures: [], isJustified: false };
  walk(document, {
    block(block: Block): void {
      if ((block.type === 'bookmark' || block.type === 'heading') && block.id) survey.ids.add(block.id);
      if (block.type === 'paragraph' || block.type === 'code') survey.isJustified ||= block.style?.align === 'justify';
    },
    run(run: Run): void {
      if (run.type === 'anchor') survey.ids.add(run.id);
      if (run.type === 'image' && run.src) survey.pictures.push(run);
      if ((run.type === 'text' || run.type === 'image') && run.link?.anchor) survey.innerLinks.push(run);
    },
  });
  return survey;
}

function applyContents(
  { entries: all, landmarks }: Contents,
  entries: Map<Chapter, Entry[]>,
  read: Map<Chapter, ReadChapter>,
  { ids: taken }: Survey,
  bookTitle: string | undefined,
): void {
  // A lone entry only says where the book starts, and the headings make a better outline.
  const isOutline = all.length > 1;
  const repeats = new Map<string, number>();
  for (const [chapter, { section, ids }] of read) {
    const titles = (entries.get(chapter) ?? []).map(
      ({ title, level, place }): Title => ({ title, level, id: ids.get(place?.id ?? '') as string }),
    );
    const titled = {
      section,
      titles,
      bookTitle,
      landmark: landmarks.get(chapter.path),
      isFixed: chapter.isFixed === true,
    };
    if (titles.length > 0) applyTitles(titled, isOutline, () => claimId('contents', taken, repeats));
  }
}

/** A link to a place that was not read, such as a hidden one, becomes its text. */
function settleLinks({ sections }: Document, { ids, innerLinks }: Survey): void {
  const moved = nameHeadings(sections, ids);
  for (const run of innerLinks) {
    const anchor = run.link?.anchor as string;
    if (moved.has(anchor)) run.link = { ...run.link, anchor: moved.get(anchor) };
    else if (!ids.has(anchor)) delete run.link;
  }
}

/**
 * A book's ids and file names mean nothing outside it. So a heading takes the id that Markdown hosts derive from its
 * text, and links to its chapter lead there too. Gives each new id by the old.
 */
function nameHeadings(sections: Section[], taken: Set<string>): Map<string, string> {
  const moved = new Map<string, string>();
  const repeats = new Map<string, number>();
  for (const [heading, ids] of sections.flatMap((section) => [...gatherHeadingIds(section)])) {
    const slug = slugify(textOfRuns(heading.runs).replace(/\s+/g, ' '));
    heading.id = ids.includes(slug) ? slug : claimId(slug, taken, repeats);
    for (const id of ids) moved.set(id, heading.id);
  }
  return moved;
}

/** Reading systems show the cover on their shelves, so many books have no page for it. */
function addCover(document: Document, { cover }: Package, { pictures }: Survey, files: BookFiles): void {
  if (!cover || !files.has(cover.path)) return;
  const path = cover.path.toLowerCase();
  if (pictures.some(({ src = '' }) => locateInBook(src)?.path.toLowerCase() === path)) return;
  const image: Image = { type: 'image', src: addressInBook(cover.path), alt: 'Cover' };
  pictures.unshift(image);
  document.sections.unshift({ blocks: [{ type: 'figure', image, style: { align: 'center' } }] });
}

/** Word processors would stretch each line of verse or code. They take the first section's word for the whole file. */
function keepBreaksRagged(first: Section): void {
  first.page = { ...first.page, compatibility: { raggedBreaks: true } };
}

/** In place, since a copy of a whole book takes long. */
function embedPictures(pictures: Image[], { assets }: Document, files: BookFiles, context: HostContext): void {
  const embed = makeEmbedder(assets, (address) => files.findAsset(address), context);
  for (const picture of pictures) {
    const embedded = embed(picture);
    if (embedded !== picture) delete Object.assign(picture, embedded).src;
  }
}
