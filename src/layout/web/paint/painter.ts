// Turns fragments into a page's items, in the order in which they are painted (CSS 2, appendix E).
import { POINTS_PER_PIXEL } from '../../../model/units.js';
import { IDENTITY, type Matrix, multiply, type Rectangle, transformBounds } from '../../../pictures/geometry/plane.js';
import { type FrameItem, type Item, type TagPlan, visitItems } from '../../items.js';
import { type Box, isItem } from '../box.js';
import type { Fragment } from '../fragment.js';
import { isTransformed } from '../style.js';
import { paintRule } from './borders.js';
import { paintArrow, paintReplaced, paintText } from './content.js';
import {
  type Canvas,
  type CellEdge,
  findOutline,
  listCellEdges,
  paintCellEdges,
  paintDecoration,
  paintOutline,
} from './decoration.js';
import { applyEffects, findMatrix, hasEffects } from './effects.js';
import { clipped, inset, trace } from './outlines.js';

/** A positioned box, or a stacking context, with all that it paints. */
interface Layer {
  level: number;
  order: number;
  items: Item[];
}

/** What is painted in turn, from the back to the front. */
interface Phases {
  blocks: Item[];
  floats: Item[];
  inlines: Item[];
  outlines: Item[];
  layers: Layer[];
}

const IN_TURN = ['blocks', 'floats', 'inlines', 'outlines'] as const;
/** Further than any content reaches. */
const FAR = 1e4;

function startPhases(): Phases {
  return { blocks: [], floats: [], inlines: [], outlines: [], layers: [] };
}

function addAll<Value>(list: Value[], more: Value[]): void {
  for (const each of more) list.push(each);
}

/** Where text can be seen. Text that lies wholly outside is left out, since it would still be found and copied. */
interface Sight {
  /** From the coordinates of the moment to the page's. */
  matrix: Matrix;
  /** In the page's coordinates: the paper, and what boxes clip it to. */
  paper: Rectangle;
  clip: Rectangle | undefined;
}

export class Painter {
  /** Whether text was left out that lies off the page, or that a box clips. */
  readonly hidden: { offPage: boolean; clipped: boolean } = { offPage: false, clipped: false };
  readonly #canvas: Canvas;
  readonly #tags: [order: number, tag: TagPlan][] = [];
  #sight: Sight;
  #collapsed: CellEdge[] = [];
  #isRepeat = false;

  constructor(canvas: Canvas, paper: Rectangle) {
    this.#canvas = canvas;
    this.#sight = { matrix: IDENTITY, paper, clip: undefined };
  }

  /** Tags come first, since the order of painting is not that of reading. */
  paintAll(fragment: Fragment, x: number, y: number): Item[] {
    const phases = startPhases();
    this.#paint(fragment, x, y, phases);
    const tags = new Set(
      this.#tags
        .splice(0)
        .sort((a, b) => a[0] - b[0])
        .map(([, tag]) => tag),
    );
    const frame = {
      kind: 'frame',
      x: 0,
      y: 0,
      width: 0,
      height: 0,
      background: undefined,
      borders: undefined,
      radius: 0,
    } as const;
    return [...Array.from(tags, (tag): FrameItem => ({ tag, ...frame })), ...flatten([], phases)];
  }

  #paint(fragment: Fragment, left: number, top: number, into: Phases): void {
    const [x, y] = [left + fragment.shiftX, top + fragment.shiftY];
    const { kind, box } = fragment;
    if (fragment.isRepeat && !this.#isRepeat) this.#paintRepeat(fragment, left, top, into);
    else if (kind === 'text') this.#paintText(fragment, x, y, into);
    else if (kind === 'placeholder') addAll(into.blocks, fragment.waits ? [] : placeAnchors(box, x, y));
    else if (kind === 'columnRule') {
      const { columnRuleWidth: width, columnRuleStyle: style, columnRuleColor, color } = box.style;
      addAll(
        into.blocks,
        paintRule(
          this.#canvas.snap({ x, y, width, height: fragment.height }),
          { width, style, color: columnRuleColor ?? color },
          false,
        ),
      );
    } else if (kind === 'line' || (kind === 'group' && box.kind !== 'table')) this.#paintChildren(fragment, x, y, into);
    else this.#paintInPlace(fragment, x, y, into);
  }

