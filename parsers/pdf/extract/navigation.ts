// The file's metadata, its outline, and the places that its links lead to.
import type { PDFDocumentProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import type { Metadata } from '../../../src/model/document.js';
import { metadataOfPdf } from '../../../src/pdf/read-metadata.js';
import type { OutlineEntry } from '../headings/headings.js';
import type { Destination } from '../link-targets.js';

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

export async function describe(document: PDFDocumentProxy): Promise<Description> {
  const found = await document.getMetadata().catch(() => undefined);
  const info = (found?.info ?? {}) as Record<string, unknown>;
  const readText = (key: string, xmpKey?: string): string | undefined => {
    const value = info[key] || (xmpKey && found?.metadata?.get(xmpKey));
    const text = Array.isArray(value) ? value.join(', ') : value;
    return (typeof text === 'string' && text.replace(/\p{Cc}+/gu, ' ').trim()) || undefined;
  };
  const isOwn = info.Producer === 'refolio';
  const metadata = metadataOfPdf(readText);
  if (!isOwn && NO_TITLE.test(metadata.title ?? '')) delete metadata.title;
  return {
    metadata,
    isOwn,
    isTagged: (found as { hasStructTree?: boolean } | undefined)?.hasStructTree === true,
  };
}

export async function readOutline(document: PDFDocumentProxy): Promise<OutlineEntry[]> {
  const roots: OutlineNode[] = (await document.getOutline().catch(() => undefined)) ?? [];
  const pending = roots.map((node) => ({ node, depth: 1 })).reverse();
  const entries: OutlineEntry[] = [];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, depth } = next;
    entries.push({ title: node.title, depth, page: (await resolveDestination(document, node.dest))?.page });
    for (const child of node.items.toReversed()) pending.push({ node: child, depth: depth + 1 });
  }
  return entries;
}

/** The position is in the page's own coordinates, in which y runs up. */
export async function resolveDestination(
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
