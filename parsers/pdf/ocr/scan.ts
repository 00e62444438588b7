// Reads the text of a page that is only pixels.
import type { PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { missingDependency } from '../../../src/contract/errors.js';
import type { Context } from '../../../src/contract/format.js';
import type { OpenPdf } from '../../../src/pdf/pdfjs/open.js';
import type { Bitmap } from '../../../src/pictures/raster/bitmap.js';
import type { LookPool } from '../extract/fonts.js';
import type { Extracted } from '../extract/page.js';
import { readLayers } from '../extract/pictures.js';
import { compose, measureResolution } from '../extract/pixels.js';
import { boxArea } from '../geometry.js';
import type { Word } from '../page.js';
import { greatest } from '../statistics.js';
import { Engine } from './engine.js';
import { wordsOfScan } from './words.js';

interface CanvasFactory {
  create(
    width: number,
    height: number,
  ): { canvas: never; context: { getImageData(x: number, y: number, width: number, height: number): Bitmap } };
}

const POINTS_PER_INCH = 72;
/** In pixels for each point: 300 dpi, at which Tesseract reads best. */
const BEST_SCALE = 300 / POINTS_PER_INCH;
/** About an A3 page at that scale. */
const MOST_PIXELS = 18e6;

export class Scanner {
  readonly #engine: Engine;
  readonly #looks: LookPool;
  readonly #context: Context;
  readonly #sizes: number[] = [];

  constructor(languages: true | string, looks: LookPool, context: Context) {
    this.#engine = new Engine(languages, context.signal);
    this.#looks = looks;
    this.#context = context;
  }

  /** `scale` is in pixels for each point. */
  async readBitmap(bitmap: Bitmap, scale: number): Promise<Word[]> {
    const dpi = Math.min(2400, Math.max(70, scale * POINTS_PER_INCH));
    return wordsOfScan(await this.#engine.recognise(bitmap, dpi), scale, this.#looks, this.#sizes);
  }

  /** A scan is read from its own pixels. Only a page with glyphs or outlines to read must be drawn. */
  async readPage(
    { page, drawn, rotation }: Extracted,
    proxy: PDFPageProxy,
    pdf: OpenPdf,
    mustDraw: boolean,
  ): Promise<Word[]> {
    const { limits } = this.#context;
    const area = { left: 0, top: 0, right: page.width, bottom: page.height };
    const most = Math.sqrt(Math.min(MOST_PIXELS, limits.imagePixels * 0.9) / boxArea(area));
    if (mustDraw) {
      const scale = Math.min(most, BEST_SCALE);
      return this.readBitmap(await drawPage(proxy, pdf, scale, rotation), scale);
    }
    const layers = await readLayers(drawn.pictures, proxy);
    const finest =
      greatest(
        layers.filter((layer) => boxArea(layer) > boxArea(area) / 10),
        measureResolution,
      ) ?? layers[0];
    if (!finest) return [];
    const scale = Math.min(most, measureResolution(finest));
    return this.readBitmap(compose(layers, area, scale, limits), scale);
  }

  close(): Promise<void> {
    return this.#engine.close();
  }
}

async function drawPage(proxy: PDFPageProxy, pdf: OpenPdf, scale: number, rotation: number): Promise<Bitmap> {
  const viewport = proxy.getViewport({ scale, rotation });
  const [width, height] = [Math.ceil(viewport.width), Math.ceil(viewport.height)];
  const { canvas, context } = createCanvas(pdf, width, height);
  await proxy.render({ canvas, viewport }).promise;
  return context.getImageData(0, 0, width, height);
}

function createCanvas(pdf: OpenPdf, width: number, height: number): ReturnType<CanvasFactory['create']> {
  try {
    return (pdf.document.canvasFactory as CanvasFactory).create(width, height);
  } catch (cause) {
    throw missingDependency('OCR of a page that is not a scan', '@napi-rs/canvas@0.1', cause);
  }
}
