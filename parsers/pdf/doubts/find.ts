// Checks what was read from a page against the page, by other signs than those that it was read by.
import { BoxIndex } from '../box-index.js';
import { isLevel } from '../geometry.js';
import type { Line, Page, Rule } from '../page.js';
import { isText, type PlacedPart, type TablePart } from '../parts.js';
import { doubtCells } from './cells.js';
import { figuresByColumn } from './figures.js';
import { doubtHeadings, doubtSections } from './headings.js';
import { doubtBounds, doubtLoneAmounts, doubtLooseText } from './loose-text.js';

/** The reasons for doubt, as clauses. */
export function findDoubts(page: Page, parts: PlacedPart[]): string[] {
  const tables = parts.filter((part) => part.kind === 'table');
  const texts = parts.filter(isText).filter((part) => part.role !== 'marginal');
  const loose = texts.flatMap((part) => part.lines);
  const rules = new BoxIndex(tables.length > 0 ? page.rules.filter(isLevel) : []);
  const doubts = [
    ...page.doubts,
    doubtLooseText(loose.filter(isProportional)) ?? doubtLoneAmounts(texts),
    ...tables.map((table) => table.doubt ?? doubtTable(table, loose, rules)),
    doubtSections(tables),
  ];
  return [...new Set(doubts)].filter((doubt) => doubt !== undefined);
}

function doubtTable(table: TablePart, loose: Line[], rules: BoxIndex<Rule>): string | undefined {
  const figures = figuresByColumn(table);
  return (
    doubtCells(table, figures, rules) ?? doubtHeadings(table, figures, rules) ?? doubtBounds(table, figures, loose)
  );
}

/** Code keeps its spaces, and so its columns. */
function isProportional(line: Line): boolean {
  return !line.look.monospace;
}
