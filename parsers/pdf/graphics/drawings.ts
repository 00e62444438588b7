// Finds charts and diagrams, and the text that labels them.
import { BoxIndex } from '../box-index.js';
import {
  boxArea,
  boxAround,
  boxHeight,
  boxWidth,
  centerX,
  centerY,
  groupIntoClusters,
  grown,
  holds,
} from '../geometry.js';
import type { Box, Line, Page } from '../page.js';
import { count, sum } from '../statistics.js';
import { captionKind } from '../text/markers.js';

export interface Drawing extends Box {
  labels: Line[];
}

/** Points. Shapes this close belong to one drawing. */
const REACH = 10;
/** Points. Anything smaller is an icon or an ornament. */
const SMALLEST_DRAWING = 36;
/** A longer line is running text, not a label. */
const LONGEST_LABEL = 45;
/** Only a line this short names an axis or a series from outside. */
const LONGEST_OUTER_LABEL = 22;
/** A line this long, right above or below another, makes that one part of a paragraph. */
const SHORTEST_PROSE = 30;
/** Ems between the lines of such a paragraph, and of its indent. */
const WIDEST_LEADING = 0.7;
const WIDEST_INDENT = 2;
/** Of the body's size. Labels are no larger. */
const TITLE_SIZE = 1.25;
/** Ticks, then an axis's name, then a legend. */
const LABEL_RINGS = 3;
/** Points. Ticks stand a little further beside a chart than under it. */
const LABEL_REACH = 12;
/** Shares of the page. A larger shape is its ground, and a longer rule parts its text. */
const LARGEST_SHAPE = 0.5;
const LONGEST_AXIS = 0.8;
/** Points by which a table's shading may reach beyond it. */
const TABLE_SLACK = 2;
/** A shape that a line half fills, and that is lower than so many lines, is a button or a highlight. */
const HIGHEST_HIGHLIGHT = 2.5;
/** A drawing has this many curves or bars, unless it has more shapes than that, such as axes and ticks. */
const FEWEST_STROKES = 3;
const FEW_SHAPES = 5;
/** With more text than this share of its area, or more long lines than this, it is a panel of text. */
const MOST_TEXT_AREA = 0.2;
const MOST_LONG_LINES = 3;
/** More curves than this make a map or a plot, not some formulas. */
const MOST_SKETCH_CURVES = 3000;
/** Points. A higher shape is no part of a sketch, and a lower sketch is a speck. */
const HIGHEST_SKETCH_SHAPE = 144;
const LOWEST_SKETCH = REACH / 3;

/** `lines` holds all of the page's text, and `free` what no table has taken. */
export function findDrawings(page: Page, tables: Box[], lines: BoxIndex<Line>, free: Set<Line>): Drawing[] {
  const taken = new BoxIndex(tables.map((table) => grown(table, TABLE_SLACK)));
  const isLoose = (shape: Box): boolean =>
    boxArea(shape) < page.width * page.height * LARGEST_SHAPE && !taken.at(centerX(shape), centerY(shape));
  const isStroke = (shape: Box): boolean => isLoose(shape) && !isGround(shape, lines);
  const bars = page.fills.filter(
    (fill) => isStroke(fill) && !lines.heldBy(fill).some(({ text }) => /\p{L}/u.test(text)),
  );
  const strokes = new Set<Box>([...page.curves.filter(isStroke), ...bars]);
  if (strokes.size < 2) return [];
  const axes = page.rules.filter((rule) => isLoose(rule) && boxWidth(rule) < page.width * LONGEST_AXIS);
  return groupIntoClusters([...strokes, ...axes], REACH).flatMap((cluster) => {
    const box = boxAround(cluster);
    const isDrawn = count(cluster, (shape) => strokes.has(shape)) >= (cluster.length > FEW_SHAPES ? 1 : FEWEST_STROKES);
    if (!isDrawn || Math.min(boxWidth(box), boxHeight(box)) < SMALLEST_DRAWING) return [];
    const inside = lines.heldBy(box).filter((line) => free.has(line));
    if (isPanelOfText(box, inside)) return [];
    const labels = findLabels(box, lines, free, page.bodySize);
    return [{ ...boxAround([box, ...labels]), labels }];
  });
}

