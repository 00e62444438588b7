// Sets one line's pieces side by side, in the boxes that they lie in.

import type { Word } from '../../../text/fonts/typeface.js';
import { reorder } from '../../../text/segments.js';
import type { Span } from '../../inline/lines.js';
import { type Ink, measureWord } from '../../inline/pieces.js';
import type { Embedded } from '../../items.js';
import type { Box } from '../box.js';
import type { Engine, Inside } from '../engine.js';
import { Fragment, placeholderFor } from '../fragment.js';
import { SLACK } from '../sizes.js';
import type { Style } from '../style.js';
import { measureEdge, measureTab } from './measure.js';
import { hangs, loosen, type Piece } from './pieces.js';
import { keepsSpaces } from './text.js';
import { alignVertically } from './vertical.js';

export interface LineInput {
  block: Box;
  pieces: Piece[];

  /** Of atomic boxes. */
  fragments: Map<Box, Fragment>;
  inside: Inside;
  /** From the left of the block's content to that of the line. */
  offset: number;
  width: number;
  indent: number;
  /** It ends because no more fits. */
  isFull: boolean;
  rightToLeft: boolean;
  ellipsis: 'always' | 'onOverflow' | false;
}

/** A line's content, before it has a height. Positions count from the line's left. */
export interface Part {
  box: Box;
  x: number;
  /** Missing for an inline box, which has `parts`. */
  fragment?: Fragment;
  parts: Part[];
  width: number;
  lacksLeft: boolean;
  lacksRight: boolean;
}

const NO_PARTS: Part[] = [];
const IDEOGRAPH = /^[\u2e80-\ud7af\uf900-\ufaff\uff00-\uffef]/;

export function buildLine(input: LineInput, engine: Engine): Fragment {
  const { block, width, indent, rightToLeft } = input;
  const { shown, closingSpace } = trim(input);
  let pieces = measureAll(shown, input);
  if (input.ellipsis) pieces = withEllipsis(pieces, input, engine);
  let free = width - indent - pieces.reduce((sum, piece) => sum + piece.width, 0);
  const leader = free > 0 ? pieces.find(({ kind }) => kind === 'leader') : undefined;
  if (leader) [leader.width, free] = [free, 0];
  const align = chooseAlignment(block.style, input.isFull);
  const spaces = align === 'justify' && free > 0 ? pieces.filter(isStretchable).length : 0;
  const share = free < 0 || spaces > 0 ? Number(rightToLeft && free < 0) : findShare(align, rightToLeft);
  const setter = new PartSetter(
    input,
    (rightToLeft ? 0 : indent) + free * share,
    spaces > 0 ? free / spaces : 0,
    engine,
  );
  const root = setter.set(pieces.some(({ level }) => level > 0) ? reorderAll(pieces) : pieces);
  // Copied text needs the space at which the line was broken.
  if (closingSpace && !rightToLeft) setter.addClosingSpace(closingSpace);
  return alignVertically(root, input, engine);
}

/** From left to right. An inline box's edges go around all of its content, wherever that has come to stand. */
function reorderAll(pieces: Piece[]): Piece[] {
  const isEdge = ({ kind }: Piece): boolean => kind === 'open' || kind === 'close';
  const ordered = reorder(pieces.filter((piece) => !isEdge(piece)));
  const edges = pieces.filter(isEdge).sort((a, b) => b.box.order - a.box.order);
  for (const edge of edges) {
    const isInside = (piece: Piece): boolean => liesIn(piece.box, edge.box);
    const isLeft = (edge.kind === 'open') === (edge.box.style.direction === 'ltr');
    const at = isLeft ? ordered.findIndex(isInside) : ordered.findLastIndex(isInside);
    ordered.splice(at < 0 ? findEmptyPlace(ordered, pieces, edge) : at + Number(!isLeft), 0, edge);
  }
  return ordered;
}

/** An empty box stands beside what comes before it. */
function findEmptyPlace(ordered: Piece[], pieces: Piece[], edge: Piece): number {
  const before = pieces.slice(0, pieces.indexOf(edge)).findLast((piece) => ordered.includes(piece));
  if (!before) return edge.box.style.direction === 'ltr' ? 0 : ordered.length;
  return ordered.indexOf(before) + Number(before.level % 2 === 0);
}

