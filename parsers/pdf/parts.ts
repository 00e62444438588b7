// What a page holds once its words are grouped, and before the document as a whole gives them their meaning.

import type { Block, HeadingLevel, Image } from '../../src/model/document.js';
import type { Box, Line, Look } from './page.js';
import { flatten, gather } from './statistics.js';

/** Lines that belong together: a paragraph, a heading, a list item or some code. */
export interface TextPart extends Box {
  kind: 'text';
  page: number;
  lines: Line[];
  look: Look;
  /** The extent of the column in which it stands. */
  column: Box;
  /**
   * `marginal` stands alone at the page's head or foot, and `footnote` is one whose mark was not found.
   * A `field` is a label and its value, and an `address` keeps its lines.
   */
  role?: 'marginal' | 'footnote' | 'caption' | 'title' | 'field' | 'address';
  /** The file's tags say where it begins and ends. */
  isTagged?: boolean;
  isInCell?: boolean;
  /** How far to the right its lines could have run. */
  measure?: number;
  level?: HeadingLevel;
}

export interface CellPart {
  row: number;
  column: number;
  rowSpan: number;
  colSpan: number;
  lines: Line[];
  /** Where tags say what its lines are. */
  readBlocks?(isHeader: boolean): Block[];
  /** Tags say that it heads its row. */
  isRowHeader?: boolean;
}

export interface TablePart extends Box {
  kind: 'table';
  page: number;
  /** The left edge of each column, and the right edge of the last. */
  edges: number[];
  /** For each row, the cells that start in it. */
  rows: CellPart[][];
  /** Where its evidence disagreed, as a clause: "its rules and its text give different columns". */
  doubt?: string;
  /** How many rows its rules or tags set off as a header. The text has the last word. */
  headerRows?: number;
  /** The tag that it was read from. Pieces with the same tag are one table. */
  tag?: object;
  /** Where it goes on, once its pieces are joined. */
  sequels?: (Box & { page: number })[];
}

export interface PicturePart extends Box {
  kind: 'picture';
  page: number;
  /** A drawing has none until it is drawn again. */
  image: Image | undefined;
  /** The text that stands in a drawing. */
  labels: Line[];
}

export type PlacedPart = TextPart | TablePart | PicturePart;

/** What the file's tags have settled. */
export interface BlockPart {
  kind: 'block';
  page: number;
  block: Block;
  /** What it was read from, which gives it its place among the others. */
  lines?: Line[];
}

export type Part = PlacedPart | BlockPart;

export function isText(part: Part | undefined): part is TextPart {
  return part?.kind === 'text';
}

export function textOfPart(part: TextPart): string {
  return part.lines.map((line) => line.text).join(' ');
}

export function linesOfPart(part: PlacedPart): Line[] {
  if (part.kind === 'table') return gather(flatten(part.rows), (cell) => cell.lines);
  return part.kind === 'text' ? part.lines : part.labels;
}
