// Keeps the number of an equation in its line, however far off in the margin it stands.

import type { Line } from '../page.js';
import { joinNeighbours } from './lines.js';

/** Ems from a short formula in the middle of a wide column to its edge. */
const WIDEST_GAP = 30;
const NUMBER = /^\((?:[A-Z]\.?)?\d{1,3}(?:\.\d{1,3})*[a-z]?\)$/;
const RELATION = /[=<>≤≥≈≡→]/;

export function withEquationNumbers(lines: Line[]): Line[] {
  if (!lines.some(({ text }) => NUMBER.test(text))) return lines;
  return joinNeighbours(lines, WIDEST_GAP, (left, right) => NUMBER.test(right.text) && RELATION.test(left.text));
}
