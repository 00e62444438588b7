import type { HostContext } from '../../contract/format.js';
import type { Color } from '../../model/looks.js';
import type { Sparkline } from '../../model/sheet.js';
import { clamp } from '../drawing/colors.js';
import type { Range } from './addresses.js';
import type { CellValues } from './cell-values.js';
import { compileFormula, Unworkable } from './formula.js';
import type { Sheet } from './sheet.js';

/** From the strongest down. */
export const SPARKLINE_MARKS = ['high', 'low', 'first', 'last', 'negative', 'markers'] as const;

/** Sparklines that share their looks. */
export interface SparklineGroup {
  /** `line`, `column`, or `stacked` for wins and losses. */
  type: string;
  /** `source` is a range in Excel's notation. */
  lines: { source: string; range: Range }[];
  emptyIsZero: boolean;
  /** The ends of the scale: a value, that of the whole group, or else each line's own. */
  ends: (number | 'group' | undefined)[];
  color: Color | undefined;
  /** The points that are marked. */
  marks: Map<(typeof SPARKLINE_MARKS)[number], Color | undefined>;
}

/** A gap is `undefined`. */
type Series = (number | undefined)[];
type Bounds = [least: number, most: number];

const USUAL_COLOR = '#376092';

export function addSparklines(
  groups: SparklineGroup[],
  sheet: Sheet,
  findValues: () => CellValues,
  { output }: HostContext,
): void {
  for (const group of groups) {
    try {
      addGroup(group, sheet, findValues());
    } catch (error) {
      if (!(error instanceof Unworkable)) throw error;
      if (output.fixedLayout) sheet.warn('CHART_SKIPPED', 'A sparkline whose cells cannot be found was left out.');
    }
  }
}

function addGroup(group: SparklineGroup, { layout }: Sheet, values: CellValues): void {
  const { type, emptyIsZero, ends } = group;
  const origin = { row: 0, column: 0 };
  const lines = group.lines.map(({ source, range }) => {
    const series = [compileFormula(source, origin, values)(origin)].flat().map((value) => {
      if (typeof value === 'number') return type === 'stacked' ? Math.sign(value) : value;
      return emptyIsZero ? 0 : undefined;
    });
    return { range, series };
  });
  const shared = findBounds(lines.flatMap(({ series }) => series));
  for (const { range, series } of lines) {
    const own = findBounds(series);
    const bounds = ends.map((end, index) => (end === 'group' ? shared[index] : (end ?? own[index]))) as Bounds;
    const sparkline = buildSparkline(group, series, type === 'stacked' ? [-1, 1] : bounds);
    layout?.areas.push({ ...range, layer: 'over', look: { sparkline } });
  }
}

function findBounds(series: Series): Bounds {
  const sorted = series.filter((value) => value !== undefined).sort((a, b) => a - b);
  return [sorted[0] ?? 0, sorted.at(-1) ?? 0];
}

function buildSparkline({ type, marks, color }: SparklineGroup, series: Series, [least, most]: Bounds): Sparkline {
  const kind = type === 'line' ? 'line' : 'column';
  const findLevel = (value: number): number => (most > least ? clamp((value - least) / (most - least)) : 0.5);
  const [low, high] = findBounds(series);
  const points = series.flatMap((value, index) => {
    if (value === undefined) return [];
    const holds = {
      high: value === high,
      low: value === low,
      first: index === 0,
      last: index === series.length - 1,
      negative: value < 0,
      markers: kind === 'line',
    };
    const mark = SPARKLINE_MARKS.find((name) => holds[name] && marks.has(name));
    return { at: (index + 0.5) / series.length, level: findLevel(value), color: mark && marks.get(mark) };
  });
  return { kind, points, base: most > least ? findLevel(0) : 0, color: color ?? USUAL_COLOR };
}
