import { type Shape, satisfying } from '../model/shape.js';

/** A tab is hard to type on a command line, so it has two more spellings. */
export function delimiterNamed(name: string): string {
  return name === 'tab' || name === '\\t' ? '\t' : name;
}

export const delimiter: Shape = satisfying(
  'one character, such as ";", or "tab"',
  (value) => typeof value === 'string' && /^[^"\r\n]$/.test(delimiterNamed(value)),
);
