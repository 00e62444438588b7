// The shadows of text. They are drawn as outlines, so that the text is still found and copied once.
import type { Shadow } from '../../../css/effects.js';
import { type Path, transformPath } from '../../../pictures/geometry/plane.js';
import { glyphOutline } from '../../../pictures/scene/raster/glyph-outlines.js';
import type { Span } from '../../inline/lines.js';
import type { Item } from '../../items.js';
import { fill, stroke } from './outlines.js';

/** A blur is drawn as this many ever wider, fainter copies. */
const BLUR_LAYERS = 4;
/** Of the shadow's opacity, the share that the middle of a blurred letter has where the blur is as wide as a stem. */
const BLURRED_SHARE = 0.6;
/** In ems. */
const STEM = 0.12;

/** The span's baseline starts at `x` and `y`. */
export function paintTextShadows(shadows: Shadow[], span: Span<unknown>, x: number, y: number): Item[] {
  return shadows.toReversed().flatMap(({ blur, color, ...offset }): Item[] => {
    const path = traceSpan(span, x + offset.x, y + offset.y);
    if (path.length === 0 || color.alpha === 0) return [];
    if (blur === 0) return [fill(path, color)];
    const opacity = (color.alpha * BLURRED_SHARE * Math.min((2 * STEM * span.ink.size) / blur, 1)) / BLUR_LAYERS;
    const opaque = { ...color, alpha: 1 };
    return Array.from({ length: BLUR_LAYERS }, (_, index) => {
      const items = [
        fill(path, opaque),
        stroke(path, opaque, (blur * (2 * index + 1)) / (1.5 * BLUR_LAYERS), [], 'round'),
      ];
      return { kind: 'group', x: 0, y: 0, scale: 1, items, opacity };
    });
  });
}

function traceSpan({ words, ink, stretch }: Span<unknown>, left: number, y: number): Path {
  let x = left;
  return words.flatMap(({ glyphs, font: { face } }) => {
    const unit = ink.size / face.unitsPerEm;
    return glyphs.flatMap((glyph) => {
      const outline = transformPath(glyphOutline(face, glyph.id), [
        unit,
        0,
        0,
        -unit,
        x + glyph.x * unit,
        y - glyph.y * unit,
      ]);
      x += glyph.advance * unit + ink.letterSpacing + (glyph.text === ' ' ? stretch : 0);
      return outline;
    });
  });
}
