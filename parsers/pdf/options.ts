import { type PageRanges, pageRanges } from '../../src/contract/page-ranges.js';
import { boolean, either, type Fields, matching, string } from '../../src/model/shape.js';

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
}

export const pdfParseOptions: Fields<PdfParseOptions> = {
  pages: pageRanges,
  password: string,
  comments: boolean,
  positions: boolean,
  ocr: either('true, false or languages such as "deu+eng"', boolean, matching('languages', /^\w+(\+\w+)*$/)),
};
