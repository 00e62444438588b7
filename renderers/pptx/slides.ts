// Sets each topic on as few slides as is good for it.
import type { Block, Heading, Section } from '../../src/model/document.js';
import { textRun } from '../../src/model/nodes.js';
import type { Deck } from './deck.js';
import { AREAS, type Area, SIZES, SLIDE } from './design.js';
import { flatten, makeSetting, textPiece } from './flatten.js';
import { closingNotes } from './footnotes.js';
import { breakIntoLines, heightOfLines, type Line } from './lines.js';
import { paginate } from './paginate.js';
import { isAside, type Piece, type TextPiece } from './pieces.js';
import { splitRuns } from './spans.js';
import { speakerLines } from './speaker-notes.js';
import type { Content } from './stack.js';
import type { Topic } from './topics.js';

export interface Slide extends Content {
  kind: Topic['kind'];
  title?: Line[];
  /** For the speaker. */
  notes: Line[];
  section?: Section;
}

/** Text shrinks by these steps if that saves a slide. What was one slide in the source tries harder to stay one. */
const SCALES = [0.9, 0.8];
const SLIDE_SCALES = [...SCALES, 0.7, 0.6];
/** A topic of more slides than this gains nothing by losing one. */
const MOST_TO_SHRINK = 3;
const TITLE_SCALES = [1, 0.8, 0.65, 0.5];
/** A slide is seen from further away than a page. */
const PAGE_ZOOM = 1.5;
const NATURAL = { scale: 1, zoom: 1 };
const CLOSING_TITLE = 'Notes';

export async function buildSlides(topics: Topic[], deck: Deck): Promise<Slide[]> {
  const slides: Slide[] = [];
  for (const topic of topics) {
    await deck.context.checkpoint();
    for (const slide of topicSlides(topic, deck)) slides.push(slide);
  }
  // Not every program opens a deck without slides.
  if (slides.length === 0) return titled(paginate([], AREAS.body, NATURAL, deck), undefined, 'content', deck);
  return slides.concat(closingSlides(slides, deck));
}

function topicSlides({ kind, title: heading, blocks, section }: Topic, deck: Deck): Slide[] {
  const { title, pieces } = headingPieces(heading, kind, deck);
  const look = kind === 'content' ? {} : { color: 'muted', spaceBefore: 0.2 };
  const plain = kind === 'content' ? blocks : blocks.filter(({ type }) => type !== 'pageBreak').map(withoutLooks);
  flatten(plain, { ...makeSetting(deck, SIZES.body, look), pieces });
  const usual = title ? AREAS.body : AREAS.untitled;
  const contents = bestContents(pieces, kind === 'content' ? usual : AREAS.coverText, section, deck);
  return titled(contents, title, kind, deck).map((slide) => ({ ...slide, section }));
}

function withoutLooks(block: Block): Block {
  return block.type === 'paragraph' ? { type: 'paragraph', runs: block.runs } : block;
}

function titlePiece(runs: TextPiece['runs'], kind: Topic['kind'], deck: Deck): TextPiece {
  const size = kind === 'content' ? SIZES.title : SIZES[kind];
  return textPiece(runs, makeSetting(deck, size, { font: 'heading', bold: true, spaceBefore: 0 }));
}

/** `pieces` is what of the heading cannot stand in the title: its pictures, or all of it if it is a whole paragraph. */
function headingPieces(
  heading: Heading | undefined,
  kind: Topic['kind'],
  deck: Deck,
): { title?: TextPiece; pieces: Piece[] } {
  if (!heading) return { pieces: [] };
  const setting = makeSetting(deck, SIZES.body, { bold: true, color: 'heading' });
  const { spans, images, asides } = splitRuns(heading.runs, setting);
  const id = deck.headingIds.get(heading);
  const pieces: Piece[] = id === undefined ? asides : [{ type: 'target', id }, ...asides];
  for (const span of spans) if (span.type === 'anchor') pieces.push({ type: 'target', id: span.id });
  if (images.length > 0) pieces.push({ type: 'pictures', images });
  if (spans.length === 0) return { pieces };
  const title = titlePiece(spans, kind, deck);
  const fits = heightOfLines(titleLines(title, kind, deck)) <= titleArea(kind).height;
  return fits ? { title, pieces } : { pieces: [textPiece(spans, setting), ...pieces] };
}

function titleArea(kind: Topic['kind']): Area {
  return kind === 'content' ? AREAS.title : AREAS.coverTitle;
}

function titleLines(title: TextPiece, kind: Topic['kind'], deck: Deck): Line[] {
  const { width, height } = titleArea(kind);
  let lines: Line[] = [];
  for (const scale of TITLE_SCALES) {
    lines = breakIntoLines(title, width, scale, deck);
    if (heightOfLines(lines) <= height) break;
  }
  return lines;
}

/** The slides of a long topic are counted in their titles, which needs no word of any language. */
function titled(contents: Content[], title: TextPiece | undefined, kind: Topic['kind'], deck: Deck): Slide[] {
  return contents.map((content, index) => {
    const slide = { ...content, kind, notes: speakerLines(content.speakerNotes, deck) };
    if (!title) return slide;
    const count = textRun(` (${index + 1}/${contents.length})`, { bold: false, color: 'muted' });
    const runs = contents.length > 1 ? [...title.runs, count] : title.runs;
    return { ...slide, title: titleLines({ ...title, runs }, kind, deck) };
  });
}

function bestContents(pieces: Piece[], area: Area, section: Section, deck: Deck): Content[] {
  const isSlide = section.kind === 'slide';
  const zoom = isSlide ? SLIDE.height / (section.page?.height ?? SLIDE.height) : PAGE_ZOOM;
  let best = paginate(pieces, area, { scale: 1, zoom }, deck);
  if (best.length > MOST_TO_SHRINK + Number(isSlide)) return best;
  const beside = pictureBesideText(pieces);
  for (const scale of [1, ...(isSlide ? SLIDE_SCALES : SCALES)]) {
    for (const arrangement of beside ? [pieces, beside] : [pieces]) {
      if (best.length === 1) return best;
      const contents = paginate(arrangement, area, { scale, zoom }, deck);
      if (contents.length < best.length) best = contents;
    }
  }
  return best;
}

/** Text with pictures only before it or only after it can stand beside them. */
function pictureBesideText(pieces: Piece[]): Piece[] | undefined {
  const shown = pieces.filter((piece) => !isAside(piece));
  const change = shown.findIndex(({ type }) => type !== shown[0].type);
  const lanes = [shown.slice(0, change), shown.slice(change)];
  const types = lanes.map((lane) => [...new Set(lane.map(({ type }) => type))].join()).sort();
  return types.join(' ') === 'pictures text' ? [...pieces.filter(isAside), { type: 'lanes', lanes }] : undefined;
}

/** A note can refer to further ones. */
function closingSlides(slides: Slide[], deck: Deck): Slide[] {
  const shown = new Set(slides.flatMap(({ footnotes }) => [...footnotes.keys()]));
  const pieces: Piece[][] = [];
  for (let done = 0; done < deck.notes.referenced.length; ) {
    const start = done;
    done = deck.notes.referenced.length;
    pieces.push(closingNotes(start, shown, deck));
  }
  if (pieces.every((some) => some.length === 0)) return [];
  const contents = paginate(pieces.flat(), AREAS.body, NATURAL, deck);
  for (const { footnotes } of contents) footnotes.clear();
  return titled(contents, titlePiece([textRun(CLOSING_TITLE)], 'content', deck), 'content', deck);
}
