// Makes whole lines of the pieces in which programs draw a table's borders.
import { BoxIndex } from '../box-index.js';
import {
  boxAround,
  boxHeight,
  boxWidth,
  centerX,
  centerY,
  groupIntoBands,
  groupIntoStrips,
  isLevel,
} from '../geometry.js';
import type { Fill, Line, Rule } from '../page.js';
import { splitBefore } from '../statistics.js';

/** Points. Lines closer than this are one, such as the halves of a double border. No text fits between them. */
export const SNAP = 3;
/** Points. Shorter lines are ticks, corners and dots. */
const SHORTEST_RULE = 5;
/** Points. Rounding leaves a gap this wide between patches that are meant to meet. */
const WIDEST_SEAM = 0.3;
const TYPED_RULE = /^[-=─━═][-=─━═+ ]{5,}$/;

export function joinRules(rules: Rule[]): Rule[] {
  const levels = groupIntoBands(rules.filter(isLevel), -1)
    .flatMap((band) => groupIntoStrips(band, -SNAP))
    .map(boxAround);
  const uprights = groupIntoStrips(
    rules.filter((rule) => !isLevel(rule)),
    -1,
  )
    .flatMap((strip) => groupIntoBands(strip, -SNAP))
    .map(boxAround);
  return [
    ...levels
      .filter((rule) => boxWidth(rule) >= SHORTEST_RULE && boxHeight(rule) <= SNAP * 2)
      .map((rule) => ({ ...rule, bottom: rule.top })),
    ...uprights
      .filter((rule) => boxHeight(rule) >= SHORTEST_RULE && boxWidth(rule) <= SNAP * 2)
      .map((rule) => ({ ...rule, right: rule.left })),
  ];
}

/** Where shading ends. The seam between two patches of one colour is not seen, and parts nothing. */
export function edgesAsRules(fills: Fill[]): Rule[] {
  const index = new BoxIndex(fills);
  return fills.flatMap((fill) => {
    const { left, top, right, bottom } = fill;
    const endsAt = (x: number, y: number): boolean =>
      !index.within({ left: x, right: x, top: y, bottom: y }).some((other) => other.color === fill.color);
    const edges: Rule[] = [];
    if (endsAt(centerX(fill), top - WIDEST_SEAM)) edges.push({ left, top, right, bottom: top });
    if (endsAt(centerX(fill), bottom + WIDEST_SEAM)) edges.push({ left, top: bottom, right, bottom });
    if (endsAt(left - WIDEST_SEAM, centerY(fill))) edges.push({ left, top, right: left, bottom });
    if (endsAt(right + WIDEST_SEAM, centerY(fill))) edges.push({ left: right, top, right, bottom });
    return edges;
  });
}

/** A typewriter draws a rule as a row of dashes. */
export function isTypedRule({ text }: Line): boolean {
  return TYPED_RULE.test(text);
}

/** The distinct positions among some, ascending. */
export function snapped(positions: number[], distance: number): number[] {
  const groups = splitBefore(
    positions.toSorted((a, b) => a - b),
    (position, previous) => position - previous > distance,
  );
  return groups.map((group) => (group[0] + group[group.length - 1]) / 2);
}
