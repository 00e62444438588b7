// The widths and heights of boxes (CSS 2, chapter 10, and CSS Sizing 3). Unless it says otherwise, a size is the border box's.
import { type Length, resolve } from '../../css/lengths.js';
import type { Extent } from '../inline/pieces.js';
import type { Box } from './box.js';
import { type Edges, resolveEdges } from './edges.js';
import type { Engine, Inside, Space } from './engine.js';
import { type Style, scrolls } from './style.js';

type Size = Style['width'];

export interface Bounds {
  least: number;
  most: number;
}

/** Sums of lengths are not exact, and content must fit the size that was measured for it. */
export const SLACK = 0.02;
/** What browsers give a replaced box that has no size of its own. */
const DEFAULT_OBJECT = { width: 300, height: 150 };

export function clamp(size: number, { least, most }: Bounds): number {
  return Math.max(Math.min(size, most), least);
}

export function isLength(size: Size | string): size is Length {
  return typeof size !== 'string';
}

/** Gives nothing for a keyword, and for a percentage of what is not known. */
export function resolveSize(size: Size, whole: number | undefined, style: Style, inset: number): number | undefined {
  if (!isLength(size) || (typeof size === 'function' && whole === undefined)) return undefined;
  const given = resolve(size, whole ?? 0);
  return style.boxSizing === 'border-box' ? Math.max(given, inset) : given + inset;
}

export function fitContent({ min, max }: Extent, room: number): number {
  return Math.max(min, Math.min(max, room));
}

/** `room` is for the border box. */
export function resolveWidth(
  box: Box,
  size: Size,
  whole: number | undefined,
  room: number,
  edges: Edges,
  engine: Engine,
): number | undefined {
  if (isLength(size)) return resolveSize(size, whole, box.style, edges.across);
  if (size === 'auto' || (size === 'stretch' && whole === undefined)) return undefined;
  if (size === 'stretch') return room;
  const extent = engine.measure(box);
  return (
    edges.across +
    fitContent(extent, { 'min-content': 0, 'max-content': Infinity, 'fit-content': room - edges.across }[size])
  );
}

export function widthBounds(box: Box, whole: number | undefined, room: number, edges: Edges, engine: Engine): Bounds {
  const { minWidth, maxWidth } = box.style;
  const least = resolveWidth(box, minWidth, whole, room, edges, engine) ?? edges.across;
  // A table is never narrower than its columns.
  const needed = box.kind === 'table' ? engine.measure(box).min + edges.across : 0;
  return { least: Math.max(least, needed), most: resolveWidth(box, maxWidth, whole, room, edges, engine) ?? Infinity };
}

export function heightBounds({ style }: Box, whole: number | undefined, edges: Edges): Bounds {
  return {
    least: resolveSize(style.minHeight, whole, style, edges.down) ?? edges.down,
    most: resolveSize(style.maxHeight, whole, style, edges.down) ?? Infinity,
  };
}

export function findRatio({ style: { aspectRatio }, replacement }: Box): number | undefined {
  return aspectRatio && !(aspectRatio.isFallback && replacement?.ratio) ? aspectRatio.ratio : replacement?.ratio;
}

/** The size on the other axis that keeps the box's ratio. */
export function transfer(box: Box, size: number, from: 'width' | 'height', edges: Edges): number | undefined {
  const ratio = findRatio(box);
  if (ratio === undefined) return undefined;
  const isOfBorderBox = box.style.boxSizing === 'border-box' && box.style.aspectRatio?.isFallback === false;
  const { across, down } = isOfBorderBox ? { across: 0, down: 0 } : edges;
  return from === 'width' ? (size - across) / ratio + down : (size - down) * ratio + across;
}

function givenHeight(box: Box, space: Space, edges: Edges): number | undefined {
  if (space.fixedHeight !== undefined) return space.fixedHeight;
  const given = resolveSize(box.style.height, space.height, box.style, edges.down);
  return given === undefined ? undefined : clamp(given, heightBounds(box, space.height, edges));
}

export function usedWidth(box: Box, space: Space, edges: Edges, engine: Engine): number {
  if (space.fixedWidth !== undefined) return Math.max(space.fixedWidth, edges.across);
  const room = (space.available ?? space.width) - edges.marginAcross;
  const given = resolveWidth(box, box.style.width, space.width, room, edges, engine);
  return clamp(
    given ?? automaticWidth(box, space, room, edges, engine),
    widthBounds(box, space.width, room, edges, engine),
  );
}

function automaticWidth(box: Box, space: Space, room: number, edges: Edges, engine: Engine): number {
  const height = findRatio(box) === undefined ? undefined : givenHeight(box, space, edges);
  if (height !== undefined) return transfer(box, height, 'height', edges) as number;
  if (box.replacement) return naturalWidth(box, space.height, room, edges);
  const shrinks = space.shrinks || box.kind === 'table' || box.kind === 'turned' || isControl(box.style);
  return shrinks ? edges.across + fitContent(engine.measure(box), room - edges.across) : room;
}

