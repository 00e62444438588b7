import { declareNamespaces } from '../../codecs/xml/namespaces.js';
import { attributeXml } from '../../codecs/xml/write.js';
import type { Context } from '../../contract/format.js';
import type { Asset, Image, Run } from '../../model/document.js';
import type { DrawnShape } from '../../model/drawn-shape.js';
import type { Sides } from '../../model/looks.js';
import { textRun } from '../../model/nodes.js';
import { EMU_PER_POINT, widthInPoints } from '../../model/units.js';
import { detectImageType, sniffImageType } from '../../pictures/media-types.js';
import type { Size } from '../../pictures/raster/bitmap.js';
import { readJpeg } from '../../pictures/raster/jpeg/header.js';
import { isKnownOutline } from '../../pictures/shapes/outline.js';
import { naturalSize } from '../../pictures/size.js';
import type { PackageWriter, Part } from '../package/write.js';

/** With its natural size in points, upright. */
export interface Picture extends Size {
  /** What every version of Office can show. */
  shown: Asset;
  /** What newer versions show instead. */
  svg?: Asset;
  /** From a photo's EXIF data, which Office ignores: 1 is upright. */
  orientation: number;
}

/** For a format that shows less than Office does. */
export interface PictureDemands {
  /** The media types that it holds. */
  types?: RegExp;
  /** It cannot turn a photo. */
  upright?: boolean;
}

const NATIVE_TYPES = /^image\/(png|jpeg|gif|bmp|tiff|emf|wmf)$/;
const SVG_EXTENSION = '{96DAC541-7B7A-43D3-8B79-37D633B846F1}';
/** For a picture whose header cannot be read. */
const UNKNOWN_SIZE = { width: 240, height: 180 };
const MOST_EMU = 2 ** 31 - 1;
/** By EXIF orientation: the quarter turns clockwise, after any flip from left to right. */
const QUARTER_TURNS = [0, 0, 0, 2, 2, 3, 1, 1, 3];
const FLIPPED = new Set([2, 4, 5, 7]);
const SIDES = ['left', 'top', 'right', 'bottom'] as const;
const FLIPPED_SIDES = ['right', 'top', 'left', 'bottom'] as const;

export function emu(points: number): number {
  return Math.max(-MOST_EMU, Math.min(MOST_EMU, Math.round(points * EMU_PER_POINT)));
}

/** Converts what Office cannot show. Warns where it gives nothing. */
export async function preparePicture(
  given: Asset,
  context: Context,
  { types = NATIVE_TYPES, upright }: PictureDemands = {},
): Promise<Picture | undefined> {
  const asset = { bytes: given.bytes, mediaType: detectImageType(given) };
  const size = naturalSize(asset);
  const isWhole = sniffImageType(asset.bytes) === 'image/tiff' || (size && sniffImageType(asset.bytes));
  if (isWhole && types.test(asset.mediaType)) {
    await (await import('../../pictures/damage.js')).reportDamage(asset, context);
    const orientation = asset.mediaType === 'image/jpeg' ? readJpeg(asset.bytes).orientation : 1;
    if (!upright || orientation <= 1) return { ...(size ?? UNKNOWN_SIZE), shown: asset, orientation };
  }
  const { toPng } = await import('../../pictures/to-png.js');
  const shown = await toPng(asset, context);
  const svg = asset.mediaType === 'image/svg+xml' ? asset : undefined;
  return shown && { ...(size ?? naturalSize(shown) ?? UNKNOWN_SIZE), shown, svg, orientation: 1 };
}

/** The size that the image asks for, or else its natural one, made smaller until it fits. */
export function pictureSize(image: Image, picture: Picture, room: Size): Size {
  const { top = 0, right = 0, bottom = 0, left = 0 } = image.crop ?? {};
  const naturalWidth = picture.width * Math.max(0.01, 1 - left - right);
  const ratio = (picture.height * Math.max(0.01, 1 - top - bottom)) / naturalWidth;
  const width = Math.max(
    0.1,
    widthInPoints(image.width, room.width) ?? (image.height ? image.height / ratio : naturalWidth),
  );
  const height = Math.max(0.1, image.height ?? width * ratio);
  const scale = Math.min(1, room.width / width, room.height / height);
  return { width: width * scale, height: height * scale };
}

