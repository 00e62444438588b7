// Margin boxes and fixed boxes, as a section's headers, footers and watermark.
import type { Abilities } from '../../../contract/format.js';
import { readArgument, split } from '../../../css/values.js';
import { isMarginBox } from '../../../model/boxed.js';
import type { Block, Section } from '../../../model/document.js';
import type { PageSetup, Watermark } from '../../../model/looks.js';
import { POINTS_PER_PIXEL, sum } from '../../../model/units.js';
import type { Rectangle } from '../../../pictures/geometry/plane.js';
import { type Box, textInBox, visitBoxes } from '../../web/box.js';
import type { Placed } from '../../web/fragment.js';
import { MarginBoxes } from '../../web/pages/margin-boxes.js';
import type { PageKind } from '../../web/pages/sheets.js';
import { findMatrix } from '../../web/paint/effects.js';
import { placeFixed } from '../../web/positioned.js';
import { isTransformed, type Style } from '../../web/style.js';
import { LONGEST_WATERMARK } from '../without-css.js';
import { bottomEdge, inPoints } from './areas.js';
import { arrange } from './bands.js';
import { readBox } from './boxes.js';
import { PAPER } from './colors.js';
import { isWords, someBox } from './members.js';
import type { Part } from './papers.js';
import { type Piece, toLane } from './pieces.js';
import { findPlaceOnPaper } from './placed.js';
import type { Surround } from './scene.js';
import { writePlaced, writeStack } from './stack.js';
import { findPageStyle, type Stage } from './stage.js';

type Pages = Pick<Part, 'stage' | 'pageName'> & { isFirst: boolean };

type Furniture = Omit<Section, 'blocks'> & { page: PageSetup };

const HEADERS = ['header', 'firstHeader', 'evenHeader'] as const;
const FOOTERS = ['footer', 'firstFooter', 'evenFooter'] as const;

/** The pages that stand for all others. The usual one comes first. */
const PAGES = [
  { index: 2, header: 'header', footer: 'footer', selector: /^/ },
  { index: 0, header: 'firstHeader', footer: 'firstFooter', selector: /:first/ },
  { index: 1, header: 'evenHeader', footer: 'evenFooter', selector: /:left|:right/ },
] as const;

/** What the section says in the model's own fields wins. */
export function addFurniture(section: Section, pages: Pages, { hasPages }: Abilities): Section {
  const { css, ...own } = section.page ?? {};
  const { stage } = pages;
  const { backdrop, scene } = stage.surround;
  if (css?.rules.some(({ look }) => look['background-image']?.includes('url('))) scene.losses.reportPicture();
  const running = hasPages ? [] : readRunning(stage);
  const { blocks: pinned, watermark } = readFixed(stage);
  const { page, ...slots } = readMarginBoxes(pages);
  if (backdrop !== PAPER) page.background = backdrop;
  if (watermark) page.watermark = watermark;
  const lowered: Section = { ...section, page: { ...page, ...own } };
  for (const kind of [HEADERS, FOOTERS]) {
    if (section[kind[0]] || !kind.some((slot) => slots[slot]?.length)) continue;
    for (const slot of kind.filter((each) => slots[each])) lowered[slot] ??= slots[slot];
  }
  return pinToEveryPage(lowered, [...running, ...pinned]);
}

function pinToEveryPage(section: Section, blocks: Block[]): Section {
  if (blocks.length === 0) return section;
  const pinned: Section = { header: [], ...section };
  for (const slot of HEADERS) pinned[slot] &&= [...pinned[slot], ...structuredClone(blocks)];
  return pinned;
}

function listRunning(root: Box): Box[] {
  const running: Box[] = [];
  visitBoxes(root, (box) => box.running && running.push(box.running));
  return running;
}

function readMarginBoxes({ stage, pageName, isFirst }: Pages): Furniture {
  const { section, tree, surround } = stage;
  const furniture: Furniture = { page: {} };
  const given = [...(section.header ?? []), ...(section.footer ?? [])].filter(isMarginBox);
  if (given.length === 0) return furniture;
  const selectors = given.map(({ css }) => css?.[0].page ?? '');
  if (selectors.some((selector) => selector.includes(':nth'))) surround.scene.losses.report('marginBox');
  const boxes = new MarginBoxes(section, tree.builder, tree.engine);

  for (const { index, header, footer, selector } of PAGES) {
    if ((index === 0 && !isFirst) || !selectors.some((each) => selector.test(each))) continue;
    const isLeft = (index % 2 === 1) === (tree.html.style.direction === 'ltr');
    const kind = { name: pageName, index, isLeft, isBlank: false };
    [furniture[header], furniture[footer]] = readPage(placeMarginBoxes(boxes, kind, stage), furniture.page, stage);
  }
  return furniture;
}

function placeMarginBoxes(boxes: MarginBoxes, kind: PageKind, { section, paper, tree }: Stage): Placed[] {
  const running = listRunning(tree.root);
  const toPixels = (points: number): number => points / POINTS_PER_PIXEL;
  const { top, right, bottom, left } = paper.margins;
  return boxes.place({
    kind,
    style: findPageStyle(section, tree, kind),
    width: toPixels(paper.width),
    height: toPixels(paper.height),
    margins: { top: toPixels(top), right: toPixels(right), bottom: toPixels(bottom), left: toPixels(left) },
    findRunning: (argument) =>
      running.find(({ style }) => readArgument(style.position, 'running') === split(argument, ',')[0]),
  });
}

