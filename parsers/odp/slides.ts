import { allText, child, isTrue, type XmlElement } from '../../src/codecs/xml/element.js';
import type { Block, NoteReference, Section } from '../../src/model/document.js';
import { compact } from '../../src/model/nodes.js';
import { PAPER } from '../../src/office/drawing/flat-colors.js';
import { type ObjectReaders, readShapes, type Scene } from '../../src/office/opendocument/drawing/index.js';
import type { SlideHost } from '../../src/office/opendocument/drawing/scene.js';
import { ShapeStyle } from '../../src/office/opendocument/drawing/shape-style.js';
import { readShapeText } from '../../src/office/opendocument/drawing/text.js';
import { reportSkippedComments } from '../../src/office/package/read.js';
import { arrange, pickContent, placeArtwork } from '../../src/office/slides/arrangement.js';
import { boxSpeakerNotes, setUpSlide } from '../../src/office/slides/sections.js';
import type { Deck } from './deck.js';
import { readTable } from './tables.js';

const COMMENT = /^(office|officeooo):annotation$/;
/** What a page holds besides its shapes. The controls of a form have shapes, which are reported. */
const NO_SHAPE = /^(anim:|presentation:(notes|animations)$|office:forms$|draw:layer-set$|loext:theme$)/;

/** Gives nothing for a slide that is hidden. */
export function readSlide(page: XmlElement, number: number, deck: Deck, readers: ObjectReaders): Section | undefined {
  const { file, masters, options } = deck;
  const place = { page: number };
  const own = file.styles.properties('drawing-page', page.attributes['draw:style-name'], 'drawing-page');
  if (own['presentation:visibility'] === 'hidden' && !options.hidden) {
    file.context.notice('HIDDEN_SKIPPED', 'A hidden slide was left out. The option "hidden" keeps it.', place);
    return undefined;
  }
  // An outline shows neither looks nor artwork, whose pictures then need not be unpacked.
  const looks = file.context.fixedLayout;
  const master = masters.find(page);
  const shapes = listShapes(page).map((shape) => masters.completePlaceholder(shape, master));
  const slide = hostSlide(shapes, master, number, deck);
  const scene: Scene = { file, styles: file.styles, looks, place, readers, slide };
  if (looks) slide.background = masters.readBackground(own, master, slide.bounds, scene);
  const members = [...masters.readFurniture(master, own, shapes, scene), ...readShapes(shapes, scene)];
  const section: Section = { ...setUpSlide(slide.bounds, slide.background.color), ...arrange(members) };
  if (looks) section.artwork = placeArtwork(slide.background, slide.bounds, masters.readArtwork(master, own, scene));

  const plain = { ...scene, looks: false };
  const comments = readComments(page, deck, plain);
  if (comments.length > 0) section.blocks.push({ type: 'paragraph', runs: comments });
  const notes = options.speakerNotes === false ? [] : readSpeakerNotes(page, plain);
  if (notes.length > 0) section.blocks.push(boxSpeakerNotes(notes, options.speakerNotes));
  for (const block of section.blocks) block.page = number;
  return section;
}

function hostSlide(shapes: XmlElement[], master: XmlElement | undefined, number: number, deck: Deck): SlideHost {
  const { masters } = deck;
  const isCover = shapes.some(({ attributes }) => attributes['presentation:class'] === 'subtitle');
  return {
    bounds: masters.readBounds(master),
    background: { color: PAPER },
    title: findTitle(shapes),
    titleLevel: isCover ? 1 : 2,
    addsSpaces: deck.file.context.fixedLayout && deck.file.setting('ParagraphSummation') === 'true',
    isShown: (shape) => !isEmptyPlaceholder(shape) && !masters.isOnHiddenLayer(shape),
    readField: (field) => deck.readField(field, number),
    linkWithin: (name) => deck.linkWithin(name),
    readTable,
  };
}

function findTitle(shapes: XmlElement[]): XmlElement | undefined {
  const own = shapes.find((shape) => shape.attributes['presentation:class'] === 'title' && allText(shape).trim());
  const grouped = shapes.flatMap(({ name, children }) => (name === 'draw:g' ? children : []));
  return own ?? (grouped.length > 0 ? findTitle(grouped) : undefined);
}

/** It shows only while the slide is edited. Programs that fill in a template may leave the mark on a full one. */
function isEmptyPlaceholder(shape: XmlElement): boolean {
  return isTrue(shape.attributes['presentation:placeholder']) && allText(shape).trim() === '';
}

function listShapes(page: XmlElement | undefined): XmlElement[] {
  return page?.children.filter(({ name }) => !NO_SHAPE.test(name) && !COMMENT.test(name)) ?? [];
}

function readComments(page: XmlElement, deck: Deck, scene: Scene): NoteReference[] {
  const comments = page.children.filter(({ name }) => COMMENT.test(name));
  if (!deck.options.comments) {
    if (comments.length > 0) reportSkippedComments(scene.file.context, scene.place);
    return [];
  }
  return comments.map((comment, index) => {
    const content = comment.children.filter(({ name }) => /^text:(p|h|list)$/.test(name));
    const blocks = readShapeText(content, { defaults: new ShapeStyle(comment, scene.styles), ground: PAPER }, scene);
    const id = `comment-${scene.place?.page}-${index + 1}`;
    const author = child(comment, 'dc:creator')?.text.trim() || undefined;
    deck.comments[id] = { kind: 'comment', ...compact({ author }), blocks };
    return { type: 'noteReference', note: id };
  });
}

/** A notes page also has a picture of the slide and furniture of its own, which are no notes. */
function readSpeakerNotes(page: XmlElement, scene: Scene): Block[] {
  const shapes = listShapes(child(page, 'presentation:notes'));
  const undated = shapes.filter(({ attributes }) => attributes['presentation:class'] !== 'date-time');
  const pieces = pickContent(readShapes(undated, scene));
  return pieces.flatMap(({ block }) => (block.type === 'box' ? block.blocks : block));
}
