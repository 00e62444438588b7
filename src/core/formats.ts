import type { CsvParseOptions } from '../../parsers/csv/options.js';
import type { DocParseOptions } from '../../parsers/doc/options.js';
import type { DocxParseOptions } from '../../parsers/docx/options.js';
import type { HtmlParseOptions } from '../../parsers/html/options.js';
import type { MailParseOptions } from '../../parsers/mail/options.js';
import type { MarkdownParseOptions } from '../../parsers/md/options.js';
import type { OdpParseOptions } from '../../parsers/odp/options.js';
import type { OdsParseOptions } from '../../parsers/ods/options.js';
import type { OdtParseOptions } from '../../parsers/odt/options.js';
import type { PdfParseOptions } from '../../parsers/pdf/options.js';
import type { PptParseOptions } from '../../parsers/ppt/options.js';
import type { PptxParseOptions } from '../../parsers/pptx/options.js';
import type { RtfParseOptions } from '../../parsers/rtf/options.js';
import type { TextParseOptions } from '../../parsers/txt/options.js';
import type { XlsParseOptions } from '../../parsers/xls/options.js';
import type { XlsxParseOptions } from '../../parsers/xlsx/options.js';
import type { CsvRenderOptions } from '../../renderers/csv/options.js';
import type { DocxRenderOptions } from '../../renderers/docx/options.js';
import type { EpubRenderOptions } from '../../renderers/epub/options.js';
import type { HtmlRenderOptions } from '../../renderers/html/options.js';
import type { JsonRenderOptions } from '../../renderers/json/options.js';
import type { MarkdownRenderOptions } from '../../renderers/md/options.js';
import type { OdsRenderOptions } from '../../renderers/ods/options.js';
import type { OdtRenderOptions } from '../../renderers/odt/options.js';
import type { PdfRenderOptions } from '../../renderers/pdf/options.js';
import type { PptxRenderOptions } from '../../renderers/pptx/options.js';
import type { RtfRenderOptions } from '../../renderers/rtf/options.js';
import type { TextRenderOptions } from '../../renderers/txt/options.js';
import type { XlsRenderOptions } from '../../renderers/xls/options.js';
import type { XlsxRenderOptions } from '../../renderers/xlsx/options.js';
import type { ChunkOptions } from './chunks/options.js';
import type { FormatRow } from './format-row.js';
import type { JpegRenderOptions, PngRenderOptions } from './page-pictures/options.js';
import { EPUB } from './rows/epub.js';
import { EML, MBOX, MHTML, MSG } from './rows/mail.js';
import { DOC, DOCX, PPT, PPTX, XLS, XLSX } from './rows/office.js';
import { ODP, ODS, ODT } from './rows/opendocument.js';
import { BMP, GIF, JPEG, PDF, PNG, SVG, TIFF, WEBP } from './rows/pages.js';
import { RTF } from './rows/rtf.js';
import { CHUNKS, CSV, HTML, MD, STORED, TSV, TXT } from './rows/text.js';

export type { PagePicture, Transcribe } from '../../parsers/pdf/options.js';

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
  rtf: RtfParseOptions;
  eml: MailParseOptions;
  msg: MailParseOptions;
  mbox: MailParseOptions;
  mhtml: HtmlParseOptions;
  odt: OdtParseOptions;
  ods: OdsParseOptions;
  odp: OdpParseOptions;
  epub: Record<never, never>;
  png: PdfParseOptions;
  jpeg: PdfParseOptions;
  tiff: PdfParseOptions;
  webp: PdfParseOptions;
  gif: PdfParseOptions;
  bmp: PdfParseOptions;
  svg: PdfParseOptions;
}

/** Each writable format's options, by id. Add a format of your own to it by declaration merging. */
export interface RenderOptionsByFormat {
  pdf: PdfRenderOptions;
  docx: DocxRenderOptions;
  odt: OdtRenderOptions;
  rtf: RtfRenderOptions;
  html: HtmlRenderOptions;
  md: MarkdownRenderOptions;
  csv: CsvRenderOptions;
  tsv: CsvRenderOptions;
  txt: TextRenderOptions;
  json: JsonRenderOptions;
  xlsx: XlsxRenderOptions;
  xls: XlsRenderOptions;
  ods: OdsRenderOptions;
  pptx: PptxRenderOptions;
  epub: EpubRenderOptions;
  png: PngRenderOptions;
  jpeg: JpegRenderOptions;
  chunks: ChunkOptions;
}

/** Every format is loaded on first use, so a conversion pays only for its own two. */
export const BUILT_IN_FORMATS: readonly FormatRow[] = [
  PDF,
  DOCX,
  HTML,
  MD,
  CSV,
  TSV,
  TXT,
  STORED,
  XLSX,
  PPTX,
  DOC,
  XLS,
  PPT,
  RTF,
  EML,
  MSG,
  MBOX,
  MHTML,
  ODT,
  ODS,
  ODP,
  EPUB,
  PNG,
  JPEG,
  TIFF,
  WEBP,
  GIF,
  BMP,
  SVG,
  CHUNKS,
];
