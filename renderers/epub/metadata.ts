// What the package says of the book. Nothing comes from the clock or from chance, so the same input gives the same bytes.
import { createHash } from 'node:crypto';
import { escapeXml } from '../../src/codecs/xml/write.js';
import type { Metadata } from '../../src/model/document.js';
import type { BookFile, Description } from './package.js';

const UUID = /^urn:uuid:[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const PART_OF_DATE = /^[12]\d{3}(-(0[1-9]|1[0-2]))?$/;
const DATE = /^([12]\d{3}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?)(?:\.\d+)?(Z|[+-]\d\d:?\d\d)?)?$/;
/** A package must say when it was changed. This is the date that the members of its archive have. */
const UNKNOWN_DATE = '1980-01-01T00:00:00Z';

/** On one line, and without what XML cannot hold. */
export function cleanText(text: unknown): string {
  return typeof text === 'string' ? text.replace(/[\s\p{Cc}\p{Cs}\ufffe\uffff]+/gu, ' ').trim() : '';
}

/** `given` is the caller's own. A text that only claims to be a UUID would be an error. */
export function chooseIdentifier(given: string | undefined, metadata: Metadata, files: BookFile[]): string {
  const stated = cleanText(given ?? metadata.custom?.identifier);
  if (stated && (UUID.test(stated) || !/^urn:uuid:/i.test(stated))) return stated;
  const hash = createHash('sha256').update(`${stated} ${metadata.title} ${metadata.author}`);
  for (const { content } of files) hash.update(content);
  const hex = hash.digest('hex');
  // Version 8 is for UUIDs that are made in a way of one's own.
  return `urn:uuid:${hex.slice(0, 8)}-${hex.slice(8, 12)}-8${hex.slice(13, 16)}-a${hex.slice(17, 20)}-${hex.slice(20, 32)}`;
}

export function writeMetadata(metadata: Metadata, { identifier, title, language }: Description): string {
  const { author, subject, description, keywords = [], created = '', modified = '', custom = {} } = metadata;
  const published = PART_OF_DATE.test(created)
    ? created
    : toTimestamp(created)?.slice(0, created.includes(':') ? undefined : 10);
  const fields: [name: string, value: unknown][] = [
    ['title', title],
    ['language', language],
    ['creator', author],
    ['contributor', custom.contributors],
    ['description', description],
    ...[...new Set([subject, ...keywords])].map((keyword): [string, unknown] => ['subject', keyword]),
    ['publisher', custom.publisher],
    ['rights', custom.rights],
    ['date', published],
  ];
  const elements = fields.map(([name, value]) => {
    const text = escapeXml(cleanText(value));
    return text && `<dc:${name}>${text}</dc:${name}>\n`;
  });
  const changed = toTimestamp(modified) ?? toTimestamp(created) ?? UNKNOWN_DATE;
  return `<dc:identifier id="identifier">${escapeXml(identifier)}</dc:identifier>
${elements.join('')}<meta property="dcterms:modified">${changed}</meta>
`;
}

/** In UTC, to the second. A time without a zone is taken as UTC, since the machine's own would change the output. */
function toTimestamp(date: string): string | undefined {
  const [, day, time = '00:00', zone = 'Z'] = DATE.exec(date) ?? [];
  const moment = new Date(day ? `${day}T${time}${zone}` : Number.NaN);
  return Number.isNaN(moment.getTime()) ? undefined : moment.toISOString().replace('.000', '');
}
