// Shapes that are no plain rectangles, drawn as SVG.

import { child, childAt, childrenNamed, isTrue, numberAttribute, type XmlElement } from '../../codecs/xml/element.js';
import { lookUpNamespace } from '../../codecs/xml/namespaces.js';
import type { Asset, Image } from '../../model/document.js';
import { EMU_PER_POINT, rounded } from '../../model/units.js';
import { storeAsset } from '../../pictures/assets.js';
import type { Bounds, Paint } from './shapes.js';

/** A picture of a shape, with the place that it takes: lines, arrowheads and rotation reach past the shape's bounds. */
export interface Outline {
  image: Image;
  bounds: Bounds;
}

export interface Geometry {
  /** A DrawingML preset such as `ellipse`, or an `a:custGeom` element. */
  form: string | XmlElement;
  /** The radius of round corners, as a share of the shorter side. */
  rounding?: number | undefined;
  /** Degrees, clockwise. */
  rotation?: number;
  flipH?: boolean;
  flipV?: boolean;
  arrowAtStart?: boolean;
  arrowAtEnd?: boolean;
}

type Point = [number, number];

const ANGLE_UNITS = 60_000;
const ADJUSTMENT_UNITS = 100_000;
const RECTANGLES = /^(rect|flowChartProcess|flowChartPredefinedProcess|textNoShape)$/;
const PATH_COMMANDS = new Map(
  Object.entries({ 'a:moveTo': 'M', 'a:lnTo': 'L', 'a:cubicBezTo': 'C', 'a:quadBezTo': 'Q', 'a:close': 'Z' }),
);

/** Corners in percent of the width and height, in the presets' usual proportions. Open ones are lines. */
const POLYGONS: [name: RegExp, corners: string, open?: true][] = [
  [/^(line|straightConnector1)$/, '0,0 100,100', true],
  [/^(bent|curved)Connector2$/, '0,0 100,0 100,100', true],
  [/^(bent|curved)Connector/, '0,0 50,0 50,100 100,100', true],
  [/^left(Bracket|Brace)$/, '100,0 40,0 40,100 100,100', true],
  [/^right(Bracket|Brace)$/, '0,0 60,0 60,100 0,100', true],
  [/^(triangle|flowChartExtract)$/, '50,0 100,100 0,100'],
  [/^rtTriangle$/, '0,0 100,100 0,100'],
  [/^(diamond|flowChartDecision)$/, '50,0 100,50 50,100 0,50'],
  [/^(parallelogram|flowChartInputOutput)$/, '20,0 100,0 80,100 0,100'],
  [/^trapezoid$/, '20,0 80,0 100,100 0,100'],
  [/^pentagon$/, '50,0 100,38 81,100 19,100 0,38'],
  [/^(hexagon|flowChartPreparation)$/, '22,0 78,0 100,50 78,100 22,100 0,50'],
  [/^octagon$/, '29,0 71,0 100,29 100,71 71,100 29,100 0,71 0,29'],
  [/^star5$/, '50,0 62,38 100,38 69,62 81,100 50,76 19,100 31,62 0,38 38,38'],
  [/^(plus|mathPlus)$/, '33,0 67,0 67,33 100,33 100,67 67,67 67,100 33,100 33,67 0,67 0,33 33,33'],
  [/^homePlate$/, '0,0 80,0 100,50 80,100 0,100'],
  [/^chevron$/, '0,0 80,0 100,50 80,100 0,100 20,50'],
  [/^(notchedR|stripedR|r)ightArrow$/, '0,25 70,25 70,0 100,50 70,100 70,75 0,75'],
  [/^leftArrow$/, '100,25 30,25 30,0 0,50 30,100 30,75 100,75'],
  [/^downArrow$/, '25,0 75,0 75,60 100,60 50,100 0,60 25,60'],
  [/^upArrow$/, '25,100 75,100 75,40 100,40 50,0 0,40 25,40'],
  [/^leftRightArrow$/, '0,50 25,0 25,25 75,25 75,0 100,50 75,100 75,75 25,75 25,100'],
];

