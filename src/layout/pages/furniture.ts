// Running headers and footers.
import { hasCssBoxes } from '../../model/boxed.js';
import type { Block, Section } from '../../model/document.js';
import { namedStyle } from '../../model/theme.js';
import { blocksFlow } from '../boxes/blocks.js';
import { type Scope, scopeOfRole } from '../boxes/looks.js';
import { blankArea, type Flow, type PageFrame } from '../flow/flow.js';
import { type Item, moveDown, planTag } from '../items.js';
import { DEFAULT_PAGE } from './print-options.js';

export type Edge = 'header' | 'footer';

/** Which of a section's pages this is. */
export interface Turn {
  section: Section;
  isFirst: boolean;
  isEven: boolean;
}

/** A header or footer pushes the body no further than this share of the page. */
const MOST_ROOM = 0.4;
/** Between the body and furniture in the theme's look. */
const CLEARANCE = 6;

export class Furniture {
  readonly #scope: Scope;
  readonly #flows = { header: new Map<Block[], Flow>(), footer: new Map<Block[], Flow>() };

  constructor(scope: Scope) {
    this.#scope = scope;
  }

  /** How far the furniture reaches in from its edge of the page. */
  roomFor(edge: Edge, turn: Turn, page: PageFrame): number {
    const set = this.#set(edge, turn, page);
    if (!set) return 0;
    const clearance = this.#scope.setting.hasOwnLooks ? 0 : CLEARANCE;
    return Math.min(set.distance + set.height + clearance, page.height * MOST_ROOM);
  }

  placeItems(edge: Edge, turn: Turn, page: PageFrame): Item[] {
    const set = this.#set(edge, turn, page);
    if (!set) return [];
    const { items, height, distance } = set;
    const scale = Math.min(1, Math.max(1, page.height * MOST_ROOM - distance) / height);
    const y = edge === 'header' ? distance : page.height - distance - height * scale;
    if (scale < 1) return [{ kind: 'group', x: page.margins.left * (1 - scale), y, scale, items }];
    moveDown(items, 0, items.length, y);
    return items;
  }

  #set(edge: Edge, turn: Turn, page: PageFrame): { items: Item[]; height: number; distance: number } | undefined {
    const blocks = chooseBlocks(edge, turn);
    if (!blocks?.length) return undefined;
    const flow = this.#buildFlow(edge, blocks);
    const { left, right, top, bottom } = page.margins;
    const area = blankArea(page, left, flow.spacing.edgeBefore, page.width - left - right, Infinity);
    const height = (flow.place(area)?.bottom ?? 0) + flow.spacing.edgeAfter;
    const usual = Math.min(DEFAULT_PAGE[`${edge}Distance`], (edge === 'header' ? top : bottom) / 2);
    const distance = Math.min(Math.max(0, turn.section.page?.[`${edge}Distance`] ?? usual), page.height / 4);
    return { items: area.items, height, distance };
  }

  #buildFlow(edge: Edge, blocks: Block[]): Flow {
    let flow = this.#flows[edge].get(blocks);
    if (!flow) {
      const scope = scopeOfRole(this.#scope, namedStyle(this.#scope.setting.theme, edge));
      const { web } = scope.setting;
      flow = (web && hasCssBoxes(blocks) ? web.webFlow : blocksFlow)(blocks, scope, planTag('Div', undefined));
      this.#flows[edge].set(blocks, flow);
    }
    return flow;
  }
}

function chooseBlocks(edge: Edge, { section, isFirst, isEven }: Turn): Block[] | undefined {
  const name = edge === 'header' ? 'Header' : 'Footer';
  return (
    (isFirst ? section[`first${name}`] : undefined) ?? (isEven ? section[`even${name}`] : undefined) ?? section[edge]
  );
}
