// What a box draws around and behind its content: shadows, background, borders and outline.
import type { CssColor } from '../../../css/color.js';
import type { Shadow } from '../../../css/effects.js';
import type { Rectangle } from '../../../pictures/geometry/plane.js';
import type { Item } from '../../items.js';
import type { Box } from '../box.js';
import type { WebFonts } from '../fonts.js';
import type { BorderLine, Fragment } from '../fragment.js';
import { listBorders } from '../table/borders.js';
import { type Background, paintColor, paintLayers } from './backgrounds.js';
import { paintBorders, paintRule } from './borders.js';
import { allSides, clipped, fill, fillArea, inset, type Outline, roundCorners, trace } from './outlines.js';

export interface Canvas extends Pick<Background, 'page' | 'findPicture'> {
  fonts: WebFonts;
  /** Puts a rectangle on whole pixels, where the convention does. */
  snap(rectangle: Rectangle): Rectangle;
}

/** A blur is drawn as see-through layers, about one for each of its pixels. */
const BLUR_LAYERS = { least: 3, most: 14 };
/** Further than any shadow or page reaches. */
const FAR = 2000;
const CONTROL = {
  line: { width: 1, style: 'solid', color: { hex: '#767676', alpha: 1 } } satisfies BorderLine,
  radius: 2,
};

/** The whole box, also where a page or line break has left only a part of it here. */
export function findOutline(fragment: Fragment, x: number, y: number, canvas: Canvas): Outline {
  const { width, height, cutAbove, cutBelow, lacksLeft, lacksRight, box } = fragment;
  const outline = roundCorners(
    canvas.snap({ x, y: y - cutAbove, width, height: height + cutAbove + cutBelow }),
    box.style,
  );
  if (!outline.radii || !(lacksLeft || lacksRight)) return outline;
  const lacks = [lacksLeft, lacksRight, lacksRight, lacksLeft];
  return { ...outline, radii: outline.radii.map((radius, corner) => (lacks[corner] ? [0, 0] : radius)) };
}

function isPlain({ style, collapsedBorder }: Box): boolean {
  const hasBorder =
    !collapsedBorder &&
    style.borderTopWidth + style.borderRightWidth + style.borderBottomWidth + style.borderLeftWidth > 0;
  return (
    !hasBorder &&
    style.backgroundColor?.alpha === 0 &&
    style.backgroundImage.length === 1 &&
    !style.backgroundImage[0] &&
    style.boxShadow.length === 0
  );
}

export function paintDecoration(fragment: Fragment, x: number, y: number, canvas: Canvas): Item[] {
  const { box, cutAbove, cutBelow } = fragment;
  const { style } = box;
  const isHidden =
    style.visibility !== 'visible' || (cutAbove > 0 && fragment.height === 0) || hidesEmptyCell(fragment);
  if (isHidden) return [];
  if (isPlain(box) && cutAbove + cutBelow === 0) {
    return box.kind === 'cell'
      ? paintTableColors(box, canvas.snap({ x, y, width: fragment.width, height: fragment.height }))
      : [];
  }
  const items = paintWholeBox(fragment, x, y, canvas);
  if (cutAbove === 0 && cutBelow === 0) return items;
  const [top, bottom] = [cutAbove > 0 ? y : y - FAR, y + fragment.height + (cutBelow > 0 ? 0 : FAR)];
  const onThisPage = canvas.snap({ x: x - FAR, y: top, width: fragment.width + 2 * FAR, height: bottom - top });
  return clipped(items, trace(onThisPage));
}

