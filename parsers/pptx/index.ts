import type { HostContext, Source } from '../../src/contract/format.js';
import type { Document, Section } from '../../src/model/document.js';
import { OfficePackage } from '../../src/office/package/read.js';
import { readProperties } from '../../src/office/package/read-properties.js';
import { Deck } from './deck.js';
import type { PptxParseOptions } from './options.js';
import { readSlide } from './slides.js';

/** A slide's text states all its looks, so the theme must add none. */
const BARE_STYLES = ['heading1', 'heading2', 'subtitle', 'tableCell', 'tableHeader', 'header', 'footer'];

export async function parsePptx(source: Source, options: PptxParseOptions, context: HostContext): Promise<Document> {
  const office = new OfficePackage(source.bytes, context.limits);
  const deck = new Deck(office, options, context);
  const slides = new Map<string, Section>();
  for (const [index, part] of deck.slideParts.entries()) {
    await context.checkpoint();
    const section = await readSlide(part, index + 1, deck);
    if (section) slides.set(part, section);
  }
  deck.links.settle(slides);
  const document: Document = {
    metadata: readProperties(office),
    sections: slides.size > 0 ? [...slides.values()] : [{ blocks: [] }],
    notes: deck.comments.found,
    assets: deck.graphics.assets,
  };
  const bare = Object.fromEntries(BARE_STYLES.map((name) => [name, {}]));
  document.styles = { body: { font: 'Calibri', size: 18, color: '#000000', lineHeight: { lines: 1 } }, ...bare };
  return document;
}
