// PNG and JPEG output: a step after the PDF renderer.

import { parse as parsePath } from 'node:path';
import { malformed } from '../../contract/errors.js';
import type { OutputFile, RenderContext, Rendered } from '../../contract/format.js';
import type { Document } from '../../model/document.js';
import { encodeCanvas, loadCanvas } from '../../pictures/raster/canvas.js';
import type { PagedInput } from '../format-row.js';
import { type DrawnPage, drawPdf, drawPicture } from './draw.js';
import type { JpegRenderOptions } from './options.js';

type Kind = 'png' | 'jpeg';

const DEFAULT_QUALITY = 85;
const FOR_ANY_INPUT = ['pages', 'dpi', 'width', 'quality'];

/** Typesets a document as PDF, and draws that. */
export async function pictureDocument(
  kind: Kind,
  document: Document,
  options: JpegRenderOptions,
  context: RenderContext,
): Promise<Rendered> {
  // A missing canvas shows before the work of typesetting.
  loadCanvas();
  const { renderPdf } = await import('../../../renderers/pdf/index.js');
  const pdf = await renderPdf(document, { ...options, tagged: false }, context);
  return encodePages(drawPdf(pdf, options, context), kind, options, context);
}

/** Draws a PDF or a picture as it is. */
export function pictureInput(
  kind: Kind,
  input: PagedInput,
  options: JpegRenderOptions,
  context: RenderContext,
): Promise<Rendered> {
  loadCanvas();
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || FOR_ANY_INPUT.includes(name)) continue;
    context.notice('OPTION_IGNORED', `The option "${name}" has no effect, since the input is drawn as it is.`);
  }
  const pages =
    input.format === 'pdf'
      ? drawPdf(input.bytes, { ...input.options, ...options }, context)
      : drawPicture(input.bytes, options, context);
  return encodePages(pages, kind, options, context);
}

/** Further pages are named by their number: `report.png`, `report-2.png`. */
async function encodePages(
  pages: AsyncIterable<DrawnPage>,
  kind: Kind,
  { quality = DEFAULT_QUALITY }: JpegRenderOptions,
  { outputName = kind === 'png' ? 'page.png' : 'page.jpg' }: RenderContext,
): Promise<Rendered> {
  const { name, ext } = parsePath(outputName);
  const files: OutputFile[] = [];
  for await (const { number, canvas } of pages) {
    const bytes = await encodeCanvas(canvas, kind, quality);
    files.push({ name: `${name}-${number}${ext}`, bytes, mediaType: `image/${kind}` });
  }
  const first = files.shift();
  if (!first) throw malformed('it has no pages');
  return { content: first.bytes, files };
}
