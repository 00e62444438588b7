// Adds the parts that a table lacks (CSS Tables 3, section 2.2.1).
import type { Box, BoxKind } from '../box.js';
import { buildGrid } from '../table/grid.js';
import { isBlank, replaceRuns, wrap, wrapLines } from './anonymous.js';
import type { Builder } from './builder.js';

const OF_TABLE = new Set<BoxKind>(['rowGroup', 'caption', 'columnGroup', 'column']);
const PARTS = new Set<BoxKind>([...OF_TABLE, 'row', 'cell']);
const CHILD_KINDS: Partial<Record<BoxKind, BoxKind>> = { table: 'rowGroup', rowGroup: 'row', row: 'cell' };

export function repairTable(box: Box, builder: Builder): void {
  const wanted = CHILD_KINDS[box.kind];
  if (box.kind === 'column') box.children = [];
  else if (box.kind === 'columnGroup') box.children = box.children.filter(({ kind }) => kind === 'column');
  else if (wanted) completeChildren(box, wanted, builder);
  else if (box.children.some(({ kind }) => PARTS.has(kind))) completeParent(box, builder);
}

function completeChildren(box: Box, wanted: BoxKind, builder: Builder): void {
  const isStray = ({ kind }: Box): boolean => (box.kind === 'table' ? !OF_TABLE.has(kind) : kind !== wanted);
  if (box.children.some(isStray)) {
    box.adopt(
      replaceRuns(box.children, isStray, (run) => (run.every(isBlank) ? [] : [wrapPart(run, wanted, box, builder)])),
    );
  }
  if (box.kind !== 'table') return;
  // Collapsed borders are the table's own too, so they must be known before it is measured.
  box.grid = buildGrid(box);
  if (box.grid.head) box.grid.head.breakAfter ??= 'avoid';
  if (box.grid.foot) box.grid.foot.breakBefore ??= 'avoid';
}

function wrapPart(run: Box[], kind: BoxKind, parent: Box, builder: Builder): Box {
  const part = wrap(run, kind, parent, builder);
  repairTable(part, builder);
  if (kind === 'cell') wrapLines(part, builder);
  return part;
}

function completeParent(box: Box, builder: Builder): void {
  const { children } = box;
  const solid = children.filter((child) => !isBlank(child));
  // White space between two parts belongs to their table.
  const inside = new Set<Box>();
  let index = 0;
  for (const child of children) {
    if (child === solid[index]) index++;
    else if (PARTS.has(solid[index - 1]?.kind) && PARTS.has(solid[index]?.kind)) inside.add(child);
  }
  const belongs = (child: Box): boolean => PARTS.has(child.kind) || inside.has(child);
  box.adopt(
    replaceRuns(children, belongs, (run) => [
      Object.assign(wrapPart(run, 'table', box, builder), { isInline: box.kind === 'inline' }),
    ]),
  );
}
