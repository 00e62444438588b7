import { declareNamespaces, lookUpNamespace } from '../../codecs/xml/namespaces.js';
import { escapeXml } from '../../codecs/xml/write.js';
import type { Metadata } from '../../model/document.js';

export type CustomValue = string | number | boolean;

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

/** Gives nothing when there are none. */
export function customProperties(metadata: Metadata): string | undefined {
  const properties = listCustomProperties(metadata).map(([name, value], index) => {
    const attributes = `fmtid="${USER_PROPERTIES}" pid="${index + 2}" name="${escapeXml(name)}"`;
    return `<property ${attributes}>${typedValue(value)}</property>`;
  });
  if (properties.length === 0) return undefined;
  return `<Properties xmlns="${lookUpNamespace('custom')}"${declareNamespaces('vt')}>${properties.join('')}</Properties>`;
}

/** Office takes names that differ only in case for one. */
export function listCustomProperties(metadata: Metadata): [name: string, value: CustomValue][] {
  const byName = new Map<string, [string, CustomValue]>();
  for (const [key, value] of Object.entries(metadata.custom ?? {})) {
    const name = key.slice(0, LONGEST_NAME);
    const shown = escapeXml(name).toLowerCase();
    if (!shown || value === null || byName.has(shown)) continue;
    byName.set(shown, [name, typeof value === 'object' ? JSON.stringify(value) : value]);
  }
  return [...byName.values()];
}

function typedValue(value: CustomValue): string {
  if (typeof value === 'boolean') return `<vt:bool>${value}</vt:bool>`;
  if (typeof value === 'number') return `<vt:r8>${value}</vt:r8>`;
  return `<vt:lpwstr>${escapeXml(value)}</vt:lpwstr>`;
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
