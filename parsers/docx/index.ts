import { child } from '../../src/codecs/xml/element.js';
import { streamXml } from '../../src/codecs/xml/read.js';
import { malformed } from '../../src/contract/errors.js';
import type { HostContext, Source } from '../../src/contract/format.js';
import type { Document } from '../../src/model/document.js';
import { OfficePackage } from '../../src/office/package/read.js';
import { readProperties } from '../../src/office/package/read-properties.js';
import { readEmbeddedFonts } from './fonts.js';
import type { DocxParseOptions } from './options.js';
import { Reading } from './reading.js';
import { Sections } from './sections.js';

export async function parseDocx(source: Source, options: DocxParseOptions, context: HostContext): Promise<Document> {
  const office = new OfficePackage(source.bytes, context.limits);
  const main = office.mainPart('word/document.xml');
  const reading = new Reading(office, main, options, context);
  await reading.graphics.prepare(main);
  const sections = new Sections(reading);
  const root = await streamXml(office.bytes(main) ?? new Uint8Array(), main, context, (element, parent) => {
    if (parent.name !== 'w:body') return false;
    sections.add(element);
    return true;
  });
  if (root.name !== 'w:document') throw malformed(`${main} holds no Word document`);
  const document: Document = {
    metadata: readProperties(office),
    sections: sections.finish(child(root, 'w:background')),
    notes: reading.notes.found,
    assets: reading.graphics.assets,
  };
  const language = document.metadata.language ?? reading.styles.language;
  if (language) document.metadata.language = language;
  document.styles = reading.looks.styles;
  const fonts = context.looks ? readEmbeddedFonts(reading) : [];
  if (fonts.length > 0) document.fonts = fonts;
  reading.bookmarks.settle(document);
  return document;
}
