// The page on which tables are sought, and how one takes its text from it.
import { BoxIndex } from '../box-index.js';
import { boxHeight, centerY } from '../geometry.js';
import type { Box, Fill, Line, Page, Rule } from '../page.js';
import { drawsSpaces } from './cuts.js';
import { edgesAsRules, isTypedRule, joinRules } from './rules.js';
import { Ruling } from './ruling.js';

export interface Surface {
  page: Page;
  /** The lines that no table or drawing has taken yet. */
  free: Set<Line>;
  lines: BoxIndex<Line>;
  /** Drawn and typed rules, and the edges of shading. */
  rules: Rule[];
  ruling: Ruling;
  curves: BoxIndex<Box>;
  fills: BoxIndex<Fill>;
  hasDrawnSpaces: boolean;
}

/** A share of the page's height. Higher shading is the page's ground. */
const HIGHEST_SHADING = 0.6;

export function buildSurface(page: Page, lines: Line[], drawn: Rule[]): Surface {
  const fills = page.fills.filter((fill) => boxHeight(fill) < page.height * HIGHEST_SHADING);
  const typed = lines
    .filter(isTypedRule)
    .map((line) => ({ left: line.left, right: line.right, top: centerY(line), bottom: centerY(line) }));
  const rules = fills.length + typed.length > 0 ? joinRules([...drawn, ...typed, ...edgesAsRules(fills)]) : drawn;
  return {
    page,
    free: new Set(lines),
    lines: new BoxIndex(lines),
    rules,
    ruling: new Ruling(rules),
    curves: new BoxIndex(page.curves),
    fills: new BoxIndex(fills),
    hasDrawnSpaces: drawsSpaces(lines),
  };
}

export function freeLines(area: Box, { lines, free }: Surface): Line[] {
  return lines.heldBy(area).filter((line) => free.has(line));
}