/** The content of a `blipFill` element. The bytes are stored once, however often they are shown. */
export function blipFillXml(picture: Picture, image: Image, part: Part, office: PackageWriter): string {
  const embed = (asset: Asset): string => `r:embed="${part.relate('image', office.media(asset))}"`;
  const vector = picture.svg && `<asvg:svgBlip${declareNamespaces('asvg')} ${embed(picture.svg)}/>`;
  const extension = vector ? `<a:extLst><a:ext uri="${SVG_EXTENSION}">${vector}</a:ext></a:extLst>` : '';
  return `<a:blip ${embed(picture.shown)}>${extension}</a:blip>${cropXml(image, picture)}<a:stretch><a:fillRect/></a:stretch>`;
}

/** Office crops a picture before it turns it. */
function cropXml({ crop }: Image, picture: Picture): string {
  if (!crop) return '';
  const shares = unturnedCrop(crop, picture);
  const sides = FLIPPED.has(picture.orientation) ? FLIPPED_SIDES : SIDES;
  return `<a:srcRect${sides.map((side) => ` ${side[0]}="${Math.round(shares[side] * 100_000)}"`).join('')}/>`;
}

/** The share to cut from each side of the picture as it is stored. */
export function unturnedCrop(crop: Sides<number>, { orientation }: Picture): Required<Sides<number>> {
  const [left, top, right, bottom] = SIDES.map(
    (_, index) => crop[SIDES[(index + QUARTER_TURNS[orientation]) % 4]] ?? 0,
  );
  return FLIPPED.has(orientation) ? { left: right, top, right: left, bottom } : { left, top, right, bottom };
}

/** What stands the picture upright: any flip from left to right, and then a turn clockwise. */
export function describeUprighting({ orientation }: Picture): { isFlipped: boolean; degrees: number } {
  return { isFlipped: FLIPPED.has(orientation), degrees: 90 * QUARTER_TURNS[orientation] };
}

/** The size of the picture's frame before it is turned upright. */
export function unturnedSize(size: Size, picture: Picture): Size {
  return QUARTER_TURNS[picture.orientation] % 2 ? { width: size.height, height: size.width } : size;
}

export function extentAttributes({ width, height }: Size): string {
  return `cx="${Math.max(1, emu(width))}" cy="${Math.max(1, emu(height))}"`;
}

/** The place and outline of a rectangle. For a picture, `area` is where it shows once it is upright. */
export function geometryXml(
  area: Size & { x?: number; y?: number },
  picture?: Picture,
  shape: DrawnShape = {},
): string {
  const frame = picture ? unturnedSize(area, picture) : area;
  const x = area.x === undefined ? 0 : area.x + (area.width - frame.width) / 2;
  const y = area.y === undefined ? 0 : area.y + (area.height - frame.height) / 2;
  const offset = `<a:off x="${emu(x)}" y="${emu(y)}"/><a:ext ${extentAttributes(frame)}/>`;
  return `<a:xfrm${turnAttributes(picture?.orientation ?? 1, shape)}>${offset}</a:xfrm>${presetXml(shape.outline)}`;
}

/** The shape's turn and flips come on top of those that stand the picture upright. */
function turnAttributes(orientation: number, { rotation = 0, flipH = false, flipV = false }: DrawnShape): string {
  const upright = 90 * (QUARTER_TURNS[orientation] ?? 0) * (flipH === flipV ? 1 : -1);
  const angle = Math.round(((((rotation + upright) % 360) + 360) % 360) * 60_000);
  const flips = (flipH !== FLIPPED.has(orientation) ? ' flipH="1"' : '') + (flipV ? ' flipV="1"' : '');
  return (angle ? ` rot="${angle}"` : '') + flips;
}

function presetXml(outline: DrawnShape['outline']): string {
  const isPreset = outline && 'preset' in outline && isKnownOutline(outline);
  const { preset, adjustments = {} } = isPreset ? outline : { preset: 'rect' };
  const guides = Object.entries(adjustments)
    .map(([name, value]) => `<a:gd${attributeXml('name', name)} fmla="val ${Math.round(value)}"/>`)
    .join('');
  return `<a:prstGeom prst="${preset}">${guides ? `<a:avLst>${guides}</a:avLst>` : '<a:avLst/>'}</a:prstGeom>`;
}

/** What shows in place of a picture that is not there: its alt text, linked to its address. */
export function standInText({ alt, src, link }: Image): Run[] {
  const address = src && /^https?:/i.test(src) ? { url: src } : undefined;
  return alt ? [textRun(alt, { italic: true }, link ?? address)] : [];
}
