// Pictures, and the shapes that hold what is placed on the page.

import { asBuffer, hasSignature } from '../../src/codecs/bytes.js';
import { linkAddress } from '../../src/contract/addresses.js';
import { RenderError } from '../../src/contract/errors.js';
import type { WatermarkShape } from '../../src/layout/word-processor/furniture.js';
import { isDrawn, SIDES, signedTwips, twips } from '../../src/layout/word-processor/looks.js';
import type { PlacedPicture, TextBox } from '../../src/layout/word-processor/markup.js';
import type { Scope } from '../../src/layout/word-processor/scope.js';
import type { Image } from '../../src/model/document.js';
import type { Border } from '../../src/model/looks.js';
import type { Placement } from '../../src/model/placement.js';
import { POINTS_PER_PIXEL, type Size } from '../../src/model/units.js';
import { emu, type PictureDemands } from '../../src/office/drawing/write-pictures.js';
import { toFlatColor } from '../../src/pictures/shapes/inks.js';
import { cutPicture } from './crop.js';
import type { RtfFile } from './file.js';
import { spellLink } from './runs.js';
import { escapeName, escapeText } from './text.js';

/** One without a value is left out. Text is escaped already. */
type ShapeProperties = Record<string, string | number | undefined>;

export const RTF_PICTURES: PictureDemands = { types: /^image\/(png|jpeg|emf|wmf)$/, upright: true };

const BLIPS: Record<string, string | undefined> = {
  'image/png': '\\pngblip',
  'image/jpeg': '\\jpegblip',
  'image/emf': '\\emfblip',
  'image/wmf': '\\wmetafile8',
};
const SHAPE_TYPES = { rectangle: 1, picture: 75, textBox: 202, wordArt: 136 };
/** The file is one string, of which each byte of a picture takes two characters. */
const MOST_PICTURE_BYTES = 200 * 2 ** 20;
const BYTES_PER_LINE = 2048;
const PLACEABLE_HEADER = { signature: '\xd7\xcd\xc6\x9a', length: 22 };
const HUNDREDTHS_OF_MM_PER_POINT = 2540 / 72;
/** Angles and shares are numbers with 16 bits after the point. */
const FIXED_ONE = 65_536;
const FIRST_SHAPE_ID = 1025;
const USUAL_BOX_HEIGHT = 20;
const USUAL_DISTANCE = { top: 0, bottom: 4.5, left: 9, right: 9 };
const WRAPS = { topAndBottom: 1, around: 2, front: 3, behind: 3 };
const TEXT_SIDES = { both: 0, left: 1, right: 2, largest: 3 };
const SIDES_ACROSS = { left: 1, center: 2, right: 3 };
const MIRRORED_SIDES = { left: 4, center: 2, right: 5 };
const SIDES_DOWN = { top: 1, center: 2, bottom: 3, inside: 4, outside: 5 };
const AREAS_ACROSS = {
  margins: 0,
  page: 1,
  margin: 2,
  character: 3,
  leftMargin: 4,
  rightMargin: 5,
  insideMargin: 6,
  outsideMargin: 7,
};
const AREAS_DOWN = {
  margin: 0,
  page: 1,
  paragraph: 2,
  line: 3,
  topMargin: 4,
  bottomMargin: 5,
  insideMargin: 6,
  outsideMargin: 7,
};
const ANCHORS_DOWN = { page: 'page', margin: 'margin', paragraph: 'para' };
const TEXT_ANCHORS = { top: 0, middle: 1, bottom: 2 };
const DASHES = { solid: 0, double: 0, dashed: 6, dotted: 2 };

export function spellPicture(given: Image, prepared: PlacedPicture, scope: Scope, file: RtfFile): string {
  const cropped = given.crop && cutPicture(prepared.picture, given.crop, file.context);
  const image = cropped ? { ...given, crop: undefined } : given;
  const placed = cropped ? { ...prepared, picture: cropped } : prepared;
  const { rotation, flipH, flipV, line } = image.shape ?? {};
  const properties: ShapeProperties = {
    shapeType: SHAPE_TYPES.picture,
    wzDescription: image.alt && escapeName(image.alt),
    wzName: image.title && escapeName(image.title),
    rotation: rotation && Math.round((rotation % 360) * FIXED_ONE),
    fFlipH: flipH ? 1 : undefined,
    fFlipV: flipV ? 1 : undefined,
    ...lineProperties(line && { width: line.width, color: toFlatColor(line.fill) }, file),
  };
  const { size } = placed;
  const placement =
    placed.placement && withOffset(fromPageTop(placed.placement, scope, file), scope.width - size.width);
  const drawn = placement
    ? spellShape(
        { ...properties, ...cropProperties(image), pib: spellPict({ type: 'image' }, placed, '', file) },
        size,
        placement,
        file,
      )
    : spellPict(image, placed, `{\\*\\picprop${spellProperties(properties)}}`, file);
  const link = image.link && linkAddress(image.link, file.context) ? spellLink(image.link, file) : undefined;
  return link ? link.start + drawn + link.end : drawn;
}

