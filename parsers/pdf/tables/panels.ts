// Parts lists that only share a frame, as the results of an election do, where each runs down a panel of its own.
import { boxHeight, grown } from '../geometry.js';
import type { Box } from '../page.js';
import { count, median } from '../statistics.js';
import { isFigure, isParted, readRows, type TextRow } from './pieces.js';
import { SNAP, snapped } from './rules.js';
import { freeLines, type Surface } from './surface.js';

/** An upright rule between two panels runs over at least this share of the frame's height. */
const LONG_WALL = 0.8;
/** Ems. A wider gap in a panel is an empty line. */
const EMPTY_LINE = 0.8;
/** Panels are independent if so many of their empty lines have text beside them. */
const FEWEST_STAGGERED_GAPS = 4;
/** A panel has at least so many figures with a name before them. */
const FEWEST_ENTRIES = 3;

export function splitIntoPanels(frame: Box, surface: Surface): Box[] {
  const walls = surface.ruling
    .walls(grown(frame, -SNAP * 2))
    .filter((wall) => boxHeight(wall) > boxHeight(frame) * LONG_WALL);
  const top = median(walls.map((wall) => wall.top));
  if (walls.length === 0 || surface.ruling.levels(grown({ ...frame, top }, -SNAP * 2)).length > 0) return [frame];
  const places = walls.map((wall) => wall.left);
  const edges = [frame.left, ...snapped(places, SNAP), frame.right];
  const panels = edges.slice(1).map((right, index) => ({ left: edges[index], top, right, bottom: frame.bottom }));
  const lists = panels.map((panel) => readRows(freeLines(panel, surface), surface));
  const isEntry = (row: TextRow): boolean =>
    isParted(row) && row.pieces[0].content === 'text' && row.pieces.some(isFigure);
  if (lists.some((rows) => count(rows, isEntry) < FEWEST_ENTRIES)) return [frame];
  const isStaggered = (row: TextRow, above: TextRow | undefined): boolean => {
    if (!above || row.top - above.bottom < row.size * EMPTY_LINE) return false;
    return freeLines({ ...frame, top: above.bottom, bottom: row.top }, surface).length > 0;
  };
  const staggered = lists.flatMap((rows) => rows.filter((row, index) => isStaggered(row, rows[index - 1])));
  return staggered.length >= FEWEST_STAGGERED_GAPS ? panels : [frame];
}
