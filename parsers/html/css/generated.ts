// The text that `content` adds, with the counters and quotes that it can show.

import { percentDecoded } from '../../../src/contract/addresses.js';
import type { CounterStyles } from '../../../src/css/counter-styles.js';
import { contentParts, isString, quote, readArgument, readCall, split, unquote } from '../../../src/css/values.js';
import { getOrCreate } from '../../../src/model/maps.js';
import type { Declarations } from '../style.js';
import { attribute, collapsedText, type Element } from '../tree.js';

interface Counter {
  value: number;
  /** The counter ends with this element. */
  scope: Element | null;
}

/** Text, or a part of a `content` value that only layout can show. */
export type Generated = string | { content: string };

/** Icon fonts keep their pictures at private code points, which are no text. */
const ICON = /\p{Co}/u;
const COUNTER_PROPERTIES = ['counter-reset', 'counter-increment', 'counter-set'];
const USUAL_QUOTES = '"“" "”" "‘" "’"';
const KNOWN_TO_LAYOUT = /^(url|leader|string|element|content|[\w-]*gradient)$/;

export class Generator {
  readonly #counters = new Map<string, Counter[]>();
  readonly #styles: CounterStyles;
  readonly #targets: Map<string, Element>;
  readonly #report: (part: string) => void;
  #quoteDepth = 0;

  /** `report` is told of a part that cannot be shown. */
  constructor(styles: CounterStyles, targets: Map<string, Element>, report: (part: string) => void) {
    this.#styles = styles;
    this.#targets = targets;
    this.#report = report;
  }

  /** `parent` holds the element whose declarations these are. */
  count(declared: Declarations, parent: Element | null): void {
    for (const property of COUNTER_PROPERTIES) {
      const value = declared.get(property);
      const isIncrement = property === 'counter-increment';
      if (isIncrement && declared.get('display') === 'list-item' && !value?.includes('list-item')) {
        this.#counter('list-item', parent, false).value++;
      }
      for (const [, name, amount] of value?.matchAll(/([a-z_][\w-]*)(?:\s+([+-]?\d{1,9}))?/g) ?? []) {
        const counter = this.#counter(name, parent, property === 'counter-reset');
        counter.value = isIncrement ? counter.value + Number(amount ?? 1) : Number(amount ?? 0);
      }
    }
  }

  /** Ends the counters that the element's children started. */
  leave(element: Element): void {
    for (const stack of this.#counters.values()) if (stack.at(-1)?.scope === element) stack.pop();
  }

  /** Gives nothing where the value makes no box at all. */
  generate(content: string | undefined, element: Element, quotes: string | undefined): Generated[] | undefined {
    if (content === undefined || /^(none|normal|unset|initial|inherit)$/.test(content)) return undefined;
    return contentParts(content).map((part) => {
      const generated = part.endsWith('-quote') ? this.#quote(part, quotes) : this.#generatePart(part, element);
      return typeof generated === 'string' && ICON.test(generated) ? { content: quote(generated) } : generated;
    });
  }

  formatMarker(type: string): string {
    if (!isString(type) && !this.#styles.has(type)) this.#report(type);
    return this.#styles.formatMarker(this.#values('list-item').at(-1) ?? 0, type);
  }

  /** A `string-set` value with its attributes and counters filled in. */
  settle(value: string, element: Element): string {
    return value.replace(/\b(attr|counters?)\([^()]*\)/g, (part) => {
      const generated = this.#generatePart(part, element);
      return typeof generated === 'string' ? quote(generated) : part;
    });
  }

  #counter(name: string, scope: Element | null, startsAnew: boolean): Counter {
    const stack = getOrCreate(this.#counters, name, () => []);
    if (stack.length === 0 || (startsAnew && stack.at(-1)?.scope !== scope)) stack.push({ value: 0, scope });
    return stack[stack.length - 1];
  }

  #values(name: string): number[] {
    const stack = this.#counters.get(name);
    return stack?.length ? stack.map(({ value }) => value) : [0];
  }

  #quote(part: string, quotes = 'auto'): string {
    const marks = split(isString(quotes) || quotes === 'none' ? quotes : USUAL_QUOTES).filter(isString);
    const opens = part.includes('open');
    if (!opens && this.#quoteDepth === 0) return '';
    const depth = opens ? this.#quoteDepth++ : --this.#quoteDepth;
    const mark = marks[Math.min(2 * depth, marks.length - 2) + Number(!opens)];
    return part.startsWith('no-') ? '' : unquote(mark ?? '');
  }

  #generatePart(part: string, element: Element): Generated {
    if (isString(part)) return unquote(part);
    const { name = '', inner = '' } = readCall(part) ?? {};
    const [first = '', second, third] = split(inner, ',');
    if (name === 'attr') return attribute(element, split(first)[0]) ?? '';
    if (KNOWN_TO_LAYOUT.test(name) || (name === 'counter' && /^pages?$/.test(first))) return { content: part };
    if (name === 'target-counter' && second === 'page') {
      return { content: `${name}(${quote(findTargetId(first, element))}, page, ${third ?? 'decimal'})` };
    }
    const target = name === 'target-text' && this.#targets.get(findTargetId(first, element));
    if (target) return collapsedText(target);
    // A margin box is styled once, and cannot follow a counter from page to page.
    if (!name.startsWith('counter') || element.tagName.startsWith('@')) {
      this.#report(part);
      return '';
    }
    if (name === 'counter') return this.#styles.format(this.#values(first).at(-1) as number, second);
    return this.#values(first)
      .map((value) => this.#styles.format(value, third))
      .join(unquote(second ?? ''));
  }
}

function findTargetId(argument: string, element: Element): string {
  const name = readArgument(argument, 'attr');
  const address = name ? attribute(element, split(name)[0]) : unquote(readArgument(argument, 'url') ?? argument);
  return percentDecoded(address?.replace(/^[^#]*#/, '') ?? '');
}
