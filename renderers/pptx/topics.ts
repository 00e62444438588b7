// Cuts the document at its headings, before anything is measured.
import type { Block, Box, Document, Heading, Metadata, Run, Section } from '../../src/model/document.js';
import type { HeadingEntry } from '../../src/model/headings.js';
import { textParagraph, textRun } from '../../src/model/nodes.js';
import { textOfBlocks, textOfRuns } from '../../src/model/text.js';

/** What stands under one title. It fills one slide or several. */
export interface Topic {
  /** A cover opens the deck, and a divider a part of it. */
  kind: 'cover' | 'divider' | 'content';
  title?: Heading;
  blocks: Block[];
  section: Section;
}

const USUAL_SLIDE_LEVEL = 3;
/** More than this under a cover's title is content, and gets a slide of its own. */
const SUBTITLE = { characters: 200, paragraphs: 4 };

export function splitIntoTopics(document: Document, headings: HeadingEntry[], slideLevel: number | undefined): Topic[] {
  const highest = headings.reduce((least, { heading }) => Math.min(least, heading.level), 6);
  const level = slideLevel ?? Math.max(USUAL_SLIDE_LEVEL, highest);
  const topics: Topic[] = [];
  for (const section of document.sections) {
    if (section.kind === 'slide') topics.push(slideTopic(section));
    else cutSection(section, level, topics);
  }
  const kept = topics.filter(({ title, blocks, section }) => title || section.kind === 'slide' || blocks.some(shows));
  const cover = buildCover(document, kept[0]?.title);
  const rest = kept.flatMap((topic, index) =>
    withKind(topic, !cover && index === 0 && opensDeck(topic, document, headings)),
  );
  return (cover ? [cover, ...rest] : rest).map((topic) => withByline(topic, document.metadata));
}

/** For a document whose title is only in its metadata. */
function buildCover({ metadata, sections: [section] }: Document, first: Heading | undefined): Topic | undefined {
  const { title } = metadata;
  if (!title?.trim() || !section || !isUnpaged(section)) return undefined;
  if (first && (first.role || title.includes(textOfRuns(first.runs)))) return undefined;
  const heading: Heading = { type: 'heading', level: 1, runs: [textRun(title)] };
  return { kind: 'cover', title: heading, blocks: [], section };
}

function withByline(topic: Topic, { subject, author, custom }: Metadata): Topic {
  if (topic.kind !== 'cover' || topic.blocks.some(shows) || !isUnpaged(topic.section)) return topic;
  const byline = [custom?.subtitle ?? subject, author].filter((line) => typeof line === 'string').map(textParagraph);
  return isSubtitle(byline) ? { ...topic, blocks: topic.blocks.concat(byline) } : topic;
}

/** Front matter describes its document. The properties of a paged file are too often leftovers to be shown. */
function isUnpaged({ kind, page }: Section): boolean {
  return !kind && page?.width === undefined;
}

/** A slide stays one topic, and its notes stay with its start. */
function slideTopic(section: Section): Topic {
  const all = section.blocks.flatMap((block) => (isWrapper(block) ? block.blocks : [block]));
  const first = all.find(shows);
  const title = first?.type === 'heading' ? first : undefined;
  const rest = all.filter((block) => block !== title);
  const blocks = [...rest.filter(isSpeakerNotes), ...rest.filter((block) => !isSpeakerNotes(block))];
  return { kind: 'content', title, blocks, section };
}

function cutSection(section: Section, level: number, topics: Topic[]): void {
  // Bookmarks and breaks wait for what follows them, since a bookmark just before a heading marks the heading.
  let waiting: Block[] = [];
  // A rule straight under a heading only underlines it.
  let isBare = false;
  function start(title?: Heading): void {
    topics.push({ kind: 'content', title, blocks: waiting.filter(({ type }) => type === 'bookmark'), section });
    waiting = [];
    isBare = true;
  }
  function flush(): void {
    for (const block of waiting.splice(0)) topics[topics.length - 1].blocks.push(block);
  }
  function add(block: Block): void {
    if (block.type === 'heading' && (block.level <= level || block.role) && shows(block)) start(block);
    else if (block.type === 'rule') {
      if (!isBare) start();
    } else if (isWrapper(block)) block.blocks.forEach(add);
    else {
      waiting.push(block);
      if (!shows(block)) return;
      isBare = false;
      flush();
    }
  }
  if (section.name) start({ type: 'heading', level: 2, runs: [textRun(section.name)] });
  else if (topics.length === 0 || topics[topics.length - 1].section.kind) start();
  else if (!section.continuous) add({ type: 'pageBreak' });
  section.blocks.forEach(add);
  flush();
}

/** A box that means nothing on a slide, so that the headings in it count. */
function isWrapper(block: Block): block is Box {
  if (block.type !== 'box' || (block.layout === 'row' && block.blocks.length > 1)) return false;
  return block.role === undefined || block.role === 'textBox';
}

function isSpeakerNotes(block: Block): boolean {
  return block.type === 'box' && block.role === 'speakerNotes';
}

function shows(block: Block): boolean {
  if (block.type === 'paragraph' || block.type === 'heading') return block.runs.some(isVisible);
  return block.type !== 'bookmark' && block.type !== 'pageBreak';
}

function isOnSlide(block: Block): boolean {
  return shows(block) && !isSpeakerNotes(block);
}

function isMarkedSubtitle(block: Block | undefined): boolean {
  return block?.type === 'paragraph' && block.role === 'subtitle';
}

export function isVisible(run: Run): boolean {
  return run.type === 'text' ? /\S/.test(run.text) : run.type !== 'anchor' && run.type !== 'lineBreak';
}

/** Whether the heading is that of the whole document. */
function opensDeck({ title, blocks, section }: Topic, { metadata }: Document, headings: HeadingEntry[]): boolean {
  if (!title || section.kind === 'sheet') return false;
  const first = blocks.find(isOnSlide);
  if (title.role === 'title' || !first || isMarkedSubtitle(first)) return true;
  if (section.kind === 'slide' || headings.length < 2) return false;
  const isAlone = headings.every(({ heading }) => heading === title || heading.level > title.level);
  return isAlone || textOfRuns(title.runs) === metadata.title;
}

function withKind(topic: Topic, isCover: boolean): Topic[] {
  const { title, blocks, section } = topic;
  const shown = blocks.filter(isOnSlide);
  const hasSubtitle = isMarkedSubtitle(shown[0]);
  if (!title || title.runs.some(({ type }) => type === 'image')) return [topic];
  if (!isCover && !hasSubtitle && shown.length > 0) return [topic];
  const kind = isCover ? 'cover' : 'divider';
  if (isSubtitle(shown)) return [{ ...topic, kind }];
  if (section.kind === 'slide') return [topic];
  const subtitle = hasSubtitle && isSubtitle([shown[0]]) ? [shown[0]] : [];
  return [
    { ...topic, kind, blocks: subtitle },
    { ...topic, blocks: blocks.filter((block) => block !== subtitle[0]) },
  ];
}

function isSubtitle(blocks: Block[]): boolean {
  return (
    blocks.length <= SUBTITLE.paragraphs &&
    blocks.every((block) => block.type === 'paragraph' && block.runs.every(({ type }) => type !== 'image')) &&
    textOfBlocks(blocks).length <= SUBTITLE.characters
  );
}