function isGround(shape: Box, lines: BoxIndex<Line>): boolean {
  const fills = (line: Line): boolean =>
    boxHeight(shape) < boxHeight(line) * HIGHEST_HIGHLIGHT && boxWidth(line) > boxWidth(shape) / 2;
  return lines.heldBy(shape).some((line) => line.text.length > LONGEST_LABEL || fills(line));
}

function isPanelOfText(box: Box, inside: Line[]): boolean {
  const long = count(inside, (line) => line.text.length > LONGEST_LABEL);
  return sum(inside, boxArea) > boxArea(box) * MOST_TEXT_AREA || long > MOST_LONG_LINES;
}

/** The text inside, and the short lines around that name axes and series. */
function findLabels(box: Box, lines: BoxIndex<Line>, free: Set<Line>, bodySize: number): Line[] {
  const labels: Line[] = [];
  let reached = box;
  for (let ring = 0; ring < LABEL_RINGS; ring++) {
    for (const line of lines.within(grown(reached, LABEL_REACH, REACH))) {
      const isShort = line.text.length <= LONGEST_OUTER_LABEL || line.words[0].angle;
      const isNear = holds(box, line) || (isShort && !(line.look.bold && ring > 0));
      if (
        !free.has(line) ||
        !isNear ||
        isTitle(line, box, bodySize) ||
        captionKind(line.text) ||
        touchesProse(line, lines)
      )
        continue;
      free.delete(line);
      labels.push(line);
    }
    reached = boxAround([box, ...labels]);
  }
  return labels;
}

/** Large words at the head of a drawing, or below it, are its title or that of the next section. */
function isTitle(line: Line, drawing: Box, bodySize: number): boolean {
  const isAtEdge = line.top < drawing.top + line.look.size || line.top > drawing.bottom;
  const isWorded = /^[\p{Lu}\d].*\p{L}{3}/u.test(line.text) && !line.words[0].angle;
  return isAtEdge && isWorded && line.look.size > bodySize * TITLE_SIZE;
}

function touchesProse(line: Line, lines: BoxIndex<Line>): boolean {
  return lines
    .within(grown(line, 0, line.look.size * WIDEST_LEADING))
    .some(
      (other) =>
        !other.words[0].angle &&
        other.text.length > (other === line ? LONGEST_LABEL : SHORTEST_PROSE) &&
        Math.abs(other.left - line.left) < line.look.size * WIDEST_INDENT,
    );
}

/** Formulas set as outlines, logos and icons: small groups of curves that stand clear of text and other shapes. */
export function findSketches(page: Page): Box[] {
  if (page.curves.length === 0 || page.curves.length > MOST_SKETCH_CURVES) return [];
  const words = new BoxIndex(page.words);
  const curves = new Set(page.curves);
  const isSmall = (shape: Box): boolean => boxHeight(shape) < HIGHEST_SKETCH_SHAPE && boxWidth(shape) < page.width / 2;
  return groupIntoClusters([...page.curves, ...page.rules, ...page.fills].filter(isSmall), REACH / 2).flatMap(
    (cluster) => {
      const box = boxAround(cluster);
      const strokes = count(cluster, (shape) => curves.has(shape));
      const isClear =
        words.within(grown(box, -1)).length === 0 &&
        boxHeight(box) < SMALLEST_DRAWING &&
        boxHeight(box) > LOWEST_SKETCH;
      const isInLine = words.within(grown(box, REACH / 2, 0)).length > 1;
      return isClear && strokes * 2 >= cluster.length && (strokes >= FEWEST_STROKES || isInLine) ? [box] : [];
    },
  );
}
