// Text in a metafile. It was laid out in its author's fonts, so each piece is fitted to the room that it had.
import { symbolText } from '../../text/symbol-fonts.js';
import {
  type Matrix,
  multiply,
  type Point,
  type Rectangle,
  rectanglePath,
  rotation,
  scaling,
  translation,
} from '../geometry/plane.js';
import type { LabelFont, SceneNode } from '../scene/scene.js';
import type { Device } from './device.js';

export interface TextCall {
  text: string;
  origin: Point;
  /** From each UTF-16 unit to the next. */
  advances?: number[];
  /** `OPAQUE` fills `area`, and `CLIPPED` keeps the text inside it. */
  options?: number;
  area?: Rectangle;
}

/** Characters that follow each other as the font has them. */
interface Piece {
  text: string;
  x: number;
  /** In the font at hand. */
  natural: number;
  width: number;
}

export const OPAQUE = 2;
export const CLIPPED = 4;

const [USES_POSITION, HORIZONTAL, RIGHT, CENTER, VERTICAL, BOTTOM, BASELINE] = [1, 6, 2, 6, 24, 8, 24];
/** Shares of the font size, as in Arial and Times. */
const [ASCENT, DESCENT] = [0.9, 0.22];
const [UNDERLINE, STRIKE, LINE_THICKNESS] = [0.1, -0.3, 0.06];
/** A character that is this much further from the next than the font has it ends a piece, as in a formula. */
const LARGEST_DRIFT = 0.25;
/** For a font that states no size, in the scene's pixels. */
const DEFAULT_SIZE = 13;

export function drawText(device: Device, call: TextCall): void {
  const { area, options = 0 } = call;
  const { clips, background } = device.state;
  if (area && options & OPAQUE) device.fillRectangle(area, { kind: 'brush', color: background });
  if (area && options & CLIPPED && area.width * area.height > 0) device.clipRectangle(area, 'inside');
  if (call.text) drawLine(device, call);
  device.state.clips = clips;
}

function drawLine(device: Device, { text, origin, advances }: TextCall): void {
  const { state, matrix } = device;
  const { family, height, angle, bold, italic } = state.font;
  const [a, b, c, d] = matrix;
  // Letters are neither stretched nor mirrored with the coordinates.
  const aspect = Math.hypot(c, d) / Math.hypot(a, b);
  const upright = scaling(aspect, a * d - b * c < 0 ? -1 : 1);
  const size = (height < 0 ? -height : height / (ASCENT + DESCENT)) || DEFAULT_SIZE / Math.hypot(c, d);
  if (!(size * aspect > 0 && Number.isFinite(size * aspect))) return;
  const font = { font: family, size, bold, italic, letterSpacing: 0 };
  device.spend(text.length / 4);
  const steps = advances?.length === text.length ? advances.map((advance) => advance / aspect) : undefined;
  const pieces = splitIntoPieces(device, text, font, steps);
  const width = steps?.reduce((sum, step) => sum + step, 0) ?? pieces[0].width;
  const start = state.textAlign & USES_POSITION ? state.position : origin;
  const [x, y] = alignmentOffset(state.textAlign, width, size);
  const placing: Matrix[] = [matrix, translation(...start), upright, rotation(-angle), translation(x, y)];
  device.add({ type: 'group', children: buildNodes(device, pieces, font, width), transform: placing.reduce(multiply) });
  if (state.textAlign & USES_POSITION) state.position = [start[0] + (width + 2 * x) * aspect, start[1]];
}

/** From the point that a record gives to the start of the baseline. */
function alignmentOffset(align: number, width: number, size: number): Point {
  const across = { [RIGHT]: -width, [CENTER]: -width / 2 }[align & HORIZONTAL] ?? 0;
  const down = { [BASELINE]: 0, [BOTTOM]: -DESCENT }[align & VERTICAL] ?? ASCENT;
  return [across, down * size];
}

function splitIntoPieces(device: Device, written: string, font: LabelFont, steps: number[] | undefined): Piece[] {
  const readable = (text: string): string => symbolText(text, font.font).replace(/\p{Cc}/gu, ' ');
  const makePiece = (text: string, x: number): Piece => {
    const natural = device.measure(readable(text), font);
    return { text: readable(text), x, natural, width: natural };
  };
  if (!steps) return [makePiece(written, 0)];
  const pieces: Piece[] = [];
  let [first, left, x] = [0, 0, 0];
  for (const { 0: cluster, index } of written.matchAll(/\P{M}\p{M}*/gu)) {
    const end = index + cluster.length;
    const own = device.measure(readable(cluster), font);
    const step = steps.slice(index, end).reduce((sum, part) => sum + part, 0);
    if (end === written.length || Math.abs(step - own) > LARGEST_DRIFT * font.size) {
      pieces.push({ ...makePiece(written.slice(first, end), left), width: x - left + own });
      [first, left] = [end, x + step];
    }
    x += step;
  }
  return pieces;
}

function buildNodes({ state }: Device, pieces: Piece[], font: LabelFont, width: number): SceneNode[] {
  const fill = { paint: state.textColor, opacity: 1 };
  const band = (top: number, height: number, paint: string): SceneNode => ({
    type: 'shape',
    path: rectanglePath({ x: 0, y: top * font.size, width, height: height * font.size }),
    fill: { paint, opacity: 1 },
  });
  const nodes = pieces.map(
    (piece): SceneNode => ({
      type: 'group',
      children: [{ type: 'label', text: piece.text, font, x: 0, y: 0, width: piece.natural, fill }],
      transform: [piece.width > 0 && piece.natural > 0 ? piece.width / piece.natural : 1, 0, 0, 1, piece.x, 0],
    }),
  );
  if (state.opaque) nodes.unshift(band(-ASCENT, ASCENT + DESCENT, state.background));
  if (state.font.underline) nodes.push(band(UNDERLINE, LINE_THICKNESS, state.textColor));
  if (state.font.strike) nodes.push(band(STRIKE, LINE_THICKNESS, state.textColor));
  return nodes;
}
