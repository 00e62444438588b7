// The form of a custom shape: its `draw:enhanced-geometry` (ODF 1.3 part 3, 10.6.2 and 19.145).
import { childrenNamed, numberAttribute, type XmlElement } from '../../../codecs/xml/element.js';
import type { OutlinePath } from '../../../model/drawn-shape.js';
import type { Size } from '../../../model/units.js';
import { parsePath } from '../../../pictures/geometry/path-data.js';
import {
  type Matrix,
  quadraticToCubic,
  type Rectangle,
  transformBounds,
  transformPath,
  UNIT_SQUARE,
} from '../../../pictures/geometry/plane.js';
import type { Outline, OutlinePart } from '../../../pictures/shapes/geometry.js';
import { DEGREE } from '../../drawing/legacy-formulas.js';
import { OPERANDS, Pen } from '../../drawing/legacy-paths.js';
import { Equations } from './equations.js';
import { readNumbers, readViewBox, shrinking, UNITS_PER_POINT } from './transforms.js';

type Step = [command: string, operands: string[]];

/** The coordinates that a geometry is written in. */
interface Space {
  view: Rectangle;
  /** How much wider and taller than the view the shape is, where its corners are to keep their proportions. */
  stretch: Size;
  /** The shape's size in the units of `logwidth` and `logheight`. */
  logical: Size;
  equations: Equations;
}

