// The drawing objects of Word 6 and 95 (`\do`), which report generators still write for lines and boxes.
import type { Block, Image } from '../../src/model/document.js';
import { EMU_PER_POINT, type Size } from '../../src/model/units.js';
import { drawArtShape } from '../../src/office/binary/art-shapes.js';
import { buildPlacement } from '../../src/office/word/anchors.js';
import { buildArtItems } from '../../src/office/word/art-items.js';
import { arrange } from '../../src/office/word/pieces.js';
import { findGroup, findValue, type Group } from './groups.js';
import { numberProperties } from './shape-properties.js';
import type { Story } from './story.js';
import { toLength } from './values.js';

/** The numbers of the shapes that they have become. Those with points of their own have none. */
const TYPES = new Map(Object.entries({ dptxbx: 202, dprect: 1, dpellipse: 3, dparc: 19, dpline: 0, dppolyline: 0 }));
const ROUNDED_RECTANGLE = 2;
const [START_OF_GROUP, END_OF_GROUP] = ['dpgroup', 'dpendgroup'];
/** Only the parts of these are drawn. */
const HOLDERS = [START_OF_GROUP, END_OF_GROUP, 'dpcallout'];
const FILLS = { none: 0, foreground: 13 };
const DASHES = Object.entries({ dplinedash: 6, dplinedot: 2, dplinedado: 8, dplinedadodo: 10 });
/** The unit of a grey is half a percent of black. */
const GREYS = 200;

export function readOldDrawing(drawing: Group, story: Story): (Image | Block)[] {
  const [xFrom, yFrom] = ['dobx', 'doby'].map(
    (prefix) => ['page', 'margin'].find((name) => findValue(drawing, prefix + name) !== undefined) ?? 'text',
  );
  const order = findValue(drawing, 'dodhgt') ?? 0;
  const origins = [{ x: 0, y: 0 }];
  return splitIntoParts(drawing).flatMap((part) => {
    const [left, top, width, height] = ['dpx', 'dpy', 'dpxsize', 'dpysize'].map((name) =>
      toLength(findValue(part, name) ?? 0),
    );
    const origin = origins[origins.length - 1];
    const [x, y] = [origin.x + left, origin.y + top];
    if (part.name === START_OF_GROUP) origins.push({ x, y });
    if (part.name === END_OF_GROUP && origins.length > 1) origins.pop();
    if (!TYPES.has(part.name)) return [];
    const size = { width: Math.abs(width), height: Math.abs(height) };
    const pieces = readItems(part, size, story).map((item) => ({ item, frame: { x: 0, y: 0, ...size } }));
    const placement = buildPlacement('front', { from: xFrom, offset: x }, { from: yFrom, offset: y });
    return arrange({ pieces, ...size, placement: { ...placement, order } });
  });
}

/** Each part starts with the word for its kind. */
function splitIntoParts({ items }: Group): Group[] {
  const parts: Group[] = [];
  for (const item of items) {
    if (item.kind === 'word' && (TYPES.has(item.name) || HOLDERS.includes(item.name))) {
      parts.push({ kind: 'group', name: item.name, items: [] });
    } else parts.at(-1)?.items.push(item);
  }
  return parts;
}

function readItems(part: Group, size: Size, story: Story): (Image | Block)[] {
  const properties = numberProperties([...listPaint(part), ...listPoints(part), ...listInsets(part)]);
  const type = findValue(part, 'dproundr') === undefined ? (TYPES.get(part.name) ?? 0) : ROUNDED_RECTANGLE;
  const start = findGroup(part, 'dptxbxtext')?.start;
  return buildArtItems(properties, drawArtShape(type, properties, size), size, {
    readImage: () => undefined,
    readText: () => start && { blocks: story.readInner(start).blocks },
  });
}

function listPaint(part: Group): [string, number][] {
  const pattern = findValue(part, 'dpfillpat') ?? FILLS.none;
  const fill =
    pattern === FILLS.foreground
      ? readColor(part, 'dpfillfgc', 'dpfillfggray')
      : readColor(part, 'dpfillbgc', 'dpfillbggray');
  return [
    ['fFilled', Number(pattern !== FILLS.none && part.name !== 'dpline')],
    ['fillColor', fill ?? 0xff_ffff],
    ['fLine', Number(findValue(part, 'dplinehollow') === undefined)],
    ['lineColor', readColor(part, 'dplineco', 'dplinegray') ?? 0],
    ['lineWidth', toLength(findValue(part, 'dplinew') || 15) * EMU_PER_POINT],
    ['lineDashing', DASHES.find(([name]) => findValue(part, name) !== undefined)?.[1] ?? 0],
  ];
}

function readColor(part: Group, prefix: string, greyName: string): number | undefined {
  const grey = findValue(part, greyName);
  if (grey !== undefined) return Math.round(0xff * (1 - Math.min(1, Math.max(0, grey / GREYS)))) * 0x01_0101;
  const channels = ['r', 'g', 'b'].map((letter) => findValue(part, prefix + letter));
  if (channels.every((channel) => channel === undefined)) return undefined;
  return channels.reduce((color: number, channel = 0, index) => color | ((channel & 0xff) << (8 * index)), 0);
}

function listPoints(part: Group): [string, string | number][] {
  const [across, down] = ['dpptx', 'dppty'].map((name) =>
    part.items.flatMap((item) => (item.kind === 'word' && item.name === name ? item.value : [])),
  );
  if (across.length === 0) return [];
  const points = across.map((x, index) => `(${x},${down[index] ?? 0})`);
  // A space without size stands for the one that the points fill.
  return [
    ['pVerticies', [8, points.length, ...points].join(';')],
    ['shapePath', Number(findValue(part, 'dppolygon') !== undefined)],
    ['geoRight', 0],
  ];
}

function listInsets(part: Group): [string, number][] {
  const inset = Math.max(0, toLength(findValue(part, 'dptxbxmar') ?? 0)) * EMU_PER_POINT;
  return ['dxTextLeft', 'dyTextTop', 'dxTextRight', 'dyTextBottom'].map((name) => [name, inset]);
}
