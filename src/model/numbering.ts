import type { List } from './document.js';
import type { Numbering } from './looks.js';

const ROMAN: [number, string][] = [
  [1000, 'm'],
  [900, 'cm'],
  [500, 'd'],
  [400, 'cd'],
  [100, 'c'],
  [90, 'xc'],
  [50, 'l'],
  [40, 'xl'],
  [10, 'x'],
  [9, 'ix'],
  [5, 'v'],
  [4, 'iv'],
  [1, 'i'],
];
const LARGEST_ROMAN = 3999;

/** A number that the system cannot write, such as a Roman zero, stays decimal. */
export function formatNumber(value: number, numbering: Numbering = 'decimal'): string {
  if (numbering === 'decimal' || value < 1) return String(value);
  const isRoman = numbering === 'lowerRoman' || numbering === 'upperRoman';
  if (isRoman && value > LARGEST_ROMAN) return String(value);
  const lower = isRoman ? roman(value) : letters(value);
  return numbering.startsWith('upper') ? lower.toUpperCase() : lower;
}

/** What stands before an item of an ordered list, such as `3.` or `iv.`. */
export function itemLabel(list: List, index: number): string {
  return list.items[index].label ?? `${formatNumber((list.start ?? 1) + index, list.numbering)}.`;
}

function roman(value: number): string {
  let text = '';
  let rest = value;
  for (const [worth, symbol] of ROMAN) {
    text += symbol.repeat(Math.floor(rest / worth));
    rest %= worth;
  }
  return text;
}

function letters(value: number): string {
  const before = Math.floor((value - 1) / 26);
  return (before > 0 ? letters(before) : '') + String.fromCharCode(97 + ((value - 1) % 26));
}
