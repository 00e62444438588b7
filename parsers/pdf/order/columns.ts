// Cuts a page along its gutters into zones that are each read from top to bottom.
import { addTo, boxAround, boxHeight, boxWidth, centerY, groupIntoBands, groupIntoStrips } from '../geometry.js';
import type { Box, Line } from '../page.js';
import type { PlacedPart } from '../parts.js';
import { commonest, count, greatest, median, rankIn, share } from '../statistics.js';
import { isLoneMarker, parseMarker, startsLowerCase } from '../text/markers.js';

export type Item = Line | PlacedPart;

// In ems.
/** Columns are never set closer than this. */
const NARROWEST_GUTTER = 0.7;
/** Quotation marks and italics hang this far out of their column. */
const OVERHANG = 0.3;
/** A narrower column holds cells or labels, not running text. */
const NARROWEST_COLUMN = 8;
/** What starts nearer to the left edge is indented, not in a second column. */
const DEEPEST_INDENT = 4;
/** A strip of bullets or numbers is no wider. */
const WIDEST_MARKERS = 2.5;
/** An empty line across both columns, at which the text may start afresh. */
const STOREY_GAP = 1.1;
/** Lower storeys, if there are more than `MOST_LOW_STOREYS`, are the rows of a table. */
const LOWEST_STOREY = 5;
/** Between a title and the column that it heads. */
const WIDEST_TITLE_GAP = 3;
/** Baselines that differ by less are those of one row. */
const SAME_BASELINE = 0.1;

const MOST_LOW_STOREYS = 3;
const MOST_TITLE_LINES = 2;
/** Drawing that changes sides more often than this goes row by row. */
const MOST_CROSSINGS = 4;
/** Fewer lines of prose beside short ones are a table's cell. */
const FEWEST_LINES_BESIDE = 4;
/** A full line of running text takes this share of its column's width, and has this many characters. */
const FULL_WIDTH = 0.7;
const SHORTEST_FULL_LINE = 18;
/** So many full lines are running text whatever else there is, and fewer must be this share of all. */
const ENOUGH_FULL_LINES = 6;
const LEAST_FULL_SHARE = 0.45;
/** Each cut costs a pass over the zone, and no real page needs more. */
const DEEPEST_CUT = 12;
const MOST_CANDIDATES = 30;

/** A list has so many lines, and this share of them are entries. */
const FEWEST_ENTRIES = 4;
const MOST_ENTRIES = 0.85;
/** Words, and perhaps the pages on which they occur. A label has a colon, and a value has other figures. */
const ENTRY = /^\p{L}[^\d:]*(?:, [\d–, -]+)?$/u;

interface Gutter {
  left: Item[];
  right: Item[];
  extent: Box;
}

export function isLine(item: Item): item is Line {
  return 'words' in item;
}

export function splitIntoZones(items: Item[], isRightToLeft: boolean, depth = 0): Item[][] {
  if (items.length === 0) return [];
  const gutter = depth < DEEPEST_CUT ? tallestGutter(items) : undefined;
  if (!gutter) return [items];
  const beside = new Set([...gutter.left, ...gutter.right]);
  const rest = items.filter((item) => !beside.has(item));
  const isAbove = (item: Item): boolean => centerY(item) < centerY(gutter.extent);
  const columns = isRightToLeft ? [gutter.right, gutter.left] : [gutter.left, gutter.right];
  const zones = [rest.filter(isAbove), ...columns, rest.filter((item) => !isAbove(item))];
  return zones.flatMap((zone) => splitIntoZones(zone, isRightToLeft, depth + 1));
}

function tallestGutter(items: Item[]): Gutter | undefined {
  const em = median(items.filter(isLine).map((line) => line.look.size));
  if (em === 0) return undefined;
  const sorted = items.toSorted((a, b) => centerY(a) - centerY(b));
  const gutters = candidateEdges(items, em).flatMap((x) => guttersAt(sorted, x, em));
  return greatest(
    gutters.filter((gutter) => partsColumns(gutter, em)),
    (gutter) => boxHeight(gutter.extent),
  );
}

