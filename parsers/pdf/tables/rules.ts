// Makes whole lines of the pieces in which programs draw a table's borders.
import { BoxIndex } from '../box-index.js';
import { bandsOf, boxAround, encloses, grown, heightOf, isLevel, stripsOf, widthOf } from '../geometry.js';
import type { Box, Fill, Rule } from '../page.js';
import { splitBefore } from '../statistics.js';

/** Points. Lines closer than this are one, such as the halves of a double border. No text fits between them. */
export const SNAP = 3;
/** Points. Shorter lines are ticks, corners and dots. */
const SHORTEST_RULE = 5;

export function joinRules(rules: Rule[]): Rule[] {
  const levels = bandsOf(rules.filter(isLevel), -1)
    .flatMap((band) => stripsOf(band, -SNAP))
    .map(boxAround);
  const uprights = stripsOf(
    rules.filter((rule) => !isLevel(rule)),
    -1,
  )
    .flatMap((strip) => bandsOf(strip, -SNAP))
    .map(boxAround);
  return [
    ...levels
      .filter((rule) => widthOf(rule) >= SHORTEST_RULE && heightOf(rule) <= SNAP * 2)
      .map((rule) => ({ ...rule, bottom: rule.top })),
    ...uprights
      .filter((rule) => heightOf(rule) >= SHORTEST_RULE && widthOf(rule) <= SNAP * 2)
      .map((rule) => ({ ...rule, right: rule.left })),
  ];
}

/** The outlines of shaded cells. Word shades each line of a cell again, which parts nothing. */
export function edgesOf(fills: Fill[]): Rule[] {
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
