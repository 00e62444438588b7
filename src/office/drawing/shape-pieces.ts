// One shape or picture of a tree, with its text.
import { child, descendant, isTrue, type XmlElement } from '../../codecs/xml/element.js';
import type { Block, Image } from '../../model/document.js';
import type { DrawnShape } from '../../model/drawn-shape.js';
import { showBackground } from './background-fill.js';
import {
  describeTurn,
  findShapeFill,
  framePicture,
  isVisible,
  readShape,
  type ShapeSource,
  shapeBox,
  shapeImage,
} from './drawn-shapes.js';
import { readRecoloring, reportEffects } from './effects.js';
import { flatten, PAPER } from './flat-colors.js';
import { frameInPoints, readShapeFrame, type ShapeFrame } from './frames.js';
import { describe, warningPlace } from './graphics.js';
import { checkChildren, localName } from './handled.js';
import type { Piece } from './pieces.js';
import { type Heritage, readBlip, readLink, type Scene } from './scene.js';
import { referencedFont, TextLevels } from './text/formats.js';
import { readText } from './text/read.js';

const NO_HERITAGE: Heritage = { type: undefined, shapes: [], levels: TextLevels.NONE };
const AUTOFITS = new Set(['a:noAutofit', 'a:normAutofit', 'a:spAutoFit']);

/** A child by its name without a prefix. */
export function findPart(shape: XmlElement | undefined, name: string): XmlElement | undefined {
  return shape?.children.find((element) => element.name.endsWith(name) && localName(element) === name);
}

/** The element with a shape's name, description and link. */
export function findIdentity(shape: XmlElement): XmlElement | undefined {
  return findPart(shape.children[0], 'cNvPr');
}

export function resolveHeritage(shape: XmlElement, { slide }: Scene): Heritage {
  return slide?.inherit(shape) ?? NO_HERITAGE;
}

export function readPicture(picture: XmlElement, frame: ShapeFrame, scene: Scene): Piece {
  checkShape(picture, scene);
  const looks = findLooks([picture, ...resolveHeritage(picture, scene).shapes]);
  const shape = scene.looks ? readShape({ ...looks, frame, theme: scene.theme }) : {};
  const fill = findPart(picture, 'blipFill') ?? descendant(picture, 'p:blipFill');
  return fillWithPicture(picture, fill, shape, frame, scene);
}

/** `groups` are the `grpSpPr` of those that it lies in. */
export function readShapePieces(
  element: XmlElement,
  frame: ShapeFrame,
  groups: (XmlElement | undefined)[],
  scene: Scene,
): Piece[] {
  checkShape(element, scene);
  const heritage = resolveHeritage(element, scene);
  const source = { ...findLooks([element, ...heritage.shapes]), groups, frame, theme: scene.theme };
  const shape = scene.looks ? readShape(source) : {};
  const blocks = readShapeText(element, heritage, shape, scene);
  const fill = findShapeFill(source);
  // An empty placeholder shows only while the slide is edited.
  if (blocks.length === 0 && heritage.type !== undefined && !child(source.properties[0], 'a:blipFill')) return [];
  const picture = readFillPicture(element, fill, shape, frame, scene);
  if (blocks.length === 0) {
    if (!picture && isDrawn(element, heritage)) scene.slide?.reportShape();
    return picture ? [picture] : drawAlone(element, shape, frame, scene);
  }
  const bodies = [element, ...heritage.shapes].map(findBodyProperties);
  const boxText = (looks: DrawnShape, within: ShapeFrame): Piece => {
    return { kind: 'text', placeholder: heritage.type, frame: within, block: shapeBox(looks, within, blocks, bodies) };
  };
  const textFrame = readTextFrame(element, frame);
  if (!textFrame && !picture) return [boxText(shape, frame)];
  const under = picture ? [picture] : drawAlone(element, shape, frame, scene);
  const bare = textFrame ? describeTurn(textFrame) : { ...describeTurn(frame), ...pickOutline(shape) };
  return [...under, boxText(bare, textFrame ?? frame)];
}

