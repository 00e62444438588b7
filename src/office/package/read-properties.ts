import { allText, child, type XmlElement } from '../../codecs/xml/element.js';
import type { Metadata } from '../../model/document.js';
import type { OfficePackage } from './read.js';

const TEXT_PROPERTIES = [
  ['title', 'dc:title'],
  ['author', 'dc:creator'],
  ['subject', 'dc:subject'],
  ['description', 'dc:description'],
  ['language', 'dc:language'],
  ['created', 'dcterms:created'],
  ['modified', 'dcterms:modified'],
] as const;

export function readProperties(office: OfficePackage): Metadata {
  const core = office.xml(office.related('', 'core-properties'));
  const metadata: Metadata = {};
  for (const [key, name] of TEXT_PROPERTIES) {
    const value = propertyText(core, name);
    if (value) metadata[key] = value;
  }
  const keywords = splitKeywords(propertyText(core, 'cp:keywords'));
  if (keywords.length > 0) metadata.keywords = keywords;
  return metadata;
}

export function splitKeywords(text: string): string[] {
  return text
    .split(/[,;]/)
    .map((keyword) => keyword.trim())
    .filter(Boolean);
}

function propertyText(core: XmlElement | undefined, name: string): string {
  const element = child(core, name);
  return element ? allText(element).trim() : '';
}
