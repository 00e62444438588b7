// Fills one line at a time, in the room that floats leave (CSS 2, section 9.4.2).
import type { Band, Floats, FreeBand } from '../block/floats.js';
import type { Box } from '../box.js';
import type { Content, Engine, Inside } from '../engine.js';
import type { Fragment, Placed } from '../fragment.js';
import { SLACK } from '../sizes.js';
import { clipsOverflow } from '../style.js';
import { buildLine, type LineInput } from './line-box.js';
import { findIndent, measureEdge, measureTab } from './measure.js';
import { cutsWords, hangs, loosen, type Piece, prepareInline, showHyphen } from './pieces.js';

/** Where a block's content box lies in its formatting context. */
interface Surroundings {
  floats: Floats;
  left: number;
  top: number;
}

/** Where a line ends. `width` is that of what cannot be left to the next line. */
interface Fit {
  end: number;
  width: number;
  band: FreeBand;
}

/** A line while its end is being sought. */
interface Progress {
  start: number;
  height: number;
  band: FreeBand;
  /** The width so far, and the same without the spaces at its end. */
  x: number;
  shown: number;
  lastBreak: number;
  isEmpty: boolean;
  /** Once a float has gone below the line, later ones follow it. */
  defersFloats: boolean;
}

function measureRoom({ left, right }: Band): number {
  return right - left + SLACK;
}

export function layOutLines(block: Box, inside: Inside, around: Surroundings, engine: Engine): Content {
  return new LineSetter(block, inside, around, engine).setAll();
}

class LineSetter {
  readonly #block: Box;
  readonly #inside: Inside;
  readonly #around: Surroundings;
  readonly #within: Band;
  readonly #engine: Engine;
  readonly #rightToLeft: boolean;
  readonly #children: Placed[] = [];
  /** Of atomic boxes and floats. */
  readonly #fragments = new Map<Box, Fragment>();
  readonly #placedFloats = new Set<Box>();
  #pieces: Piece[];
  #y: number;

