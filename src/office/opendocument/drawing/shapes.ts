// Shapes, frames and groups (ODF 1.3 part 3, chapter 10), as the pieces that all Office formats' drawings are made of.
import { allText, child, childrenNamed, isTrue, type XmlElement } from '../../../codecs/xml/element.js';
import { reportUnhandled } from '../../../contract/unhandled.js';
import type { Block, Box, Image, Link } from '../../../model/document.js';
import type { DrawnShape } from '../../../model/drawn-shape.js';
import { compact } from '../../../model/nodes.js';
import { textOfBlocks } from '../../../model/text.js';
import { showBackground } from '../../drawing/background-fill.js';
import { isVisible, shapeImage } from '../../drawing/drawn-shapes.js';
import { flatten, PAPER } from '../../drawing/flat-colors.js';
import type { ShapeFrame } from '../../drawing/frames.js';
import { chartsIn } from '../../drawing/graphics.js';
import { fitInto, type Member, type Piece } from '../../drawing/pieces.js';
import { wordArtBox } from '../../word/word-art.js';
import { readFontName } from '../text-looks.js';
import { type Properties, readInteger } from '../values.js';
import { readFormulaSize, readObject } from './objects.js';
import { readForm } from './outlines.js';
import { isPainted, readPaint, reportEffects } from './paint.js';
import { choosePicture, isStretched, readFillPicture, readPicture } from './pictures.js';
import { readLink, type Scene, skipObject } from './scene.js';
import { ShapeStyle } from './shape-style.js';
import { readShapeText } from './text.js';
import { boxText } from './text-frames.js';
import { encloseFrames } from './transforms.js';

const SHAPES = new Set(
  'frame custom-shape rect circle ellipse line polyline polygon regular-polygon path connector measure caption'
    .split(' ')
    .map((name) => `draw:${name}`),
);
/** What cannot be read, as the start of a sentence. */
const SKIPPED = new Map([
  ['dr3d:scene', 'A 3-D scene'],
  ['draw:control', 'A form control'],
  ['draw:plugin', 'A film or sound'],
  ['draw:applet', 'An applet'],
  ['draw:floating-frame', 'A frame that shows another file'],
]);
/** These describe a shape or a group, or show nothing. */
const HARMLESS = new Set([
  'svg:title',
  'svg:desc',
  'office:event-listeners',
  'draw:glue-point',
  'draw:image-map',
  'draw:contour-polygon',
  'draw:contour-path',
  'draw:enhanced-geometry',
  'draw:page-thumbnail',
]);
const TABLES = new Set(['table:table', 'loext:table']);
const FRAME_CONTENT = new Set(['draw:text-box', 'draw:image', 'draw:object', 'draw:object-ole', ...TABLES]);
/** By `presentation:class`, with the names that slides have for them. */
const PLACEHOLDERS = new Map<unknown, string>([
  ['subtitle', 'subTitle'],
  ['date-time', 'dt'],
  ['footer', 'ftr'],
  ['header', 'hdr'],
  ['page-number', 'sldNum'],
]);

export function isDrawing({ name }: XmlElement): boolean {
  return name.startsWith('draw:') || name.startsWith('dr3d:');
}

/** From the back to the front. `link` is that of what holds them. */
export function readShapes(elements: XmlElement[], scene: Scene, link?: Link): Member[] {
  return inStackOrder(elements).flatMap((element): Member[] => {
    const { name, attributes } = element;
    if (
      HARMLESS.has(name) ||
      (attributes['draw:display'] ?? attributes['drawooo:display']) === 'none' ||
      scene.slide?.isShown(element) === false
    )
      return [];
    if (name === 'draw:a') return readShapes(element.children, scene, readLink(element, scene));
    const target = readClickLink(element, scene) ?? link;
    if (SHAPES.has(name)) return [new ShapeReader(element, scene, target).read()];
    if (name === 'draw:g') {
      const members = readShapes(element.children, scene, target);
      return members.length > 0 ? [{ frame: encloseFrames(members.map(({ frame }) => frame)), members }] : [];
    }
    reportSkipped(name, scene);
    return [];
  });
}

/** That is the order of the file, unless all say otherwise. */
function inStackOrder(elements: XmlElement[]): XmlElement[] {
  const readOrder = ({ attributes }: XmlElement): number => readInteger(attributes['draw:z-index']) ?? Number.NaN;
  const isStated = elements.length > 1 && elements.every((element) => readOrder(element) >= 0);
  return isStated ? elements.toSorted((a, b) => readOrder(a) - readOrder(b)) : elements;
}

/** Older versions of LibreOffice put one before every object. */
function isEmptyParagraph(element: XmlElement): boolean {
  return (element.name === 'text:p' || element.name === 'loext:p') && allText(element).trim() === '';
}

