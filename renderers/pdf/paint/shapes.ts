// Backgrounds, borders and rules.

import type { FrameItem, Stroke } from '../../../src/layout/items.js';
import type { Content } from '../../../src/pdf/file/content.js';
import { type Rectangle, rectanglePath } from '../../../src/pictures/geometry/plane.js';

/** `line` has no width or no height, and the stroke is centred on it. */
export function drawRule(content: Content, line: Rectangle, stroke: Stroke, scale: number): void {
  const width = stroke.width * scale;
  const isLevel = line.height === 0;
  const draw = (offset: number): void => {
    const [x, y] = isLevel ? [line.x, line.y + offset] : [line.x + offset, line.y];
    content
      .moveTo(x, y)
      .lineTo(x + line.width, y + line.height)
      .stroke();
  };
  withPen(content, stroke, width, () => {
    if (stroke.line === 'double') for (const side of [-1, 1]) draw((side * width) / 3);
    else draw(0);
  });
}

function withPen(content: Content, { color, line }: Stroke, width: number, draw: () => void): void {
  const isBroken = line === 'dashed' || line === 'dotted';
  const step = Math.max(width, 0.75);
  content.strokeColor(color).lineWidth(line === 'double' ? width / 3 : width);
  if (isBroken) content.dash(line === 'dashed' ? [3 * step, 2 * step] : [step, step]);
  draw();
  if (isBroken) content.dash([]);
}

export function drawFrame(
  content: Content,
  box: Rectangle,
  { background, borders, radius: given }: FrameItem,
  scale: number,
): void {
  const radius = Math.min(given * scale, box.width / 2, box.height / 2);
  if (background) {
    content.fillColor(background);
    if (radius > 0) content.path(rectanglePath(box, radius));
    else content.rectangle(box.x, box.y, box.width, box.height);
    content.fill();
  }
  if (!borders) return;
  const { top, right, bottom, left } = borders;
  const isEven = top && [right, bottom, left].every((side) => side?.width === top.width && side.color === top.color);
  if (radius > 0 && isEven) {
    const half = (top.width * scale) / 2;
    const inner = { x: box.x + half, y: box.y + half, width: box.width - 2 * half, height: box.height - 2 * half };
    withPen(content, top, 2 * half, () => content.path(rectanglePath(inner, Math.max(0, radius - half))).stroke());
    return;
  }
  if (radius > 0) content.save().path(rectanglePath(box, radius)).clip();
  drawSides(content, box, borders, scale);
  if (radius > 0) content.restore();
}

function drawSides(content: Content, box: Rectangle, borders: NonNullable<FrameItem['borders']>, scale: number): void {
  const { x, y, width, height } = box;
  const { top, right, bottom, left } = borders;
  const half = (stroke: Stroke): number => (stroke.width * scale) / 2;
  if (left && height > 0) drawRule(content, { x: x + half(left), y, width: 0, height }, left, scale);
  if (right && height > 0) drawRule(content, { x: x + width - half(right), y, width: 0, height }, right, scale);
  if (top) drawRule(content, { x, y: y + half(top), width, height: 0 }, top, scale);
  if (bottom) drawRule(content, { x, y: y + height - half(bottom), width, height: 0 }, bottom, scale);
}
