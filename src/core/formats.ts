import { type CsvParseOptions, csvParseOptions } from '../../parsers/csv/options.js';
import { type DocParseOptions, docParseOptions } from '../../parsers/doc/options.js';
import { type DocxParseOptions, docxParseOptions } from '../../parsers/docx/options.js';
import { type HtmlParseOptions, htmlParseOptions } from '../../parsers/html/options.js';
import { type MarkdownParseOptions, markdownParseOptions } from '../../parsers/md/options.js';
import { type PdfParseOptions, pdfParseOptions } from '../../parsers/pdf/options.js';
import { type PptParseOptions, pptParseOptions } from '../../parsers/ppt/options.js';
import { type PptxParseOptions, pptxParseOptions } from '../../parsers/pptx/options.js';
import { type TextParseOptions, textParseOptions } from '../../parsers/txt/options.js';
import { type XlsParseOptions, xlsParseOptions } from '../../parsers/xls/options.js';
import { type XlsxParseOptions, xlsxParseOptions } from '../../parsers/xlsx/options.js';
import { type CsvRenderOptions, csvRenderOptions } from '../../renderers/csv/options.js';
import { type DocxRenderOptions, docxRenderOptions } from '../../renderers/docx/options.js';
import { type HtmlRenderOptions, htmlRenderOptions } from '../../renderers/html/options.js';
import { type JsonRenderOptions, jsonRenderOptions } from '../../renderers/json/options.js';
import { type MarkdownRenderOptions, markdownRenderOptions } from '../../renderers/md/options.js';
import { type PdfRenderOptions, pdfRenderOptions } from '../../renderers/pdf/options.js';
import { type PptxRenderOptions, pptxRenderOptions } from '../../renderers/pptx/options.js';
import { type TextRenderOptions, textRenderOptions } from '../../renderers/txt/options.js';
import { type XlsxRenderOptions, xlsxRenderOptions } from '../../renderers/xlsx/options.js';
import type { Shape } from '../model/shape.js';
import type { Parser, RenderContext, Rendered, Renderer } from '../support/format.js';
import { type ChunkOptions, chunkOptions } from './chunks/options.js';
import {
  type JpegRenderOptions,
  jpegRenderOptions,
  type PngRenderOptions,
  pngRenderOptions,
} from './page-pictures/options.js';

/** Each readable format's options, by id. Add a format of your own to it by declaration merging. */
export interface ParseOptionsByFormat {
  pdf: PdfParseOptions;
  docx: DocxParseOptions;
  html: HtmlParseOptions;
  md: MarkdownParseOptions;
  csv: CsvParseOptions;
  tsv: CsvParseOptions;
  txt: TextParseOptions;
  json: Record<never, never>;
  xlsx: XlsxParseOptions;
  pptx: PptxParseOptions;
  doc: DocParseOptions;
  xls: XlsParseOptions;
  ppt: PptParseOptions;
  png: PdfParseOptions;
  jpeg: PdfParseOptions;
}

/** Each writable format's options, by id. Add a format of your own to it by declaration merging. */
export interface RenderOptionsByFormat {
  pdf: PdfRenderOptions;
  docx: DocxRenderOptions;
  html: HtmlRenderOptions;
  md: MarkdownRenderOptions;
  csv: CsvRenderOptions;
  tsv: CsvRenderOptions;
  txt: TextRenderOptions;
  json: JsonRenderOptions;
  xlsx: XlsxRenderOptions;
  pptx: PptxRenderOptions;
  png: PngRenderOptions;
  jpeg: JpegRenderOptions;
  chunks: ChunkOptions;
}

/** One direction of a format. */
export interface Side<Work> {
  load: () => Promise<Work>;
  /** Missing for a user's own format: its options are passed on unchecked, and the documents that it reads are checked. */
  options?: Record<string, Shape>;
}

/** An input that has pages already, with its parser's options. */
export interface PagedInput {
  format: string;
  bytes: Uint8Array;
  options: object;
}

export interface RendererSide extends Side<Renderer<never>> {
  /** Takes an input that `isFinal`, in place of the document that would be read from it. */
  drawAsItIs?: (input: PagedInput, options: object, context: RenderContext) => Promise<Rendered>;
}

