// Running headers and footers.
import { hasCssBoxes } from '../../model/boxed.js';
import type { Block, Section } from '../../model/document.js';
import { namedStyle } from '../../model/theme.js';
import { blocksFlow } from '../boxes/blocks.js';
import { type Scope, scopeOfRole, scopeOfSection } from '../boxes/looks.js';
import { blankArea, type Flow, type Obstacle, type PageFrame } from '../flow/flow.js';
import { groupItems, type Item, moveDown, planTag } from '../items.js';
import { DEFAULT_PAGE } from './print-options.js';

export type Edge = 'header' | 'footer';

/** Which of a section's pages this is. */
export interface Turn {
  section: Section;
  isFirst: boolean;
  isEven: boolean;
}

/** A header or footer as it lies on a page. */
interface Laid {
  items: Item[];
  /** From its edge of the page. */
  reach: number;
  obstacles: Obstacle[];
}

/** A header or footer pushes the body no further than this share of the page. The theme's shrinks to that. */
const MOST_ROOM = { shrunk: 0.4, exact: 0.75 };
/** Text cannot wrap round a float that covers this share of the body's width and height. */
const MOST_COVERED = 0.9;
/** Between the body and furniture in the theme's look. */
const CLEARANCE = 6;

export class Furniture {
  readonly #scope: Scope;
  readonly #flows = { header: new Map<Block[], Flow>(), footer: new Map<Block[], Flow>() };
  /** What the paginator has measured, which it asks for more than once. */
  readonly #measured = { header: new WeakMap<PageFrame, Laid>(), footer: new WeakMap<PageFrame, Laid>() };

  constructor(scope: Scope) {
    this.#scope = scope;
  }

  /** How far the furniture reaches in from its edge of the page. */
  roomFor(edge: Edge, turn: Turn, page: PageFrame): number {
    const laid = this.#layOut(edge, turn, page);
    if (!laid) return 0;
    this.#measured[edge].set(page, laid);
    const { setting, convention } = this.#findScope(turn);
    const most = convention.anchorsFloats ? MOST_ROOM.exact : MOST_ROOM.shrunk;
    return Math.min(laid.reach + (setting.hasOwnLooks ? 0 : CLEARANCE), page.height * most);
  }

  /** The floats of the header and footer that the body's text wraps round. */
  listObstacles(turn: Turn, page: PageFrame): Obstacle[] {
    if (!this.#findScope(turn).convention.anchorsFloats) return [];
    return (['header', 'footer'] as const)
      .flatMap((edge) => (this.#measured[edge].get(page) ?? this.#layOut(edge, turn, page))?.obstacles ?? [])
      .filter((obstacle) => !coversBody(obstacle, page))
      .map((obstacle) => ({ ...obstacle, isFixed: true }));
  }

  placeItems(edge: Edge, turn: Turn, page: PageFrame): Item[] {
    return this.#layOut(edge, turn, page)?.items ?? [];
  }

  #layOut(edge: Edge, turn: Turn, page: PageFrame): Laid | undefined {
    const blocks = chooseBlocks(edge, turn);
    if (!blocks?.length) return undefined;
    const flow = this.#buildFlow(edge, blocks, this.#findScope(turn));
    const usual = Math.min(DEFAULT_PAGE[`${edge}Distance`], page.margins[edge === 'header' ? 'top' : 'bottom'] / 2);
    const distance = Math.max(0, turn.section.page?.[`${edge}Distance`] ?? usual);
    return this.#findScope(turn).convention.anchorsFloats
      ? placeExactly(flow, edge, Math.min(distance, page.height * MOST_ROOM.exact), page)
      : placeShrunk(flow, edge, Math.min(distance, page.height / 4), page);
  }

  #findScope({ section }: Turn): Scope {
    return scopeOfSection(this.#scope, section);
  }

  #buildFlow(edge: Edge, blocks: Block[], outer: Scope): Flow {
    let flow = this.#flows[edge].get(blocks);
    if (!flow) {
      const scope = scopeOfRole(outer, namedStyle(outer.setting.theme, edge));
      const { web } = scope.setting;
      flow = (web && hasCssBoxes(blocks) ? web.webFlow : blocksFlow)(blocks, scope, planTag('Div', undefined));
      this.#flows[edge].set(blocks, flow);
    }
    return flow;
  }
}

function pour(flow: Flow, y: number, page: PageFrame): Omit<Laid, 'reach'> & { height: number } {
  const { left, right } = page.margins;
  const area = blankArea(page, left, y + flow.spacing.edgeBefore, page.width - left - right, Infinity);
  area.top = area.start = y;
  const height = (flow.place(area)?.bottom ?? y) + flow.spacing.edgeAfter - y;
  return { items: area.items, obstacles: area.obstacles, height };
}

function placeShrunk(flow: Flow, edge: Edge, distance: number, page: PageFrame): Laid {
  const { items, height } = pour(flow, 0, page);
  const scale = Math.min(1, Math.max(1, page.height * MOST_ROOM.shrunk - distance) / height);
  const y = edge === 'header' ? distance : page.height - distance - height * scale;
  const laid = { items, reach: distance + height, obstacles: [] };
  if (scale < 1) return { ...laid, items: [groupItems(items, { x: page.margins.left * (1 - scale), y, scale })] };
  moveDown(items, 0, items.length, y);
  return laid;
}

/** A footer's place depends on its height. Where its text passes floats, it is set again in that place. */
function placeExactly(flow: Flow, edge: Edge, distance: number, page: PageFrame): Laid {
  const { items, obstacles, height } = pour(flow, edge === 'header' ? distance : 0, page);
  const reach = distance + height;
  if (edge === 'header') return { items, obstacles, reach };
  if (obstacles.length > 0) return { ...pour(flow, page.height - reach, page), reach };
  moveDown(items, 0, items.length, page.height - reach);
  return { items, obstacles, reach };
}

function coversBody({ left, top, right, bottom, anchored }: Obstacle, { width, height, margins }: PageFrame): boolean {
  const covers = (from: number, to: number, first: number, last: number): boolean =>
    Math.min(to, last) - Math.max(from, first) > MOST_COVERED * (last - first);
  const isWide = anchored?.side === 'neither' || covers(left, right, margins.left, width - margins.right);
  return isWide && covers(top, bottom, margins.top, height - margins.bottom);
}

function chooseBlocks(edge: Edge, { section, isFirst, isEven }: Turn): Block[] | undefined {
  const name = edge === 'header' ? 'Header' : 'Footer';
  return (
    (isFirst ? section[`first${name}`] : undefined) ?? (isEven ? section[`even${name}`] : undefined) ?? section[edge]
  );
}
