import { createHash } from 'node:crypto';
import { OptionError } from '../../../src/contract/errors.js';
import type { Context } from '../../../src/contract/format.js';
import { cssColor, parseCssColor } from '../../../src/css/color.js';
import type { Asset } from '../../../src/model/document.js';
import {
  arrayShape,
  boolean,
  choice,
  either,
  explain,
  type Fields,
  number,
  object,
  positive,
  type Shape,
  satisfying,
  string,
} from '../../../src/model/shape.js';
import { type Length, length, toPoints } from '../../../src/model/units.js';
import type {
  CanvasImageOptions,
  CanvasShapeStyle,
  CanvasTextStyle,
  CanvasTransform,
  PdfCanvas,
  PdfObjects,
} from '../../../src/pdf/file/canvas-types.js';
import { Content } from '../../../src/pdf/file/content.js';
import type { PdfFile } from '../../../src/pdf/file/file.js';
import type { Page } from '../../../src/pdf/file/page.js';
import type { Tag } from '../../../src/pdf/file/structure.js';
import { PdfObject, PdfStream, PdfText } from '../../../src/pdf/objects.js';
import { makeAsset } from '../../../src/pictures/assets.js';
import { parsePath } from '../../../src/pictures/geometry/path-data.js';
import {
  ellipsePath,
  IDENTITY,
  multiply,
  type Path,
  rectanglePath,
  rotation,
  scaling,
  stretching,
  translation,
} from '../../../src/pictures/geometry/plane.js';
import { naturalSize } from '../../../src/pictures/size.js';
import type { LineSetter, SetLine } from './graphic.js';
import { Pictures } from './pictures.js';

/** The form in which a picture will be drawn. Pictures load asynchronously, and a canvas call cannot wait. */
type PictureSlots = Map<string, { asset: Asset; form: PdfStream }>;

const DEFAULT_TEXT = { size: 11, lineHeight: 1.2 };
const ALIGNMENTS = { left: 0, center: 0.5, right: 1 };

const position = satisfying(
  'points or a length such as "2cm"',
  (value) => (typeof value === 'number' || typeof value === 'string') && toPoints(value) !== undefined,
);
const textStyle = object<CanvasTextStyle>({
  font: string,
  size: positive,
  color: cssColor,
  bold: boolean,
  italic: boolean,
  letterSpacing: number,
  align: choice('left', 'center', 'right'),
  lineHeight: positive,
  decorative: boolean,
});
const shapeFields: Fields<CanvasShapeStyle> = {
  fill: cssColor,
  stroke: cssColor,
  lineWidth: length,
  dash: arrayShape(length),
  cap: choice('butt', 'round', 'square'),
  join: choice('miter', 'round', 'bevel'),
};
const shapeStyle = object<CanvasShapeStyle>(shapeFields);
const imageOptions = object<CanvasImageOptions>({ width: length, height: length, alt: string });
const transformParts = object<CanvasTransform>({
  translate: arrayShape(position),
  rotate: number,
  scale: either('a number or two', number, arrayShape(number)),
  matrix: satisfying(
    'six numbers',
    (value) => Array.isArray(value) && value.length === 6 && value.every(Number.isFinite),
  ),
});

export async function drawCanvases(
  file: PdfFile,
  onPage: (canvas: PdfCanvas) => unknown,
  setLine: LineSetter,
  context: Context,
): Promise<void> {
  const slots: PictureSlots = new Map();
  for (const index of file.pages.keys()) {
    file.pages[index].endMark();
    await onPage(new Canvas(file, index, setLine, slots));
    await context.checkpoint();
  }
  const pictures = new Pictures(setLine, context);
  for (const { asset, form } of slots.values()) {
    const content = new Content();
    (await pictures.load(asset))?.draw(content, 0, 0, 1, 1);
    const { value, data } = content.toForm([0, 0, 1, 1]);
    Object.assign(form, { value, data });
    await context.checkpoint();
  }
}

