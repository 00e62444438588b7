// Tells where a page's evidence disagrees with the structure that was read from it.
import type { Page } from './page.js';
import type { PlacedPart } from './parts.js';

/** The reasons for doubt, as clauses. */
export function findDoubts(page: Page, parts: PlacedPart[]): string[] {
  const ofTables = parts.flatMap((part) => (part.kind === 'table' && part.doubt ? [part.doubt] : []));
  return [...new Set([...page.doubts, ...ofTables])];
}
