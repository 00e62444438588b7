import { CompoundFile } from '../../src/codecs/compound-file.js';
import type { HostContext, Source } from '../../src/contract/format.js';
import type { Document, Section } from '../../src/model/document.js';
import type { PageSetup } from '../../src/model/looks.js';
import { makeDocument } from '../../src/model/nodes.js';
import { bodyAt } from '../../src/office/binary/art.js';
import { withinBounds } from '../../src/office/binary/errors.js';
import { readSummaryProperties } from '../../src/office/binary/summary-properties.js';
import { anchorAt, Deck } from './deck.js';
import type { PptParseOptions } from './options.js';
import { RECORD } from './records.js';
import { UNITS_PER_POINT } from './shapes.js';
import { readSlide } from './slides.js';

const MARGIN = 36;

export function parsePpt(source: Source, options: PptParseOptions, context: HostContext): Promise<Document> {
  return withinBounds(async () => {
    const file = new CompoundFile(source.bytes);
    const document: Document = { ...makeDocument([]), metadata: readSummaryProperties(file) };
    const deck = new Deck(file, document, options, context);
    const slides: (Section | undefined)[] = [];
    for (const [place, entry] of deck.slides.entries()) {
      await context.checkpoint();
      slides.push(readSlide(entry, place + 1, deck));
    }
    for (const place of deck.linkedSlides) slides[place]?.blocks.unshift({ type: 'bookmark', id: anchorAt(place) });
    const shown = slides.filter((slide) => slide !== undefined);
    const page = readPageSetup(deck.directory.document);
    if (page) for (const slide of shown) slide.page = page;
    return { ...document, sections: shown.length > 0 ? shown : [{ blocks: [] }] };
  });
}

/** A page of the slide's size, which its outline flows down. */
function readPageSetup(presentation: Buffer): PageSetup | undefined {
  const info = bodyAt(presentation, RECORD.documentInfo);
  const [width, height] = [0, 4].map((at) => (info?.readInt32LE(at) ?? 0) / UNITS_PER_POINT);
  if (Math.min(width, height) < 6 * MARGIN) return undefined;
  return { width, height, margins: { top: MARGIN, right: MARGIN, bottom: MARGIN, left: MARGIN } };
}
