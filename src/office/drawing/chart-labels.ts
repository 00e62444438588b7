import { escapeXml } from '../../codecs/xml/write.js';
import { rounded } from '../../model/units.js';
import { columnsOf } from '../../text/monospace.js';
import { isDark } from './theme.js';

export interface Lettering {
  size: number;
  color: string;
}

/** No font is at hand, so a character is taken to be this wide, in ems. */
const CHARACTER_WIDTH = 0.55;

export function widthOfLabel(text: string, size: number): number {
  return columnsOf(text) * size * CHARACTER_WIDTH;
}

/** `y` is the middle of the line, and `angle` turns it clockwise. On a `background`, it is white or black. */
export function label(
  text: string,
  [x, y]: number[],
  anchor: 'start' | 'middle' | 'end',
  angle = 0,
  background = '',
): string {
  if (!text) return '';
  const place = `transform="translate(${rounded(x)} ${rounded(y)}) rotate(${angle})"`;
  const fill = background.startsWith('#') ? ` fill="${isDark(background, 0.55) ? '#ffffff' : '#000000'}"` : '';
  return `<text ${place} dy="0.35em" text-anchor="${anchor}"${fill}>${escapeXml(text)}</text>`;
}
