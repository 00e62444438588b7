import type { Limits } from '../../../src/contract/limits.js';
import { drawPage } from '../../../src/pdf/pdfjs/draw.js';
import type { OpenPdf } from '../../../src/pdf/pdfjs/open.js';
import { encodeCanvas } from '../../../src/pictures/raster/canvas.js';
import type { PagePicture } from '../options.js';

/** Pixels for each point: 200 dpi, at which small print is legible to OCR engines and vision models alike. */
const SCALE = 200 / 72;
/** About an A3 page at that scale. Services refuse or shrink a larger picture. */
const MOST_PIXELS = 8e6;

export async function drawForTranscription(
  pdf: OpenPdf,
  number: number,
  limits: Limits,
): Promise<Pick<PagePicture, 'bytes' | 'mediaType'>> {
  const page = await pdf.document.getPage(number);
  try {
    const { width, height } = page.getViewport({ scale: 1 });
    const scale = Math.min(SCALE, Math.sqrt(MOST_PIXELS / (width * height)));
    const canvas = await drawPage(page, { scale }, limits);
    return { bytes: await encodeCanvas(canvas, 'png'), mediaType: 'image/png' };
  } finally {
    page.cleanup();
  }
}
