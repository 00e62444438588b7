// An OfficeArt shape in a Word file, as the model's pictures and boxes.
import type { Block, Box, Image } from '../../model/document.js';
import type { DrawnShape, TextFrame } from '../../model/drawn-shape.js';
import type { Size } from '../../model/units.js';
import { type ShapeProperties, textProperty, wordArtText } from '../binary/art.js';
import { readArtRecoloring } from '../binary/art-paint.js';
import { readArtText } from '../binary/art-shapes.js';
import { framePicture, isVisible } from '../drawing/drawn-shapes.js';
import { emptyBox } from './pieces.js';
import { wordArtBox } from './word-art.js';

/** What a shape shows, each read only if it is needed. */
export interface ArtContent {
  readImage(): Image | undefined;
  /** Gives nothing for a shape that is no text box. */
  readText(): { blocks: Block[]; chain?: TextFrame['chain'] } | undefined;
}

const WORD_ART_FONT = 0xc5;

export function buildArtItems(
  properties: ShapeProperties,
  shape: DrawnShape,
  size: Size,
  content: ArtContent,
): (Image | Box)[] {
  const art = wordArtText(properties);
  if (art) return [wordArtBox(art, textProperty(properties, WORD_ART_FONT) || undefined, shape, size)];
  const image = content.readImage();
  const box = buildTextBox(properties, image ? {} : shape, size, content);
  if (image) return [dressPicture(image, properties, shape, size), ...(box ? [box] : [])];
  if (box) return [box];
  return isVisible(shape) ? [emptyBox(shape, size)] : [];
}

function buildTextBox(
  properties: ShapeProperties,
  shape: DrawnShape,
  size: Size,
  content: ArtContent,
): Box | undefined {
  const held = content.readText();
  if (!held) return undefined;
  const { style, text } = readArtText(properties);
  text.overflow ??= 'cut';
  if (shape.rotation ?? shape.flipV) text.upright = true;
  if (held.chain) text.chain = held.chain;
  const box = emptyBox({ ...shape, text }, size);
  return { ...box, role: 'textBox', blocks: held.blocks, style: { ...box.style, ...style } };
}

/** Without the picture, its shape would hide the description. */
export function dressPicture(image: Image, properties: ShapeProperties, shape: DrawnShape, size: Size): Image {
  return framePicture(image, undefined, image.asset === undefined ? {} : shape, size, readArtRecoloring(properties));
}
