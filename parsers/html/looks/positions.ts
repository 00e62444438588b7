// Boxes that `position` takes out of the flow, on pages that were made for print.

import { parseNumber, parsePoints, readArgument, split } from '../../../src/css/values.js';
import type { Box } from '../../../src/model/document.js';
import type { Placement } from '../../../src/model/looks.js';
import { rounded } from '../../../src/model/units.js';
import { INK } from '../css/colors.js';
import { childElements, closest, collapsedText, type Element, isPicture } from '../tree.js';
import { hide } from '../visibility.js';
import { across, computedCss, declaredValue } from './geometry.js';
import { isPositioned, naturalWidth, readItem, type Scene } from './items.js';

/** Text that is only as wide as its estimate must not wrap. */
const SLACK = 1.08;
/** An empty box up to this thick is a dot or a line. A larger one would hide text, since it cannot be see-through. */
const LARGEST_MARK = 18;
const LONGEST_WATERMARK = 40;

/** What the offsets are measured from. */
interface Holder {
  width: number;
  height: number | undefined;
  /** The place of its top left corner. */
  origin: Omit<Placement, 'wrap'> & { x: number; y: number };
  /** From the end of its content to its lower edge. */
  below: number;
}

/** Boxes to anchor at the start of a container's content, and at its end. */
interface Anchored {
  before: Box[];
  after: Box[];
}

/** An element whose place cannot be worked out stays in the flow. */
export function takePositioned(scene: Scene): Anchored {
  const { element: container, looks } = scene;
  const anchored: Anchored = { before: [], after: [] };
  for (const element of positionedIn(container, holdsPositioned(container))) {
    const isTaken = looks.isForPrint && (takeWatermark(element, scene) || takeBox(element, anchored, scene));
    if (!isTaken) looks.report('position');
    // An ornament that cannot have its place would only be in the way.
    const isOrnament = element.childNodes.length === 0 && !isPicture(element);
    if (isTaken || isOrnament) hide(element);
  }
  return anchored;
}

function holdsPositioned(element: Element): boolean {
  return /^(relative|absolute|fixed)$/.test(declaredValue(element, 'position') ?? '');
}

function positionedIn(container: Element, isDeep: boolean): Element[] {
  return childElements(container).flatMap((child) => {
    if (child.style.display === 'none' || (child.tagName === '::before' && container.tagName === 'li')) return [];
    if (isPositioned(child)) return [child];
    return isDeep && !holdsPositioned(child) && !isPicture(child) ? positionedIn(child, true) : [];
  });
}

/** A few words that are turned and fixed to every page. */
function takeWatermark(element: Element, { looks }: Scene): boolean {
  const turn = /rotate\((-?[\d.]+)deg\)/.exec(declaredValue(element, 'transform') ?? '');
  if (!turn || declaredValue(element, 'position') !== 'fixed' || looks.watermark) return false;
  const text = collapsedText(element);
  if (!text || text.length > LONGEST_WATERMARK) return false;
  const { color = INK, scale } = computedCss(element);
  const opacity = Math.min(Math.abs(parseNumber(declaredValue(element, 'opacity'), scale) ?? 1), 1);
  looks.watermark = { text, color, opacity, size: Math.max(scale.em, 1), angle: -Number(turn[1]) || 0 };
  return true;
}

function takeBox(element: Element, anchored: Anchored, scene: Scene): boolean {
  const holder = findHolder(element, scene);
  if (!holder) return false;
  const { origin, height } = holder;
  const [left, right] = ['left', 'right'].map((side) => readOffset(element, side, holder.width));
  const [top, bottom] = ['top', 'bottom'].map((side) => readOffset(element, side, height));
  if ((top ?? bottom) === undefined) return false;
  const between = left !== undefined && right !== undefined ? holder.width - left - right : undefined;
  const width = rounded(Math.max(Math.min(resolveWidth(element, holder, between, scene), holder.width), 1));
  const ownHeight = scene.looks.estimates.height(element, width);
  const [shiftX, shiftY] = resolveShift(element, width, ownHeight, scene);
  const lowerEdge = height === undefined ? holder.below : origin.y + height;
  const x = origin.x + (left ?? (right === undefined ? 0 : holder.width - right - width)) + shiftX;
  const y = (top === undefined ? lowerEdge - (bottom ?? 0) - ownHeight : origin.y + top) + shiftY;
  const box = readItem(element, width, { width }, scene);
  const isBackdrop = box.blocks.length === 0 && Math.min(width, ownHeight) > LARGEST_MARK;
  const wrap = Number(declaredValue(element, 'z-index')) < 0 || isBackdrop ? 'behind' : 'front';
  box.placement = { ...origin, wrap, x: rounded(x), y: rounded(y) };
  if (declaredValue(element, 'position') === 'fixed')
    scene.looks.fixed.push({ ...box, placement: { ...box.placement, pinned: true } });
  else anchored[top === undefined && height === undefined ? 'after' : 'before'].push(box);
  return true;
}

function readOffset(element: Element, property: string, whole = 0): number | undefined {
  return parsePoints(declaredValue(element, property), computedCss(element).scale, whole);
}

/** The page, or the container that is being arranged. */
function findHolder(element: Element, scene: Scene): Holder | undefined {
  const { scale, margins } = scene.looks.page.paper;
  const holder =
    declaredValue(element, 'position') === 'fixed' ? undefined : closest(element.parentNode, holdsPositioned);
  if (!holder) {
    const origin = { x: margins.left, y: margins.top, xFrom: 'page', yFrom: 'page' } as const;
    return { width: scale.pageWidth, height: scale.pageHeight, origin, below: 0 };
  }
  if (holder !== scene.element) return undefined;
  const { padding, minHeight } = scene.looks.resolveGeometry(holder);
  const origin = { x: -(padding.left ?? 0), y: -(padding.top ?? 0) };
  return { width: scene.room + across(padding), height: minHeight, origin, below: padding.bottom ?? 0 };
}

function resolveWidth(element: Element, holder: Holder, between: number | undefined, scene: Scene): number {
  const declared = readOffset(element, 'width', holder.width);
  if (declared === undefined) return between ?? naturalWidth(element, scene) * SLACK;
  const { margin, insets } = scene.looks.resolveGeometry(element);
  return declared + across(margin) + (declaredValue(element, 'box-sizing') === 'border-box' ? 0 : insets);
}

/** `translate` is the usual way to centre a box on a point. */
function resolveShift(element: Element, width: number, height: number, { looks }: Scene): [x: number, y: number] {
  const { scale } = computedCss(element);
  const shift: [number, number] = [0, 0];
  for (const call of split(declaredValue(element, 'transform') ?? '')) {
    const both = split(readArgument(call, 'translate') ?? '', ',');
    const [x, y] = [both[0] ?? readArgument(call, 'translatex'), both[1] ?? readArgument(call, 'translatey')];
    if ((x ?? y) === undefined && call !== 'none') looks.report('transform');
    shift[0] += parsePoints(x, scale, width) ?? 0;
    shift[1] += parsePoints(y, scale, height) ?? 0;
  }
  return shift;
}
