// Paints a scene as a form. Transforms are worked into the coordinates, so that their rounding never shows.
import type { Asset } from '../../../src/model/document.js';
import { Content } from '../../../src/pdf/file/content.js';
import { type PdfDictionary, PdfObject, type PdfStream } from '../../../src/pdf/objects.js';
import { measureBounds } from '../../../src/pictures/geometry/flatten.js';
import {
  IDENTITY,
  invert,
  type Matrix,
  matrixScale,
  multiply,
  type Path,
  scaling,
  transformPath,
  translation,
} from '../../../src/pictures/geometry/plane.js';
import type { Bitmap } from '../../../src/pictures/raster/bitmap.js';
import type {
  Gradient,
  Group,
  Ink,
  Label,
  Picture,
  SceneNode,
  Shape,
  Stroke,
  Tiling,
} from '../../../src/pictures/scene/scene.js';
import { fadedAlone } from '../../../src/pictures/scene/scene.js';
import type { LineSetter } from './graphic.js';
import type { StoredImage } from './images.js';
import { colorShading, opacityShading } from './shadings.js';

export interface VectorTools {
  setLine: LineSetter;
  /** Gives nothing, and has warned, for a picture that cannot be drawn. */
  storeImage(image: Asset | Bitmap): StoredImage | undefined;
  /** Where it is given, each filled path is stored once, as the glyphs of formulas are. */
  sharedPaths?: Map<Path, PdfStream>;
}

/** Text is set at this size and scaled, since a picture's own units may be tiny. */
const TEXT_SIZE = 10;

/** `box` is the part that shows, after `matrix`: left, top, right and bottom. */
export function paintForm(
  node: SceneNode,
  matrix: Matrix,
  box: number[],
  tools: VectorTools,
  entries?: PdfDictionary,
): PdfStream {
  const painter = new Painter(box, tools);
  painter.paint(node, matrix);
  return painter.content.toForm(box, entries);
}

function transparencyGroup(space?: string): PdfDictionary {
  return { Group: { S: 'Transparency', I: true, CS: space } };
}

class Painter {
  readonly content = new Content();
  readonly #box: number[];
  readonly #tools: VectorTools;

  constructor(box: number[], tools: VectorTools) {
    this.#box = box;
    this.#tools = tools;
  }

  paint(node: SceneNode, matrix: Matrix): void {
    if (node.type === 'group') this.#group(node, multiply(matrix, node.transform ?? IDENTITY));
    else if (node.type === 'label') this.#label(node, matrix);
    else if (node.type === 'picture') this.#picture(node, matrix);
    else {
      if (node.fill) this.#fill(node, node.fill, matrix);
      if (node.stroke) this.#stroke(node.path, node.stroke, matrix);
    }
  }

  #group({ children, clip, mask, opacity = 1 }: Group, matrix: Matrix): void {
    if (opacity === 0 || !invert(matrix)) return;
    const { content } = this;
    if (clip) content.save().path(transformPath(clip.path, matrix)).clip(clip.evenOdd);
    const faded = mask ? undefined : fadedAlone(children, opacity);
    if (faded) for (const child of faded) this.paint(child, matrix);
    else {
      content.save().opacity(opacity);
      if (mask) this.#mask(paintForm(mask, matrix, this.#box, this.#tools, transparencyGroup('DeviceRGB')));
      content
        .place(paintForm({ type: 'group', children }, matrix, this.#box, this.#tools, transparencyGroup()))
        .restore();
    }
    if (clip) content.restore();
  }

  #mask(form: PdfStream): void {
    this.content.write(`${this.content.resource('ExtGState', { SMask: { S: 'Luminosity', G: form } })} gs\n`);
  }

