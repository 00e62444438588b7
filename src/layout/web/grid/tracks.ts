// The track sizing algorithm (CSS Grid 1, section 11).
import type { TrackSize } from '../../../css/grids.js';
import { resolve } from '../../../css/lengths.js';
import { sum } from '../../../model/units.js';
import type { Extent } from '../../inline/pieces.js';
import type { Stretch } from './placement.js';

/** What an item asks of the tracks that it covers, with its margins. */
export interface Demand extends Stretch, Extent {
  /** What it needs where a track's minimum is `auto`. */
  least: number;
  /** Its `least` comes from its content, and so gives way to a track's fixed maximum. */
  isAutomatic: boolean;
}

export interface Axis {
  sizes: TrackSize[];
  gap: number;
  /** A number is the container's size. Otherwise the grid is as small or as large as its content. */
  room: number | 'min' | 'max';
  /** The least size of a container without a fixed one. */
  least: number;
  stretches: boolean;
}

interface Track {
  min: number | 'auto' | 'min-content' | 'max-content';
  max: number | 'auto' | 'min-content' | 'max-content' | 'flexible';
  fr: number;
  cap: number;
  base: number;
  limit: number;
}

function startTrack({ min, max, limit }: TrackSize, room: Axis['room']): Track {
  function settle<Word extends string>(size: Word | number | ((whole: number) => number)): Word | 'auto' | number {
    if (typeof size !== 'function') return size;
    return typeof room === 'number' ? size(room) : 'auto';
  }
  const [least, most] = [settle(min), typeof max === 'object' ? 'flexible' : settle(max)] as [
    Track['min'],
    Track['max'],
  ];
  const base = typeof least === 'number' ? least : 0;
  const cap = limit === undefined ? Infinity : resolve(limit, typeof room === 'number' ? room : Infinity);
  return {
    min: least,
    max: most,
    fr: typeof max === 'object' ? max.fr : 0,
    cap,
    base,
    limit: typeof most === 'number' ? Math.max(most, base) : Infinity,
  };
}

export function sizeTracks(axis: Axis, demands: Demand[]): number[] {
  const tracks = axis.sizes.map((size) => startTrack(size, axis.room));
  const isFlexible = (demand: Demand): boolean =>
    tracks.slice(demand.start, demand.end).some(({ max }) => max === 'flexible');
  const flexible = new Set(demands.filter(isFlexible));
  const rigid = demands.filter((demand) => !flexible.has(demand)).sort((a, b) => a.end - a.start - (b.end - b.start));
  for (const demand of [...rigid, ...flexible]) accommodate(demand, tracks.slice(demand.start, demand.end), axis);
  for (const track of tracks) track.limit = track.limit === Infinity ? track.base : Math.max(track.limit, track.base);
  const gaps = axis.gap * Math.max(tracks.length - 1, 0);
  const findFree = (room: number): number => room - gaps - sum(tracks.map(({ base }) => base));
  if (typeof axis.room === 'number') growEvenly(tracks, findFree(axis.room), ({ limit }) => limit);
  else if (axis.room === 'max') for (const track of tracks) track.base = track.limit;
  const fraction = findFraction(tracks, [...flexible], axis, gaps);
  for (const track of tracks) track.base = Math.max(track.base, track.fr * fraction);
  const automatic = axis.stretches ? tracks.filter(({ max }) => max === 'auto') : [];
  growEvenly(automatic, findFree(typeof axis.room === 'number' ? axis.room : axis.least), () => Infinity);
  return tracks.map(({ base }) => base);
}

/** Section 11.5: raises the base sizes and growth limits of the tracks that an item covers. */
function accommodate(demand: Demand, tracks: Track[], { gap }: Axis): void {
  const gaps = gap * (tracks.length - 1);
  const flexible = tracks.filter(({ max }) => max === 'flexible');
  function raiseBases(wanted: number, test: (track: Track) => boolean): void {
    const affected = (flexible.length > 0 ? flexible : tracks).filter(test);
    const left = growEvenly(affected, wanted - gaps - sum(tracks.map(({ base }) => base)), ({ limit }) => limit);
    growEvenly(affected, left, () => Infinity);
  }
  const fixedMost = sum(tracks.map(({ max }) => (typeof max === 'number' ? max : Infinity))) + gaps;
  const automatic = flexible.length > 0 && tracks.length > 1 ? 0 : Math.min(demand.least, fixedMost);
  raiseBases(demand.isAutomatic ? automatic : demand.least, ({ min }) => min === 'auto');
  raiseBases(demand.min, ({ min }) => min === 'min-content');
  raiseBases(demand.max, ({ min }) => min === 'max-content');
  const growing = flexible.length > 0 ? [] : tracks.filter(({ max }) => typeof max !== 'number');
  const wanted = growing.every(({ max }) => max === 'min-content') ? demand.min : demand.max;
  const findReach = ({ limit, base }: Track): number => (limit === Infinity ? base : Math.max(limit, base));
  const lacking = Math.max(wanted - gaps - sum(tracks.map(findReach)), 0);
  const unsized = growing.filter(({ limit }) => limit === Infinity);
  const takers = unsized.length > 0 ? unsized : growing;
  for (const track of takers)
    track.limit = Math.max(Math.min(findReach(track) + lacking / takers.length, track.cap), track.base);
}

/** Gives what is left once all tracks have reached their bounds. */
function growEvenly(tracks: Track[], amount: number, findBound: (track: Track) => number): number {
  if (!(amount > 0)) return 0;
  let left = amount;
  const findRoom = (track: Track): number => Math.min(Math.max(findBound(track) - track.base, 0), amount);
  for (const [index, track] of tracks.toSorted((a, b) => findRoom(a) - findRoom(b)).entries()) {
    const share = Math.min(left / (tracks.length - index), findRoom(track));
    track.base += share;
    left -= share;
  }
  return left;
}

/** Section 11.7: the size of `1fr`. */
function findFraction(tracks: Track[], demands: Demand[], { room, least, gap }: Axis, gaps: number): number {
  if (typeof room === 'number') return fitFraction(tracks, room - gaps);
  if (room === 'min') return 0;
  const ofTracks = tracks.map(({ base, fr }) => (fr > 0 ? base / Math.max(fr, 1) : 0));
  const ofItems = demands.map(({ start, end, max }) =>
    fitFraction(tracks.slice(start, end), max - gap * (end - start - 1)),
  );
  return [...ofTracks, ...ofItems].reduce((most, size) => Math.max(most, size), fitFraction(tracks, least - gaps));
}

function fitFraction(tracks: Track[], room: number): number {
  let flexible = tracks.filter(({ fr }) => fr > 0);
  const all = sum(tracks.map(({ base }) => base));
  for (;;) {
    const left = room - all + sum(flexible.map(({ base }) => base));
    const fraction = left / Math.max(sum(flexible.map(({ fr }) => fr)), 1);
    const fitting = flexible.filter(({ fr, base }) => fr * fraction >= base);
    if (fitting.length === flexible.length) return flexible.length > 0 ? fraction : 0;
    flexible = fitting;
  }
}