function readFillPicture(
  element: XmlElement,
  fill: XmlElement | undefined,
  shape: DrawnShape,
  frame: ShapeFrame,
  scene: Scene,
): Piece | undefined {
  if (isTrue(element.attributes.useBgFill)) {
    return scene.looks && scene.slide ? showBackground(shape, frame, scene.slide) : undefined;
  }
  return fill?.name === 'a:blipFill' ? fillWithPicture(element, fill, shape, frame, scene) : undefined;
}

/** Takes a shape and those that it inherits from. A style replaces all that is inherited, but for the outline. */
function findLooks(shapes: XmlElement[]): Pick<ShapeSource, 'properties' | 'style'> {
  const styled = shapes.findIndex((shape) => findPart(shape, 'style'));
  const properties = shapes.map((shape, index) => {
    const own = findPart(shape, 'spPr');
    if (!own || styled < 0 || index <= styled) return own;
    return { ...own, children: own.children.filter(({ name }) => name.endsWith('Geom')) };
  });
  return { properties, style: findPart(shapes[styled], 'style') };
}

function pickOutline({ outline }: DrawnShape): DrawnShape {
  return outline ? { outline } : {};
}

function checkShape(shape: XmlElement, scene: Scene): void {
  checkChildren(shape, scene);
  checkChildren(findPart(shape, 'spPr'), scene);
  reportEffects(shape, scene.context, warningPlace(scene));
}

function findBodyProperties(shape: XmlElement): XmlElement | undefined {
  return child(findPart(shape, 'txBody'), 'a:bodyPr');
}

/** A diagram's shape states where its text lies, and how much further than the shape that is turned. */
function readTextFrame(shape: XmlElement, { rotation = 0 }: ShapeFrame): ShapeFrame | undefined {
  const stated = readShapeFrame(findPart(shape, 'txXfrm'));
  return stated && frameInPoints({ ...stated, rotation: rotation + (stated.rotation ?? 0) });
}

function isDrawn(shape: XmlElement, { type }: Heritage): boolean {
  return type === undefined && !isTrue(findPart(shape.children[0], 'cNvSpPr')?.attributes.txBox);
}

function readShapeText(element: XmlElement, heritage: Heritage, { fill }: DrawnShape, scene: Scene): Block[] {
  const { type, levels } = heritage;
  const body = findPart(element, 'txBody');
  if (!body) return [];
  const link = readLink(child(findIdentity(element), 'a:hlinkClick'), scene);
  const styled = referencedFont(child(findPart(element, 'style'), 'a:fontRef'));
  const autofit = findBodyProperties(element)?.children.find(({ name }) => AUTOFITS.has(name));
  const ground = flatten(fill, scene.slide?.background.color ?? PAPER);
  return readText(body, { levels, type, styled, link, autofit, ground }, scene);
}

function drawAlone(element: XmlElement, shape: DrawnShape, frame: ShapeFrame, scene: Scene): Piece[] {
  if (!isVisible(shape)) return [];
  const image = withLink(shapeImage(shape, frame), element, scene);
  return [{ kind: 'artwork', frame, block: { type: 'figure', image } }];
}

function withLink(image: Image, element: XmlElement, scene: Scene): Image {
  const link = readLink(child(findIdentity(element), 'a:hlinkClick'), scene);
  return link ? { ...image, link } : image;
}

function fillWithPicture(
  element: XmlElement,
  fill: XmlElement | undefined,
  shape: DrawnShape,
  frame: ShapeFrame,
  scene: Scene,
): Piece {
  const recolor = readRecoloring(child(fill, 'a:blip'), scene.theme);
  const image = framePicture(readBlip(fill, scene), fill, shape, frame, recolor);
  describe(image, findIdentity(element));
  return { kind: 'picture', frame, block: { type: 'figure', image: withLink(image, element, scene) } };
}