/** The places at which several lines, or a table or picture, start. */
function candidateEdges(items: Item[], em: number): number[] {
  const { left } = boxAround(items);
  const starts = new Map<number, Item[]>();
  for (const item of items) if (item.left > left + em * DEEPEST_INDENT) addTo(starts, Math.round(item.left / 2), item);
  const shared = [...starts.values()].filter((group) => group.length > 1 || boxWidth(group[0]) > em * NARROWEST_COLUMN);
  return shared
    .sort((a, b) => b.length - a.length)
    .slice(0, MOST_CANDIDATES)
    .map((group) => boxAround(group).left);
}

/** The stretches down the page in which nothing crosses the space before `x`. */
function guttersAt(sorted: Item[], x: number, em: number): Gutter[] {
  const [from, to] = [x - em * NARROWEST_GUTTER, x - em * OVERHANG];
  const crosses = (item: Item): boolean => item.left < to && item.right > from;
  const barriers = groupIntoBands(sorted.filter(crosses)).map(boxAround);
  const tops = barriers.map((barrier) => barrier.top);
  const stretches = new Map<number, Item[]>();
  for (const item of sorted) {
    const passed = rankIn(tops, centerY(item));
    if (!crosses(item) && !(centerY(item) < barriers[passed - 1]?.bottom)) addTo(stretches, passed, item);
  }
  return [...stretches.values()]
    .flatMap((stretch) => splitIntoStoreys(stretch, to, em))
    .flatMap((storey) => {
      const [left, right] = [storey.filter((item) => item.left < to), storey.filter((item) => item.left >= to)];
      return left.length > 0 && right.length > 0 ? [{ left, right, extent: boxAround(storey) }] : [];
    });
}

/** Cuts across both columns where the text does not flow on past a clear gap. */
function splitIntoStoreys(stretch: Item[], x: number, em: number): Item[][] {
  const bands = groupIntoBands(stretch, -em * STOREY_GAP);
  const hasLeft = (band: Item[]): boolean => band.some((item) => item.left < x);
  const hasRight = (band: Item[]): boolean => band.some((item) => item.left >= x);
  // What stands above the left column's start is read before it, and a line below both columns after them.
  while (bands.length > 1 && !hasLeft(bands[0]) && bands[0].length <= MOST_TITLE_LINES) bands.shift();
  while (
    bands.length > 1 &&
    !hasRight(bands[bands.length - 1]) &&
    isDrawnAfter(bands[bands.length - 1], bands.slice(0, -1).flat())
  )
    bands.pop();
  const storeys: Item[][] = [];
  for (const band of bands) {
    const storey = storeys.at(-1);
    const isNew =
      !storey ||
      (hasLeft(band) &&
        storey.some((item) => isLine(item) && item.left >= x) &&
        isDrawnAfter(band, storey) &&
        !headsColumns(storey, band, x, em));
    if (isNew) storeys.push([...band]);
    else for (const item of band) storey.push(item);
  }
  return storeys.length > MOST_LOW_STOREYS &&
    median(storeys.map((storey) => boxHeight(boxAround(storey)))) < em * LOWEST_STOREY
    ? []
    : storeys;
}

/** Titles that stand right above the columns belong to them, in whatever order they are drawn. */
function headsColumns(titles: Item[], below: Item[], x: number, em: number): boolean {
  const [upper, lower] = [titles, below].map((items) => boxAround(items.filter((item) => item.left >= x)));
  return (
    groupIntoBands(titles).length <= MOST_TITLE_LINES &&
    Math.abs(upper.left - lower.left) < em &&
    lower.top - upper.bottom < em * WIDEST_TITLE_GAP
  );
}