export interface FormatRow {
  id: string;
  name: string;
  /** Without dots. The first is the one that is written. */
  extensions: string[];
  mediaType: string;
  binary?: boolean;
  /** The output shows fonts, colours and layout, so parsers must work them out. */
  showsLooks?: boolean;
  /** The output draws each block where it is placed. */
  fixedLayout?: boolean;
  /** The output holds its pictures, so those that a document only refers to must be loaded. */
  embedsPictures?: boolean;
  /** Its pages are laid out already. */
  isFinal?: boolean;
  /** The format to write in place of one that is only read. */
  successor?: string;
  // `never`: a row cannot know its options' type, which the pipeline checks against `options` before it calls.
  parser?: Side<Parser<never>>;
  renderer?: RendererSide;
}

const OFFICE = 'application/vnd.openxmlformats-officedocument';

const pictureParser: Side<Parser<never>> = {
  options: pdfParseOptions,
  load: async () => (await import('../../parsers/pdf/picture.js')).parsePicture,
};

function pictureRenderer(kind: 'png' | 'jpeg', options: Record<string, Shape>): RendererSide {
  return {
    options,
    load: async () => (await import('./page-pictures/index.js')).pictureDocument.bind(undefined, kind),
    drawAsItIs: async (...rest) => (await import('./page-pictures/index.js')).pictureInput(kind, ...rest),
  };
}

