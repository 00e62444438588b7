// Orders the parts of a zone that has no gutter: mostly one under the other, now and then side by side.
import { boxAround, boxHeight, centerY, groupIntoBands, groupIntoStrips, overlapY } from '../geometry.js';
import { isText, linesOfPart, type PlacedPart } from '../parts.js';

/** Points by which boxes may overlap and still count as apart, since a line's box is higher than its letters. */
const SLACK = 2;
/** Points: about two lines. A lower band is a row of cells, and bands further apart are separate rows. */
const TWO_LINES = 24;
/** Points between the parts of a column that holds a picture, or that is a slide's. */
const WIDEST_GAP = 60;
/** No box holds more, and each further part costs a pass over those before. */
const MOST_BOXED_PARTS = 40;
/** Each cut costs a pass over the parts, and no real page needs more. */
const DEEPEST_CUT = 16;

export function inReadingOrder(parts: PlacedPart[], isRightToLeft: boolean, depth = 0): PlacedPart[] {
  if (parts.length < 2) return parts;
  let groups = joinedBands(groupIntoBands(parts, SLACK));
  if (groups.length === 1) {
    groups = groupIntoStrips(parts, SLACK);
    if (isRightToLeft) groups.reverse();
  }
  if (groups.length === 1 || depth > DEEPEST_CUT)
    return parts.toSorted((a, b) => startOf(a) - startOf(b) || a.left - b.left);
  return groups.flatMap((group) => inReadingOrder(group, isRightToLeft, depth + 1));
}

/** A title may stand within the top of its drawing. */
function startOf(part: PlacedPart): number {
  return part.kind === 'picture' ? Math.min(centerY(part), part.top + TWO_LINES) : part.top;
}

/** Bands that are cut in the same places, such as pictures and then their captions, are read as columns. */
function joinedBands(bands: PlacedPart[][]): PlacedPart[][] {
  const joined: PlacedPart[][] = [];
  for (const [index, band] of bands.entries()) {
    let group = band;
    const above = joined.at(-1);
    if (above && continuesColumns(bands[index - 1], band) && groupIntoStrips([...above, ...band], SLACK).length > 1)
      group = [...joined.splice(-1)[0], ...band];
    while (joined.length > 0 && areTextBoxes(joined[joined.length - 1], group))
      group = [...joined.splice(-1)[0], ...group];
    joined.push(group);
  }
  return joined;
}

/** Boxes of text side by side, as on a slide: their lines form no rows, and each is drawn whole. */
function areTextBoxes(above: PlacedPart[], below: PlacedPart[]): boolean {
  const total = above.length + below.length;
  if (total < 3 || total > MOST_BOXED_PARTS || !above.every(isText) || !below.every(isText)) return false;
  if (boxAround(below).top - boxAround(above).bottom > WIDEST_GAP) return false;
  if (isRow(above) && isRow(below)) return false;
  const strips = groupIntoStrips([...above, ...below], SLACK);
  if (strips.length !== 2 || overlapY(boxAround(strips[0]), boxAround(strips[1])) < SLACK) return false;
  return isDrawnInTurn(strips);
}

function continuesColumns(above: PlacedPart[], below: PlacedPart[]): boolean {
  const [upper, lower] = [boxAround(above), boxAround(below)];
  const columns = groupIntoStrips(above, SLACK).length;
  const isLow = Math.max(boxHeight(upper), boxHeight(lower)) <= TWO_LINES;
  if (columns < 2 || (isLow && (isRow(above) || isRow(below)))) return false;
  const strips = groupIntoStrips([...above, ...below], SLACK);
  if (strips.length !== columns) return false;
  const gap = lower.top - upper.bottom;
  if (gap < TWO_LINES) return true;
  if (groupIntoStrips(below, SLACK).length !== columns) return false;
  // A picture's box leaves out the blank around it.
  return (gap < WIDEST_GAP && below.some((part) => part.kind === 'picture')) || isDrawnInTurn(strips);
}

/** Cells share a baseline, or are centred on each other. Blocks that are merely side by side seldom do either. */
function isRow(band: PlacedPart[]): boolean {
  const isLevel = (place: (part: PlacedPart) => number): boolean =>
    band.every((part) => Math.abs(place(part) - place(band[0])) < 1);
  return isLevel(centerY) || isLevel((part) => (isText(part) ? part.lines[0].baseline : part.bottom));
}

/** Whether all the text of each strip is drawn before any of the next. */
function isDrawnInTurn(strips: PlacedPart[][]): boolean {
  const orders = strips.map(listOrders);
  return orders.every((own, index) => own.length > 1 && (index === 0 || precedes(orders[index - 1], own)));
}

/** Where each line comes in the order of drawing, ascending. */
function listOrders(parts: PlacedPart[]): number[] {
  return parts
    .flatMap(linesOfPart)
    .map((line) => line.words[0].order)
    .sort((a, b) => a - b);
}

function precedes(earlier: number[], later: number[]): boolean {
  return earlier[earlier.length - 1] < later[0];
}