/** LibreOffice places a picture only by its offset. */
function withOffset(placement: Placement, spare: number): Placement {
  const { x, xFrom, xArea, mirrored } = placement;
  if (typeof x !== 'string' || x === 'left' || xFrom === 'page' || xArea || mirrored) return placement;
  return { ...placement, x: x === 'right' ? spare : spare / 2 };
}

/** LibreOffice measures from the paragraph where it is told to measure from the margin. */
function fromPageTop(placement: Placement, { tableDepth }: Scope, { topMargin }: RtfFile): Placement {
  const { y = 0, yFrom, yArea, yAlign } = placement;
  if (yFrom !== 'margin' || yArea || yAlign || tableDepth > 0) return placement;
  return { ...placement, y: y + topMargin, yFrom: 'page' };
}

function cropProperties({ crop }: Image): ShapeProperties {
  return Object.fromEntries(
    SIDES.map((side) => [`cropFrom${capitalise(side)}`, crop?.[side] && Math.round(crop[side] * FIXED_ONE)]),
  );
}

/** The size that it aims for is that of the whole picture, from which the crop is then taken. */
function spellPict({ crop = {} }: Image, { picture, size }: PlacedPicture, properties: string, file: RtfFile): string {
  const { mediaType, bytes } = picture.shown;
  const { top = 0, right = 0, bottom = 0, left = 0 } = crop;
  const width = size.width / Math.max(0.01, 1 - left - right);
  const height = size.height / Math.max(0.01, 1 - top - bottom);
  const cuts = Object.entries({ l: left * width, r: right * width, t: top * height, b: bottom * height });
  const unit = /mf$/.test(mediaType) ? HUNDREDTHS_OF_MM_PER_POINT : 1 / POINTS_PER_PIXEL;
  const words =
    `\\picscalex100\\picscaley100${cuts.map(([side, cut]) => `\\piccrop${side}${signedTwips(cut)}`).join('')}` +
    `\\picw${Math.round(picture.width * unit)}\\pich${Math.round(picture.height * unit)}` +
    `\\picwgoal${Math.max(1, twips(width))}\\pichgoal${Math.max(1, twips(height))}${BLIPS[mediaType]}`;
  const data = hasSignature(bytes, PLACEABLE_HEADER.signature) ? bytes.subarray(PLACEABLE_HEADER.length) : bytes;
  return `{\\pict${properties}${words}\n${spellBytes(data, file)}}`;
}

function spellBytes(bytes: Uint8Array, file: RtfFile): string {
  file.pictureBytes += bytes.length;
  if (file.pictureBytes > MOST_PICTURE_BYTES) {
    const message = `RTF stores a picture again wherever it shows, and these come to more than ${MOST_PICTURE_BYTES / 2 ** 20} MB. Write DOCX or ODT, or split the document.`;
    throw new RenderError('RENDER_FAILED', message);
  }
  const lines: string[] = [];
  const buffer = asBuffer(bytes);
  for (let start = 0; start < buffer.length; start += BYTES_PER_LINE)
    lines.push(buffer.toString('hex', start, start + BYTES_PER_LINE));
  return lines.join('\n');
}

/** Word fits its height to its text, unless it shows and has a height of its own. */
export function spellTextBox({ content, plainText, style, placement }: TextBox, scope: Scope, file: RtfFile): string {
  const fill = file.looks.color(style.background);
  const border = SIDES.map((side) => style.borders?.[side]).find(isDrawn);
  const insets = SIDES.map((side) => [
    `d${findAxis(side)}Text${capitalise(side)}`,
    emu(Math.max(0, style.padding?.[side] ?? 0)),
  ]);
  const anchor = placement.order === undefined ? 'top' : (style.verticalAlign ?? 'top');
  const properties = {
    shapeType: SHAPE_TYPES.textBox,
    ...Object.fromEntries(insets),
    anchorText: TEXT_ANCHORS[anchor],
    fFitShapeToText: Number(!(style.minHeight && (fill || border || anchor !== 'top'))),
    fillColor: colorValue(fill),
    fFilled: Number(fill !== undefined),
    ...lineProperties(border, file),
  };
  const size = { width: style.width, height: style.minHeight ?? USUAL_BOX_HEIGHT };
  const standIn = `${escapeText(plainText(), '\\line ')}\\line `;
  return spellShape(properties, size, fromPageTop(placement, scope, file), file, `{\\shptxt${content}\\par}`, standIn);
}

