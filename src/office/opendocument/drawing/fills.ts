// Colours, gradients and hatches (ODF 1.3 part 3, 16.42).
import { isTrue, type XmlElement } from '../../../codecs/xml/element.js';
import type { Fill, GradientFill, PatternFill } from '../../../model/drawn-shape.js';
import { rounded, type Size } from '../../../model/units.js';
import { UNIT_SQUARE } from '../../../pictures/geometry/plane.js';
import { findStopAt } from '../../drawing/background-fill.js';
import { blend, clamp } from '../../drawing/colors.js';
import type { StyleSheet } from '../styles.js';
import { type Properties, readColor, readLength, readShare } from '../values.js';
import { DEGREES_PER_RADIAN, readAngle, readNumbers } from './transforms.js';

type Stop = GradientFill['stops'][number];

/** LibreOffice's, for a shape that names none. */
const USUAL_COLOR = '#729fcf';
/** By the eighths of a turn that the lines are rotated by. */
const HATCHES = ['Horz', 'UpDiag', 'Vert', 'DnDiag'];
/** In points: between the pitches of DrawingML's light and plain hatches. */
const WIDEST_FINE_HATCH = 4.5;
/** Every shape that uses a gradient gets its own copy. */
const MOST_STOPS = 64;
const BLACK = '#000000';

/** `usual` is the kind of fill where the style names none. A picture is no fill in the model, and gives nothing. */
export function readFill(graphic: Properties, usual: string, size: Size, styles: StyleSheet): Fill | undefined {
  const color = readColor(graphic['draw:fill-color']) ?? USUAL_COLOR;
  const kind = graphic['draw:fill'] ?? usual;
  if (kind === 'hatch') return readHatch(graphic, color, styles);
  if (kind !== 'solid' && kind !== 'gradient') return undefined;
  const gradient = kind === 'gradient' ? readGradient(graphic['draw:fill-gradient-name'], size, styles) : undefined;
  const fading = graphic['draw:opacity-name'] && styles.definition('draw:opacity', graphic['draw:opacity-name']);
  if (fading) return fade(gradient, color, spread(fading, readOpacityStops(fading), size));
  const opacity = readOpacity(graphic['draw:opacity']);
  if (opacity === undefined) return gradient ?? { type: 'solid', color };
  if (opacity === 0) return undefined;
  if (!gradient) return { type: 'solid', color, opacity };
  return { ...gradient, stops: gradient.stops.map((stop) => ({ ...stop, opacity: opacity * (stop.opacity ?? 1) })) };
}

/** From a percentage or a number up to 1. Gives nothing for what is opaque. */
export function readOpacity(written: string | undefined): number | undefined {
  const opacity = clamp(readShare(written) ?? readNumbers(written)[0] ?? 1);
  return opacity < 1 ? opacity : undefined;
}

/**
 * Without a unit it is degrees by the standard, and tenths of a degree as the office suites write it. Of those that could
 * be either, the eighths of a turn are taken for degrees.
 */
function readFillAngle(written: string | undefined): number {
  const plain = Math.abs(Number(written));
  return readAngle(written, plain < 360 && plain % 45 === 0 ? 1 : 0.1);
}

function readHatch(graphic: Properties, color: string, styles: StyleSheet): PatternFill {
  const hatch = styles.definition('draw:hatch', graphic['draw:fill-hatch-name'])?.attributes ?? {};
  const eighths = ((Math.round(readFillAngle(hatch['draw:rotation']) / 45) % 4) + 4) % 4;
  const isFine = (readLength(hatch['draw:distance']) ?? 0) < WIDEST_FINE_HATCH;
  const lines = HATCHES[eighths];
  const single = isFine ? `lt${lines}` : lines[0].toLowerCase() + lines.slice(1);
  const grid = isFine ? 'smGrid' : 'cross';
  const crossed = eighths % 2 === 1 ? 'diagCross' : grid;
  const pattern = (hatch['draw:style'] ?? 'single') === 'single' ? single : crossed;
  const fill: PatternFill = { type: 'pattern', pattern, color: readColor(hatch['draw:color']) ?? BLACK };
  return isTrue(graphic['draw:fill-hatch-solid']) ? { ...fill, background: color } : fill;
}

function readGradient(name: string | undefined, size: Size, styles: StyleSheet): GradientFill | undefined {
  const gradient = styles.definition('draw:gradient', name);
  if (gradient) return spread(gradient, readColorStops(gradient), size);
  const svg = styles.definition('svg:linearGradient', name) ?? styles.definition('svg:radialGradient', name);
  return svg && readSvgGradient(svg);
}

function listStops({ children }: XmlElement, name: string): XmlElement[] {
  return children.slice(0, MOST_STOPS).filter((stop) => stop.name === name);
}