/** `outline` is the `spPr` that has the form, which a placeholder can inherit. */
export function readGeometry(
  properties: XmlElement | undefined,
  outline: XmlElement | undefined = properties,
): Geometry {
  const transform = child(properties, 'a:xfrm');
  const hasArrow = (end: string): boolean => (childAt(properties, 'a:ln', end)?.attributes.type ?? 'none') !== 'none';
  return {
    form: child(outline, 'a:custGeom') ?? child(outline, 'a:prstGeom')?.attributes.prst ?? 'rect',
    rounding: readAdjustment(outline),
    rotation: ((numberAttribute(transform, 'rot') ?? 0) / ANGLE_UNITS) % 360,
    flipH: isTrue(transform?.attributes.flipH),
    flipV: isTrue(transform?.attributes.flipV),
    arrowAtStart: hasArrow('a:headEnd'),
    arrowAtEnd: hasArrow('a:tailEnd'),
  };
}

function readAdjustment(outline: XmlElement | undefined): number | undefined {
  const value = /^val (\d+)$/.exec(childAt(outline, 'a:prstGeom', 'a:avLst', 'a:gd')?.attributes.fmla ?? '');
  return value ? Math.min(0.5, Number(value[1]) / ADJUSTMENT_UNITS) : undefined;
}

/** Whether a box's own background and borders can show it. */
export function isPlainRectangle({ form, rotation }: Geometry, { wash }: Paint): boolean {
  return typeof form === 'string' && RECTANGLES.test(form) && !rotation && !wash;
}

export function drawOutline(geometry: Geometry, paint: Paint, shape: Bounds, assets: Record<string, Asset>): Outline {
  const { width, height } = shape;
  const { rotation = 0, flipH, flipV } = geometry;
  const [sine, cosine] = [Math.sin, Math.cos].map((ratio) => Math.abs(ratio((rotation * Math.PI) / 180)));
  const margin = paint.line ? arrowLength(paint) : 0;
  const outer = {
    width: rounded(width * cosine + height * sine + margin),
    height: rounded(width * sine + height * cosine + margin),
  };
  const turn = `rotate(${rounded(rotation)}) scale(${flipH ? -1 : 1} ${flipV ? -1 : 1})`;
  const transform = `translate(${outer.width / 2} ${outer.height / 2}) ${turn} translate(${-width / 2} ${-height / 2})`;
  const size = `width="${outer.width}pt" height="${outer.height}pt" viewBox="0 0 ${outer.width} ${outer.height}"`;
  const content = paths(geometry, paint.wash ? { ...paint, fill: 'url(#wash)' } : paint, shape);
  const svg = `<svg xmlns="${lookUpNamespace('svg')}" ${size}>${writeGradient(paint)}<g transform="${transform}">${content}</g></svg>`;
  const asset = storeAsset(assets, { mediaType: 'image/svg+xml', bytes: new TextEncoder().encode(svg) });
  const corner = { x: rounded(shape.x + (width - outer.width) / 2), y: rounded(shape.y + (height - outer.height) / 2) };
  return { image: { type: 'image', asset, alt: '', ...outer }, bounds: { ...corner, ...outer } };
}

/** A translucent colour is a gradient of one stop. */
function writeGradient({ wash }: Paint): string {
  if (!wash) return '';
  const stops = wash.stops
    .map(({ offset, color, opacity }) => `<stop offset="${offset}" stop-color="${color}" stop-opacity="${opacity}"/>`)
    .join('');
  if (wash.angle === undefined) return `<radialGradient id="wash" r="0.71">${stops}</radialGradient>`;
  const radians = (wash.angle * Math.PI) / 180;
  const [x, y] = [Math.cos(radians) / 2, Math.sin(radians) / 2];
  const [x1, y1, x2, y2] = [0.5 - x, 0.5 - y, 0.5 + x, 0.5 + y].map(rounded);
  return `<linearGradient id="wash" x1="${x1}" y1="${y1}" x2="${x2}" y2="${y2}">${stops}</linearGradient>`;
}

