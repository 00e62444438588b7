// How Word counts and labels numbered paragraphs, in its old and new formats alike.
import { formatCount, parseNumbering } from '../../model/number-formats.js';
import type { Marker } from './list-nesting.js';

export interface ListLevel {
  /** As DOCX names it: `decimal`, `lowerRoman`, `bullet`, `none` and so on. */
  format: string;
  /** The label, in which `%1` to `%9` stand for the counts of the levels, and `%X` for OpenDocument's tenth. */
  pattern: string;
  start: number;
  /** Only this many of the outermost levels restart this one. Default: all above it. */
  restartedBy?: number;
  /** Shows every count in the label as a decimal. */
  legal?: boolean;
  /** That of counts in words. */
  language?: string;
}

/** The last number of each level of one list definition. A level that is due to restart has none. */
export type Counters = (number | undefined)[];

export const LIST_DEPTHS = 9;

/** Word counts by list definition, not by position, so a list resumes after a paragraph between its items. */
function countItem(counters: Counters, levels: (ListLevel | undefined)[], depth: number): number {
  for (let outer = 0; outer < depth; outer++) counters[outer] ??= levels[outer]?.start ?? 1;
  for (let inner = depth + 1; inner < counters.length; inner++) {
    if (depth < (levels[inner]?.restartedBy ?? inner)) counters[inner] = undefined;
  }
  const last = counters[depth];
  const number = last === undefined ? (levels[depth]?.start ?? 1) : last + 1;
  counters[depth] = number;
  return number;
}

/** The label of the item that was just counted. */
export function formatLabel(counters: Counters, levels: (ListLevel | undefined)[], depth: number): string {
  const { pattern = '', legal = false } = levels[depth] ?? {};
  return pattern.replace(/%([1-9X])/g, (_, digit: string) => {
    const index = digit === 'X' ? LIST_DEPTHS : Number(digit) - 1;
    const level = levels[index];
    const format = level?.format ?? 'decimal';
    const count = counters[index] ?? level?.start ?? 1;
    return formatCount(count, legal && format !== 'decimalZero' ? 'decimal' : format, level?.language);
  });
}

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
  marker.label = formatLabel(counters, levels, depth);
  if (level.format === 'none' || !level.pattern.includes('%')) return marker;
  marker.number = number;
  marker.numbering = level.legal ? 'decimal' : parseNumbering(level.format);
  return marker;
}
