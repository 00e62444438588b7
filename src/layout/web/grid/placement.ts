// Which tracks each item of a grid covers (CSS Grid 1, sections 7 and 8).
import { type GridLine, MOST_TRACKS, type TrackPart, type TrackSize } from '../../../css/grids.js';
import { resolve } from '../../../css/lengths.js';
import { getOrCreate } from '../../../model/maps.js';
import type { Box } from '../box.js';
import { isLength } from '../sizes.js';
import type { Style } from '../style.js';

/** The explicit tracks of one axis. */
export interface Template {
  sizes: TrackSize[];
  /** How many tracks there are, with those that only areas name. */
  count: number;
  /** The lines of each name, from 0. */
  names: Map<string, number[]>;
  /** Tracks that take no room while they are empty. */
  collapsible: Set<number>;
}

/** From a line to a later one, counted from 0. */
export interface Stretch {
  start: number;
  end: number;
}

export interface Area {
  box: Box;
  columns: Stretch;
  rows: Stretch;
}

/** Only the length of the stretch counts while it `isAuto`. */
type Wanted = Stretch & { isAuto: boolean };

export function readTemplate(style: Style, axis: 'columns' | 'rows', room: number | undefined, gap: number): Template {
  const parts = axis === 'columns' ? style.gridTemplateColumns : style.gridTemplateRows;
  const template: Template = { sizes: [], count: 0, names: new Map(), collapsible: new Set() };
  function add(part: TrackPart, collapses: boolean): void {
    if (Array.isArray(part))
      for (const name of part) getOrCreate(template.names, name, () => []).push(template.sizes.length);
    else if ('repeated' in part) {
      for (let times = countRepeats(parts, part.repeated, room, gap); times > 0; times--)
        for (const inner of part.repeated) add(inner, part.collapses);
    } else if (template.sizes.push(part) && collapses) template.collapsible.add(template.sizes.length - 1);
  }
  for (const part of parts) add(part, false);
  const areas = style.gridTemplateAreas;
  template.count = Math.max(template.sizes.length, axis === 'rows' ? areas.length : (areas[0]?.length ?? 0));
  for (const [row, names] of areas.entries()) {
    for (const [column, name] of names.entries()) {
      const index = axis === 'rows' ? row : column;
      getOrCreate(template.names, `${name}-start`, () => [index]);
      template.names.set(`${name}-end`, [index + 1]);
    }
  }
  return template;
}

function countRepeats(all: TrackPart[], repeated: TrackPart[], room: number | undefined, gap: number): number {
  if (room === undefined) return 1;
  function measure(parts: TrackPart[]): number {
    return parts.reduce((total, part) => {
      if (!('min' in part)) return total;
      const size = [part.max, part.min].find((each) => typeof each !== 'object' && isLength(each));
      return total + gap + (size === undefined ? 0 : resolve(size as number, room as number));
    }, 0);
  }
  const fitting = Math.floor((room + gap - measure(all)) / Math.max(measure(repeated), 1) + 1e-6);
  return Math.min(Math.max(fitting, 1), Math.floor(MOST_TRACKS / repeated.length));
}

function findLine({ number, name }: GridLine, edge: 'start' | 'end', { names, count }: Template): number {
  if (name === undefined) return number > 0 ? number - 1 : count + 1 + number;
  const lines = (number === 0 ? names.get(`${name}-${edge}`) : undefined) ?? names.get(name) ?? [];
  const nth = number || 1;
  return lines.at(nth > 0 ? nth - 1 : nth) ?? (nth > 0 ? count + nth - lines.length : nth + lines.length);
}