/** Every format is loaded on first use, so a conversion pays only for its own two. */
export const BUILT_IN_FORMATS: readonly FormatRow[] = [
  {
    id: 'pdf',
    name: 'PDF',
    extensions: ['pdf'],
    mediaType: 'application/pdf',
    binary: true,
    isFinal: true,
    showsLooks: true,
    fixedLayout: true,
    embedsPictures: true,
    parser: { options: pdfParseOptions, load: async () => (await import('../../parsers/pdf/index.js')).parsePdf },
    renderer: { options: pdfRenderOptions, load: async () => (await import('../../renderers/pdf/index.js')).renderPdf },
  },
  {
    id: 'docx',
    name: 'Word',
    extensions: ['docx', 'docm', 'dotx', 'dotm'],
    mediaType: `${OFFICE}.wordprocessingml.document`,
    binary: true,
    showsLooks: true,
    embedsPictures: true,
    parser: { options: docxParseOptions, load: async () => (await import('../../parsers/docx/index.js')).parseDocx },
    renderer: {
      options: docxRenderOptions,
      load: async () => (await import('../../renderers/docx/index.js')).renderDocx,
    },
  },
  {
    id: 'html',
    name: 'HTML',
    extensions: ['html', 'htm', 'xhtml'],
    mediaType: 'text/html',
    showsLooks: true,
    embedsPictures: true,
    parser: { options: htmlParseOptions, load: async () => (await import('../../parsers/html/index.js')).parseHtml },
    renderer: {
      options: htmlRenderOptions,
      load: async () => (await import('../../renderers/html/index.js')).renderHtml,
    },
  },
  {
    id: 'md',
    name: 'Markdown',
    extensions: ['md', 'markdown', 'mdown', 'mkd'],
    mediaType: 'text/markdown',
    parser: {
      options: markdownParseOptions,
      load: async () => (await import('../../parsers/md/index.js')).parseMarkdown,
    },
    renderer: {
      options: markdownRenderOptions,
      load: async () => (await import('../../renderers/md/index.js')).renderMarkdown,
    },
  },
  {
    id: 'csv',
    name: 'CSV',
    extensions: ['csv'],
    mediaType: 'text/csv',
    parser: { options: csvParseOptions, load: async () => (await import('../../parsers/csv/index.js')).parseCsv },
    renderer: { options: csvRenderOptions, load: async () => (await import('../../renderers/csv/index.js')).renderCsv },
  },
  {
    id: 'tsv',
    name: 'TSV',
    extensions: ['tsv', 'tab'],
    mediaType: 'text/tab-separated-values',
    parser: { options: csvParseOptions, load: async () => (await import('../../parsers/csv/index.js')).parseTsv },
    renderer: { options: csvRenderOptions, load: async () => (await import('../../renderers/csv/index.js')).renderTsv },
  },
  {
    id: 'txt',
    name: 'Plain text',
    extensions: ['txt', 'text'],
    mediaType: 'text/plain',
    parser: { options: textParseOptions, load: async () => (await import('../../parsers/txt/index.js')).parseText },
    renderer: {
      options: textRenderOptions,
      load: async () => (await import('../../renderers/txt/index.js')).renderText,
    },
  },
  {
    id: 'json',
    name: 'refolio JSON',
    extensions: ['json'],
    mediaType: 'application/json',
    showsLooks: true,
    fixedLayout: true,
    embedsPictures: true,
    parser: { options: {}, load: async () => (await import('../../parsers/json/index.js')).parseJson },
    renderer: {
      options: jsonRenderOptions,
      load: async () => (await import('../../renderers/json/index.js')).renderJson,
    },
  },
  {
    id: 'xlsx',
    name: 'Excel',
    extensions: ['xlsx', 'xlsm', 'xltx', 'xltm'],
    mediaType: `${OFFICE}.spreadsheetml.sheet`,
    binary: true,
    showsLooks: true,
    embedsPictures: true,
    parser: { options: xlsxParseOptions, load: async () => (await import('../../parsers/xlsx/index.js')).parseXlsx },
    renderer: {
      options: xlsxRenderOptions,
      load: async () => (await import('../../renderers/xlsx/index.js')).renderXlsx,
    },
  },
  {
    id: 'pptx',
    name: 'PowerPoint',
    extensions: ['pptx', 'pptm', 'ppsx', 'ppsm', 'potx', 'potm'],
    mediaType: `${OFFICE}.presentationml.presentation`,
    binary: true,
    showsLooks: true,
    embedsPictures: true,
    parser: { options: pptxParseOptions, load: async () => (await import('../../parsers/pptx/index.js')).parsePptx },
    renderer: {
      options: pptxRenderOptions,
      load: async () => (await import('../../renderers/pptx/index.js')).renderPptx,
    },
  },
  {
    id: 'doc',
    name: 'Word 97-2003',
    extensions: ['doc', 'dot'],
    mediaType: 'application/msword',
    binary: true,
    successor: 'docx',
    parser: { options: docParseOptions, load: async () => (await import('../../parsers/doc/index.js')).parseDoc },
  },
  {
    id: 'xls',
    name: 'Excel 97-2003',
    extensions: ['xls', 'xlt'],
    mediaType: 'application/vnd.ms-excel',
    binary: true,
    successor: 'xlsx',
    parser: { options: xlsParseOptions, load: async () => (await import('../../parsers/xls/index.js')).parseXls },
  },
  {
    id: 'ppt',
    name: 'PowerPoint 97-2003',
    extensions: ['ppt', 'pps', 'pot'],
    mediaType: 'application/vnd.ms-powerpoint',
    binary: true,
    successor: 'pptx',
    parser: { options: pptParseOptions, load: async () => (await import('../../parsers/ppt/index.js')).parsePpt },
  },
  {
    id: 'png',
    name: 'PNG',
    extensions: ['png'],
    mediaType: 'image/png',
    binary: true,
    isFinal: true,
    showsLooks: true,
    fixedLayout: true,
    embedsPictures: true,
    parser: pictureParser,
    renderer: pictureRenderer('png', pngRenderOptions),
  },
  {
    id: 'jpeg',
    name: 'JPEG',
    extensions: ['jpg', 'jpeg'],
    mediaType: 'image/jpeg',
    binary: true,
    isFinal: true,
    showsLooks: true,
    fixedLayout: true,
    embedsPictures: true,
    parser: pictureParser,
    renderer: pictureRenderer('jpeg', jpegRenderOptions),
  },
  {
    id: 'chunks',
    name: 'Markdown chunks',
    extensions: ['jsonl'],
    mediaType: 'application/x-ndjson',
    renderer: { options: chunkOptions, load: async () => (await import('./chunks/chunk.js')).renderChunks },
  },
];