/** Gives the header and the footer, and sets their distances from the paper's edges. */
function readPage(placed: Placed[], page: PageSetup, { paper, surround }: Stage): [Block[], Block[]] {
  const { scene } = surround;
  const [left, top] = [scene.page.left / POINTS_PER_PIXEL, scene.page.top / POINTS_PER_PIXEL];
  const parts = { top: [] as Piece[][], bottom: [] as Piece[][] };
  const beside: Block[] = [];
  for (const { fragment, x, y } of placed) {
    scene.measure(fragment, x - left, y - top);
    const pieces = readBox(fragment.box, surround);
    const edge = /^@(top|bottom)-(left|center|right)$/.exec(fragment.box.source?.tag ?? '')?.[1];
    if (edge) parts[edge as keyof typeof parts].push(pieces);
    else beside.push(...placeOnPaper(pieces, surround, false));
  }
  const [header, footer] = [parts.top, parts.bottom].map((each) => writeEdge(each, surround));
  if (header) page.headerDistance ??= Math.max(inPoints(header.area.y + top), 0);
  if (footer)
    page.footerDistance ??= Math.max(inPoints(paper.height / POINTS_PER_PIXEL - top - bottomEdge(footer.area)), 0);
  return [[...beside, ...(header?.blocks ?? [])], footer?.blocks ?? []];
}

function writeEdge(parts: Piece[][], { scene }: Surround): { blocks: Block[]; area: Rectangle } | undefined {
  const across = { x: 0, y: 0, width: scene.page.width, height: 0 };
  const lane = toLane(arrange(parts, across, 'ltr'));
  return lane && { blocks: writeStack(lane.pieces, { ...across, y: lane.area.y }, scene).blocks, area: lane.area };
}

function placeOnPaper(pieces: Piece[], { scene }: Surround, pinned: boolean): Block[] {
  const lane = toLane(pieces);
  if (!lane) return [];
  const placement = { wrap: 'front' as const, ...findPlaceOnPaper(lane.area, scene), ...(pinned && { pinned }) };
  return [writePlaced({ kind: 'placed', ...lane, placement }, lane.area, scene)];
}

/** For an output without pages, which has no margins to show them in. */
function readRunning({ tree, surround }: Stage): Block[] {
  const { scene } = surround;
  return listRunning(tree.root).flatMap((box) => {
    if (box.isDynamic) return [];
    scene.measure(tree.engine.layOut(box, { width: scene.page.width, height: undefined }), 0, 0);
    return placeOnPaper(readBox(box, surround), surround, true);
  });
}

/** The boxes that stand on every page. A few words that are turned are a watermark. */
function readFixed({ fixed, tree, surround }: Stage): { blocks: Block[]; watermark?: Watermark } {
  const { scene } = surround;
  const page = { x: 0, y: 0, width: scene.page.width, height: scene.page.height };
  const blocks: Block[] = [];
  let watermark: Watermark | undefined;
  for (const { fragment, x, y } of placeFixed(fixed, page, tree.html.style, tree.engine)) {
    const found = watermark ? undefined : readWatermark(fragment.box);
    watermark ??= found;
    if (found) continue;
    scene.measure(fragment, x, y);
    const pieces = readBox(fragment.box, surround);
    const [only, more] = pieces.filter(({ kind }) => kind !== 'mark');
    if (only?.kind !== 'placed' || more) blocks.push(...placeOnPaper(pieces, surround, true));
    else blocks.push(writePlaced({ ...only, placement: { ...only.placement, pinned: true } }, page, scene));
  }
  return { blocks, watermark };
}

function readWatermark(fixed: Box): Watermark | undefined {
  const text = textInBox(fixed).replace(/\s+/g, ' ').trim();
  if (!text || text.length > LONGEST_WATERMARK || !someBox(fixed, isWords)) return undefined;
  const styles = listStylesToWords(fixed);
  const angle = sum(styles.map(measureTurn));
  if (angle === 0) return undefined;
  const { color, fontSize } = styles[styles.length - 1];
  const opacity = styles.reduce((product, style) => product * style.opacity, color.alpha);
  return {
    text,
    color: color.hex,
    opacity: Math.min(Math.abs(opacity), 1),
    size: Math.max(inPoints(fontSize), 1),
    angle,
  };
}

/** Those of a box and of the boxes in it, down to its first words. */
function listStylesToWords(box: Box): Style[] {
  const inner = box.children.find((child) => someBox(child, isWords));
  return inner && inner.kind !== 'text' ? [box.style, ...listStylesToWords(inner)] : [box.style];
}

/** In degrees, counter-clockwise. */
function measureTurn(style: Style): number {
  if (!isTransformed(style)) return 0;
  const [cosine, sine] = findMatrix(style, { x: 0, y: 0, width: 1, height: 1 });
  return -Math.round((Math.atan2(sine, cosine) * 180) / Math.PI);
}
