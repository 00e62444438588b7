// A grid becomes rows of boxes: it is cut across where no item spans the cut, and each band is cut down likewise.

import { isString, split, unquote } from '../../../src/css/values.js';
import type { Block, Box } from '../../../src/model/document.js';
import { rounded, sum } from '../../../src/model/units.js';
import { readJustify, readVerticalAlign } from './alignment.js';
import { buildRow, stack } from './frames.js';
import { computedCss, declaredValue, down, percent, readDirection } from './geometry.js';
import {
  type Item,
  itemValue,
  listItems,
  naturalHeight,
  naturalWidth,
  readGap,
  readItem,
  type Scene,
} from './items.js';
import { AUTO_TRACK, MOST_TRACKS, parseTracks, sizeTracks } from './tracks.js';

/** From the first track to the one after the last, counted from 0. */
type Span = [start: number, end: number];
type Axis = 'row' | 'column';

interface Placed extends Record<Axis, Span> {
  item: Item;
}

interface Grid {
  scene: Scene;
  widths: number[];
  /** The least height of each row. */
  heights: number[];
  gap: number;
}

/** Text must not wrap in a track that was meant to fit it, so the estimate gets some slack. */
const SLACK = 1.06;
/** On a page made for screens, a grid that leaves an item less than this is shown as one column. */
const NARROWEST_ITEM = 60;

export function arrangeGrid(scene: Scene): Block[] {
  const { element, room, looks } = scene;
  const items = listItems(element);
  const areas = split(declaredValue(element, 'grid-template-areas') ?? '')
    .filter(isString)
    .map((row) => split(unquote(row)));
  const gridRoom = {
    room,
    gap: readGap(scene, 'column-gap'),
    itemCount: items.length,
    scale: computedCss(element).scale,
  };
  const tracks = parseTracks(declaredValue(element, 'grid-template-columns') ?? '', gridRoom);
  const flowsAcross = declaredValue(element, 'grid-auto-flow')?.startsWith('column');
  const needed = Math.max(areas[0]?.length ?? 1, flowsAcross ? items.length : 1);
  while (tracks.length < Math.min(needed, MOST_TRACKS)) tracks.push(AUTO_TRACK);
  const placed = place(items, tracks.length, areas);
  const contents = tracks.map(() => 0);
  for (const {
    item,
    column: [start, end],
  } of placed) {
    if (end - start === 1 && tracks[start].least === undefined)
      contents[start] = Math.max(contents[start], naturalWidth(item, scene) * SLACK);
  }
  const grid: Grid = { scene, widths: sizeTracks(tracks, contents, gridRoom), heights: [], gap: gridRoom.gap };
  if (looks.isForPrint) grid.heights = rowHeights(placed, grid);
  const isCrushed = ({ item, column }: Placed): boolean =>
    spanWidth(column, grid) < Math.min(NARROWEST_ITEM, naturalWidth(item, scene));
  if (!looks.isForPrint && placed.some(isCrushed))
    return readBands(place(items, 1, []), [0, 1], { ...grid, widths: [room] });
  return readBands(placed, [0, tracks.length], grid);
}

/** Rows that are fractions share what the others leave of the grid's height. */
function rowHeights(placed: Placed[], grid: Grid): number[] {
  const { element, looks } = grid.scene;
  const { minHeight = 0, padding } = looks.resolveGeometry(element);
  const gridRoom = {
    room: Math.max(minHeight - down(padding), 0),
    gap: readGap(grid.scene, 'row-gap'),
    itemCount: 1,
    scale: computedCss(element).scale,
  };
  const [given, [further = AUTO_TRACK]] = ['grid-template-rows', 'grid-auto-rows'].map((property) =>
    parseTracks(declaredValue(element, property) ?? '', gridRoom),
  );
  const count = placed.reduce((most, { row }) => Math.max(most, row[1]), 0);
  const tracks = Array.from({ length: count }, (_, index) => given[index] ?? further);
  const least = tracks.map((track) => Math.min(Math.max(track.least ?? 0, 0), gridRoom.scale.pageHeight));
  if (gridRoom.room === 0 || !tracks.some((track) => track.fraction)) return least;
  const contents = tracks.map(() => 0);
  for (const { item, row, column } of placed) {
    contents[row[0]] = Math.max(contents[row[0]], naturalHeight(item, spanWidth(column, grid), grid.scene) * SLACK);
  }
  return sizeTracks(tracks, contents, gridRoom).map((height, index) =>
    tracks[index].fraction ? height : least[index],
  );
}

