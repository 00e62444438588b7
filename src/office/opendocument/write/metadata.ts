import { escapeXml } from '../../../codecs/xml/write.js';
import type { JsonValue, Metadata } from '../../../model/document.js';
import { isLanguageTag } from '../../../model/languages.js';
import { readMoment } from '../../package/write-properties.js';
import { element, rootXml } from './markup.js';

/** The root of `meta.xml`. */
export function metaXml(metadata: Metadata): string {
  const { language, keywords = [], custom = {} } = metadata;
  const fields = [
    fieldXml('meta:generator', 'refolio'),
    fieldXml('dc:title', metadata.title),
    fieldXml('dc:subject', metadata.subject),
    fieldXml('dc:description', metadata.description),
    fieldXml('meta:initial-creator', metadata.author),
    fieldXml('dc:creator', metadata.author),
    ...keywords.map((keyword) => fieldXml('meta:keyword', keyword)),
    fieldXml('dc:language', language && isLanguageTag(language) ? language : undefined),
    fieldXml('meta:creation-date', readMoment(metadata.created)),
    fieldXml('dc:date', readMoment(metadata.modified)),
    ...Object.entries(custom).map(([name, value]) => customFieldXml(name, value)),
  ];
  return rootXml('office:document-meta', element('office:meta', {}, fields.join('')));
}

function fieldXml(name: string, value: string | undefined): string {
  return value ? element(name, {}, escapeXml(value)) : '';
}

function customFieldXml(name: string, value: JsonValue): string {
  if (!name || value === null) return '';
  let type: string | undefined;
  if (typeof value === 'number') type = 'float';
  if (typeof value === 'boolean') type = 'boolean';
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  return element('meta:user-defined', { 'meta:name': name, 'meta:value-type': type }, escapeXml(text));
}