const USUAL_VIEW = { x: 0, y: 0, width: 21_600, height: 21_600 };
/** The commands that VML has too, with its names for them. */
const AS_IN_VML = new Map(Object.entries({ L: 'l', C: 'c', A: 'at', B: 'ar', W: 'wa', V: 'wr', X: 'qx', Y: 'qy' }));
const OWN_OPERANDS = new Map(Object.entries({ M: 2, Q: 4, G: 4, T: 6, U: 6 }));
const SHADES = new Map<string, OutlinePath['fill']>([
  ['F', 'none'],
  ['H', 'darken'],
  ['I', 'darkenLess'],
  ['J', 'lighten'],
  ['K', 'lightenLess'],
]);
/** LibreOffice shades the faces of these shapes by their type alone. */
const FACES = new Map<unknown, OutlinePath['fill'][]>([
  ['can', [undefined, 'lighten']],
  ['cube', [undefined, 'lightenLess', 'darkenLess']],
  ['paper', [undefined, 'darkenLess']],
  ['smiley', [undefined, 'darkenLess', 'darkenLess']],
  ['quad-bevel', [undefined, 'lightenLess', 'darken', 'darkenLess', 'lighten']],
  ['vertical-scroll', [undefined, 'darkenLess', 'darkenLess']],
  ['horizontal-scroll', [undefined, 'darkenLess', 'darkenLess']],
]);
const PATH_TOKEN = /[?$]\w+|[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|[a-z]+|[A-Z]/g;
const COMMAND = /^[A-Z]$/;
const FULL_TURN = 360;
const RADIANS = Math.PI / 180;

/** Within the unit square. Gives nothing for a geometry that only names its type. */
export function readEnhancedGeometry(geometry: XmlElement, size: Size): Outline | undefined {
  const { attributes } = geometry;
  // The standard's own path lacks the arcs of shapes that came from Office.
  const written = attributes['drawooo:enhanced-path'] ?? attributes['draw:enhanced-path'];
  if (!written?.trim()) return undefined;
  const space = readSpace(geometry, size);
  const ownSizes = readNumbers(attributes['drawooo:sub-view-size']);
  const faces = FACES.get(attributes['draw:type']);
  const parts = splitPaths(written).map((steps, index): OutlinePart => {
    const pen = trace(steps, space);
    const toUnit = leadToUnitSquare(space, ownSizes[2 * index], ownSizes[2 * index + 1]);
    return { path: transformPath(parsePath(pen.data), toUnit), fill: faces?.[index], ...pen.paint };
  });
  return { parts: parts.filter(({ path }) => path.length > 1), text: readTextArea(geometry, space) };
}

function readSpace(geometry: XmlElement, size: Size): Space {
  const view = readViewBox(geometry) ?? USUAL_VIEW;
  const logical = { width: size.width * UNITS_PER_POINT, height: size.height * UNITS_PER_POINT };
  const [stretchX, stretchY] = ['x', 'y'].map((axis) => numberAttribute(geometry, `draw:path-stretchpoint-${axis}`));
  const ratio = size.width > 0 && size.height > 0 ? size.width / size.height : 1;
  const stretch = {
    width: stretchX === undefined ? 1 : Math.max(1, ratio),
    height: stretchY === undefined ? 1 : Math.max(1, 1 / ratio),
  };
  const given = Object.entries({
    pi: Math.PI,
    left: view.x,
    top: view.y,
    right: (view.x + view.width) * stretch.width,
    bottom: (view.y + view.height) * stretch.height,
    width: view.width,
    height: view.height,
    logwidth: logical.width,
    logheight: logical.height,
    xstretch: stretchX ?? 0,
    ystretch: stretchY ?? 0,
    hasfill: 1,
    hasstroke: 1,
  });
  const modifiers = readNumbers(geometry.attributes['draw:modifiers']);
  const values = new Map([...given, ...modifiers.map((value, index) => [`$${index}`, value] as const)]);
  const formulas = childrenNamed(geometry, 'draw:equation').map(
    ({ attributes }) => [`?${attributes['draw:name']}`, attributes['draw:formula'] ?? ''] as const,
  );
  return { view, stretch, logical, equations: new Equations(new Map(formulas), values) };
}

/** A path may have a width and height of its own. Without any, it is drawn at the shape's size. */
function leadToUnitSquare({ view, stretch, logical }: Space, ownWidth = 0, ownHeight = 0): Matrix {
  const width = (ownWidth || view.width || logical.width) * stretch.width;
  const height = (ownHeight || view.height || logical.height) * stretch.height;
  return shrinking({ ...view, width, height });
}

/** Takes x and y in turn. The far edge of the view, written as a number, moves out with the stretch. */
function readPoints(operands: string[], { view, stretch, equations }: Space): number[] {
  return operands.map((operand, index) => {
    const side = index % 2 === 0 ? 'width' : 'height';
    return equations.lookUp(operand) * (Number(operand) === view[side] ? stretch[side] : 1);
  });
}

function readTextArea({ attributes }: XmlElement, space: Space): Rectangle {
  const [left, top, right, bottom] = readPoints(attributes['draw:text-areas']?.match(PATH_TOKEN) ?? [], space);
  if (bottom === undefined || left === right || top === bottom) return UNIT_SQUARE;
  return transformBounds({ x: left, y: top, width: right - left, height: bottom - top }, leadToUnitSquare(space));
}

/** `N` ends a path. */
function splitPaths(written: string): Step[][] {
  const paths: Step[][] = [[]];
  for (const token of written.match(PATH_TOKEN) ?? []) {
    const steps = paths[paths.length - 1];
    if (token === 'N') paths.push([]);
    else if (COMMAND.test(token)) steps.push([token, []]);
    else steps.at(-1)?.[1].push(token);
  }
  return paths;
}

function trace(steps: Step[], space: Space): Pen {
  const pen = new Pen();
  for (const [command, operands] of steps) {
    if (command === 'Z') pen.follow('x', []);
    else if (command === 'S') pen.paint.stroked = false;
    else if (SHADES.has(command)) pen.paint.fill = SHADES.get(command);
    else draw(pen, command, readPoints(operands, space));
  }
  return pen;
}

function draw(pen: Pen, command: string, numbers: number[]): void {
  const legacy = AS_IN_VML.get(command);
  const count = OWN_OPERANDS.get(command) ?? OPERANDS.get(legacy ?? '');
  // Quarters of an ellipse take turns in their direction, so the pen needs them all at once.
  if (legacy?.startsWith('q')) {
    pen.follow(legacy, numbers);
    return;
  }
  for (let at = 0; count && at + count <= numbers.length; at += count) {
    const operands = numbers.slice(at, at + count);
    if (legacy) pen.follow(legacy, operands);
    else if (command === 'M') pen.follow(at === 0 ? 'm' : 'l', operands);
    else if (command === 'Q') drawQuadratic(pen, operands);
    else if (command === 'G') drawArcFromPen(pen, operands);
    else drawEllipse(pen, operands, command === 'U');
  }
}

function drawQuadratic(pen: Pen, [x1, y1, x, y]: number[]): void {
  pen.follow('c', quadraticToCubic(...pen.position, x1, y1, x, y).slice(1) as number[]);
}

function drawArcFromPen(pen: Pen, [radiusX, radiusY, start, swing]: number[]): void {
  const [from, to] = [start, start + swing].map((angle) => toParameter(angle, radiusX, radiusY));
  const [x, y] = pen.position;
  const center = [x - radiusX * Math.cos(from * RADIANS), y - radiusY * Math.sin(from * RADIANS)];
  pen.follow('ae', [...center, radiusX, radiusY, -from * DEGREE, (from - to) * DEGREE]);
}

/** Clockwise from one angle to the other. Shapes from old Office files keep a start and a sweep in VML's units. */
function drawEllipse(pen: Pen, operands: number[], moves: boolean): void {
  const [x, y, radiusX, radiusY, start, end] = operands;
  const command = moves ? 'al' : 'ae';
  if (Math.max(Math.abs(start), Math.abs(end)) >= DEGREE) {
    pen.follow(command, operands);
    return;
  }
  const [from, to] = [start, end].map((angle) => toParameter(angle, radiusX, radiusY));
  const sweep = (((to - from) % FULL_TURN) + FULL_TURN) % FULL_TURN;
  const isWhole = Math.abs(end - start) === FULL_TURN;
  pen.follow(command, [x, y, radiusX, radiusY, -from * DEGREE, -(isWhole ? FULL_TURN : sweep) * DEGREE]);
}

/** From the angle at which a point is seen from the centre to the ellipse's own parameter, both in degrees. */
function toParameter(angle: number, radiusX: number, radiusY: number): number {
  if (radiusX === radiusY) return angle;
  const parameter = Math.atan2(radiusX * Math.sin(angle * RADIANS), radiusY * Math.cos(angle * RADIANS)) / RADIANS;
  return parameter + FULL_TURN * Math.round((angle - parameter) / FULL_TURN);
}
