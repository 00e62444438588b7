// Gives each node the boxes between the element of the node that holds it and its own.
import type { Boxed, CssBox } from '../../../src/model/css.js';
import type { Block, ListItem, Run, TableCell, TableRow } from '../../../src/model/document.js';
import type { Element } from '../tree.js';

type Part = Block | Run | ListItem | TableRow | TableCell;

function listParts(node: Part): Part[] {
  if ('runs' in node) return node.runs;
  if ('blocks' in node) return node.blocks;
  if ('items' in node) return node.items;
  if ('cells' in node) return node.cells;
  if ('rows' in node) return node.rows;
  return 'image' in node ? [node.image] : [];
}

function liesIn(inner: Element | null, outer: Element | null): boolean {
  for (let element = inner; element; element = element.parentNode) if (element === outer) return true;
  return outer === null;
}

export function recordPaths(
  blocks: Block[],
  holder: Element | null,
  sources: Map<Boxed, Element>,
  record: (element: Element) => CssBox,
): void {
  /** A node may have taken in what lies beside its element, and then belongs to one further out. */
  function widen(node: Part): Element | undefined {
    let element = sources.get(node);
    for (const part of listParts(node)) {
      const inner = widen(part);
      element ??= inner;
      while (inner && element?.parentNode && !liesIn(inner, element)) element = element.parentNode;
    }
    if (element) sources.set(node, element);
    return element;
  }

  function assign(node: Part, outer: Element | null, isBlock: boolean): void {
    const own = sources.get(node) ?? outer;
    const path: CssBox[] = [];
    for (let element = own; element && element !== outer; element = element.parentNode) path.push(record(element));
    // A block says so even where it adds no box, since one without the field is set in the theme's looks.
    if (path.length > 0 || isBlock) node.css = path.toReversed();
    for (const part of listParts(node)) assign(part, own, !('runs' in node || 'image' in node));
  }

  for (const block of blocks) {
    widen(block);
    assign(block, holder, true);
  }
}
