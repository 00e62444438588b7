import { type Counters, countItem, type ListLevel, labelOf, numberingOf } from './list-counting.js';
import type { Marker } from './list-nesting.js';

/** One use of a list definition. Those of one definition share their counters. */
export interface ListInstance<Level extends ListLevel> {
  levels: (Level | undefined)[];
  counters: Counters;
  /** The levels that start again at their next item, which is their first in this instance. */
  restarts: Set<number>;
}

/** Counts a paragraph as the next item of its list. Gives nothing for a level that the list lacks. */
export function nextMarker(
  list: ListInstance<ListLevel>,
  depth: number,
  { indentLeft: indent = 0, indentFirst = 0 }: { indentLeft?: number; indentFirst?: number },
): Marker | undefined {
  const { counters, levels } = list;
  const level = levels[depth];
  if (!level) return undefined;
  const marker: Marker = { series: counters, depth, label: level.pattern, indent, indentFirst };
  if (list.restarts.delete(depth)) counters[depth] = undefined;
  const number = countItem(counters, levels, depth);
  if (level.format === 'bullet') return marker;
  marker.label = labelOf(counters, levels, depth);
  if (level.format === 'none' || !level.pattern.includes('%')) return marker;
  marker.number = number;
  marker.numbering = level.legal ? 'decimal' : numberingOf(level.format);
  return marker;
}
