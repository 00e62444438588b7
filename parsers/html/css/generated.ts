// The text that `::before` and `::after` add, with the counters that it can show.

import { isString, readArgument, split, unquote } from '../../../src/css/values.js';
import type { Numbering } from '../../../src/model/looks.js';
import { formatNumber } from '../../../src/model/numbering.js';
import type { Declarations } from '../style.js';
import { attribute, type Element } from '../tree.js';

interface Counter {
  value: number;
  /** The counter ends with this element. */
  scope: Element | null;
}

export const NUMBERINGS: ReadonlyMap<string | undefined, Numbering> = new Map<string | undefined, Numbering>([
  ['lower-alpha', 'lowerLetter'],
  ['lower-latin', 'lowerLetter'],
  ['upper-alpha', 'upperLetter'],
  ['upper-latin', 'upperLetter'],
  ['lower-roman', 'lowerRoman'],
  ['upper-roman', 'upperRoman'],
]);

/** Icon fonts keep their pictures at private code points, which no other font can show. */
const ICONS = /\p{Co}/gu;
const CONTENT_PART = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[\w-]+(?:\((?:"[^"]*"|'[^']*'|[^()"'])*\))?/gs;
const COUNTER_PROPERTIES = ['counter-reset', 'counter-increment', 'counter-set'];

export class Counters {
  readonly #counters = new Map<string, Counter[]>();

  /** `parent` holds the element whose declarations these are. */
  apply(declared: Declarations, parent: Element | null): void {
    for (const property of COUNTER_PROPERTIES) {
      const value = declared.get(property);
      for (const [, name, amount] of value?.matchAll(/([a-z_][\w-]*)(?:\s+(-?\d{1,9}))?/gi) ?? []) {
        const counter = this.#counter(name, parent, property === 'counter-reset');
        counter.value = property === 'counter-increment' ? counter.value + Number(amount ?? 1) : Number(amount ?? 0);
      }
    }
  }

  /** Ends the counters that the element's children started. */
  leave(element: Element): void {
    for (const stack of this.#counters.values()) if (stack.at(-1)?.scope === element) stack.pop();
  }

  /** Gives nothing where the value makes no box at all. */
  generateText(content: string | undefined, element: Element): string | undefined {
    if (content === undefined || /^(none|normal|unset|initial)$/.test(content)) return undefined;
    return contentParts(content)
      .map((part) => this.#generatePart(part, element).replace(ICONS, ''))
      .join('');
  }

  #counter(name: string, scope: Element | null, startsAnew: boolean): Counter {
    const stack = this.#counters.get(name) ?? [];
    this.#counters.set(name, stack);
    if (stack.length === 0 || (startsAnew && stack.at(-1)?.scope !== scope)) stack.push({ value: 0, scope });
    return stack[stack.length - 1];
  }

  #generatePart(part: string, element: Element): string {
    if (isString(part)) return unquote(part);
    if (part === 'open-quote') return '“';
    if (part === 'close-quote') return '”';
    const name = readArgument(part, 'attr');
    if (name) return attribute(element, name) ?? '';
    const nested = readArgument(part, 'counters');
    const [counter, ...rest] = split(nested ?? readArgument(part, 'counter') ?? '', ',');
    if (!counter) return '';
    const values = this.#counters.get(counter)?.map(({ value }) => value) ?? [];
    if (!nested) return formatCounter(values.at(-1) ?? 0, rest[0]);
    return values.map((value) => formatCounter(value, rest[1])).join(unquote(rest[0] ?? ''));
  }
}

export function formatCounter(value: number, style: string | undefined): string {
  return formatNumber(value, NUMBERINGS.get(style)).padStart(style === 'decimal-leading-zero' ? 2 : 1, '0');
}

/** The strings, calls and keywords of a `content` value, without the alternative text after a slash. */
export function contentParts(content: string): string[] {
  return split(content, '/')[0]?.match(CONTENT_PART) ?? [];
}
