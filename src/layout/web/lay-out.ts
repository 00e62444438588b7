// Sizes a box, and hands its content to its formatting context.
import type { Hyphenator } from '../../text/hyphenation.js';
import type { PageFrame } from '../flow/flow.js';
import type { Extent } from '../inline/pieces.js';
import { blockContext } from './block/flow.js';
import type { Box, PageValues } from './box.js';
import { columnsContext, hasColumns } from './columns.js';
import { resolveEdges } from './edges.js';
import type { Engine, FormattingContext, Space } from './engine.js';
import { finishBox } from './finish.js';
import { flexContext } from './flex/flex.js';
import type { WebFonts } from './fonts.js';
import type { Fragment } from './fragment.js';
import { gridContext } from './grid/grid.js';
import { replacedContext, turnedContext } from './leaves.js';
import { resolveInside, usedWidth } from './sizes.js';
import { layOutTable, measureTable } from './table/table.js';
import { layOutThemed, measureThemed } from './themed.js';

/** A flex or grid item is laid out to be measured, and again to be stretched. Without these, nesting would double the time. */
const KEPT_RESULTS = 4;
const NO_VALUES: PageValues = { page: () => 1, pages: 1, target: () => undefined, string: () => '' };

function chooseContext(box: Box): FormattingContext {
  if (box.kind === 'flex') return flexContext;
  if (box.kind === 'grid') return gridContext;
  if (box.kind === 'replaced') return replacedContext;
  if (box.kind === 'turned') return turnedContext;
  return hasColumns(box) ? columnsContext : blockContext;
}

export class Layout implements Engine {
  readonly fonts: WebFonts;
  readonly quirks: boolean;
  readonly frame: PageFrame;
  readonly hyphenators: Map<string, Hyphenator>;
  #values = NO_VALUES;
  #epoch = 0;

  constructor({ fonts, quirks, frame, hyphenators }: Pick<Engine, 'fonts' | 'quirks' | 'frame' | 'hyphenators'>) {
    this.fonts = fonts;
    this.quirks = quirks;
    this.frame = frame;
    this.hyphenators = hyphenators;
  }

  get values(): PageValues {
    return this.#values;
  }

  set values(values: PageValues) {
    this.#values = values;
    this.#epoch++;
  }

  refresh(box: Box): void {
    if (!box.isDynamic || box.epoch === this.#epoch) return;
    box.epoch = this.#epoch;
    box.extent = box.inline = box.grid = box.results = undefined;
  }

  measure(box: Box): Extent {
    this.refresh(box);
    const { fieldWidth } = box.style;
    if (fieldWidth > 0) box.extent ??= { min: fieldWidth, max: fieldWidth };
    if (box.kind === 'table') box.extent ??= measureTable(box, this);
    if (box.kind === 'themed') box.extent ??= measureThemed(box);
    box.extent ??= chooseContext(box).measure(box, this);
    return box.extent;
  }

  layOut(box: Box, space: Space): Fragment {
    this.refresh(box);
    const edges = resolveEdges(box, space.width);
    const width = usedWidth(box, space, edges, this);
    if (box.kind === 'themed') return layOutThemed(box, width, this.frame);
    const inside = resolveInside(box, space, width, edges, this);
    // The content of a plain cell is quicker to lay out again than to keep.
    const isKept =
      box.kind !== 'replaced' &&
      !(box.kind === 'cell' && box.hasLines && box.children.length === 1 && box.children[0].kind === 'text');
    const key = isKept
      ? `${width} ${inside.height} ${inside.percentHeight} ${inside.minHeight} ${inside.maxHeight} ${space.width}`
      : '';
    const known = box.results?.find((result) => result.key === key);
    if (known) return known.fragment;
    const fragment =
      box.kind === 'table'
        ? layOutTable(box, { space, edges, inside }, this)
        : finishBox(box, { space, edges, inside }, chooseContext(box).layOut(box, inside, this), this);
    if (isKept) box.results = [{ key, fragment }, ...(box.results ?? []).slice(0, KEPT_RESULTS - 1)];
    return fragment;
  }
}
