// Makes the model's pictures of those that a page draws.
import type { PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import type { ParseContext } from '../../../src/contract/format.js';
import type { Asset, Image } from '../../../src/model/document.js';
import { rounded } from '../../../src/model/units.js';
import type { FileObjects } from '../../../src/pdf/pdfjs/objects.js';
import { makeAsset, storeAsset } from '../../../src/pictures/assets.js';
import { readJpeg } from '../../../src/pictures/raster/jpeg.js';
import { encodePng } from '../../../src/pictures/raster/png.js';
import { boxArea, boxAround, boxHeight, boxWidth, overlapX, overlapY, transformedBox } from '../geometry.js';
import type { Box, Picture } from '../page.js';
import { median, splitBefore } from '../statistics.js';
import type { PlacedPicture } from './canvas.js';
import { compose, type Layer, measureResolution, type Pixels, scaleWithin } from './pixels.js';

/** Points. A thinner picture is a line or a shadow. */
const THINNEST_PICTURE = 4;
/** Points. Strips of one picture meet at least this closely. */
const SEAM = 0.5;
/** Points by which the sides of a picture may lean while it is still upright. */
const LARGEST_SLANT = 0.01;
/** A picture of which this share is shown has lost no more than a fringe to clipping. */
const LEAST_SHOWN = 0.97;
/** A stretched picture keeps its finer resolution, as long as it gains no more than this many times its pixels. */
const MOST_GROWTH = 4;

/** Each picture as its strips. */
export function groupIntoPictures(placed: PlacedPicture[]): PlacedPicture[][] {
  return splitBefore(placed, (picture, previous) => !isNextStrip(previous, picture));
}

export async function readLayers(placed: PlacedPicture[], proxy: PDFPageProxy): Promise<Layer[]> {
  const layers: Layer[] = [];
  for (const picture of placed) {
    const { source } = picture;
    const objects = String(source).startsWith('g_') ? proxy.commonObjs : proxy.objs;
    const pixels = (
      typeof source === 'string' ? await new Promise((resolve) => objects.get(source, resolve)) : source
    ) as Pixels | null | undefined;
    if (pixels?.data && boxArea(picture) > 0) layers.push({ ...picture, pixels });
  }
  return layers;
}

export class PictureStore {
  readonly #assets: Record<string, Asset>;
  readonly #objects: FileObjects;
  readonly #context: ParseContext;
  /** A logo on every page is encoded once. */
  readonly #known = new Map<string, string>();

  constructor(assets: Record<string, Asset>, objects: FileObjects, context: ParseContext) {
    this.#assets = assets;
    this.#objects = objects;
    this.#context = context;
  }

  async readPictures(placed: PlacedPicture[], proxy: PDFPageProxy): Promise<Picture[]> {
    const pictures: Picture[] = [];
    for (const strips of groupIntoPictures(placed)) {
      const box = boxAround(strips);
      if (Math.min(boxWidth(box), boxHeight(box)) < THINNEST_PICTURE) continue;
      const image: Image = { type: 'image', width: rounded(boxWidth(box)), height: rounded(boxHeight(box)) };
      const layers = this.#context.images ? await readLayers(strips, proxy) : [];
      if (layers.length > 0) image.asset = this.#store(layers, box);
      else if (this.#context.images) continue;
      pictures.push({ ...box, image, mark: strips[0].mark });
    }
    return pictures;
  }

  #store(layers: Layer[], box: Box): string {
    const [layer] = layers;
    const id = layers.length === 1 && isShownWhole(layer) ? layer.pixels.ref : undefined;
    let asset = id && this.#known.get(id);
    if (asset) return asset;
    const bytes = (id && plainJpeg(this.#objects.readJpeg(id))) || this.#png(layers, box);
    asset = storeAsset(this.#assets, makeAsset(bytes));
    if (id) this.#known.set(id, asset);
    return asset;
  }

  #png(layers: Layer[], box: Box): Uint8Array {
    const { limits } = this.#context;
    const pixels = layers.reduce((total, layer) => total + layer.pixels.width * layer.pixels.height, 0);
    const scale = Math.min(
      median(layers.map(measureResolution)),
      Math.sqrt((pixels * MOST_GROWTH) / boxArea(box)),
      scaleWithin(limits, box),
    );
    return encodePng(compose(layers, box, scale, limits));
  }
}

/** Printer drivers cut a picture into strips. */
function isNextStrip(a: PlacedPicture, b: PlacedPicture): boolean {
  const isFlush = overlapX(a, b) > Math.max(boxWidth(a), boxWidth(b)) - SEAM;
  return isFlush && a.mark === b.mark && a.glyphsBefore === b.glyphsBefore && Math.abs(overlapY(a, b)) < SEAM;
}

function isShownWhole(layer: Layer): boolean {
  const [a, b, c, d] = layer.matrix;
  return (
    a > 0 &&
    d < 0 &&
    Math.abs(b) + Math.abs(c) < LARGEST_SLANT &&
    boxArea(layer) > boxArea(transformedBox(layer.matrix, [0, 0, 1, 1])) * LEAST_SHOWN
  );
}

/** Browsers show CMYK in other colours, and obey an orientation that a PDF ignores. */
function plainJpeg(bytes: Uint8Array | undefined): Uint8Array | undefined {
  const jpeg = bytes && readJpeg(bytes);
  return jpeg && jpeg.channels === 3 && jpeg.orientation <= 1 ? bytes : undefined;
}
