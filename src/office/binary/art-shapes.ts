// What an OfficeArt shape looks like, where it lies, and how its text lies in it. `body` is that of its container.
import type { DrawnShape, TextFrame } from '../../model/drawn-shape.js';
import type { BoxStyle } from '../../model/looks.js';
import { compact } from '../../model/nodes.js';
import type { Size } from '../../model/units.js';
import type { Rectangle } from '../../pictures/geometry/plane.js';
import { type Framing, framingWithin, liesOnSide, type ShapeFrame } from '../drawing/frames.js';
import { enclose, OPERANDS, type PathStep, tracePaths } from '../drawing/legacy-paths.js';
import { findPreset, findUsualPaint, TYPE_SIZE } from '../drawing/shape-types.js';
import {
  ART,
  arrayProperty,
  bodyAt,
  flagProperty,
  numberProperty,
  pointsProperty,
  recordsIn,
  type ShapeProperties,
} from './art.js';
import { GUIDES, resolveGuides } from './art-guides.js';
import { ArtPaint, readFixed, readLength, type Scheme } from './art-paint.js';

export interface ArtOptions {
  scheme?: Scheme | undefined;
}

const ROTATION = 0x4;
const GEOMETRY = { left: 0x140, kind: 0x144, vertices: 0x145, segments: 0x146, firstHandle: 0x147 };
const HANDLE_COUNT = 8;
const TEXT = { left: 0x81, top: 0x82, right: 0x83, bottom: 0x84, wrap: 0x85, anchor: 0x87, flow: 0x88, flags: 0xbf };
const USUAL_INSETS = { across: 91_440, down: 45_720 };
const [NO_WRAP, FITS_TEXT_BIT] = [2, 1];
const ANCHORS = { middle: [1, 4], bottom: [2, 5, 7, 9], centered: [3, 4, 5, 8, 9] };
const DIRECTIONS = new Map<number, TextFrame>([
  [1, { rotation: 90, standing: 'eastAsian' }],
  [2, { rotation: 270 }],
  [3, { rotation: 90 }],
  [5, { rotation: 90 }],
]);
const FLIPS = { across: 0x40, down: 0x80 };
/** By their names in VML. */
const SEGMENTS = ['l', 'c', 'm', 'x', 'e'];
const ESCAPES = ['', 'ae', 'al', 'at', 'ar', 'wa', 'wr', 'qx', 'qy', 'qb', 'nf', 'ns'];
/** A path without segments is of one kind, whose bits say this. */
const PATH_KINDS = { closed: 1, curved: 2 };

/** Leaves out the turn, which `readArtFrame` gives. */
export function readArtShape(
  body: Buffer,
  properties: ShapeProperties,
  size: Size,
  options: ArtOptions = {},
): DrawnShape {
  const type = recordsIn(body).find((record) => record.type === ART.shapeHeader)?.instance ?? 0;
  return drawArtShape(type, properties, size, options);
}

/** `type` is the number of one of Office's shapes. */
export function drawArtShape(
  type: number,
  properties: ShapeProperties,
  size: Size,
  options: ArtOptions = {},
): DrawnShape {
  const outline = readOutline(type, properties, size);
  return { ...(outline && { outline }), ...new ArtPaint(properties, options.scheme).read(findUsualPaint(type)) };
}

function readOutline(type: number, properties: ShapeProperties, size: Size): DrawnShape['outline'] {
  const handles = Array.from({ length: HANDLE_COUNT }, (_, index) => properties.get(GEOMETRY.firstHandle + index));
  const preset = findPreset(
    type,
    handles.map((handle) => (typeof handle === 'number' ? handle : undefined)),
    size,
  );
  const vertices = pointsProperty(properties, GEOMETRY.vertices);
  // Vertices that depend on guides are those of the type, whose preset has formulas of its own.
  if (vertices.length === 0 || (preset && properties.has(GUIDES))) return preset?.outline;
  const [x, y, right, bottom] = [0, 0, TYPE_SIZE, TYPE_SIZE].map((usual, side) =>
    numberProperty(properties, GEOMETRY.left + side, usual),
  );
  const space = { x, y, width: right - x, height: bottom - y };
  const hasSize = space.width !== 0 && space.height !== 0;
  // Guides mean nothing in a space without size, and a rectangle at least stays in the shape's frame.
  if (!hasSize && properties.has(GUIDES)) return undefined;
  const points = resolveGuides(vertices, properties, space);
  return { paths: tracePaths(listSteps(properties, points), hasSize ? space : enclose(points)) };
}

