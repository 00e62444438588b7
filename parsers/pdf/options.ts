import { type PageRanges, pageRanges } from '../../src/contract/page-ranges.js';
import { boolean, callback, choice, either, type Fields, matching, string } from '../../src/model/shape.js';

/** One page, as the `transcribe` function gets it. */
export interface PagePicture {
  /** From 1. */
  page: number;
  /** A PDF's page is drawn as PNG. A picture that is the input comes as it is. */
  bytes: Uint8Array;
  mediaType: string;
  /** The warnings that the page would give. There are none for a page that was read without doubt. */
  reasons: string[];
  /** The conversion's own, to pass on to a request. */
  signal: AbortSignal | undefined;
}

/** Gives a page's content as Markdown, or nothing to keep what refolio read. */
export type Transcribe = (picture: PagePicture) => string | undefined | Promise<string | undefined>;

export interface PdfParseOptions {
  /** The pages to read, such as `1-3,7`. Default: all. */
  pages?: PageRanges;
  /** Opens a locked file. One that is locked only against editing needs none. */
  password?: string;
  /** Recognises the text of scanned pages and pictures: `true` for English, or Tesseract languages such as `deu+eng`. */
  ocr?: boolean | string;
  /** Keeps sticky notes and remarks on highlights, as notes. Default: false. */
  comments?: boolean;
  /** Gives each block and table row its `source`: the boxes that it fills on its pages. Default: false. */
  positions?: boolean;
  /** Reads pages in refolio's place, such as with a vision model or another OCR. */
  transcribe?: Transcribe;
  /** The pages that `transcribe` gets. Default: `uncertain`, which are scans and pages that may have been misread. */
  transcribePages?: 'uncertain' | 'all';
}

export const pdfParseOptions: Fields<PdfParseOptions> = {
  pages: pageRanges,
  password: string,
  comments: boolean,
  positions: boolean,
  transcribe: callback,
  transcribePages: choice('uncertain', 'all'),
  ocr: either('true, false or languages such as "deu+eng"', boolean, matching('languages', /^\w+(\+\w+)*$/)),
};
