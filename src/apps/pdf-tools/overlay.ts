// New marks for an existing file are typeset as pages of their own, so they get every script and font of the renderer.

import type { Context } from '../../contract/format.js';
import { FormatTable } from '../../core/format-table.js';
import type { RenderOptionsByFormat } from '../../core/formats.js';
import { buildResult } from '../../core/result.js';
import type { Sides, Watermark } from '../../model/looks.js';
import { makeDocument } from '../../model/nodes.js';
import type { PdfCanvas } from '../../pdf/file/canvas-types.js';
import { importPages } from '../../pdf/libpdf/import.js';
import type { PdfStream } from '../../pdf/objects.js';
import type { FontOptions } from '../../text/fonts/options.js';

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
  const pdf = new FormatTable().writable('pdf');
  const render = await pdf.renderer.load();
  const sections = overlays.map(({ width, height, watermark }) => ({
    page: { width, height, watermark, margins: NO_MARGINS },
    blocks: [],
  }));
  const onPage = (canvas: PdfCanvas): void => overlays[canvas.pageNumber - 1].draw?.(canvas);
  const options: RenderOptionsByFormat['pdf'] = { fonts, systemFonts, onPage, tagged: false };
  const rendered = await render(makeDocument(sections), options as never, { ...context, outputName: undefined });
  const { bytes } = buildResult(rendered, pdf, []);
  return (await importPages(bytes, context.limits)).map(({ form }) => form);
}
