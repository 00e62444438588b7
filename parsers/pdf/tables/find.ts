import { boxHeight, holds } from '../geometry.js';
import type { Page, Rule } from '../page.js';
import type { TablePart } from '../parts.js';
import { openTables } from './open.js';
import { edgesAsRules, joinRules } from './rules.js';
import type { Surface } from './surface.js';
import { walledTables } from './walled.js';

export function ruledTables(page: Page, rules: Rule[], surface: Surface): TablePart[] {
  const grids = walledTables(rules, surface);
  if (page.fills.length === 0) return [...grids, ...openTables(rules, surface)];
  const cells = page.fills.filter(
    (fill) => boxHeight(fill) < page.height * 0.6 && !grids.some((table) => holds(table, fill)),
  );
  const withShading = joinRules([...rules, ...edgesAsRules(cells)]);
  return [...grids, ...walledTables(withShading, surface), ...openTables(withShading, surface)];
}
