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
import { Scanner } from './ocr/scan.js';
import type { PdfParseOptions } from './options.js';
import { Reading } from './reading.js';

/** Points. A picture is taken to be as wide as an A4 page, since few say how large they are. */
const PAGE_WIDTH = 595;

export async function parsePicture(source: Source, options: PdfParseOptions, context: ParseContext): Promise<Document> {
  selectPages(options.pages, 1);
  if (!options.ocr) throw noReadableText('picture', false);
  const bitmap = decode(source.bytes, context);
  const scale = bitmap.width / PAGE_WIDTH;
  const scanner = new Scanner(options.ocr, new LookPool(), context);
  const words = await scanner.readBitmap(bitmap, scale).finally(() => scanner.close());
  if (words.length === 0) throw noReadableText('picture', true);
  context.notice('OCR_USED', 'Text was recognised by OCR, and may hold mistakes.', { page: 1 });
  const reading = new Reading(makeDocument([]), options, context);
  const size = { width: PAGE_WIDTH, height: bitmap.height / scale };
  reading.add({
    number: 1,
    ...size,
    bodySize: 0,
    words,
    paths: [],
    pictures: [],
    rules: [],
    fills: [],
    curves: [],
    doubts: [],
  });
  return reading.finish();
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
