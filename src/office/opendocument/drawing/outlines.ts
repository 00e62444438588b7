// The frame and the outline of each kind of shape (ODF 1.3 part 3, 10.3).
import { child, isTrue, type XmlElement } from '../../../codecs/xml/element.js';
import type { CustomOutline, DrawnShape, OutlinePath, PresetOutline } from '../../../model/drawn-shape.js';
import { compact } from '../../../model/nodes.js';
import type { Size } from '../../../model/units.js';
import { measureBounds } from '../../../pictures/geometry/flatten.js';
import { parsePath } from '../../../pictures/geometry/path-data.js';
import {
  ellipsePath,
  IDENTITY,
  type Matrix,
  multiply,
  type Path,
  type Point,
  polylinePath,
  type Rectangle,
  rectanglePath,
  transformBounds,
  transformPath,
  UNIT_SQUARE,
} from '../../../pictures/geometry/plane.js';
import type { Outline } from '../../../pictures/shapes/geometry.js';
import { describeTurn } from '../../drawing/drawn-shapes.js';
import type { ShapeFrame } from '../../drawing/frames.js';
import { toOutlineData } from '../../drawing/geometry.js';
import { readCount, readDistance, readLength, readShare } from '../values.js';
import { readEnhancedGeometry } from './enhanced-geometry.js';
import {
  DEGREES_PER_RADIAN,
  mirroring,
  readAngle,
  readNumbers,
  readPose,
  readRectangle,
  readViewBox,
  shrinking,
  UNITS_PER_POINT,
} from './transforms.js';

export interface Form {
  frame: ShapeFrame;
  /** Its outline and how it is turned. It is worked out only where looks are wanted. */
  describe(): DrawnShape;
}

const LINES = new Set(['draw:line', 'draw:connector', 'draw:measure']);
const RECTANGLE = /^M0 0L1 0L1 1L0 1(L0 0)?Z$/;
/** For custom shapes that state no path. These names are LibreOffice's. */
const PRESETS = new Map(
  Object.entries({
    rectangle: 'rect',
    'round-rectangle': 'roundRect',
    'isosceles-triangle': 'triangle',
    'right-triangle': 'rtTriangle',
    cross: 'plus',
    ring: 'donut',
    smiley: 'smileyFace',
  }),
);
const MOST_CORNERS = 1000;

export function isLine({ name }: XmlElement): boolean {
  return LINES.has(name);
}

export function readForm(element: XmlElement): Form {
  const line = isLine(element) ? traceLine(element) : undefined;
  const own = line ? measureBounds({ type: 'shape', path: line }) : readOwnRectangle(element);
  const { frame, slant } = readPose(element, own);
  function describe(): DrawnShape {
    const geometry = child(element, 'draw:enhanced-geometry');
    if (geometry) return describeCustomShape(geometry, own, frame, slant);
    const outline = line ? leaveOpen(transformPath(line, shrinking(own))) : traceShape(element, own);
    return { ...compact({ outline: toCustomOutline(outline, slant) }), ...describeTurn(frame) };
  }
  return { frame, describe };
}

/** A circle or ellipse may state its centre and radii. */
function readOwnRectangle(element: XmlElement): Rectangle {
  const read = (name: string): number | undefined => readLength(element.attributes[`svg:${name}`]);
  const radiusX = read('r') ?? read('rx');
  if (radiusX === undefined || read('width') !== undefined) return readRectangle(element);
  const [width, height] = [radiusX, read('ry') ?? radiusX].map((radius) => 2 * Math.abs(radius));
  return { x: (read('cx') ?? 0) - width / 2, y: (read('cy') ?? 0) - height / 2, width, height };
}

