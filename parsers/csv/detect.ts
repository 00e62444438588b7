import type { Likeness } from '../../src/contract/detection.js';
import { PEEK_LENGTH } from '../../src/contract/detection.js';

/** A character takes up to four bytes, so a start of this length may end in the middle of a row. */
const MAYBE_CUT = PEEK_LENGTH / 4;
/** Titles, totals and ragged rows may make up the rest. */
const LEAST_EVEN_SHARE = 0.75;

export function likenessToTsv(start: string): Likeness | undefined {
  return isDelimited(start, '\t') ? 'fair' : undefined;
}

/** Cells between tabs often hold commas, so tabs come first. */
export function likenessToCsv(start: string): Likeness | undefined {
  if (isDelimited(start, '\t')) return undefined;
  return /^sep=.\r?\n/.test(start) || isDelimited(start, ';') || isDelimited(start, ',') ? 'fair' : undefined;
}

/** Rows have the same number of separators. Prose has commas too, but with a space after each. */
function isDelimited(start: string, separator: string): boolean {
  const unquoted = start.replace(/"[^"]*"/g, 'x');
  const lines = unquoted.split(/[\r\n]+/).filter(Boolean);
  if (start.length >= MAYBE_CUT) lines.pop();
  if (lines.length < 2) return false;
  const counts = lines.map((line) => line.split(separator).length - 1);
  const usual = counts[Math.floor(counts.length / 2)];
  const share = counts.filter((count) => count === usual).length / counts.length;
  const isProse = separator !== '\t' && unquoted.split(`${separator} `).length === unquoted.split(separator).length;
  return usual > 0 && share >= LEAST_EVEN_SHARE && !isProse;
}
