// Word has no boxes. One that shows becomes a table of one cell, a row of them a table row, and a placed one floats.
import type { Block, Box } from '../../src/model/document.js';
import type { Alignment, BoxStyle } from '../../src/model/looks.js';
import { textOfBlocks } from '../../src/model/text.js';
import { walk } from '../../src/model/walk.js';
import { pointsOf, shareWidth } from '../../src/support/office/column-widths.js';
import { type Extent, extentOfBlocks, insetOf, sum } from '../../src/support/office/extents.js';
import { DEFAULT_PAGE } from '../../src/support/print-options.js';
import { namedStyle } from '../../src/support/theme.js';
import { writeBlocks } from './blocks.js';
import { textBoxXml } from './drawings.js';
import { cellContentXml, cellXml, MOST_COLUMNS, rowXml, tableXml } from './grid.js';
import { measureOf } from './measure.js';
import { isDrawn, SIDES } from './properties.js';
import { admitsTable, freshScope, indented, inherit, roomOf, roomWithin, type Scope } from './scope.js';
import { adjust, type Story } from './story.js';
import { roleStyleName } from './style-catalog.js';

/** Room for the error in measuring, so that a box as wide as its text does not wrap it. */
const SLACK = 2;
const NARROWEST_GAP = 1;

/** A cell of a row: a box, or the space between two. */
interface RowCell {
  width: number;
  box?: Box;
}

export function writeBox(given: Box, scope: Scope, story: Story): void {
  const box = withNamedStyle(given, scope);
  const { style = {} } = box;
  if (style.pageBreakBefore) writeBlocks([{ type: 'pageBreak' }], scope, story);
  if (!admitsTable(scope)) writeBlocks(box.blocks, scope, story);
  else if (box.placement) writePlaced(box, scope, story);
  else if (isFramed(style, scope)) writeFramed(box, scope, story);
  else writeOpen(box, scope, story);
}

function withNamedStyle(box: Box, scope: Scope): Box {
  const named = namedStyle(scope.job.looks.theme, box.style?.name);
  return named ? { ...box, style: { ...named, ...box.style } } : box;
}

/** White on white paper is no frame, and a table round a whole document would hide its headings from the outline. */
function isFramed({ background, borders }: BoxStyle, scope: Scope): boolean {
  const fill = scope.job.looks.color(background);
  const shows = fill !== undefined && (fill !== 'FFFFFF' || !scope.setColumns);
  return shows || SIDES.some((side) => isDrawn(borders?.[side]));
}

function widthOf(style: BoxStyle, room: number, usual: number): number {
  const width = Math.min(pointsOf(style.width, room) ?? usual, pointsOf(style.maxWidth, room) ?? room, room);
  return width > 0 ? width : room;
}

/** Its blocks stay in the flow, and take its width as indents. */
function writeOpen(box: Box, outer: Scope, story: Story): void {
  const { style = {} } = box;
  const role = roleStyleName(box);
  const room = roomWithin(style, outer);
  const spare = room - widthOf(style, room, room);
  const before = spare * { left: 0, center: 0.5, right: 1 }[style.position ?? 'left'];
  const roleStyle = role ? outer.job.styles.paragraph(role) : undefined;
  const roleIndent = roleStyle && style.indentLeft === undefined ? insetOf(roleStyle.look, 'left') : 0;
  const scope = indented(outer, insetOf(style, 'left') + before + roleIndent, insetOf(style, 'right') + spare - before);
  scope.inherited = inherit(outer.inherited, style);
  scope.style = roleStyle ?? outer.style;
  story.leave((style.spaceBefore ?? 0) + (style.padding?.top ?? 0));
  if (style.keepTogether) story.keeping++;
  writeContent(box, scope, story);
  if (style.keepTogether) story.keeping--;
  if (story.last && (style.keepTogether || style.keepWithNext)) {
    adjust(story.last, { keepWithNext: style.keepWithNext ?? story.last.style.look.keepWithNext ?? false });
  }
  story.leave((style.spaceAfter ?? 0) + (style.padding?.bottom ?? 0));
}

function writeContent(box: Box, scope: Scope, story: Story): void {
  const { blocks, columns = 1, style = {} } = box;
  if (box.layout === 'row' && blocks.length > 0) writeRow(box, scope, story);
  else if (columns > 1 && blocks.length > 0)
    writeColumns(blocks, columns, style.gap ?? DEFAULT_PAGE.columnGap, scope, story);
  else writeBlocks(blocks, scope, story);
}

