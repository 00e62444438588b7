// Borders and outlines in all their styles (CSS Backgrounds 3, section 3), drawn as Chromium draws them.
import { blend, type CssColor, parseChannels } from '../../../css/color.js';
import { type Point, polylinePath, type Rectangle } from '../../../pictures/geometry/plane.js';
import type { Item } from '../../items.js';
import type { Sides } from '../edges.js';
import type { BorderLine } from '../fragment.js';
import { clipped, fill, inset, type Outline, stroke, trace } from './outlines.js';

/** From this width on, dots are round and dashes are shorter. */
const THICK = 3;
/** How much of its brightness the dark half of a raised or sunken line loses. */
const SHADE = 0.33;

/** `lines` are the top, right, bottom and left one. */
export function paintBorders(outer: Outline, lines: BorderLine[]): Item[] {
  if (outer.width <= 0 || outer.height <= 0 || lines.every(({ width, color }) => width === 0 || color.alpha === 0))
    return [];
  const shown = lines.filter(({ width }) => width > 0);
  const [first] = shown;
  const isAlike = shown.every(
    ({ style, color }) => style === first.style && color.hex === first.color.hex && color.alpha === first.color.alpha,
  );
  if (isAlike && first.style === 'solid') {
    if (outer.radii) return [paintBand(outer, lines, 0, 1, first.color)];
    return [
      fill(
        lines.flatMap(({ width }, side) => (width > 0 ? trace(findStrip(outer, width, side)) : [])),
        first.color,
      ),
    ];
  }
  return lines.flatMap((line, side) => {
    if (line.width === 0 || line.color.alpha === 0) return [];
    const isBroken = line.style === 'dashed' || line.style === 'dotted';
    if (isBroken && !outer.radii) return paintBroken(findStrip(outer, line.width, side), line, side % 2 === 0);
    // A mitre does not show on so thin a line, and viewers draw a rectangle more sharply.
    if (line.width <= 1 && !outer.radii)
      return [fill(trace(findStrip(outer, line.width, side)), listBands(line, side === 0 || side === 3)[0][2])];
    const wedge = polylinePath(findWedge(outer, lines, side), true);
    if (line.style === 'solid' && !outer.radii) return [fill(wedge, line.color)];
    return clipped(paintRing(outer, lines, side), wedge);
  });
}

function scaleWidths(lines: BorderLine[], share: number): Sides {
  const [top, right, bottom, left] = lines.map(({ width }) => (share === 1 ? width : Math.round(width * share)));
  return { top, right, bottom, left };
}

/** The part of the border between two shares of its width. */
function paintBand(outer: Outline, lines: BorderLine[], from: number, to: number, color: CssColor): Item {
  return fill(
    [...trace(inset(outer, scaleWidths(lines, from))), ...trace(inset(outer, scaleWidths(lines, to)))],
    color,
    true,
  );
}

/** The whole border in the style of one side. */
function paintRing(outer: Outline, lines: BorderLine[], side: number): Item[] {
  const { style, color, width } = lines[side];
  if (style === 'dashed' || style === 'dotted') {
    const half = width / 2;
    const middle = trace(inset(outer, { top: half, right: half, bottom: half, left: half }));
    const isRound = style === 'dotted' && width > THICK;
    return [
      stroke(middle, color, width, isRound ? [0, 2 * width] : findPattern(lines[side]), isRound ? 'round' : 'butt'),
    ];
  }
  return listBands(lines[side], side === 0 || side === 3).map(([from, to, paint]) =>
    paintBand(outer, lines, from, to, paint),
  );
}

/** From the outside in. `isUpper` is for the top and left sides, on which the light falls. */
function listBands(
  { style, color, width }: BorderLine,
  isUpper: boolean,
): [from: number, to: number, color: CssColor][] {
  if (style === 'double' && width >= THICK)
    return [
      [0, 1 / 3, color],
      [2 / 3, 1, color],
    ];
  if (!/^(inset|outset|groove|ridge)$/.test(style)) return [[0, 1, color]];
  const [dark, light] = shade(color);
  const [outside, inside] = isUpper === (style === 'inset' || style === 'groove') ? [dark, light] : [light, dark];
  return style.endsWith('set')
    ? [[0, 1, outside]]
    : [
        [0, 0.5, outside],
        [0.5, 1, inside],
      ];
}