function paintWholeBox(fragment: Fragment, x: number, y: number, canvas: Canvas): Item[] {
  const { box, edges } = fragment;
  const { style } = box;
  const lines = chooseBorders(fragment);
  let outline = findOutline(fragment, x, y, canvas);
  if (lines[0] === CONTROL.line)
    outline = { ...outline, radii: outline.radii ?? new Array(4).fill([CONTROL.radius, CONTROL.radius]) };
  const legend = findLegend(fragment, x, y);
  if (legend)
    outline = inset(outline, { ...allSides(0), top: Math.max(Math.round((legend.height - edges.border.top) / 2), 0) });
  const background = { page: canvas.page, findPicture: canvas.findPicture, style, outline, edges };
  const isPart = /^(row|column)/.test(box.kind);
  const borders = paintBorders(outline, lines);
  return [
    ...style.boxShadow.toReversed().flatMap((shadow) => (shadow.isInset ? [] : paintOuterShadow(shadow, outline))),
    ...(box.kind === 'cell' ? paintTableColors(box, outline) : []),
    ...(box.paintsCanvas || isPart ? [] : paintColor(background)),
    ...(box.paintsCanvas ? [] : paintLayers(background)),
    ...style.boxShadow
      .toReversed()
      .flatMap((shadow) => (shadow.isInset ? paintInnerShadow(shadow, inset(outline, edges.border)) : [])),
    ...(legend ? clipped(borders, [...trace(inset(outline, allSides(-FAR))), ...trace(legend)], true) : borders),
  ];
}

function hidesEmptyCell({ box }: Fragment): boolean {
  return box.kind === 'cell' && box.style.emptyCells === 'hide' && !box.collapsedBorder && box.children.length === 0;
}

function chooseBorders({ box, lacksLeft, lacksRight }: Fragment): BorderLine[] {
  if (box.collapsedBorder || /^(row|column)/.test(box.kind)) return [];
  const lines = listBorders(box.style);
  // A control whose border no rule has changed has a thin, rounded one.
  const isNative =
    box.style.appearance !== 'none' &&
    lines.every(({ color, width }) => width > 0 && color.hex === CONTROL.line.color.hex);
  if (isNative) return lines.map(() => CONTROL.line);
  return lines.map((line, side) =>
    (side === 1 && lacksRight) || (side === 3 && lacksLeft) ? { ...line, width: 0 } : line,
  );
}

function findLegend({ box, children: [first] }: Fragment, x: number, y: number): Rectangle | undefined {
  if (
    box.source?.tag !== 'fieldset' ||
    first?.fragment.box.source?.tag !== 'legend' ||
    first.fragment.box.flow !== 'in'
  )
    return undefined;
  return { x: x + first.x, y: y + first.y, width: first.fragment.width, height: first.fragment.height };
}

/** The colours of columns and rows show only behind their cells (CSS 2, section 17.5.1). */
function paintTableColors(cell: Box, outline: Outline): Item[] {
  const layers = [
    cell.column?.parent?.kind === 'columnGroup' ? cell.column.parent : undefined,
    cell.column,
    cell.parent?.parent,
    cell.parent,
  ];
  return layers.flatMap((layer) => {
    const color = layer && (layer.style.backgroundColor ?? layer.style.color);
    return color?.alpha ? fillArea(outline, color) : [];
  });
}

/** By how much each layer of a blur is larger than the sharp shadow, and its colour. The largest comes first. */
function listBlurLayers({ blur, color }: Shadow): [grow: number, color: CssColor][] {
  if (blur === 0) return [[0, color]];
  const count = Math.min(Math.max(Math.ceil(blur), BLUR_LAYERS.least), BLUR_LAYERS.most);
  let covered = 0;
  return Array.from({ length: count }, (_, index) => {
    // A logistic curve stands in for the integral of the Gaussian, whose deviation is half of the blur.
    const middle = 1 - (2 * (index + 1)) / count;
    const wanted = index === count - 1 ? color.alpha : color.alpha / (1 + Math.exp(3.4 * middle));
    const alpha = (wanted - covered) / (1 - covered);
    covered = wanted;
    return [blur * (middle + 1 / count), { hex: color.hex, alpha: Math.round(alpha * 1000) / 1000 }];
  });
}

