// Finds the connected patches of a mask, and the phrases that those of a letter's size form.
import { BoxIndex } from '../box-index.js';
import { addTo, boxAround, boxHeight, DisjointSets, grown, overlapX, overlapY } from '../geometry.js';
import type { Box } from '../page.js';
import type { Grey } from './grey.js';

/** Pixels that touch each other: mostly a letter. */
export interface Blot extends Box {
  area: number;
  runs: Run[];
}

/** Neighbouring pixels of one row, as positions in the picture's tones. `end` is past the last. */
export interface Run {
  start: number;
  end: number;
}

/** Boxes side by side, from the left. */
export interface Phrase<T extends Box = Box> extends Box {
  members: T[];
}

/** Neighbours on a line share this much of the lower one's height. */
const LEAST_OVERLAP = 0.5;
/** A capital with a descender is not this many times as high as a small letter. */
const LARGEST_HEIGHT_RATIO = 3;

/** Runs of fewer than `shortest` pixels are left out. */
export function findBlots(mask: Grey, shortest = 1): Blot[] {
  const { width } = mask;
  const runs = findRuns(mask, shortest);
  const sets = joinTouching(runs, width);
  const blots = new Map<number, Blot>();
  for (const [index, run] of runs.entries()) {
    const top = Math.floor(run.start / width);
    const [left, right] = [run.start - top * width, run.end - top * width];
    const root = sets.find(index);
    const blot = blots.get(root) ?? { left, top, right, bottom: top, area: 0, runs: [] };
    if (blot.area === 0) blots.set(root, blot);
    blot.left = Math.min(blot.left, left);
    blot.right = Math.max(blot.right, right);
    blot.bottom = top + 1;
    blot.area += right - left;
    blot.runs.push(run);
  }
  return [...blots.values()];
}

export function findRuns({ width, tones }: Grey, shortest: number): Run[] {
  const runs: Run[] = [];
  for (let rowEnd = width; rowEnd <= tones.length; rowEnd += width) {
    for (let at = rowEnd - width; at < rowEnd; at++) {
      if (tones[at] === 0) continue;
      const start = at;
      while (at < rowEnd && tones[at] !== 0) at++;
      if (at - start >= shortest) runs.push({ start, end: at });
    }
  }
  return runs;
}

/** Runs in neighbouring rows touch at their sides or corners. */
function joinTouching(runs: Run[], width: number): DisjointSets {
  const sets = new DisjointSets(runs.length);
  let first = 0;
  for (const [index, { start, end }] of runs.entries()) {
    const rowStart = start - (start % width);
    const from = Math.max(start - 1, rowStart) - width;
    const to = Math.min(end + 1, rowStart + width) - width;
    while (runs[first].end <= from) first++;
    for (let above = first; runs[above].start < to; above++) sets.join(above, index);
  }
  return sets;
}

export function paintRuns({ tones }: Grey, runs: Run[], tone: number): void {
  for (const { start, end } of runs) tones.fill(tone, start, end);
}

/** Chains boxes of like height that stand side by side, with gaps of up to `widestGap` times that height. */
export function groupIntoPhrases<T extends Box>(boxes: T[], widestGap: number): Phrase<T>[] {
  const sorted = boxes.toSorted((a, b) => a.left - b.left);
  const numbered = sorted.map(({ left, top, right, bottom }, index) => ({ left, top, right, bottom, index }));
  const near = new BoxIndex(numbered);
  const sets = new DisjointSets(boxes.length);
  for (const box of numbered) {
    for (const other of near.within(grown(box, boxHeight(box) * widestGap, 0)))
      if (standInLine(box, other, widestGap)) sets.join(box.index, other.index);
  }
  const groups = new Map<number, T[]>();
  for (const [index, box] of sorted.entries()) addTo(groups, sets.find(index), box);
  return [...groups.values()].map((members) => ({ ...boxAround(members), members }));
}

function standInLine(a: Box, b: Box, widestGap: number): boolean {
  const lower = Math.min(boxHeight(a), boxHeight(b));
  const higher = Math.max(boxHeight(a), boxHeight(b));
  return (
    higher < lower * LARGEST_HEIGHT_RATIO &&
    overlapY(a, b) > lower * LEAST_OVERLAP &&
    -overlapX(a, b) <= higher * widestGap
  );
}
