// Pictures and gradients as values (CSS Images 3 and 4).
import type { CssColor } from './color.js';
import { color, listed, type Pair, position, positiveLength, type ValueContext } from './grammar.js';
import { type Length, percent, readAngle, readLength } from './lengths.js';
import { readAll, readCall, split, unquote } from './values.js';

export interface ColorStop {
  color: CssColor;
  at: Length | undefined;
}

interface Stops {
  stops: ColorStop[];
  repeats: boolean;
}

export interface LinearGradient extends Stops {
  kind: 'linear';
  /** Degrees from upwards, or the corner to which it runs, as a sign for each axis. */
  direction: number | Pair<number>;
}

export interface RadialGradient extends Stops {
  kind: 'radial';
  isCircle: boolean;
  /** The radii, or a keyword such as `closest-side`. */
  extent: Length[] | string;
  centre: Pair<Length>;
}

export interface ConicGradient extends Stops {
  kind: 'conic';
  from: number;
  centre: Pair<Length>;
}

export type CssGradient = LinearGradient | RadialGradient | ConicGradient;
export type CssImage = { kind: 'url'; asset: string } | CssGradient;

const SIDE_ANGLES = new Map(Object.entries({ top: 0, right: 90, bottom: 180, left: 270 }));
const OPPOSITES: Record<string, string> = { top: 'bottom', bottom: 'top', left: 'right', right: 'left' };
const COLOR_SPACE = /\bin [\w-]+( \w+ hue)?/;
const MIDDLE: Pair<Length> = [percent(50), percent(50)];
const MOST_STOPS = 256;

export function readImage(value: string, context: ValueContext): CssImage | undefined {
  const call = readCall(value);
  if (call?.name === 'url') return { kind: 'url', asset: unquote(call.inner) };
  const [, prefix, repeating, kind] =
    /^(-webkit-)?(repeating-)?(linear|radial|conic)-gradient$/.exec(call?.name ?? '') ?? [];
  if (!call || !kind) return undefined;
  const parts = split(call.inner, ',');
  const hasLead = parts.length > 0 && !color(split(parts[0])[0], context);
  const lead = hasLead ? parts[0].replace(COLOR_SPACE, '').trim() : '';
  const stops = readStops(parts.slice(Number(hasLead)), kind === 'conic', context);
  if (!stops) return undefined;
  const shared = { stops, repeats: repeating !== undefined };
  if (kind !== 'linear') return readCentred(kind, lead, shared, context);
  const direction = prefix ? readOldDirection(lead) : readDirection(lead);
  return direction === undefined ? undefined : { kind, direction, ...shared };
}

/** A hint between two stops only shifts their midpoint, and is passed over. */
function readStops(parts: string[], isAngular: boolean, context: ValueContext): ColorStop[] | undefined {
  function readPlace(place: string): Length | undefined {
    return (isAngular ? readAngle(place) : undefined) ?? readLength(place, context);
  }
  const stops = readAll(parts, (part): ColorStop[] | undefined => {
    const [name, ...places] = split(part);
    const found = color(name, context);
    if (!found) return places.length === 0 && readPlace(name) !== undefined ? [] : undefined;
    if (places.length === 0) return [{ color: found, at: undefined }];
    return readAll(places, readPlace)?.map((at) => ({ color: found, at }));
  })?.flat();
  return stops?.length && stops.length <= MOST_STOPS ? stops : undefined;
}

function readDirection(lead: string): LinearGradient['direction'] | undefined {
  const [first, ...sides] = split(lead || 'to bottom');
  if (first !== 'to') return readAngle(lead);
  if (sides.length === 1) return SIDE_ANGLES.get(sides[0]);
  return [sides.includes('left') ? -1 : 1, sides.includes('top') ? -1 : 1];
}

/** The prefixed form names where it starts, and counts its angle as mathematics does. */
function readOldDirection(lead: string): LinearGradient['direction'] | undefined {
  const angle = readAngle(lead);
  if (angle !== undefined) return 90 - angle;
  return readDirection(
    `to ${split(lead || 'top')
      .map((side) => OPPOSITES[side])
      .join(' ')}`,
  );
}

function readCentred(kind: string, lead: string, shared: Stops, context: ValueContext): CssGradient | undefined {
  const [shape, place] = lead.split(/(?:^|\s)at\s/);
  const centre = place ? position(place, context) : MIDDLE;
  if (!centre) return undefined;
  const words = split(shape);
  if (kind === 'conic') return { kind, from: readAngle(words[1] ?? '0') ?? 0, centre, ...shared };
  const size = words.filter((word) => word !== 'circle' && word !== 'ellipse').join(' ') || 'farthest-corner';
  const extent = /^(closest|farthest)-(side|corner)$/.test(size) ? size : listed(positiveLength, ' ')(size, context);
  if (!extent) return undefined;
  const isCircle = words.includes('circle') || (Array.isArray(extent) && extent.length === 1);
  return { kind: 'radial', isCircle, extent, centre, ...shared };
}