function isControl({ appearance, fieldWidth }: Style): boolean {
  return appearance !== 'none' || fieldWidth > 0;
}

/** The content height of a text area or a list box. */
function measureRows({ style }: Box, { fonts }: Engine): number | undefined {
  if (style.fieldRows === 0) return undefined;
  const { ascent, descent } = fonts.resolve(style).line;
  return style.fieldRows * (ascent + descent);
}

/** Bounds on a picture's height reach its width through the ratio. */
export function naturalWidth(box: Box, wholeHeight: number | undefined, room: number, edges: Edges): number {
  const { width, height } = box.replacement ?? {};
  const fromHeight = height === undefined ? undefined : transfer(box, height + edges.down, 'height', edges);
  if (findRatio(box) === undefined) return (width ?? DEFAULT_OBJECT.width) + edges.across;
  const bounds = heightBounds(box, wholeHeight, edges);
  const [least, most] = [bounds.least, bounds.most].map((bound) => transfer(box, bound, 'height', edges) as number);
  return clamp(width === undefined ? (fromHeight ?? room) : width + edges.across, { least, most });
}

export function naturalHeight(box: Box, width: number, edges: Edges): number {
  return (
    (transfer(box, width, 'width', edges) ?? (box.replacement?.height ?? DEFAULT_OBJECT.height) + edges.down) -
    edges.down
  );
}

/** The content box of a box whose border box is `width` wide. */
export function resolveInside(box: Box, space: Space, width: number, edges: Edges, engine: Engine): Inside {
  const inner = Math.max(width - edges.across, 0);
  const rows = measureRows(box, engine);
  if (space.measuresContent)
    return { width: inner, height: rows, percentHeight: undefined, minHeight: 0, maxHeight: Infinity };
  const bounds = heightBounds(box, space.height, edges);
  let height = givenHeight(box, space, edges);
  if (rows !== undefined) height ??= clamp(rows + edges.down, bounds);
  let percentHeight = space.isIndefinite ? undefined : height;
  const byRatio = height === undefined && !box.replacement ? transfer(box, width, 'width', edges) : undefined;
  if (byRatio !== undefined) {
    percentHeight = clamp(byRatio, bounds);
    // Content that is taller than the ratio allows makes the box grow.
    if (scrolls(box.style) || box.style.minHeight !== 'auto') height = percentHeight;
    else bounds.least = percentHeight;
  }
  const toContent = (size: number | undefined): number | undefined =>
    size === undefined ? size : Math.max(size - edges.down, 0);
  const passesHeight =
    (!box.source && box.kind === 'block') || (engine.quirks && box.kind === 'block' && box.flow !== 'absolute');
  return {
    width: inner,
    height: toContent(height),
    percentHeight: toContent(percentHeight) ?? (passesHeight ? space.height : undefined),
    minHeight: bounds.least - edges.down,
    maxHeight: Math.max(bounds.most, bounds.least) - edges.down,
  };
}

export function settleHeight({ height, minHeight, maxHeight }: Inside, content: number): number {
  return height ?? Math.max(Math.min(content, maxHeight), minHeight, 0);
}

/** What the border box asks of its container's width, before that is known (CSS Sizing 3, section 5). */
export function measureOuter(box: Box, engine: Engine, edges: Edges = resolveEdges(box, 0)): Extent {
  const { style } = box;
  const bounds = widthBounds(box, undefined, Infinity, edges, engine);
  const height =
    findRatio(box) === undefined
      ? undefined
      : givenHeight(box, { width: 0, height: findFixedHeight(box.parent) }, edges);
  const given =
    (style.width === 'fit-content' ? undefined : resolveWidth(box, style.width, undefined, 0, edges, engine)) ??
    (height === undefined ? undefined : transfer(box, height, 'height', edges));
  const content = given === undefined ? engine.measure(box) : { min: given - edges.across, max: given - edges.across };
  const isRelative = typeof style.width === 'function' || typeof style.maxWidth === 'function';
  const min = isRelative && isCompressible(box) ? 0 : content.min;
  return { min: clamp(min + edges.across, bounds), max: clamp(content.max + edges.across, bounds) };
}

/** A picture or field can shrink to nothing, where a percentage sizes it. */
export function isCompressible({ replacement, style }: Box): boolean {
  return replacement !== undefined || style.appearance === 'auto' || style.fieldWidth > 0;
}

function findFixedHeight(box: Box | undefined): number | undefined {
  if (box && (!box.source || box.kind === 'inline')) return findFixedHeight(box.parent);
  return typeof box?.style.height === 'number' ? box.style.height : undefined;
}

/** The same for the margin box. */
export function contribute(box: Box, engine: Engine): Extent {
  const edges = resolveEdges(box, 0);
  const { min, max } = measureOuter(box, engine, edges);
  return { min: min + edges.marginAcross, max: max + edges.marginAcross };
}
