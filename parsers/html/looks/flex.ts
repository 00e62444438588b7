import { parseLength, resolve } from '../../../src/css/values.js';
import type { Block, Box } from '../../../src/model/document.js';
import type { BoxStyle, Width } from '../../../src/model/looks.js';
import { rounded } from '../../../src/model/units.js';
import { lowered, measureDrops, readJustify, readVerticalAlign } from './alignment.js';
import { buildRow, spacer, stack, takeSpaceBefore } from './frames.js';
import { across, computedCss, declaredValue, down, isRightToLeft, percent, readDirection } from './geometry.js';
import { type Item, itemNumber, itemValue, listItems, naturalWidth, readGap, readItem, type Scene } from './items.js';

export interface RowRules {
  gap: number;
  rowGap: number;
  wraps: boolean;
  /** Values of `justify-content` and `align-items`. */
  justify: string | undefined;
  align: string | undefined;
}

interface Sized {
  item: Item;
  /** An estimate where the item is as wide as its content. With margins. */
  basis: number;
  width: Width | undefined;
  grow: number;
}

/** Text in a column narrower than this cannot be read, unless it is a label or a number. */
const NARROWEST_COLUMN = 48;
/** Percentages that should add up to the whole are rounded. */
const TOLERANCE = 0.5;
/** Word allows no more columns in a table, which is what a row becomes there. */
const MOST_IN_A_ROW = 60;

export function arrangeFlex(scene: Scene): Block[] {
  const { element } = scene;
  const direction = declaredValue(element, 'flex-direction') ?? 'row';
  const items = direction.endsWith('reverse') ? listItems(element).reverse() : listItems(element);
  if (direction.startsWith('column')) return arrangeColumn(items, scene);
  const rules = {
    gap: readGap(scene, 'column-gap'),
    rowGap: readGap(scene, 'row-gap'),
    wraps: declaredValue(element, 'flex-wrap')?.startsWith('wrap') === true,
    justify: declaredValue(element, 'justify-content') ?? (direction.endsWith('reverse') ? 'end' : undefined),
    align: declaredValue(element, 'align-items'),
  };
  return arrangeRows(items, rules, scene);
}

function arrangeColumn(items: Item[], scene: Scene): Block[] {
  const { element, room, reader, looks } = scene;
  const groups = items.map((item): Block[] => {
    const justify = readJustify(itemValue(item, 'align-self') ?? declaredValue(element, 'align-items'));
    if (justify) return [buildRow([readItem(item, room, { width: sizeItem(item, scene).width }, scene)], { justify })];
    return Array.isArray(item) ? reader.readFlow(element, item) : looks.readAsBlock(item, scene);
  });
  const blocks = stack(groups, readGap(scene, 'row-gap'));
  const { minHeight } = looks.resolveGeometry(element);
  if (!minHeight) return blocks;
  const verticalAlign = readVerticalAlign(declaredValue(element, 'justify-content'));
  if (verticalAlign === 'middle' || verticalAlign === 'bottom')
    return [buildRow([{ type: 'box', blocks, style: { grow: 1 } }], { verticalAlign })];
  return pushDown(groups, items, scene) ?? blocks;
}

/** A footer that is pushed to the end of a tall column: what comes before it takes the rest of the height. */
function pushDown(groups: Block[][], items: Item[], { element, room, looks }: Scene): Block[] | undefined {
  const spreads = declaredValue(element, 'justify-content') === 'space-between';
  const pushed = items.findIndex(
    (item, index) =>
      index > 0 && (itemValue(item, 'margin-top') === 'auto' || itemNumber(items[index - 1], 'flex-grow')),
  );
  const first = pushed < 0 && spreads ? items.length - 1 : pushed;
  if (first <= 0) return undefined;
  const { minHeight = 0, padding } = looks.resolveGeometry(element);
  const below = looks.estimates.heightOfNodes(items.slice(first).flat(), element, room);
  const above = groups.slice(0, first).flat();
  const spaceBefore = takeSpaceBefore(above);
  // The height below is an estimate, and too little room for it would cost a page.
  const height = rounded(minHeight - down(padding) - spaceBefore - below - computedCss(element).scale.em / 2);
  const style = { spaceBefore, minHeight: Math.max(height, 0) };
  return [{ type: 'box', blocks: above, style }, ...groups.slice(first).flat()];
}