function check(shape: Shape, value: unknown, name: string): void {
  const mismatch = shape(value, 0);
  if (mismatch) throw new OptionError(`In onPage, ${explain(mismatch, name)}`);
}

function points(...lengths: Length[]): number[] {
  for (const value of lengths) check(position, value, 'a position');
  return lengths.map((value) => toPoints(value) as number);
}

function parseInk(written: string | undefined): { hex: string; alpha: number } {
  return parseCssColor(written ?? '') ?? { hex: '#000000', alpha: 1 };
}

class Canvas implements PdfCanvas {
  readonly pageNumber: number;
  readonly pageCount: number;
  readonly width: number;
  readonly height: number;
  readonly objects: PdfObjects;
  readonly #root: Tag;
  readonly #page: Page;
  readonly #setLine: LineSetter;
  readonly #slots: PictureSlots;

  constructor(file: PdfFile, index: number, setLine: LineSetter, slots: PictureSlots) {
    const page = file.pages[index];
    this.pageNumber = index + 1;
    this.pageCount = file.pages.length;
    this.width = page.width;
    this.height = page.height;
    this.#root = file.root;
    this.#page = page;
    this.#setLine = setLine;
    this.#slots = slots;
    this.objects = {
      page: page.object,
      catalog: file.catalog,
      text: (text) => new PdfText(text),
      indirect: (value) => new PdfObject(value),
      stream: (dictionary, data) => new PdfStream(dictionary, data),
      resource: (kind, value) => page.content.resource(kind, value),
      write: (operators) => void this.#draw(undefined, (content) => content.write(`${operators}\n`)),
    };
  }

