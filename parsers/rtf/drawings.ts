// Pictures and objects in the line, and the pictures, shapes and text boxes that float beside it.
import type { Block, Box, Image } from '../../src/model/document.js';
import type { DrawnShape } from '../../src/model/drawn-shape.js';
import type { Watermark } from '../../src/model/looks.js';
import { rounded, type Size, TWIPS_PER_POINT } from '../../src/model/units.js';
import { isHiddenShape, type ShapeProperties, wordArtText } from '../../src/office/binary/art.js';
import { drawArtShape, turnArtFrame } from '../../src/office/binary/art-shapes.js';
import { describeTurn } from '../../src/office/drawing/drawn-shapes.js';
import { type Framing, framingWithin, type ShapeFrame } from '../../src/office/drawing/frames.js';
import { buildArtItems, dressPicture } from '../../src/office/word/art-items.js';
import { type ArtAnchor, readArtPlacement } from '../../src/office/word/art-placement.js';
import { buildHyperlink } from '../../src/office/word/field-instructions.js';
import { arrange, type Piece } from '../../src/office/word/pieces.js';
import type { Rectangle } from '../../src/pictures/geometry/plane.js';
import { isInShapeField } from './fields.js';
import { findGroup, findValue, type Group, listGroups, readText } from './groups.js';
import { readOldDrawing } from './old-drawings.js';
import { hasData, readImage, readShownSize } from './pictures.js';
import { NamedProperties } from './shape-properties.js';
import type { Action, Story } from './story.js';
import { toColor } from './values.js';

/** A shape, or a group of them. */
interface Shape {
  isGroup: boolean;
  /** The group with its anchor, its properties, and its text or its members. */
  body: Group;
  named: NamedProperties;
  properties: ShapeProperties;
}

const EDGES = ['Left', 'Top', 'Right', 'Bottom'];
const ORIGINS = { margin: 0, page: 1, text: 2 };
const [RECTANGLE, NO_WRAP, PICTURE_FILLS] = [1, 3, [2, 3]];
/** The unit of opacities and of the sizes of WordArt. */
const ONE = 0x1_0000;

export const DRAWING_ACTIONS: Record<string, Action> = {
  pict: shown(addPicture),
  'shp shpgrp': shown(addShape),
  do: shown((group, story) => story.content.addDrawing(readOldDrawing(group, story))),
  // TextEdit keeps a picture in a file beside the text, and puts one character after its name.
  NeXTGraphic: shown((group, story) => {
    story.content.addRun({ type: 'image', src: readText(group, story.reading.fonts.decode).trim() });
    story.skipsText = true;
  }),
  object: (story) => {
    const { content, reading } = story;
    const { count, isShown } = content;
    story.atGroupEnd(() => {
      if (!isShown) return;
      if (content.count > count)
        reading.context.notice('OBJECT_AS_PICTURE', 'An embedded object became the picture that Office shows for it.');
      else reading.context.warn('OBJECT_SKIPPED', 'An embedded object cannot be read and was left out.');
    });
  },
  objattph: ({ content, reading }) => {
    for (const run of reading.options.attachmentMarks?.[reading.attachmentCount++] ?? []) content.addRun({ ...run });
  },
  background: (story) => {
    const color = openShape(findGroup(story.readGroup(), 'shp'), story)?.named.number('fillColor');
    if (color !== undefined && readColor(color) !== '#ffffff') story.reading.setup.background = readColor(color);
  },
};

function shown(add: (group: Group, story: Story) => void): Action {
  return (story) => {
    if (story.content.isShown) add(story.readGroup(), story);
    else {
      story.content.fields.noteResult();
      story.scanner.skipGroup();
    }
  };
}

function readColor(value: number): string {
  return toColor([value, value >> 8, value >> 16]);
}

function addPicture(picture: Group, story: Story): void {
  if (story.field?.hasShape) return;
  const named = new NamedProperties(findGroup(picture, 'picprop'), story.reading.fonts.decode);
  if (named.number('fHorizRule')) {
    story.content.interrupt({ type: 'rule' });
    return;
  }
  const properties = named.toNumbered();
  const size = readShownSize(picture);
  const turn = describeTurn(turnShape({ named, properties }, { x: 0, y: 0, ...size }));
  const image = describeImage(readImage(picture, story.reading), named, story);
  story.content.addRun(dressPicture(image, properties, turn ?? {}, size));
}

function describeImage(image: Image, named: NamedProperties, { reading: { context } }: Story): Image {
  const [alt, src] = [named.text('wzDescription'), named.text('pibName')];
  const link = buildHyperlink(named.link);
  if (alt) image.alt = alt;
  if (link) image.link = link;
  if (image.asset !== undefined || !context.images) return image;
  if (src) image.src = src;
  else context.warn('IMAGE_UNREADABLE', 'A picture is missing or damaged.');
  return image;
}

function openShape(group: Group | undefined, { reading }: Story): Shape | undefined {
  if (!group) return undefined;
  const body = findGroup(group, 'shpinst') ?? group;
  // Some programs write the anchor before the group that should hold it.
  const whole = body === group ? body : { ...body, items: [...group.items, ...body.items] };
  const named = new NamedProperties(whole, reading.fonts.decode);
  return { isGroup: group.name === 'shpgrp', body: whole, named, properties: named.toNumbered() };
}