function reportSkipped(name: string, scene: Scene): void {
  const subject = SKIPPED.get(name);
  if (subject) skipObject(subject, scene);
  else reportUnhandled(scene.file.context, name, scene.place);
}

/** Buttons that start a program or go to the next slide are no links. */
function readClickLink(shape: XmlElement, scene: Scene): Link | undefined {
  const listeners = childrenNamed(child(shape, 'office:event-listeners'), 'presentation:event-listener');
  const listener = listeners.find(({ attributes }) => attributes['presentation:action'] === 'show');
  return listener && readLink(listener, scene);
}

/** Viewers leave seams between the tiles of a hatch, through which its shadow would show. */
function splitOffGround(shape: DrawnShape): DrawnShape[] {
  const { shadow, line: _, ...plain } = shape;
  if (!shadow || shape.fill?.type !== 'pattern' || !shape.fill.background) return [shape];
  const { shadow: _shadow, ...hatched } = shape;
  return [{ ...plain, shadow, fill: { type: 'solid', color: shape.fill.background } }, hatched];
}

class ShapeReader {
  readonly #element: XmlElement;
  readonly #scene: Scene;
  readonly #link: Link | undefined;
  readonly #style: ShapeStyle;
  readonly #frame: ShapeFrame;
  /** Empty where looks are not wanted. */
  readonly #shape: DrawnShape = {};
  readonly #placeholder: string | undefined;

  constructor(element: XmlElement, scene: Scene, link: Link | undefined) {
    this.#element = element;
    this.#scene = scene;
    this.#link = link;
    this.#style = new ShapeStyle(element, scene.styles);
    this.#placeholder =
      element === scene.slide?.title ? 'title' : PLACEHOLDERS.get(element.attributes['presentation:class']);
    const { frame, describe } = readForm(element);
    this.#frame = frame;
    if (scene.looks) this.#shape = { ...readPaint(element, this.#paintProperties, frame, scene), ...describe() };
  }

