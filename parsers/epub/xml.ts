// The XML files of a book. Programs choose prefixes and namespaces carelessly, so names are taken without them.
import { decodeHTMLStrict } from 'entities/decode';
import { asBuffer } from '../../src/codecs/bytes.js';
import { decodeText } from '../../src/codecs/encodings/decode.js';
import { replaceEach } from '../../src/codecs/long-text.js';
import { allText, type XmlElement } from '../../src/codecs/xml/element.js';
import { escapeXml } from '../../src/codecs/xml/write.js';
import type { Context } from '../../src/contract/format.js';
import type { Limits } from '../../src/contract/limits.js';

export type XmlReader = (text: string, part: string, limits: Limits) => XmlElement;

const DECLARATION_REACH = 200;
const DECLARED_ENCODING = /^\s*<\?xml[^>]*encoding=["']([\w.-]+)/;
/** An entity of HTML's, or a bare ampersand. Literal text is matched only to be passed over. */
const FOREIGN_REFERENCE = /<!\[CDATA\[[\s\S]*?(?:\]\]>|$)|&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);)(?:\w+;)?/g;

/** The elements have their local names, in lower case. */
export async function openXml(bytes: Uint8Array, part: string, read: XmlReader, context: Context): Promise<XmlElement> {
  const declared = DECLARED_ENCODING.exec(asBuffer(bytes).toString('latin1', 0, DECLARATION_REACH))?.[1];
  const text = await decodeText({ bytes }, { declared }, context);
  const mended = text.includes('&') ? replaceEach(text, FOREIGN_REFERENCE, mendReference) : text;
  const root = read(mended, part, context.limits);
  dropPrefixes(root);
  return root;
}

function mendReference(found: string): string {
  return found.startsWith('<') ? found : escapeXml(decodeHTMLStrict(found));
}

function dropPrefixes(element: XmlElement): void {
  element.name = element.name.slice(element.name.indexOf(':') + 1).toLowerCase();
  for (const inner of element.children) dropPrefixes(inner);
}

/** An attribute under any prefix, or none. */
export function findAttribute({ attributes }: XmlElement, name: string): string | undefined {
  for (const written in attributes) if (written.endsWith(`:${name}`)) return attributes[written];
  return attributes[name];
}

/** Whether a list that is parted by spaces has the word. */
export function hasWord(list: string | undefined, word: string): boolean {
  return list?.split(/\s+/).includes(word) === true;
}

export function collapseText(element: XmlElement | undefined): string {
  return element ? allText(element).replace(/\s+/g, ' ').trim() : '';
}
