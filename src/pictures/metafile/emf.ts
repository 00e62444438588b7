// Plays the records of an enhanced metafile ([MS-EMF] 2.3), by their number.
import { hasSignature } from '../../codecs/bytes.js';
import {
  IDENTITY,
  type Matrix,
  multiply,
  type Path,
  type Point,
  rectanglePath,
  transformPath,
} from '../geometry/plane.js';
import { UnsupportedPicture } from '../report.js';
import type { Scene } from '../scene/scene.js';
import type { ReadingTools } from '../svg/reading.js';
import { readBitmap } from './bitmaps.js';
import { Device, type DeviceState, FILLED, FILLED_AND_OUTLINED, OUTLINED, type Painting } from './device.js';
import { DRAWING_PLAYERS } from './emf-drawing.js';
import { boxAt, matrixAt, numbersAt, type Player, partAt, pointAt } from './emf-fields.js';
import { emfHeader } from './headers.js';
import { colorAt, type GraphicsObject, makeBrush, makeFont, makePen, patternBrush, STOCK_OBJECTS } from './objects.js';

const [END_OF_FILE, SELECT_OBJECT, COMMENT, FILL_REGION] = [14, 37, 70, 71];
const [BEGIN_PATH, CLOSE_FIGURE] = [59, 61];
const FIRST_STOCK_OBJECT = 0x8000_0000;
const [GEOMETRIC_PEN, NULL_PEN, NULL_BRUSH] = [0x1_0000, 5, 1];
const [REGION_AND, REGION_DIFFERENCE, REGION_COPY] = [1, 4, 5];
const REGION_HEADER = 32;
/** Flood fills, region frames, angled arcs, masked and sheared bitmaps, and text in batches. */
const UNDRAWN = new Set([41, 53, 72, 78, 79, 96, 97]);
const PLUS_HEADER = 0x4001;
/** The EMF+ records that draw. */
const [FIRST_PLUS_DRAWING, LAST_PLUS_DRAWING, PLUS_DRIVER_STRING] = [0x400a, 0x401c, 0x4036];

const MAKERS: Record<number, (record: Buffer, device: Device) => GraphicsObject | undefined> = {
  38: (record) => makePen(record.readUInt32LE(12), record.readInt32LE(16), colorAt(record, 24)),
  39: (record) => makeBrush(record.readUInt32LE(12), colorAt(record, 16), record.readUInt32LE(20)),
  82: readFont,
  93: readPatternBrush,
  94: readPatternBrush,
  95: readExtendedPen,
};

const SETTERS: Record<number, (record: Buffer, state: DeviceState) => Partial<DeviceState>> = {
  9: (record) => ({ windowExtent: pointAt(record, 8) }),
  10: (record) => ({ windowOrigin: pointAt(record, 8) }),
  11: (record) => ({ viewportExtent: pointAt(record, 8) }),
  12: (record) => ({ viewportOrigin: pointAt(record, 8) }),
  17: (record) => ({ mapMode: record.readUInt32LE(8) }),
  18: (record) => ({ opaque: record.readUInt32LE(8) === 2 }),
  19: (record) => ({ evenOdd: record.readUInt32LE(8) === 1 }),
  20: (record) => ({ mix: record.readUInt32LE(8) }),
  22: (record) => ({ textAlign: record.readUInt32LE(8) }),
  24: (record) => ({ textColor: colorAt(record, 8) }),
  25: (record) => ({ background: colorAt(record, 8) }),
  31: (record, state) => ({ viewportExtent: scaled(state.viewportExtent, record) }),
  32: (record, state) => ({ windowExtent: scaled(state.windowExtent, record) }),
  35: (record) => ({ world: matrixAt(record, 8) }),
  36: (record, state) => ({ world: modified(state.world, record) }),
  57: (record) => ({ clockwise: record.readUInt32LE(8) === 2 }),
};

const PLAYERS: Record<number, Player> = {
  ...DRAWING_PLAYERS,
  29: (device, record) => device.clipRectangle(boxAt(record, 8), 'outside'),
  30: (device, record) => device.clipRectangle(boxAt(record, 8), 'inside'),
  33: (device) => device.save(),
  34: (device, record) => device.restore(record.readInt32LE(8)),
  62: paintPath(FILLED),
  63: paintPath(FILLED_AND_OUTLINED),
  64: paintPath(OUTLINED),
  67: (device, record) => combineClip(device, takePath(device), record.readUInt32LE(8), device.state.evenOdd),
  68: takePath,
  74: (device, record) => device.paint(regionAt(record, 28, device.matrix), FILLED),
  75: selectRegion,
};

/** `reportFailure` words what it throws. */
export function readEmf(file: Buffer, tools: ReadingTools): Scene {
  if (needsPlus(file)) throw new UnsupportedPicture('it is drawn in EMF+ alone');
  const device = new Device(emfHeader(file), tools);
  const objects = new Map(STOCK_OBJECTS.map((object, index) => [FIRST_STOCK_OBJECT + index, object]));
  let isWhole = false;
  for (const record of readRecords(file)) {
    isWhole ||= record.readUInt32LE(0) === END_OF_FILE;
    device.play(() => play(record, device, objects));
  }
  if (!isWhole) device.leaveOut('it is cut off');
  return device.scene;
}

