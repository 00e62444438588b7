import { sum } from '../../src/model/units.js';
import type { Deck } from './deck.js';
import { type Area, LANE_GAP, SHAPE_GAP } from './design.js';
import { breakIntoLines, heightOfLines, type Line } from './lines.js';
import { pictureRows, placeRow } from './picture-rows.js';
import { isAside, type Panel, type PicturesPiece, type Piece, type TextPiece } from './pieces.js';
import { type Content, Stack, type TextShape } from './stack.js';
import { tableSteps } from './table-flow.js';

/** How one try sets a topic. */
export interface Fit {
  /** Of the text, against its usual size. */
  scale: number;
  /** Of pictures, against their size in the source. */
  zoom: number;
}

/** A piece that has been measured. */
export interface Step {
  /** The room that it needs to start on a slide. */
  least: number;
  keepWithNext?: boolean;
  /** The panel of text, which goes on in the box before it if that has the same. */
  joins?: { panel: Panel | undefined; gap: number };
  place(): void;
}

/** A paragraph or table of up to this share of a slide's height is not cut. */
export const UNCUT_SHARE = 0.45;
/** A picture shrinks to this share of its size rather than start a slide. */
const SMALLEST_PICTURE = 0.6;
const LEAST_LINES = 2;
const LONGEST_CAPTION = 4;
const CAPTION_GAP = 6;

export function paginate(pieces: Piece[], area: Area, fit: Fit, deck: Deck): Content[] {
  const stack = new Stack(area, deck);
  const steps = pieces.flatMap((piece) => splitIntoSteps(piece, stack, fit));
  const needs = measureNeeds(steps, area.height);
  for (const [index, step] of steps.entries()) {
    const { joins } = step;
    const gained = joins && openBox(stack, joins.panel) ? SHAPE_GAP + 2 * (joins.panel?.down ?? 0) - joins.gap : 0;
    if (needs[index] > 0) stack.ensure(needs[index] - gained);
    step.place();
  }
  if (stack.isEmpty && stack.contents.length > 1) {
    const { speakerNotes } = stack.contents.pop() as Content;
    stack.current.speakerNotes = stack.current.speakerNotes.concat(speakerNotes);
  }
  stack.placeTargets();
  return stack.contents;
}

/** What must stay with the next needs room for that too, unless no slide has so much. */
function measureNeeds(steps: Step[], most: number): number[] {
  const needs = steps.map(({ least }) => least);
  for (let index = steps.length - 2; index >= 0; index--) {
    const together = needs[index] + SHAPE_GAP + needs[index + 1];
    if (steps[index].keepWithNext && together <= most) needs[index] = together;
  }
  return needs;
}

function splitIntoSteps(piece: Piece, stack: Stack, fit: Fit): Step[] {
  if (isAside(piece)) return [{ least: 0, place: () => stack.addAside(piece) }];
  switch (piece.type) {
    case 'text':
      return [textStep(piece, stack, fit)];
    case 'pictures':
      return pictureSteps(piece, stack, fit);
    case 'table':
      return tableSteps(piece, stack, fit);
    case 'lanes':
      return laneSteps(piece.lanes, stack, fit);
    case 'break':
      return [{ least: 0, place: () => stack.ensure(Infinity) }];
  }
}

function openBox(stack: Stack, panel: Panel | undefined): TextShape | undefined {
  const last = stack.current.shapes.at(-1);
  return last?.type === 'text' && last.panel === panel && last.width === stack.area.width ? last : undefined;
}

function textStep(piece: TextPiece, stack: Stack, { scale }: Fit): Step {
  const { panel, keepWithNext } = piece;
  const lines = breakIntoLines(piece, stack.area.width - 2 * (panel?.across ?? 0), scale, stack.deck);
  const sumHeights = (some: Line[]): number =>
    heightOfLines(some) + 2 * (panel?.down ?? 0) + sum(some.map((line) => stack.measureFootHeight(line)));
  const whole = sumHeights(lines);
  const isUncut = whole <= stack.area.height * (piece.font === 'code' ? 1 : UNCUT_SHARE);
  return {
    least: isUncut ? whole : sumHeights(lines.slice(0, LEAST_LINES + 1)),
    keepWithNext,
    joins: { panel, gap: lines[0].gap },
    place: () => placeLines(lines, stack),
  };
}

function placeLines(lines: Line[], stack: Stack): void {
  for (const [index, line] of lines.entries()) {
    const { panel } = line.piece;
    // The last lines move on together, so that no slide starts with a lone one.
    const following = index === lines.length - LEAST_LINES ? lines[index + 1].height : 0;
    const needed = line.gap + line.height + following + stack.measureFootHeight(line);
    if (index > 0 && needed > stack.spare + 0.01) stack.nextSlide();
    const open = openBox(stack, panel);
    const box = open ?? stack.add(emptyBox(panel, stack));
    box.lines.push(line);
    stack.grow(box, line.height + (open ? line.gap : 0));
    stack.attach(line);
  }
}

function emptyBox(panel: Panel | undefined, { area, top }: Stack): TextShape {
  return { type: 'text', ...area, y: top, height: 2 * (panel?.down ?? 0), panel, lines: [] };
}

function pictureSteps({ images, caption }: PicturesPiece, stack: Stack, fit: Fit): Step[] {
  const { area, deck } = stack;
  const panel = { across: 0, down: 0 };
  const lines = caption ? breakIntoLines({ ...caption, panel }, area.width, 1, deck) : [];
  if (caption && lines.length > LONGEST_CAPTION) {
    return [...pictureSteps({ type: 'pictures', images }, stack, fit), textStep(caption, stack, fit)];
  }
  const below = caption ? CAPTION_GAP + heightOfLines(lines) : 0;
  const rows = pictureRows(images, { width: area.width, height: area.height - below }, fit.zoom, deck);
  return rows.map((row) => ({
    least: row.height * SMALLEST_PICTURE * fit.scale + below,
    place(): void {
      const [y, height] = [stack.top, Math.min(row.height * fit.scale ** 2, stack.room - below)];
      for (const shape of placeRow(row, { ...area, y, height })) stack.add(shape);
      if (!caption) return;
      stack.add({ ...emptyBox(panel, stack), y: y + height + CAPTION_GAP, height: below - CAPTION_GAP, lines });
      for (const line of lines) stack.attach(line);
    },
  }));
}

function laneSteps(lanes: Piece[][], stack: Stack, fit: Fit): Step[] {
  const { area, deck } = stack;
  const width = (area.width - LANE_GAP * (lanes.length - 1)) / lanes.length;
  const filled = lanes.map((pieces, lane) =>
    paginate(pieces, { ...area, x: area.x + lane * (width + LANE_GAP), width }, fit, deck),
  );
  if (filled.some((contents) => contents.length > 1))
    return lanes.flat().flatMap((piece) => splitIntoSteps(piece, stack, fit));
  const contents = filled.flat();
  const shapes = contents.flatMap((content) => content.shapes);
  function place(): void {
    const shift = stack.top - area.y;
    for (const shape of shapes) stack.add({ ...shape, y: shape.y + shift });
    for (const { targets, speakerNotes, footnotes } of contents) {
      for (const id of targets) stack.current.targets.push(id);
      for (const blocks of speakerNotes) stack.addAside({ type: 'speakerNotes', blocks });
      for (const note of footnotes.keys()) stack.addFootnote(note);
    }
    stack.current.hasLanes = true;
  }
  return [{ least: shapes.reduce((most, { y, height }) => Math.max(most, y + height - area.y), 0), place }];
}
