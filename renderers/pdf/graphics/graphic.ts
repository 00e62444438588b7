import type { TextLook } from '../../../src/model/looks.js';
import type { Content } from '../file/content.js';

/** A picture or formula. It is stored in the file once, however often it is drawn. */
export interface Graphic {
  /** The natural size, in points. */
  readonly width: number;
  readonly height: number;
  /** How much of the height lies below the baseline of the text around it. */
  readonly depth: number;
  /** Stretches it over a rectangle, given by its top left corner, and leaves the graphics state as it was. */
  draw(content: Content, x: number, y: number, width: number, height: number): void;
}

export interface SetLine {
  readonly width: number;
  /** Starts at `x` on the baseline `y`, in the current fill colour. */
  draw(content: Content, x: number, y: number): void;
}

/** Shapes one line of text in the file's fonts, for pictures and the canvas. */
export type LineSetter = (
  text: string,
  look: Pick<TextLook, 'font' | 'size' | 'bold' | 'italic' | 'letterSpacing'>,
) => SetLine;

export interface MathLook {
  display: boolean;
  /** Of the text around the formula. */
  size: number;
  color: string;
}
