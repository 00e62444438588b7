// Turns what is drawn on one page into parts, in the order of reading.

import { BoxIndex } from './box-index.js';
import { boxHeight, grown, holds, overlapX } from './geometry.js';
import { findDrawings } from './graphics/drawings.js';
import { placeInFlow } from './order/flow.js';
import type { Box, Line, Page, Picture, Rule, Word } from './page.js';
import type { PicturePart, PlacedPart } from './parts.js';
import { addDrawnBullets } from './prose/bullets.js';
import { splitBefore } from './statistics.js';
import { findAlignedTables, findRuledTables, findWideTables } from './tables/find.js';
import { joinRules } from './tables/rules.js';
import { buildSurface } from './tables/surface.js';
import { withFractionsInLine } from './text/fractions.js';
import { withJustifiedLines } from './text/justified.js';
import { groupIntoLines, rowGroups, withStretchedSpaces } from './text/lines.js';
import { applyDecorations, wordOfPicture } from './text/words.js';

/** Points. A small picture this near to a word stands in its line. */
const WORD_REACH = 8;
/** Points. One this near to an upright rule stands in a cell. */
const WALL_REACH = 12;
/** The rule must be this much higher than the picture, or it is the picture's own border. */
const LONGER_WALL = 1.5;
/** Ems between the lines of one label in a drawing. */
const LABEL_LEADING = 0.5;

export function layOut(page: Page): PlacedPart[] {
  addDrawnBullets(page);
  Object.assign(page, withFractionsInLine(page.words, page.rules));
  const rules = joinRules(applyDecorations(page.words, page.rules));
  const { words, pictures } = withInlinePictures(page, rules);
  const surface = buildSurface(page, groupIntoLines(words, rules), rules);
  const ruled = findRuledTables(surface);
  const drawings = findDrawings(page, ruled, surface.lines, surface.free).map(({ labels, ...box }) =>
    picturePart(box, page, undefined, labels),
  );
  const tables = [...ruled, ...findWideTables(surface)];
  const placed = pictures.map((picture) => picturePart(picture, page, picture, []));
  // A picture under or in something else would hide the gaps that give the order.
  const isBehind = (part: PlacedPart): boolean =>
    surface.lines.heldBy(part).length > 0 || [...tables, ...drawings].some((other) => holds(other, part));
  const behind = new Set(placed.filter(isBehind));
  const lines = withStretchedSpaces(withJustifiedLines([...surface.free]));
  const parts = placeInFlow(
    [...lines, ...tables, ...drawings, ...placed.filter((part) => !behind.has(part))],
    page,
    rules,
    (free) => findAlignedTables(free, surface),
  );
  for (const part of behind) {
    const next = parts.findIndex((other) => other.bottom > part.top && overlapX(other, part) > 0);
    parts.splice(next < 0 ? parts.length : next, 0, part);
  }
  return parts;
}

/** A picture no higher than a line or two, with text beside it, stands in that line. So does one in a ruled cell. */
function withInlinePictures(page: Page, rules: Rule[]): { words: Word[]; pictures: Picture[] } {
  if (page.pictures.length === 0) return page;
  const index = new BoxIndex(page.words);
  const walls = new BoxIndex(rules);
  const words = [...page.words];
  const pictures = page.pictures.filter((picture) => {
    const beside = index
      .within(grown(picture, WORD_REACH, 0))
      .find((word) => boxHeight(picture) < boxHeight(word) * 2 && !holds(picture, word));
    const isInCell =
      walls.within(grown(picture, WALL_REACH)).some((rule) => boxHeight(rule) > boxHeight(picture) * LONGER_WALL) &&
      index.heldBy(picture).length === 0;
    const neighbour = beside ?? (isInCell ? page.words[0] : undefined);
    if (neighbour) words.push(wordOfPicture(picture, neighbour.look, beside?.baseline));
    return !neighbour;
  });
  return { words, pictures };
}

/** A label of several lines is drawn in one go, and stays together. */
function inOrderOfLabels(lines: Line[]): Line[] {
  const drawn = lines.toSorted((a, b) => a.words[0].order - b.words[0].order);
  const isNextLine = (line: Line, above: Line): boolean =>
    overlapX(line, above) > 0 && line.top > above.top && line.top - above.bottom < line.look.size * LABEL_LEADING;
  const labels = splitBefore(drawn, (line, above) => !isNextLine(line, above));
  const byFirstLine = new Map(labels.map((label) => [label[0], label]));
  return rowGroups([...byFirstLine.keys()])
    .flat()
    .flatMap((first) => byFirstLine.get(first) ?? []);
}

function picturePart(
  { left, top, right, bottom }: Box,
  page: Page,
  picture: Picture | undefined,
  labels: Line[],
): PicturePart {
  const box = { left, top, right, bottom };
  const lines = inOrderOfLabels(labels);
  return { kind: 'picture', ...box, page: page.number, image: picture?.image, labels: lines };
}