/** It is mirrored after its transform. That leaves its fill as it is. */
function describeCustomShape(geometry: XmlElement, size: Size, frame: ShapeFrame, slant: Matrix): DrawnShape {
  const [flipH, flipV] = ['horizontal', 'vertical'].map((way) => isTrue(geometry.attributes[`draw:mirror-${way}`]));
  const drawn = readEnhancedGeometry(geometry, size);
  const turned = { ...frame, rotation: (frame.rotation ?? 0) * (flipH === flipV ? 1 : -1) };
  if (!drawn) return { ...compact({ outline: findPreset(geometry) }), ...describeTurn({ ...turned, flipH, flipV }) };
  const outline = toCustomOutline(drawn, multiply(mirroring(flipH, flipV), slant));
  return { ...compact({ outline, text: flipV ? { rotation: 180 } : undefined }), ...describeTurn(turned) };
}

/** Most other names are DrawingML's, with hyphens. */
function findPreset({ attributes: { 'draw:type': type = 'non-primitive' } }: XmlElement): PresetOutline | undefined {
  const name = type.replace(/^ooxml-/, '').replace(/^flowchart/, 'flowChart');
  const preset = PRESETS.get(name) ?? name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  return preset === 'rect' || preset === 'nonPrimitive' ? undefined : { preset };
}

/** Gives nothing for a plain rectangle. */
export function toCustomOutline({ parts, text }: Outline, matrix: Matrix = IDENTITY): CustomOutline | undefined {
  const paths = parts.map(({ path, fill, stroked }): OutlinePath => {
    return { data: toOutlineData(transformPath(path, matrix), UNIT_SQUARE), ...compact({ fill, stroked }) };
  });
  const { x, y, width, height } = transformBounds(text, matrix);
  const [top, right, bottom, left] = [y, 1 - x - width, 1 - y - height, x].map((side) => Number(side.toFixed(4)) || 0);
  if (top || right || bottom || left) return { paths, textInsets: { top, right, bottom, left } };
  const [{ data = '', ...paint } = {}] = paths;
  return paths.length === 1 && RECTANGLE.test(data) && !compact(paint) ? undefined : { paths };
}

function traceShape(element: XmlElement, size: Size): Outline {
  const { name, attributes } = element;
  switch (name) {
    case 'draw:circle':
    case 'draw:ellipse':
      return traceEllipse(element);
    case 'draw:polygon':
    case 'draw:polyline':
      return fitToView(polylinePath(readPoints(attributes['draw:points']), name === 'draw:polygon'), element);
    case 'draw:path':
      return fitToView(parsePath(attributes['svg:d'] ?? ''), element);
    case 'draw:regular-polygon':
      return fillWhole(traceRegularPolygon(element));
    default:
      return traceRectangle(element, size);
  }
}

function fillWhole(path: Path): Outline {
  return { parts: [{ path }], text: UNIT_SQUARE };
}

function leaveOpen(path: Path): Outline {
  return { parts: [{ path, fill: 'none' }], text: UNIT_SQUARE };
}

function readPoints(written: string | undefined): Point[] {
  const numbers = readNumbers(written);
  return Array.from({ length: numbers.length >> 1 }, (_, index) => [numbers[2 * index], numbers[2 * index + 1]]);
}

/** Only a closed path is filled. */
function fitToView(path: Path, element: XmlElement): Outline {
  const fitted = transformPath(path, shrinking(readViewBox(element) ?? measureBounds({ type: 'shape', path })));
  return path.some(([command]) => command === 'Z') ? fillWhole(fitted) : leaveOpen(fitted);
}

/** A caption has a line to what it speaks of. */
function traceRectangle({ name, attributes }: XmlElement, { width, height }: Size): Outline {
  const radiusX = readDistance(attributes['svg:rx'] ?? attributes['draw:corner-radius']) ?? 0;
  const radiusY = readDistance(attributes['svg:ry']) ?? radiusX;
  const outline = fillWhole(rectanglePath(UNIT_SQUARE, radiusX / (width || 1), radiusY / (height || 1)));
  if (name !== 'draw:caption') return outline;
  const x = (readLength(attributes['draw:caption-point-x']) ?? 0) / (width || 1);
  const y = (readLength(attributes['draw:caption-point-y']) ?? 0) / (height || 1);
  const start: Point = [x < 0.5 ? 0 : 1, 0.5];
  outline.parts.push({ path: polylinePath([start, [x, y]], false), fill: 'none' });
  return outline;
}

