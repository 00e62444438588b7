// Conditional formats, worked out from the saved values. Formulas are in Excel's notation.
import type { HostContext } from '../../contract/format.js';
import type { Fill } from '../../model/drawn-shape.js';
import type { Border, Color, Sides, TextStyle } from '../../model/looks.js';
import { compact } from '../../model/nodes.js';
import type { SheetArea } from '../../model/sheet.js';
import { sum } from '../../model/units.js';
import { columnName, type Range } from './addresses.js';
import type { CellValues } from './cell-values.js';
import { type Effect, openScale, type Scale } from './conditional-scales.js';
import { compileFormula, type Formula, type Place, Unworkable } from './formula.js';
import { FAULT, type Scalar } from './formula-functions.js';
import type { NumberFormat } from './number-format.js';
import { cellKey, type Sheet } from './sheet.js';
import { AreaList } from './sheet-layout.js';

/** What a conditional format changes. */
export interface LookChange {
  text?: TextStyle;
  background?: Color;
  fill?: Fill;
  borders?: Sides<Border>;
  number?: NumberFormat;
}

export type Condition =
  | { type: 'formula'; formula: string }
  /** `operator` is one of `FORMULAS`. */
  | { type: 'operator'; operator: string; operands: string[] }
  | { type: 'ranking'; rank: number; isPercent: boolean; isBottom: boolean }
  | { type: 'average'; isBelow: boolean; mayEqual: boolean; deviations: number }
  | { type: 'duplicate' | 'unique' };

export interface ConditionalRule {
  ranges: Range[];
  /** The cell that its formulas were written for. Default: the top left corner of the ranges. */
  origin?: Place;
  /** No later rule reaches the cells that it holds for. */
  stops: boolean;
  action: Scale | { type: 'change'; condition: Condition; change: LookChange };
}

type Test = (place: Place, value: Scalar) => boolean;
type Judge = (place: Place, value: Scalar) => Effect | undefined;

/** Rules as formulas: `@` is the cell, and `{0}` and `{1}` are the rule's operands. */
const FORMULAS = new Map(
  Object.entries({
    equal: '@={0}',
    notEqual: '@<>{0}',
    lessThan: '@<{0}',
    lessThanOrEqual: '@<={0}',
    greaterThan: '@>{0}',
    greaterThanOrEqual: '@>={0}',
    between: 'OR(AND(@>={0},@<={1}),AND(@>={1},@<={0}))',
    notBetween: 'NOT(OR(AND(@>={0},@<={1}),AND(@>={1},@<={0})))',
    containsText: 'NOT(ISERROR(SEARCH({0},@)))',
    notContainsText: 'ISERROR(SEARCH({0},@))',
    beginsWith: 'LEFT(@,LEN({0}))={0}',
    endsWith: 'RIGHT(@,LEN({0}))={0}',
    containsBlanks: 'LEN(TRIM(@))=0',
    notContainsBlanks: 'LEN(TRIM(@))>0',
    containsErrors: 'ISERROR(@)',
    notContainsErrors: 'NOT(ISERROR(@))',
  }),
);

/** The `rules` come from the strongest down. */
export function applyConditionalFormats(
  rules: ConditionalRule[],
  sheet: Sheet,
  findValues: () => CellValues,
  { output, limits }: HostContext,
): void {
  const stopped = new Set<number>();
  function report(message: string): void {
    if (output.fixedLayout) sheet.warn('CONDITIONAL_FORMAT_SKIPPED', message);
  }
  const lists = rules.map((rule) => {
    try {
      const worker = new RuleWorker(rule, findValues());
      const areas = worker.apply(stopped, limits.tableCells);
      if (worker.changesText) report('A conditional format sets a number format, but its cells keep their own.');
      return areas;
    } catch (error) {
      if (!(error instanceof Unworkable)) throw error;
      report('A conditional format cannot be worked out, so its cells keep their own looks.');
      return [];
    }
  });
  for (const area of lists.reverse().flat()) sheet.layout?.areas.push(area);
}

/** Gives nothing for an empty cell or an error, which no format changes. */
function showValue(value: Scalar, format: NumberFormat): string | undefined {
  if (typeof value === 'number') return format.showNumber(value).trim();
  if (typeof value === 'boolean') return format.showText(String(value).toUpperCase()).trim();
  return typeof value === 'string' ? format.showText(value).trim() : undefined;
}

class RuleWorker {
  /** Whether its number format would make a cell read otherwise. The print shows the model's text, or hides it. */
  changesText = false;
  readonly #rule: ConditionalRule;
  readonly #values: CellValues;
  readonly #origin: Place;

