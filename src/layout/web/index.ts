// The way in to the layout of CSS boxes. It is loaded only for a document that has some.
import type { Block } from '../../model/document.js';
import { formatNumber } from '../../model/numbering.js';
import { POINTS_PER_PIXEL } from '../../model/units.js';
import type { Scope } from '../boxes/looks.js';
import { type Area, type Flow, NO_EXTENT, NO_SPACING, type Placed } from '../flow/flow.js';
import type { TagPlan } from '../items.js';
import type { LaidPage } from '../pages/pages.js';
import { MarginBoxes } from './pages/margin-boxes.js';
import { paintPage } from './pages/page-items.js';
import { type SectionInput, WebSection } from './pages/section.js';
import { layOutStrip } from './pages/strips.js';
import { Painter } from './paint/painter.js';
import { buildTree, type Tree } from './tree.js';

export interface WebPages {
  count: number;
  /** The number of the page that each anchor is on. */
  pageNumbers: Map<string, string>;
  /** Each is painted when it is asked for. */
  pages: Iterable<Omit<LaidPage, 'turn'>>;
}

export function layOutSection(input: SectionInput): WebPages {
  const section = new WebSection(input);
  const pageNumbers = new Map(Array.from(section.survey.anchors, ([id, index]) => [id, spellNumber(input, index)]));
  return { count: section.pages.length, pageNumbers, pages: paintPages(section, input) };
}

function spellNumber({ firstNumber, section }: SectionInput, index: number): string {
  return formatNumber(firstNumber + index, section.page?.numbering);
}

/** A generator function that is made anew for each document would keep its layout alive until V8's next full collection. */
function* paintPages(section: WebSection, input: SectionInput): Generator<Omit<LaidPage, 'turn'>> {
  const { builder, engine } = section.tree;
  const marginBoxes = new MarginBoxes(input.section, builder, engine);
  const count = String(input.count ?? section.pages.length);
  for (const [index, page] of section.pages.entries()) {
    const bodyHeight = page.area.height * POINTS_PER_PIXEL;
    const frame = { bodyHeight, number: spellNumber(input, index), count, ...page.paper };
    yield { frame, number: input.firstNumber + index, items: paintPage(page, section, marginBoxes), isExact: true };
  }
}

/** Blocks with CSS boxes as one piece, for a header or footer. */
export function webFlow(blocks: Block[], scope: Scope, tag: TagPlan): Flow {
  let tree: Tree | undefined;
  function place({ page, items, x, y, width }: Area): Placed {
    const viewport = { width: width / POINTS_PER_PIXEL, height: page.bodyHeight / POINTS_PER_PIXEL };
    tree ??= buildTree(blocks, { scope, tag, frame: page, viewport });
    tree.engine.values = {
      ...tree.engine.values,
      page: () => Number(page.number) || 1,
      pages: Number(page.count) || 1,
    };
    tree.root.holdsAll = true;
    const { content } = layOutStrip(tree.root, viewport, tree.engine);
    const around = { x: -viewport.width, y: -viewport.height, width: 3 * viewport.width, height: 3 * viewport.height };
    const painted = new Painter(tree.openCanvas({ x: 0, y: 0, ...viewport }), around).paintAll(content, 0, 0);
    items.push({ kind: 'group', x, y, scale: POINTS_PER_PIXEL, items: painted });
    return { bottom: y + content.height * POINTS_PER_PIXEL };
  }
  return { spacing: NO_SPACING, extent: () => NO_EXTENT, place };
}
