// The text of a chart. The program that shows the picture chooses the font, so widths are generous estimates.

import { parseChannels } from '../../css/color.js';
import { DEFAULT_THEME } from '../../model/theme.js';
import { Ruler } from '../../text/estimates.js';
import { type Attributes, element, textElement } from '../svg/drawing.js';
import type { Plot } from './plot.js';

export const TEXT_SIZE = 9;
export const LINE_HEIGHT = 12;
/** From the middle of a line of digits down to its baseline. */
export const TO_BASELINE = 3;
/** Between things that belong together. */
export const GAP = 5;
/** The room that a legend's coloured square takes before its text. */
export const KEY_WIDTH = 12;

const KEY_SIZE = 8;
const LIGHTNESS_SHARES = [0.3, 0.59, 0.11];
const DARKEST_FOR_DARK_TEXT = 140;
/** No chart is wide enough for more, and shortening goes one character at a time. */
const LONGEST_LINE = 400;
const ruler = new Ruler('Arial');

export function measureLabel(text: string, size: number = TEXT_SIZE, bold = false): number {
  let width = 0;
  ruler.words(text, size, bold, (word, space) => {
    width += word + space;
  });
  return width;
}

export function widest(texts: string[]): number {
  return texts.reduce((most, text) => Math.max(most, measureLabel(text)), 0);
}

/** Ends in an ellipsis where the text does not fit. */
export function shortened(text: string, room: number, plot: Plot): string {
  if (measureLabel(text) <= room) return text;
  plot.onCut?.();
  const characters = [...text].slice(0, LONGEST_LINE);
  while (characters.length > 1 && measureLabel(`${characters.join('')}…`) > room) characters.pop();
  return `${characters.join('').trimEnd()}…`;
}

/** Breaks at spaces only, so a line with one long word may be too wide. */
export function wrapped(text: string, room: number, size: number = TEXT_SIZE, bold = false): string[] {
  const lines: string[] = [];
  for (const word of text.trim().split(/\s+/)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && measureLabel(longer, size, bold) <= room) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** Text whose middle lies at the point. */
export function centredText(text: string, x: number, y: number, attributes?: Attributes): string {
  return textElement(text, x, y + TO_BASELINE, { 'text-anchor': 'middle', ...attributes });
}

/** The colour for text that lies on `background`. */
export function textColorOn(background: string): string {
  const lightness = parseChannels(background).reduce(
    (sum, channel, index) => sum + channel * LIGHTNESS_SHARES[index],
    0,
  );
  return lightness > DARKEST_FOR_DARK_TEXT ? DEFAULT_THEME.palette.text : '#ffffff';
}

/** One entry of a legend, from its left edge and its middle. */
export function legendEntry(text: string, color: string, x: number, y: number): string {
  const key = element('rect', { x, y: y - KEY_SIZE / 2, width: KEY_SIZE, height: KEY_SIZE, rx: 1.5, fill: color });
  return key + textElement(text, x + KEY_WIDTH, y + TO_BASELINE);
}
