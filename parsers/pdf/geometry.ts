import type { Box, Matrix } from './page.js';

/** Points by which edges that look flush may differ, through rounding and the side bearings of glyphs. */
const FLUSH = 1.5;

export const boxWidth = (box: Box): number => box.right - box.left;
export const boxHeight = (box: Box): number => box.bottom - box.top;
export const boxArea = (box: Box): number => boxWidth(box) * boxHeight(box);
export const centerX = (box: Box): number => (box.left + box.right) / 2;
export const centerY = (box: Box): number => (box.top + box.bottom) / 2;
export const isLevel = (box: Box): boolean => boxWidth(box) >= boxHeight(box);

/** The width that two boxes share; negative for the gap between them. */
export function overlapX(a: Box, b: Box): number {
  return Math.min(a.right, b.right) - Math.max(a.left, b.left);
}

export function overlapY(a: Box, b: Box): number {
  return Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
}

/** Whether two boxes are flush on the left, flush on the right, or centred on each other. */
export function sharesEdge(a: Box, b: Box, slack: number = FLUSH): boolean {
  return Math.min(Math.abs(a.left - b.left), Math.abs(a.right - b.right), Math.abs(centerX(a) - centerX(b))) < slack;
}

export function intersects(a: Box, b: Box): boolean {
  return a.left <= b.right && b.left <= a.right && a.top <= b.bottom && b.top <= a.bottom;
}

export function intersection(a: Box, b: Box): Box {
  const left = Math.max(a.left, b.left);
  const top = Math.max(a.top, b.top);
  const right = Math.max(left, Math.min(a.right, b.right));
  return { left, top, right, bottom: Math.max(top, Math.min(a.bottom, b.bottom)) };
}

/** Whether the centre of `inner` lies in `outer`. */
export function holds(outer: Box, inner: Box): boolean {
  const x = centerX(inner);
  const y = centerY(inner);
  return x >= outer.left && x <= outer.right && y >= outer.top && y <= outer.bottom;
}

export function encloses(outer: Box, inner: Box): boolean {
  return (
    inner.left >= outer.left && inner.right <= outer.right && inner.top >= outer.top && inner.bottom <= outer.bottom
  );
}

export function grown(box: Box, x: number, y: number = x): Box {
  return { left: box.left - x, top: box.top - y, right: box.right + x, bottom: box.bottom + y };
}

export function boxAround(boxes: readonly Box[]): Box {
  const around = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const box of boxes) {
    if (box.left < around.left) around.left = box.left;
    if (box.top < around.top) around.top = box.top;
    if (box.right > around.right) around.right = box.right;
    if (box.bottom > around.bottom) around.bottom = box.bottom;
  }
  return around;
}

/** Applies `inner` first. */
export function multiply(outer: Matrix, inner: ArrayLike<number>): Matrix {
  return [
    outer[0] * inner[0] + outer[2] * inner[1],
    outer[1] * inner[0] + outer[3] * inner[1],
    outer[0] * inner[2] + outer[2] * inner[3],
    outer[1] * inner[2] + outer[3] * inner[3],
    outer[0] * inner[4] + outer[2] * inner[5] + outer[4],
    outer[1] * inner[4] + outer[3] * inner[5] + outer[5],
  ];
}

export function inverse([a, b, c, d, e, f]: Matrix): Matrix {
  const scale = a * d - b * c;
  return [d / scale, -b / scale, -c / scale, a / scale, (c * f - d * e) / scale, (b * e - a * f) / scale];
}

/** The box around a transformed rectangle, which is given by two corners. */
export function transformedBox([a, b, c, d, e, f]: Matrix, corners: ArrayLike<number>): Box {
  const { 0: x0, 1: y0, 2: x1, 3: y1 } = corners;
  return {
    left: Math.min(a * x0, a * x1) + Math.min(c * y0, c * y1) + e,
    top: Math.min(b * x0, b * x1) + Math.min(d * y0, d * y1) + f,
    right: Math.max(a * x0, a * x1) + Math.max(c * y0, c * y1) + e,
    bottom: Math.max(b * x0, b * x1) + Math.max(d * y0, d * y1) + f,
  };
}

/** Groups boxes whose extents down the page overlap, from the top. */
export function groupIntoBands<T extends Box>(boxes: T[], slack = 0): T[][] {
  return overlapping(
    boxes.map((box) => ({ box, from: box.top, to: box.bottom })),
    slack,
  );
}

/** Groups boxes whose extents across the page overlap, from the left. */
export function groupIntoStrips<T extends Box>(boxes: T[], slack = 0): T[][] {
  return overlapping(
    boxes.map((box) => ({ box, from: box.left, to: box.right })),
    slack,
  );
}

/** An overlap of less than `slack` counts as none. */
function overlapping<T>(extents: { box: T; from: number; to: number }[], slack: number): T[][] {
  const groups: T[][] = [];
  let reach = -Infinity;
  for (const { box, from, to } of extents.sort((a, b) => a.from - b.from)) {
    if (groups.length === 0 || from >= reach - slack) groups.push([box]);
    else groups[groups.length - 1].push(box);
    reach = Math.max(reach, to);
  }
  return groups;
}

/** The side of the grid on which `groupIntoClusters` works, in cells. It bounds the cost of a huge page. */
const MOST_CELLS = 400;

/** Groups boxes that touch, or come within about `reach` of each other. A grid spares comparing all pairs. */
export function groupIntoClusters<T extends Box>(boxes: T[], reach: number): T[][] {
  if (boxes.length < 2) return boxes.map((box) => [box]);
  const area = grown(boxAround(boxes), reach);
  const cell = Math.max(reach, boxWidth(area) / MOST_CELLS, boxHeight(area) / MOST_CELLS);
  const columns = Math.ceil(boxWidth(area) / cell) + 1;
  const owners = new Int32Array(columns * (Math.ceil(boxHeight(area) / cell) + 1)).fill(-1);
  const sets = new DisjointSets(boxes.length);
  for (const [index, box] of boxes.entries()) {
    const { left, top, right, bottom } = grown(box, reach / 2);
    const [first, last] = [Math.floor((left - area.left) / cell), Math.floor((right - area.left) / cell)];
    for (let row = Math.floor((top - area.top) / cell); row <= (bottom - area.top) / cell; row++) {
      for (let at = row * columns + first; at <= row * columns + last; at++) {
        if (owners[at] >= 0) sets.join(owners[at], index);
        owners[at] = index;
      }
    }
  }
  const clusters = new Map<number, T[]>();
  for (const [index, box] of boxes.entries()) addTo(clusters, sets.find(index), box);
  return [...clusters.values()];
}

export class DisjointSets {
  readonly #parents: Int32Array;

  constructor(count: number) {
    this.#parents = new Int32Array(count).map((_, index) => index);
  }

  find(member: number): number {
    const parents = this.#parents;
    let root = member;
    while (parents[root] !== root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }

  join(a: number, b: number): void {
    this.#parents[this.find(b)] = this.find(a);
  }
}

export function addTo<Key, Value>(groups: Map<Key, Value[]>, key: Key, value: Value): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}
