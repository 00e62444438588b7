// The parts and strings inside a property's value.

/** Splits at the separator, but not inside brackets or quotes. A space stands for any white space. */
export function split(value: string, separator = ' '): string[] {
  const parts: string[] = [];
  let start = 0;
  let depth = 0;
  for (let index = 0; index < value.length; index++) {
    const character = value[index];
    if (character === '"' || character === "'") index = endOfString(value, index);
    else if (character === '(' || character === '[') depth++;
    else if (character === ')' || character === ']') depth--;
    else if (depth === 0 && (character === separator || (separator === ' ' && character < ' '))) {
      parts.push(value.slice(start, index));
      start = index + 1;
    }
  }
  return [...parts, value.slice(start)].map((part) => part.trim()).filter(Boolean);
}

function endOfString(value: string, start: number): number {
  let index = start + 1;
  while (index < value.length && value[index] !== value[start]) index += value[index] === '\\' ? 2 : 1;
  return index;
}

export function isString(value: string): boolean {
  return value.startsWith('"') || value.startsWith("'");
}

export function unquote(value: string): string {
  const body = isString(value) ? value.slice(1, -1) : value;
  return body.replace(/\\(?:([\da-f]{1,6})\s?|\n|(.))/gi, (_, hex?: string, plain?: string) =>
    hex ? String.fromCodePoint(Math.min(Number.parseInt(hex, 16) || 0xfffd, 0x10ffff)) : (plain ?? ''),
  );
}

/** The arguments of a call such as `url(…)`, or nothing when the value is no call of that name. */
export function readArgument(value: string, name: string): string | undefined {
  const isCall = value.slice(0, name.length + 1).toLowerCase() === `${name}(` && value.endsWith(')');
  return isCall ? value.slice(name.length + 1, -1).trim() : undefined;
}

/** One to four values, clockwise from the top, as four. */
export function clockwise<Value>([top, right = top, bottom = top, left = right]: Value[]): Value[] {
  return [top, right, bottom, left];
}

/** The name and the arguments of any call. */
export function readCall(value: string): { name: string; inner: string } | undefined {
  const open = value.indexOf('(');
  return open > 0 && value.endsWith(')')
    ? { name: value.slice(0, open), inner: value.slice(open + 1, -1).trim() }
    : undefined;
}

export function quote(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\a ')}"`;
}

/** Gives nothing if any part cannot be read. */
export function readAll<Part>(parts: string[], read: (part: string) => Part | undefined): Part[] | undefined {
  const all = parts.map((part) => read(part));
  return all.length > 0 && all.every((part) => part !== undefined) ? all : undefined;
}

export function isWideKeyword(value: string): boolean {
  return value === 'inherit' || value === 'initial' || value === 'unset';
}

/** Parts a position into its two axes. With three or four values, a keyword has its offset after it. */
export function splitPosition(value: string): string[] {
  const parts = split(value);
  return parts.length > 2 ? split(parts.join(' ').replace(/ (left|right|top|bottom|center)/g, ',$1'), ',') : parts;
}

const CONTENT_PART = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[\w-]+(?:\((?:"[^"]*"|'[^']*'|\([^()]*\)|[^()"'])*\))?/gs;
const ADDRESS = /url\(\s*("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[^)"']*?)\s*\)/gi;

/** The strings, calls and keywords of a `content` value, without the alternative text after a slash. */
export function contentParts(content: string): string[] {
  return split(content, '/')[0]?.match(CONTENT_PART) ?? [];
}

/** Puts what `replace` gives in place of each whole `url()`. */
export function replaceAddresses(text: string, replace: (address: string) => string): string {
  return text.replace(ADDRESS, (_, address: string) => replace(unquote(address)));
}
