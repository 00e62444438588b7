// Lays a section out on one strip, as wide as a paper's text, and reads its pieces.
import type { Viewport } from '../../../css/conditions.js';
import type { CssBox } from '../../../model/css.js';
import type { Section } from '../../../model/document.js';
import { POINTS_PER_PIXEL } from '../../../model/units.js';
import { rootScope } from '../../boxes/looks.js';
import { planTag } from '../../items.js';
import type { Paper } from '../../pages/parts.js';
import { DEFAULT_PAGE } from '../../pages/print-options.js';
import type { Setting } from '../../setting.js';
import { type Fragment, visitFragments } from '../../web/fragment.js';
import { cascadePage, type PageKind } from '../../web/pages/sheets.js';
import { layOutStrip } from '../../web/pages/strips.js';
import type { Waiting } from '../../web/positioned.js';
import type { Style } from '../../web/style.js';
import { buildTree, type Tree } from '../../web/tree.js';
import { readBox } from './boxes.js';
import { findBackdrop, PAPER } from './colors.js';
import type { Losses } from './losses.js';
import type { Piece } from './pieces.js';
import { Scene, type Surround } from './scene.js';

export interface Stage {
  section: Section;
  paper: Paper;
  tree: Tree;
  surround: Surround;
  pieces: Piece[];
  /** The boxes that stand on every page. */
  fixed: Waiting[];
}

/** A right-hand page that is not the first. */
export const USUAL_PAGE: PageKind = { name: '', index: 2, isLeft: false, isBlank: false };

export function setStage(section: Section, paper: Paper, setting: Setting, losses: Losses): Stage {
  const { top, right, bottom, left } = paper.margins;
  const { columns = 1, columnGap = DEFAULT_PAGE.columnGap } = section.page ?? {};
  const width = (paper.width - left - right - columnGap * (columns - 1)) / columns;
  const height = paper.height - top - bottom;
  const viewport = { width: Math.max(width / POINTS_PER_PIXEL, 1), height: Math.max(height / POINTS_PER_PIXEL, 1) };
  const tree = buildAnsweredTree(section, paper, viewport, setting);
  const { content, fixed } = layOutStrip(tree.root, viewport, tree.engine);
  const scene = new Scene(setting, { ...viewport, left, top }, losses);
  scene.measure(content, 0, 0);
  const surround = { scene, backdrop: findPaperColor(section, tree), opacity: 1, node: undefined };
  return { section, paper, tree, surround, pieces: readBox(tree.root, surround), fixed };
}

/** Container queries are answered from a first layout. */
function buildAnsweredTree(section: Section, paper: Paper, viewport: Viewport, setting: Setting): Tree {
  const frame = { ...paper, bodyHeight: viewport.height * POINTS_PER_PIXEL, number: '', count: '' };
  const convention = section.page?.css?.convention;
  const input = { scope: rootScope(setting), tag: planTag('Div', undefined), frame, viewport, convention };
  const tree = buildTree(section.blocks, input);
  if (!tree.builder.hasQueries) return tree;
  const containers = measureContainers(layOutStrip(tree.root, viewport, tree.engine).content);
  return buildTree(section.blocks, { ...input, containers });
}

function measureContainers(content: Fragment): Map<CssBox, Viewport> {
  const containers = new Map<CssBox, Viewport>();
  visitFragments(content, 0, 0, ({ kind, box, width, height, edges }) => {
    if (kind === 'box' && box.source && box.style.containerType !== 'normal')
      containers.set(box.source, { width: width - edges.across, height: height - edges.down });
  });
  return containers;
}

export function findPageStyle({ page }: Section, { styles, html }: Tree, kind: PageKind): Style {
  return styles.derive(html.style, cascadePage(page?.css ?? { rules: [] }, kind));
}

/** Word has one colour for all pages, so it is that of the usual one. */
function findPaperColor(section: Section, tree: Tree): string {
  const own = section.page?.background;
  if (own?.startsWith('#')) return own.toLowerCase();
  const backdrop = findBackdrop(findPageStyle(section, tree, USUAL_PAGE), { backdrop: PAPER, opacity: 1 });
  return tree.canvas ? findBackdrop(tree.canvas.style, { backdrop, opacity: 1 }) : backdrop;
}