  #paintRepeat(fragment: Fragment, x: number, y: number, into: Phases): void {
    const phases = startPhases();
    this.#isRepeat = true;
    this.#paint(fragment, x, y, phases);
    this.#isRepeat = false;
    mergePhases(into, phases, (items) =>
      items.length > 0 ? [{ kind: 'group', x: 0, y: 0, scale: 1, items, isRepeat: true }] : [],
    );
  }

  /** Decides whether a box is painted with its neighbours, all at once, or as a layer. */
  #paintInPlace(fragment: Fragment, x: number, y: number, into: Phases): void {
    const { box } = fragment;
    const { position, zIndex, opacity } = box.style;
    const role = findStackingRole(box);
    if (role === 'plain') this.#paintBox(fragment, x, y, box.kind === 'inline' ? into.inlines : into.blocks, into);
    if (role === 'plain' || opacity <= 0) return;
    const items = this.#paintAtOnce(fragment, x, y, role === 'context' ? undefined : into.layers);
    const level = zIndex !== 'auto' && (position !== 'static' || isItem(box)) ? zIndex : 0;
    if (role === 'atomic') addAll(box.flow === 'floats' ? into.floats : into.inlines, items);
    else into.layers.push({ level, order: box.order, items });
  }

  /** Unless the box is a stacking context, the layers in it go to `outerLayers`. */
  #paintAtOnce(fragment: Fragment, x: number, y: number, outerLayers: Layer[] | undefined): Item[] {
    const { style, kind } = fragment.box;
    const [own, phases] = [[] as Item[], startPhases()];
    const area = { x, y, width: fragment.width, height: fragment.height };
    const turns = isTransformed(style) && kind !== 'inline';
    const sight = this.#sight;
    if (turns) this.#sight = { ...sight, matrix: multiply(sight.matrix, findMatrix(style, area)) };
    this.#paintBox(fragment, x, y, own, phases);
    this.#sight = sight;
    if (outerLayers) addAll(outerLayers, phases.layers.splice(0));
    return applyEffects(flatten(own, phases), style, area, turns);
  }

  /** `own` takes the box's background and borders. */
  #paintBox(fragment: Fragment, x: number, y: number, own: Item[], into: Phases): void {
    const { box } = fragment;
    const canvas = this.#canvas;
    if (fragment.kind === 'group') {
      // A table with captions: the box around them is the one that is positioned.
      for (const child of fragment.children) {
        const [left, top] = [x + child.x, y + child.y - fragment.scroll];
        if (child.fragment.box === box) this.#paintBox(child.fragment, left, top, into.blocks, into);
        else this.#paint(child.fragment, left, top, into);
      }
      return;
    }
    if (box.anchors && fragment.cutAbove === 0) addAll(own, placeAnchors(box, x, y));
    if (box.kind === 'cell') this.#noteTag(box);
    addAll(own, paintDecoration(fragment, x, y, canvas));
    addAll(into.outlines, paintOutline(fragment, x, y, canvas));
    if (box.style.visibility === 'visible') this.#paintOwnContent(fragment, x, y, into);
    if (box.kind === 'table') this.#paintTable(fragment, x, y, into);
    else if (box.kind === 'turned') this.#paintTurned(fragment, x, y, into);
    else if (fragment.clips) this.#paintClipped(fragment, x, y, into);
    else this.#paintChildren(fragment, x, y, into);
  }

  #paintOwnContent(fragment: Fragment, x: number, y: number, into: Phases): void {
    const { box, items, lines } = fragment;
    if (lines) this.#collapsed.push(...listCellEdges(fragment, x, y, this.#canvas));
    if (items) into.inlines.push({ kind: 'group', x, y, scale: 1 / POINTS_PER_PIXEL, items });
    if (items && box.themed) visitItems(items, (item) => 'tag' in item && this.#noteTag(box, item.tag));
    if (box.style.appearance === 'menulist') into.inlines.push(paintArrow(fragment, x, y));
    if (box.kind !== 'replaced') return;
    this.#noteTag(box);
    addAll(into.inlines, paintReplaced(fragment, x, y, this.#canvas));
  }

  #paintChildren({ children, scroll }: Fragment, x: number, y: number, into: Phases): void {
    for (const child of children) this.#paint(child.fragment, x + child.x, y + child.y - scroll, into);
  }

  #paintTable(table: Fragment, x: number, y: number, into: Phases): void {
    const outer = this.#collapsed;
    this.#collapsed = [];
    if (table.clips) this.#paintClipped(table, x, y, into);
    else this.#paintChildren(table, x, y, into);
    addAll(into.blocks, paintCellEdges(this.#collapsed));
    this.#collapsed = outer;
  }

  #paintTurned({ children: [content], width, height, box }: Fragment, x: number, y: number, into: Phases): void {
    const matrix: Matrix =
      box.style.writingMode === 'sideways-lr' ? [0, -1, 1, 0, x, y + height] : [0, 1, -1, 0, x + width, y];
    const [sight, phases] = [this.#sight, startPhases()];
    this.#sight = { ...sight, matrix: multiply(sight.matrix, matrix) };
    this.#paintChildren(content.fragment, 0, 0, phases);
    this.#sight = sight;
    into.inlines.push({ kind: 'group', x: 0, y: 0, scale: 1, items: flatten([], phases), matrix });
  }

  #paintClipped(fragment: Fragment, x: number, y: number, into: Phases): void {
    const { overflowX, overflowY } = fragment.box.style;
    let clip = inset(findOutline(fragment, x, y, this.#canvas), fragment.edges.border);
    if (overflowX === 'visible' && overflowY === 'clip')
      clip = { ...clip, x: x - FAR, width: 2 * FAR, radii: undefined };
    if (overflowY === 'visible' && overflowX === 'clip')
      clip = { ...clip, y: y - FAR, height: 2 * FAR, radii: undefined };
    const [sight, phases] = [this.#sight, startPhases()];
    const bounds = transformBounds(clip, sight.matrix);
    this.#sight = { ...sight, clip: sight.clip ? intersect(sight.clip, bounds) : bounds };
    this.#paintChildren(fragment, x, y, phases);
    this.#sight = sight;
    const path = trace(clip);
    mergePhases(into, phases, (items) => clipped(items, path));
  }

  #paintText(fragment: Fragment, x: number, y: number, into: Phases): void {
    const { box, span, width, height } = fragment;
    if (!span || box.style.visibility !== 'visible') return;
    const { matrix, paper, clip } = this.#sight;
    const bounds = transformBounds({ x, y, width, height }, matrix);
    const isBlank = (): boolean => span.words.every(({ glyphs }) => !glyphs[0]?.text.trim());
    if (clip && !overlaps(bounds, clip)) {
      this.hidden.clipped ||= !isBlank();
      return;
    }
    const seen = clip ? intersect(bounds, clip) : bounds;
    const isCutOff =
      seen.x < paper.x - span.ink.size / 2 || seen.x + seen.width > paper.x + paper.width + span.ink.size / 2;
    if (isCutOff || !overlaps(seen, paper)) this.hidden.offPage ||= !isBlank();
    if (!overlaps(seen, paper)) return;
    this.#noteTag(box);
    const items = paintText(fragment, x, y, this.#canvas);
    if (box.tag) addAll(into.inlines, items);
    else into.inlines.push({ kind: 'group', x: 0, y: 0, scale: 1, items, isRepeat: true });
  }

  #noteTag(box: Box, tag: TagPlan | undefined = box.tag): void {
    if (tag && !this.#isRepeat) this.#tags.push([box.order, tag]);
  }
}

function findStackingRole(box: Box): 'context' | 'positioned' | 'atomic' | 'plain' {
  const { style } = box;
  const isPositioned = style.position !== 'static' && !style.position.startsWith('running');
  const hasLevel = style.zIndex !== 'auto' && (isPositioned || isItem(box));
  if (hasLevel || hasEffects(style) || style.position === 'fixed' || style.isolation === 'isolate') return 'context';
  // Words are read in the order in which they are painted, and moving a few seldom makes them overlap others.
  if (isPositioned) return box.kind === 'inline' ? 'atomic' : 'positioned';
  return box.flow === 'floats' || isItem(box) || (box.isInline && box.kind !== 'inline') ? 'atomic' : 'plain';
}

function placeAnchors({ anchors = [] }: Box, x: number, y: number): Item[] {
  return anchors.map((anchor) => ({ kind: 'anchor', x, y, ...anchor }));
}

function mergePhases(into: Phases, inner: Phases, wrap: (items: Item[]) => Item[]): void {
  for (const phase of IN_TURN) addAll(into[phase], wrap(inner[phase]));
  for (const layer of inner.layers) into.layers.push({ ...layer, items: wrap(layer.items) });
}

function flatten(own: Item[], phases: Phases): Item[] {
  const layers = phases.layers.sort((a, b) => a.level - b.level || a.order - b.order);
  const [behind, before] = [layers.filter(({ level }) => level < 0), layers.filter(({ level }) => level >= 0)];
  const { blocks, floats, inlines, outlines } = phases;
  return own.concat(
    behind.flatMap(({ items }) => items),
    blocks,
    floats,
    inlines,
    outlines,
    before.flatMap(({ items }) => items),
  );
}

function overlaps(a: Rectangle, b: Rectangle): boolean {
  return a.x < b.x + b.width && b.x <= a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

function intersect(a: Rectangle, b: Rectangle): Rectangle {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  return {
    x,
    y,
    width: Math.max(Math.min(a.x + a.width, b.x + b.width) - x, 0),
    height: Math.max(Math.min(a.y + a.height, b.y + b.height) - y, 0),
  };
}