  constructor(block: Box, inside: Inside, around: Surroundings, engine: Engine) {
    this.#block = block;
    this.#inside = inside;
    this.#around = around;
    this.#within = { left: around.left, right: around.left + inside.width };
    this.#engine = engine;
    ({ pieces: this.#pieces, rightToLeft: this.#rightToLeft } = prepareInline(block, engine));
    this.#y = around.top;
  }

  setAll(): Content {
    const content: Content = { children: this.#children, height: 0 };
    const clamp = this.#block.style.webkitLineClamp ?? Infinity;
    for (let start = 0, count = 1; start < this.#pieces.length && count <= clamp; count++) {
      const { placed, end } = this.#setLine(start, count === clamp);
      if (placed.fragment.baseline !== undefined) {
        content.lastBaseline = placed.y + placed.fragment.baseline;
        content.baseline ??= content.lastBaseline;
      }
      start = end;
    }
    content.height = this.#y - this.#around.top;
    content.children = this.#children.slice();
    return content;
  }

  /** Beside floats the line is shorter. If not even a word fits there, it goes below. */
  #setLine(start: number, isLastShown: boolean): { placed: Placed; end: number } {
    const { floats, left, top } = this.#around;
    const indent = start === 0 ? findIndent(this.#block, this.#inside.width) : 0;
    for (let height = 0; ; ) {
      const { end, width, band } = this.#findEnd(start, indent, height);
      if (band.until !== undefined && width > measureRoom(band)) {
        [this.#y, height] = [band.until, 0];
        continue;
      }
      const line = buildLine(this.#describeLine(start, end, indent, band, isLastShown), this.#engine);
      const whole =
        floats.isEmpty || line.height <= height ? band : floats.findRoom(this.#within, this.#y, line.height);
      if (whole.left > band.left || whole.right < band.right) {
        height = line.height;
        continue;
      }
      const placed = { fragment: line, x: band.left - left, y: this.#y - top };
      this.#children.push(placed);
      this.#y += line.height;
      this.#passLine(start, end);
      return { placed, end };
    }
  }

  #describeLine(start: number, end: number, indent: number, band: Band, isLastShown: boolean): LineInput {
    const block = this.#block;
    const pieces = this.#pieces.slice(start, end);
    const isFull = end < this.#pieces.length && !pieces.some(({ kind }) => kind === 'break');
    if (isFull && pieces.at(-1)?.kind === 'softHyphen') pieces.push(showHyphen(pieces.pop() as Piece));
    const holder = block.source ? block : (block.parent ?? block);
    const mayCut = holder.style.textOverflow === 'ellipsis' && clipsOverflow(holder.style);
    return {
      block,
      pieces,

      fragments: this.#fragments,
      inside: this.#inside,
      offset: band.left - this.#around.left,
      width: band.right - band.left,
      indent,
      isFull,
      rightToLeft: this.#rightToLeft,
      ellipsis: (isLastShown && end < this.#pieces.length && 'always') || (mayCut && 'onOverflow'),
    };
  }

  /** Floats that found no room on the line go below it. */
  #passLine(start: number, end: number): void {
    for (let index = start; index < end; index++) {
      const { kind, box } = this.#pieces[index];
      if (kind === 'floats') this.#placeFloat(box);
      else if (kind === 'break' && box.kind === 'break')
        this.#y = Math.max(this.#y, this.#around.floats.clearance(box.style.clear));
    }
  }

  #findEnd(start: number, indent: number, height: number): Fit {
    const band = this.#around.floats.findRoom(this.#within, this.#y, height);
    const line: Progress = {
      start,
      height,
      band,
      x: indent,
      shown: indent,
      lastBreak: start,
      isEmpty: true,
      defersFloats: false,
    };
    for (let index = start; index < this.#pieces.length; index++) {
      const fit = this.#offerBreak(line, index) ?? this.#take(line, index);
      if (fit) return fit;
    }
    return { end: this.#pieces.length, width: line.shown, band: line.band };
  }

  #offerBreak(line: Progress, index: number): Fit | undefined {
    const { start, shown, band } = line;
    if (!this.#pieces[index].breaksBefore || index === start) return undefined;
    if (shown > measureRoom(band)) return { end: index, width: shown, band };
    if (line.lastBreak === start || shown + this.#measureHyphen(index) <= measureRoom(band)) line.lastBreak = index;
    return undefined;
  }

  /** Gives the end of the line, once that is known. */
  #take(line: Progress, index: number): Fit | undefined {
    const piece = this.#pieces[index];
    const { start, band, x } = line;
    const room = measureRoom(band);
    if (piece.kind === 'break') return { end: this.#skipCloses(index + 1), width: line.shown, band };
    if (piece.kind === 'floats') {
      line.defersFloats ||= !this.#tryFloat(piece.box, line.isEmpty ? Infinity : room - line.shown);
      line.band = this.#around.floats.findRoom(this.#within, this.#y, line.height);
      return undefined;
    }
    const width = this.#measure(piece, x);
    if (!hangs(piece)) line.shown = width + (piece.kind === 'close' || width === 0 ? line.shown : x);
    line.x += width;
    line.isEmpty &&= width === 0;
    if (line.shown <= room) return undefined;
    if (line.lastBreak > start) return { end: line.lastBreak, width: 0, band };
    const end = band.until === undefined ? this.#cutWord(index, start, room - x) : undefined;
    return end === undefined ? undefined : { end, width: 0, band };
  }

  #skipCloses(from: number): number {
    let end = from;
    while (this.#pieces[end]?.kind === 'close') end++;
    return end;
  }

  #measureHyphen(index: number): number {
    const before = this.#pieces[index - 1];
    return before.kind === 'softHyphen' ? showHyphen(before).width : 0;
  }

  /** Where `overflow-wrap` allows, cuts a word after as much as fits, and gives the piece that starts the next line. */
  #cutWord(index: number, start: number, room: number): number | undefined {
    const piece = this.#pieces[index];
    if (piece.kind !== 'word' || !cutsWords(piece.box.style)) return undefined;
    const letters = loosen(piece);
    let count = 0;
    for (let used = letters[0].width; count < letters.length - 1 && used <= room; used += letters[count].width) count++;
    if (count === 0 && !this.#pieces.slice(start, index).some(({ width }) => width > 0)) count = 1;
    if (count === letters.length) return undefined;
    // The block's own list serves other widths too.
    if (this.#pieces === this.#block.inline?.pieces) this.#pieces = this.#pieces.slice();
    this.#pieces.splice(index, 1, ...letters);
    return index + count;
  }

  #measure(piece: Piece, x: number): number {
    if (piece.kind === 'tab') return measureTab(piece, x);
    if (piece.kind === 'open' || piece.kind === 'close') return measureEdge(piece, this.#inside.width);
    if (piece.kind !== 'atomic') return piece.width;
    const { width, edges } = this.#layOut(piece.box);
    return width + edges.marginAcross;
  }

  #layOut(box: Box): Fragment {
    const { width, percentHeight: height } = this.#inside;
    const fragment = this.#fragments.get(box) ?? this.#engine.layOut(box, { width, height, shrinks: true });
    this.#fragments.set(box, fragment);
    return fragment;
  }

  #tryFloat(box: Box, room: number): boolean {
    const { width, edges } = this.#layOut(box);
    if (width + edges.marginAcross <= room) this.#placeFloat(box);
    return this.#placedFloats.has(box);
  }

  #placeFloat(box: Box): void {
    if (this.#placedFloats.has(box)) return;
    this.#placedFloats.add(box);
    const { floats, left, top } = this.#around;
    const fragment = this.#layOut(box);
    const { x, y } = floats.place(fragment, this.#within, this.#y);
    this.#children.push({ fragment, x: x - left, y: y - top });
  }
}
