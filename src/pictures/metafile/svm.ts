// Plays the records of a StarView metafile. The format has no specification but what LibreOffice writes.
import type { GradientFill } from '../../model/drawn-shape.js';
import {
  type Path,
  type Point,
  polylinePath,
  rectanglePath,
  transformBounds,
  transformPath,
} from '../geometry/plane.js';
import type { Scene } from '../scene/scene.js';
import { toInk } from '../shapes/inks.js';
import type { ReadingTools } from '../svg/reading.js';
import { Device, type DeviceState, FILLED_AND_OUTLINED, OUTLINED } from './device.js';
import { type ArcKind, drawArc, drawEllipse } from './figures.js';
import { BLACK, DEFAULT_FONT, makePen } from './objects.js';
import { drawSvmBitmap } from './svm-bitmaps.js';
import { Fields, readSvmHeader } from './svm-fields.js';
import { drawText } from './text.js';

interface Playing {
  device: Device;
  /** That of the current font, which texts are stored in. */
  charset: number;
  /** What each open push is to restore. */
  pushed: Partial<DeviceState>[];
}

type Player = (fields: Fields, playing: Playing) => void;

/** Windows' numbers, which the device takes. */
const PENS = { solid: 0, dashed: 1, none: 5, flatEnds: 0x200 };
const TEXT_ALIGNS = [0, 24, 8];
const [NO_LINE, DASHED_LINE] = [0, 2];
const LIGHTEST_BOLD = 7;
/** Among the kinds of underline and strike-through, these draw nothing. */
const [NO_UNDERLINES, NO_STRIKES] = [new Set([0, 4]), new Set([0, 3])];
const [WHOLE_REGION, EMPTY_REGION] = [0, 1];
const [BAND, SPAN] = [0, 1];
const [LINEAR, AXIAL] = [0, 1];
/** By the bits of a push. */
const PUSHED: (keyof DeviceState)[][] = [
  ['pen'],
  ['brush'],
  ['font'],
  ['textColor'],
  ['world'],
  ['clips'],
  [],
  ['background', 'opaque'],
  ['textAlign'],
];

const SETTERS: Record<number, (fields: Fields, state: DeviceState) => Partial<DeviceState>> = {
  132: (fields) => {
    const color = fields.color();
    return { pen: makePen(fields.flag() ? PENS.solid : PENS.none, 0, color) };
  },
  133: (fields) => {
    const color = fields.color();
    return { brush: { kind: 'brush', color: fields.flag() ? color : undefined } };
  },
  134: (fields) => ({ textColor: fields.color() }),
  135: (fields) => ({ background: fields.color(), opaque: fields.flag() && fields.data[3] === 0 }),
  136: (fields) => ({ textAlign: TEXT_ALIGNS[fields.word()] ?? 0 }),
  137: (fields, { world }) => ({ world: fields.mapping(world) }),
};

const PLAYERS: Record<number, Player> = {
  102: (fields, { device }) => drawLine(polylinePath([fields.point(), fields.point()], false), fields, device),
  103: (fields, { device }) => device.draw(rectanglePath(fields.rectangle()), FILLED_AND_OUTLINED),
  104: (fields, { device }) => device.draw(rectanglePath(fields.rectangle(), ...fields.point()), FILLED_AND_OUTLINED),
  105: (fields, { device }) => drawEllipse(device, fields.rectangle()),
  106: arc('arc'),
  107: arc('pie'),
  108: arc('chord'),
  109: (fields, { device }) => drawLine(fields.polygon(false), fields, device),
  110: (fields, { device }) => device.draw(fields.polygon(), FILLED_AND_OUTLINED),
  111: (fields, { device }) => device.draw(fields.polygons(), FILLED_AND_OUTLINED),
  112: text('plain'),
  113: text('spaced'),
  114: text('stretched'),
  116: bitmap(2),
  117: bitmap(4),
  118: bitmap(8),
  119: bitmap(2),
  120: bitmap(4),
  121: bitmap(8),
  125: drawGradient,
  128: (fields, { device }) => {
    const region = readRegion(fields);
    device.state.clips = [];
    if (fields.flag()) clipTo(region, device);
  },
  129: (fields, { device }) => device.clipRectangle(fields.rectangle(), 'inside'),
  130: (fields, { device }) => clipTo(readRegion(fields), device),
  138: selectFont,
  139: push,
  140: (_, { device, pushed }) => Object.assign(device.state, pushed.pop()),
  142: drawTranslucent,
};

/** Dots, mixes, hints about text, comments, and a gradient that plain records repeat. */
const HARMLESS = new Set([100, 101, 141, 144, 145, 146, 148, 149, 150, 151, 512]);

/** `reportFailure` words what it throws. */
export function readSvm(file: Buffer, tools: ReadingTools): Scene {
  const records = new Fields(file);
  const header = readSvmHeader(records);
  const device = new Device(header, tools);
  Object.assign(device.state, { world: header.mapping, opaque: false });
  const playing: Playing = { device, charset: 0, pushed: [] };
  while (records.hasMore) {
    const type = records.word();
    if (type === 0) continue;
    const fields = records.part();
    device.play(() => {
      if (type in SETTERS) Object.assign(device.state, SETTERS[type](fields, device.state));
      else if (type in PLAYERS) PLAYERS[type](fields, playing);
      else if (!HARMLESS.has(type)) device.leaveOut('its kind of drawing is not supported');
    });
  }
  return device.scene;
}

