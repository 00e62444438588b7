import { child, descendant, descendants, isTrue } from '../../src/codecs/xml/element.js';
import type { Block, Section } from '../../src/model/document.js';
import { PAPER } from '../../src/office/drawing/flat-colors.js';
import { checkChildren } from '../../src/office/drawing/handled.js';
import type { Piece } from '../../src/office/drawing/pieces.js';
import { isFurniture, type Scene, type SlideScene } from '../../src/office/drawing/scene.js';
import { readShapeTree } from '../../src/office/drawing/shape-tree.js';
import { TextLevels } from '../../src/office/drawing/text/formats.js';
import { readText } from '../../src/office/drawing/text/read.js';
import { arrange } from '../../src/office/slides/arrangement.js';
import { boxSpeakerNotes, setUpSlide } from '../../src/office/slides/sections.js';
import { readBackground } from './artwork.js';
import type { Deck, Stage } from './deck.js';
import { findPlaceholder, findShapeTree, type Layout, type Template } from './layouts.js';
import { readControls, readObject } from './objects.js';
import { readTable } from './tables.js';

/** Gives nothing for a slide that is hidden or missing. */
export async function readSlide(part: string, page: number, deck: Deck): Promise<Section | undefined> {
  const { office, context, options } = deck;
  const root = office.xml(part);
  if (!root) {
    context.warn('SLIDE_MISSING', 'The presentation lists a slide that the file does not hold.', { page });
    return undefined;
  }
  if (!isTrue(root.attributes.show ?? 'true') && !options.hidden) {
    context.notice('HIDDEN_SKIPPED', 'A hidden slide was left out. The option "hidden" keeps it.', { page });
    return undefined;
  }
  await deck.graphics.prepare(part);
  const layout = deck.layouts.of(part);
  const stage = setStage({ part, root }, page, layout, deck);
  const tree = findShapeTree(root);
  for (const element of [root, child(root, 'p:cSld'), tree]) checkChildren(element, stage);
  const members = [...readShapeTree(tree?.children ?? [], stage), ...readControls(root, stage)];
  const section: Section = { ...setUpSlide(deck.bounds, stage.slide.background.color), ...arrange(members) };
  if (stage.looks) section.artwork = await deck.artwork.behind({ part, root }, layout, stage);
  const comments = deck.comments.on(stage);
  if (comments.length > 0) section.blocks.push({ type: 'paragraph', runs: comments });
  const notes = options.speakerNotes === false ? [] : readSpeakerNotes(stage, deck);
  if (notes.length > 0) section.blocks.push(boxSpeakerNotes(notes, options.speakerNotes));
  for (const block of section.blocks) block.page = page;
  return section;
}

function setStage(template: Template, page: number, layout: Layout, deck: Deck): Stage {
  const { office, context, graphics, bounds } = deck;
  // An outline shows neither looks nor artwork, whose pictures then need not be unpacked.
  const looks = context.fixedLayout;
  const scene: Scene = { part: template.part, page, graphics, context, theme: layout.resolveTheme(template), looks };
  const slide: SlideScene = {
    number: String(deck.firstNumber + page - 1),
    bounds,
    background: looks ? readBackground(template, layout, bounds, scene) : { color: PAPER },
    inherit: (shape) => layout.resolveHeritage(findPlaceholder(shape)),
    findOwner: (blip) => deck.layouts.owners.get(blip),
    readLink: (click, origin) => deck.links.read(click, origin),
    readGraphic(data, frame, within): Piece[] | undefined {
      const table = child(data, 'a:tbl');
      if (table) return readTable(table, frame, layout.resolveHeritage(undefined).levels, deck.tableStyles, within);
      return descendant(data, 'p:oleObj') && readObject(data, frame, office, within);
    },
    reportShape(): void {
      if (!context.output.fixedLayout) graphics.reportShape(scene);
    },
  };
  return { ...scene, page, slide };
}

/** A notes page also has a picture of the slide and furniture of its own, which are no notes. */
function readSpeakerNotes(stage: Stage, { office }: Deck): Block[] {
  const part = office.related(stage.part, 'notesSlide');
  if (!part) return [];
  const scene = { ...stage, part, looks: false };
  return descendants(findShapeTree(office.xml(part)), 'p:sp')
    .filter((shape) => !isFurniture(findPlaceholder(shape)?.attributes.type))
    .flatMap((shape) => readText(child(shape, 'p:txBody'), { levels: TextLevels.NONE }, scene));
}