function liesIn(box: Box | undefined, outer: Box): boolean {
  return box !== undefined && (box === outer || (box.parent?.kind === 'inline' && liesIn(box.parent, outer)));
}

function isStretchable({ kind, word }: Piece): boolean {
  return kind === 'space' || IDEOGRAPH.test(word?.glyphs[0]?.text ?? '');
}

function trim({ pieces, isFull }: LineInput): { shown: Piece[]; closingSpace: Word | undefined } {
  let shown = pieces;
  let closingSpace: Word | undefined;
  for (let index = pieces.length - 1; index >= 0; index--) {
    const piece = pieces[index];
    if (hangs(piece) && (isFull || !keepsSpaces(piece.box.style))) {
      shown = shown.toSpliced(index, 1);
      closingSpace = isFull ? piece.word : undefined;
    } else if (/^(word|space|tab|atomic|leader)$/.test(piece.kind)) break;
  }
  return { shown, closingSpace };
}

/** Gives copies of the pieces whose width depends on the line. */
function measureAll(pieces: Piece[], { indent, inside, fragments }: LineInput): Piece[] {
  let x = indent;
  return pieces.map((piece) => {
    const { kind } = piece;
    let { width } = piece;
    if (kind === 'tab') width = measureTab(piece, x);
    if (kind === 'open' || kind === 'close') width = measureEdge(piece, inside.width);
    const atomic = kind === 'atomic' && fragments.get(piece.box);
    if (atomic) width = atomic.width + atomic.edges.marginAcross;
    x += width;
    return width === piece.width && kind !== 'leader' ? piece : { ...piece, width };
  });
}

function withEllipsis(pieces: Piece[], { block, width, indent, ellipsis }: LineInput, engine: Engine): Piece[] {
  if (ellipsis === 'onOverflow' && pieces.reduce((sum, piece) => sum + piece.width, indent) <= width + SLACK)
    return pieces;
  const { ink } = engine.fonts.resolve(block.style);
  const [word] = ink.typeface.words('…', false);
  let room = width - indent - measureWord(word, ink);
  const kept: Piece[] = [];
  for (const piece of pieces.flatMap((each) => (each.kind === 'word' ? loosen(each) : each))) {
    room -= piece.width;
    if (room < -SLACK && kept.some((each) => each.width > 0)) break;
    kept.push(piece);
  }
  const last = kept.findLast(({ kind }) => kind === 'word') ?? pieces.find(({ kind }) => kind === 'word');
  return last ? [...kept, { ...last, word, ink, width: measureWord(word, ink) }] : pieces;
}

function chooseAlignment({ textAlign, textAlignLast }: Style, isFull: boolean): Style['textAlign'] {
  if (isFull) return textAlign;
  if (textAlignLast !== 'auto') return textAlignLast;
  return textAlign === 'justify' ? 'start' : textAlign;
}

function findShare(align: Style['textAlign'], rightToLeft: boolean): number {
  if (align.endsWith('center')) return 0.5;
  if (align.endsWith('left') || align.endsWith('right')) return Number(align.endsWith('right'));
  return Number((align === 'end') !== rightToLeft);
}

/** Takes pieces from left to right. Reordering can part a box's pieces, so each opens the boxes that it needs. */
class PartSetter {
  readonly #input: LineInput;
  readonly #engine: Engine;
  readonly #stretch: number;
  readonly #stack: Part[];
  #x: number;
  #text: Part | undefined;

  constructor(input: LineInput, x: number, stretch: number, engine: Engine) {
    this.#input = input;
    this.#engine = engine;
    this.#stretch = stretch;
    this.#x = x;
    this.#stack = [this.#startPart(input.block, [])];
  }

  set(pieces: Piece[]): Part {
    const [root] = this.#stack;
    for (const piece of pieces) {
      const isEdge = piece.kind === 'open' || piece.kind === 'close';
      const parent = this.#enter(isEdge ? piece.box : (piece.box.parent as Box));
      if (isEdge) this.#addEdge(piece, parent);
      else if (piece.word) this.#addWord(piece, parent);
      else this.#addOther(piece, parent);
    }
    this.#enter(root.box);
    return root;
  }