/** The box's content without its frame and place, for the cell or shape that has taken those over. */
function innerBlocks(box: Box): Block[] {
  if (!box.layout && !box.columns) return box.blocks;
  const { gap, justify, verticalAlign } = box.style ?? {};
  return [
    {
      type: 'box',
      blocks: box.blocks,
      layout: box.layout,
      columns: box.columns,
      style: { gap, justify, verticalAlign },
    },
  ];
}

function innerScope(box: Box, width: number, scope: Scope): Scope {
  const { padding } = box.style ?? {};
  const isPlain = scope.item || scope.quoteDepth > 0 || scope.style.name === 'Definition';
  const style = isPlain ? scope.job.styles.paragraph('Normal') : scope.style;
  return freshScope(
    scope,
    width - (padding?.left ?? 0) - (padding?.right ?? 0),
    style,
    inherit(scope.inherited, box.style),
  );
}

function boxCellXml(box: Box, width: number, scope: Scope, verticalAlign?: BoxStyle['verticalAlign']): string {
  const { background, borders, padding } = box.style ?? {};
  const inner = innerScope(box, width, scope);
  // A box without content is a bar or a gap, and no taller than it says.
  if (box.blocks.length === 0) inner.style = scope.job.styles.paragraph('Spacer');
  const frame = { background, borders, padding, verticalAlign: verticalAlign ?? box.style?.verticalAlign };
  return cellXml(width, '', frame, scope.job.looks, cellContentXml(innerBlocks(box), inner));
}

/** A page break cannot stand in a cell, so the box ends before it and starts again after it. */
function writeFramed(box: Box, scope: Scope, story: Story): void {
  const { style = {} } = box;
  const room = roomWithin(style, scope);
  const width = widthOf(style, room, box.placement ? contentWidth(box, scope) : room);
  const frame = {
    style: scope.job.styles.table('Layout Box'),
    widths: [width],
    position: style.position,
    indent: scope.left + (style.indentLeft ?? 0),
    placement: box.placement,
  };
  const pages: Block[][] = [[]];
  for (const block of box.blocks) {
    if (block.type === 'pageBreak' && !block.column && scope.setColumns && !box.layout) pages.push([]);
    else pages[pages.length - 1].push(block);
  }
  const gap = box.placement ? 0 : (style.spaceAfter ?? (box.role ? scope.style.look.spaceAfter : 0) ?? 0);
  for (const [index, blocks] of pages.entries()) {
    if (index > 0) writeBlocks([{ type: 'pageBreak' }], scope, story);
    const cell = boxCellXml({ ...box, blocks }, width, scope);
    story.table(tableXml(frame, rowXml(cell, style)), style.spaceBefore ?? 0, gap);
  }
}

function extentOf(box: Box, scope: Scope): Extent {
  const { min, max } = extentOfBlocks([box], { ...scope.style.look, ...scope.inherited }, measureOf(scope));
  return { min, max: typeof box.style?.width === 'number' ? max : max + SLACK };
}

function contentWidth(box: Box, scope: Scope): number {
  return extentOf(box, scope).max;
}

/** A text box cannot hold notes or other text boxes, and a floating table cannot lie behind text. */
function writePlaced(box: Box, scope: Scope, story: Story): void {
  const { style = {}, placement } = box;
  const wantsShape = box.role === 'textBox' || placement?.wrap === 'front' || placement?.wrap === 'behind';
  if (!placement || !wantsShape || scope.story === 'note' || scope.story === 'textBox' || hasNotes(box)) {
    writeFramed(box, scope, story);
    return;
  }
  const width = typeof style.width === 'number' ? style.width : widthOf(style, scope.width, contentWidth(box, scope));
  const inner: Scope = { ...innerScope(box, width, scope), story: 'textBox' };
  const content = cellContentXml(innerBlocks(box), inner);
  story.lead += textBoxXml(content, { ...style, width }, placement, scope);
}

function hasNotes(box: Box): boolean {
  let found = false;
  walk(box.blocks, {
    run(run): void {
      found ||= run.type === 'noteReference';
    },
  });
  return found;
}

