// Paints one page of a section with CSS boxes (CSS Paged Media 3, section 3.1).
import { split } from '../../../css/values.js';
import { POINTS_PER_PIXEL } from '../../../model/units.js';
import type { Rectangle } from '../../../pictures/geometry/plane.js';
import type { Item } from '../../items.js';
import { Box } from '../box.js';
import { NO_EDGES, resolveEdges, type Sides } from '../edges.js';
import { Fragment, type Placed } from '../fragment.js';
import { paintColor, paintLayers } from '../paint/backgrounds.js';
import { paintBorders } from '../paint/borders.js';
import { findOutline } from '../paint/decoration.js';
import { clipped, inset, trace } from '../paint/outlines.js';
import { Painter } from '../paint/painter.js';
import { placeFixed } from '../positioned.js';
import { listBorders } from '../table/borders.js';
import type { MarginBoxes } from './margin-boxes.js';
import type { WebPage, WebSection } from './section.js';

export function paintPage(page: WebPage, section: WebSection, marginBoxes: MarginBoxes): Item[] {
  const { tree, zoom } = section;
  tree.engine.values = section.findValues(page.kind.index);
  const toPixels = (points: number): number => points / POINTS_PER_PIXEL;
  const { top, right, bottom, left } = page.paper.margins;
  const margins = { top: toPixels(top), right: toPixels(right), bottom: toPixels(bottom), left: toPixels(left) };
  const paper = { x: 0, y: 0, width: toPixels(page.paper.width), height: toPixels(page.paper.height) };
  const onPaper = (items: Item[]): Item => ({ kind: 'group', x: 0, y: 0, scale: POINTS_PER_PIXEL, items });
  const [x, y] = section.bleeds
    ? [page.left, page.top]
    : [page.left, page.top].map((points) => Math.round(toPixels(points)) * POINTS_PER_PIXEL);
  return [
    onPaper(paintPageBox(page, section, paper, margins)),
    { kind: 'group', x, y, scale: POINTS_PER_PIXEL / zoom, items: paintContent(page, section) },
    onPaper(paintMargins(page, section, marginBoxes, paper, margins)),
  ];
}

function paintPageBox({ style }: WebPage, { tree }: WebSection, paper: Rectangle, margins: Sides): Item[] {
  const outline = inset(paper, margins);
  const edges = resolveEdges(new Box('block', style), paper.width);
  const background = { ...tree.openCanvas(paper), style, outline, edges, cover: paper };
  return [...paintColor(background), ...paintLayers(background), ...paintBorders(outline, listBorders(style))];
}

function paintContent(page: WebPage, section: WebSection): Item[] {
  const { tree, zoom, bleeds } = section;
  const { context } = section.input.scope.setting;
  const area = { x: 0, y: 0, ...page.area };
  const scale = zoom / POINTS_PER_PIXEL;
  const paper = {
    x: -page.left * scale,
    y: -page.top * scale,
    width: page.paper.width * scale,
    height: page.paper.height * scale,
  };
  // What browsers cut off at the sides of the page area is cut off here. Above and below, the page breaks decide.
  const seen = bleeds ? paper : { ...paper, x: 0, width: area.width };
  const children: Placed[] = [
    ...(page.content ? [{ fragment: page.content, x: 0, y: 0 }] : []),
    ...(page.notes ? [page.notes] : []),
  ];
  for (const placed of placeFixed(section.fixed, area, tree.html.style, tree.engine)) {
    children.push({ ...placed, fragment: Object.assign(placed.fragment.copy(), { isRepeat: page.kind.index > 0 }) });
  }
  const painter = new Painter(tree.openCanvas(area), seen);
  const items = painter.paintAll(new Fragment('group', tree.root, area.width, area.height).hold(children), 0, 0);
  const place = { page: page.kind.index + 1 };
  if (painter.hidden.offPage)
    context.warn('CONTENT_OFF_PAGE', 'Text lies beyond the edge of the page, and is cut off.', place);
  if (painter.hidden.clipped)
    context.notice('CONTENT_CLIPPED', 'Text that overflows its box is cut off, as the style sheet asks.', place);
  return [...paintCanvas(page, section, area), ...(bleeds ? items : clipped(items, trace(seen)))];
}

/** The root's background covers the page area, and its pictures are placed in the root's box. */
function paintCanvas({ content }: WebPage, { tree }: WebSection, area: Rectangle): Item[] {
  if (!tree.canvas) return [];
  const canvas = tree.openCanvas(area);
  const root = content?.children[0]?.fragment.children.find(({ fragment }) => fragment.box === tree.html);
  const outline = root ? findOutline(root.fragment, root.x, 0, canvas) : area;
  const background = {
    ...canvas,
    style: tree.canvas.style,
    outline,
    edges: root?.fragment.edges ?? NO_EDGES,
    cover: area,
  };
  return [...paintColor(background), ...paintLayers(background)];
}

function paintMargins(
  page: WebPage,
  section: WebSection,
  marginBoxes: MarginBoxes,
  paper: Rectangle,
  margins: Sides,
): Item[] {
  const { kind, style } = page;
  function findRunning(argument: string): Box | undefined {
    const [name, which = 'first'] = split(argument, ',');
    return section.survey.running.find(name, which, kind.index);
  }
  const painter = new Painter(section.tree.openCanvas(paper), paper);
  return marginBoxes.place({ kind, style, ...paper, margins, findRunning }).map(({ fragment, x, y }): Item => {
    const furniture = fragment.box.source?.tag.startsWith('@bottom') ? 'Footer' : 'Header';
    return { kind: 'group', x: 0, y: 0, scale: 1, items: painter.paintAll(fragment, x, y), furniture };
  });
}
