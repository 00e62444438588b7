// Answers where a page's rules and the edges of its shading run. For a table, the two are the same evidence.
import { BoxIndex } from '../box-index.js';
import { boxWidth, centerY, isLevel, overlapX } from '../geometry.js';
import type { Box, Rule } from '../page.js';
import { sum } from '../statistics.js';

/** A rule that covers this share of a table's width runs right across it. */
const FULL_RULE = 0.85;

export class Ruling {
  readonly #levels: BoxIndex<Rule>;
  readonly #walls: BoxIndex<Rule>;

  constructor(rules: Rule[]) {
    this.#levels = new BoxIndex(rules.filter(isLevel));
    this.#walls = new BoxIndex(rules.filter((rule) => !isLevel(rule)));
  }

  levels(area: Box): Rule[] {
    return this.#levels.within(area);
  }

  /** The upright rules that touch an area. */
  walls(area: Box): Rule[] {
    return this.#walls.within(area);
  }

  hasWall(left: number, right: number, y: number): boolean {
    return this.walls({ left, right, top: y, bottom: y }).length > 0;
  }

  /** Whether a rule runs right across an area, whole or in pieces. */
  crosses(area: Box): boolean {
    const levels = this.levels(area);
    const coverAt = (y: number): number =>
      sum(levels, (rule) => (Math.abs(rule.top - y) < 1 ? overlapX(rule, area) : 0));
    return levels.some((rule) => coverAt(rule.top) >= boxWidth(area) * FULL_RULE);
  }

  /** Whether a rule runs between two rows, right across `span`. */
  parts(a: Box, b: Box, { left, right }: Pick<Box, 'left' | 'right'>): boolean {
    const [from, to] = [centerY(a), centerY(b)];
    return this.crosses({ left, right, top: Math.min(from, to), bottom: Math.max(from, to) });
  }
}
