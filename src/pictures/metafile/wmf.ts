// Plays the records of a Windows metafile ([MS-WMF] 2.3). Their parameters are words, mostly in reverse order.
import { type Point, type Rectangle, rectanglePath } from '../geometry/plane.js';
import type { Scene } from '../scene/scene.js';
import type { ReadingTools } from '../svg/reading.js';
import { drawBitmap, paintBrush, readBitmap } from './bitmaps.js';
import { ANISOTROPIC, Device, type DeviceState, FILLED_AND_OUTLINED } from './device.js';
import { type ArcKind, boxBetween, drawArc, drawEllipse, drawPolygons, pointsAt } from './figures.js';
import { wmfHeader, wmfRecords } from './headers.js';
import { colorAt, decodeIn, type GraphicsObject, makeBrush, makeFont, makePen, patternBrush } from './objects.js';
import { CLIPPED, drawText, OPAQUE } from './text.js';

type Player = (device: Device, data: Buffer) => void;
/** Gives nothing for an object that takes a place in the table but is not used. */
type Maker = (data: Buffer, device: Device) => GraphicsObject | undefined;

const [SELECT_OBJECT, DELETE_OBJECT] = [0x12d, 0x1f0];
const GREY_BRUSH = makeBrush(0, '#808080', 0);
const OLD_PATTERN = 3;
/** Windows numbers objects with 16 bits, and real files hold a few dozen at once. */
const MOST_OBJECTS = 4096;

const MAKERS: Record<number, Maker> = {
  762: (data) => makePen(data.readUInt16LE(0), data.readInt16LE(2), colorAt(data, 6)),
  763: readFont,
  764: (data) => makeBrush(data.readUInt16LE(0), colorAt(data, 2), data.readUInt16LE(6)),
  322: readPatternBrush,
  505: () => GREY_BRUSH,
  247: () => undefined,
  1791: () => undefined,
};

const SETTERS: Record<number, (data: Buffer, state: DeviceState) => Partial<DeviceState>> = {
  258: (data) => ({ opaque: data.readUInt16LE(0) === 2 }),
  260: (data) => ({ mix: data.readUInt16LE(0) }),
  262: (data) => ({ evenOdd: data.readUInt16LE(0) === 1 }),
  300: () => ({ clips: [] }),
  302: (data) => ({ textAlign: data.readUInt16LE(0) }),
  513: (data) => ({ background: colorAt(data, 0) }),
  521: (data) => ({ textColor: colorAt(data, 0) }),
  523: (data) => ({ windowOrigin: pointAt(data, 0) }),
  524: (data) => ({ windowExtent: pointAt(data, 0) }),
  527: (data, { windowOrigin: [x, y] }) => ({ windowOrigin: [x + data.readInt16LE(2), y + data.readInt16LE(0)] }),
  532: (data) => ({ position: pointAt(data, 0) }),
};

const PLAYERS: Record<number, Player> = {
  30: (device) => device.save(),
  295: (device, data) => device.restore(data.readInt16LE(0)),
  1045: (device, data) => device.clipRectangle(boxAt(data, 0), 'outside'),
  1046: (device, data) => device.clipRectangle(boxAt(data, 0), 'inside'),
  531: (device, data) => device.drawOn([['L', ...pointAt(data, 0)]]),
  804: polygon(true),
  805: polygon(false),
  1336: polygons,
  1048: (device, data) => drawEllipse(device, boxAt(data, 0)),
  1051: (device, data) => device.draw(rectanglePath(boxAt(data, 0)), FILLED_AND_OUTLINED),
  1564: roundedRectangle,
  2071: arc('arc'),
  2074: arc('pie'),
  2096: arc('chord'),
  1313: plainText,
  2610: spacedText,
  1565: (device, data) => paintBrush(device, areaAt(data, 4), data.readUInt32LE(0)),
  2368: copiedBitmap,
  2881: stretchedBitmap,
  3907: stretchedDib,
};

/** Regions, flood fills and bitmaps that depend on their device. */
const UNDRAWN = new Set([0x228, 0x429, 0x12b, 0x419, 0x548, 0x922, 0xb23, 0xd33]);

/** `reportFailure` words what it throws. */
export function readWmf(file: Buffer, tools: ReadingTools): Scene {
  const header = wmfHeader(file);
  const { x, y, width, height } = header.frame;
  // The window fills the picture, whatever it is set to.
  const device = new Device({ ...header, frame: { x: 0, y: 0, ...header.size } }, tools);
  const viewportExtent: Point = [header.size.width, header.size.height];
  device.state = {
    ...device.state,
    mapMode: ANISOTROPIC,
    windowOrigin: [x, y],
    windowExtent: [width, height],
    viewportExtent,
  };
  const objects: (GraphicsObject | undefined | null)[] = [];
  for (const { type, data } of wmfRecords(file)) {
    device.play(() => {
      if (type in MAKERS) create(objects, () => MAKERS[type](data, device));
      else if (type === SELECT_OBJECT) device.select(objects[data.readUInt16LE(0)] ?? undefined);
      else if (type === DELETE_OBJECT) objects.fill(null, data.readUInt16LE(0), data.readUInt16LE(0) + 1);
      else if (UNDRAWN.has(type)) device.leaveOut('its kind of drawing is not supported');
      else if (type in SETTERS) Object.assign(device.state, SETTERS[type](data, device.state));
      else PLAYERS[type]?.(device, data);
    });
  }
  return device.scene;
}

