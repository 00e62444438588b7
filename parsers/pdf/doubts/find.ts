// Checks what was read from a page against the page, by other signs than those that it was read by.
import { BoxIndex } from '../box-index.js';
import { isLevel } from '../geometry.js';
import type { Page } from '../page.js';
import { isText, type PlacedPart } from '../parts.js';
import { doubtCells } from './cells.js';
import { doubtHeadings } from './headings.js';
import { doubtBounds, doubtLooseText } from './loose-text.js';

/** The reasons for doubt, as clauses. */
export function findDoubts(page: Page, parts: PlacedPart[]): string[] {
  const tables = parts.filter((part) => part.kind === 'table');
  const loose = parts.filter(isText).flatMap((part) => (part.role === 'marginal' ? [] : part.lines));
  const doubts = [...page.doubts, doubtLooseText(loose)];
  if (tables.length > 0) {
    const rules = new BoxIndex(page.rules.filter(isLevel));
    for (const table of tables)
      doubts.push(table.doubt ?? doubtCells(table, rules) ?? doubtHeadings(table) ?? doubtBounds(table, loose));
  }
  return [...new Set(doubts)].filter((doubt) => doubt !== undefined);
}
