// What applies to a box with all that it holds: transforms, clips and opacity.
import type { ClipShape } from '../../../css/effects.js';
import { resolve } from '../../../css/lengths.js';
import { parsePath } from '../../../pictures/geometry/path-data.js';
import {
  ellipsePath,
  type Matrix,
  multiply,
  type Path,
  type Point,
  polylinePath,
  type Rectangle,
  transformPath,
  translation,
} from '../../../pictures/geometry/plane.js';
import type { Item } from '../../items.js';
import { isOutOfFlow, isTransformed, type Style } from '../style.js';
import { clipped, inset, trace } from './outlines.js';

export function hasEffects(style: Style): boolean {
  return (
    style.opacity < 1 ||
    style.clipPath !== null ||
    isTransformed(style) ||
    (style.clip !== 'auto' && isOutOfFlow(style))
  );
}

/** CSS Transforms 2, section 6. */
export function findMatrix(style: Style, { x, y, width, height }: Rectangle): Matrix {
  const [originX, originY] = [
    x + resolve(style.transformOrigin[0], width),
    y + resolve(style.transformOrigin[1], height),
  ];
  const steps = [style.translate, style.rotate, style.scale, ...(style.transform ?? [])].flatMap((step) =>
    step ? [step(width, height)] : [],
  );
  return [translation(originX, originY), ...steps, translation(-originX, -originY)].reduce(multiply);
}

export function applyEffects(content: Item[], style: Style, box: Rectangle, mayTransform: boolean): Item[] {
  let items = content;
  if (style.clip !== 'auto' && isOutOfFlow(style)) {
    const [top, right, bottom, left] = style.clip.map((edge, side) =>
      edge === 'auto' ? [0, box.width, box.height, 0][side] : edge,
    );
    items = clipped(items, trace(inset(box, { top, right: box.width - right, bottom: box.height - bottom, left })));
  }
  if (style.clipPath)
    items = clipped(
      items,
      traceShape(style.clipPath, box),
      style.clipPath.kind === 'polygon' && style.clipPath.evenOdd,
    );
  const matrix = mayTransform && isTransformed(style) ? findMatrix(style, box) : undefined;
  const opacity = style.opacity < 1 ? Math.max(style.opacity, 0) : undefined;
  return items.length > 0 && (matrix || opacity !== undefined)
    ? [{ kind: 'group', x: 0, y: 0, scale: 1, items, matrix, opacity }]
    : items;
}

/** CSS Shapes 1, section 3.1. */
function traceShape(shape: ClipShape, box: Rectangle): Path {
  const { x, y, width, height } = box;
  if (shape.kind === 'path') return transformPath(parsePath(shape.data), translation(x, y));
  if (shape.kind === 'polygon')
    return polylinePath(
      shape.points.map(([a, b]): Point => [x + resolve(a, width), y + resolve(b, height)]),
      true,
    );
  if (shape.kind === 'inset') {
    const [top, right, bottom, left] = shape.sides.map((side, index) =>
      resolve(side, index % 2 === 0 ? height : width),
    );
    const inner = inset(box, { top, right, bottom, left });
    const radius = Math.min(resolve(shape.radius, width), inner.width / 2, inner.height / 2);
    return trace({ ...inner, radii: new Array(4).fill([radius, radius]) });
  }
  const [centreX, centreY] = [resolve(shape.centre[0], width), resolve(shape.centre[1], height)];
  const [nearX, nearY] = [Math.min(centreX, width - centreX), Math.min(centreY, height - centreY)];
  const [across, down] = shape.radii;
  if (!shape.isCircle)
    return ellipsePath(x + centreX, y + centreY, resolve(across ?? nearX, width), resolve(down ?? nearY, height));
  const radius = resolve(across ?? Math.min(nearX, nearY), Math.hypot(width, height) / Math.SQRT2);
  return ellipsePath(x + centreX, y + centreY, radius, radius);
}
