// Gradients as shadings (ISO 32000-1, 8.7.4.5).
import { parseChannels } from '../../../src/css/color.js';
import { type PdfDictionary, PdfObject } from '../../../src/pdf/objects.js';
import type { Gradient, Stop } from '../../../src/pictures/scene/scene.js';

/** Stops nearer to each other than this make a sharp edge. */
const SHORTEST_BLEND = 1e-5;

export function colorShading(gradient: Gradient): PdfObject {
  return shading(gradient, 'DeviceRGB', ({ color }) => parseChannels(color).map((channel) => channel / 255));
}

/** A shading has no opacity, so a second one in grey serves as its mask. */
export function opacityShading(gradient: Gradient): PdfObject {
  return shading(gradient, 'DeviceGray', ({ opacity }) => [opacity]);
}

function shading(
  { from, to, radius, stops }: Gradient,
  space: string,
  colorComponents: (stop: Stop) => number[],
): PdfObject {
  const blends = stops
    .slice(1)
    .map((end, index) => ({ start: stops[index], end }))
    .filter(({ start, end }) => end.offset - start.offset >= SHORTEST_BLEND);
  const functions = blends.map(
    ({ start, end }): PdfDictionary => ({
      FunctionType: 2,
      Domain: [0, 1],
      N: 1,
      C0: colorComponents(start),
      C1: colorComponents(end),
    }),
  );
  const stitched = {
    FunctionType: 3,
    Domain: [0, 1],
    Functions: functions,
    Bounds: blends.slice(1).map(({ start }) => start.offset),
    Encode: blends.flatMap(() => [0, 1]),
  };
  return new PdfObject({
    ShadingType: radius === undefined ? 2 : 3,
    ColorSpace: space,
    Coords: radius === undefined ? [...from, ...to] : [...from, 0, ...to, radius],
    Function: functions.length === 1 ? functions[0] : stitched,
    Extend: [true, true],
  });
}