function place(items: Item[], columnCount: number, areas: string[][]): Placed[] {
  const taken = new Set<number>();
  const listCellKeys = (row: number, rows: number, column: number, columns: number): number[] =>
    Array.from(
      { length: rows * columns },
      (_, index) => (row + Math.floor(index / columns)) * columnCount + column + (index % columns),
    );
  const wishes = items.map((item) => ({
    item,
    row: readGridPlacement(item, 'row', areas, areas.length),
    column: readGridPlacement(item, 'column', areas, columnCount),
  }));
  const isFixed = (wish: (typeof wishes)[number]): number => Number(wish.row.start !== undefined);
  let cursor = 0;
  /** By the row that items ask for: where the search for the last of them ended. */
  const searched = new Map<number, number>();
  return wishes
    .sort((a, b) => isFixed(b) - isFixed(a))
    .map(({ item, row, column }) => {
      const columns = Math.min(column.count, columnCount);
      const wantedColumn = column.start === undefined ? undefined : Math.min(column.start, columnCount - columns);
      let cell = row.start === undefined ? cursor : (searched.get(row.start) ?? row.start * columnCount);
      const fits = (): boolean => {
        const at = cell % columnCount;
        if (at + columns > columnCount || (wantedColumn ?? at) !== at) return false;
        return !listCellKeys(Math.floor(cell / columnCount), row.count, at, columns).some((other) => taken.has(other));
      };
      while (!fits()) cell++;
      const [top, left] = [Math.floor(cell / columnCount), cell % columnCount];
      for (const other of listCellKeys(top, row.count, left, columns)) taken.add(other);
      if (row.start === undefined) cursor = cell + columns;
      else searched.set(row.start, top * columnCount);
      return { item, row: [top, top + row.count], column: [left, left + columns] };
    });
}

/** Where an item asks to be along one axis. */
function readGridPlacement(
  item: Item,
  axis: Axis,
  areas: string[][],
  trackCount: number,
): { start?: number; count: number } {
  const [from = 'auto', to = 'auto'] = ['start', 'end'].map((edge) => itemValue(item, `grid-${axis}-${edge}`));
  const names =
    axis === 'row'
      ? areas.map((row) => row.find((name) => name === from))
      : (areas.find((row) => row.includes(from)) ?? []);
  if (names.includes(from))
    return { start: names.indexOf(from), count: names.lastIndexOf(from) - names.indexOf(from) + 1 };
  const [start, end] = [from, to].map((line) => {
    const number = Math.min(Math.trunc(Number(line)), MOST_TRACKS);
    return number ? Math.max(number < 0 ? trackCount + 1 + number : number - 1, 0) : undefined;
  });
  const spanned = Number(/span\s+(\d+)/.exec(`${from} ${to}`)?.[1] ?? 1);
  const count = Math.min(Math.max(start !== undefined && end !== undefined ? end - start : spanned, 1), MOST_TRACKS);
  return { start: start ?? (end === undefined ? undefined : Math.max(end - count, 0)), count };
}

/** Groups items whose spans along the axis overlap. */
function cut(placed: Placed[], axis: Axis): { span: Span; items: Placed[] }[] {
  const groups: { span: Span; items: Placed[] }[] = [];
  for (const entry of placed.toSorted((a, b) => a[axis][0] - b[axis][0])) {
    const last = groups.at(-1);
    if (last && entry[axis][0] < last.span[1]) {
      last.span[1] = Math.max(last.span[1], entry[axis][1]);
      last.items.push(entry);
    } else {
      groups.push({ span: [...entry[axis]], items: [entry] });
    }
  }
  return groups;
}

function spanWidth([start, end]: Span, { widths, gap }: Grid): number {
  return sum(widths.slice(start, end)) + gap * (end - start - 1);
}

function readBands(placed: Placed[], columns: Span, grid: Grid): Block[] {
  const bands = cut(placed, 'row').map(({ items }) => readBand(items, columns, grid));
  return stack(bands, readGap(grid.scene, 'row-gap'));
}

function readBand(placed: Placed[], columns: Span, grid: Grid): Block[] {
  const { scene, gap } = grid;
  const whole = spanWidth(columns, grid);
  const strips = cut(placed, 'column');
  // Items that interlock allow no cut either way, and come one below another.
  if (strips.length === 1 && placed.length > 1) return placed.map(({ item }) => readItem(item, whole, {}, scene));
  const boxes: Box[] = [];
  let next = columns[0];
  for (const { span, items } of strips) {
    if (span[0] > next)
      boxes.push({ type: 'box', blocks: [], style: { width: percent(spanWidth([next, span[0]], grid), whole) } });
    const width = percent(spanWidth(span, grid), whole);
    if (items.length > 1) boxes.push({ type: 'box', blocks: readBands(items, span, grid), style: { width } });
    else boxes.push(readCell(items[0].item, spanWidth(span, grid), width, scene));
    next = span[1];
  }
  const verticalAlign = readVerticalAlign(declaredValue(scene.element, 'align-items'));
  const row = buildRow(boxes, { gap: gap || undefined, verticalAlign, direction: readDirection(scene.element) });
  const minHeight = rounded(grid.heights[placed[0].row[0]] ?? 0);
  // An item that stretches needs the height itself, to centre its own content.
  for (const box of verticalAlign ? [row] : boxes) {
    const { spaceBefore = 0, spaceAfter = 0, minHeight: own = 0 } = box.style ?? {};
    if (minHeight - spaceBefore - spaceAfter > own)
      box.style = { ...box.style, minHeight: minHeight - spaceBefore - spaceAfter };
  }
  return [row];
}

function readCell(item: Item, room: number, width: NonNullable<Box['style']>['width'], scene: Scene): Box {
  const justify = readJustify(itemValue(item, 'justify-self') ?? declaredValue(scene.element, 'justify-items'));
  const own = Array.isArray(item) ? undefined : scene.looks.resolveGeometry(item).modelWidth;
  const narrower = typeof own === 'number' && own < room ? own : undefined;
  if (!justify && !narrower) return readItem(item, room, { width }, scene);
  return buildRow([readItem(item, narrower ?? room, { width: narrower }, scene)], { width, justify });
}
