// The anonymous boxes around lines, items and columns.
import type { CssLook } from '../../../model/css.js';
import { Box, type BoxKind } from '../box.js';
import { resolveEdges } from '../edges.js';
import { keepsSpaces } from '../inline/text.js';
import type { Builder } from './builder.js';

/** What an inline box does to the blocks in it too. */
const MOVES_BLOCKS = /^(position|top|right|bottom|left|z-index|opacity)$/;
const COLUMN_STRIP: CssLook = { display: 'flow-root' };

export function isBlank({ kind, text, fill }: Box): boolean {
  return kind === 'text' && !fill && !/[^ \t\n\r\f]/.test(text);
}

function isInLine({ kind, isInline, flow }: Box): boolean {
  return kind === 'text' || isInline || flow !== 'in';
}

export function wrap(children: Box[], kind: BoxKind, parent: Box, builder: Builder, look?: CssLook): Box {
  const box = builder.create(parent.style, look).adopt(children);
  box.kind = kind;
  box.parent = parent;
  return box;
}

/** Calls `gather` for each run of neighbours that pass the test, and puts what it gives in their place. */
export function replaceRuns(boxes: Box[], test: (box: Box) => boolean, gather: (run: Box[]) => Box[]): Box[] {
  const replaced: Box[] = [];
  for (let start = 0; start < boxes.length; ) {
    let end = start;
    while (end < boxes.length && test(boxes[end])) end++;
    for (const box of end > start ? gather(boxes.slice(start, end)) : [boxes[start]]) replaced.push(box);
    start = Math.max(end, start + 1);
  }
  return replaced;
}

/** Whether it gives a line its height (CSS 2, section 9.4.2). */
function makesLine(box: Box): boolean {
  if (box.flow !== 'in') return false;
  if (box.kind === 'text')
    return (
      !isBlank(box) ||
      (box.text !== '' && keepsSpaces(box.style)) ||
      (box.style.whiteSpace === 'pre-line' && box.text.includes('\n'))
    );
  if (box.kind !== 'inline') return true;
  const { margin, inset } = resolveEdges(box, 1);
  const hasEdge = (!box.lacksStart && (margin.left || inset.left)) || (!box.lacksEnd && (margin.right || inset.right));
  return Boolean(hasEdge) || box.children.some(makesLine);
}

/** Of content that makes no line, what is out of the flow is kept, and what marks a place. */
function salvage(box: Box): Box[] {
  if (box.flow !== 'in') return [box];
  const inner = box.children.flatMap(salvage);
  if (box.kind !== 'inline' || (!box.anchors && box.style.stringSet === 'none')) return inner;
  return [Object.assign(box, { flow: 'absolute', children: [] }), ...inner];
}

/** An inline box that holds blocks is cut in pieces around them (CSS 2, section 9.2.1.1). */
function liftBlocks(box: Box, builder: Builder): Box[] {
  if (box.kind !== 'inline') return [box];
  const children = box.children.flatMap((child) => liftBlocks(child, builder));
  if (children.every(isInLine)) return [box];
  const piece = (run: Box[]): Box[] => [
    Object.assign(new Box('inline', box.style), {
      source: box.source,
      isInline: true,
      lacksStart: true,
      lacksEnd: true,
    }).adopt(run),
  ];
  const look = Object.fromEntries(
    Object.entries(box.source?.look ?? {}).filter(([property]) => MOVES_BLOCKS.test(property)),
  );
  const isMoved = box.style.position === 'relative' || box.style.opacity < 1;
  const lifted = children.map((child) =>
    isMoved && !isInLine(child) ? wrap([child], 'block', box, builder, look) : child,
  );
  const parts = replaceRuns(lifted, isInLine, piece);
  if (parts[0].kind !== 'inline') parts.unshift(...piece([]));
  if (parts[parts.length - 1].kind !== 'inline') parts.push(...piece([]));
  Object.assign(parts[0], { lacksStart: false, anchors: box.anchors });
  parts[parts.length - 1].lacksEnd = false;
  return parts;
}

/** Afterwards a block holds either lines or blocks. */
export function wrapLines(block: Box, builder: Builder): void {
  const children = block.children.some(({ kind }) => kind === 'inline')
    ? block.children.flatMap((child) => liftBlocks(child, builder))
    : block.children;
  if (children.every(isInLine)) {
    block.hasLines = children.some(makesLine);
    block.adopt(block.hasLines ? children : children.flatMap(salvage));
    return;
  }
  block.adopt(
    replaceRuns(children, isInLine, (run) =>
      run.some(makesLine) ? [wrapBlock(run, block, builder)] : run.flatMap(salvage),
    ),
  );
}

function wrapBlock(run: Box[], parent: Box, builder: Builder): Box {
  return Object.assign(wrap(run, 'block', parent, builder), { hasLines: true });
}

/** Each stretch of text in a flex or grid container is an item. */
export function wrapItems(container: Box, builder: Builder): void {
  const isText = ({ kind, isInline }: Box): boolean => kind === 'text' || isInline;
  container.adopt(
    replaceRuns(container.children, isText, (run) => (run.every(isBlank) ? [] : [wrapBlock(run, container, builder)])),
  );
}

/** Each stretch between the boxes that span all columns is set in columns of its own. */
export function wrapColumns(container: Box, builder: Builder): void {
  const staysInColumn = (box: Box): boolean => isInLine(box) || box.style.columnSpan !== 'all' || !box.source;
  container.adopt(
    replaceRuns(container.children, staysInColumn, (run) => {
      const strip = wrap(run, 'block', container, builder, COLUMN_STRIP);
      wrapLines(strip, builder);
      return strip.children.length > 0 ? [strip] : [];
    }),
  );
}
