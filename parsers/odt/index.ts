import { allText } from '../../src/codecs/xml/element.js';
import type { HostContext, Source } from '../../src/contract/format.js';
import type { Document } from '../../src/model/document.js';
import { textParagraph } from '../../src/model/nodes.js';
import { OpenDocumentFile } from '../../src/office/opendocument/file.js';
import { readMetadata } from '../../src/office/opendocument/metadata.js';
import type { OdtParseOptions } from './options.js';

export async function parseOdt(source: Source, _options: OdtParseOptions, context: HostContext): Promise<Document> {
  const file = OpenDocumentFile.open(source, context);
  const body = await file.readBody(['office:text']);
  const blocks = body.children.map((element) => textParagraph(allText(element)));
  return { metadata: readMetadata(file), sections: [{ blocks }], notes: {}, assets: file.assets };
}
