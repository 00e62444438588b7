import { holdsPdf } from '../../../parsers/pdf/detect.js';
import { type PdfParseOptions, pdfParseOptions } from '../../../parsers/pdf/options.js';
import { likenessToSvg } from '../../../parsers/picture/detect.js';
import { pdfRenderOptions } from '../../../renderers/pdf/options.js';
import type { HostContext, Source } from '../../contract/format.js';
import type { Document } from '../../model/document.js';
import type { Shape } from '../../model/shape.js';
import type { FormatRow, ParserSide, RendererSide } from '../format-row.js';
import { jpegRenderOptions, pngRenderOptions } from '../page-pictures/options.js';

/** What an output can do that the layout engine draws. */
const DRAWS_PAGES: Partial<FormatRow> = {
  finalForm: true,
  showsLooks: true,
  hasPages: true,
  fixedLayout: true,
  takesCss: true,
  embedsPictures: true,
};

const pictureParser: ParserSide = { options: pdfParseOptions, load: async () => parsePictureOrScan };

/** Text is recognised by the stages that read a PDF, which a picture as such has no need of. */
async function parsePictureOrScan(source: Source, options: PdfParseOptions, context: HostContext): Promise<Document> {
  if (options.ocr || options.transcribe || options.transcribePages) {
    return (await import('../../../parsers/pdf/picture.js')).parseScan(source, options, context);
  }
  return (await import('../../../parsers/picture/index.js')).parsePicture(source, options, context);
}

function pixelPicture(id: string, name: string, extensions: string[], signature: string | RegExp): FormatRow {
  const detection = { signature, disguises: ['html'] };
  return {
    id,
    name,
    extensions,
    mediaType: `image/${id}`,
    binary: true,
    isFinal: true,
    detection,
    parser: pictureParser,
  };
}

function pictureRenderer(kind: 'png' | 'jpeg', options: Record<string, Shape>): RendererSide {
  return {
    options,
    load: async () => (await import('../page-pictures/index.js')).pictureDocument.bind(undefined, kind),
    drawAsItIs: async (...rest) => (await import('../page-pictures/index.js')).pictureInput(kind, ...rest),
  };
}

export const PDF: FormatRow = {
  id: 'pdf',
  name: 'PDF',
  extensions: ['pdf'],
  mediaType: 'application/pdf',
  binary: true,
  isFinal: true,
  ...DRAWS_PAGES,
  detection: { signature: '%PDF-', isInside: holdsPdf },
  parser: { options: pdfParseOptions, load: async () => (await import('../../../parsers/pdf/index.js')).parsePdf },
  renderer: {
    options: pdfRenderOptions,
    load: async () => (await import('../../../renderers/pdf/index.js')).renderPdf,
  },
};

export const PNG: FormatRow = {
  ...pixelPicture('png', 'PNG', ['png'], '\x89PNG\r\n'),
  ...DRAWS_PAGES,
  renderer: pictureRenderer('png', pngRenderOptions),
};

export const JPEG: FormatRow = {
  ...pixelPicture('jpeg', 'JPEG', ['jpg', 'jpeg'], '\xff\xd8\xff'),
  ...DRAWS_PAGES,
  renderer: pictureRenderer('jpeg', jpegRenderOptions),
};

export const TIFF: FormatRow = pixelPicture('tiff', 'TIFF', ['tiff', 'tif'], /^(II[*+]\0|MM\0[*+])/);
export const WEBP: FormatRow = pixelPicture('webp', 'WebP', ['webp'], /^RIFF.{4}WEBP/s);
export const GIF: FormatRow = pixelPicture('gif', 'GIF', ['gif'], /^GIF8[79]a/);
export const BMP: FormatRow = pixelPicture('bmp', 'BMP', ['bmp'], /^BM.{12}[^\0]\0\0\0/s);

export const SVG: FormatRow = {
  id: 'svg',
  name: 'SVG',
  extensions: ['svg'],
  mediaType: 'image/svg+xml',
  detection: { likeness: likenessToSvg },
  parser: pictureParser,
};
