// Turns the pages of a PDF, or a picture that stands for one page, into pixels.
import type { Canvas } from '@napi-rs/canvas';
import type { PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { malformed, RefolioError } from '../../contract/errors.js';
import type { Context } from '../../contract/format.js';
import { enforceLimit } from '../../contract/limits.js';
import { selectPages } from '../../contract/page-ranges.js';
import { POINTS_PER_PIXEL } from '../../model/units.js';
import { drawPage } from '../../pdf/pdfjs/draw.js';
import { FORM_ADVICE, reportAttachments } from '../../pdf/pdfjs/extras.js';
import { type OpenPdf, openPdf } from '../../pdf/pdfjs/open.js';
import { blankPage, loadCanvas } from '../../pictures/raster/canvas.js';
import { naturalSize } from '../../pictures/size.js';
import type { DrawingOptions } from './options.js';

export interface DrawnPage {
  number: number;
  canvas: Canvas;
}

const DEFAULT_DPI = 150;
const POINTS_PER_INCH = 72;
const DYNAMIC_FORM = `The PDF is a dynamic XFA form, and only the pages that stand in for it were drawn. ${FORM_ADVICE}`;

export async function* drawPdf(
  bytes: Uint8Array,
  options: DrawingOptions & { password?: string },
  context: Context,
): AsyncGenerator<DrawnPage> {
  const pdf = await openPdf(bytes, { password: options.password, interest: 'looks' }, context);
  try {
    if (pdf.extras.isPortfolio) reportAttachments(pdf.extras, context);
    if (pdf.extras.isDynamicForm) context.warn('FORM_INCOMPLETE', DYNAMIC_FORM);
    let hasPages = false;
    for (const number of selectPages(options.pages, pdf.document.numPages)) {
      await context.checkpoint();
      const canvas = await drawNumbered(pdf, number, options, context);
      pdf.faults.reportPage(number);
      hasPages ||= canvas !== undefined;
      if (canvas) yield { number, canvas };
    }
    if (!hasPages && pdf.faults.refusal) throw pdf.faults.refusal;
  } finally {
    await pdf.close();
  }
}

/** Gives nothing for a page that cannot be drawn. */
async function drawNumbered(
  { document, faults }: OpenPdf,
  number: number,
  { width, dpi = DEFAULT_DPI }: DrawingOptions,
  { limits }: Context,
): Promise<Canvas | undefined> {
  let page: PDFPageProxy | undefined;
  try {
    page = await document.getPage(number);
    const scale = width === undefined ? dpi / POINTS_PER_INCH : width / page.getViewport({ scale: 1 }).width;
    return await drawPage(page, { scale }, limits);
  } catch (thrown) {
    if (thrown instanceof RefolioError) throw thrown;
    faults.addFailure(number, thrown);
    return undefined;
  } finally {
    page?.cleanup();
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