  constructor(rule: ConditionalRule, values: CellValues) {
    this.#rule = rule;
    this.#values = values;
    const findLeast = (edge: 'top' | 'left'): number =>
      rule.ranges.reduce((least, range) => Math.min(least, range[edge]), Infinity);
    this.#origin = rule.origin ?? { row: findLeast('top'), column: findLeast('left') };
  }

  /** `stopped` are the cells that no later rule reaches. */
  apply(stopped: Set<number>, mostAreas: number): SheetArea[] {
    const { ranges, stops, action } = this.#rule;
    const judge =
      action.type === 'change' ? this.#openChange(action.condition, action.change) : this.#openScale(action);
    const areas = new AreaList('over');
    for (const range of ranges) {
      this.#values.visit(range, (row, column, value) => {
        const effect = stopped.has(cellKey(row, column)) ? undefined : judge({ row, column }, value);
        if (!effect) return;
        if (areas.length >= mostAreas) throw new Unworkable();
        areas.add(row, column, effect.style, effect.look);
        if (stops) stopped.add(cellKey(row, column));
      });
    }
    return areas.join();
  }

  #compile(text: string): Formula {
    return compileFormula(text, this.#origin, this.#values);
  }

  #listValues(): Scalar[] {
    return this.#rule.ranges.flatMap((range) => this.#values.listValues(range));
  }

  #sortNumbers(): number[] {
    return this.#listValues()
      .filter((value) => typeof value === 'number')
      .sort((a, b) => a - b);
  }

  #openScale(scale: Scale): Judge {
    const gauge = openScale(scale, {
      sorted: this.#sortNumbers(),
      evaluate: (formula) =>
        [this.#compile(formula)(this.#origin)].flat().find((value) => typeof value === 'number') ?? 0,
    });
    return (_place, value) => (typeof value === 'number' ? gauge(value) : undefined);
  }

  #openChange(condition: Condition, { background, borders, text, fill, number }: LookChange): Judge {
    const effect = { style: compact({ background, borders }), look: compact({ text, fill }) };
    const hiding = { ...effect, look: { ...effect.look, hidesText: true } };
    const test = this.#openTest(condition);
    return (place, value) => {
      if (!test(place, value)) return undefined;
      const shown = number && showValue(value, number);
      if (shown) this.changesText ||= shown !== this.#values.findText(place);
      return shown === '' ? hiding : effect;
    };
  }

  #openTest(condition: Condition): Test {
    switch (condition.type) {
      case 'formula':
        return this.#openFormula(condition.formula);
      case 'operator':
        return this.#openFormula(this.#spellOut(condition.operator, condition.operands));
      case 'ranking':
        return this.#openRanking(condition);
      case 'average':
        return this.#openAverage(condition);
      default:
        return this.#openRepeats(condition.type === 'duplicate');
    }
  }

  #openFormula(text: string): Test {
    const formula = this.#compile(text);
    return (place) => {
      const [result] = [formula(place)].flat();
      return result === true || (typeof result === 'number' && result !== 0);
    };
  }

  #spellOut(operator: string, operands: string[]): string {
    const cell = `${columnName(this.#origin.column)}${this.#origin.row + 1}`;
    return (FORMULAS.get(operator) ?? '').replace(/@|\{(\d)\}/g, (_, index?: string) =>
      index ? `(${operands[Number(index)] ?? ''})` : cell,
    );
  }

  #openRanking({ rank, isPercent, isBottom }: Condition & { type: 'ranking' }): Test {
    const sorted = this.#sortNumbers();
    const wanted = Math.floor(isPercent ? (sorted.length * rank) / 100 : rank);
    const count = Math.max(1, Math.min(sorted.length, wanted));
    return (_place, value) =>
      typeof value === 'number' && (isBottom ? value <= sorted[count - 1] : value >= sorted[sorted.length - count]);
  }

  #openAverage({ isBelow, mayEqual, deviations }: Condition & { type: 'average' }): Test {
    const numbers = this.#sortNumbers();
    const average = sum(numbers) / numbers.length;
    const margin = deviations * Math.sqrt(sum(numbers.map((number) => (number - average) ** 2)) / numbers.length);
    const side = isBelow ? -1 : 1;
    return (_place, value) =>
      typeof value === 'number' && ((value - average) * side > margin || (mayEqual && value === average));
  }

  #openRepeats(wantsRepeats: boolean): Test {
    const fold = (value: Scalar): Scalar => (typeof value === 'string' ? value.toLowerCase() : value);
    const counts = new Map<Scalar, number>();
    for (const value of this.#listValues().map(fold)) counts.set(value, (counts.get(value) ?? 0) + 1);
    return (_place, value) =>
      value !== undefined && value !== FAULT && (counts.get(fold(value)) !== 1) === wantsRepeats;
  }
}
