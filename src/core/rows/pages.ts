import { holdsPdf } from '../../../parsers/pdf/detect.js';
import { pdfParseOptions } from '../../../parsers/pdf/options.js';
import { pdfRenderOptions } from '../../../renderers/pdf/options.js';
import type { Shape } from '../../model/shape.js';
import type { FormatRow, ParserSide, RendererSide } from '../format-row.js';
import { jpegRenderOptions, pngRenderOptions } from '../page-pictures/options.js';

const pictureParser: ParserSide = {
  options: pdfParseOptions,
  load: async () => (await import('../../../parsers/pdf/picture.js')).parsePicture,
};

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
  finalForm: true,
  showsLooks: true,
  hasPages: true,
  fixedLayout: true,
  takesCss: true,
  embedsPictures: true,
  detection: { signature: '%PDF-', isInside: holdsPdf },
  parser: { options: pdfParseOptions, load: async () => (await import('../../../parsers/pdf/index.js')).parsePdf },
  renderer: {
    options: pdfRenderOptions,
    load: async () => (await import('../../../renderers/pdf/index.js')).renderPdf,
  },
};

export const PNG: FormatRow = {
  id: 'png',
  name: 'PNG',
  extensions: ['png'],
  mediaType: 'image/png',
  binary: true,
  isFinal: true,
  finalForm: true,
  showsLooks: true,
  hasPages: true,
  fixedLayout: true,
  takesCss: true,
  embedsPictures: true,
  detection: { signature: '\x89PNG\r\n', disguises: ['html'] },
  parser: pictureParser,
  renderer: pictureRenderer('png', pngRenderOptions),
};

export const JPEG: FormatRow = {
  id: 'jpeg',
  name: 'JPEG',
  extensions: ['jpg', 'jpeg'],
  mediaType: 'image/jpeg',
  binary: true,
  isFinal: true,
  finalForm: true,
  showsLooks: true,
  hasPages: true,
  fixedLayout: true,
  takesCss: true,
  embedsPictures: true,
  detection: { signature: '\xff\xd8\xff', disguises: ['html'] },
  parser: pictureParser,
  renderer: pictureRenderer('jpeg', jpegRenderOptions),
};