function shade(color: CssColor): [dark: CssColor, light: CssColor] {
  const brightest = Math.max(...parseChannels(color.hex)) / 255;
  const dark = blend({ hex: color.hex, alpha: Math.max(brightest - SHADE, 0) / (brightest || 1) }, '#000000');
  const light = brightest === 0 ? '#545454' : color.hex;
  return [
    { ...color, hex: dark },
    { ...color, hex: light },
  ];
}

/** The share of the box that belongs to one side, with mitred ends. */
function findWedge({ x, y, width, height, radii }: Outline, lines: BorderLine[], side: number): Point[] {
  const [top, right, bottom, left] = lines.map((line) => line.width);
  const corners: Point[] = [
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
  ];
  const steps: Point[] = [
    [left, top],
    [-right, top],
    [-right, -bottom],
    [left, -bottom],
  ];
  // A rounded corner reaches further in than its border is wide.
  const depth = radii ? Math.max(Math.min(width / (left + right), height / (top + bottom)), 1) : 1;
  const inward = (index: number): Point => [
    corners[index][0] + steps[index][0] * depth,
    corners[index][1] + steps[index][1] * depth,
  ];
  const next = (side + 1) % 4;
  return [corners[side], corners[next], inward(next), inward(side)];
}

function findStrip({ x, y, width, height }: Rectangle, thickness: number, side: number): Rectangle {
  if (side % 2 === 0) return { x, y: side === 0 ? y : y + height - thickness, width, height: thickness };
  return { x: side === 3 ? x : x + width - thickness, y, width: thickness, height };
}

function findPattern({ style, width }: BorderLine): [dash: number, gap: number] {
  const unit = Math.max(width, 1);
  if (style === 'dotted') return [unit, unit];
  return width >= THICK ? [2 * unit, unit] : [3 * unit, 2 * unit];
}

/** The gaps are stretched or shrunk so that the line starts and ends with a dash. */
function paintBroken(strip: Rectangle, line: BorderLine, isLevel: boolean): Item[] {
  const length = isLevel ? strip.width : strip.height;
  const [dash, usual] = findPattern(line);
  const isRound = line.style === 'dotted' && line.width > THICK;
  if (length <= 2 * dash) return [fill(trace(strip), line.color)];
  const fewest = Math.floor((length + usual) / (dash + usual));
  const [wide, narrow] = [fewest, fewest + 1].map((count) => (length - count * dash) / (count - 1));
  const fitted = narrow <= 0 || Math.abs(wide - usual) < Math.abs(narrow - usual) ? wide : narrow;
  const gap = line.style === 'dotted' && !isRound ? usual : fitted;
  const [half, end] = [line.width / 2, isRound ? line.width / 2 : 0];
  const ends: Point[] = isLevel
    ? [
        [strip.x + end, strip.y + half],
        [strip.x + length - end + 0.01, strip.y + half],
      ]
    : [
        [strip.x + half, strip.y + end],
        [strip.x + half, strip.y + length - end + 0.01],
      ];
  return [
    stroke(
      polylinePath(ends, false),
      line.color,
      line.width,
      isRound ? [0, dash + gap] : [dash, gap],
      isRound ? 'round' : 'butt',
    ),
  ];
}

/** A line on its own, as between cells or columns. A sunken one looks like a ridge there, and a raised one like a groove. */
export function paintRule(strip: Rectangle, line: BorderLine, isLevel: boolean): Item[] {
  if (line.color.alpha === 0 || strip.width <= 0 || strip.height <= 0) return [];
  if (line.style === 'dashed' || line.style === 'dotted') return paintBroken(strip, line, isLevel);
  const style = { inset: 'ridge' as const, outset: 'groove' as const }[line.style as string] ?? line.style;
  return listBands({ ...line, style }, true).map(([from, to, color]) => {
    const [start, end] = [from, to].map((share) => (share === 1 ? line.width : Math.round(line.width * share)));
    const band = isLevel
      ? { ...strip, y: strip.y + start, height: end - start }
      : { ...strip, x: strip.x + start, width: end - start };
    return fill(trace(band), color);
  });
}
