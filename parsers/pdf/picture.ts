// A picture file whose text is asked for is a scan, of one page or, as a TIFF, of many.

import { malformed, noReadableText } from '../../src/contract/errors.js';
import type { HostContext, ParseContext, Source } from '../../src/contract/format.js';
import type { Asset, Document, Image } from '../../src/model/document.js';
import { makeDocument } from '../../src/model/nodes.js';
import { storeAsset } from '../../src/pictures/assets.js';
import { reportDamage } from '../../src/pictures/damage.js';
import { readPicturePages } from '../../src/pictures/pages.js';
import type { Bitmap } from '../../src/pictures/raster/bitmap.js';
import { decodeToFit } from '../../src/pictures/raster/decode.js';
import { refuseInput } from '../../src/pictures/report.js';
import { LookPool } from './extract/fonts.js';
import { OBSTACLES } from './legibility.js';
import { toGrey, wholeBox } from './ocr/grey.js';
import type { PdfParseOptions } from './options.js';
import type { Page } from './page.js';
import { startScanner, startTranscriber } from './readers.js';
import { Reading } from './reading.js';

/** Points. A picture is taken to be as wide as an A4 page, since few say how large they are. */
const PAGE_WIDTH = 595;
/** Pixels: such a page at 600 dpi. More would add nothing to its text. */
const WIDTH_FOR_READING = 4960;

export async function parseScan(source: Source, options: PdfParseOptions, host: HostContext): Promise<Document> {
  const transcriber = await startTranscriber(options, host);
  const context = transcriber?.context ?? host;
  const document = makeDocument([]);
  const reading = new Reading(document, options, context);
  const scanner = options.ocr ? await startScanner(options.ocr, new LookPool(), context) : undefined;
  const pictures = new Map<number, Asset>();
  let hasText = false;
  try {
    for await (const picture of readPicturePages(source.bytes, options.pages, context)) {
      const asset = await inPixels(picture.asset, context);
      const bitmap = await decode(asset, context);
      const page = blankPage(picture.number, (PAGE_WIDTH * bitmap.height) / bitmap.width);
      const isRead = await scanner?.readPicture(page, toGrey(bitmap));
      if (!isRead) keepUnread(page, { type: 'image', asset: storeAsset(document.assets, asset) }, context);
      hasText ||= isRead === true;
      pictures.set(page.number, asset);
      transcriber?.add(page);
      reading.add(page);
    }
  } finally {
    await scanner?.close();
  }
  const hasTranscript = await transcriber?.replacePages(reading, document, async (page) => pictures.get(page) as Asset);
  if (!hasText && !hasTranscript) throw noReadableText('picture', Boolean(options.ocr));
  return reading.finish();
}

function keepUnread(page: Page, image: Image, context: ParseContext): void {
  context.warn(...OBSTACLES.scan, { page: page.number });
  page.pictures.push({ ...wholeBox(page), image, mark: undefined });
}

async function inPixels(asset: Asset, context: ParseContext): Promise<Asset> {
  if (asset.mediaType !== 'image/svg+xml') return asset;
  const drawn = await (await import('../../src/pictures/to-png.js')).toPng(asset, context);
  if (!drawn) throw malformed('the drawing cannot be read');
  return drawn;
}

function blankPage(number: number, height: number): Page {
  const content = { words: [], paths: [], pictures: [], rules: [], fills: [], curves: [] };
  return { number, width: PAGE_WIDTH, height, bodySize: 0, ...content, doubts: [] };
}

async function decode(asset: Asset, context: ParseContext): Promise<Bitmap> {
  try {
    const bitmap = await decodeToFit(asset, context, WIDTH_FOR_READING);
    await reportDamage(asset, context);
    return bitmap;
  } catch (cause) {
    throw refuseInput(cause, context);
  }
}
