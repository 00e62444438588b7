// New marks for an existing file are typeset as pages of their own, so they get every script and font of the renderer.
import { importPages } from '../../renderers/pdf/file/import.js';
import type { PdfStream } from '../../renderers/pdf/file/objects.js';
import type { PdfCanvas } from '../../renderers/pdf/graphics/canvas-types.js';
import { type PdfRenderOptions, pdfRenderOptions } from '../../renderers/pdf/options.js';
import type { Sides, Watermark } from '../model/looks.js';
import { documentOf } from '../model/nodes.js';
import type { Fields } from '../model/shape.js';
import type { Context } from '../support/format.js';

export type FontOptions = Pick<PdfRenderOptions, 'fonts' | 'systemFonts'>;

export const fontOptions: Fields<FontOptions> = {
  fonts: pdfRenderOptions.fonts,
  systemFonts: pdfRenderOptions.systemFonts,
};

export interface Overlay {
  width: number;
  height: number;
  watermark?: Watermark;
  draw?: (canvas: PdfCanvas) => void;
}

export const NO_MARGINS: Sides<number> = { top: 0, right: 0, bottom: 0, left: 0 };

/** Gives a form for each. They share their fonts. */
export async function typesetOverlays(
  overlays: Overlay[],
  { fonts, systemFonts }: FontOptions,
  context: Context,
): Promise<PdfStream[]> {
  if (overlays.length === 0) return [];
  const { renderPdf } = await import('../../renderers/pdf/index.js');
  const sections = overlays.map(({ width, height, watermark }) => ({
    page: { width, height, watermark, margins: NO_MARGINS },
    blocks: [],
  }));
  const onPage = (canvas: PdfCanvas): void => overlays[canvas.pageNumber - 1].draw?.(canvas);
  const bytes = await renderPdf(
    documentOf(sections),
    { fonts, systemFonts, onPage, tagged: false },
    { ...context, outputName: undefined },
  );
  return (await importPages(bytes, context.limits)).map(({ form }) => form);
}
