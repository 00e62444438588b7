import type { Document } from '../../../src/model/document.js';
import type { Context } from '../../../src/support/format.js';
import type { PdfFile } from '../file/file.js';
import type { Page } from '../file/page.js';
import type { Graphic, LineSetter } from './graphic.js';

export interface MathLook {
  display: boolean;
  /** Of the text around the formula. */
  size: number;
  color: string;
}

/** All that a file draws besides laid-out text and frames. */
export interface Graphics {
  /** Warns and gives nothing when the asset cannot be drawn. */
  picture(assetId: string): Graphic | undefined;
  /** Warns and gives nothing when the TeX is invalid. */
  math(tex: string, look: MathLook): Graphic | undefined;
  /** For each page in order, after its background colour. The `letterhead` option replaces the section's asset. */
  drawLetterhead(page: Page, assetId: string | undefined): void;
  /** Runs `onPage`. For when all pages are painted, and before the fonts are subset. */
  drawCanvases(): Promise<void>;
}

/** Loads the code that this document needs, so that layout need not wait for any. */
export async function loadGraphics(
  _document: Document,
  _file: PdfFile,
  _setLine: LineSetter,
  context: Context,
): Promise<Graphics> {
  return {
    picture: () => void context.warn('IMAGE_UNSUPPORTED', 'A picture cannot be drawn.'),
    math: () => void context.warn('MATH_INVALID', 'A formula cannot be drawn.'),
    drawLetterhead(): void {},
    async drawCanvases(): Promise<void> {},
  };
}
