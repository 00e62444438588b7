// Gets the pixels that are to be read from a page of a PDF.
import type { PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import type { Limits } from '../../../src/contract/limits.js';
import { drawPage } from '../../../src/pdf/pdfjs/draw.js';
import type { Extracted } from '../extract/page.js';
import { compose, type Layer, measureResolution, scaleWithin } from '../extract/pixels.js';
import { boxArea, boxAround, boxHeight, boxWidth } from '../geometry.js';
import type { Box, Matrix } from '../page.js';
import { greatest } from '../statistics.js';
import { type Grey, scaling, toGrey, wholeBox } from './grey.js';

/** Pixels, with the part of a page that they show. */
export interface Cutting {
  grey: Grey;
  area: Box;
}

/** In pixels for each point: 300 dpi. */
const DRAWING_SCALE = 300 / 72;
/** Pixels across the shorter side: an A3 page at 300 dpi. The longer side of a receipt may have any number. */
const WIDEST_CUTTING = 3600;
/** A layer smaller than this share of the whole is a stamp or logo, whose resolution says nothing of the scan's. */
const LEAST_MAIN_LAYER = 0.1;

/** A scan is read from its own pixels, which needs no canvas. There must be a layer. */
export function cutLayers(layers: Layer[], limits: Limits, widest: number = WIDEST_CUTTING): Cutting {
  const area = boxAround(layers);
  const main = layers.filter((layer) => boxArea(layer) > boxArea(area) * LEAST_MAIN_LAYER);
  const finest = greatest(main, measureResolution) ?? layers[0];
  return {
    grey: toGrey(compose(layers, area, boundScale(measureResolution(finest), area, limits, widest), limits)),
    area,
  };
}

/** A page with glyphs or outlines to read must be drawn. */
export async function cutDrawnPage(
  { page, rotation }: Extracted,
  proxy: PDFPageProxy,
  limits: Limits,
): Promise<Cutting> {
  const area = wholeBox(page);
  const canvas = await drawPage(
    proxy,
    { scale: boundScale(DRAWING_SCALE, area, limits, WIDEST_CUTTING), rotation },
    limits,
  );
  const { width, height, data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
  return { grey: toGrey({ width, height, data: new Uint8Array(data.buffer, data.byteOffset, data.length) }), area };
}

/** From a cutting's pixels to the page. */
export function placeOf({ grey, area }: Cutting): Matrix {
  return scaling(boxWidth(area) / grey.width, area.left, area.top);
}

function boundScale(scale: number, area: Box, limits: Limits, widest: number): number {
  return Math.min(scale, widest / Math.min(boxWidth(area), boxHeight(area)), scaleWithin(limits, area));
}