function resolveStretch(first: GridLine | 'auto', last: GridLine | 'auto', template: Template): Wanted {
  const start = first === 'auto' || first.isSpan ? undefined : findLine(first, 'start', template);
  const end = last === 'auto' || last.isSpan ? undefined : findLine(last, 'end', template);
  const span = [first, last].map((line) => line !== 'auto' && line.isSpan && line.number).find(Boolean) || 1;
  if (start === undefined) return { start: (end ?? span) - span, end: end ?? span, isAuto: end === undefined };
  if (end === undefined || end === start) return { start, end: start + span, isAuto: false };
  return { start: Math.min(start, end), end: Math.max(start, end), isAuto: false };
}

/** `offsets` says how many implicit columns and rows come before the explicit ones. */
export function placeItems(
  items: Box[],
  style: Style,
  columns: Template,
  rows: Template,
): { areas: Area[]; offsets: [number, number] } {
  const areas = items.map((box) => ({
    box,
    columns: resolveStretch(box.style.gridColumnStart, box.style.gridColumnEnd, columns),
    rows: resolveStretch(box.style.gridRowStart, box.style.gridRowEnd, rows),
  }));
  const offsets = [shiftToZero(areas.map((area) => area.columns)), shiftToZero(areas.map((area) => area.rows))] as [
    number,
    number,
  ];
  const byColumns = style.gridAutoFlow.includes('column');
  const wishes = areas.map((area) =>
    byColumns ? { across: area.rows, along: area.columns } : { across: area.columns, along: area.rows },
  );
  const count = byColumns ? rows.count + offsets[1] : columns.count + offsets[0];
  placeAutomatically(wishes, count, style.gridAutoFlow.includes('dense'));
  return { areas, offsets };
}

function shiftToZero(stretches: Wanted[]): number {
  const placed = stretches.filter(({ isAuto }) => !isAuto);
  const offset = placed.reduce((most, { start }) => Math.max(most, -start), 0);
  for (const stretch of placed) moveTo(stretch, stretch.start + offset);
  return offset;
}

function moveTo(stretch: Stretch, start: number): void {
  stretch.end += start - stretch.start;
  stretch.start = start;
}

interface Wish {
  /** The axis that is filled first, and the one that grows. */
  across: Wanted;
  along: Wanted;
}

class Occupancy {
  readonly #lines: boolean[][] = [];

  isFree({ across, along }: Wish): boolean {
    for (let line = along.start; line < along.end; line++) {
      if (this.#lines[line]?.slice(across.start, across.end).includes(true)) return false;
    }
    return true;
  }

  take({ across, along }: Wish): void {
    for (let line = along.start; line < along.end; line++) {
      this.#lines[line] ??= [];
      for (let cell = across.start; cell < across.end; cell++) this.#lines[line][cell] = true;
    }
  }
}

/** Section 8.5. */
function placeAutomatically(wishes: Wish[], explicitCount: number, isDense: boolean): void {
  const taken = new Occupancy();
  const locked = wishes.filter(({ along }) => !along.isAuto);
  for (const wish of locked.filter(({ across }) => !across.isAuto)) taken.take(wish);
  for (const wish of locked.filter(({ across }) => across.isAuto)) {
    while (!taken.isFree(wish)) moveTo(wish.across, wish.across.start + 1);
    taken.take(wish);
  }
  const count = wishes.reduce((most, { across }) => Math.max(most, across.end), explicitCount);
  let [cell, line] = [0, 0];
  for (const wish of wishes.filter(({ along }) => along.isAuto)) {
    const { across, along } = wish;
    if (isDense) [cell, line] = [0, 0];
    moveTo(along, !across.isAuto && across.start < cell ? line + 1 : line);
    if (across.isAuto) moveTo(across, cell);
    while (across.end > count || !taken.isFree(wish)) advance(wish, count);
    taken.take(wish);
    [cell, line] = [across.end, along.start];
  }
}

function advance({ across, along }: Wish, count: number): void {
  const staysInLine = across.isAuto && across.end < count;
  if (across.isAuto) moveTo(across, staysInLine ? across.start + 1 : 0);
  if (!staysInLine) moveTo(along, along.start + 1);
}