function readColorStops(gradient: XmlElement): Stop[] {
  const listed = listStops(gradient, 'loext:gradient-stop').map(({ attributes }) => ({
    offset: readOpacity(attributes['svg:offset']) ?? 1,
    color: readColor(attributes['loext:color-value']) ?? BLACK,
  }));
  if (listed.length > 1) return listed;
  return ['start', 'end'].map((end, offset) => {
    const intensity = clamp(readShare(gradient.attributes[`draw:${end}-intensity`]) ?? 1);
    return { offset, color: blend(BLACK, readColor(gradient.attributes[`draw:${end}-color`]) ?? BLACK, intensity) };
  });
}

function readOpacityStops(fading: XmlElement): Stop[] {
  const listed = listStops(fading, 'loext:opacity-stop').map(({ attributes }) => ({
    offset: readOpacity(attributes['svg:offset']) ?? 1,
    color: BLACK,
    opacity: readOpacity(attributes['svg:stop-opacity']) ?? 1,
  }));
  if (listed.length > 1) return listed;
  const read = (end: string): number => readOpacity(fading.attributes[`draw:${end}`]) ?? 1;
  return ['start', 'end'].map((end, offset) => ({ offset, color: BLACK, opacity: read(end) }));
}

/** The first stop lies at the top, along the axis, or round the outside. A border has the outermost colour. */
function spread({ attributes }: XmlElement, listed: Stop[], size: Size): GradientFill {
  const style = attributes['draw:style'] ?? 'linear';
  const border = clamp(readShare(attributes['draw:border']) ?? 0);
  const inwards = style === 'axial' ? move(listed, 1, 0) : listed;
  const stops = move(withMiddle(inwards), border, 1);
  const angle = rounded((((90 - readFillAngle(attributes['draw:angle'])) % 360) + 360) % 360);
  if (style === 'linear') return { type: 'gradient', stops, angle };
  if (style === 'axial') return { type: 'gradient', stops: [...move(stops, 0, 0.5), ...move(stops, 1, 0.5)], angle };
  const [x, y] = ['cx', 'cy'].map((axis) => clamp(readShare(attributes[`draw:${axis}`]) ?? 0.5));
  const stretched = style === 'ellipsoid' || style === 'rectangular';
  const { width, height } = stretched ? UNIT_SQUARE : size;
  // The colours reach as far from any centre as from the middle, where the model's reach to the furthest corner.
  const furthest = Math.hypot(Math.max(x, 1 - x) * width, Math.max(y, 1 - y) * height);
  const reach = furthest > 0 ? Math.hypot(width, height) / 2 / furthest : 1;
  return { type: 'gradient', stops: move(stops, reach, 0), center: { x, y }, ...(stretched && { stretched }) };
}

/** Two stops alone would be blended as Office does it, which is not evenly. */
function withMiddle(stops: Stop[]): Stop[] {
  if (stops.length !== 2) return stops;
  const [first, last] = stops;
  const middle = findStopAt(stops, (first.offset + last.offset) / 2);
  if (first.opacity !== undefined) middle.opacity = (first.opacity + (last.opacity ?? 1)) / 2;
  return [first, middle, last];
}

/** Lays the offsets from 0 to 1 over those from `start` to `end`. */
function move(stops: Stop[], start: number, end: number): Stop[] {
  const moved = stops.map((stop) => ({ ...stop, offset: Number((start + stop.offset * (end - start)).toFixed(4)) }));
  return end < start ? moved.reverse() : moved;
}

/** A fill has one direction. Where colours and opacity differ in theirs, that of the opacity holds. */
function fade(gradient: GradientFill | undefined, color: string, fading: GradientFill): GradientFill {
  if (!gradient) return { ...fading, stops: fading.stops.map((stop) => ({ ...stop, color })) };
  const isOpposite = Math.abs((gradient.angle ?? 0) - (fading.angle ?? 0)) === 180;
  const colors = isOpposite ? move(gradient.stops, 1, 0) : gradient.stops;
  const isEven = fading.stops.every(({ opacity }) => opacity === fading.stops[0].opacity);
  if (isEven)
    return { ...gradient, stops: gradient.stops.map((stop) => ({ ...stop, opacity: fading.stops[0].opacity })) };
  return { ...fading, stops: fading.stops.map((stop) => ({ ...stop, color: findStopAt(colors, stop.offset).color })) };
}

function readSvgGradient(gradient: XmlElement): GradientFill | undefined {
  const read = (name: string, usual: number): number => readShare(gradient.attributes[`svg:${name}`]) ?? usual;
  const listed = listStops(gradient, 'svg:stop').map(({ attributes }) => ({
    offset: readOpacity(attributes['svg:offset']) ?? 1,
    color: readColor(attributes['svg:stop-color']) ?? BLACK,
    opacity: readOpacity(attributes['svg:stop-opacity']) ?? 1,
  }));
  if (listed.length === 0) return undefined;
  const fill: GradientFill = { type: 'gradient', stops: withMiddle(listed) };
  if (gradient.name === 'svg:radialGradient') return { ...fill, center: { x: read('cx', 0.5), y: read('cy', 0.5) } };
  const angle = Math.atan2(read('y2', 0) - read('y1', 0), read('x2', 1) - read('x1', 0)) * DEGREES_PER_RADIAN;
  return { ...fill, angle: rounded(angle) || 0, stretched: true };
}
