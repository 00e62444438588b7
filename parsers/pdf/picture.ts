// A PNG or JPEG file as input is one scanned page.

import { errorMessage, malformed, RefolioError } from '../../src/contract/errors.js';
import type { ParseContext, Source } from '../../src/contract/format.js';
import { selectPages } from '../../src/contract/page-ranges.js';
import type { Document } from '../../src/model/document.js';
import { makeDocument } from '../../src/model/nodes.js';
import { makeAsset } from '../../src/pictures/assets.js';
import type { Bitmap } from '../../src/pictures/raster/bitmap.js';
import { decodeImage } from '../../src/pictures/raster/decode.js';
import { LookPool } from './extract/fonts.js';
import { noReadableText } from './legibility.js';
import { toGrey } from './ocr/grey.js';
import { Scanner } from './ocr/scan.js';
import type { PdfParseOptions } from './options.js';
import type { Page } from './page.js';
import { Reading } from './reading.js';

/** Points. A picture is taken to be as wide as an A4 page, since few say how large they are. */
const PAGE_WIDTH = 595;

export async function parsePicture(source: Source, options: PdfParseOptions, context: ParseContext): Promise<Document> {
  selectPages(options.pages, 1);
  if (!options.ocr) throw noReadableText('picture', false);
  const grey = toGrey(decode(source.bytes, context));
  const page = blankPage((PAGE_WIDTH * grey.height) / grey.width);
  const scanner = new Scanner(options.ocr, new LookPool(), context);
  const hasText = await scanner.readPicture(page, grey).finally(() => scanner.close());
  if (!hasText) throw noReadableText('picture', true);
  const reading = new Reading(makeDocument([]), options, context);
  reading.add(page);
  return reading.finish();
}

function blankPage(height: number): Page {
  const content = { words: [], paths: [], pictures: [], rules: [], fills: [], curves: [] };
  return { number: 1, width: PAGE_WIDTH, height, bodySize: 0, ...content, doubts: [] };
}

function decode(bytes: Uint8Array, { limits }: ParseContext): Bitmap {
  try {
    return decodeImage(makeAsset(bytes), limits);
  } catch (cause) {
    throw cause instanceof RefolioError
      ? cause
      : malformed(`the picture cannot be decoded (${errorMessage(cause)})`, cause);
  }
}
