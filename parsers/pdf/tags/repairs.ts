// Gives rows and items the tables and lists that their tags lack.
import { gather, splitBefore, trimmed } from '../statistics.js';
import { type Content, isTag, type Tag } from './tree.js';

type Node = Tag | Content;

const TABLE_PARTS = new Set(['TR', 'THead', 'TBody', 'TFoot']);
/** They only group what they hold. */
const WRAPPERS = new Set(['Div', 'NonStruct', 'Sect', 'Part', 'Span', 'Private']);

export function repairTree(tag: Tag): void {
  if (tag.role === 'Table' || TABLE_PARTS.has(tag.role)) tag.children = trimmed(gather(tag.children, unwrap));
  else if (tag.children.some((child) => findMissingParent(child, tag))) {
    const runs = splitBefore(tag.children, (a, b) => findMissingParent(a, tag) !== findMissingParent(b, tag));
    tag.children = runs.flatMap((children) => {
      const role = findMissingParent(children[0], tag);
      return role ? { role, name: role, children } : children;
    });
  }
  for (const child of tag.children) if (isTag(child)) repairTree(child);
}

function findMissingParent(node: Node, parent: Tag): string | undefined {
  if (!isTag(node)) return undefined;
  if (TABLE_PARTS.has(node.role)) return 'Table';
  if (node.role === 'TD' || node.role === 'TH') return 'TR';
  return node.role === 'LI' && parent.role !== 'L' ? 'L' : undefined;
}

function unwrap(node: Node): Node[] {
  if (!isTag(node) || !WRAPPERS.has(node.role)) return [node];
  const inner = node.children.flatMap(unwrap);
  const isOfTable = (child: Node): boolean =>
    isTag(child) && (TABLE_PARTS.has(child.role) || /^T[DH]$/.test(child.role));
  return inner.some(isOfTable) ? inner : [node];
}
