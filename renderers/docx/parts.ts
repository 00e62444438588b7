import { declareNamespaces } from '../../src/codecs/xml/namespaces.js';
import type { Part } from '../../src/office/package/write.js';
import type { DocxFile } from './file.js';

const STORY_NAMESPACES = `${declareNamespaces('w', 'r', 'm', 'a', 'pic', 'wp', 'wps', 'w14', 'mc', 'v', 'o', 'w10')} mc:Ignorable="w14"`;

/** Adds a part that the main document relates to. `kind` names its content type and its relationship alike. */
export function addPart({ office }: Pick<DocxFile, 'office'>, kind: string, xml = '', name: string = kind): Part {
  const part = office.part(`word/${name}.xml`, `wordprocessingml.${kind}`, xml);
  office.main.relate(kind, part);
  return part;
}

/** The root element of a part that holds paragraphs. */
export function storyRoot(name: string, content: string): string {
  return `<w:${name}${STORY_NAMESPACES}>${content}</w:${name}>`;
}
