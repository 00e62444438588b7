import { child, childAt, descendants, isTrue, type XmlElement } from '../../src/codecs/xml/element.js';
import type { Block, Section } from '../../src/model/document.js';
import { DrawingTheme } from '../../src/office/drawing/theme.js';
import { layered, pickContent, placed } from './arrangement.js';
import { readBackground } from './artwork.js';
import type { Deck, Stage } from './deck.js';
import { findPlaceholder, findShapeTree, isFurniture, type Layout, type Template } from './layouts.js';
import { collectItems, type Group, type Item, readShapes } from './shapes.js';
import { readText } from './text.js';
import { TextLevels } from './text-format.js';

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
  const stage: Stage = { deck, part, page, layout, theme: resolveTheme(root, layout), looks: true };
  const members = readShapes(findShapeTree(root), stage, false);
  const section = buildPage(members, { part, root }, layout, stage);
  const comments = deck.comments.on(stage);
  if (comments.length > 0) section.blocks.push({ type: 'paragraph', runs: comments });
  const notes = options.speakerNotes === false ? [] : readSpeakerNotes(stage);
  if (notes.length > 0) section.blocks.push({ type: 'box', role: 'speakerNotes', blocks: notes });
  for (const block of section.blocks) block.page = page;
  return section;
}

/** A slide or layout can swap the colours of text and background. */
function resolveTheme(slide: XmlElement, { own, master }: Layout): DrawingTheme {
  const [override] = [slide, own.root].flatMap((root) => childAt(root, 'p:clrMapOvr', 'a:overrideClrMapping') ?? []);
  return new DrawingTheme(master.theme, override ?? child(master.root, 'p:clrMap'));
}

function pickFurniture(members: (Item | Group)[]): Item[] {
  return collectItems(members).filter(({ kind }) => kind === 'furniture');
}

/** What the master and the layout draw is the same on many slides, so it is the page's header. */
function buildPage(members: (Item | Group)[], slide: Template, layout: Layout, stage: Stage): Section {
  const { bounds, context } = stage.deck;
  // An outline shows neither the page nor its header, so their pictures need not be unpacked.
  const { color, items } = context.fixedLayout ? readScenery(slide, layout, stage) : { color: undefined, items: [] };
  const { backdrop, body } = layered(pickContent(members), collectItems(members));
  const margins = { top: 0, right: 0, bottom: 0, left: 0 };
  const page = { width: bounds.width, height: bounds.height, margins, headerDistance: 0, footerDistance: 0 };
  return {
    kind: 'slide',
    page: color && color !== '#ffffff' ? { ...page, background: color } : page,
    header: [...items, ...backdrop].map((item) => placed(item, bounds, 'behind')),
    footer: pickFurniture(members).map((item) => placed(item, bounds)),
    blocks: body.map((item) => placed(item, bounds)),
  };
}

/** The background, and the shapes of the master and the layout. */
function readScenery(slide: Template, layout: Layout, stage: Stage): { color: string | undefined; items: Item[] } {
  const owner = [slide, layout.own].find(({ root }) => childAt(root, 'p:cSld', 'p:bg')) ?? layout.master;
  const { color, item } = readBackground(childAt(owner.root, 'p:cSld', 'p:bg'), { ...stage, part: owner.part });
  const inherited = shownTemplates(slide, layout).flatMap(({ part, root }) =>
    collectItems(readShapes(findShapeTree(root), { ...stage, part }, true)),
  );
  return { color, items: item ? [item, ...inherited] : inherited };
}

function shownTemplates(slide: Template, { own, master }: Layout): Template[] {
  const showsInherited = ({ root }: Template): boolean => isTrue(root?.attributes.showMasterSp ?? 'true');
  if (!showsInherited(slide)) return [];
  return showsInherited(own) ? [master, own] : [own];
}

/** A notes page also has a picture of the slide and furniture of its own, which are no notes. */
function readSpeakerNotes(slide: Stage): Block[] {
  const { office } = slide.deck;
  const part = office.related(slide.part, 'notesSlide');
  if (!part) return [];
  const stage: Stage = { ...slide, part, layout: undefined, looks: false };
  return descendants(findShapeTree(office.xml(part)), 'p:sp')
    .filter((shape) => !isFurniture(findPlaceholder(shape)?.attributes.type))
    .flatMap((shape) => readText(child(shape, 'p:txBody'), { levels: TextLevels.NONE }, stage));
}
