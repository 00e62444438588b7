// A picture file whose text is not asked for: each page is a section that holds only the picture.
import { noReadableText, OCR_ADVICE } from '../../src/contract/errors.js';
import type { HostContext, Source } from '../../src/contract/format.js';
import type { PageRanges } from '../../src/contract/page-ranges.js';
import type { Document, Image, Section } from '../../src/model/document.js';
import { makeDocument } from '../../src/model/nodes.js';
import { rounded } from '../../src/model/units.js';
import { storeAsset } from '../../src/pictures/assets.js';
import { type PicturePage, readPicturePages } from '../../src/pictures/pages.js';
import { refuseInput } from '../../src/pictures/report.js';

/** Points. A strip of one row of pixels would round to nothing. */
const THINNEST = 0.01;

export async function parsePicture(
  source: Source,
  { pages }: { pages?: PageRanges },
  context: HostContext,
): Promise<Document> {
  const document = makeDocument([]);
  for await (const page of readPicturePages(source.bytes, pages, context)) {
    const alt = await readWords(page, context);
    if (!alt) reportUnread(page, context);
    const image: Image = { type: 'image', asset: storeAsset(document.assets, page.asset), ...(alt && { alt }) };
    document.sections.push(makePage(page, image));
  }
  return document;
}

/** Only an SVG has words that can be had as they are. */
async function readWords({ asset }: PicturePage, context: HostContext): Promise<string> {
  if (asset.mediaType !== 'image/svg+xml') return '';
  const { readSvgWords } = await import('../../src/pictures/svg/read.js');
  return readSvgWords(asset.bytes, context).catch((thrown) => Promise.reject(refuseInput(thrown, context)));
}

/** An output that is read and not looked at misses the text, and one without pictures would be empty. */
function reportUnread({ number }: PicturePage, context: HostContext): void {
  const { showsLooks, embedsPictures } = context.output;
  if (!context.images || !embedsPictures) throw noReadableText('picture', false);
  const message = `The input is a picture, so any text in it was not read. ${OCR_ADVICE}`;
  context[showsLooks ? 'notice' : 'warn']('PAGE_WITHOUT_TEXT', message, { page: number });
}

function makePage(page: PicturePage, image: Image): Section {
  const [width, height] = [page.width, page.height].map((side) => Math.max(rounded(side), THINNEST));
  const style = { spaceBefore: 0, spaceAfter: 0 };
  return {
    page: { width, height, margins: { top: 0, right: 0, bottom: 0, left: 0 } },
    blocks: [{ type: 'figure', image: { ...image, width, height }, style, page: page.number }],
  };
}
