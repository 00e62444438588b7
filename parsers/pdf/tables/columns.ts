// A table's columns once they are known: what each holds, and which of them a piece of text lies in.
import { boxAround, centerX } from '../geometry.js';
import type { Box } from '../page.js';
import { count, gather, median } from '../statistics.js';
import { cutAtEdges } from './edge-cuts.js';
import { columnAt, findEdges, findWalls, WALL_SLACK, type Wall } from './edges.js';
import { isValue, type Piece, type TextRow } from './pieces.js';
import { SNAP } from './rules.js';
import type { Ruling } from './ruling.js';

/** Columns, both inclusive. */
export interface Range {
  first: number;
  last: number;
}

/** A figure may have so many lines of heading above it, and still be the whole of its column. */
const MOST_HEADING_LINES = 4;

export class Columns {
  /** The left edge of each column, and the right edge of the last. */
  readonly edges: number[];
  /** The table's text, cut at the edges. */
  readonly pieces: Piece[];
  readonly ruling: Ruling;
  readonly em: number;
  readonly #walls: Wall[];
  readonly #extents: Box[];
  readonly #holdsFigures: boolean[];

  constructor(rows: TextRow[], box: Box, ruling: Ruling) {
    this.ruling = ruling;
    this.em = median(rows.map((row) => row.size));
    this.#walls = findWalls(rows, box, ruling, this.em);
    this.edges = findEdges(rows, box, this.#walls, this.em);
    this.pieces = gather(rows, (row) => gather(row.pieces, (piece) => cutAtEdges(piece, this.edges)));
    const held: Piece[][] = this.edges.slice(1).map(() => []);
    for (const piece of this.pieces) {
      const { first, last } = this.rangeOf(piece);
      if (first === last) held[first]?.push(piece);
    }
    this.#extents = held.map((pieces, index) =>
      pieces.length > 0 ? boxAround(pieces) : { ...box, left: this.edges[index], right: this.edges[index + 1] },
    );
    this.#holdsFigures = held.map((pieces, index) => index > 0 && areFigures(pieces));
  }

  get length(): number {
    return this.edges.length - 1;
  }

  get isWalled(): boolean {
    return this.#walls.some((wall) => wall.isUsual);
  }

  get hasFigures(): boolean {
    return this.#holdsFigures.includes(true);
  }

  /** The box around a column's text. */
  extentOf(column: number): Box {
    return this.#extents[column];
  }

  holdsFigures(column: number): boolean {
    return this.#holdsFigures[column];
  }

  /** The column in which a piece's middle lies. */
  columnOf(piece: Box): number {
    return columnAt(this.edges, centerX(piece));
  }

  rangeOf(piece: Piece): Range {
    const middle = this.columnOf(piece);
    if (piece.content === 'figure') return { first: middle, last: middle };
    const first = Math.min(middle, columnAt(this.edges, piece.left + SNAP));
    return { first, last: Math.max(middle, columnAt(this.edges, piece.right - SNAP)) };
  }

  /** Whether a piece starts in the first column, which names the rows. */
  isInStub(piece: Piece): boolean {
    return this.rangeOf(piece).first === 0;
  }

  /** Whether a piece is one of a column of figures. */
  isAmount(piece: Piece): boolean {
    return isValue(piece) && this.holdsFigures(this.columnOf(piece));
  }

  /** Whether an upright rule stands before a column, at one height. */
  hasWall(column: number, y: number): boolean {
    if (column === 0) return false;
    const slack = Math.max(SNAP, this.em * WALL_SLACK);
    const from = Math.min(
      this.edges[column] - slack,
      Math.max(this.#extents[column - 1].right, this.edges[column] - slack * 2),
    );
    const to = Math.max(
      this.edges[column] + slack,
      Math.min(this.#extents[column].left, this.edges[column] + slack * 2),
    );
    return this.ruling.hasWall(from, to, y);
  }

  /** The upright rule that made the edge before a column. */
  wallBefore(column: number): Wall | undefined {
    return this.#walls.find((wall) => wall.x === this.edges[column]);
  }

  /** Whether a level rule runs through a range of columns, between two heights. */
  hasLevel({ first, last }: Range, top: number, bottom: number): boolean {
    const x = (this.#extents[first].left + this.#extents[last].right) / 2;
    const places = first === last ? [x] : [centerX(this.#extents[first]), centerX(this.#extents[last])];
    return places.some((at) => this.ruling.levels({ left: at, right: at, top, bottom }).length > 0);
  }
}

/** The lines of a heading, which come first, do not count against the figures under them. */
function areFigures(pieces: Piece[]): boolean {
  const start = pieces.findIndex(isValue);
  const body = pieces.slice(start);
  return start >= 0 && count(body, isValue) * 2 > body.length && count(body, isValue) * MOST_HEADING_LINES >= start;
}