/** The order of drawing is no proof of the order of reading, but it settles what the geometry leaves open. */
function isDrawnAfter(later: Item[], earlier: Item[]): boolean {
  const listOrders = (items: Item[]): number[] => items.filter(isLine).map((line) => line.words[0].order);
  const first = greatest(listOrders(later), (order) => -order);
  return first !== undefined && listOrders(earlier).every((order) => order < first);
}

/** Tells columns of text from the columns of a table, whose lines stand in rows. */
function partsColumns({ left, right }: Gutter, em: number): boolean {
  const before = nearestStrip(left, em, -1);
  const after = nearestStrip(right, em, 0);
  const [isProseBefore, isProseAfter] = [isProse(before, em), isProse(after, em)];
  if ((isProseBefore && isProseAfter) || areLists(before, after)) return true;
  if (!isProseBefore && !isProseAfter) return false;
  const [prose, other] = isProseBefore ? [before, right] : [after, left];
  const lines = other.filter(isLine);
  if (lines.length < other.length) return true;
  if (prose.length < FEWEST_LINES_BESIDE || (other === left && lines.every(isMarker))) return false;
  if (isDrawnAfter(right, left) && lines.length > 1) return true;
  if (isDrawnAfter(left, right) && count(lines, ({ text }) => startsLowerCase(text)) > 1) return true;
  const baselines = prose
    .filter(isLine)
    .map((line) => line.baseline)
    .sort((a, b) => a - b);
  const isInRow = (line: Line): boolean =>
    baselines[rankIn(baselines, line.baseline - em * SAME_BASELINE)] < line.baseline + em * SAME_BASELINE;
  return lines.length > 2 && count(lines, isInRow) * 2 < lines.length && !isInterleaved(prose, lines);
}

/** Short entries of one kind, drawn one column after the other: an index, names, or the boxes of a slide. */
function areLists(before: Item[], after: Item[]): boolean {
  const sides = [before, after].map((strip) => strip.filter(isLine));
  if (sides.some((lines) => lines.length < FEWEST_ENTRIES) || !isDrawnAfter(after, before)) return false;
  const isBulleted = (lines: Line[]): boolean =>
    count(lines, ({ text }) => parseMarker(text)?.readings.length === 0) > 1;
  if (sides.every(isBulleted)) return true;
  const [first, second] = sides.map((lines) => commonest(lines, (line) => line.look));
  return first === second && sides.every((lines) => share(lines, ({ text }) => ENTRY.test(text)) > MOST_ENTRIES);
}

function isMarker({ text }: Line): boolean {
  return isLoneMarker(text) || /^\d{1,3}$/.test(text);
}

/** A table is drawn row by row, so the drawing goes to and fro between its columns. */
function isInterleaved(a: Item[], b: Item[]): boolean {
  const sides = [a, b].flatMap((items, side) =>
    items.filter(isLine).map((line) => ({ side, order: line.words[0].order })),
  );
  sides.sort((first, second) => first.order - second.order);
  return sides.filter(({ side }, index) => index > 0 && side !== sides[index - 1].side).length > MOST_CROSSINGS;
}

function nearestStrip(items: Item[], em: number, which: 0 | -1): Item[] {
  const strips = groupIntoStrips(items);
  // Bullets and numbers form a strip of their own.
  return (
    (which === 0 ? strips.slice(0, 2) : strips.slice(-2).reverse()).find(
      (strip) => boxWidth(boxAround(strip)) > em * WIDEST_MARKERS,
    ) ?? []
  );
}

function isProse(strip: Item[], em: number): boolean {
  const lines = strip.filter(isLine);
  const width = boxWidth(boxAround(lines));
  if (lines.length < 2 || width < em * NARROWEST_COLUMN) return false;
  const full = count(
    lines,
    (line) =>
      boxWidth(line) > width * FULL_WIDTH && line.text.length >= SHORTEST_FULL_LINE && /\p{L}{2}/u.test(line.text),
  );
  return full >= ENOUGH_FULL_LINES || (full >= 2 && full >= lines.length * LEAST_FULL_SHARE);
}