function arrowLength({ line }: Paint): number {
  return Math.max(6, 3 * (line?.width ?? 0));
}

function paths(geometry: Geometry, paint: Paint, { width, height }: Bounds): string {
  const { form } = geometry;
  if (typeof form !== 'string') {
    const parts = childrenNamed(child(form, 'a:pathLst'), 'a:path');
    return parts
      .map((part) =>
        path(customPath(part, width, height), part.attributes.fill === 'none' ? { line: paint.line } : paint),
      )
      .join('');
  }
  const [, corners, isOpen] = POLYGONS.find(([name]) => name.test(form)) ?? [];
  if (!corners) return path(roundedPath(form, geometry.rounding, width, height), paint);
  const points = corners.split(' ').map((corner): Point => {
    const [x, y] = corner.split(',').map(Number);
    return [rounded((x * width) / 100), rounded((y * height) / 100)];
  });
  if (!isOpen) return path(`M${points.join('L')}Z`, paint);
  const start = geometry.arrowAtStart ? arrowhead(points[1], points[0], paint) : '';
  const end = geometry.arrowAtEnd ? arrowhead(points[points.length - 2], points[points.length - 1], paint) : '';
  return path(`M${points.join('L')}`, { line: paint.line }) + start + end;
}

function path(data: string, { fill = 'none', line }: Paint): string {
  const dashes = line?.line
    ? ` stroke-dasharray="${line.width * (line.line === 'dotted' ? 1 : 4)} ${line.width * 2}"`
    : '';
  const stroke = line ? ` stroke="${line.color ?? '#000000'}" stroke-width="${line.width}"${dashes}` : '';
  return `<path d="${data}" fill="${fill}" fill-rule="evenodd"${stroke}/>`;
}

function arrowhead(from: Point, [x, y]: Point, paint: Paint): string {
  const angle = Math.atan2(y - from[1], x - from[0]);
  const length = arrowLength(paint);
  const barbs = [angle - 0.45, angle + 0.45].map((barb) => [
    rounded(x - length * Math.cos(barb)),
    rounded(y - length * Math.sin(barb)),
  ]);
  return path(`M${x},${y}L${barbs.join('L')}Z`, { fill: paint.line?.color });
}

/** Stands in for every preset that has no polygon: an ellipse, or a rectangle with corners as round as its name says. */
function roundedPath(form: string, rounding: number | undefined, width: number, height: number): string {
  const shorter = Math.min(width, height);
  let radii: Point = /round|Alternate/i.test(form) ? [shorter / 6, shorter / 6] : [0, 0];
  if (form === 'roundRect' && rounding !== undefined) radii = [shorter * rounding, shorter * rounding];
  if (form === 'flowChartTerminator') radii = [shorter / 2, shorter / 2];
  if (/ellipse|cloud|donut|smiley|star|Connector/i.test(form)) radii = [width / 2, height / 2];
  const [x, y] = radii.map(rounded);
  const arc = `A${x} ${y} 0 0 1`;
  return `M${x} 0H${width - x}${arc} ${width} ${y}V${height - y}${arc} ${width - x} ${height}H${x}${arc} 0 ${height - y}V${y}${arc} ${x} 0Z`;
}

/** Points that are given by a formula and not as numbers are left out. */
function customPath(part: XmlElement, width: number, height: number): string {
  const across = width / (numberAttribute(part, 'w') || width * EMU_PER_POINT || 1);
  const down = height / (numberAttribute(part, 'h') || height * EMU_PER_POINT || 1);
  const steps = part.children.map(({ name, children }) => {
    const points = children.map(({ attributes }) => [
      rounded(Number(attributes.x) * across),
      rounded(Number(attributes.y) * down),
    ]);
    const command = PATH_COMMANDS.get(name);
    return command && points.flat().every(Number.isFinite) ? command + points.join(' ') : '';
  });
  return steps.join('');
}