function moveShadow(outline: Outline, { x, y }: Shadow, grow: number): Outline {
  return inset({ ...outline, x: outline.x + x, y: outline.y + y }, allSides(-grow));
}

function paintOuterShadow(shadow: Shadow, outline: Outline): Item[] {
  if (shadow.color.alpha === 0 || (!shadow.x && !shadow.y && !shadow.blur && shadow.spread <= 0)) return [];
  const layers = listBlurLayers(shadow).map(([grow, color]) => {
    const moved = moveShadow(outline, shadow, shadow.spread + grow);
    const radius = Math.min(Math.max(grow + shadow.blur / 2, 0), moved.width / 2, moved.height / 2);
    return fill(
      trace({ ...moved, radii: moved.radii ?? (radius > 0 ? new Array(4).fill([radius, radius]) : undefined) }),
      color,
    );
  });
  return clipped(layers, [...trace(inset(outline, allSides(-FAR))), ...trace(outline)], true);
}

function paintInnerShadow(shadow: Shadow, padding: Outline): Item[] {
  if (shadow.color.alpha === 0) return [];
  const isFilled = 2 * shadow.spread >= Math.min(padding.width, padding.height) + 2 * shadow.blur;
  if (isFilled) return fillArea(padding, shadow.color);
  const around = trace(inset(padding, allSides(-FAR)));
  const layers = listBlurLayers(shadow).map(([grow, color]) =>
    fill([...around, ...trace(moveShadow(padding, shadow, -shadow.spread - grow))], color, true),
  );
  return clipped(layers, trace(padding));
}

export function paintOutline(fragment: Fragment, x: number, y: number, canvas: Canvas): Item[] {
  const {
    outlineWidth: width,
    outlineStyle: style,
    outlineColor,
    outlineOffset,
    color,
    visibility,
  } = fragment.box.style;
  if (width === 0 || visibility !== 'visible') return [];
  const outer = inset(findOutline(fragment, x, y, canvas), allSides(-width - outlineOffset));
  return paintBorders(outer, new Array<BorderLine>(4).fill({ width, style, color: outlineColor ?? color }));
}

/** One side of a cell whose borders are collapsed. */
export interface CellEdge {
  strip: Rectangle;
  line: BorderLine;
  isLevel: boolean;
}

/** The wider lines are drawn last. Among those of one width, the ones further up and left win the corners. */
export function paintCellEdges(edges: CellEdge[]): Item[] {
  const seen = new Set<string>();
  // Two cells name the line between them, and a see-through one would darken if both drew it.
  const distinct = edges.filter(({ strip: { x, y, width, height }, line }) => {
    if (line.color.alpha === 1) return true;
    const place = [x, y, width, height].map(Math.round).join();
    return !seen.has(place) && seen.add(place);
  });
  return distinct
    .reverse()
    .sort((a, b) => a.line.width - b.line.width)
    .flatMap(({ strip, line, isLevel }) => paintRule(strip, line, isLevel));
}

export function listCellEdges(cell: Fragment, x: number, y: number, canvas: Canvas): CellEdge[] {
  const lines = cell.lines ?? [];
  const { top, right, bottom, left } = cell.edges.border;
  return lines.flatMap((line, side): CellEdge[] => {
    const isCut = (side === 0 && cell.cutAbove > 0) || (side === 2 && cell.cutBelow > 0);
    if (!line || isCut) return [];
    const strip =
      side % 2 === 0
        ? {
            x: x - left,
            y: y + (side === 2 ? cell.height : 0) - line.width / 2,
            width: cell.width + left + right,
            height: line.width,
          }
        : {
            x: x + (side === 1 ? cell.width : 0) - line.width / 2,
            y: y - top,
            width: line.width,
            height: cell.height + top + bottom,
          };
    return [{ strip: canvas.snap(strip), line, isLevel: side % 2 === 0 }];
  });
}
