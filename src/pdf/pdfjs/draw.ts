// Draws a page of an open PDF.
import type { Canvas } from '@napi-rs/canvas';
import type { PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import type { Limits } from '../../contract/limits.js';
import { blankPage } from '../../pictures/raster/canvas.js';

export interface View {
  /** Pixels for each point. */
  scale: number;
  /** Degrees, clockwise. Default: the page's own. */
  rotation?: number;
}

/** The file must not have been opened `withoutOutlines`. */
export async function drawPage(page: PDFPageProxy, view: View, limits: Limits): Promise<Canvas> {
  const viewport = page.getViewport(view);
  const canvas = blankPage(viewport, limits);
  await page.render({ canvas: canvas as never, viewport }).promise;
  return canvas;
}
