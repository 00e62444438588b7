import type { Metadata } from '../model/document.js';

const DATE = /^(?:D:)?(\d{4})(\d\d)(\d\d)(?:(\d\d)(\d\d)(\d\d)?(?:([+-]\d\d)'?(\d\d)?|(Z))?)?/;

/** `readText` gives an entry of a PDF's information dictionary, or else the XMP property that stands for it. */
export function metadataOfPdf(readText: (key: string, xmpKey?: string) => string | undefined): Metadata {
  const metadata: Metadata = {
    title: readText('Title', 'dc:title'),
    author: readText('Author', 'dc:creator'),
    subject: readText('Subject', 'dc:description'),
    keywords: readText('Keywords')
      ?.split(/\s*[,;]\s*/)
      .filter(Boolean),
    language: readText('Language')?.match(/^[a-z]{2,3}(?:-[a-z\d]+)*$/i)?.[0],
    created: isoDate(readText('CreationDate')),
    modified: isoDate(readText('ModDate')),
  };
  return Object.fromEntries(Object.entries(metadata).filter(([, value]) => value !== undefined));
}

function isoDate(date: string | undefined): string | undefined {
  const [, year, month, day, hour, minute, second = '00', zoneHours, zoneMinutes = '00', utc = ''] =
    DATE.exec(date ?? '') ?? [];
  const time = hour ? `T${hour}:${minute}:${second}${zoneHours ? `${zoneHours}:${zoneMinutes}` : utc}` : '';
  const iso = `${year}-${month}-${day}${time}`;
  return Number.isNaN(Date.parse(iso)) ? undefined : iso;
}