function listSteps(properties: ShapeProperties, vertices: number[]): PathStep[] {
  const segments = arrayProperty(properties, GEOMETRY.segments).filter((segment) => segment.length >= 2);
  if (segments.length === 0) {
    const kind = numberProperty(properties, GEOMETRY.kind, PATH_KINDS.closed);
    const start: PathStep = ['m', vertices.slice(0, 2)];
    return [
      start,
      [kind & PATH_KINDS.curved ? 'c' : 'l', vertices.slice(2)],
      [kind & PATH_KINDS.closed ? 'x' : 'e', []],
    ];
  }
  let taken = 0;
  return segments.map((segment) => {
    const [command, count] = readSegment(segment.readUInt16LE(0));
    taken += count;
    return [command, vertices.slice(taken - count, taken)];
  });
}

/** Gives the command, and how many numbers it takes. An escape counts its points, and any other its repeats. */
function readSegment(segment: number): [string, number] {
  const command = SEGMENTS[segment >> 13];
  if (command) return [command, (OPERANDS.get(command) ?? 0) * (command === 'm' ? 1 : segment & 0x1fff || 1)];
  const special = ESCAPES[(segment >> 8) & 0x1f] ?? '';
  return [special, OPERANDS.has(special) ? 2 * (segment & 0xff) : 0];
}

export function readArtFrame(body: Buffer, properties: ShapeProperties, anchor: Rectangle): ShapeFrame {
  const header = bodyAt(body, ART.shapeHeader);
  const flags = header && header.length >= 8 ? header.readUInt32LE(4) : 0;
  return turnArtFrame(properties, anchor, (flags & FLIPS.across) !== 0, (flags & FLIPS.down) !== 0);
}

/** The `anchor` of a shape that lies on its side is the rectangle that it has after its turn. */
export function turnArtFrame(
  properties: ShapeProperties,
  anchor: Rectangle,
  flipH: boolean,
  flipV: boolean,
): ShapeFrame {
  // OfficeArt turns a shape before it flips it.
  const rotation = readFixed(properties, ROTATION) * (flipH === flipV ? 1 : -1);
  const { x, y, width, height } = anchor;
  const shift = (width - height) / 2;
  const upright = liesOnSide(rotation) ? { x: x + shift, y: y - shift, width: height, height: width } : anchor;
  return { ...upright, rotation, flipH, flipV };
}

/** Where a member of a group lies, in the group's coordinates. */
export function readChildAnchor(body: Buffer): Rectangle | undefined {
  return readRectangle(bodyAt(body, ART.childAnchor));
}

/** Takes the first shape of a group, which stands for the group itself. */
export function artGroupFraming(body: Buffer, frame: ShapeFrame, outside: Framing): Framing {
  return framingWithin(frame, readRectangle(bodyAt(body, ART.groupSpace)), outside);
}

function readRectangle(data: Buffer | undefined): Rectangle | undefined {
  if (!data || data.length < 16) return undefined;
  const [x, y, right, bottom] = [0, 4, 8, 12].map((at) => data.readInt32LE(at));
  return { x, y, width: Math.max(0, right - x), height: Math.max(0, bottom - y) };
}

/** What becomes of text that is too tall for a shape that does not grow is the caller's to say. */
export function readArtText(properties: ShapeProperties): { style: BoxStyle; text: TextFrame } {
  const [left, right] = [TEXT.left, TEXT.right].map((id) => readLength(properties, id, USUAL_INSETS.across));
  const [top, bottom] = [TEXT.top, TEXT.bottom].map((id) => readLength(properties, id, USUAL_INSETS.down));
  const anchor = numberProperty(properties, TEXT.anchor);
  const verticalAlign = (['middle', 'bottom'] as const).find((level) => ANCHORS[level].includes(anchor));
  const text = compact<TextFrame>({
    ...DIRECTIONS.get(numberProperty(properties, TEXT.flow)),
    centered: ANCHORS.centered.includes(anchor) || undefined,
    wraps: numberProperty(properties, TEXT.wrap) === NO_WRAP ? false : undefined,
    overflow: flagProperty(properties, TEXT.flags, FITS_TEXT_BIT) ? 'grow' : undefined,
  });
  return {
    style: { padding: { top, right, bottom, left }, ...(verticalAlign && { verticalAlign }) },
    text: text ?? {},
  };
}
