// A PNG or JPEG file as input is one scanned page.

import { errorMessage, malformed, RefolioError } from '../../src/contract/errors.js';
import type { HostContext, ParseContext, Source } from '../../src/contract/format.js';
import { selectPages } from '../../src/contract/page-ranges.js';
import type { Document } from '../../src/model/document.js';
import { makeDocument } from '../../src/model/nodes.js';
import { makeAsset } from '../../src/pictures/assets.js';
import type { Bitmap } from '../../src/pictures/raster/bitmap.js';
import { decodeImage } from '../../src/pictures/raster/decode.js';
import { LookPool } from './extract/fonts.js';
import { noReadableText, OBSTACLES } from './legibility.js';
import { toGrey } from './ocr/grey.js';
import type { PdfParseOptions } from './options.js';
import type { Page } from './page.js';
import { startScanner, startTranscriber } from './readers.js';
import { Reading } from './reading.js';

/** Points. A picture is taken to be as wide as an A4 page, since few say how large they are. */
const PAGE_WIDTH = 595;

export async function parsePicture(source: Source, options: PdfParseOptions, host: HostContext): Promise<Document> {
  selectPages(options.pages, 1);
  const transcriber = await startTranscriber(options, host);
  const context = transcriber?.context ?? host;
  if (!options.ocr && !transcriber) throw noReadableText('picture', false);
  const bitmap = decode(source.bytes, context);
  const page = blankPage((PAGE_WIDTH * bitmap.height) / bitmap.width);
  const hasText = options.ocr && (await recognise(page, bitmap, options.ocr, context));
  if (!hasText && transcriber) context.warn(...OBSTACLES.scan, { page: page.number });
  const document = makeDocument([]);
  const reading = new Reading(document, options, context);
  transcriber?.add(page);
  reading.add(page);
  const hasTranscript = await transcriber?.replacePages(reading, document, async () => makeAsset(source.bytes));
  if (!hasText && !hasTranscript) throw noReadableText('picture', Boolean(options.ocr));
  return reading.finish();
}

async function recognise(
  page: Page,
  bitmap: Bitmap,
  languages: true | string,
  context: ParseContext,
): Promise<boolean> {
  const scanner = await startScanner(languages, new LookPool(), context);
  return scanner.readPicture(page, toGrey(bitmap)).finally(() => scanner.close());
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
