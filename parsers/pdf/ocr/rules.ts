// Finds the rules of a scan and rubs them out, since Tesseract reads them as letters or skips the cells between them.
import { BoxIndex } from '../box-index.js';
import { boxWidth, centerY, grown } from '../geometry.js';
import type { Box, Rule } from '../page.js';
import { type Blot, findBlots } from './blots.js';
import { type Grey, maskTones, transposed, transposedBox, WHITE } from './grey.js';

// In heights of a letter.
const THICKEST_RULE = 0.5;
/** A dash is shorter. */
const SHORTEST_LEVEL = 3;
/** The wall of a cell of one line, which is told from a letter by the rules at both its ends. */
const SHORTEST_WALL = 1.5;
/** The stems of a title's letters are shorter. */
const SHORTEST_FREE_UPRIGHT = 5;
/** Rules that come this close meet. */
const JOINT = 0.3;

/** Hairlines and grey rules come out paler than print, but darker than this. */
const PALEST_RULE = 228;
/** Print is darker than this. */
export const PALEST_INK = 150;
/** A rule is this many times as long as it is thick, and the stroke of a letter is not. */
const LEAST_SLENDERNESS = 14;
/** This much of a rule touches nothing. Serifs that have run together bear their letters. */
const LEAST_CLEAR_SHARE = 0.75;
/** Pixels of blur on either side of a rule. */
const FRINGE = 2;

export function takeRules(print: Grey, letter: number): Rule[] {
  const mask = maskTones(print, 0, PALEST_RULE);
  const level = findStrokes(mask, letter * SHORTEST_LEVEL, letter).filter(isSlender);
  const crossing = new BoxIndex(level.map(transposedBox));
  const upright = findStrokes(transposed(mask), letter * SHORTEST_WALL, letter).filter((stroke) =>
    isWall(stroke, crossing, letter),
  );
  for (const stroke of level) rubOut(stroke, print, 'level');
  for (const stroke of upright) rubOut(stroke, print, 'upright');
  return [...level.map(ruleAlong), ...upright.map(ruleAlong).map(transposedBox)];
}

/** Level strokes that are thin for most of their length. */
function findStrokes(mask: Grey, shortest: number, letter: number): Blot[] {
  const { width, tones } = mask;
  const thickest = letter * THICKEST_RULE;
  const isThinAt = (at: number): boolean => {
    let thickness = 1;
    for (let above = at - width; tones[above] === 1 && thickness <= thickest; above -= width) thickness++;
    for (let below = at + width; tones[below] === 1 && thickness <= thickest; below += width) thickness++;
    return thickness <= thickest;
  };
  return findBlots(mask, shortest).filter(({ runs, area }) => {
    let clear = 0;
    for (const { start, end } of runs) for (let at = start; at < end; at++) if (isThinAt(at)) clear++;
    return clear > area * LEAST_CLEAR_SHARE;
  });
}

function isSlender(stroke: Blot): boolean {
  return boxWidth(stroke) > (stroke.area / boxWidth(stroke)) * LEAST_SLENDERNESS;
}

/** `stroke` and `crossing` are transposed, so the stroke's ends are on its left and right. */
function isWall(stroke: Blot, crossing: BoxIndex<Box>, letter: number): boolean {
  const meetsRule = (x: number): boolean =>
    crossing.within(grown({ ...stroke, left: x, right: x }, letter * JOINT)).length > 0;
  const [starts, ends] = [meetsRule(stroke.left), meetsRule(stroke.right)];
  if (starts && ends) return true;
  const shortest = starts || ends ? SHORTEST_LEVEL : SHORTEST_FREE_UPRIGHT;
  return boxWidth(stroke) >= letter * shortest && isSlender(stroke);
}

function ruleAlong(stroke: Box): Rule {
  return { left: stroke.left, top: centerY(stroke), right: stroke.right, bottom: centerY(stroke) };
}

/** Spares the places where a letter crosses the rule, as a descender does an underline. */
function rubOut(stroke: Blot, print: Grey, direction: 'level' | 'upright'): void {
  const { tones } = print;
  const isLevel = direction === 'level';
  const [length, breadth] = isLevel ? [print.width, print.height] : [print.height, print.width];
  const [along, across] = isLevel ? [1, print.width] : [print.width, 1];
  for (const [offset, { top, bottom }] of traceEdges(stroke, length).entries()) {
    const origin = (stroke.left + offset) * along;
    const isInk = (row: number): boolean => row >= 0 && row < breadth && tones[origin + row * across] < PALEST_INK;
    const [isTouchedAbove, isTouchedBelow] = [isInk(top - FRINGE), isInk(bottom + FRINGE - 1)];
    if (isLevel && isTouchedAbove && isTouchedBelow) continue;
    const from = Math.max(0, isTouchedAbove ? top : top - FRINGE);
    const to = Math.min(breadth, isTouchedBelow ? bottom : bottom + FRINGE);
    for (let row = from; row < to; row++) tones[origin + row * across] = WHITE;
  }
}

/** For each column of a stroke, the rows that it covers there. */
function traceEdges(stroke: Blot, width: number): Pick<Box, 'top' | 'bottom'>[] {
  const edges = Array.from({ length: boxWidth(stroke) }, () => ({ top: stroke.bottom, bottom: stroke.top }));
  for (const { start, end } of stroke.runs) {
    const row = Math.floor(start / width);
    for (let at = start; at < end; at++) {
      const edge = edges[at - row * width - stroke.left];
      edge.top = Math.min(edge.top, row);
      edge.bottom = row + 1;
    }
  }
  return edges;
}