  addClosingSpace(space: Word): void {
    const span = this.#text?.fragment?.span;
    if (span?.font === space.font) span.words.push(space);
  }

  #startPart(box: Box, parts: Part[], fragment?: Fragment): Part {
    return { box, x: this.#x, fragment, parts, width: 0, lacksLeft: true, lacksRight: true };
  }

  #enter(box: Box): Part {
    const stack = this.#stack;
    if (stack[stack.length - 1].box === box) return stack[stack.length - 1];
    const depth = stack.findIndex((part) => part.box === box);
    if (depth >= 0) {
      for (const part of stack.splice(depth + 1)) part.width = this.#x - part.x;
      return stack[depth];
    }
    const parent = this.#enter(box.parent as Box);
    const part = this.#startPart(box, []);
    parent.parts.push(part);
    stack.push(part);
    return part;
  }

  #addEdge({ kind, box, width }: Piece, part: Part): void {
    const isLeft = (kind === 'open') === (box.style.direction === 'ltr');
    if (!(kind === 'open' ? box.lacksStart : box.lacksEnd)) part[isLeft ? 'lacksLeft' : 'lacksRight'] = false;
    this.#x += width;
    if (!isLeft) this.#enter(box.parent as Box);
  }

  #addWord(piece: Piece, parent: Part): void {
    const { box, kind } = piece;
    const word = piece.word as Word;
    const isApart =
      kind === 'word' && (this.#stretch > 0 || box.style.writingMode.startsWith('vertical')) && isStretchable(piece);
    let text = this.#text;
    const span = text?.fragment?.span;
    const goesOn = text === parent.parts.at(-1) && text?.box === box && text.x + text.width === this.#x;
    if (!text || !goesOn || isApart || span?.font !== word.font || span.ink !== piece.ink)
      text = this.#startText(piece, parent);
    const fragment = text.fragment as Fragment;
    const width = piece.width + (kind === 'space' ? this.#stretch : 0);
    fragment.span?.words.push(word);
    fragment.width = text.width += width;
    this.#x = text.x + text.width + (isApart ? this.#stretch : 0);
  }

  #startText({ box, word, ink }: Piece, parent: Part): Part {
    const fragment = new Fragment('text', box, 0, 0);
    fragment.span = startSpan(ink as Ink, word as Word, this.#stretch + box.style.wordSpacing);
    this.#text = this.#startPart(box, NO_PARTS, fragment);
    parent.parts.push(this.#text);
    return this.#text;
  }

  #addOther({ kind, box, width }: Piece, parent: Part): void {
    let fragment: Fragment | undefined;
    if (kind === 'atomic') fragment = this.#input.fragments.get(box);
    else if (kind === 'absolute') fragment = placeholderFor(box, 0, 0);
    else if (kind === 'leader') fragment = this.#fillLeader(box, width);
    else if (kind === 'break' || kind === 'tab') fragment = new Fragment('text', box, width, 0);
    if (fragment) parent.parts.push({ ...this.#startPart(box, NO_PARTS, fragment), width });
    this.#x += width;
  }

  /** The marks stand on a grid, so that those of neighbouring lines align. */
  #fillLeader(box: Box, width: number): Fragment {
    const { ink } = this.#engine.fonts.resolve(box.style);
    const [mark] = ink.typeface.words(box.text || '.', false);
    const step = Math.max(measureWord(mark, ink), 1);
    const first = Math.ceil(this.#x / step);
    const count = Math.max(Math.floor((this.#x + width) / step) - first, 0);
    const fragment = new Fragment('text', box, width, 0);
    fragment.span = {
      ...startSpan(ink, mark, 0),
      x: first * step - this.#x,
      words: new Array<Word>(count).fill(mark),
      isLeader: true,
    };
    return fragment;
  }
}

function startSpan(ink: Ink, { font }: Word, stretch: number): Span<Embedded> {
  return { x: 0, width: 0, ink, font, words: [], object: undefined, stretch, stretchesWords: false, isLeader: false };
}

export function isUpright({ span, box }: Fragment): boolean {
  return box.style.writingMode.startsWith('vertical') && IDEOGRAPH.test(span?.words[0]?.glyphs[0]?.text ?? '');
}
