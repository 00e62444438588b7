// Turns what is drawn on one page into parts, in the order of reading.

import { BoxIndex } from './box-index.js';
import { addDrawnBullets } from './bullets.js';
import { type Item, isLine, splitIntoZones } from './columns.js';
import { isMostlyRightToLeft } from './direction.js';
import { findDrawings } from './drawings.js';
import { boxAround, boxHeight, centerY, grown, holds, overlapX } from './geometry.js';
import { groupIntoLines, groupIntoRows, withMarkers, withPageNumbers, withStretchedSpaces } from './lines.js';
import { marginalLines } from './margins.js';
import type { Box, Line, Page, Picture, Rule, Word } from './page.js';
import { buildPart, groupIntoParagraphs } from './paragraphs.js';
import type { PicturePart, PlacedPart, TablePart } from './parts.js';
import { inReadingOrder } from './reading-order.js';
import { share } from './statistics.js';
import { alignedTables } from './tables/aligned.js';
import { openTables } from './tables/open.js';
import { edgesAsRules, joinRules } from './tables/rules.js';
import type { Surface } from './tables/surface.js';
import { walledTables } from './tables/walled.js';
import { applyDecorations, wordOfPicture } from './words.js';

export function layOut(page: Page): PlacedPart[] {
  addDrawnBullets(page);
  const rules = joinRules(applyDecorations(page.words, page.rules));
  const { words, pictures } = withInlinePictures(page, rules);
  const all = groupIntoLines(words, rules);
  const surface: Surface = {
    page: page.number,
    free: new Set(all),
    lines: new BoxIndex(all),
    curves: new BoxIndex(page.curves),
  };
  const tables = ruledTables(page, rules, surface);
  const drawings = findDrawings(page, tables, surface.lines, surface.free).map(({ labels, ...box }) =>
    picturePart(box, page, undefined, labels),
  );
  const placed = pictures.map((picture) => picturePart(picture, page, picture, []));
  // A picture under or in something else would hide the gaps that give the order.
  const isBehind = (part: PlacedPart): boolean =>
    surface.lines.heldBy(part).length > 0 || [...tables, ...drawings].some((other) => holds(other, part));
  const behind = new Set(placed.filter(isBehind));
  const lines = withStretchedSpaces([...surface.free]);
  const parts = placeInFlow(
    [...lines, ...tables, ...drawings, ...placed.filter((part) => !behind.has(part))],
    page,
    rules,
  );
  for (const part of behind) {
    const next = parts.findIndex((other) => other.bottom > part.top && overlapX(other, part) > 0);
    parts.splice(next < 0 ? parts.length : next, 0, part);
  }
  return parts;
}

function ruledTables(page: Page, rules: Rule[], surface: Surface): TablePart[] {
  const grids = walledTables(rules, surface);
  if (page.fills.length === 0) return [...grids, ...openTables(rules, surface)];
  const cells = page.fills.filter(
    (fill) => boxHeight(fill) < page.height * 0.6 && !grids.some((table) => holds(table, fill)),
  );
  const withShading = joinRules([...rules, ...edgesAsRules(cells)]);
  return [...grids, ...walledTables(withShading, surface), ...openTables(withShading, surface)];
}

/** A picture no higher than a line or two, with text beside it, stands in that line. So does one in a ruled cell. */
function withInlinePictures(page: Page, rules: Rule[]): { words: Word[]; pictures: Picture[] } {
  if (page.pictures.length === 0) return page;
  const index = new BoxIndex(page.words);
  const walls = new BoxIndex(rules);
  const words = [...page.words];
  const pictures = page.pictures.filter((picture) => {
    const beside = index
      .within(grown(picture, 8, 0))
      .find((word) => boxHeight(picture) < boxHeight(word) * 2 && !holds(picture, word));
    const isInCell =
      walls.within(grown(picture, 12)).some((rule) => boxHeight(rule) > boxHeight(picture) * 1.5) &&
      index.heldBy(picture).length === 0;
    const neighbour = beside ?? (isInCell ? page.words[0] : undefined);
    if (neighbour) words.push(wordOfPicture(picture, neighbour.look, beside?.baseline));
    return !neighbour;
  });
  return { words, pictures };
}

function picturePart(
  { left, top, right, bottom }: Box,
  page: Page,
  picture: Picture | undefined,
  labels: Line[],
): PicturePart {
  const box = { left, top, right, bottom };
  const lines = separateRows(labels).sort((a, b) => centerY(a) - centerY(b));
  return { kind: 'picture', ...box, page: page.number, image: picture?.image, labels: lines };
}

function placeInFlow(items: Item[], page: Page, rules: Rule[]): PlacedPart[] {
  const lines = items.filter(isLine);
  const isRightToLeft = share(lines, (line) => isMostlyRightToLeft(line.text)) > 0.5;
  const { head, foot } = marginalLines(items, page);
  const marginal = new Set<Item>([...head, ...foot]);
  const ruleIndex = new BoxIndex(rules);
  const body = splitIntoZones(
    items.filter((item) => !marginal.has(item)),
    isRightToLeft,
  ).flatMap((zone) => {
    const free = new Set(zone.filter(isLine));
    const tables = alignedTables(free, page.number);
    const setting = { page: page.number, column: boxAround(zone), rules: ruleIndex };
    const texts = groupIntoParagraphs(withPageNumbers(withMarkers([...free])), setting);
    return inReadingOrder(
      [...texts, ...tables, ...zone.filter((item): item is PlacedPart => !isLine(item))],
      isRightToLeft,
    );
  });
  const placeMarginParts = (margin: Line[]): PlacedPart[] =>
    separateRows(margin).map((line) => ({
      ...buildPart([line], { page: page.number, column: line }),
      role: 'marginal',
    }));
  return [...placeMarginParts(head), ...body, ...placeMarginParts(foot)];
}

/** A line at an angle is in no row. */
function separateRows(lines: Line[]): Line[] {
  return [
    ...lines.filter((line) => line.words[0].angle),
    ...groupIntoRows(lines.filter((line) => !line.words[0].angle)),
  ];
}
