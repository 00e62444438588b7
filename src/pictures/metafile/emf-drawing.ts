// The EMF records that draw ([MS-EMF] 2.3.1 and 2.3.5), by their number.
import { IDENTITY, type Path, type Point, polylinePath, rectanglePath } from '../geometry/plane.js';
import type { Ink } from '../scene/scene.js';
import { type BitmapCall, drawBitmap, SOURCE_COPY } from './bitmaps.js';
import { type Device, FILLED_AND_OUTLINED, OUTLINED } from './device.js';
import { areaAt, boxAt, numbersAt, type Player, partAt, pointAt } from './emf-fields.js';
import { type ArcKind, boxBetween, curvesThrough, drawArc, drawEllipse, drawPolygons, pointsAt } from './figures.js';
import { colorAt, decodeIn } from './objects.js';
import { drawText } from './text.js';

type PointsPlayer = (device: Device, points: Point[]) => void;

const [GLYPH_INDEXES, NO_RECTANGLE, SMALL_CHARACTERS, VERTICAL_ADVANCES] = [0x10, 0x100, 0x200, 0x2000];
/** Most TrueType fonts start their glyphs in the order of ASCII, this far below its codes. */
const [GLYPH_OFFSET, LAST_ASCII_GLYPH] = [29, 97];
const ASCII_ORDERED = /^(arial|times new roman|courier new|tahoma|verdana|segoe ui|georgia|microsoft sans serif)/i;
const [CLOSE_FIGURE, LINE_TO, CURVE_TO] = [1, 2, 4];
const [VERTICAL_GRADIENT, TRIANGLES] = [1, 2];
const VERTEX_SIZE = 16;

/** Each comes twice: with coordinates of 32 bits, and 83 numbers higher with ones of 16. */
const SHORT_FORM = 83;
const POLY_PLAYERS: [number, (size: 2 | 4) => Player][] = [
  [2, poly((device, [first, ...rest]) => device.draw([['M', ...first], ...curvesThrough(rest)], OUTLINED))],
  [3, poly((device, points) => device.draw(polylinePath(points, true), FILLED_AND_OUTLINED))],
  [4, poly((device, points) => device.draw(polylinePath(points, false), OUTLINED))],
  [5, poly((device, points) => device.drawOn(curvesThrough(points)))],
  [6, poly((device, points) => device.drawOn(points.map((point) => ['L', ...point])))],
  [7, (size) => polygons(size, false)],
  [8, (size) => polygons(size, true)],
];

export const DRAWING_PLAYERS: Record<number, Player> = {
  ...Object.fromEntries(POLY_PLAYERS.map(([type, player]) => [type, player(4)])),
  ...Object.fromEntries(POLY_PLAYERS.map(([type, player]) => [type + SHORT_FORM, player(2)])),
  27: (device, record) => device.moveTo(pointAt(record, 8)),
  54: (device, record) => device.drawOn([['L', ...pointAt(record, 8)]]),
  56: mixedPath(4),
  92: mixedPath(2),
  42: (device, record) => drawEllipse(device, boxAt(record, 8)),
  43: (device, record) => device.draw(rectanglePath(boxAt(record, 8)), FILLED_AND_OUTLINED),
  44: roundedRectangle,
  45: arc('arc'),
  46: arc('chord'),
  47: arc('pie'),
  55: arc('arcTo'),
  83: spacedText(1),
  84: spacedText(2),
  108: smallText,
  76: (device, record) => drawBitmap(device, { ...copiedBitmap(record), source: areaAt(record, 44, 32) }),
  77: (device, record) => drawBitmap(device, stretchedBitmap(record)),
  114: blendedBitmap,
  116: (device, record) =>
    drawBitmap(device, { ...stretchedBitmap(record), operation: SOURCE_COPY, transparent: record.readUIntLE(40, 3) }),
  80: (device, record) => drawBitmap(device, dib(record, 40, SOURCE_COPY)),
  81: (device, record) => drawBitmap(device, dib(record, 72, record.readUInt32LE(68))),
  118: gradientFill,
};

function poly(play: PointsPlayer): (size: 2 | 4) => Player {
  return (size) => (device, record) => {
    const points = pointsAt(record, 28, record.readUInt32LE(24), size);
    if (points.length > 0) play(device, points);
  };
}

function polygons(size: 2 | 4, closed: boolean): Player {
  return (device, record) => {
    const counts = numbersAt(record, 32, record.readUInt32LE(24)).map(Math.abs);
    drawPolygons(device, pointsAt(record, 32 + 4 * counts.length, record.readUInt32LE(28), size), counts, closed);
  };
}

/** A byte for each point says whether it ends a move, a line or a part of a curve. */
function mixedPath(size: 2 | 4): Player {
  return (device, record) => {
    const points = pointsAt(record, 28, record.readUInt32LE(24), size);
    const kinds = record.subarray(28 + 2 * size * points.length);
    const path: Path = [];
    for (let at = 0; at < points.length; at++) {
      const kind = kinds[at] & ~CLOSE_FIGURE;
      if (kind === CURVE_TO) {
        path.push(...curvesThrough(points.slice(at, at + 3)));
        at += 2;
      } else path.push([kind === LINE_TO ? 'L' : 'M', ...points[at]]);
      if (kinds[at] & CLOSE_FIGURE) path.push(['Z']);
    }
    device.drawOn(path);
  };
}