function sizeItem(item: Item, scene: Scene): Sized {
  const grow = Math.max(itemNumber(item, 'flex-grow') ?? 0, 0);
  if (Array.isArray(item)) return { item, basis: naturalWidth(item, scene), width: undefined, grow };
  const { room, looks } = scene;
  const { margin, insets, width, modelWidth } = looks.resolveGeometry(item);
  const { declared, scale } = computedCss(item);
  const extra = across(margin) + (declared.get('box-sizing') === 'border-box' ? 0 : insets);
  const basis = parseLength(declared.get('flex-basis'), scale);
  const least = parseLength(declared.get('min-width'), scale);
  if (basis) {
    const points = Math.min(Math.max(resolve(basis, room) + extra, insets + across(margin)), room);
    const needed = Math.max(points, least ? resolve(least, room) : 0);
    return { item, basis: needed, width: basis.share ? percent(points, room) : rounded(points), grow };
  }
  if (width !== undefined && declared.has('width')) {
    const points = width + across(margin);
    return {
      item,
      basis: points,
      width: typeof modelWidth === 'string' ? percent(points, room) : rounded(points),
      grow,
    };
  }
  const natural = naturalWidth(item, scene);
  const bounded = Math.max(Math.min(natural, width ?? natural), least ? resolve(least, room) + extra : 0);
  return {
    item,
    basis: Math.min(bounded, room),
    width: bounded === natural ? undefined : rounded(Math.min(bounded, room)),
    grow,
  };
}

export function arrangeRows(items: Item[], rules: RowRules, scene: Scene): Block[] {
  const sized = items.map((item) => sizeItem(item, scene));
  const mustWrap = sized.length > MOST_IN_A_ROW || (!scene.looks.isForPrint && isCrushed(sized, rules.gap, scene));
  const lines = rules.wraps || mustWrap ? wrap(sized, rules.gap, scene, mustWrap) : [sized];
  return stack(
    lines.filter((line) => line.length > 0).map((line) => [readLine(line, rules, scene)]),
    rules.rowGap,
  );
}

function wrap(sized: Sized[], gap: number, scene: Scene, byContent: boolean): Sized[][] {
  const lines: Sized[][] = [];
  let used = Number.POSITIVE_INFINITY;
  for (const entry of sized) {
    const width = byContent ? Math.max(entry.basis, naturalWidth(entry.item, scene)) : entry.basis;
    used += gap + width;
    if (used > scene.room + TOLERANCE || lines[lines.length - 1].length >= MOST_IN_A_ROW) {
      lines.push([]);
      used = width;
    }
    lines[lines.length - 1].push(
      byContent ? { ...entry, basis: Math.min(width, scene.room), width: undefined } : entry,
    );
  }
  return lines;
}

/** The width that each item ends up with. */
function share(line: Sized[], gap: number, room: number): number[] {
  const total = line.reduce((sum, { basis }) => sum + basis, 0);
  const growth = line.reduce((sum, { grow }) => sum + grow, 0);
  const spare = room - gap * (line.length - 1) - total;
  return line.map(({ basis, grow }) =>
    Math.max(basis + spare * (spare < 0 ? basis / total : grow / Math.max(growth, 1)), 1),
  );
}

function isCrushed(line: Sized[], gap: number, scene: Scene): boolean {
  return share(line, gap, scene.room).some((width, index) => {
    const natural = naturalWidth(line[index].item, scene);
    return natural > width * 1.5 && width < Math.max(NARROWEST_COLUMN, Math.min(natural, scene.room) / 4);
  });
}

function readLine(line: Sized[], rules: RowRules, scene: Scene): Box {
  const widths = share(line, rules.gap, scene.room);
  const isOverfull = line.reduce((sum, { basis }) => sum + basis + rules.gap, -rules.gap) > scene.room + TOLERANCE;
  const spreads = /^space-(around|evenly)$/.test(rules.justify ?? '');
  const hasSpare = !isOverfull && !line.some(({ grow }) => grow > 0);
  const drops = measureDrops(
    line.map(({ item }) => item),
    widths,
    rules.align,
    scene,
  );
  const [start, end] = isRightToLeft(scene.element) ? ['right', 'left'] : ['left', 'right'];
  const boxes: Box[] = [];
  for (const [index, entry] of line.entries()) {
    const { item } = entry;
    const box = readItem(item, widths[index], sizeInRow(entry, line, isOverfull), scene);
    const isPushed = (side: string): boolean => hasSpare && (spreads || itemValue(item, `margin-${side}`) === 'auto');
    if (isPushed(start) && !(rules.justify === 'space-evenly' && index > 0)) boxes.push(spacer());
    boxes.push(lowered(box, drops[index]));
    if (isPushed(end)) boxes.push(spacer());
  }
  return buildRow(boxes, {
    direction: readDirection(scene.element),
    gap: rules.gap || undefined,
    justify: readJustify(rules.justify),
    verticalAlign: readVerticalAlign(rules.align),
  });
}

/** Where a long text stands beside items of a set width, it is the one that gives way. */
function sizeInRow({ item, width, grow }: Sized, line: Sized[], isOverfull: boolean): BoxStyle {
  const others = line.filter((other) => other.item !== item);
  const givesWay = isOverfull && width === undefined && others.every((other) => other.width !== undefined);
  if (givesWay) return { grow: 1 };
  return { width: width === 0 && grow ? undefined : width, grow: grow || undefined };
}
