// Makes whole lines of the pieces in which programs draw a table's borders.
import { BoxIndex } from '../box-index.js';
import {
  boxAround,
  boxHeight,
  boxWidth,
  encloses,
  groupIntoBands,
  groupIntoStrips,
  grown,
  isLevel,
} from '../geometry.js';
import type { Box, Fill, Rule } from '../page.js';
import { splitBefore } from '../statistics.js';

/** Points. Lines closer than this are one, such as the halves of a double border. No text fits between them. */
export const SNAP = 3;
/** Points. Shorter lines are ticks, corners and dots. */
const SHORTEST_RULE = 5;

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

/** The outlines of shaded cells. Word shades each line of a cell again, which parts nothing. */
export function edgesAsRules(fills: Fill[]): Rule[] {
  const index = new BoxIndex(fills);
  const isRepaint = (fill: Fill): boolean =>
    index
      .within(fill)
      .some(
        (other) =>
          other.color === fill.color && encloses(grown(other, 0.5), fill) && !encloses(grown(fill, 0.5), other),
      );
  return fills
    .filter((fill) => !isRepaint(fill))
    .flatMap(({ left, top, right, bottom }): Box[] => [
      { left, top, right, bottom: top },
      { left, top: bottom, right, bottom },
      { left, top, right: left, bottom },
      { left: right, top, right, bottom },
    ]);
}

/** The distinct positions among some, ascending. */
export function snapped(positions: number[], distance: number): number[] {
  const groups = splitBefore(
    positions.toSorted((a, b) => a - b),
    (position, previous) => position - previous > distance,
  );
  return groups.map((group) => (group[0] + group[group.length - 1]) / 2);
}