  /** A frame in a text has borders, and takes neither the line nor the fill that shapes have by default. */
  get #paintProperties(): Properties {
    const { graphic, hasParent, stated } = this.#style;
    const isInText = this.#scene.readTextBox && hasParent && this.#element.name === 'draw:frame';
    return isInText ? { ...graphic, 'draw:stroke': 'none', 'draw:fill': stated['draw:fill'] } : graphic;
  }

  get #isFontwork(): boolean {
    return isTrue(child(this.#element, 'draw:enhanced-geometry')?.attributes['draw:text-path']);
  }

  /** As a group of its pieces, so that one that shows nothing still has its frame. */
  read(): Member {
    const element = this.#element;
    reportEffects(child(element, 'draw:enhanced-geometry'), this.#style.graphic, this.#scene);
    const members = element.name === 'draw:frame' ? this.#readFrame() : this.#readPainted(element);
    return { frame: encloseFrames([this.#frame]), members };
  }

  /** Its children are alternatives, of which the first that can be read counts. */
  #readFrame(): Piece[] {
    const [element, scene] = [this.#element, this.#scene];
    const content = element.children.filter((inner) => !HARMLESS.has(inner.name) && !isEmptyParagraph(inner));
    for (const { name } of content) if (!FRAME_CONTENT.has(name)) reportSkipped(name, scene);
    const table = content.find(({ name }) => TABLES.has(name));
    if (table && scene.slide) return scene.slide.readTable(table, this.#frame, scene);
    if (table) return this.#readPainted({ ...element, children: [table] });
    const object = content.find(({ name }) => name === 'draw:object' || name === 'draw:object-ole');
    if (object) return this.#readObject(object);
    const box = child(element, 'draw:text-box');
    if (box) return this.#readPainted(box);
    const picture = choosePicture(element);
    if (!picture) return [];
    const text = this.#readText(child(element, 'draw:image') ?? picture);
    return [this.#showPicture(picture), ...this.#layTextOver(text)];
  }

  #readObject(object: XmlElement): Piece[] {
    const [frame, scene] = [this.#frame, this.#scene];
    const blocks = object.name === 'draw:object' ? readObject(object, frame, scene) : undefined;
    if (blocks) return blocks.length > 0 ? [{ kind: 'text', frame, block: this.#boxObject(blocks) }] : [];
    const picture = choosePicture(this.#element);
    const message = 'An embedded object became the picture that is stored with it.';
    if (picture) scene.file.context.notice('OBJECT_AS_PICTURE', message, scene.place);
    else skipObject('An embedded object', scene);
    return picture ? [this.#showPicture(picture)] : [];
  }

  #boxObject(blocks: Block[]): Box {
    const { alt } = this.#readDescription();
    if (alt) for (const chart of chartsIn(blocks)) chart.alt = alt;
    const box = fitInto(this.#frame, blocks, { font: 'Liberation Sans', color: '#000000' });
    if (blocks[0].type === 'mathBlock') box.style = { ...box.style, size: readFormulaSize(this.#element, this.#scene) };
    return box;
  }

  #showPicture(source: XmlElement): Piece {
    const { fill: _, ...unfilled } = this.#shape;
    const shape = this.#style.hasOwnFill ? this.#shape : unfilled;
    const image = readPicture(source, this.#style.graphic, shape, this.#frame, this.#scene);
    return this.#toFigure('picture', { ...image, ...this.#readDescription() });
  }

  /** `holder` is the element whose children are the text. */
  #readPainted(holder: XmlElement): Piece[] {
    // The outline of Fontwork is the path of its letters, and no area.
    const fill = this.#isFontwork ? undefined : this.#readFillPicture();
    const blocks = this.#readText(holder);
    if (fill) return [fill, ...this.#layTextOver(blocks)];
    if (blocks.length > 0) return [this.#toText(blocks, this.#shape)];
    const { looks, slide, file, place } = this.#scene;
    const isShown = looks && (!slide || file.context.output.fixedLayout);
    if (!isShown && isPainted(this.#element, this.#style.graphic)) {
      file.context.notice('SHAPE_SKIPPED', 'A line or shape without text was left out.', place);
    }
    const layers = isVisible(this.#shape) ? splitOffGround(this.#shape) : [];
    return layers.map((shape) => this.#toFigure('artwork', shapeImage(shape, this.#frame)));
  }

  #readFillPicture(): Piece | undefined {
    const [{ graphic }, scene] = [this.#style, this.#scene];
    if (isTrue(graphic['loext:fill-use-slide-background']) && (graphic['draw:fill'] ?? 'none') === 'none') {
      return scene.looks && scene.slide ? showBackground(this.#shape, this.#frame, scene.slide) : undefined;
    }
    const isContent = isStretched(graphic);
    const image = isContent || scene.looks ? readFillPicture(graphic, this.#shape, this.#frame, scene) : undefined;
    if (!image) return undefined;
    if (isContent) return this.#toFigure('picture', { ...image, ...this.#readDescription() });
    return this.#toFigure('artwork', { ...image, alt: '' });
  }

  #readText(holder: XmlElement): Block[] {
    const [style, scene] = [this.#style, this.#scene];
    const content = holder.children.filter(({ name }) => !HARMLESS.has(name) && name !== 'office:binary-data');
    const ground = flatten(this.#shape.fill, scene.slide?.background.color ?? PAPER);
    if (scene.readTextBox && this.#holdsFrameText()) {
      const blocks = scene.readTextBox(content, ground);
      return blocks.some((block) => block.type !== 'paragraph' || block.runs.length > 0) ? blocks : [];
    }
    return readShapeText(content, { defaults: style, type: this.#placeholder, link: this.#link, ground }, scene);
  }

  /** In a text document, a shape's style has a parent if its text is that of a frame. */
  #holdsFrameText(): boolean {
    const { name, children } = this.#element;
    if (!this.#scene.readTextBox) return false;
    const hasBlocks = children.some((inner) => inner.name === 'draw:text-box' || TABLES.has(inner.name));
    return hasBlocks || (name !== 'draw:frame' && this.#style.hasParent);
  }

  #layTextOver(blocks: Block[]): Piece[] {
    const { outline, rotation, text } = this.#shape;
    return blocks.length > 0 ? [this.#toText(blocks, compact({ outline, rotation, text }) ?? {})] : [];
  }

  #toText(blocks: Block[], shape: DrawnShape): Piece {
    const [element, style, frame] = [this.#element, this.#style, this.#frame];
    if (this.#isFontwork) {
      const block = wordArtBox(textOfBlocks(blocks), readFontName(style.at('text', 0)), shape, frame);
      return { kind: 'text', frame, block };
    }
    const block = boxText(element, style, shape, frame, blocks, this.#holdsFrameText());
    return { kind: 'text', placeholder: this.#placeholder, frame, block };
  }

  #toFigure(kind: Piece['kind'], image: Image): Piece {
    const link = this.#link;
    return { kind, frame: this.#frame, block: { type: 'figure', image: link ? { ...image, link } : image } };
  }

  /** A title alone is what LibreOffice calls the text alternative. */
  #readDescription(): Pick<Image, 'alt' | 'title'> {
    const [title, description] = ['svg:title', 'svg:desc'].map((name) => {
      const element = child(this.#element, name);
      return (element && allText(element).replace(/\s+/g, ' ').trim()) || undefined;
    });
    return compact(description ? { alt: description, title } : { alt: title }) ?? {};
  }
}
