// OpenDocument's addresses and formulas, in Excel's notation (OpenDocument 1.3, part 4, section 5.8).
import { parseArea, type Range, splitReference } from '../sheets/addresses.js';

/** A sheet's name, a dot and a cell. Without quotes, the name ends at the last dot. */
const ADDRESS = /^\$?('(?:[^']|'')*'|[^']*)\.([^.']*)$/;
const LISTED_RANGE = /(?:'[^']*'|[^\s'])+/g;
const RANGE_END = /(?:'[^']*'|[^:'])+/g;
/** A text, a reference or a separator. */
const FORMULA_PART = /"[^"]*"|\[((?:'[^']*'|[^[\]'])*)\]|;/g;

/** `$'Sales 2025'.$A$1:.$B$2` becomes `'Sales 2025'!$A$1:$B$2`. */
export function translateReference(reference: string): string {
  const ends = (reference.match(RANGE_END) ?? []).map((end) => ADDRESS.exec(end)?.slice(1) ?? ['', end]);
  const cells = ends.map(([, cell]) => cell).join(':');
  return ends[0]?.[0] ? `${ends[0][0]}!${cells}` : cells;
}

/** From a list with spaces between its ranges. Each comes with the name of its sheet, which may be empty. */
export function readRanges(list: string | undefined): (Range & { sheet: string })[] {
  return (list?.match(LISTED_RANGE) ?? []).flatMap((reference) => {
    const [sheet, address] = splitReference(translateReference(reference));
    const range = parseArea(address);
    return range ? { ...range, sheet } : [];
  });
}

/** As `readRanges`, where the sheet is known. */
export function readAreas(list: string | undefined): Range[] {
  return readRanges(list).map(({ sheet: _, ...range }) => range);
}

/** Without the prefix of its namespace and the equals sign. */
export function translateFormula(formula: string): string {
  return formula.replace(/^(?:[a-z]+:(?==))?=*/, '').replace(FORMULA_PART, (part, reference?: string) => {
    if (reference !== undefined) return translateReference(reference);
    return part === ';' ? ',' : part;
  });
}
