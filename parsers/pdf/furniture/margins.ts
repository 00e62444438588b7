// Finds the lines at a page's edges that no other page confirms as furniture. They stay, but apart from the text.

import { boxAround, boxHeight, boxWidth, isLevel, overlapX } from '../geometry.js';
import { type Item, isLine } from '../order/columns.js';
import type { Box, Line, Page } from '../page.js';
import { LARGEST_BODY } from '../prose/paragraphs.js';
import { greatest } from '../statistics.js';
import { withMarkers } from '../text/lines.js';
import { endsSentence, parseMarker, sectionDepth } from '../text/markers.js';

/** Shares of the page's height: in the first a lone line may be a running head, and in the second text never starts. */
const MARGIN = 0.12;
const OUTER_MARGIN = 0.07;

// In heights of the line.
/** Lines whose edges are nearer than this stand in one row. */
const SAME_ROW = 0.8;
/** From a running line to the text. One with a page number needs less to be believed. */
const LEAST_DISTANCE = 2.1;
const LEAST_DISTANCE_NUMBERED = 1.8;
/** From a heading to its text, with an empty line between them. */
const FURTHEST_TEXT = 2.6;
/** From a running head to the rule under it. */
const FURTHEST_RULE = 1.5;

// Sizes, as multiples of the body's.
/** A running line is no larger, but for a bare page number. */
const LARGEST_RUNNING = 1.1;
const LARGEST_NUMBER = 1.3;
/** Bold type that is larger is a title, whatever shares its row. */
const BOLD_TITLE = 1.3;
/** The share by which a size may differ from the body's and look the same. */
const SAME_SIZE = 0.05;
/** A bold heading may be set this small. */
const SMALLEST_TITLE = 0.88;
/** Points. Larger type is a title, even on a page of large text. */
const LARGEST_HEAD = 14.5;

// Shares of the page's width.
/** Between the left and the right part of a running head. */
const LEAST_SPREAD = 0.2;
const SHORTEST_RULE = 0.6;

/** Left, centre and right. */
const MOST_PIECES = 3;
const NUMBERED = /^\d{1,4}\b|\b\d{1,4}$/;

export function marginalLines(items: Item[], page: Page): { head: Line[]; foot: Line[] } {
  const level = items.filter((item) => !isLine(item) || !item.words[0].angle);
  const area = boxAround(level);
  const sideways = items.filter(isLine).filter((line) => line.words[0].angle && overlapX(line, area) < 0);
  const top = rowAtEdge(level, page, (box) => box.top).sort((a, b) => a.left - b.left);
  const head = top.length === 0 || isTitle(top, page) || isText(withMarkers(top), level, page) ? [] : top;
  const foot = rowAtEdge(level, page, (box) => page.height - box.bottom).filter(
    (line) => line.look.size <= page.bodySize * (/^\d+$/.test(line.text) ? LARGEST_NUMBER : LARGEST_RUNNING),
  );
  return { head: [...sideways, ...head], foot };
}

function rowAtEdge(items: Item[], page: Page, distanceFromEdge: (box: Box) => number): Line[] {
  const sorted = items.toSorted((a, b) => distanceFromEdge(a) - distanceFromEdge(b));
  const [first] = sorted;
  if (!first || !isLine(first) || distanceFromEdge(first) > page.height * MARGIN) return [];
  const row = sorted.filter((item) => distanceFromEdge(item) < distanceFromEdge(first) + boxHeight(first) * SAME_ROW);
  const next = sorted[row.length];
  if (!next || row.length > MOST_PIECES || !row.every(isLine)) return [];
  const least = row.some((line) => NUMBERED.test(line.text)) ? LEAST_DISTANCE_NUMBERED : LEAST_DISTANCE;
  return distanceFromEdge(next) - distanceFromEdge(first) > boxHeight(first) * least ? row : [];
}

/** A plain heading, or the last line of a paragraph, can stand as far from what follows as a running head does. */
function isText([line, other]: Line[], items: Item[], page: Page): boolean {
  const next = greatest(items.filter(isLine), (item) => (item.top < line.bottom ? -Infinity : -item.top));
  const isSized = [page.bodySize, next?.look.size ?? 0].some(
    (size) => Math.abs(line.look.size - size) < size * SAME_SIZE,
  );
  if (other || !isSized || line.top <= page.height * OUTER_MARGIN) return false;
  if (endsSentence(line.text) || parseMarker(line.text) || sectionDepth(line.text) > 1) return true;
  const isLike = (item: Item): boolean =>
    item !== line && isLine(item) && item.look === line.look && Math.abs(item.left - line.left) < 1;
  const isNear = next !== undefined && next.top - line.top < boxHeight(line) * FURTHEST_TEXT;
  const isOverText = isNear && Math.abs(next.left - line.left) < 1 && !line.look.italic;
  return !NUMBERED.test(line.text) && (isOverText || items.some(isLike));
}

function isTitle(row: Line[], page: Page): boolean {
  const { size, bold } = row[0].look;
  const box = boxAround(row);
  const isSpread = row.length > 1 && row[row.length - 1].left - row[0].right > page.width * LEAST_SPREAD;
  if (row.some(({ look }) => look.size > Math.max(LARGEST_HEAD, page.bodySize * LARGEST_RUNNING))) return true;
  const isRuledOff = page.rules.some(
    (rule) =>
      isLevel(rule) &&
      boxWidth(rule) > page.width * SHORTEST_RULE &&
      Math.abs(rule.top - box.bottom) < size * FURTHEST_RULE,
  );
  if (isSpread && isRuledOff) return false;
  if (row.some(({ look }) => look.bold && look.size > page.bodySize * BOLD_TITLE)) return true;
  if (isSpread && !bold) return false;
  const isPlain = row.some((line) => !line.look.bold);
  if (box.top < page.height * OUTER_MARGIN && isPlain && size <= LARGEST_BODY) return false;
  const smallest = box.top > page.height * OUTER_MARGIN && !NUMBERED.test(row[0].text) ? SMALLEST_TITLE : 1;
  return size > page.bodySize * (1 + SAME_SIZE) || (bold && !isSpread && size >= page.bodySize * smallest);
}