function push(fields: Fields, { device: { state }, pushed }: Playing): void {
  const bits = fields.word();
  const keys = PUSHED.filter((_, bit) => bits & (1 << bit)).flat();
  pushed.push(Object.fromEntries(keys.map((key) => [key, state[key]])));
}

function arc(kind: ArcKind): Player {
  return (fields, { device }) => drawArc(device, kind, fields.rectangle(), fields.point(), fields.point());
}

function bitmap(numbers: 2 | 4 | 8): Player {
  return (fields, { device }) => drawSvmBitmap(device, fields, numbers);
}

/** Its kind and width follow its points. */
function drawLine(path: Path, fields: Fields, device: Device): void {
  const { pen } = device.state;
  const line = fields.version > 1 ? fields.part() : undefined;
  const kind = line?.word();
  if (pen.style === PENS.none || kind === NO_LINE) return;
  const style = (kind === DASHED_LINE ? PENS.dashed : PENS.solid) | PENS.flatEnds;
  device.state.pen = makePen(style, line?.long() ?? 0, pen.color);
  device.draw(path, OUTLINED);
  device.state.pen = pen;
}

function drawTranslucent(fields: Fields, { device }: Playing): void {
  const path = transformPath(fields.polygons(), device.matrix);
  const fill = { paint: device.state.brush.color ?? BLACK, opacity: Math.max(0, 1 - fields.word() / 100) };
  if (device.state.brush.color && path.length > 1) device.add({ type: 'shape', path, evenOdd: true, fill });
  device.paint(path, OUTLINED);
}

/** All that are neither linear nor axial are drawn as round ones. */
function drawGradient(fields: Fields, { device }: Playing): void {
  const area = transformBounds(fields.rectangle(), device.matrix);
  const gradient = fields.part();
  const [kind, start, end] = [gradient.word(), gradient.wideColor(), gradient.wideColor()];
  const colors = { [LINEAR]: [start, end], [AXIAL]: [end, start, end] }[kind] ?? [end, start];
  const stops = colors.map((color, index) => ({ color, offset: index / (colors.length - 1) }));
  const way = kind > AXIAL ? { center: { x: 0.5, y: 0.5 } } : { angle: 90 - gradient.word() / 10 };
  const fill: GradientFill = { type: 'gradient', stops, ...way };
  device.add({ type: 'shape', path: rectanglePath(area), fill: toInk(fill, area, String) });
}

/** It is stored as bands of rectangles, and then maybe as polygons. Gives nothing for one without bounds. */
function readRegion(fields: Fields): Path | undefined {
  const region = fields.part();
  region.word();
  const kind = region.word();
  if (kind === WHOLE_REGION) return undefined;
  const path: Path = [];
  if (kind === EMPTY_REGION) return path;
  let [top, bottom] = [0, 0];
  for (let tag = region.word(); tag === BAND || tag === SPAN; tag = region.word()) {
    const [first, last] = region.point();
    if (tag === BAND) [top, bottom] = [first, last];
    else path.push(...rectanglePath({ x: first, y: top, width: last - first + 1, height: bottom - top + 1 }));
  }
  return region.version > 1 && region.flag() ? region.polygons() : path;
}

function clipTo(region: Path | undefined, device: Device): void {
  if (region) device.clip(transformPath(region, device.matrix), 'inside', true);
}

function selectFont(fields: Fields, playing: Playing): void {
  const font = fields.part();
  const [[family]] = [font.string().split(';'), font.string()];
  const [, height] = font.point();
  const [charset, , , weight, underline, strike, slant] = Array.from({ length: 9 }, () => font.word());
  playing.charset = charset;
  playing.device.state.font = {
    ...DEFAULT_FONT,
    family,
    height: -Math.abs(height),
    angle: font.bytes(2).readInt16LE() / 10,
    bold: weight >= LIGHTEST_BOLD,
    italic: slant === 1 || slant === 2,
    underline: !NO_UNDERLINES.has(underline),
    strike: !NO_STRIKES.has(strike),
  };
}

/** A record holds a whole text, and draws a part of it. */
function text(kind: 'plain' | 'spaced' | 'stretched'): Player {
  return (fields, { device, charset }) => {
    const origin: Point = fields.point();
    const stored = fields.string(charset);
    if (kind === 'stretched') fields.long();
    const [start, length] = [fields.word(), fields.word()];
    const ends = kind === 'spaced' ? fields.bytes(4 * fields.long()) : Buffer.alloc(0);
    const whole = fields.version > 1 ? fields.bytes(2 * fields.word()).toString('utf16le') : stored;
    const advances = Array.from(
      { length: ends.length / 4 },
      (_, index) => ends.readInt32LE(4 * index) - (index > 0 ? ends.readInt32LE(4 * index - 4) : 0),
    );
    drawText(device, { text: whole.slice(start, start + length), origin, advances });
  };
}
