// What the shapes of a slide, a sheet or a diagram come to, whichever format they are read from.
import type { Block, Box, Figure } from '../../model/document.js';
import type { TextLook } from '../../model/looks.js';
import type { Placement } from '../../model/placement.js';
import type { Size } from '../../model/units.js';
import type { ShapeFrame } from './frames.js';

/** One thing that is drawn. A shape that has a picture as its fill, and text, is two. */
export interface Piece {
  /** `text` stands for tables, charts and diagrams too. `artwork` holds nothing to read. */
  kind: 'text' | 'picture' | 'artwork';
  /** The type of the placeholder that it fills. */
  placeholder?: string | undefined;
  /** In points. */
  frame: ShapeFrame;
  block: Box | Figure;
}

export interface Group {
  frame: ShapeFrame;
  members: Member[];
}

export type Member = Piece | Group;

export function collectPieces(members: Member[]): Piece[] {
  return members.flatMap((member) => ('members' in member ? collectPieces(member.members) : member));
}

export function placePiece({ block, frame: { x, y } }: Piece, order: number): Box | Figure {
  const placement: Placement = { wrap: 'front', x, y, xFrom: 'page', yFrom: 'page', order };
  return block.type === 'box' ? { ...block, placement } : { ...block, image: { ...block.image, placement } };
}

/** The pieces' frames are measured from the group's corner. */
export function groupPieces(pieces: Piece[], { width, height }: Size): Box {
  return { type: 'box', blocks: pieces.map(placePiece), shape: { group: true }, style: { width, minHeight: height } };
}

/** A chart that cannot be drawn shows as its table, and a diagram as its list. They shrink to fit. */
export function fitInto({ width, height }: Size, blocks: Block[], { font, color }: TextLook): Box {
  for (const block of blocks) {
    if (block.type !== 'table') continue;
    const line = { width: 0.5, color };
    block.style = { width: '100%', borders: { bottom: line }, innerBorders: { horizontal: line } };
  }
  const style = { font, color, width, minHeight: height, verticalAlign: 'middle' } as const;
  return { type: 'box', blocks, shape: { text: { overflow: 'shrink' } }, style };
}
