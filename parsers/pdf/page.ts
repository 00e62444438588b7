// What is drawn on a page, as plain data. Lengths are points from the top left corner of the upright page.
import type { Image, Link } from '../../src/model/document.js';

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export type Matrix = readonly [number, number, number, number, number, number];

/** Equal looks are one object, so they compare by identity. */
export interface Look {
  family: string;
  /** The font's whole name, which tells apart weights that are not bold. */
  face: string;
  size: number;
  color: string;
  /** Given where what lies under the text shows through. */
  opacity?: number;
  bold: boolean;
  italic: boolean;
  monospace: boolean;
}

/** Where drawn content belongs among the tags: the id of its marked content, or outside them. */
export type Mark = number | 'artifact' | 'watermark' | undefined;

/** `start`, `end` and `baseline` are measured along and across the direction in which the text runs. */
export interface Glyph {
  text: string;
  start: number;
  end: number;
  baseline: number;
  /** Degrees, clockwise. */
  angle: number;
  /** The letter spacing that the file declares. */
  tracking: number;
  look: Look;
  mark: Mark;
  link?: Link;
}

/** Characters without a space between them, in one look, from left to right as they are seen. */
export interface Word extends Box {
  text: string;
  baseline: number;
  look: Look;
  /** Its position in the order of drawing. */
  order: number;
  /** Whether a space parts it from the word drawn before it. Unknown where that one lies elsewhere. */
  spaced: boolean | undefined;
  mark: Mark;
  link?: Link;
  /** Degrees, clockwise, for a whole line that runs at an angle to the rest of the page. */
  angle?: number;
  decoration?: 'underline' | 'strike';
  /** The decoration stops before the punctuation mark at its end. */
  isEndPlain?: boolean;
  /** It is what a form was filled in or ticked with. */
  isEntered?: boolean;
  /** The id of the footnote that this word is the mark of. */
  footnote?: string;
  /** The ids of comments on this place. */
  comments?: string[];
  /** A picture that stands in a line as a word does. It has no text. */
  image?: Image;
  /** The TeX of a formula that stands in a line. It has no text. */
  formula?: string;
  /** What a picture or formula covers. Its own box is only as high as the line. */
  extent?: Box;
  /** The number of its page, so that text which is joined across pages still knows it. */
  page?: number;
}

/** Words side by side, from left to right. */
export interface Line extends Box {
  words: Word[];
  text: string;
  baseline: number;
  /** The look of most of its characters. */
  look: Look;
  /** It ends in a page number, as in a contents list. */
  isEntry?: boolean;
}

/** The lines of a page that have one wording, look and direction, and some sign of a watermark. */
export interface Suspect {
  key: string;
  lines: Line[];
}

/** A level or upright line, as a box without thickness. */
export type Rule = Box;

export interface Fill extends Box {
  color: string;
}

/** A painted path, as it must be kept to be drawn again. */
export interface Path extends Box {
  /** Commands and their coordinates, as pdf.js gives them. */
  data: ArrayLike<number>;
  matrix: Matrix;
  fill: string | undefined;
  stroke: string | undefined;
  lineWidth: number;
  opacity: number;
  evenOdd: boolean;
  mark: Mark;
}

export interface Picture extends Box {
  image: Image;
  mark: Mark;
}

export interface Shapes {
  rules: Rule[];
  fills: Fill[];
  /** Whatever is neither a rule nor a rectangle. */
  curves: Box[];
}

export interface Page extends Shapes {
  /** From 1. */
  number: number;
  width: number;
  height: number;
  /** Takes its coordinates to those of the page as it is shown, where it was turned to make its text level. */
  toShown?: Matrix;
  /** The font size of most of the document's text, as far as it has been read. */
  bodySize: number;
  words: Word[];
  paths: Path[];
  pictures: Picture[];
  /** What was taken off the page as a watermark. */
  watermarks?: Suspect[];
  /** What other pages may yet show to be a watermark. */
  suspects?: Suspect[];
  /** Some of its words come from OCR, so its tags do not hold them. */
  isRecognised?: boolean;
  /** Why its structure may have been misread, as clauses. Any stage may add one. */
  doubts: string[];
}
