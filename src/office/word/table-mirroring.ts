import type { Table } from '../../model/document.js';
import type { Sides, TableStyle } from '../../model/looks.js';
import { setKnown } from '../../model/nodes.js';

/** The file's left and right are the start and end of a row, and the model's are the page's. */
export function mirrorTable({ rows }: Table, style: TableStyle): void {
  style.direction = 'rtl';
  if (style.position === 'right') style.position = 'left';
  for (const sides of [style.borders, style.cellPadding]) swapSides(sides);
  setKnown(style, 'indentRight', style.indentLeft);
  delete style.indentLeft;
  for (const cell of rows.flatMap(({ cells }) => cells)) {
    swapSides(cell.style?.borders);
    swapSides(cell.style?.padding);
  }
}

function swapSides(sides: Sides<unknown> | undefined): void {
  if (!sides) return;
  const { left, right } = sides;
  delete sides.left;
  delete sides.right;
  setKnown(sides, 'left', right);
  setKnown(sides, 'right', left);
}
