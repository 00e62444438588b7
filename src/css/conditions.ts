// The conditions of `@media`, `@container` and `@supports`, answered for a printed page.
import { plainUnits, readLength, readNumber, type Units } from './lengths.js';
import { findProperty } from './properties.js';
import { expand } from './shorthands.js';
import { isValid } from './validity.js';
import { split } from './values.js';

/** In pixels. */
export type Viewport = Units['viewport'];

const FEATURES = new Map([
  ['prefers-color-scheme', 'light'],
  ['prefers-reduced-motion', 'reduce'],
  ['prefers-contrast', 'no-preference'],
  ['forced-colors', 'none'],
  ['hover', 'none'],
  ['pointer', 'none'],
  ['scripting', 'none'],
]);
const DEEPEST = 16;

/** Works through `not`, `and`, `or` and brackets. `test` answers for what lies innermost. */
function holds(condition: string, test: (part: string) => boolean, depth = 0): boolean {
  const parts = split(condition.replace(/\)(?=and|or)/g, ') ').replace(/\b(and|or|not)\(/g, '$1 ('));
  const results = parts
    .filter((part) => !/^(only|and|or|not)$/.test(part))
    .map((part) => {
      const isGroup = /^\(\s*(\(|not[\s(])/.test(part) && depth < DEEPEST;
      return isGroup ? holds(part.slice(1, -1), test, depth + 1) : test(part);
    });
  return (parts.includes('or') ? results.includes(true) : !results.includes(false)) !== (parts[0] === 'not');
}

export function matchesMedia(queries: string, page: Viewport): boolean {
  const list = split(queries.toLowerCase(), ',');
  const test = (part: string): boolean =>
    part.startsWith('(') ? hasFeature(part, page) : part === 'print' || part === 'all';
  return list.length === 0 || list.some((query) => holds(query, test));
}

export function matchesContainer(condition: string, container: Viewport): boolean {
  return holds(condition.replaceAll('inline-size', 'width').replaceAll('block-size', 'height'), (part) =>
    hasFeature(part, container),
  );
}

/** True for what layout follows, and for custom properties. */
export function isSupported(condition: string): boolean {
  return holds(condition.toLowerCase(), (part) => {
    if (part.startsWith('selector(')) return !/::?-/.test(part);
    const [, property, value] = /^\(\s*([\w-]+)\s*:(.*)\)$/s.exec(part) ?? [];
    if (!property) return false;
    if (property.startsWith('--') || value.includes('var(')) return true;
    // Sheets ask for this to tell Safari from other browsers.
    if (property === '-webkit-hyphens') return false;
    const longhands = expand(property, value.trim());
    return longhands.length > 0 && longhands.every((longhand) => findProperty(longhand[0]) && isValid(longhand));
  });
}

function hasFeature(part: string, area: Viewport): boolean {
  const feature = part.slice(1, -1);
  if (/[<>=]/.test(feature)) return matchesRange(feature.split(/([<>]=?|=)/), area);
  const [name, value] = feature.split(':').map((side) => side.trim());
  const bound = /^(?:(min|max)-)?(?:device-)?(width|height|aspect-ratio)$/.exec(name);
  if (bound)
    return value === undefined || matchesRange([bound[2], { min: '>=', max: '<=' }[bound[1]] ?? '=', value], area);
  if (name === 'orientation') return (value === 'landscape') === area.width > area.height;
  return name === 'color' || (value !== undefined && FEATURES.get(name) === value);
}

/** `parts` are operands with the comparisons between them, as in `400px <= width < 700px`. */
function matchesRange(parts: string[], area: Viewport): boolean {
  for (let index = 1; index < parts.length; index += 2) {
    const difference = readOperand(parts[index - 1].trim(), area) - readOperand(parts[index + 1].trim(), area);
    if (!parts[index].includes(['<', '=', '>'][Math.sign(difference) + 1] ?? '?')) return false;
  }
  return true;
}

function readOperand(text: string, area: Viewport): number {
  if (text === 'width' || text === 'height') return area[text];
  if (text === 'aspect-ratio') return area.width / area.height;
  const operand = readLength(text, plainUnits(area)) ?? readNumber(`calc(${text})`);
  return typeof operand === 'number' ? operand : Number.NaN;
}
