// Finds charts and diagrams, and the text that labels them.
import { BoxIndex } from './box-index.js';
import { boxArea, boxAround, boxHeight, boxWidth, groupIntoClusters, grown, holds } from './geometry.js';
import { captionKind } from './markers.js';
import type { Box, Line, Page } from './page.js';
import { count, sum } from './statistics.js';

export interface Drawing extends Box {
  labels: Line[];
}

/** Points. Shapes this close belong to one drawing. */
const REACH = 10;
/** Points. Anything smaller is an icon or an ornament. */
const SMALLEST_DRAWING = 36;
/** A longer line is running text, not a label. */
const LONGEST_LABEL = 45;
/** More curves than this make a map or a plot, not some formulas. */
const MOST_SKETCH_CURVES = 3000;

/** `lines` holds all of the page's text, and `free` what no table has taken. */
export function findDrawings(page: Page, tables: Box[], lines: BoxIndex<Line>, free: Set<Line>): Drawing[] {
  const isLoose = (shape: Box): boolean =>
    boxArea(shape) < page.width * page.height * 0.5 && !tables.some((table) => holds(grown(table, 2), shape));
  const isGround = (shape: Box): boolean =>
    lines
      .heldBy(shape)
      .some(
        (line) =>
          line.text.length > LONGEST_LABEL ||
          (boxHeight(shape) < boxHeight(line) * 2.5 && boxWidth(line) > boxWidth(shape) / 2),
      );
  const curves = new Set(page.curves.filter((curve) => isLoose(curve) && !isGround(curve)));
  const bars = new Set<Box>(
    page.fills.filter(
      (fill) => isLoose(fill) && !isGround(fill) && count(lines.heldBy(fill), (line) => /\p{L}/u.test(line.text)) === 0,
    ),
  );
  if (curves.size + bars.size < 2) return [];
  const shapes = [
    ...curves,
    ...bars,
    ...page.rules.filter((rule) => isLoose(rule) && boxWidth(rule) < page.width * 0.8),
  ];
  return groupIntoClusters(shapes, REACH).flatMap((cluster) => {
    const box = boxAround(cluster);
    const strokes = count(cluster, (shape) => curves.has(shape) || bars.has(shape));
    if (strokes < (cluster.length > 5 ? 1 : 3) || Math.min(boxWidth(box), boxHeight(box)) < SMALLEST_DRAWING) return [];
    const inside = lines.heldBy(box).filter((line) => free.has(line));
    if (sum(inside, boxArea) > boxArea(box) * 0.2 || count(inside, (line) => line.text.length > LONGEST_LABEL) > 3)
      return [];
    const labels = findLabels(box, lines, free);
    return [{ ...boxAround([box, ...labels]), labels }];
  });
}

/** The text inside, and the short lines around that name axes and series. */
function findLabels(box: Box, lines: BoxIndex<Line>, free: Set<Line>): Line[] {
  const labels: Line[] = [];
  let reached = box;
  for (let ring = 0; ring < 3; ring++) {
    for (const line of lines.within(grown(reached, REACH * 1.2, REACH))) {
      const isShort = line.text.length <= LONGEST_LABEL / 2 || line.words[0].angle;
      const isNear = holds(box, line) || (isShort && !(line.look.bold && ring > 0));
      if (!free.has(line) || !isNear || captionKind(line.text) || touchesProse(line, lines)) continue;
      free.delete(line);
      labels.push(line);
    }
    reached = boxAround([box, ...labels]);
  }
  return labels;
}

function touchesProse(line: Line, lines: BoxIndex<Line>): boolean {
  return lines
    .within(grown(line, 0, line.look.size * 0.7))
    .some(
      (other) =>
        !other.words[0].angle &&
        other.text.length > (other === line ? LONGEST_LABEL : LONGEST_LABEL / 1.5) &&
        Math.abs(other.left - line.left) < line.look.size * 2,
    );
}

/** Formulas set as outlines, logos and icons: small groups of curves that stand clear of text and other shapes. */
export function findSketches(page: Page): Box[] {
  if (page.curves.length === 0 || page.curves.length > MOST_SKETCH_CURVES) return [];
  const words = new BoxIndex(page.words);
  const curves = new Set(page.curves);
  const isSmall = (shape: Box): boolean => boxHeight(shape) < SMALLEST_DRAWING * 4 && boxWidth(shape) < page.width / 2;
  return groupIntoClusters([...page.curves, ...page.rules, ...page.fills].filter(isSmall), REACH / 2).flatMap(
    (cluster) => {
      const box = boxAround(cluster);
      const strokes = count(cluster, (shape) => curves.has(shape));
      const isClear =
        words.within(grown(box, -1)).length === 0 && boxHeight(box) < SMALLEST_DRAWING && boxHeight(box) > REACH / 3;
      const isInLine = words.within(grown(box, REACH / 2, 0)).length > 1;
      return isClear && strokes * 2 >= cluster.length && (strokes > 2 || isInLine) ? [box] : [];
    },
  );
}
