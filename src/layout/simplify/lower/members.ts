// What a block's lines hold, as a flat list, and questions about it.
import type { Box } from '../../web/box.js';
import { enterBox } from './looks.js';
import { isPicture } from './pictures.js';
import type { Surround } from './scene.js';

export interface Member {
  box: Box;
  /** What holds around the box. */
  surround: Surround;
  /** An inline box is listed before its content, and after it. */
  edge?: 'start' | 'end';
}

const STRUCTURES = new Set(['heading', 'list', 'table', 'quote', 'code']);

export function listMembers(parent: Box, surround: Surround, members: Member[] = []): Member[] {
  for (const box of parent.children) {
    if (box.style.opacity === 0 && box.kind !== 'text') continue;
    if (box.kind !== 'inline' || isPicture(box)) {
      members.push({ box, surround });
      continue;
    }
    members.push({ box, surround, edge: 'start' });
    listMembers(box, enterBox(box, surround), members);
    members.push({ box, surround, edge: 'end' });
  }
  return members;
}

export function isWords({ kind, text, fill, style, tag }: Box): boolean {
  if (kind !== 'text' || style.visibility !== 'visible' || tag?.role === 'Lbl') return false;
  return fill !== undefined || text.trim() !== '';
}

/** An inline block, or a float or block that is read as part of a line. */
export function isContainer(box: Box): boolean {
  return !/^(text|inline|break|leader|replaced)$/.test(box.kind) && !isPicture(box);
}

export function someBox(box: Box, test: (box: Box) => boolean): boolean {
  return test(box) || box.children.some((child) => someBox(child, test));
}

/** Whether it holds more than the runs of a paragraph can. */
export function holdsStructure(box: Box): boolean {
  return someBox(
    box,
    ({ node, kind }) => kind === 'themed' || (node !== undefined && 'type' in node && STRUCTURES.has(node.type)),
  );
}

/** The ids that the document gave. Those that layout makes up have a space. */
export function listAnchors(box: Box, { scene }: Surround): { id: string; title?: string }[] {
  const { node, anchors = [] } = box;
  const heading = node && 'type' in node && node.type === 'heading' ? scene.setting.headings.get(node) : undefined;
  return anchors
    .filter(({ id }) => id !== heading?.id && !/^(bookmark|reference) /.test(id))
    .map(({ id, outline }) => (outline ? { id, title: outline.title } : { id }));
}