function* readRecords(file: Buffer): Generator<Buffer> {
  for (let offset = 0; offset + 8 <= file.length; ) {
    const length = file.readUInt32LE(offset + 4);
    if (length < 8) return;
    yield file.subarray(offset, offset + length);
    if (file.readUInt32LE(offset) === END_OF_FILE) return;
    offset += length;
  }
}

/** EMF+ is a second format inside comments. Most files that use it say that they have everything in plain EMF too. */
function needsPlus(file: Buffer): boolean {
  for (const record of readRecords(file)) {
    if (record.readUInt32LE(0) !== COMMENT || !hasSignature(record, 'EMF+', 12)) continue;
    for (let at = 16; at + 12 <= record.length; at += Math.max(12, record.readUInt32LE(at + 4))) {
      const type = record.readUInt16LE(at);
      if (type === PLUS_HEADER && record[at + 2] & 1) return false;
      if ((type >= FIRST_PLUS_DRAWING && type <= LAST_PLUS_DRAWING) || type === PLUS_DRIVER_STRING) return true;
    }
  }
  return false;
}

function play(record: Buffer, device: Device, objects: Map<number, GraphicsObject | undefined>): void {
  const type = record.readUInt32LE(0);
  if (type in MAKERS) objects.set(record.readUInt32LE(8), MAKERS[type](record, device));
  else if (type in SETTERS) Object.assign(device.state, SETTERS[type](record, device.state));
  else if (type === SELECT_OBJECT) device.select(objects.get(record.readUInt32LE(8)));
  else if (type === BEGIN_PATH) device.path = [];
  else if (type === CLOSE_FIGURE) closeFigure(device.path);
  else if (type === FILL_REGION) fillRegion(device, record, objects.get(record.readUInt32LE(28)));
  else if (UNDRAWN.has(type)) device.leaveOut('its kind of drawing is not supported');
  else PLAYERS[type]?.(device, record);
}

function readFont(record: Buffer): GraphicsObject {
  const [height, _width, angle, _orientation, weight] = numbersAt(record, 12, 5);
  return makeFont(record.toString('utf16le', 40, 104), height, angle, weight, record.subarray(32));
}

function readPatternBrush(record: Buffer, device: Device): GraphicsObject | undefined {
  const bitmap = readBitmap(device, partAt(record, 16), partAt(record, 24));
  return bitmap && patternBrush(bitmap);
}

/** A pen that is not geometric is one pixel wide at any scale. */
function readExtendedPen(record: Buffer): GraphicsObject {
  const [style, width, brushStyle] = numbersAt(record, 28, 3);
  return makePen(brushStyle === NULL_BRUSH ? NULL_PEN : style, style & GEOMETRIC_PEN ? width : 0, colorAt(record, 40));
}

function scaled([x, y]: Point, record: Buffer): Point {
  const [timesX, overX, timesY, overY] = numbersAt(record, 8, 4);
  return [(x * timesX) / (overX || 1), (y * timesY) / (overY || 1)];
}

/** By mode, from 1: reset, apply first, apply last, replace. */
function modified(world: Matrix, record: Buffer): Matrix {
  const change = matrixAt(record, 8);
  return [IDENTITY, multiply(world, change), multiply(change, world), change][record.readUInt32LE(32) - 1] ?? world;
}

function closeFigure(path: Path | undefined): void {
  if (path?.length) path.push(['Z']);
}

function takePath(device: Device): Path {
  const path = device.path ?? [];
  device.path = undefined;
  return path;
}

function paintPath(painting: Painting): Player {
  return (device) => device.paint(takePath(device), painting);
}

/** A region is a list of rectangles. */
function regionAt(record: Buffer, offset: number, matrix: Matrix): Path {
  const path: Path = [];
  const count = record.readUInt32LE(offset + 8);
  for (let index = 0; index < count; index++) {
    path.push(...rectanglePath(boxAt(record, offset + REGION_HEADER + 16 * index)));
  }
  return transformPath(path, matrix);
}

function fillRegion(device: Device, record: Buffer, brush: GraphicsObject | undefined): void {
  if (brush?.kind === 'brush') device.paint(regionAt(record, 32, device.matrix), FILLED, brush);
}

/** A clip region is in the device's pixels. An empty one lifts the clip. */
function selectRegion(device: Device, record: Buffer): void {
  const [length, mode] = numbersAt(record, 8, 2);
  if (length === 0) device.state.clips = [];
  else combineClip(device, regionAt(record, 16, device.base), mode, false);
}

/** Clips cannot be united, so a union lifts them: that may show too much, but hides nothing. */
function combineClip(device: Device, path: Path, mode: number, evenOdd: boolean): void {
  if (mode !== REGION_AND && mode !== REGION_DIFFERENCE) device.state.clips = [];
  if (mode === REGION_AND || mode === REGION_COPY) device.clip(path, 'inside', evenOdd);
  if (mode === REGION_DIFFERENCE) device.clip(path, 'outside');
}