function roundedRectangle(device: Device, record: Buffer): void {
  const [width, height] = pointAt(record, 24);
  device.draw(rectanglePath(boxAt(record, 8), width / 2, height / 2), FILLED_AND_OUTLINED);
}

function arc(kind: ArcKind): Player {
  return (device, record) => drawArc(device, kind, boxAt(record, 8), pointAt(record, 24), pointAt(record, 32));
}

/** `size` is that of a character, in bytes. */
function spacedText(size: 1 | 2): Player {
  return (device, record) => {
    const [length, start, options] = numbersAt(record, 44, 3);
    const area = options & NO_RECTANGLE ? undefined : boxAt(record, 56);
    const spacing = record.readUInt32LE(area ? 72 : 56);
    const bytes = record.subarray(start, start + length * size);
    const written = size === 2 ? bytes.toString('utf16le') : decodeIn(device.state.font, bytes);
    const text = options & GLYPH_INDEXES ? textOfGlyphs(written, device) : written;
    const advances = spacing ? numbersAt(record, spacing, length, options & VERTICAL_ADVANCES ? 8 : 4) : undefined;
    drawText(device, { text, origin: pointAt(record, 36), advances, options, area });
  };
}

function textOfGlyphs(glyphs: string, device: Device): string {
  const isOrdered = ASCII_ORDERED.test(device.state.font.family);
  const codes = glyphs.split('').map((glyph) => glyph.charCodeAt(0));
  const isKnown = (code: number): boolean => isOrdered && code <= LAST_ASCII_GLYPH;
  if (!codes.every(isKnown)) device.leaveOut('its text is stored as the glyph numbers of a font that is not at hand');
  return codes.map((code) => (isKnown(code) ? String.fromCharCode(code + GLYPH_OFFSET) : ' ')).join('');
}

function smallText(device: Device, record: Buffer): void {
  const [length, options] = numbersAt(record, 16, 2);
  const area = options & NO_RECTANGLE ? undefined : boxAt(record, 36);
  const start = area ? 52 : 36;
  const isSmall = options & SMALL_CHARACTERS;
  const text = record.toString(isSmall ? 'latin1' : 'utf16le', start, start + length * (isSmall ? 1 : 2));
  drawText(device, { text, origin: pointAt(record, 8), options, area });
}

function copiedBitmap(record: Buffer): Omit<BitmapCall, 'source'> {
  const [header, bits] = [partAt(record, 84), partAt(record, 92)];
  return { header, bits, target: areaAt(record, 24, 32), operation: record.readUInt32LE(40) };
}

function stretchedBitmap(record: Buffer): BitmapCall {
  return { ...copiedBitmap(record), source: areaAt(record, 44, 100) };
}

function blendedBitmap(device: Device, record: Buffer): void {
  const blend = { opacity: record.readUInt8(42) / 255, hasAlpha: record.readUInt8(43) === 1 };
  drawBitmap(device, { ...stretchedBitmap(record), operation: SOURCE_COPY, blend });
}

/** `size` is where the record has the size of its target. */
function dib(record: Buffer, size: number, operation: number): BitmapCall {
  const [source, target] = [areaAt(record, 32, 40), areaAt(record, 24, size)];
  return { header: partAt(record, 48), bits: partAt(record, 56), source, fromBottom: true, target, operation };
}

/** A triangle has a colour at each corner. It is blended from the first to the last. */
function gradientFill(device: Device, record: Buffer): void {
  const [vertexCount, count, mode] = numbersAt(record, 24, 3);
  const corners = mode === TRIANGLES ? 3 : 2;
  const indexes = numbersAt(record, 36 + vertexCount * VERTEX_SIZE, count * corners);
  device.spend(count);
  for (let first = 0; first < indexes.length; first += corners) {
    const offsets = indexes.slice(first, first + corners).map((index) => 36 + index * VERTEX_SIZE);
    const points = offsets.map((offset) => pointAt(record, offset));
    const colors = offsets.map((offset) => colorAt(Buffer.from([9, 11, 13].map((at) => record[offset + at])), 0));
    const [from, to] = [points[0], points[corners - 1]];
    const path = mode === TRIANGLES ? polylinePath(points, true) : rectanglePath(boxBetween(...from, ...to));
    const level: Point = mode === VERTICAL_GRADIENT ? [from[0], to[1]] : [to[0], from[1]];
    const stops = [colors[0], colors[corners - 1]].map((color, offset) => ({ offset, color, opacity: 1 }));
    const end = mode === TRIANGLES ? to : level;
    const fill: Ink = { paint: { type: 'gradient', from, to: end, stops, transform: IDENTITY }, opacity: 1 };
    device.add({ type: 'group', children: [{ type: 'shape', path, fill }], transform: device.matrix });
  }
}
