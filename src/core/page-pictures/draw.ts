// Turns the pages of a PDF, or a picture that stands for one page, into pixels.
import type { Canvas } from '@napi-rs/canvas';
import { malformed } from '../../contract/errors.js';
import type { Context } from '../../contract/format.js';
import { enforceLimit } from '../../contract/limits.js';
import { selectPages } from '../../contract/page-ranges.js';
import { POINTS_PER_PIXEL } from '../../model/units.js';
import { drawPage } from '../../pdf/pdfjs/draw.js';
import { openPdf } from '../../pdf/pdfjs/open.js';
import { blankPage, loadCanvas } from '../../pictures/raster/canvas.js';
import { naturalSize } from '../../pictures/size.js';
import type { DrawingOptions } from './options.js';

export interface DrawnPage {
  number: number;
  canvas: Canvas;
}

const DEFAULT_DPI = 150;
const POINTS_PER_INCH = 72;

export async function* drawPdf(
  bytes: Uint8Array,
  options: DrawingOptions & { password?: string },
  context: Context,
): AsyncGenerator<DrawnPage> {
  const { password, width, dpi = DEFAULT_DPI } = options;
  const { document, close } = await openPdf(bytes, { password, maxImagePixels: context.limits.imagePixels });
  try {
    for (const number of selectPages(options.pages, document.numPages)) {
      await context.checkpoint();
      const page = await document.getPage(number);
      const scale = width === undefined ? dpi / POINTS_PER_INCH : width / page.getViewport({ scale: 1 }).width;
      const canvas = await drawPage(page, { scale }, context.limits);
      page.cleanup();
      yield { number, canvas };
    }
  } finally {
    await close();
  }
}

/** A picture keeps its own pixels unless a width is asked for. */
export async function* drawPicture(
  bytes: Uint8Array,
  options: DrawingOptions,
  { limits }: Context,
): AsyncGenerator<DrawnPage> {
  selectPages(options.pages, 1);
  const points = naturalSize({ bytes, mediaType: '' });
  if (!points) throw malformed("the picture's header cannot be read");
  enforceLimit(limits, 'imagePixels', (points.width * points.height) / POINTS_PER_PIXEL ** 2);
  const picture = await loadCanvas().loadImage(Buffer.from(bytes));
  const width = options.width ?? picture.width;
  const canvas = blankPage({ width, height: (width * picture.height) / picture.width }, limits);
  const surface = canvas.getContext('2d');
  surface.imageSmoothingQuality = 'high';
  surface.drawImage(picture, 0, 0, canvas.width, canvas.height);
  yield { number: 1, canvas };
}
