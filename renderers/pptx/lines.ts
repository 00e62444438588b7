// PowerPoint breaks lines itself. They are estimated here to know how much fits, and where a paragraph can be cut.
import type { Deck } from './deck.js';
import type { Span, TextPiece } from './pieces.js';

export interface Line {
  piece: TextPiece;
  size: number;
  runs: Span[];
  height: number;
  /** The space above it, unless it opens a box. */
  gap: number;
  isFirst: boolean;
}

/** Room for the error in measuring. */
const SAFE_SHARE = 0.985;
const LEAST_LINE_HEIGHT = 1.2;
/** The fonts that stand in for these scripts are taller than Latin ones. */
const TALL_SCRIPT = /[\u0600-\u1dff\u2e80-\ud7ff]/;
const TALL_LINE_HEIGHT = 1.45;
const STACKED_MATH = /\\(?:[dtc]?frac|binom|sum|prod|i*int|oint|lim|over|under)/;

export function heightOfLines(lines: Line[]): number {
  return lines.reduce((total, line, index) => total + line.height + (index > 0 ? line.gap : 0), 0);
}

export function breakIntoLines(piece: TextPiece, width: number, scale: number, deck: Deck): Line[] {
  const size = Math.round(piece.size * scale * 2) / 2;
  const breaker = new LineBreaker(
    piece,
    size,
    Math.max(size, (width - resolveIndent(piece, width)) * SAFE_SHARE),
    deck,
  );
  for (const span of piece.runs) breaker.add(span);
  // An array that has grown keeps spare room, which adds up over the lines of a long table.
  for (const line of breaker.lines) line.runs = line.runs.slice();
  return breaker.lines;
}

/** In a narrow cell, a deep list keeps half of the line. */
export function resolveIndent({ indent }: TextPiece, width: number): number {
  return Math.min(indent, width / 2);
}

class LineBreaker {
  readonly lines: Line[] = [];
  readonly #piece: TextPiece;
  readonly #size: number;
  readonly #width: number;
  readonly #deck: Deck;
  #used = 0;

  constructor(piece: TextPiece, size: number, width: number, deck: Deck) {
    this.#piece = piece;
    this.#size = size;
    this.#width = width;
    this.#deck = deck;
    this.#startLine();
  }

  add(span: Span): void {
    if (span.type === 'text') this.#addText(span);
    else if (span.type === 'math') this.#addMath(span);
    else {
      this.#put(span, LEAST_LINE_HEIGHT);
      if (span.type === 'lineBreak') this.#startLine();
      else if (span.type === 'field') this.#used += this.#size * 2;
    }
  }

  #addText(span: Span & { type: 'text' }): void {
    const { style, text } = span;
    const ruler = this.#deck.rulers[style?.code ? 'code' : this.#piece.font];
    const lineHeight = TALL_SCRIPT.test(text) ? TALL_LINE_HEIGHT : Math.max(LEAST_LINE_HEIGHT, ruler.lineHeight);
    const isCapitals = (style?.caps ?? this.#piece.caps ?? 'none') !== 'none';
    let [lineStart, wordStart] = [0, 0];
    const breakAt = (end: number): void => {
      if (end > lineStart) this.#put({ ...span, text: text.slice(lineStart, end), note: undefined }, lineHeight);
      lineStart = end;
      this.#startLine();
    };
    ruler.words(text, this.#size * (isCapitals ? 1.3 : 1), style?.bold ?? this.#piece.bold, (width, space, _, end) => {
      if (this.#used > 0 && width > 0 && this.#used + width > this.#width) breakAt(wordStart);
      const lineCount = Math.min(Math.ceil(width / this.#width), end - wordStart);
      for (let line = 1; line < lineCount; line++) {
        breakAt(wholeCharacter(text, wordStart + Math.floor(((end - wordStart) * line * this.#width) / width)));
      }
      this.#used += width - Math.max(0, lineCount - 1) * this.#width + space;
      wordStart = end;
    });
    this.#put(lineStart === 0 ? span : { ...span, text: text.slice(lineStart) }, lineHeight);
  }

  /** Commands take about the room of one sign, and fractions and limits make a row taller. */
  #addMath(span: Span & { type: 'math' }): void {
    const rows = span.tex.split('\\\\');
    const signs = span.tex.replace(/\\[a-z]+/gi, 'x').replace(/[\s{}^_&\\]/g, '').length / rows.length;
    const width = signs * this.#size * 0.6;
    if (this.#used > 0 && this.#used + width > this.#width) this.#startLine();
    const tallness = this.#piece.isEquation ? 2.8 : 1.8;
    const rowCount = rows.length * Math.max(1, Math.ceil(width / this.#width));
    this.#put(span, Math.min(12, rowCount * (STACKED_MATH.test(span.tex) ? tallness : 1.35)));
    this.#used += Math.min(width, this.#width);
  }

  #put(span: Span, lineHeight: number): void {
    const line = this.lines[this.lines.length - 1];
    line.runs.push(span);
    line.height = Math.max(line.height, lineHeight * this.#size);
  }

  #startLine(): void {
    const [piece, size, isFirst] = [this.#piece, this.#size, this.lines.length === 0];
    const gap = isFirst ? piece.spaceBefore * size * LEAST_LINE_HEIGHT : 0;
    this.lines.push({ piece, size, runs: [], height: size * LEAST_LINE_HEIGHT, gap, isFirst });
    this.#used = 0;
  }
}

/** Not between the halves of a surrogate pair. */
function wholeCharacter(text: string, index: number): number {
  return (text.charCodeAt(index) & 0xfc00) === 0xdc00 ? index + 1 : index;
}
