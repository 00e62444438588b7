// The shapes of a slide, layout or master, from the back to the front.

import { child, childAt, descendant, isTrue, type XmlElement } from '../../src/codecs/xml/element.js';
import type { Block, Image } from '../../src/model/document.js';
import type { BoxStyle } from '../../src/model/looks.js';
import { describe, describeCharts } from '../../src/office/drawing/graphics.js';
import { readGeometry } from '../../src/office/drawing/outlines.js';
import {
  type Bounds,
  groupMapping,
  inPoints,
  type Mapping,
  readBounds,
  readPaint,
} from '../../src/office/drawing/shapes.js';
import { chosenContent } from '../../src/office/package/read.js';
import { drawArtwork } from './artwork.js';
import type { Stage } from './deck.js';
import { fittedStyle, readTextFrame } from './frames.js';
import { findPlaceholder, type Heritage, isFurniture, isTitle } from './layouts.js';
import { readTable } from './tables.js';
import { readText } from './text.js';
import { referencedFont, TextLevels } from './text-format.js';

/** One thing on a slide. A filled shape with text is two: its artwork and its text. */
export interface Item {
  /** `text` stands for tables, charts and diagrams too. `furniture` is a date, footer or slide number. */
  kind: 'title' | 'text' | 'furniture' | 'picture' | 'artwork';
  bounds: Bounds;
  /** The shape's own bounds, where its content takes other ones. They decide when it is read. */
  frame?: Bounds;
  blocks: Block[];
  style?: BoxStyle;
  columns?: number;
}

export interface Group {
  bounds: Bounds;
  members: (Item | Group)[];
}

/** What a group hands down to its members. */
interface Surroundings {
  mapping: Mapping;
  /** The `p:grpSpPr` whose fill a member can ask for. */
  properties: XmlElement | undefined;
}

const NO_HERITAGE: Heritage = { type: undefined, shapes: [], levels: TextLevels.NONE };

/** Takes a `p:spTree`. The placeholders of a layout or master are prompts, which no slide shows. */
export function readShapes(tree: XmlElement | undefined, stage: Stage, isTemplate: boolean): (Item | Group)[] {
  const shapes = tree?.children ?? [];
  const shown = isTemplate ? shapes.filter((shape) => !findPlaceholder(shape)) : shapes;
  return readMembers(shown, { mapping: inPoints, properties: undefined }, stage);
}

export function collectItems(members: (Item | Group)[]): Item[] {
  return members.flatMap((member) => ('members' in member ? collectItems(member.members) : member));
}

function readMembers(elements: XmlElement[], surroundings: Surroundings, stage: Stage): (Item | Group)[] {
  return elements.flatMap((element): (Item | Group)[] => {
    if (isTrue(findIdentity(element)?.attributes.hidden)) return [];
    switch (element.name) {
      case 'p:sp':
      case 'p:cxnSp':
        return readShape(element, surroundings, stage);
      case 'p:pic':
        return [readPicture(element, resolveBounds(element, surroundings, stage), stage)];
      case 'p:graphicFrame':
        return readFrame(element, resolveBounds(element, surroundings, stage), stage);
      case 'p:grpSp':
        return [readGroup(element, surroundings, stage)];
      case 'mc:AlternateContent':
        return readMembers(chosenContent(element), surroundings, stage);
      case 'p:contentPart':
        stage.deck.graphics.skip('Handwriting', stage);
        return [];
      default:
        return [];
    }
  });
}

/** The element with a shape's name, description and link. */
function findIdentity(shape: XmlElement): XmlElement | undefined {
  return child(shape.children[0], 'p:cNvPr');
}

function resolveHeritage(shape: XmlElement, { layout }: Stage): Heritage {
  return layout?.resolveHeritage(findPlaceholder(shape)) ?? NO_HERITAGE;
}

function resolveBounds(shape: XmlElement, { mapping }: Surroundings, stage: Stage): Bounds {
  const stated = (holder: XmlElement): Bounds | undefined =>
    readBounds(
      child(holder, 'p:xfrm') ?? childAt(holder, 'p:spPr', 'a:xfrm') ?? childAt(holder, 'p:grpSpPr', 'a:xfrm'),
    );
  const own = stated(shape);
  if (own) return mapping(own);
  const inherited = resolveHeritage(shape, stage).shapes.map(stated).find(Boolean);
  return inherited ? inPoints(inherited) : stage.deck.bounds;
}

function readGroup(group: XmlElement, outer: Surroundings, stage: Stage): Group {
  const own = child(group, 'p:grpSpPr');
  const mapping = groupMapping(child(own, 'a:xfrm'), outer.mapping);
  const properties = child(own, 'a:grpFill') ? outer.properties : own;
  return {
    bounds: resolveBounds(group, outer, stage),
    members: readMembers(group.children, { mapping, properties }, stage),
  };
}

