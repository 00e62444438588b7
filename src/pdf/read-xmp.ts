// PDF 2.0 and PDF/A-4 keep a document's title and authors in XMP alone.

import { markedEncoding } from '../codecs/encodings/decode.js';
import type { XmlElement } from '../codecs/xml/element.js';
import { allText, childAt, descendant, descendants } from '../codecs/xml/element.js';
import { parseXml } from '../codecs/xml/parse.js';
import { ParseError } from '../contract/errors.js';
import type { Limits } from '../contract/limits.js';

/** Gives a property such as `dc:title` as text. Damaged XMP has none, since the file is whole without it. */
export function readXmp(bytes: Uint8Array, limits: Limits): (property: string) => string | undefined {
  const root = parseIfSound(new TextDecoder(markedEncoding(bytes)).decode(bytes), limits);
  return (property) => {
    const holder = descendant(root, property);
    // The items are alternatives in several languages, of which the first is the default, or else members of a list.
    const alternative = childAt(holder, 'rdf:Alt', 'rdf:li');
    const items = alternative ? [alternative] : descendants(holder, 'rdf:li');
    return (items.length > 0 ? items.map(allText).join(', ') : holder?.text)?.trim() || undefined;
  };
}

function parseIfSound(text: string, limits: Limits): XmlElement | undefined {
  try {
    return parseXml(text, 'the XMP metadata', limits);
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}
