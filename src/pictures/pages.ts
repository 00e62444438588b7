// A picture file as the pages that it stands for: one, or as many as a TIFF has.
import { LimitError, malformed, RefolioError } from '../contract/errors.js';
import type { Context } from '../contract/format.js';
import { enforceLimit } from '../contract/limits.js';
import { type PageRanges, selectPages } from '../contract/page-ranges.js';
import type { Asset } from '../model/document.js';
import { POINTS_PER_INCH, POINTS_PER_PIXEL } from '../model/units.js';
import { makeAsset } from './assets.js';
import type { Size } from './raster/bitmap.js';
import { convertPage, openAccount } from './raster/tiff/convert.js';
import { countRowRepeats, TiffFile, type TiffPage } from './raster/tiff/directory.js';
import { describeFailure, refuseInput, UnsupportedPicture } from './report.js';
import { readResolution } from './resolution.js';
import { inPoints, naturalSize } from './size.js';
import { isUnframed, svgSize } from './svg/size.js';

/** Its size is in points. */
export interface PicturePage extends Size {
  number: number;
  /** Never a TIFF, which few outputs take. */
  asset: Asset;
}

/** Cameras and screens state 72 or 96 whatever they show. From here on, the figure is a scanner's or a printer's. */
const LEAST_TRUE_DPI = 99;
/** A picture that states no true size is no larger than A4, upright or on its side, but may be as long as it likes. */
const [A4_WIDTH, A4_HEIGHT] = [595.28, 841.89];
/** What a PDF's page may measure, in points. */
const [SMALLEST_PAGE, LARGEST_PAGE] = [3, 14_400];
/** Pixels that are further from square than this come from a wrong figure. */
const MOST_STRETCH = 2.5;
/** As many as TIFF can number. */
const MOST_PAGES = 65_535;

/** A page that cannot be decoded is a warning, unless no other is left. */
export async function* readPicturePages(
  bytes: Uint8Array,
  wanted: PageRanges | undefined,
  context: Context,
): AsyncGenerator<PicturePage> {
  // Any other kind has been told by its first bytes.
  const asset = makeAsset(bytes, 'image/svg+xml');
  if (asset.mediaType === 'image/tiff') return yield* readTiffPages(bytes, wanted, context);
  selectPages(wanted, 1);
  const natural = naturalSize(asset);
  if (!natural) throw malformed("the picture's header cannot be read");
  if (asset.mediaType === 'image/svg+xml') return yield await readDrawing(asset, context);
  yield { number: 1, asset, ...sizeOnPaper(natural, readResolution(asset)?.[0]) };
}

async function readDrawing(given: Asset, context: Context): Promise<PicturePage> {
  try {
    const asset = isUnframed(given.bytes) ? await (await import('./svg/frame.js')).frameDrawing(given, context) : given;
    return { number: 1, asset, ...scaleForPage(inPoints(svgSize(asset.bytes)), 1) };
  } catch (thrown) {
    throw refuseInput(thrown, context);
  }
}

async function* readTiffPages(
  bytes: Uint8Array,
  wanted: PageRanges | undefined,
  context: Context,
): AsyncGenerator<PicturePage> {
  const { limits } = context;
  const charge = openAccount(limits);
  const pages = listTiffPages(bytes, context);
  let held = 0;
  let failure: unknown;
  for (const number of selectPages(wanted, pages.length)) {
    await context.checkpoint();
    let page: PicturePage;
    try {
      const { asset, isWhole } = convertPage(pages[number - 1], limits, charge);
      page = { number, asset, ...measureTiffPage(pages[number - 1], asset) };
      if (!isWhole) context.warn('IMAGE_INCOMPLETE', 'A page is damaged, and may not show whole.', { page: number });
    } catch (thrown) {
      if (thrown instanceof RefolioError) throw thrown;
      failure ??= thrown;
      const code = thrown instanceof UnsupportedPicture ? 'IMAGE_UNSUPPORTED' : 'IMAGE_UNREADABLE';
      context.warn(code, `A page was left out, since ${describeFailure(thrown)}.`, { page: number });
      continue;
    }
    held += page.asset.bytes.length;
    enforceLimit(limits, 'inflatedBytes', held);
    yield page;
  }
  if (held === 0) throw refuseInput(failure, context);
}

function listTiffPages(bytes: Uint8Array, context: Context): TiffPage[] {
  const found: TiffPage[] = [];
  const pages: TiffPage[] = [];
  try {
    for (const page of new TiffFile(bytes).directories()) {
      if (found.push(page) > MOST_PAGES)
        throw new LimitError('LIMIT_EXCEEDED', `The TIFF has more than ${MOST_PAGES} pages. Split it.`);
      if (!page.isThumbnail) pages.push(page);
    }
  } catch (thrown) {
    if (!(thrown instanceof RangeError)) throw thrown;
    if (found.length > 0) context.warn('IMAGE_INCOMPLETE', 'The file is cut off, and its later pages are missing.');
  }
  if (found.length === 0) throw malformed('its list of pages is missing');
  return pages.length > 0 ? pages : found.slice(0, 1);
}

function measureTiffPage(page: TiffPage, asset: Asset): Size {
  const natural = naturalSize(asset);
  if (!natural) throw new Error('its header cannot be read');
  const { across, down, hasUnit } = page.resolution;
  const size = sizeOnPaper(natural, hasUnit ? across : undefined);
  const stretch = across / down / (asset.mediaType === 'image/png' ? countRowRepeats(page) : 1);
  const isPlausible = stretch >= 1 / MOST_STRETCH && stretch <= MOST_STRETCH;
  if (!isPlausible) return size;
  return page.orientation > 4 ? { ...size, width: size.width * stretch } : { ...size, height: size.height * stretch };
}

function sizeOnPaper({ width, height }: Size, dpi = 0): Size {
  const widest = width > height ? A4_HEIGHT : A4_WIDTH;
  const scale = dpi >= LEAST_TRUE_DPI ? POINTS_PER_INCH / dpi / POINTS_PER_PIXEL : Math.min(1, widest / width);
  return scaleForPage({ width, height }, scale);
}

function scaleForPage({ width, height }: Size, wanted: number): Size {
  const longest = Math.max(width, height);
  const kept = Math.min(Math.max(wanted, SMALLEST_PAGE / longest), LARGEST_PAGE / longest);
  return { width: width * kept, height: height * kept };
}
