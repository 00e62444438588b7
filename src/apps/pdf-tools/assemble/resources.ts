import type { ExistingPdf } from '../../../pdf/libpdf/read.js';
import { dictionaryIn, type Entry, type PdfNode } from '../../../pdf/lookup.js';
import { PdfStream } from '../../../pdf/objects.js';

/** The kinds that are large, or that show content. */
const TRIMMED = ['XObject', 'Font', 'Pattern', 'Shading'];

/** Many writers give all pages one list of resources, by which a single page would take every other's pictures along. */
export function usedResources(page: PdfNode, file: ExistingPdf): Entry {
  const names = namesIn(file.readContent(page));
  const resources = { ...dictionaryIn(page.value.Resources) };
  for (const kind of TRIMMED.filter((one) => resources[one] !== undefined)) {
    const used = Object.entries(dictionaryIn(resources[kind])).filter(([name]) => names.has(name));
    if (used.some(([, resource]) => borrowsResources(resource))) return page.value.Resources;
    resources[kind] = Object.fromEntries(used);
  }
  return resources;
}

function namesIn(operators: string): Set<string> {
  const unescaped = (name: string): string =>
    name.replace(/#([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  return new Set(Array.from(operators.matchAll(/\/([^\0\t\n\f\r ()<>[\]{}/%]*)/g), ([, name]) => unescaped(name)));
}

/** A form or a drawn font without resources of its own uses the page's. */
function borrowsResources(resource: Entry): boolean {
  const { Subtype, Resources } = dictionaryIn(resource);
  return Resources === undefined && (Subtype === 'Type3' || (Subtype === 'Form' && resource instanceof PdfStream));
}