/** By the shape's name, Word's own Watermark menu can change or remove it. */
export function spellWatermark(shape: WatermarkShape, file: RtfFile): string {
  const properties = {
    shapeType: SHAPE_TYPES.wordArt,
    rotation: shape.rotation * FIXED_ONE,
    gtextUNICODE: escapeName(shape.text),
    gtextSize: FIXED_ONE,
    gtextFont: escapeName(shape.family),
    gtextFBold: 1,
    fGtext: 1,
    fillColor: colorValue(shape.color),
    fillOpacity: Math.round(shape.opacity * FIXED_ONE),
    fFilled: 1,
    fLine: 0,
    wzName: `PowerPlusWaterMarkObject${file.shapeCount + 1}`,
  };
  return spellShape(
    properties,
    shape,
    { wrap: 'behind', x: 'center', xFrom: 'page', yAlign: 'center', yFrom: 'page' },
    file,
  );
}

/** The colour of all pages. */
export function spellBackground(digits: string): string {
  const properties = { shapeType: SHAPE_TYPES.rectangle, fillColor: colorValue(digits), fFilled: 1, fBackground: 1 };
  return `\\viewbksp1{\\*\\background{\\shp{\\*\\shpinst${spellProperties(properties)}}}}`;
}

/** `standIn` is for programs that know no shapes. */
function spellShape(
  properties: ShapeProperties,
  size: Size,
  placement: Placement,
  file: RtfFile,
  text = '',
  standIn = '',
): string {
  const { x, y = 0, xFrom, yFrom = 'paragraph', wrap, wrapping } = placement;
  const count = ++file.shapeCount;
  const [left, top] = [signedTwips(typeof x === 'number' ? x : 0), signedTwips(y)];
  const isBehind = Number(wrap === 'behind' || wrapping?.behind === true);
  const words =
    `\\shpleft${left}\\shptop${top}\\shpright${left + twips(size.width)}\\shpbottom${top + twips(size.height)}` +
    `\\shpbx${xFrom === 'page' ? 'page' : 'column'}\\shpbxignore\\shpby${ANCHORS_DOWN[yFrom]}\\shpbyignore` +
    `\\shpwr${WRAPS[wrap]}\\shpwrk${TEXT_SIDES[wrapping ? (wrapping.side ?? 'largest') : 'both']}\\shpfblwtxt${isBehind}` +
    `\\shpz${Math.max(0, Math.round(placement.order ?? count))}\\shplid${FIRST_SHAPE_ID + count}`;
  const all = spellProperties({ ...properties, ...placeProperties(placement), fBehindDocument: isBehind });
  return `{\\shp{\\*\\shpinst${words}${all}${text}}${standIn && `{\\shprslt ${standIn}}`}}`;
}

function placeProperties(placement: Placement): ShapeProperties {
  const { x = 'left', xFrom = 'margin', xArea, mirrored, yFrom = 'paragraph', yArea, yAlign, wrapping } = placement;
  const distance = wrapping?.distance ?? USUAL_DISTANCE;
  const distances = SIDES.map((side) => [
    `d${findAxis(side)}WrapDist${capitalise(side)}`,
    emu(Math.max(0, distance[side] ?? 0)),
  ]);
  return {
    posh: typeof x === 'number' ? undefined : (mirrored ? MIRRORED_SIDES : SIDES_ACROSS)[x],
    posrelh: AREAS_ACROSS[xArea ?? xFrom],
    posv: yAlign && SIDES_DOWN[yAlign],
    posrelv: AREAS_DOWN[yArea ?? yFrom],
    ...Object.fromEntries(distances),
    fLayoutInCell: Number(!placement.leavesCell),
  };
}

function lineProperties(border: Border | undefined, { looks }: RtfFile): ShapeProperties {
  if (!border) return { fLine: 0 };
  const lineColor = colorValue(looks.color(border.color) ?? '000000');
  return { lineColor, lineWidth: emu(border.width), lineDashing: DASHES[border.line ?? 'solid'], fLine: 1 };
}

function spellProperties(properties: ShapeProperties): string {
  const given = Object.entries(properties).filter(([, value]) => value !== undefined && value !== '');
  return given.map(([name, value]) => `{\\sp{\\sn ${name}}{\\sv ${value}}}`).join('');
}

/** Red is the lowest byte. */
function colorValue(digits: string | undefined): number | undefined {
  return digits === undefined ? undefined : Buffer.from(digits, 'hex').readUIntLE(0, 3);
}

function findAxis(side: string): string {
  return side === 'left' || side === 'right' ? 'x' : 'y';
}

function capitalise(side: string): string {
  return side[0].toUpperCase() + side.slice(1);
}
