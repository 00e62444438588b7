// Where Word puts what floats: pictures, shapes, frames and tables.

import { child, childAt, isTrue, numberAttribute, type XmlElement } from '../../src/codecs/xml/element.js';
import type { Box, Table } from '../../src/model/document.js';
import type { PageSetup, Sides } from '../../src/model/looks.js';
import { compact } from '../../src/model/nodes.js';
import { type Placement, type Wrapping, wrapsText } from '../../src/model/placement.js';
import { EMU_PER_POINT, rounded } from '../../src/model/units.js';
import { emuAttribute } from '../../src/office/drawing/frames.js';
import { buildPlacement, floatTable, type Position, toContour } from '../../src/office/word/anchors.js';
import { isLegacy } from './page-setup.js';
import type { Reading } from './reading.js';
import { twips } from './values.js';

type Axis = 'width' | 'height';

const WRAPS = new Map<string, Placement['wrap']>([
  ['wp:wrapTopAndBottom', 'topAndBottom'],
  ['wp:wrapSquare', 'around'],
  ['wp:wrapTight', 'around'],
  ['wp:wrapThrough', 'around'],
]);
const TEXT_SIDES = new Map<string, Wrapping['side']>([
  ['bothSides', 'both'],
  ['left', 'left'],
  ['right', 'right'],
]);
const SIDES = ['top', 'right', 'bottom', 'left'] as const;
/** Relative sizes and positions are in thousandths of a percent. */
const WHOLE = 100_000;

export function textWidth({ width = 0, margins }: PageSetup): number {
  return width - (margins?.left ?? 0) - (margins?.right ?? 0);
}

/** The length of the part of the page that has this name in DrawingML. */
export function measureArea(name: string, axis: Axis, page: PageSetup): number {
  const { top = 0, right = 0, bottom = 0, left = 0 } = page.margins ?? {};
  const [whole = 0, near, far] = axis === 'width' ? [page.width, left, right] : [page.height, top, bottom];
  if (/^(left|top|inside)Margin$/.test(name)) return near;
  if (name.endsWith('Margin')) return far;
  return name === 'page' ? whole : whole - near - far;
}

/** Takes a `wp:anchor`. The effects of a turned drawing take the room of its turn, which layout knows. */
export function readAnchor(anchor: XmlElement, isTurned: boolean, reading: Reading): Placement {
  const { behindDoc, layoutInCell = '1', allowOverlap = '1' } = anchor.attributes;
  const element = anchor.children.find(({ name }) => WRAPS.has(name));
  const wrap = WRAPS.get(element?.name ?? '') ?? (isTrue(behindDoc) ? 'behind' : 'front');
  const [across, down] = [findPosition(anchor, 'wp:positionH'), findPosition(anchor, 'wp:positionV')];
  const placement = isTrue(anchor.attributes.simplePos)
    ? readSimplePosition(wrap, child(anchor, 'wp:simplePos'))
    : buildPlacement(wrap, readPosition(across), readPosition(down));
  placement.order = numberAttribute(anchor, 'relativeHeight') ?? 0;
  if (!isTrue(layoutInCell) && (!wrapsText(placement) || isLegacy(reading))) placement.leavesCell = true;
  if (element) {
    const polygon = child(element, 'wp:wrapPolygon')?.children;
    const effects = child(element, 'wp:effectExtent') ?? child(anchor, 'wp:effectExtent');
    placement.wrapping = compact<Wrapping>({
      distance: readDistances(anchor, element, isTurned || polygon ? undefined : effects),
      side: TEXT_SIDES.get(element.attributes.wrapText ?? 'bothSides'),
      contour:
        polygon && toContour(polygon.flatMap((point) => ['x', 'y'].map((at) => numberAttribute(point, at) ?? 0))),
      through: element.name === 'wp:wrapThrough' || undefined,
      behind: isTrue(behindDoc) || undefined,
      avoidsOthers: !isTrue(allowOverlap) || undefined,
    });
  }
  awaitShare(across, 'wp14:pctPosHOffset', 'width', reading, (x) => Object.assign(placement, { x }));
  awaitShare(down, 'wp14:pctPosVOffset', 'height', reading, (y) => Object.assign(placement, { y }));
  return placement;
}

/** Calls back with the length that a child of `element` states as a share of the page, if it does. */
export function awaitShare(
  element: XmlElement | undefined,
  name: string,
  axis: Axis,
  reading: Reading,
  use: (length: number) => void,
): void {
  const share = Number(child(element, name)?.text) / WHOLE;
  if (!share || !Number.isFinite(share)) return;
  const area = element?.attributes.relativeFrom ?? 'page';
  reading.awaitingPage.push((page) => use(rounded(share * measureArea(area, axis, page))));
}

/** A position in percent is the first of two alternatives. */
function findPosition(anchor: XmlElement, name: string): XmlElement | undefined {
  return child(anchor, name) ?? anchor.children.map((element) => childAt(element, 'mc:Choice', name)).find(Boolean);
}

function readPosition(position: XmlElement | undefined): Position {
  const offset = Number.parseInt(child(position, 'wp:posOffset')?.text ?? '', 10) / EMU_PER_POINT;
  const align = child(position, 'wp:align')?.text.trim();
  return { from: position?.attributes.relativeFrom ?? 'text', offset: Number.isFinite(offset) ? offset : 0, align };
}

function readSimplePosition(wrap: Placement['wrap'], point: XmlElement | undefined): Placement {
  const [x, y] = ['x', 'y'].map((name) => ({ from: 'page', offset: emuAttribute(point, name) ?? 0 }));
  return buildPlacement(wrap, x, y);
}

function readDistances(anchor: XmlElement, wrap: XmlElement, effects: XmlElement | undefined): Sides<number> {
  const distances: Sides<number> = {};
  for (const side of SIDES) {
    const name = `dist${side[0].toUpperCase()}`;
    const distance =
      (emuAttribute(wrap, name) ?? emuAttribute(anchor, name) ?? 0) + (emuAttribute(effects, side[0]) ?? 0);
    if (distance) distances[side] = rounded(distance);
  }
  return distances;
}

/** The box for a table with this `w:tblpPr`. */
export function placeTable(table: Table, position: XmlElement): Box {
  const {
    'w:horzAnchor': xFrom,
    'w:vertAnchor': yFrom,
    'w:tblpXSpec': xAlign,
    'w:tblpYSpec': yAlign,
  } = position.attributes;
  const [x, y] = [twips(position, 'w:tblpX'), twips(position, 'w:tblpY')];
  const distance = Object.fromEntries(SIDES.map((side) => [side, twips(position, `w:${side}FromText`) ?? 0]));
  return floatTable(table, { x, y, xFrom, yFrom, xAlign, yAlign }, distance);
}
