// How narrow and how wide a block's lines can be.
import { resolve } from '../../../css/lengths.js';
import type { Extent } from '../../inline/pieces.js';
import type { Box } from '../box.js';
import { resolveEdges } from '../edges.js';
import type { Engine } from '../engine.js';
import { contribute } from '../sizes.js';
import { cutsWords, hangs, loosen, type Piece, prepareInline, showHyphen } from './pieces.js';

/** The margin, border and padding at which an inline box starts or ends. */
export function measureEdge({ kind, box }: Piece, width: number): number {
  if (kind === 'open' ? box.lacksStart : box.lacksEnd) return 0;
  const { margin, inset } = resolveEdges(box, width);
  const side = (kind === 'open') === (box.style.direction === 'ltr') ? 'left' : 'right';
  return margin[side] + inset[side];
}

/** `x` counts from the start of the line, and a tab's own width is that of a space. */
export function measureTab({ width, box }: Piece, x: number): number {
  const stop = width * box.style.tabSize;
  if (!(stop > 0)) return 0;
  const advance = stop - (x % stop);
  return advance < width / 2 ? advance + stop : advance;
}

export function findIndent(block: Box, width: number): number {
  const isLaterPart =
    !block.source &&
    block.parent?.kind === 'block' &&
    block.parent.children.find(({ flow }) => flow === 'in') !== block;
  return isLaterPart ? 0 : resolve(block.style.textIndent, width);
}

/** A width that grows, and whose hanging spaces count only once something follows them. */
class Run {
  widest = 0;
  width: number;
  #spaces = 0;

  constructor(width: number) {
    this.width = width;
  }

  add(width: number, piece: Piece): void {
    if (hangs(piece)) this.#spaces += width;
    else if (piece.kind === 'close' || piece.kind === 'floats' || width === 0) this.width += width;
    else [this.width, this.#spaces] = [this.width + this.#spaces + width, 0];
  }

  end(extra = 0): void {
    this.widest = Math.max(this.widest, this.width + extra);
    this.width = this.#spaces = 0;
  }
}

export function measureLines(block: Box, engine: Engine): Extent {
  const { pieces } = prepareInline(block, engine);
  const [word, line] = [new Run(findIndent(block, 0)), new Run(findIndent(block, 0))];
  for (const [index, piece] of pieces.entries()) {
    if (piece.breaksBefore) word.end(pieces[index - 1].kind === 'softHyphen' ? showHyphen(pieces[index - 1]).width : 0);
    const { min, max } = measurePiece(piece, line.width, engine);
    if (piece.kind === 'floats' && piece.box.style.clear !== 'none') line.end();
    if (piece.kind === 'floats' || (piece.kind === 'word' && min < max)) word.widest = Math.max(word.widest, min);
    else word.add(min, piece);
    line.add(max, piece);
    if (piece.kind === 'break') for (const run of [word, line]) run.end();
  }
  for (const run of [word, line]) run.end();
  return { min: word.widest, max: Math.max(word.widest, line.widest) };
}

function measurePiece(piece: Piece, x: number, engine: Engine): Extent {
  const { kind, box } = piece;
  if (kind === 'atomic' || kind === 'floats') return contribute(box, engine);
  let max = kind === 'tab' ? measureTab(piece, x) : piece.width;
  if (kind === 'open' || kind === 'close') max = measureEdge(piece, 0);
  const cutsAnywhere = kind === 'word' && box.style.overflowWrap !== 'break-word' && cutsWords(box.style);
  return {
    min:
      cutsAnywhere || (kind === 'word' && box.style.wordBreak === 'break-word')
        ? Math.max(...loosen(piece).map(({ width }) => width))
        : max,
    max,
  };
}
