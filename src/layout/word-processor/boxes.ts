// Word has no boxes. One that shows becomes a table of one cell, a row of them a table row, and a placed one floats.

import type { Block, Box } from '../../model/document.js';
import type { BoxStyle } from '../../model/looks.js';
import { textOfBlocks } from '../../model/text.js';
import { namedStyle } from '../../model/theme.js';
import { sum, widthInPoints } from '../../model/units.js';
import { walk } from '../../model/walk.js';
import { DEFAULT_PAGE } from '../pages/print-options.js';
import { writeBlocks } from './blocks.js';
import { contentWidth, layRow, measureHeight } from './box-widths.js';
import { MOST_COLUMNS, spellCell } from './cells.js';
import { isDrawn, reverseFrame, SIDES, sideInset } from './looks.js';
import type { TableFrame, WordCell } from './markup.js';
import { admitsTable, availableWidth, freshScope, indented, inherit, roomWithin, type Scope } from './scope.js';
import { adjust, type Story } from './story.js';
import { roleStyleName } from './style-catalog.js';

const LAST_PARAGRAPH_ROOM = 6;
const ONE_ROW = { rowCount: 1, headerRows: 0 };

export function writeBox(given: Box, scope: Scope, story: Story): void {
  const box = withNamedStyle(given, scope);
  const { style = {} } = box;
  if (style.pageBreakBefore) writeBlocks([{ type: 'pageBreak' }], scope, story);
  const isPlain = scope.story === 'note' && !box.layout && !box.columns && !box.placement && !isFramed(style, scope);
  if (isPlain && !scope.job.markup.traits.hasTablesInNotes) writeOpen(box, scope, story);
  else if (!admitsTable(scope)) writeBlocks(box.blocks, scope, story);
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

function resolveWidth(style: BoxStyle, room: number, usual: number): number {
  const width = Math.min(widthInPoints(style.width, room) ?? usual, widthInPoints(style.maxWidth, room) ?? room, room);
  return width > 0 ? width : room;
}

/** Its blocks stay in the flow, and take its width as indents. */
function writeOpen(box: Box, outer: Scope, story: Story): void {
  const { style = {} } = box;
  const role = roleStyleName(box);
  const room = roomWithin(style, outer);
  const spare = room - resolveWidth(style, room, room);
  const before = spare * { left: 0, center: 0.5, right: 1 }[style.position ?? 'left'];
  const roleStyle = role ? outer.job.styles.paragraph(role) : undefined;
  const roleIndent = roleStyle && style.indentLeft === undefined ? sideInset(roleStyle.look, 'left') : 0;
  const scope = indented(
    outer,
    sideInset(style, 'left') + before + roleIndent,
    sideInset(style, 'right') + spare - before,
  );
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

function boxCell(box: Box, width: number, scope: Scope, verticalAlign?: BoxStyle['verticalAlign']): WordCell {
  const { background, borders, padding } = box.style ?? {};
  const inner = innerScope(box, width, scope);
  // A box without content is a bar or a gap, and no taller than it says.
  if (box.blocks.length === 0) inner.style = scope.job.styles.paragraph('Spacer');
  const frame = { background, borders, padding, verticalAlign: verticalAlign ?? box.style?.verticalAlign };
  return { width, style: frame, content: spellCell(innerBlocks(box), inner) };
}

/** A page break cannot stand in a cell, so the box ends before it and starts again after it. */
function writeFramed(box: Box, scope: Scope, story: Story): void {
  const { style = {} } = box;
  const room = roomWithin(style, scope);
  const width = resolveWidth(style, room, box.placement ? contentWidth(box, scope) : room);
  const frame: TableFrame = {
    ...ONE_ROW,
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
    const part = { ...box, blocks };
    const cell = boxCell(style.minHeight ? spacedWithin(part) : part, width, scope);
    const row = {
      index: 0,
      cells: [cell],
      minHeight: rowHeight(style.minHeight, [box], scope),
      keepTogether: style.keepTogether,
    };
    story.table(frame, scope.job.markup.row(row, frame, scope), style.spaceBefore ?? 0, gap);
  }
}

/** A row's height counts without its borders. One as tall as the page must leave room for a last paragraph. */
function rowHeight(least: number | undefined, boxes: Box[], scope: Scope): number {
  const asked = Math.max(least ?? 0, ...boxes.map(({ style }) => style?.minHeight ?? 0));
  const edges = boxes.map(({ style }) => (style?.borders?.top?.width ?? 0) + (style?.borders?.bottom?.width ?? 0));
  return Math.max(0, Math.min(asked, scope.height - LAST_PARAGRAPH_ROOM) - Math.max(...edges));
}

/**
 * Turns the padding above and below into spacing of the content. As a cell's margin it would go to all cells of the
 * row, and programs differ on whether it adds to the row's height.
 */
function spacedWithin(box: Box): Box {
  const { top, bottom, left, right } = box.style?.padding ?? {};
  if ((!top && !bottom) || box.blocks.length === 0) return box;
  const content: Box = { type: 'box', blocks: innerBlocks(box), style: { padding: { top, bottom } } };
  return { type: 'box', blocks: [content], style: { ...box.style, padding: { left, right } } };
}

/** A text box cannot hold notes or other text boxes, and a floating table cannot lie behind text. */
function writePlaced(box: Box, scope: Scope, story: Story): void {
  const { style = {}, placement } = box;
  const { markup } = scope.job;
  const overlaps = placement?.wrap === 'front' || placement?.wrap === 'behind';
  const wantsShape = box.role === 'textBox' || overlaps || !markup.traits.floatsTables;
  if (!placement || !wantsShape || scope.story === 'note' || scope.story === 'textBox' || hasNotes(box)) {
    writeFramed(box, scope, story);
    return;
  }
  const width =
    typeof style.width === 'number' ? style.width : resolveWidth(style, scope.width, contentWidth(box, scope));
  const inner: Scope = { ...innerScope(box, width, scope), story: 'textBox', tableDepth: 0 };
  const content = spellCell(innerBlocks(box), inner);
  const plainText = (): string => textOfBlocks(box.blocks);
  story.lead += markup.textBox({ content, plainText, style: { ...style, width }, placement }, scope);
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

/** Only the body has sections. Elsewhere the blocks are dealt out to cells, by their heights. */
function writeColumns(blocks: Block[], count: number, gap: number, scope: Scope, story: Story): void {
  if (scope.setColumns && !scope.isInColumns) {
    const width = (scope.width - gap * (count - 1)) / count;
    scope.setColumns(count, gap);
    writeBlocks(blocks, { ...scope, width, left: 0, right: 0, isInColumns: true }, story);
    scope.setColumns();
    return;
  }
  const columnWidth = Math.max(1, (availableWidth(scope) - gap * (count - 1)) / count);
  const heights = blocks.map((block) => Math.max(1, measureHeight(block, columnWidth, scope)));
  const share = sum(heights) / count;
  const columns = Array.from({ length: count }, (): Box => ({ type: 'box', blocks: [], style: { grow: 1, width: 0 } }));
  let passed = 0;
  for (const [index, block] of blocks.entries()) {
    const weight = block.type === 'heading' ? heights[index] + (heights[index + 1] ?? 0) / 2 : heights[index] / 2;
    columns[Math.min(count - 1, Math.floor((passed + weight) / share))].blocks.push(block);
    passed += heights[index];
  }
  writeRow({ type: 'box', layout: 'row', blocks: columns, style: { gap } }, scope, story);
}

function writeRow(row: Box, scope: Scope, story: Story): void {
  const { markup, styles } = scope.job;
  const boxes = row.blocks.map(
    (block): Box => (block.type === 'box' ? withNamedStyle(block, scope) : { type: 'box', blocks: [block] }),
  );
  const isReversed = (row.style?.direction ?? scope.inherited?.direction) === 'rtl';
  // Each box may have a gap before it.
  const mostBoxes = Math.floor(MOST_COLUMNS / 2);
  for (let start = 0; start < boxes.length; start += mostBoxes) {
    const some = boxes.slice(start, start + mostBoxes);
    const minHeight = rowHeight(row.style?.minHeight, some, scope);
    const isEven = minHeight === 0 && new Set(some.map(({ style }) => style?.padding?.top)).size === 1;
    const spaced = isEven ? some : some.map(spacedWithin);
    const sided = isReversed ? spaced.map((box) => ({ ...box, style: reverseFrame(box.style ?? {}) })) : spaced;
    const laid = layRow(sided, row.style ?? {}, scope);
    const empty = spellCell([], freshScope(scope, 1, styles.paragraph('Spacer')));
    const cells = laid.map(({ width, box }) =>
      box ? boxCell(box, width, scope, row.style?.verticalAlign) : { width, style: undefined, content: empty },
    );
    const widths = cells.map(({ width }) => width);
    const frame: TableFrame = {
      ...ONE_ROW,
      style: styles.table('Layout Row'),
      widths,
      indent: isReversed ? scope.right : scope.left,
      isReversed,
    };
    const keepTogether = row.style?.keepTogether;
    story.table(frame, markup.row({ index: 0, cells, minHeight, keepTogether }, frame, scope), 0, 0);
  }
}
