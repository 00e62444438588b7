// Keeps each postal address whole and line by line, before its lines can be taken for cells, headings or a sentence.
import { BoxIndex } from '../box-index.js';
import { boxAround, boxHeight, grown, overlapX, sharesEdge } from '../geometry.js';
import type { Line, Page } from '../page.js';
import type { TextPart } from '../parts.js';
import { count, greatest } from '../statistics.js';
import { sharesLine } from '../text/lines.js';
import { hasPostcode, isContact, isPostal, isStreet, namesDocument } from '../text/particulars.js';
import { buildPart } from './paragraphs.js';

/** Characters. A longer line is a sentence that mentions an address. */
const LONGEST_LINE = 60;
const MOST_LINES = 10;
/** A page with more is a directory, in which each address belongs to its row. */
const MOST_ADDRESSES = 5;
/** An address may name a building and a street, but more streets than this are a table's column. */
const MOST_STREETS = 2;
/** Ems between the lines of one address. */
const WIDEST_GAP = 0.9;
/** Ems. A label or a cell that is further away belongs to something else. */
const WIDEST_REACH = 12;
/** Of the page's height. Only so far down is a larger line above an address a name, and not a heading. */
const LETTERHEAD_DEPTH = 0.45;
/** A line this much larger than the next is set in another size. */
const LARGER = 1.14;

/** Takes the lines that it uses out of `free`. */
export function takeAddresses(free: Set<Line>, page: Page): TextPart[] {
  const seeds = [...free].filter((line) => isShort(line) && isPostal(line.text));
  if (seeds.length === 0) return [];
  const index = new BoxIndex([...free]);
  const seen = new Set<Line>();
  const stacks: Line[][] = [];
  for (const seed of seeds) {
    if (seen.has(seed)) continue;
    const stack = [...follow(seed, -1, index, page).reverse(), seed, ...follow(seed, 1, index, page)];
    if (!stack.some((line) => seen.has(line)) && isAddress(stack) && !isInRow(stack[0], index)) stacks.push(stack);
    for (const line of stack) seen.add(line);
  }
  if (stacks.length > MOST_ADDRESSES) return [];
  for (const line of stacks.flat()) free.delete(line);
  return stacks.map((lines) => ({
    ...buildPart(lines, { page: page.number, column: boxAround(lines) }),
    role: 'address',
  }));
}

function isShort(line: Line): boolean {
  return line.text.length <= LONGEST_LINE && !line.words[0].angle;
}

/** The lines that are set close and flush under a line, or above it, from the nearest on. */
function follow(start: Line, direction: 1 | -1, index: BoxIndex<Line>, page: Page): Line[] {
  const found: Line[] = [];
  for (let line = start; found.length <= MOST_LINES; ) {
    const from = line;
    const near = index
      .within(grown(from, 0, start.look.size * WIDEST_GAP))
      .filter((other) => (other.baseline - from.baseline) * direction > 0 && !sharesLine(other, from));
    const next = greatest(near, (other) => -Math.abs(other.baseline - from.baseline));
    if (!next || !sharesEdge(next, from) || overlapX(next, from) <= 0 || isTitle(next, start, direction, page)) break;
    // What introduces or follows the address as a sentence is no part of it.
    if (!isShort(next)) break;
    found.push(next);
    line = next;
  }
  return found;
}

function isTitle(line: Line, address: Line, direction: 1 | -1, page: Page): boolean {
  if (line.look.size < address.look.size * LARGER) return false;
  return direction > 0 || line.top > page.height * LETTERHEAD_DEPTH || namesDocument(line.text);
}

function isAddress(stack: Line[]): boolean {
  const texts = stack.map((line) => line.text);
  if (texts.length < 2 || texts.length > MOST_LINES || texts.some(isRunningText)) return false;
  const streets = count(texts, isStreet);
  // A long house number looks like a postcode.
  const postcodes = count(texts, (text) => hasPostcode(text) && !isStreet(text));
  if (streets > MOST_STREETS || postcodes > 1) return false;
  // A number beside a name may be anything, so a postcode alone does not make an address of two lines.
  return streets > 0 || texts.some(isContact) || texts.length > 2;
}

/** Names have capitals, but for a particle or two. */
function isRunningText(text: string): boolean {
  return /(?:^| )(?:\p{Ll}+[,.]? ){3}\p{Ll}/u.test(text);
}

/** Beside a bare figure, an address is a table's cell, and after a label it is a field's value. */
function isInRow(first: Line, index: BoxIndex<Line>): boolean {
  const isOnLine = (other: Line): boolean => other !== first && sharesLine(other, first);
  const row = index.within({ ...grown(first, 0, -boxHeight(first) / 4), left: 0, right: Infinity }).filter(isOnLine);
  const before = greatest(row, (other) => (other.left < first.left ? other.right : -Infinity));
  const after = greatest(row, (other) => (other.left > first.left ? -other.left : -Infinity));
  const isLabel = before?.text.endsWith(':') && first.left - before.right < first.look.size * WIDEST_REACH;
  return (isLabel && !first.text.endsWith(':')) || [before, after].some((other) => other && !/\p{L}/u.test(other.text));
}