  text(text: string, x: Length, y: Length, style: CanvasTextStyle = {}): this {
    const lines = this.#setLines(text, style);
    const [anchor, top] = points(x, y);
    const step = (style.size ?? DEFAULT_TEXT.size) * (style.lineHeight ?? DEFAULT_TEXT.lineHeight);
    const { hex, alpha } = parseInk(style.color);
    return this.#draw(style.decorative ? undefined : this.#root.add('P'), (content) => {
      if (alpha < 1) content.opacity(alpha);
      content.fillColor(hex).strokeColor(hex);
      for (const [index, line] of lines.entries()) {
        line.draw(content, anchor - line.width * ALIGNMENTS[style.align ?? 'left'], top + index * step);
      }
    });
  }

  textWidth(text: string, style: CanvasTextStyle = {}): number {
    return this.#setLines(text, style).reduce((widest, line) => Math.max(widest, line.width), 0);
  }

  line(x1: Length, y1: Length, x2: Length, y2: Length, style: CanvasShapeStyle = {}): this {
    const [fromX, fromY, toX, toY] = points(x1, y1, x2, y2);
    return this.#shape(
      [
        ['M', fromX, fromY],
        ['L', toX, toY],
      ],
      style,
    );
  }

  rectangle(
    left: Length,
    top: Length,
    across: Length,
    down: Length,
    { radius = 0, ...style }: CanvasShapeStyle & { radius?: Length } = {},
  ): this {
    const [x, y, width, height, corner] = points(left, top, across, down, radius);
    return this.#shape(rectanglePath({ x, y, width, height }, corner), style);
  }

  circle(x: Length, y: Length, radius: Length, style: CanvasShapeStyle = {}): this {
    const [centerX, centerY, reach] = points(x, y, radius);
    return this.#shape(ellipsePath(centerX, centerY, reach, reach), style);
  }

  path(data: string, style: CanvasShapeStyle = {}): this {
    const path = typeof data === 'string' ? parsePath(data) : [];
    check(
      satisfying('SVG path data such as "M0 0 L10 10"', () => path.length > 0),
      data,
      'the path',
    );
    return this.#shape(path, style);
  }

  image(picture: Parameters<PdfCanvas['image']>[0], left: Length, top: Length, options: CanvasImageOptions = {}): this {
    check(imageOptions, options, 'options');
    const given = picture instanceof Uint8Array ? { bytes: picture } : picture;
    const asset = given?.bytes instanceof Uint8Array ? makeAsset(given.bytes) : undefined;
    const natural = asset && naturalSize(asset);
    if (!asset || !natural)
      throw new OptionError('In onPage, a picture must be the bytes of a picture file, a chart or an awaited barcode.');
    const [x, y] = points(left, top);
    const [boxWidth, boxHeight] = [options.width, options.height].map((side) =>
      side === undefined ? side : toPoints(side),
    );
    const fit = Math.min((boxWidth ?? Infinity) / natural.width, (boxHeight ?? Infinity) / natural.height);
    const [width, height] = [natural.width, natural.height].map((side) => side * (fit === Infinity ? 1 : fit));
    const area = {
      x: x + ((boxWidth ?? width) - width) / 2,
      y: y + ((boxHeight ?? height) - height) / 2,
      width,
      height,
    };
    const alt = options.alt ?? given.alt;
    const tag = alt ? this.#root.add('Figure', { alt }) : undefined;
    return this.#draw(tag, (content) => content.transform(stretching(area)).place(this.#slotFor(asset)));
  }

  transform(transform: CanvasTransform, draw: () => void): this {
    check(transformParts, transform, 'transform');
    const { translate = [0, 0], rotate = 0, scale = 1, matrix = IDENTITY } = transform;
    const [x, y] = points(translate[0], translate[1]);
    const [across, down = across] = typeof scale === 'number' ? [scale] : scale;
    const { content } = this.#page;
    content.save().transform([translation(x, y), rotation(rotate), scaling(across, down), matrix].reduce(multiply));
    try {
      const result: unknown = draw();
      if (result instanceof Promise)
        throw new OptionError('In onPage, transform takes a function that is not async. Await what it needs first.');
    } finally {
      content.restore();
    }
    return this;
  }

  #setLines(text: string, style: CanvasTextStyle): SetLine[] {
    check(string, text, 'the text');
    check(textStyle, style, 'style');
    const { font, size = DEFAULT_TEXT.size, bold, italic, letterSpacing } = style;
    return text.split(/\r?\n/).map((line) => this.#setLine(line, { font, size, bold, italic, letterSpacing }));
  }

  #shape(path: Path, style: CanvasShapeStyle): this {
    check(shapeStyle, style, 'style');
    const [fill, stroke] = [parseInk(style.fill), parseInk(style.stroke)];
    const dash = points(...(style.dash ?? []));
    return this.#draw(undefined, (content) => {
      if (fill.alpha < 1 || stroke.alpha < 1) content.opacity(fill.alpha, stroke.alpha);
      if (style.fill) content.fillColor(fill.hex).path(path).fill();
      if (style.fill && !style.stroke) return;
      content.strokeColor(stroke.hex).lineWidth(toPoints(style.lineWidth ?? 1) as number);
      content
        .lineCap(style.cap ?? 'butt')
        .lineJoin(style.join ?? 'miter')
        .dash(dash.some(Boolean) ? dash : []);
      content.path(path).stroke();
    });
  }

  /** Without a tag, what is drawn is decoration. */
  #draw(tag: Tag | undefined, draw: (content: Content) => void): this {
    const page = this.#page;
    if (tag) page.mark(tag);
    else page.markArtifact();
    draw(page.content.save());
    page.content.restore();
    page.endMark();
    return this;
  }

  /** The bytes are copied, since the caller may use its buffer again before they are read. */
  #slotFor(asset: Asset): PdfStream {
    const key = createHash('sha256').update(asset.bytes).digest('base64');
    const slot = this.#slots.get(key) ?? {
      asset: { ...asset, bytes: asset.bytes.slice() },
      form: new Content().toStream(),
    };
    this.#slots.set(key, slot);
    return slot.form;
  }
}
