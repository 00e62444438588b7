// Turns the pages of a PDF, or those of a picture file, into pixels.

import type { Canvas, Image } from '@napi-rs/canvas';
import type { PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { reportSkipped } from '../../contract/attachments.js';
import { malformed, RefolioError } from '../../contract/errors.js';
import type { Context } from '../../contract/format.js';
import { selectPages } from '../../contract/page-ranges.js';
import type { Asset } from '../../model/document.js';
import { POINTS_PER_INCH, POINTS_PER_PIXEL } from '../../model/units.js';
import { drawPage } from '../../pdf/pdfjs/draw.js';
import { FORM_ADVICE, PORTFOLIO_ADVICE } from '../../pdf/pdfjs/extras.js';
import { type OpenPdf, openPdf } from '../../pdf/pdfjs/open.js';
import { reportDamage } from '../../pictures/damage.js';
import { readPicturePages } from '../../pictures/pages.js';
import { blankPage, loadCanvas, toCanvas } from '../../pictures/raster/canvas.js';
import { decodeToFit } from '../../pictures/raster/decode.js';
import { refuseInput } from '../../pictures/report.js';
import { naturalSize } from '../../pictures/size.js';
import type { DrawingOptions } from './options.js';

export interface DrawnPage {
  number: number;
  canvas: Canvas;
}

const DEFAULT_DPI = 150;
const DYNAMIC_FORM = `The PDF is a dynamic XFA form, and only the pages that stand in for it were drawn. ${FORM_ADVICE}`;

export async function* drawPdf(
  bytes: Uint8Array,
  options: DrawingOptions & { password?: string },
  context: Context,
): AsyncGenerator<DrawnPage> {
  const pdf = await openPdf(bytes, { password: options.password, interest: 'looks' }, context);
  try {
    if (pdf.extras.isPortfolio) reportSkipped(pdf.extras.attachments, context, PORTFOLIO_ADVICE);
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
  context: Context,
): AsyncGenerator<DrawnPage> {
  for await (const { number, asset } of readPicturePages(bytes, options.pages, context)) {
    const picture = await loadPicture(asset, options.width, context);
    const width = options.width ?? picture.width;
    const canvas = blankPage({ width, height: (width * picture.height) / picture.width }, context.limits);
    const surface = canvas.getContext('2d');
    surface.imageSmoothingQuality = 'high';
    surface.drawImage(picture, 0, 0, canvas.width, canvas.height);
    yield { number, canvas };
  }
}

async function loadPicture(asset: Asset, neededWidth: number | undefined, context: Context): Promise<Image | Canvas> {
  const points = naturalSize(asset);
  if (!points) throw malformed("the picture's header cannot be read");
  const isWithinLimit = (points.width * points.height) / POINTS_PER_PIXEL ** 2 <= context.limits.imagePixels;
  try {
    const picture = isWithinLimit
      ? await loadCanvas().loadImage(Buffer.from(asset.bytes))
      : toCanvas(await decodeToFit(asset, context, neededWidth));
    await reportDamage(asset, context);
    return picture;
  } catch (cause) {
    throw refuseInput(cause, context);
  }
}