/** An object takes the lowest free place, which `null` marks. It keeps it even if it is damaged. */
function create(objects: (GraphicsObject | undefined | null)[], make: () => GraphicsObject | undefined): void {
  const free = objects.indexOf(null);
  const index = free < 0 ? Math.min(objects.length, MOST_OBJECTS) : free;
  objects[index] = undefined;
  objects[index] = make();
}

function pointAt(data: Buffer, offset: number): Point {
  return [data.readInt16LE(offset + 2), data.readInt16LE(offset)];
}

function boxAt(data: Buffer, offset: number): Rectangle {
  return boxBetween(...pointAt(data, offset + 4), ...pointAt(data, offset));
}

/** A size and then a corner. */
function areaAt(data: Buffer, offset: number): Rectangle {
  const [[width, height], [x, y]] = [pointAt(data, offset), pointAt(data, offset + 4)];
  return { x, y, width, height };
}

function readFont(data: Buffer): GraphicsObject {
  const name = data.toString('latin1', 18, 50);
  return makeFont(name, data.readInt16LE(0), data.readInt16LE(4), data.readInt16LE(8), data.subarray(10));
}

function readPatternBrush(data: Buffer, device: Device): GraphicsObject {
  const isOld = data.readUInt16LE(0) === OLD_PATTERN && data.readUInt32LE(4) !== 40;
  const bitmap = isOld ? undefined : readBitmap(device, data.subarray(4));
  return bitmap ? patternBrush(bitmap) : GREY_BRUSH;
}

function polygon(closed: boolean): Player {
  return (device, data) => {
    const count = data.readUInt16LE(0);
    drawPolygons(device, pointsAt(data, 2, count, 2), [count], closed);
  };
}

function polygons(device: Device, data: Buffer): void {
  const counts = Array.from({ length: data.readUInt16LE(0) }, (_, index) => data.readUInt16LE(2 + 2 * index));
  const total = counts.reduce((sum, count) => sum + count, 0);
  drawPolygons(device, pointsAt(data, 2 + 2 * counts.length, total, 2), counts, true);
}

function roundedRectangle(device: Device, data: Buffer): void {
  const [width, height] = pointAt(data, 0);
  device.draw(rectanglePath(boxAt(data, 4), width / 2, height / 2), FILLED_AND_OUTLINED);
}

function arc(kind: ArcKind): Player {
  return (device, data) => drawArc(device, kind, boxAt(data, 8), pointAt(data, 4), pointAt(data, 0));
}

function plainText(device: Device, data: Buffer): void {
  const length = data.readUInt16LE(0);
  const text = decodeIn(device.state.font, data.subarray(2, 2 + length));
  drawText(device, { text, origin: pointAt(data, 2 + length + (length % 2)) });
}

function spacedText(device: Device, data: Buffer): void {
  const [length, options] = [data.readUInt16LE(4), data.readUInt16LE(6)];
  const corners = options & (OPAQUE | CLIPPED) ? pointsAt(data, 8, 2, 2) : undefined;
  const start = corners ? 16 : 8;
  const spacing = data.subarray(start + length + (length % 2));
  drawText(device, {
    text: decodeIn(device.state.font, data.subarray(start, start + length)),
    origin: pointAt(data, 0),
    advances: spacing.length >= 2 * length ? Array.from({ length }, (_, at) => spacing.readInt16LE(2 * at)) : undefined,
    options,
    area: corners && boxBetween(...corners[0], ...corners[1]),
  });
}

/** A record without a bitmap has a spare word before its target. */
function copiedBitmap(device: Device, data: Buffer): void {
  const hasBitmap = data.length > 18;
  const target = areaAt(data, hasBitmap ? 8 : 10);
  const [x, y] = pointAt(data, 4);
  const header = data.subarray(hasBitmap ? 16 : 18);
  drawBitmap(device, { header, source: { ...target, x, y }, target, operation: data.readUInt32LE(0) });
}

function stretchedBitmap(device: Device, data: Buffer): void {
  const hasBitmap = data.length > 22;
  const [source, target] = [areaAt(data, 4), areaAt(data, hasBitmap ? 12 : 14)];
  drawBitmap(device, { header: data.subarray(hasBitmap ? 20 : 22), source, target, operation: data.readUInt32LE(0) });
}

function stretchedDib(device: Device, data: Buffer): void {
  const [source, target] = [areaAt(data, 6), areaAt(data, 14)];
  drawBitmap(device, { header: data.subarray(22), source, fromBottom: true, target, operation: data.readUInt32LE(0) });
}
