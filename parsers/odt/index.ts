import type { HostContext, Source } from '../../src/contract/format.js';
import type { Document } from '../../src/model/document.js';
import { loadObjectReaders } from '../../src/office/opendocument/drawing/index.js';
import { OpenDocumentFile } from '../../src/office/opendocument/file.js';
import { readEmbeddedFonts } from '../../src/office/opendocument/fonts.js';
import { readMetadata } from '../../src/office/opendocument/metadata.js';
import { TextReading } from '../../src/office/opendocument/text/reading.js';
import { resolveChanges } from './changes.js';
import { Drawings } from './drawings.js';
import { styleNoteMarks } from './notes.js';
import type { OdtParseOptions } from './options.js';
import { PageCounter, Sections } from './sections.js';

export async function parseOdt(source: Source, options: OdtParseOptions, context: HostContext): Promise<Document> {
  const file = OpenDocumentFile.open(source, context);
  const body = await file.readBody(['office:text']);
  const masters = file.masterStyles.definitions('style:master-page');
  resolveChanges(body, masters, options, file);
  const pages = new PageCounter();
  const drawings = new Drawings(file, body, await loadObjectReaders(file, [body, ...masters]), pages);
  const reading = new TextReading(file, drawings, options.comments ?? false);
  const document: Document = {
    metadata: readMetadata(file),
    sections: await new Sections(reading, masters, pages).read(body),
    notes: reading.notes,
    assets: file.assets,
    styles: reading.looks.styles,
  };
  if (context.looks) {
    styleNoteMarks(document, file.styles);
    const fonts = readEmbeddedFonts(file);
    if (fonts.length > 0) document.fonts = fonts;
  }
  reading.settle(document);
  return document;
}
