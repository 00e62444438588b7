// The file's metadata, its outline, and the places that its links lead to.
import type { PDFDocumentProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import type { Metadata } from '../../../src/model/document.js';
import type { OutlineEntry } from '../headings.js';
import type { Destination } from '../places.js';

type Reference = Parameters<PDFDocumentProxy['getPageIndex']>[0];

interface OutlineNode {
  title: string;
  dest: string | unknown[] | null;
  items: OutlineNode[];
}

export interface Description {
  metadata: Metadata;
  isTagged: boolean;
  /** Written by refolio, whose tags say all there is to say. */
  isOwn: boolean;
}

/** What programs write where the author gave no title. */
const NO_TITLE =
  /^(?:untitled|\(anonymous\)|unknown|microsoft (?:word|powerpoint) - .*|.*\.(?:docx?|pdf|indd|dvi|tex|qxd|rtf|odt|xlsx?|pptx?))$/i;
const DATE = /^(?:D:)?(\d{4})(\d\d)(\d\d)(?:(\d\d)(\d\d)(\d\d)?(?:([+-]\d\d)'?(\d\d)?|(Z))?)?/;

export async function describe(document: PDFDocumentProxy): Promise<Description> {
  const found = await document.getMetadata().catch(() => undefined);
  const info = (found?.info ?? {}) as Record<string, unknown>;
  const textOf = (key: string, xmpKey?: string): string | undefined => {
    const value = info[key] || (xmpKey && found?.metadata?.get(xmpKey));
    const text = Array.isArray(value) ? value.join(', ') : value;
    return (typeof text === 'string' && text.replace(/\p{Cc}+/gu, ' ').trim()) || undefined;
  };
  const isOwn = info.Producer === 'refolio';
  const title = textOf('Title', 'dc:title');
  const metadata: Metadata = {
    title: isOwn || !NO_TITLE.test(title ?? '') ? title : undefined,
    author: textOf('Author', 'dc:creator'),
    subject: textOf('Subject', 'dc:description'),
    keywords: textOf('Keywords')
      ?.split(/\s*[,;]\s*/)
      .filter(Boolean),
    language: textOf('Language')?.match(/^[a-z]{2,3}(?:-[a-z\d]+)*$/i)?.[0],
    created: isoDate(textOf('CreationDate')),
    modified: isoDate(textOf('ModDate')),
  };
  const given = Object.fromEntries(Object.entries(metadata).filter(([, value]) => value !== undefined));
  return {
    metadata: given,
    isOwn,
    isTagged: (found as { hasStructTree?: boolean } | undefined)?.hasStructTree === true,
  };
}

function isoDate(date: string | undefined): string | undefined {
  const [, year, month, day, hour, minute, second = '00', zoneHours, zoneMinutes = '00', utc = ''] =
    DATE.exec(date ?? '') ?? [];
  const time = hour ? `T${hour}:${minute}:${second}${zoneHours ? `${zoneHours}:${zoneMinutes}` : utc}` : '';
  const iso = `${year}-${month}-${day}${time}`;
  return Number.isNaN(Date.parse(iso)) ? undefined : iso;
}

export async function outlineOf(document: PDFDocumentProxy): Promise<OutlineEntry[]> {
  const roots: OutlineNode[] = (await document.getOutline().catch(() => undefined)) ?? [];
  const pending = roots.map((node) => ({ node, depth: 1 })).reverse();
  const entries: OutlineEntry[] = [];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, depth } = next;
    entries.push({ title: node.title, depth, page: (await destinationOf(document, node.dest))?.page });
    for (const child of node.items.toReversed()) pending.push({ node: child, depth: depth + 1 });
  }
  return entries;
}

/** The position is in the page's own coordinates, in which y runs up. */
export async function destinationOf(
  document: PDFDocumentProxy,
  given: string | unknown[] | null,
): Promise<Destination | undefined> {
  try {
    const [target, fit, ...numbers] = (typeof given === 'string' ? await document.getDestination(given) : given) ?? [];
    const page = 1 + (typeof target === 'number' ? target : await document.getPageIndex(target as Reference));
    const positions: Record<string, unknown[]> = {
      XYZ: numbers,
      FitH: [null, numbers[0]],
      FitBH: [null, numbers[0]],
      FitR: [numbers[0], numbers[3]],
    };
    const [x, y] = (positions[(fit as { name: string }).name] ?? []).map((value) =>
      typeof value === 'number' ? value : undefined,
    );
    return { page, x, y };
  } catch {
    return undefined;
  }
}