/** The whole of it, an arc, a section with its centre, or the cut that a chord makes. */
function traceEllipse({ attributes }: XmlElement): Outline {
  const kind = attributes['draw:kind'] ?? 'full';
  if (kind === 'full') return fillWhole(ellipsePath(0.5, 0.5, 0.5, 0.5));
  const [start, end] = ['start', 'end'].map((edge) => readAngle(attributes[`draw:${edge}-angle`]));
  const sweep = (((end - start) % 360) + 360) % 360 || 360;
  const [first, middle, last] = [0, 0.5, 1].map((share) => findOnCircle(start + sweep * share, 1).join(' '));
  const arc = `M${first}A.5 .5 0 0 0 ${middle}A.5 .5 0 0 0 ${last}`;
  if (kind === 'arc') return leaveOpen(parsePath(arc));
  return fillWhole(parsePath(`${arc}${kind === 'section' ? 'L.5 .5' : ''}Z`));
}

/** The angle runs counter-clockwise from three o'clock. A `reach` of 1 is the edge of the unit square. */
function findOnCircle(angle: number, reach: number): Point {
  const radians = angle / DEGREES_PER_RADIAN;
  return [(1 + reach * Math.cos(radians)) / 2, (1 - reach * Math.sin(radians)) / 2];
}

function traceRegularPolygon({ attributes }: XmlElement): Path {
  const isStar = isTrue(attributes['draw:concave']);
  const count = Math.min(MOST_CORNERS, readCount(attributes['draw:corners'])) * (isStar ? 2 : 1);
  const inner = isStar ? 1 - (readShare(attributes['draw:sharpness']) ?? 0.5) : 1;
  const points = Array.from({ length: count }, (_, at) => findOnCircle(90 + (360 * at) / count, at % 2 ? inner : 1));
  return polylinePath(points, true);
}

/** In points, from the page's corner. */
function traceLine({ name, attributes }: XmlElement): Path {
  const [x1, y1, x2, y2] = ['x1', 'y1', 'x2', 'y2'].map((end) => readLength(attributes[`svg:${end}`]) ?? 0);
  const type = name === 'draw:connector' ? (attributes['draw:type'] ?? 'standard') : 'line';
  const route = type === 'line' ? undefined : fitRoute(parsePath(attributes['svg:d'] ?? ''), [x1, y1], [x2, y2]);
  if (route) return route;
  const start = `M${x1} ${y1}`;
  if (type !== 'standard' && type !== 'curve') return parsePath(`${start}L${x2} ${y2}`);
  const [x, y] = [(x1 + x2) / 2, (y1 + y2) / 2];
  const bends = Math.abs(x2 - x1) >= Math.abs(y2 - y1) ? [x, y1, x, y2] : [x1, y, x2, y];
  return parsePath(`${start}${type === 'curve' ? 'C' : 'L'}${bends.join(' ')} ${x2} ${y2}`);
}

/** A connector's route has an origin and a unit that differ between programs, so its ends tell where it lies. */
function fitRoute(route: Path, start: Point, end: Point): Path | undefined {
  const [first, last] = [route[0], route.at(-1)];
  if (route.length < 2 || first[0] !== 'M' || !last || last[0] === 'Z') return undefined;
  const [x, y] = last.slice(-2) as Point;
  const span = Math.hypot(x - first[1], y - first[2]);
  const scale = span > 0 ? Math.hypot(end[0] - start[0], end[1] - start[1]) / span : 1 / UNITS_PER_POINT;
  return transformPath(route, [scale, 0, 0, scale, start[0] - first[1] * scale, start[1] - first[2] * scale]);
}
