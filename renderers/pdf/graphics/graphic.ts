import type { Graphic } from '../../../src/layout/items.js';
import type { TextLook } from '../../../src/model/looks.js';
import type { Content } from '../../../src/pdf/file/content.js';

/** It is stored in the file once, however often it is drawn. */
export interface PdfGraphic extends Graphic {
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

/** Layout hands back the very graphics that this renderer gave it. */
export function drawGraphic(graphic: Graphic, ...place: Parameters<PdfGraphic['draw']>): void {
  (graphic as PdfGraphic).draw(...place);
}