  #fill({ path, evenOdd }: Shape, ink: Ink, matrix: Matrix): void {
    const { content } = this;
    const { sharedPaths } = this.#tools;
    const isPlain = typeof ink.paint === 'string' && ink.opacity === 1;
    if (!isPlain) content.save();
    this.#ink(ink, 'fill', matrix);
    if (sharedPaths && isPlain) {
      const form = sharedPaths.get(path) ?? pathForm(path, evenOdd);
      sharedPaths.set(path, form);
      content.save().transform(matrix).place(form).restore();
    } else content.path(transformPath(path, matrix)).fill(evenOdd);
    if (!isPlain) content.restore();
  }

  /** The pen is stretched with the path, so only the even part of the scale can go into the coordinates. */
  #stroke(path: Path, stroke: Stroke, matrix: Matrix): void {
    const scale = matrixScale(matrix);
    const content = this.content.save();
    this.#ink(stroke, 'stroke', matrix);
    content.transform(multiply(matrix, scaling(1 / scale, 1 / scale)));
    content
      .lineWidth(stroke.width * scale)
      .lineCap(stroke.cap)
      .lineJoin(stroke.join);
    content.number(stroke.miterLimit).write('M\n');
    content.dash(
      stroke.dash.map((length) => length * scale),
      stroke.dashOffset * scale,
    );
    content
      .path(transformPath(path, scaling(scale, scale)))
      .stroke()
      .restore();
  }

  #label({ text, font, x, y, fill }: Label, matrix: Matrix): void {
    const scale = font.size / TEXT_SIZE;
    const line = this.#tools.setLine(text, { ...font, size: TEXT_SIZE, letterSpacing: font.letterSpacing / scale });
    this.content.save();
    this.#ink(fill, 'fill', matrix);
    // Imitated bold strokes the glyphs.
    if (font.bold && typeof fill.paint === 'string') this.content.strokeColor(fill.paint);
    this.content.transform([matrix, translation(x, y), scaling(scale, scale)].reduce(multiply));
    line.draw(this.content, 0, 0);
    this.content.restore();
  }

  #picture({ image, transform }: Picture, matrix: Matrix): void {
    const stored = this.#tools.storeImage(image);
    if (stored)
      this.content
        .save()
        .transform([matrix, transform, stored.placement].reduce(multiply))
        .place(stored.stream)
        .restore();
  }

  #ink({ paint, opacity }: Ink, use: 'fill' | 'stroke', matrix: Matrix): void {
    const { content } = this;
    if (opacity < 1) content.opacity(opacity);
    if (typeof paint === 'string') {
      if (use === 'fill') content.fillColor(paint);
      else content.strokeColor(paint);
      return;
    }
    const placement = multiply(matrix, paint.transform);
    const pattern = paint.type === 'gradient' ? this.#gradient(paint, placement) : this.#tiling(paint, placement);
    const name = content.resource('Pattern', pattern);
    content.write(use === 'fill' ? `/Pattern cs ${name} scn\n` : `/Pattern CS ${name} SCN\n`);
  }

  #gradient(gradient: Gradient, matrix: Matrix): PdfObject {
    if (gradient.stops.some((stop) => stop.opacity < 1)) {
      const mask = new Content().transform(matrix);
      mask.write(`${mask.resource('Shading', opacityShading(gradient))} sh\n`);
      this.#mask(mask.toForm(this.#box, transparencyGroup('DeviceGray')));
    }
    return new PdfObject({ PatternType: 2, Shading: colorShading(gradient), Matrix: [...matrix] });
  }

  #tiling({ tile, width, height }: Tiling, matrix: Matrix): PdfObject {
    const scale = matrixScale(matrix);
    const box = [0, 0, width * scale, height * scale];
    const painter = new Painter(box, this.#tools);
    painter.paint(tile, scaling(scale, scale));
    return painter.content.toStream({
      PatternType: 1,
      PaintType: 1,
      TilingType: 1,
      BBox: box,
      XStep: box[2],
      YStep: box[3],
      Matrix: [...multiply(matrix, scaling(1 / scale, 1 / scale))],
      Resources: painter.content.resources,
    });
  }
}

/** It takes the fill colour of wherever it is placed. */
function pathForm(path: Path, evenOdd: boolean | undefined): PdfStream {
  const { x, y, width, height } = measureBounds({ type: 'shape', path });
  const margin = Math.max(width, height);
  return new Content()
    .path(path)
    .fill(evenOdd)
    .toForm([x - margin, y - margin, x + width + margin, y + height + margin].map(Math.round));
}
