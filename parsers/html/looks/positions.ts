// Boxes that `position` takes out of the flow, on pages that were made for print.
import type { Box } from '../../../src/model/document.js';
import type { Placement } from '../../../src/model/looks.js';
import type { Paper } from '../css/page-rules.js';
import { parsePoints, rounded } from '../css/values.js';
import { closest, type Element } from '../tree.js';
import { across, cssOf, declaredOf } from './geometry.js';
import { naturalWidth, readItem, type Scene } from './items.js';

/** Text that is only as wide as its estimate must not wrap. */
const SLACK = 1.08;

/** What the offsets are measured from. */
interface Holder {
  width: number;
  height: number | undefined;
  /** The place of its top left corner. */
  origin: Omit<Placement, 'wrap'> & { x: number; y: number };
}

/** Gives nothing where the box's place cannot be worked out, so that it has to stay in the flow. */
export function readPositioned(element: Element, paper: Paper, scene: Scene): Box | undefined {
  const holder = holderOf(element, paper, scene);
  if (!holder) return undefined;
  const { origin, height } = holder;
  const [left, right] = ['left', 'right'].map((side) => offsetOf(element, side, holder.width));
  const [top, bottom] = ['top', 'bottom'].map((side) => offsetOf(element, side, height));
  const between = left !== undefined && right !== undefined ? holder.width - left - right : undefined;
  const width = rounded(Math.max(Math.min(widthOf(element, holder, between, scene), holder.width), 1));
  const above = height === undefined || bottom === undefined ? undefined : height - bottom;
  const y = top ?? (above && above - scene.looks.estimates.height(element, width));
  if (y === undefined) return undefined;
  const x = left ?? (right === undefined ? 0 : holder.width - right - width);
  const box = readItem(element, width, { width }, scene);
  const wrap = Number(declaredOf(element, 'z-index')) < 0 || box.blocks.length === 0 ? 'behind' : 'front';
  return { ...box, placement: { ...origin, wrap, x: rounded(origin.x + x), y: rounded(origin.y + y) } };
}

function offsetOf(element: Element, property: string, whole = 0): number | undefined {
  return parsePoints(declaredOf(element, property), cssOf(element).scale, whole);
}

/** The page, or the element's parent. The place of an ancestor further up is known only in layout. */
function holderOf(element: Element, { scale, margins }: Paper, scene: Scene): Holder | undefined {
  const holds = (outer: Element): boolean => /^(relative|absolute|fixed)$/.test(declaredOf(outer, 'position') ?? '');
  const holder = declaredOf(element, 'position') === 'fixed' ? undefined : closest(element.parentNode, holds);
  if (!holder) {
    const origin = { x: margins.left, y: margins.top, xFrom: 'page', yFrom: 'page' } as const;
    return { width: scale.pageWidth, height: scale.pageHeight, origin };
  }
  if (holder !== scene.element) return undefined;
  const { padding, minHeight } = scene.looks.geometryOf(holder);
  const origin = { x: -(padding.left ?? 0), y: -(padding.top ?? 0) };
  return { width: scene.room + across(padding), height: minHeight, origin };
}

function widthOf(element: Element, holder: Holder, between: number | undefined, scene: Scene): number {
  const declared = offsetOf(element, 'width', holder.width);
  if (declared === undefined) return between ?? naturalWidth(element, scene) * SLACK;
  const { margin, insets } = scene.looks.geometryOf(element);
  return declared + across(margin) + (declaredOf(element, 'box-sizing') === 'border-box' ? 0 : insets);
}
