// The one cascade, for HTML and SVG: importance, custom properties and logical sides.
import { expand, type Longhand, physicalName } from './shorthands.js';
import type { Declaration } from './syntax.js';
import { readArgument, split } from './values.js';

/** An element's own custom properties, in front of those that it inherits. */
export interface Variables {
  own: Map<string, string | undefined>;
  outer: Variables | undefined;
}

/** Properties that name each other can double in length at each step. */
const LONGEST_VALUE = 4000;
const DEEPEST = 32;

export interface Cascaded {
  declared: ReadonlyMap<string, string>;
  variables: Variables | undefined;
  /** The values that would have won if they had been understood, by the property that they were written for. */
  refused: ReadonlyMap<string, string>;
}

/** Says whether a declaration counts, given the longhands that it stands for. */
export type Judge = (longhands: Longhand[]) => boolean;

/** Turns declarations, weakest first but for their importance, into the value of each property. */
export function cascade(
  given: Declaration[],
  inherited: Variables | undefined,
  outerDirection?: string,
  accepts: Judge = () => true,
): Cascaded {
  const declarations = [...given.filter(({ important }) => !important), ...given.filter(({ important }) => important)];
  const variables = resolveVariables(declarations, inherited);
  const [declared, refused] = [new Map<string, string>(), new Map<string, string>()];
  const direction = declarations.findLast(({ property }) => property === 'direction')?.value ?? outerDirection;
  const isRightToLeft = direction?.toLowerCase() === 'rtl';
  for (const { property, value, longhands } of declarations) {
    if (property.startsWith('--')) continue;
    const filled = longhands ? value : substitute(value, (name) => lookUp(variables, name), 0)?.trim() || 'unset';
    let parts = longhands ?? expand(property, filled);
    if (accepts(parts)) refused.delete(property);
    else {
      refused.set(property, filled);
      // By the time that a custom property proves unfit, the weaker declarations are gone.
      parts = longhands ? [] : expand(property, 'unset');
    }
    for (const [name, part] of parts) declared.set(physicalName(name, isRightToLeft), part);
  }
  return { declared, variables, refused };
}

function lookUp(variables: Variables | undefined, name: string): string | undefined {
  for (let scope = variables; scope; scope = scope.outer) if (scope.own.has(name)) return scope.own.get(name);
  return undefined;
}

function resolveVariables(declarations: Declaration[], outer: Variables | undefined): Variables | undefined {
  const customs = declarations.filter(({ property }) => property.startsWith('--'));
  if (customs.length === 0) return outer;
  const written = new Map(customs.map(({ property, value }) => [property, value]));
  const own: Variables['own'] = new Map();
  function settled(name: string, depth: number): string | undefined {
    const value = written.get(name);
    if (value === undefined || value === 'inherit') return lookUp(outer, name);
    if (own.has(name)) return own.get(name);
    // A property that comes round to itself finds this, and has no value.
    own.set(name, undefined);
    const result = value === 'initial' ? undefined : substitute(value, (other) => settled(other, depth + 1), depth);
    own.set(name, result);
    return result;
  }
  for (const name of written.keys()) settled(name, 0);
  return { own, outer };
}

/** Gives nothing when a property is missing that has no fallback. */
function substitute(value: string, find: (name: string) => string | undefined, depth: number): string | undefined {
  if (!value.includes('var(')) return value;
  if (depth > DEEPEST || value.length > LONGEST_VALUE) return undefined;
  let result = '';
  let rest = value;
  for (let start = rest.indexOf('var('); start >= 0; start = rest.indexOf('var(')) {
    const end = endOfCall(rest, start);
    const inner = readArgument(rest.slice(start, end), 'var') ?? '';
    const fallback = inner.includes(',') ? inner.slice(inner.indexOf(',') + 1).trim() : undefined;
    const found = find(split(inner, ',')[0]) ?? (fallback && substitute(fallback, find, depth + 1));
    if (found === undefined || result.length + found.length > LONGEST_VALUE) return undefined;
    result += rest.slice(0, start) + found;
    rest = rest.slice(end);
  }
  return result + rest;
}

function endOfCall(value: string, start: number): number {
  let depth = 0;
  for (let index = start; index < value.length; index++) {
    if (value[index] === '(') depth++;
    else if (value[index] === ')' && --depth === 0) return index + 1;
  }
  return value.length;
}
