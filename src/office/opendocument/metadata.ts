import { allText, child, childrenNamed, type XmlElement } from '../../codecs/xml/element.js';
import type { JsonValue, Metadata } from '../../model/document.js';
import { splitKeywords } from '../package/read-properties.js';
import type { OpenDocumentFile } from './file.js';
import { readLanguage } from './text-looks.js';

/** `dc:creator` is whoever saved the file last. */
const TEXT_PROPERTIES = [
  ['title', 'dc:title'],
  ['author', 'meta:initial-creator'],
  ['author', 'dc:creator'],
  ['subject', 'dc:subject'],
  ['description', 'dc:description'],
  ['language', 'dc:language'],
] as const;
const DATE_PROPERTIES = [
  ['created', 'meta:creation-date'],
  ['modified', 'dc:date'],
] as const;
/** LibreOffice adds nanoseconds. */
const DATE = /^(\d{4}-\d\d-\d\d(?:T\d\d:\d\d(?::\d\d)?)?)(?:\.\d+)?(Z|[+-]\d\d:\d\d)?$/;
/** What office programs note for themselves, and the four empty fields that OpenOffice.org gave every file. */
const HOUSEKEEPING =
  /^(AppVersion|DocSecurity|HyperlinksChanged|LinksUpToDate|ScaleCrop|ShareDoc|ContentTypeId|GrammarlyDocumentId|KSO.*|ICV|MSIP_.*|ZOTERO_.*|Mendeley.*|_.*|Info \d)$/;

/** `family` is that of the default style whose language is the document's, where the metadata name none. */
export function readMetadata(file: OpenDocumentFile, family = 'paragraph'): Metadata {
  const meta = file.part('meta');
  const metadata: Metadata = {};
  for (const [key, name] of TEXT_PROPERTIES) {
    const value = readText(child(meta, name));
    if (value) metadata[key] ??= value;
  }
  for (const [key, name] of DATE_PROPERTIES) {
    const match = DATE.exec(readText(child(meta, name)));
    if (match) metadata[key] = match[1] + (match[2] ?? '');
  }
  const keywords = childrenNamed(meta, 'meta:keyword').flatMap((keyword) => splitKeywords(readText(keyword)));
  if (keywords.length > 0) metadata.keywords = keywords;
  const language = readLanguage(file.styles.properties(family, 'Standard', 'text'));
  if (language) metadata.language ??= language;
  const custom = childrenNamed(meta, 'meta:user-defined').flatMap(readCustomProperty);
  if (custom.length > 0) metadata.custom = Object.fromEntries(custom);
  return metadata;
}

function readText(element: XmlElement | undefined): string {
  return element ? allText(element).trim() : '';
}

function readCustomProperty(element: XmlElement): [string, JsonValue][] {
  const { 'meta:name': name, 'meta:value-type': type } = element.attributes;
  const text = readText(element);
  if (!name || !text || HOUSEKEEPING.test(name)) return [];
  if (type === 'boolean') return [[name, text === 'true']];
  return [[name, type === 'float' && Number.isFinite(Number(text)) ? Number(text) : text]];
}