function addShape(group: Group, story: Story): void {
  const shape = openShape(group, story);
  if (!shape) return;
  const { body, named, properties } = shape;
  const isInField = isInShapeField(story);
  if (isInField && story.field) story.field.hasShape = true;
  const [x, y, right, bottom] = EDGES.map(
    (edge) => (findValue(body, `shp${edge.toLowerCase()}`) ?? 0) / TWIPS_PER_POINT,
  );
  const whole = turnShape(shape, toRectangle([x, y, right, bottom]));
  if (wordArtText(properties) && /WaterMark/i.test(named.text('wzName')) && !story.sections) {
    story.watermark = readWatermark(shape, whole);
    return;
  }
  const pieces = readPieces(shape, whole, (frame) => ({ ...frame, x: frame.x - whole.x, y: frame.y - whole.y }), story);
  // LibreOffice sets a shape in the line by standing it on the baseline.
  const standsOnLine = isInField && named.number('posrelv') === undefined && y < 0 && Math.abs(bottom) < 1;
  const isInline = standsOnLine || !!named.number('fPseudoInline');
  const placement = isInline ? undefined : readArtPlacement(readAnchor(body), properties, whole);
  if (placement) placement.order = findValue(body, 'shpz') ?? 0;
  story.content.addDrawing(arrange({ pieces, width: rounded(whole.width), height: rounded(whole.height), placement }));
}

function toRectangle([x, y, right, bottom]: number[]): Rectangle {
  return { x: Math.min(x, right), y: Math.min(y, bottom), width: Math.abs(right - x), height: Math.abs(bottom - y) };
}

/** Takes the properties whose names are the edges' with this before them. */
function readRectangle({ named }: Shape, prefix: string): Rectangle | undefined {
  const edges = EDGES.map((edge) => named.number(prefix + edge));
  return edges.some((edge) => edge !== undefined) ? toRectangle(edges.map((edge) => edge ?? 0)) : undefined;
}

function turnShape({ named, properties }: Pick<Shape, 'named' | 'properties'>, anchor: Rectangle): ShapeFrame {
  const [flipH, flipV] = ['H', 'V'].map((axis) => !!(named.number(`fRelFlip${axis}`) ?? named.number(`fFlip${axis}`)));
  return turnArtFrame(properties, anchor, flipH, flipV);
}

function readAnchor(body: Group): ArtAnchor {
  const [xFrom, yFrom] = ['shpbx', 'shpby'].map((prefix) => {
    const origin = (['margin', 'page'] as const).find((name) => findValue(body, prefix + name) !== undefined);
    return ORIGINS[origin ?? 'text'];
  });
  const [wrap = NO_WRAP, textSide = 0, isBehind] = ['shpwr', 'shpwrk', 'shpfblwtxt'].map((name) =>
    findValue(body, name),
  );
  return { xFrom, yFrom, wrap, textSide, isBehind: !!isBehind };
}

/** `own` is the shape's frame in the coordinates that `framing` leads out of. */
function readPieces(shape: Shape, own: ShapeFrame, framing: Framing, story: Story): Piece[] {
  if (isHiddenShape(shape.properties)) return [];
  if (!shape.isGroup) {
    const frame = framing(own);
    return readItems(shape, frame, story).map((item) => ({ item, frame }));
  }
  const space = readRectangle(shape, 'group');
  const inner = framingWithin(own, space, framing);
  return listGroups(shape.body).flatMap((group) => {
    const member = group.name === 'shp' || group.name === 'shpgrp' ? openShape(group, story) : undefined;
    return member
      ? readPieces(member, turnShape(member, readRectangle(member, 'rel') ?? space ?? own), inner, story)
      : [];
  });
}

function readItems({ body, named, properties }: Shape, frame: ShapeFrame, story: Story): (Image | Box)[] {
  const size: Size = { width: rounded(frame.width), height: rounded(frame.height) };
  const drawn: DrawnShape = {
    ...drawArtShape(named.number('shapeType') ?? RECTANGLE, properties, size),
    ...describeTurn(frame),
  };
  // LibreOffice leaves a frame without a colour clear, where Word takes white.
  if (named.number('fillColor') === undefined && story.reading.generator?.includes('LibreOffice')) delete drawn.fill;
  const isFilled = PICTURE_FILLS.includes(named.number('fillType') ?? 0) && named.number('fFilled') !== 0;
  const pictures = [named.picture('pib'), isFilled ? named.picture('fillBlip') : undefined];
  const picture = pictures.find((candidate) => candidate && hasData(candidate)) ?? pictures[0];
  const isLinked = named.text('pibName') !== '';
  return buildArtItems(properties, drawn, size, {
    readImage: () => {
      const image: Image | undefined = picture ? readImage(picture, story.reading) : undefined;
      return image || isLinked ? describeImage(image ?? { type: 'image' }, named, story) : undefined;
    },
    readText: () => {
      const start = findGroup(body, 'shptxt')?.start;
      const blocks: Block[] = start ? story.readInner(start).blocks : [];
      return blocks.length > 0 ? { blocks } : undefined;
    },
  });
}

/** Word keeps a watermark as WordArt in the header. */
function readWatermark({ named, properties }: Shape, { rotation = 0 }: ShapeFrame): Watermark {
  const watermark: Watermark = {
    text: wordArtText(properties),
    angle: rounded((720 - (rotation % 360)) % 360),
    behind: true,
  };
  const [color, opacity = ONE, size = 0] = ['fillColor', 'fillOpacity', 'gtextSize'].map((name) => named.number(name));
  if (color !== undefined) watermark.color = readColor(color);
  if (opacity > 0 && opacity <= ONE) watermark.opacity = opacity / ONE;
  // A size of one point asks for as large as fits.
  if (size > ONE) watermark.size = size / ONE;
  return watermark;
}
