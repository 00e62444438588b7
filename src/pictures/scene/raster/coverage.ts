// How much of each pixel lies inside a set of polygons.
import type { Point, Rectangle } from '../../geometry/plane.js';

/** A byte for each pixel of the rectangle, whose sides are whole numbers. Nothing outside it is covered. */
export interface Coverage extends Rectangle {
  /** Without it, the whole rectangle is covered. */
  data?: Uint8Array;
}

/** Counts work, in pixels, and throws once there is too much. */
export type Spend = (pixels: number) => void;

/** Each row of pixels is sampled on this many lines, and exactly along each. */
const SAMPLES = 4;
/** Places along a line are kept to this share of a pixel, so that a crossing packs into one integer. */
const PLACES = 256;
/** Keeping and sorting a crossing costs as much as painting this many pixels. */
const CROSSING_COST = 20;

/** The result lies within `clip`, and is weakened by it. */
export function measureCoverage(polygons: Point[][], evenOdd: boolean, clip: Coverage, spend: Spend): Coverage {
  const box = boundPolygons(polygons, clip);
  spend(box.width * box.height);
  const data = new Uint8Array(box.width * box.height);
  if (data.length === 0) return { ...box, width: 0, height: 0 };
  const crossings = findCrossings(polygons, box, spend);
  const changes = new Int32Array(box.width + 2);
  for (let y = 0; y < box.height; y++) {
    for (let sample = 0; sample < SAMPLES; sample++) addSpans(crossings[y * SAMPLES + sample], evenOdd, changes);
    const clipRow = (box.y + y - clip.y) * clip.width + box.x - clip.x;
    for (let x = 0, sum = 0; x < box.width; x++) {
      sum += changes[x];
      data[y * box.width + x] = (sum * (clip.data ? clip.data[clipRow + x] : 255)) / (SAMPLES * PLACES) + 0.5;
    }
    changes.fill(0);
  }
  return { ...box, data };
}

function boundPolygons(polygons: Point[][], within: Rectangle): Rectangle {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const polygon of polygons) {
    for (const [x, y] of polygon) {
      left = Math.min(left, x);
      top = Math.min(top, y);
      right = Math.max(right, x);
      bottom = Math.max(bottom, y);
    }
  }
  const [x, y] = [Math.max(within.x, Math.floor(left)), Math.max(within.y, Math.floor(top))];
  const width = Math.min(within.x + within.width, Math.ceil(right)) - x;
  const height = Math.min(within.y + within.height, Math.ceil(bottom)) - y;
  return width > 0 && height > 0 ? { x, y, width, height } : { x: 0, y: 0, width: 0, height: 0 };
}

/** For each sampling line, where edges cross it. The lowest bit says whether the edge runs down. */
function findCrossings(polygons: Point[][], box: Rectangle, spend: Spend): number[][] {
  const lines = Array.from({ length: box.height * SAMPLES }, (): number[] => []);
  for (const polygon of polygons) {
    for (const [index, [x0, y0]] of polygon.entries()) {
      const [x1, y1] = polygon[(index + 1) % polygon.length];
      const first = Math.max(0, Math.round((Math.min(y0, y1) - box.y) * SAMPLES));
      const end = Math.min(lines.length, Math.round((Math.max(y0, y1) - box.y) * SAMPLES));
      spend((1 + Math.max(0, end - first)) * CROSSING_COST);
      for (let line = first; line < end; line++) {
        const x = x0 + ((box.y + (line + 0.5) / SAMPLES - y0) * (x1 - x0)) / (y1 - y0) - box.x;
        lines[line].push((Math.round(Math.max(0, Math.min(box.width, x)) * PLACES) << 1) | (y1 > y0 ? 1 : 0));
      }
    }
  }
  return lines;
}

/** Notes by how much each pixel is more covered than the one before it. */
function addSpans(crossings: number[], evenOdd: boolean, changes: Int32Array): void {
  const counted = evenOdd ? 1 : -1;
  let winding = 0;
  for (const crossing of crossings.sort((a, b) => a - b)) {
    const wasInside = (winding & counted) !== 0;
    winding += crossing & 1 ? 1 : -1;
    if (wasInside === ((winding & counted) !== 0)) continue;
    const sign = wasInside ? -1 : 1;
    const pixel = Math.floor((crossing >> 1) / PLACES);
    const part = (crossing >> 1) % PLACES;
    changes[pixel] += sign * (PLACES - part);
    changes[pixel + 1] += sign * part;
  }
}