function readShape(shape: XmlElement, surroundings: Surroundings, stage: Stage): Item[] {
  const bounds = resolveBounds(shape, surroundings, stage);
  const heritage = resolveHeritage(shape, stage);
  const items: Item[] = [];
  const pictureFill = childAt(shape, 'p:spPr', 'a:blipFill');
  if (pictureFill) items.push(pictureItem(stage.deck.graphics.picture(pictureFill, stage), shape, bounds, stage));
  const text = readShapeText(shape, heritage, bounds, stage);
  // An empty placeholder shows only while the slide is edited.
  const isShown = text || heritage.type === undefined;
  const artwork = isShown && readArtwork([shape, ...heritage.shapes], surroundings, bounds, stage);
  if (artwork) items.push(artwork);
  if (text) items.push(text);
  else if (!stage.deck.context.output.fixedLayout && !pictureFill && isDrawn(shape, heritage))
    stage.deck.graphics.reportShape(stage);
  return items;
}

/** `shapes` are the shape and those that it inherits from. */
function readArtwork(shapes: XmlElement[], group: Surroundings, bounds: Bounds, stage: Stage): Item | undefined {
  const properties = shapes.map((shape) => child(shape, 'p:spPr'));
  const outline = properties.find((found) => child(found, 'a:prstGeom') ?? child(found, 'a:custGeom'));
  if (child(properties[0], 'a:grpFill')) properties.push(group.properties);
  const paint = readPaint(properties, child(shapes[0], 'p:style'), stage.theme);
  return drawArtwork(readGeometry(properties[0], outline), paint, bounds, stage);
}

function isDrawn(shape: XmlElement, { type }: Heritage): boolean {
  return type === undefined && !isTrue(child(shape.children[0], 'p:cNvSpPr')?.attributes.txBox);
}

function readShapeText(shape: XmlElement, heritage: Heritage, bounds: Bounds, stage: Stage): Item | undefined {
  const { type, levels } = heritage;
  const body = child(shape, 'p:txBody');
  const link = stage.deck.links.read(child(findIdentity(shape), 'a:hlinkClick'), stage);
  const styled = referencedFont(childAt(shape, 'p:style', 'a:fontRef'));
  const autofit = childAt(body, 'a:bodyPr', 'a:normAutofit');
  const blocks = readText(body, { levels, type, styled, link, autofit }, stage);
  if (blocks.length === 0) return undefined;
  const item: Item = { kind: isFurniture(type) ? 'furniture' : 'text', bounds, frame: bounds, blocks };
  if (isTitle(type)) item.kind = 'title';
  return Object.assign(item, readTextFrame([shape, ...heritage.shapes], item, stage.deck.bounds));
}

function readPicture(picture: XmlElement, bounds: Bounds, stage: Stage): Item {
  const { graphics } = stage.deck;
  const media = child(picture.children[0], 'p:nvPr')?.children ?? [];
  if (media.some(({ name }) => /^a:(video|audio|wavAudio|quickTime)File$/.test(name))) {
    graphics.skip('A film or sound', stage);
  }
  return pictureItem(graphics.picture(descendant(picture, 'p:blipFill'), stage), picture, bounds, stage);
}

function pictureItem(image: Image, shape: XmlElement, bounds: Bounds, stage: Stage): Item {
  describe(image, findIdentity(shape));
  const link = stage.deck.links.read(child(findIdentity(shape), 'a:hlinkClick'), stage);
  if (link) image.link = link;
  if (bounds.width > 0 && bounds.height > 0) {
    image.width = bounds.width;
    image.height = bounds.height;
  }
  return { kind: 'picture', bounds, blocks: [{ type: 'figure', image }] };
}

/** A frame holds a table, a chart, a diagram or an embedded object. */
function readFrame(frame: XmlElement, bounds: Bounds, stage: Stage): Item[] {
  const { graphics } = stage.deck;
  const data = childAt(frame, 'a:graphic', 'a:graphicData');
  const [graphic] = data?.children ?? [];
  if (!graphic) return [];
  if (graphic.name === 'a:tbl') {
    const table = readTable(graphic, resolveHeritage(graphic, stage).levels, stage);
    // The frame's size is often stale: the columns decide.
    const width = typeof table?.style?.width === 'number' ? table.style.width : bounds.width;
    return table ? [{ kind: 'text', bounds: { ...bounds, width }, blocks: [table] }] : [];
  }
  if (descendant(data, 'p:oleObj')) {
    const preview = descendant(data, 'p:pic');
    graphics.reportObject(preview !== undefined, stage);
    return preview ? [readPicture(preview, bounds, stage)] : [];
  }
  const blocks = graphics.blocks(graphic, stage, { ...bounds, theme: stage.theme });
  describeCharts(blocks, findIdentity(frame));
  const item: Item = { kind: 'text', bounds, blocks };
  item.style = fittedStyle(item, stage.theme);
  return item.blocks.length > 0 ? [item] : [];
}
