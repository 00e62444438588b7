import { declareNamespaces, lookUpNamespace } from '../../codecs/xml/namespaces.js';
import { escapeXml } from '../../codecs/xml/write.js';
import type { JsonValue, Metadata } from '../../model/document.js';

/** The id of the set of properties that users define. Ids within it start at 2. */
const USER_PROPERTIES = '{D5CDD505-2E9C-101B-9397-08002B2CF9AE}';
const LONGEST_NAME = 255;

export function coreProperties(metadata: Metadata): string {
  const properties = [
    textProperty('dc:title', metadata.title),
    textProperty('dc:subject', metadata.subject),
    textProperty('dc:creator', metadata.author),
    textProperty('cp:keywords', metadata.keywords?.join(', ')),
    textProperty('dc:description', metadata.description),
    textProperty('dc:language', metadata.language),
    dateProperty('dcterms:created', metadata.created),
    dateProperty('dcterms:modified', metadata.modified),
  ];
  const namespaces = declareNamespaces('cp', 'dc', 'dcterms', 'xsi');
  return `<cp:coreProperties${namespaces}>${properties.join('')}</cp:coreProperties>`;
}

/** Gives nothing when there are none. Office takes names that differ only in case for one. */
export function customProperties(metadata: Metadata): string | undefined {
  const byName = new Map<string, string>();
  for (const [key, value] of Object.entries(metadata.custom ?? {})) {
    const name = escapeXml(key.slice(0, LONGEST_NAME));
    if (!name || value === null || byName.has(name.toLowerCase())) continue;
    const attributes = `fmtid="${USER_PROPERTIES}" pid="${byName.size + 2}" name="${name}"`;
    byName.set(name.toLowerCase(), `<property ${attributes}>${typedValue(value)}</property>`);
  }
  if (byName.size === 0) return undefined;
  const properties = [...byName.values()].join('');
  return `<Properties xmlns="${lookUpNamespace('custom')}"${declareNamespaces('vt')}>${properties}</Properties>`;
}

function typedValue(value: JsonValue): string {
  if (typeof value === 'boolean') return `<vt:bool>${value}</vt:bool>`;
  if (typeof value === 'number') return `<vt:r8>${value}</vt:r8>`;
  return `<vt:lpwstr>${escapeXml(typeof value === 'string' ? value : JSON.stringify(value))}</vt:lpwstr>`;
}

function textProperty(name: string, value: string | undefined): string {
  return value ? `<${name}>${escapeXml(value)}</${name}>` : '';
}

function dateProperty(name: string, value: string | undefined): string {
  const moment = readMoment(value);
  return moment ? `<${name} xsi:type="dcterms:W3CDTF">${moment}</${name}>` : '';
}

/** A date of the metadata, to the second and in UTC. So is one without a zone, for the same output everywhere. */
export function readMoment(value = ''): string | undefined {
  if (!/^\d{4}(-\d\d){0,2}(T|$)/.test(value)) return undefined;
  const date = new Date(/T[\d:.]+$/.test(value) ? `${value}Z` : value);
  return Number.isNaN(date.getTime()) ? undefined : date.toISOString().replace(/\.\d+/, '');
}
