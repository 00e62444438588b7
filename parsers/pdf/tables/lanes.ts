// The columns of a table while it grows row by row, and how well a further row keeps to them.
import { boxAround, overlapX, sharesEdge } from '../geometry.js';
import type { Box } from '../page.js';
import { count, median } from '../statistics.js';
import { isLoneMarker } from '../text/markers.js';
import { isBoldRow, isFigure, isValue, type Piece, type TextRow } from './pieces.js';

interface Lane extends Box {
  pieces: Piece[];
  values: number;
  /** Dates and ranges, which may also head a column. */
  periods: number;
  bold: number;
  markers: number;
}

export interface Fit {
  /** How many pieces line up with a column. */
  aligned: number;
  /** How many run over several columns. */
  spanning: number;
  /** How many stand in the same column as the piece before. */
  crowded: number;
  /** Whether one starts in the first column, which names the rows. */
  hasStub: boolean;
}

/** Ems. Edges this close are flush, also in a scan. */
const FLUSH = 0.25;
/** A piece is compared with so many of its column's latest, which bounds the cost of a long table. */
const REMEMBERED = 12;

export function isFlush(a: Box, b: Box, em: number): boolean {
  return sharesEdge(a, b, em * FLUSH);
}

export class Lanes {
  readonly #lanes: Lane[] = [];
  /** The sizes of the table's text. The names of its rows are often larger than their values. */
  readonly size: number;
  readonly smallest: number;

  constructor(rows: TextRow[]) {
    // The fullest rows show the columns, and the headings that span them then change nothing.
    for (const row of rows.toSorted((a, b) => b.pieces.length - a.pieces.length)) this.add(row);
    this.size = median(
      rows.map((row) => (row.pieces[0].content === 'text' ? Math.max(row.size, row.pieces[0].look.size) : row.size)),
    );
    this.smallest = median(rows.map((row) => Math.min(row.size, row.pieces[row.pieces.length - 1].look.size)));
  }

  get length(): number {
    return this.#lanes.length;
  }

  get box(): Box {
    return boxAround(this.#lanes);
  }

  add({ pieces }: TextRow): void {
    for (const piece of pieces) {
      const under = this.#under(piece);
      if (under.length > 1) continue;
      const lane = under[0] ?? this.#open(piece);
      lane.left = Math.min(lane.left, piece.left);
      lane.right = Math.max(lane.right, piece.right);
      lane.pieces.push(piece);
      if (isValue(piece)) lane.values++;
      if (piece.content === 'date' || piece.content === 'pair') lane.periods++;
      if (isLoneMarker(piece.text)) lane.markers++;
      if (piece.look.bold) lane.bold++;
    }
  }

  measure({ pieces }: TextRow): Fit {
    const fit = { aligned: 0, spanning: 0, crowded: 0, hasStub: this.isInStub(pieces[0]) };
    let previous: Lane | undefined;
    for (const piece of pieces) {
      const under = this.#under(piece);
      if (under.length > 1 && piece.content === 'text') fit.spanning++;
      else if (under[0] && under[0] === previous) fit.crowded++;
      else if (under[0] && this.#linesUp(piece, under[0])) fit.aligned++;
      previous = under.at(-1);
    }
    return fit;
  }

  isInStub(piece: Piece): boolean {
    return piece.left < this.#stub.right;
  }

  /** Whether a piece ends before the first column of values. */
  isBeforeValues(piece: Piece): boolean {
    const stub = this.#stub;
    return piece.right < (this.#lanes.find((lane) => lane.left > stub.right)?.left ?? stub.right);
  }

  /** Whether a piece names rows and still runs on over another column, as a title or a sentence does. */
  overruns(piece: Piece): boolean {
    return this.isInStub(piece) && this.#under(piece).some((lane) => lane.left > this.#stub.right);
  }

  /** Whether a piece is one more of a column of figures. */
  isAmount(piece: Piece): boolean {
    return isValue(piece) && this.#under(piece).some(holdsValues);
  }

  /** Whether a row has words or dates where the table has figures, or is bold where it is not. */
  isHeadedBy(row: TextRow): boolean {
    if (row.pieces.some(isFigure)) return false;
    const heads = row.pieces.filter((piece) => !this.isInStub(piece) && piece.content !== 'nil');
    const isOverFigures = (piece: Piece): boolean =>
      this.#under(piece).some((lane) => holdsValues(lane) && (piece.content === 'text' || lane.periods === 0));
    if (row.pieces.length > 1 && heads.some(isOverFigures)) return true;
    const plain = count(heads, (piece) => this.#under(piece).some((lane) => lane.bold * 2 < lane.pieces.length));
    return row.pieces.length > 1 && isBoldRow(row) && plain * 2 > heads.length;
  }

  /** Whether a piece is words that stand flush with one column of figures. */
  isHeadedByOne(piece: Piece): boolean {
    const under = this.#under(piece);
    const isOverFigures = under.length === 1 && holdsValues(under[0]) && !this.isInStub(piece);
    return isOverFigures && !isValue(piece) && this.#linesUp(piece, under[0]);
  }

  /** The column that names the rows, which may follow one that numbers them. */
  get #stub(): Lane {
    const [first, second] = this.#lanes;
    return second && first.markers * 2 > first.pieces.length && !holdsValues(second) ? second : first;
  }

  #under(piece: Piece): Lane[] {
    return this.#lanes.filter((lane) => overlapX(lane, piece) > 0);
  }

  #open({ left, top, right, bottom }: Piece): Lane {
    const lane = { left, top, right, bottom, pieces: [], values: 0, periods: 0, bold: 0, markers: 0 };
    this.#lanes.push(lane);
    this.#lanes.sort((a, b) => a.left - b.left);
    return lane;
  }

  /** Figures may line up on their points, and the names of rows may be indented. */
  #linesUp(piece: Piece, lane: Lane): boolean {
    if (isValue(piece) && holdsValues(lane)) return true;
    if (lane === this.#stub && piece.content === 'text') return true;
    return lane.pieces.slice(-REMEMBERED).some((other) => isFlush(piece, other, piece.look.size));
  }
}

function holdsValues({ values, pieces }: Lane): boolean {
  return values * 2 > pieces.length;
}
