// What a slide shows that is neither text nor picture: the fills and lines of its shapes, and its background.

import { child, childAt, type XmlElement } from '../../src/codecs/xml/element.js';
import { drawOutline, type Geometry, isPlainRectangle } from '../../src/office/drawing/outlines.js';
import { type Bounds, type Paint, paintToFrame, readPaint } from '../../src/office/drawing/shapes.js';
import type { Stage } from './deck.js';
import type { Item } from './shapes.js';

export interface Background {
  color: string | undefined;
  /** A picture or gradient that covers the slide. */
  item: Item | undefined;
}

/** Gives nothing for a shape that has neither fill nor line. */
export function drawArtwork(geometry: Geometry, paint: Paint, bounds: Bounds, { deck }: Stage): Item | undefined {
  if (!(paint.fill ?? paint.line)) return undefined;
  if (isPlainRectangle(geometry, paint) || !deck.context.images) {
    const visible = cutTo(bounds, deck.bounds);
    return {
      kind: 'artwork',
      bounds: visible,
      blocks: [],
      style: { ...paintToFrame(paint), minHeight: visible.height },
    };
  }
  const outline = drawOutline(geometry, paint, bounds, deck.graphics.assets);
  return { kind: 'artwork', bounds: outline.bounds, blocks: [{ type: 'figure', image: outline.image }] };
}

/** Takes a `p:bg`, and the stage of the part that states it. */
export function readBackground(background: XmlElement | undefined, stage: Stage): Background {
  const { theme, deck } = stage;
  const { width, height } = deck.bounds;
  const picture = childAt(background, 'p:bgPr', 'a:blipFill');
  const color = theme.schemeColor('bg1');
  if (picture) {
    const image = { ...deck.graphics.picture(picture, stage), alt: '', width, height };
    return { color, item: { kind: 'artwork', bounds: deck.bounds, blocks: [{ type: 'figure', image }] } };
  }
  const reference = child(background, 'p:bgRef');
  const paint = reference
    ? theme.referencedFill(reference)
    : readPaint([child(background, 'p:bgPr')], undefined, theme);
  return { color: paint.fill ?? color, item: paint.wash && drawArtwork({ form: 'rect' }, paint, deck.bounds, stage) };
}

/** The part of `bounds` that lies on the slide. */
export function cutTo(bounds: Bounds, slide: Bounds): Bounds {
  const [x, y] = [Math.max(0, bounds.x), Math.max(0, bounds.y)];
  const width = Math.max(0, Math.min(slide.width, bounds.x + bounds.width) - x);
  const height = Math.max(0, Math.min(slide.height, bounds.y + bounds.height) - y);
  return { x, y, width, height };
}
