// The columns of a grid.

import { parsePoints, readArgument, type Scale, split } from '../../../src/css/values.js';
import { sum } from '../../../src/model/units.js';

export interface Track {
  /** In points. Absent where the content decides. */
  least: number | undefined;
  /** Its share of the spare width: `fr`. */
  fraction: number;
  /** `auto` takes spare width when no track has a fraction. */
  stretches: boolean;
}

export interface GridRoom {
  room: number;
  gap: number;
  itemCount: number;
  scale: Scale;
}

export const MOST_TRACKS = 60;
export const AUTO_TRACK: Track = { least: undefined, fraction: 0, stretches: true };

export function parseTracks(template: string, grid: GridRoom): Track[] {
  const parts = split(template.toLowerCase()).filter((part) => !part.startsWith('[') && part !== 'none');
  const tracks = parts.slice(0, MOST_TRACKS).flatMap((part) => {
    const repeated = readArgument(part, 'repeat');
    return repeated === undefined ? [parseTrack(part, grid)] : repeat(split(repeated, ','), grid);
  });
  return tracks.slice(0, MOST_TRACKS);
}

function repeat([times, pattern = '']: string[], grid: GridRoom): Track[] {
  const tracks = split(pattern)
    .filter((part) => !part.startsWith('['))
    .slice(0, MOST_TRACKS)
    .map((part) => parseTrack(part, grid));
  const each = tracks.reduce((sum, { least = grid.room }) => sum + least + grid.gap, 0);
  const fitting = Math.floor((grid.room + grid.gap) / each);
  const count = Number(times) || Math.min(fitting, times === 'auto-fit' ? grid.itemCount : fitting);
  return Array.from({ length: Math.min(Math.max(count || 1, 1), MOST_TRACKS) }, () => tracks).flat();
}

function parseTrack(size: string, { room, scale }: GridRoom): Track {
  const [least, most = least] = split(readArgument(size, 'minmax') ?? size, ',');
  const fraction = most?.endsWith('fr') ? Math.max(Number.parseFloat(most) || 0, 0) : 0;
  const points = parsePoints(fraction ? least : most, scale, room);
  return { least: fraction ? (points ?? 0) : points, fraction, stretches: most === 'auto' };
}

/** `contents` holds the width that the content of each track would like. */
export function sizeTracks(tracks: Track[], contents: number[], { room, gap }: GridRoom): number[] {
  const available = Math.max(room - gap * (tracks.length - 1), 1);
  const wanted = tracks.map((track, index) => Math.max(track.fraction ? 0 : (track.least ?? contents[index]), 0));
  const spare = available - sum(wanted);
  const fractions = sum(tracks.map((track) => track.fraction));
  const stretching = tracks.filter((track) => track.stretches).length;
  if (spare > 0 && fractions > 0)
    return wanted.map((width, index) => width + (spare * tracks[index].fraction) / fractions);
  if (spare > 0) return wanted.map((width, index) => width + (tracks[index].stretches ? spare / stretching : 0));
  // Too little room: what is narrower than an equal part keeps its width, and the others share the rest.
  const equal = available / tracks.length;
  const kept = wanted.map((width, index) => (width <= equal && !tracks[index].fraction ? width : undefined));
  const rest = (available - sum(kept.map((width) => width ?? 0))) / kept.filter((width) => width === undefined).length;
  return kept.map((width) => width ?? rest);
}
