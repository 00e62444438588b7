// The order in which a slide's pieces are read. Their placements keep the order in which they are stacked.
import type { Block, Section } from '../../model/document.js';
import { mapBlocks } from '../../model/map.js';
import type { Rectangle } from '../../pictures/geometry/plane.js';
import { shapeImage } from '../drawing/drawn-shapes.js';
import { collectPieces, type Member, type Piece, placePiece } from '../drawing/pieces.js';
import { inReadingOrder } from '../drawing/reading-order.js';
import { type Background, isFurniture, isTitle } from '../drawing/scene.js';

/** Shapes that hold nothing to read come last. */
export function arrange(members: Member[]): Required<Pick<Section, 'blocks' | 'footer'>> {
  const pieces = collectPieces(members);
  const orders = new Map(pieces.map((piece, order) => [piece, order]));
  const place = (piece: Piece): Block => placePiece(piece, orders.get(piece) ?? 0);
  return {
    footer: pieces.filter(({ placeholder }) => isFurniture(placeholder)).map(place),
    blocks: [...pickContent(members), ...pieces.filter(({ kind }) => kind === 'artwork')].map(place),
  };
}

/** From the back, and all below the slide's own shapes. Each slide gets nodes of its own, which a transform may change. */
export function placeArtwork({ fill, picture }: Background, bounds: Rectangle, inherited: Piece[]): Block[] {
  // A plain colour is the page's own.
  const image = fill && fill.type !== 'solid' ? shapeImage({ fill }, bounds) : picture;
  const pieces: Piece[] = image ? [{ kind: 'artwork', frame: bounds, block: { type: 'figure', image } }] : [];
  const blocks = pieces.concat(inherited).map((piece, index, all) => placePiece(piece, index - all.length));
  return mapBlocks(blocks, { run: (run) => ({ ...run }) });
}

/** The title, and then the other content. The members of a group stay together. */
export function pickContent(members: Member[]): Piece[] {
  const pieces = orderContent(members);
  const titles = pieces.filter(({ placeholder }) => isTitle(placeholder));
  return [...titles, ...pieces.filter(({ placeholder }) => !isTitle(placeholder))];
}

function orderContent(members: Member[]): Piece[] {
  const parts = members
    .map((member) => ({
      bounds: member.frame,
      pieces: 'members' in member ? orderContent(member.members) : [member].filter(isContent),
    }))
    .filter(({ pieces }) => pieces.length > 0);
  return inReadingOrder(parts).flatMap(({ pieces }) => pieces);
}

function isContent({ kind, placeholder }: Piece): boolean {
  return kind !== 'artwork' && !isFurniture(placeholder);
}
