// Finds the lines at a page's edges that no other page confirms as furniture. They stay, but apart from the text.
import { type Item, isLine } from './columns.js';
import { boxAround, boxHeight, boxWidth, isLevel, overlapX } from './geometry.js';
import { endsSentence } from './markers.js';
import type { Box, Line, Page } from './page.js';
import { LARGEST_BODY } from './paragraphs.js';

/** Shares of the page's height: in the first a lone line may be a running head, and in the second text never starts. */
const MARGIN = 0.12;
const OUTER_MARGIN = 0.07;
const NUMBERED = /^\d{1,4}\b|\b\d{1,4}$/;

export function marginalLines(items: Item[], page: Page): { head: Line[]; foot: Line[] } {
  const level = items.filter((item) => !isLine(item) || !item.words[0].angle);
  const area = boxAround(level);
  const sideways = items.filter(isLine).filter((line) => line.words[0].angle && overlapX(line, area) < 0);
  const top = rowAtEdge(level, page, (box) => box.top).sort((a, b) => a.left - b.left);
  const head = top.length === 0 || isTitle(top, page) || isWidow(top, page) ? [] : top;
  const foot = rowAtEdge(level, page, (box) => page.height - box.bottom).filter(
    (line) => line.look.size <= page.bodySize * 1.1,
  );
  return { head: [...sideways, ...head], foot };
}

function rowAtEdge(items: Item[], page: Page, distanceFromEdge: (box: Box) => number): Line[] {
  const sorted = items.toSorted((a, b) => distanceFromEdge(a) - distanceFromEdge(b));
  const [first] = sorted;
  if (!first || !isLine(first) || distanceFromEdge(first) > page.height * MARGIN) return [];
  const row = sorted.filter((item) => distanceFromEdge(item) < distanceFromEdge(first) + boxHeight(first) * 0.8);
  const next = sorted[row.length];
  if (!next || row.length > 3 || !row.every(isLine)) return [];
  const least = row.some((line) => NUMBERED.test(line.text)) ? 1.8 : 2.1;
  return distanceFromEdge(next) - distanceFromEdge(first) > boxHeight(first) * least ? row : [];
}

/** The last line of a paragraph from the page before can stand as far from what follows as a running head does. */
function isWidow([line, other]: Line[], page: Page): boolean {
  const isBodySize = Math.abs(line.look.size - page.bodySize) < page.bodySize * 0.05;
  return !other && isBodySize && line.top > page.height * OUTER_MARGIN && endsSentence(line.text);
}

function isTitle(row: Line[], page: Page): boolean {
  const { size, bold } = row[0].look;
  const box = boxAround(row);
  const isSpread = row.length > 1 && row[row.length - 1].left - row[0].right > page.width / 5;
  if (size > Math.max(14.5, page.bodySize * 1.1)) return true;
  const isRuledOff = page.rules.some(
    (rule) => isLevel(rule) && boxWidth(rule) > page.width * 0.6 && Math.abs(rule.top - box.bottom) < size * 1.5,
  );
  if (isSpread && (isRuledOff || !bold)) return false;
  const isPlain = row.some((line) => !line.look.bold);
  if (box.top < page.height * OUTER_MARGIN && isPlain && size <= LARGEST_BODY) return false;
  return size > page.bodySize * 1.05 || (bold && !isSpread && size >= page.bodySize);
}
