// Options as a command line or a query string spells them: `page.size=A4`.

import { OptionError } from '../contract/errors.js';
import { isRecord } from '../model/shape.js';

export function setAtPath(options: Record<string, unknown>, path: string, value: unknown): void {
  const [key, ...rest] = path.split('.');
  if (key === '__proto__') throw new OptionError(`The option ${path} is not known.`);
  if (rest.length === 0) {
    options[key] = value;
    return;
  }
  const inner = Object.hasOwn(options, key) && isRecord(options[key]) ? options[key] : {};
  options[key] = inner;
  setAtPath(inner, rest.join('.'), value);
}

/** JSON where the text is JSON, such as `true` or `3`, and otherwise the text itself. */
export function valueOfText(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