/** Only the body has sections. Elsewhere the blocks are dealt out to cells, by the length of their text. */
function writeColumns(blocks: Block[], count: number, gap: number, scope: Scope, story: Story): void {
  if (scope.setColumns && !scope.isInColumns) {
    const width = (scope.width - gap * (count - 1)) / count;
    scope.setColumns(count, gap);
    writeBlocks(blocks, { ...scope, width, left: 0, right: 0, isInColumns: true }, story);
    scope.setColumns();
    return;
  }
  const lengths = blocks.map((block) => textOfBlocks([block]).length + 1);
  const share = sum(lengths) / count;
  const columns = Array.from({ length: count }, (): Box => ({ type: 'box', blocks: [], style: { grow: 1, width: 0 } }));
  let passed = 0;
  for (const [index, block] of blocks.entries()) {
    const weight = block.type === 'heading' ? lengths[index] + (lengths[index + 1] ?? 0) / 2 : lengths[index] / 2;
    columns[Math.min(count - 1, Math.floor((passed + weight) / share))].blocks.push(block);
    passed += lengths[index];
  }
  writeRow({ type: 'box', layout: 'row', blocks: columns, style: { gap } }, scope, story);
}

function writeRow(row: Box, scope: Scope, story: Story): void {
  const { looks, styles } = scope.job;
  const boxes = row.blocks.map(
    (block): Box => (block.type === 'box' ? withNamedStyle(block, scope) : { type: 'box', blocks: [block] }),
  );
  // Each box may have a gap before it.
  const mostBoxes = Math.floor(MOST_COLUMNS / 2);
  for (let start = 0; start < boxes.length; start += mostBoxes) {
    const some = boxes.slice(start, start + mostBoxes);
    const cells = layRow(some, row.style ?? {}, scope);
    const empty = cellContentXml([], freshScope(scope, 1, styles.paragraph('Spacer')));
    const xml = cells.map(({ width, box }) =>
      box ? boxCellXml(box, width, scope, row.style?.verticalAlign) : cellXml(width, '', undefined, looks, empty),
    );
    const minHeight = Math.max(row.style?.minHeight ?? 0, ...some.map((box) => box.style?.minHeight ?? 0));
    const frame = { style: styles.table('Layout Row'), widths: cells.map(({ width }) => width), indent: scope.left };
    const keepTogether = row.style?.keepTogether;
    story.table(tableXml(frame, rowXml(xml.join(''), { minHeight, keepTogether })), 0, 0);
  }
}

function layRow(boxes: Box[], { gap = 0, justify = 'start' }: BoxStyle, scope: Scope): RowCell[] {
  const gaps = boxes.map(({ style }, index) => {
    const between = index > 0 ? gap + (boxes[index - 1].style?.indentRight ?? 0) : 0;
    return Math.min(Math.max(0, between + (style?.indentLeft ?? 0)), roomOf(scope) / boxes.length / 2);
  });
  const room = roomOf(scope) - sum(gaps);
  const widths = boxWidths(boxes, room, scope);
  const spare = room - sum(widths);
  if (justify === 'center' || justify === 'end') gaps[0] += justify === 'end' ? spare : spare / 2;
  return boxes.flatMap((box, index) => {
    const before = gaps[index] + (justify === 'between' && index > 0 ? spare / (boxes.length - 1) : 0);
    const side = sideOf(justify, index, boxes.length);
    const cell = { width: widths[index], box: spare > 0 && side ? pushedTo(side, box) : box };
    return before >= NARROWEST_GAP ? [{ width: before }, cell] : [cell];
  });
}

function sideOf(justify: BoxStyle['justify'], index: number, count: number): Alignment | undefined {
  if (justify === 'center') return 'center';
  return justify === 'end' || (justify === 'between' && index > 0 && index === count - 1) ? 'right' : undefined;
}

/** A box as wide as its one line is measured a little too wide, which would show at the edge of the row. */
function pushedTo(align: Alignment, box: Box): Box {
  const isOneLine = box.style?.width === undefined && !textOfBlocks(box.blocks).includes('\n');
  return isOneLine ? { ...box, style: { align, ...box.style } } : box;
}

function boxWidths(boxes: Box[], room: number, scope: Scope): number[] {
  const extents = boxes.map((box) => extentOf(box, scope));
  const asked = boxes.map(({ style }) => pointsOf(style?.width, roomOf(scope)) ?? (style?.grow ? 0 : undefined));
  const bases = asked.map((width, index) => width ?? extents[index].max);
  const growth = sum(boxes.map(({ style }) => style?.grow ?? 0));
  const least = sum(
    boxes.map(({ style }, index) => (style?.grow ? Math.max(bases[index], extents[index].min) : bases[index])),
  );
  if (least > room)
    return shareWidth(
      extents,
      asked.map((width) => width || undefined),
      room,
    );
  const spare = room - sum(bases);
  return bases.map((base, index) =>
    Math.max(1, base + (growth > 0 ? (spare * (boxes[index].style?.grow ?? 0)) / growth : 0)),
  );
}
