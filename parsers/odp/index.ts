import type { HostContext, Source } from '../../src/contract/format.js';
import type { Document, Section } from '../../src/model/document.js';
import { loadObjectReaders } from '../../src/office/opendocument/drawing/index.js';
import { OpenDocumentFile } from '../../src/office/opendocument/file.js';
import { readEmbeddedFonts } from '../../src/office/opendocument/fonts.js';
import { readMetadata } from '../../src/office/opendocument/metadata.js';
import { makeSlideStyles } from '../../src/office/slides/sections.js';
import { Deck } from './deck.js';
import type { OdpParseOptions } from './options.js';
import { readSlide } from './slides.js';

export async function parseOdp(source: Source, options: OdpParseOptions, context: HostContext): Promise<Document> {
  const file = OpenDocumentFile.open(source, context);
  const body = await file.readBody(['office:presentation']);
  const deck = new Deck(file, body, options);
  const readers = await loadObjectReaders(file, [body, ...deck.masters.listUsed(deck.pages)]);
  const slides = new Map<number, Section>();
  for (const [index, page] of deck.pages.entries()) {
    await context.checkpoint();
    const section = readSlide(page, index + 1, deck, readers);
    if (section) slides.set(index + 1, section);
  }
  deck.markLinkTargets(slides);
  const fonts = context.looks ? readEmbeddedFonts(file) : [];
  return {
    metadata: readMetadata(file, 'graphic'),
    sections: slides.size > 0 ? [...slides.values()] : [{ blocks: [] }],
    notes: deck.comments,
    assets: file.assets,
    styles: makeSlideStyles(),
    ...(fonts.length > 0 && { fonts }),
  };
}
