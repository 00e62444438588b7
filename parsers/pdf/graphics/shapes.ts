// Sorts painted paths into the rules and shading that tables are made of, and the curves of drawings.
import { isWhite } from '../colors.js';
import { boxAround, boxHeight, boxWidth, centerX, centerY, intersection, intersects, isLevel } from '../geometry.js';
import type { Box, Path, Rule, Shapes } from '../page.js';

/** A move, a line, a cubic curve, a quadratic curve, and the end of an outline. */
export const PATH_COMMANDS = 'MLCQZ';
export const COORDINATE_COUNTS: readonly number[] = [2, 2, 6, 4, 0];

/** Points. A filled rectangle up to this thick is a line. */
const THICKEST_RULE = 3.2;
/** Points by which the ends of a line may differ while it is still level or upright. */
const LARGEST_TILT = 0.8;
/** Points. A curve this small only rounds a corner. */
const LARGEST_CORNER = 12;
/** It also takes no more than this share of a side, or the shape is an oval. */
const CORNER_SHARE = 1 / 3;
/** Each of four corners may be drawn in two curves. */
const MOST_BENDS = 8;

/** The box of one step of an outline. */
interface Step extends Box {
  isStraight: boolean;
}

export function sortIntoShapes(paths: Path[]): Shapes {
  const shapes: Shapes = { rules: [], fills: [], curves: [] };
  for (const path of paths) {
    for (const steps of splitIntoOutlines(path)) addOutline(steps, path, shapes);
  }
  return shapes;
}

function addOutline(steps: Step[], path: Path, shapes: Shapes): void {
  const whole = boxAround(steps);
  if (!intersects(whole, path)) return;
  const box = intersection(whole, path);
  const color = visibleFill(path);
  if (Math.min(boxWidth(whole), boxHeight(whole)) <= THICKEST_RULE && !isDot(steps, whole)) {
    shapes.rules.push(ruleAlong(box));
  } else if (!isBoxy(steps, whole)) {
    if (path.stroke || color) shapes.curves.push(box);
  } else {
    if (color) shapes.fills.push({ ...box, color });
    if (!path.stroke) return;
    for (const step of steps) if (step.isStraight) shapes.rules.push(ruleAlong(intersection(step, path)));
  }
}

function visibleFill({ fill }: Path): string | undefined {
  return fill && !isWhite(fill) ? fill : undefined;
}

function isDot(steps: Step[], box: Box): boolean {
  return Math.max(boxWidth(box), boxHeight(box)) <= 2 * THICKEST_RULE && steps.some((step) => !step.isStraight);
}

/** Made of level and upright lines, with at most rounded corners. */
function isBoxy(steps: Step[], box: Box): boolean {
  const corner = Math.min(LARGEST_CORNER, Math.min(boxWidth(box), boxHeight(box)) * CORNER_SHARE);
  const bends = steps.filter((step) => !step.isStraight);
  return (
    bends.length <= MOST_BENDS &&
    bends.length < steps.length &&
    bends.every((step) => boxWidth(step) <= corner && boxHeight(step) <= corner)
  );
}

function ruleAlong(box: Box): Rule {
  if (isLevel(box)) return { left: box.left, top: centerY(box), right: box.right, bottom: centerY(box) };
  return { left: centerX(box), top: box.top, right: centerX(box), bottom: box.bottom };
}

function splitIntoOutlines({ data, matrix }: Path): Step[][] {
  const outlines: Step[][] = [];
  let [x, y, startX, startY] = [0, 0, 0, 0];
  for (let at = 0; at < data.length; ) {
    const command = PATH_COMMANDS[data[at]];
    at += 1 + COORDINATE_COUNTS[data[at]];
    const toX = command === 'Z' ? startX : matrix[0] * data[at - 2] + matrix[2] * data[at - 1] + matrix[4];
    const toY = command === 'Z' ? startY : matrix[1] * data[at - 2] + matrix[3] * data[at - 1] + matrix[5];
    if (command === 'M') {
      outlines.push([]);
      [startX, startY] = [toX, toY];
    } else if (toX !== x || toY !== y) {
      const isStraight = command !== 'C' && Math.min(Math.abs(toX - x), Math.abs(toY - y)) <= LARGEST_TILT;
      const [left, right] = [Math.min(x, toX), Math.max(x, toX)];
      outlines.at(-1)?.push({ left, top: Math.min(y, toY), right, bottom: Math.max(y, toY), isStraight });
    }
    [x, y] = [toX, toY];
  }
  return outlines.filter((steps) => steps.length > 0);
}
