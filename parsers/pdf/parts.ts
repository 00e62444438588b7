// What a page holds once its words are grouped, and before the document as a whole gives them their meaning.
import type { HeadingLevel } from '../../src/model/document.js';
import type { Box, Line, Look, Picture } from './page.js';

/** Lines that belong together: a paragraph, a heading, a list item or some code. */
export interface TextPart extends Box {
  kind: 'text';
  page: number;
  lines: Line[];
  look: Look;
  /** The extent of the column in which it stands. */
  column: Box;
  /** `label` is text in a drawing, and `marginal` stands alone at the page's head or foot. */
  role?: 'label' | 'marginal' | 'footnote';
  level?: HeadingLevel;
}

export interface CellPart {
  row: number;
  column: number;
  rowSpan: number;
  colSpan: number;
  lines: Line[];
  background?: string;
}

export interface TablePart extends Box {
  kind: 'table';
  page: number;
  /** The left edge of each column, and the right edge of the last. */
  edges: number[];
  /** For each row, the cells that start in it. */
  rows: CellPart[][];
}

export interface PicturePart extends Box {
  kind: 'picture';
  page: number;
  picture: Picture | undefined;
  /** The text that stands in a drawing. */
  labels: TextPart[];
}

export type Part = TextPart | TablePart | PicturePart;

export function isText(part: Part | undefined): part is TextPart {
  return part?.kind === 'text';
}

export function textOfPart(part: TextPart): string {
  return part.lines.map((line) => line.text).join(' ');
}
