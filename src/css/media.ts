// Media queries, answered for a printed page.
import { parsePoints, type Scale, split } from './values.js';

const FEATURES = new Map([
  ['prefers-color-scheme', 'light'],
  ['prefers-reduced-motion', 'reduce'],
  ['hover', 'none'],
  ['pointer', 'none'],
  ['scripting', 'none'],
]);

export function matchesMedia(queries: string, page: Scale): boolean {
  const list = split(queries.toLowerCase().replaceAll(')and', ') and'), ',');
  return list.length === 0 || list.some((query) => matchesQuery(query, page));
}

function matchesQuery(query: string, page: Scale): boolean {
  const parts = split(query).filter((part) => part !== 'only' && part !== 'and');
  const isNegated = parts[0] === 'not';
  const results = parts.filter((part) => part !== 'not' && part !== 'or').map((part) => matchesPart(part, page));
  return (parts.includes('or') ? results.includes(true) : !results.includes(false)) !== isNegated;
}

function matchesPart(part: string, page: Scale): boolean {
  if (!part.startsWith('(')) return part === 'print' || part === 'all';
  const feature = part.slice(1, -1);
  if (/[<>]/.test(feature)) return matchesRange(feature.split(/([<>]=?)/), page);
  const [name, value] = feature.split(':').map((side) => side.trim());
  const bound = /^(min|max)-(?:device-)?(width|height)$/.exec(name);
  if (bound) return matchesRange([bound[2], bound[1] === 'min' ? '>=' : '<=', value ?? ''], page);
  if (name === 'orientation') return (value === 'landscape') === page.pageWidth > page.pageHeight;
  return name === 'color' || (value !== undefined && FEATURES.get(name) === value);
}

/** `parts` are operands with the comparisons between them, as in `400px <= width < 700px`. */
function matchesRange(parts: string[], page: Scale): boolean {
  function operand(text: string): number {
    if (text === 'width') return page.pageWidth;
    return text === 'height' ? page.pageHeight : (parsePoints(text, page) ?? Number.NaN);
  }
  for (let index = 1; index < parts.length; index += 2) {
    const difference = operand(parts[index - 1].trim()) - operand(parts[index + 1].trim());
    const holds = parts[index].startsWith('<') ? difference < 0 : difference > 0;
    if (!holds && !(difference === 0 && parts[index].endsWith('='))) return false;
  }
  return true;
}
