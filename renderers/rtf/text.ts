// Text and control words, in pure ASCII.

import { replaceEach } from '../../src/codecs/long-text.js';

const UNSAFE = /[\\{}]|\r\n|[^ -~]/gu;
const UNSAFE_IN_ENTRY = /[\\{};]|[^ -~]/gu;
/** Controls, lone surrogates and the two non-characters show nothing. */
const INVISIBLE = /[\p{Cc}\p{Cs}\ufffe\uffff]/u;
const LINE_END = /^(\r\n?|\n)$/;
const SYMBOLS = new Map([
  ['\\', '\\\\'],
  ['{', '\\{'],
  ['}', '\\}'],
  ['\t', '\\tab '],
  ['\v', ' '],
  ['\f', ' '],
  ['\u00a0', '\\~'],
  ['\u00ad', '\\-'],
  ['\u2011', '\\_'],
]);
const LATIN_1 = 0xff;
const QUESTION_MARK = 0x3f;

/** A line end becomes `lineEnd`. */
export function escapeText(text: string, lineEnd = ' '): string {
  return replaceEach(text, UNSAFE, (sign) => SYMBOLS.get(sign) ?? (LINE_END.test(sign) ? lineEnd : escapeSign(sign)));
}

/** For names, instructions and properties, which hold no control words. In a table, a semicolon would end them. */
export function escapeName(text: string): string {
  return replaceEach(text, UNSAFE_IN_ENTRY, (sign) => {
    if (sign === ';') return hexEscape(sign.charCodeAt(0));
    if ('\\{}'.includes(sign)) return `\\${sign}`;
    return /[\t-\r]/.test(sign) ? ' ' : escapeSign(sign);
  });
}

/** Each UTF-16 unit as a signed number, and then the one byte that readers without Unicode show. */
function escapeSign(sign: string): string {
  if (INVISIBLE.test(sign)) return '';
  let escaped = '';
  for (let index = 0; index < sign.length; index++) {
    const unit = sign.charCodeAt(index);
    escaped += `\\u${(unit << 16) >> 16}${hexEscape(unit <= LATIN_1 ? unit : QUESTION_MARK)}`;
  }
  return escaped;
}

export function hexEscape(byte: number): string {
  return `\\'${byte.toString(16).padStart(2, '0')}`;
}

/** Gives nothing without a value. */
export function word(name: string, value: number | undefined): string {
  return value === undefined ? '' : `\\${name}${value}`;
}

export function flag(name: string, isOn: boolean | undefined): string {
  return isOn ? `\\${name}` : '';
}

/** For a look that a run can also turn off. */
export function toggle(name: string, isOn: boolean | undefined): string {
  if (isOn === undefined) return '';
  return isOn ? `\\${name}` : `\\${name}0`;
}

/** `words` hold for the content alone. */
export function group(words: string, content: string): string {
  return words && content ? `{${words} ${content}}` : content;
}

/** `instruction` is escaped already. `result` shows until a program works the field out. */
export function field(instruction: string, result: string): string {
  return `${fieldStart(instruction)}${result}${FIELD_END}`;
}

export function fieldStart(instruction: string): string {
  return `{\\field{\\*\\fldinst{${instruction}}}{\\fldrslt `;
}

export const FIELD_END = '}}';
