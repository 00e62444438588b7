import type { Block, NoteReference, Section } from '../../src/model/document.js';
import { textParagraph } from '../../src/model/nodes.js';
import { type ArtRecord, bodyAt } from '../../src/office/binary/art.js';
import type { Deck, Entry, Master } from './deck.js';
import { RECORD, readAdditions, stringIn } from './records.js';
import { type Item, readShapes } from './shapes.js';

/** What the shapes of one slide share. */
export interface Stage {
  deck: Deck;
  page: number;
  master: Master;
  /** The texts of the outline that no shape has taken yet, by their place. */
  outline: Map<number, ArtRecord[]>;
  furniture: Furniture;
}

/** Each is empty where it is not shown. */
interface Furniture {
  date: string;
  footer: string;
  number: string;
}

const IS_HIDDEN = 4;
const SHOWS = { fixedDate: 0x05, number: 0x08, footer: 0x20 };
const STRINGS = { date: 0, footer: 2, author: 0, comment: 1 };
/** PowerPoint's own bound. Every slide repeats these texts. */
const LONGEST_FURNITURE = 255;

/** Gives nothing for a slide that is hidden or missing. */
export function readSlide(entry: Entry, page: number, deck: Deck): Section | undefined {
  const { context, options } = deck;
  const slide = deck.directory.take(entry.stored);
  if (!slide || !bodyAt(slide, RECORD.slideInfo)) {
    context.warn('SLIDE_MISSING', 'The presentation lists a slide that the file does not hold.', { page });
    return undefined;
  }
  if ((bodyAt(slide, RECORD.transition)?.[10] ?? 0) & IS_HIDDEN && !options.hidden) {
    context.notice('HIDDEN_SKIPPED', 'A hidden slide was left out. The option "hidden" keeps it.', { page });
    return undefined;
  }
  const furniture = readFurniture(bodyAt(slide, RECORD.furniture) ?? deck.furniture, page);
  const stage: Stage = {
    deck,
    page,
    master: deck.findMaster(slide),
    outline: new Map(entry.outline.entries()),
    furniture,
  };
  const items = readShapes(slide, stage);
  const section: Section = { kind: 'slide', blocks: collectContent(items) };
  const placed = items.filter(({ kind }) => kind === 'furniture').flatMap(({ blocks }) => blocks);
  const footer = placed.length > 0 ? placed : Object.values(furniture).filter(Boolean).map(textParagraph);
  if (footer.length > 0) section.footer = footer;
  const comments = options.comments ? readComments(slide, stage) : [];
  if (comments.length > 0) section.blocks.push({ type: 'paragraph', runs: comments });
  const notes = options.speakerNotes === false ? [] : readSpeakerNotes(slide, stage);
  if (notes.length > 0) section.blocks.push({ type: 'box', role: 'speakerNotes', blocks: notes });
  for (const block of section.blocks) block.page = page;
  return section;
}

function collectContent(items: Item[]): Block[] {
  return items.filter(({ kind }) => kind !== 'furniture').flatMap(({ blocks }) => blocks);
}

function readFurniture(settings: Buffer | undefined, page: number): Furniture {
  const flags = bodyAt(settings, RECORD.furnitureInfo)?.[2] ?? 0;
  const [date, footer] = [STRINGS.date, STRINGS.footer].map((instance) =>
    stringIn(settings, instance).slice(0, LONGEST_FURNITURE),
  );
  return {
    date: (flags & SHOWS.fixedDate) === SHOWS.fixedDate ? date : '',
    footer: flags & SHOWS.footer ? footer : '',
    number: flags & SHOWS.number ? String(page) : '',
  };
}

function readComments(slide: Buffer, { deck, page }: Stage): NoteReference[] {
  const comments = readAdditions(slide).filter(({ type }) => type === RECORD.comment);
  return comments.map(({ body }, index) => {
    const id = `comment-${page}-${index + 1}`;
    const author = stringIn(body, STRINGS.author);
    const blocks = [textParagraph(stringIn(body, STRINGS.comment).replace(/\r\n?|\v/g, '\n'))];
    deck.document.notes[id] = author ? { kind: 'comment', author, blocks } : { kind: 'comment', blocks };
    return { type: 'noteReference', note: id };
  });
}

function readSpeakerNotes(slide: Buffer, stage: Stage): Block[] {
  const { notes, directory } = stage.deck;
  const id = bodyAt(slide, RECORD.slideInfo)?.readUInt32LE(16) ?? 0;
  const entry = notes.get(id);
  notes.delete(id);
  const page = entry && directory.take(entry.stored);
  return page ? collectContent(readShapes(page, { ...stage, outline: new Map(entry.outline.entries()) })) : [];
}
