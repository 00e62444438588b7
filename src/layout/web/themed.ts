// Blocks without CSS among those with it: a table of contents, a chart, or what a transform has added.
import { POINTS_PER_PIXEL } from '../../model/units.js';
import { blankArea, type Flow, type PageFrame } from '../flow/flow.js';
import type { Extent } from '../inline/pieces.js';
import { Box } from './box.js';
import { Fragment } from './fragment.js';

const frames = new WeakMap<Box, PageFrame>();

export function measureThemed({ themed }: Box): Extent {
  const { min, max } = (themed as Flow).extent();
  return { min: min / POINTS_PER_PIXEL, max: max / POINTS_PER_PIXEL };
}

export function layOutThemed(box: Box, width: number, frame: PageFrame): Fragment {
  frames.set(box, frame);
  return placeFlow(box, width, Infinity, true)?.head as Fragment;
}

/** As much as fits above `limit`, and the rest. */
export function splitThemed(
  { box, width }: Fragment,
  limit: number,
  isFirst: boolean,
): { head: Fragment; tail?: Fragment } | undefined {
  const placed = placeFlow(box, width, limit, isFirst);
  if (!placed?.rest) return placed;
  const rest = Object.assign(new Box('themed', box.style), { themed: placed.rest, order: box.order });
  return { head: placed.head, tail: layOutThemed(rest, width, frames.get(box) as PageFrame) };
}

function placeFlow(
  box: Box,
  width: number,
  limit: number,
  isFirst: boolean,
): { head: Fragment; rest?: Flow } | undefined {
  const area = blankArea(frames.get(box) as PageFrame, 0, 0, width * POINTS_PER_PIXEL, limit * POINTS_PER_PIXEL);
  area.isFirst = isFirst;
  const placed = (box.themed as Flow).place(area);
  if (!placed) return undefined;
  const head = new Fragment('box', box, width, placed.bottom / POINTS_PER_PIXEL);
  head.items = area.items;
  return { head, rest: placed.rest };
}
