// Lining up text in a font whose characters are all one or two columns wide.
import type { Alignment } from '../model/looks.js';

const MAYBE_UNEVEN = /[^\t-\u02ff\u2010-\u2027]/;
const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}\p{Emoji_Presentation}]/u;
const WITHOUT_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u;

export function countColumns(text: string): number {
  if (!MAYBE_UNEVEN.test(text)) return text.length;
  let columns = 0;
  for (const character of text) {
    if (!WITHOUT_WIDTH.test(character)) columns += WIDE.test(character) ? 2 : 1;
  }
  return columns;
}

export function padTo(text: string, columns: number, align: Alignment | undefined): string {
  const spare = columns - countColumns(text);
  if (spare <= 0) return text;
  if (align === 'right') return ' '.repeat(spare) + text;
  const before = align === 'center' ? spare >> 1 : 0;
  return ' '.repeat(before) + text + ' '.repeat(spare - before);
}

/** Puts `marker` before the first line, and indents the other lines that are not empty. */
export function hang(marker: string, text: string, indent: number = marker.length): string {
  if (!text) return marker.trimEnd();
  return marker + (text.includes('\n') ? text.replace(/\n(?!\n)/g, `\n${' '.repeat(indent)}`) : text);
}

/** Puts `> ` before every line. */
export function quoted(text: string): string {
  return `\n${text}`.replace(/\n(?=([^\n])?)/g, (_, next?: string) => (next ? '\n> ' : '\n>')).slice(1);
}
