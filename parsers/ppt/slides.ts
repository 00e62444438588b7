import { reportUnhandled } from '../../src/contract/unhandled.js';
import type { Block, NoteReference, Section } from '../../src/model/document.js';
import { textParagraph } from '../../src/model/nodes.js';
import { type ArtRecord, bodyAt, recordsIn } from '../../src/office/binary/art.js';
import { PAPER } from '../../src/office/drawing/flat-colors.js';
import { collectPieces, type Member } from '../../src/office/drawing/pieces.js';
import { isFurniture } from '../../src/office/drawing/scene.js';
import { arrange, pickContent, placeArtwork } from '../../src/office/slides/arrangement.js';
import { boxSpeakerNotes, setUpSlide } from '../../src/office/slides/sections.js';
import type { Deck, Entry, Master } from './deck.js';
import { readBackground, readInheritedFurniture, readScheme } from './masters.js';
import { RECORD, readAdditions, stringIn } from './records.js';
import { listShapes, readShapes } from './shapes.js';
import { readText } from './text.js';

/** What the shapes of one slide share. */
export interface Stage {
  deck: Deck;
  page: number;
  master: Master;
  scheme: string[];
  /** False where only the text and the pictures are wanted. */
  looks: boolean;
  /** The texts of the outline that no shape has taken yet, by their place. */
  outline: Map<number, ArtRecord[]>;
  furniture: Furniture;
}

/** Each is empty where it is not shown. */
interface Furniture {
  dt: string;
  ftr: string;
  sldNum: string;
}

const IS_HIDDEN = 4;
const TITLE_LAYOUT = 0;
/** The records of a slide that are read, and its name. */
const HANDLED = new Set<number>([
  RECORD.slideInfo,
  RECORD.transition,
  RECORD.furniture,
  RECORD.drawing,
  RECORD.colorScheme,
  RECORD.tags,
  RECORD.string,
]);
/** Between these lie the records that only carry what PPTX says more, back to that format. */
const ROUND_TRIPS = [
  [0x40e, 0x428],
  [0x2b0b, 0x2b0d],
  [0x3714, 0x3715],
];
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
  checkRecords(slide, page, deck);
  const master = deck.findMaster(slide);
  const stage: Stage = {
    deck,
    page,
    master,
    scheme: readScheme(slide, master),
    looks: context.fixedLayout,
    outline: new Map(entry.outline.entries()),
    furniture: readFurniture(slide, page, deck),
  };
  const section = buildPage(slide, stage);
  const comments = options.comments ? readComments(slide, stage) : [];
  if (comments.length > 0) section.blocks.push({ type: 'paragraph', runs: comments });
  const notes = options.speakerNotes === false ? [] : readSpeakerNotes(slide, stage);
  if (notes.length > 0) section.blocks.push(boxSpeakerNotes(notes, options.speakerNotes));
  for (const block of section.blocks) block.page = page;
  return section;
}

function checkRecords(slide: Buffer, page: number, { context }: Deck): void {
  for (const { type } of recordsIn(slide)) {
    if (HANDLED.has(type) || ROUND_TRIPS.some(([first, last]) => type >= first && type <= last)) continue;
    reportUnhandled(context, `record 0x${type.toString(16)}`, { page });
  }
}

function buildPage(slide: Buffer, stage: Stage): Section {
  const { deck, looks, furniture } = stage;
  const members: Member[] = readShapes(listShapes(slide), stage);
  const shown = new Set(Object.entries(furniture).flatMap(([type, text]) => (text ? type : [])));
  if (shown.size > 0 && !collectPieces(members).some(({ placeholder }) => isFurniture(placeholder))) {
    members.unshift(...readInheritedFurniture(stage).filter(({ placeholder = '' }) => shown.has(placeholder)));
  }
  const { blocks, footer } = arrange(members);
  const background = looks ? readBackground(slide, stage) : { color: PAPER };
  const section: Section = {
    ...setUpSlide(deck.bounds, background.color),
    footer: footer.length > 0 ? footer : Object.values(furniture).filter(Boolean).map(textParagraph),
    blocks: blocks.concat(readUnplaced(stage)),
  };
  if (looks) section.artwork = placeArtwork(background, deck.bounds, deck.masters.readArtwork(slide, stage));
  return section;
}

/** The texts of the outline that no shape refers to. */
function readUnplaced(stage: Stage): Block[] {
  return [...stage.outline.values()].flatMap((records) => readText(records, stage));
}

function readFurniture(slide: Buffer, page: number, deck: Deck): Furniture {
  const isBare = deck.omitsTitleFurniture && bodyAt(slide, RECORD.slideInfo)?.readUInt32LE(0) === TITLE_LAYOUT;
  const settings = bodyAt(slide, RECORD.furniture) ?? (isBare ? undefined : deck.furniture);
  const flags = bodyAt(settings, RECORD.furnitureInfo)?.[2] ?? 0;
  const [date, footer] = [STRINGS.date, STRINGS.footer].map((instance) =>
    stringIn(settings, instance).slice(0, LONGEST_FURNITURE),
  );
  return {
    dt: (flags & SHOWS.fixedDate) === SHOWS.fixedDate ? date : '',
    ftr: flags & SHOWS.footer ? footer : '',
    sldNum: flags & SHOWS.number ? String(deck.firstNumber + page - 1) : '',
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
  if (!page) return [];
  const plain = { ...stage, looks: false, outline: new Map(entry.outline.entries()) };
  const pieces = pickContent(readShapes(listShapes(page), plain));
  return [...pieces.flatMap(({ block }) => (block.type === 'box' ? block.blocks : block)), ...readUnplaced(plain)];
}
