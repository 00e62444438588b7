// Pictures in frames, and those that fill a shape or a slide.
import { childrenNamed, type XmlElement } from '../../../codecs/xml/element.js';
import type { Image } from '../../../model/document.js';
import type { DrawnShape, PictureFill, Recoloring } from '../../../model/drawn-shape.js';
import type { Sides } from '../../../model/looks.js';
import { compact } from '../../../model/nodes.js';
import { rounded, type Size } from '../../../model/units.js';
import { statedSize } from '../../../pictures/resolution.js';
import { naturalSize } from '../../../pictures/size.js';
import { clamp } from '../../drawing/colors.js';
import { type Properties, readLength, readShare, SIDES } from '../values.js';
import { readOpacity } from './fills.js';
import type { Scene } from './scene.js';
import { hasArea } from './transforms.js';

/** PDF and PostScript cannot be drawn, and LibreOffice's own metafiles not in all they can hold. */
const LAST_RESORT = /\.(svm|pdf|eps)$|x-(svm|vclgraphic|eps)|\/pdf$/i;
const COLOR_MODES = new Map<unknown, Recoloring>([
  ['greyscale', { tones: { dark: '#000000', light: '#ffffff' } }],
  ['mono', { threshold: 0.5 }],
  ['watermark', { brightness: 0.7, contrast: -0.7 }],
]);

/** A frame's `draw:image` elements are alternatives, from the best to the plainest. */
export function choosePicture(frame: XmlElement): XmlElement | undefined {
  const images = childrenNamed(frame, 'draw:image');
  return images.find(({ attributes }) => !isLastResort(attributes)) ?? images.at(-1);
}

/** Data that does not say what it is could be any of those. */
function isLastResort(image: Properties): boolean {
  const kind = image['draw:mime-type'] ?? image['loext:mime-type'] ?? image['xlink:href'];
  return kind === undefined || LAST_RESORT.test(kind);
}

/** Takes a `draw:image`. */
export function readPicture(
  source: XmlElement,
  graphic: Properties,
  shape: DrawnShape,
  size: Size,
  scene: Scene,
): Image {
  const image: Image = { type: 'image', ...scene.file.picture(source, scene.place) };
  if (hasArea(size)) [image.width, image.height] = [size.width, size.height];
  const { crop, insets } = readClip(graphic['fo:clip'], image, scene);
  if (crop) image.crop = crop;
  // A fill shows through the picture's clear parts. Without the picture, it would hide the description.
  if (!scene.looks || (image.asset ?? image.src) === undefined) return image;
  const mirror = graphic['style:mirror'] ?? '';
  const picture = compact<PictureFill>({
    insets,
    opacity: readOpacity(graphic['draw:image-opacity']),
    recolor: readRecoloring(graphic),
  });
  const flips = { flipH: mirror.includes('horizontal') || undefined, flipV: mirror.includes('vertical') || undefined };
  const framed = compact({ ...shape, ...flips, picture });
  return framed ? { ...image, shape: framed } : image;
}

/** The cuts are lengths on the picture at the size that its file states. A negative one leaves room round it. */
function readClip(clip: string | undefined, image: Image, scene: Scene): Pick<Image & PictureFill, 'crop' | 'insets'> {
  const lengths = (clip?.match(/[-\d.]+[a-z]*|auto/g) ?? []).map((written) => readLength(written) ?? 0);
  const whole = lengths.some(Boolean) ? measure(image, statedSize, scene) : undefined;
  if (!whole) return {};
  const cuts = SIDES.map((_, index) => (lengths[index] ?? 0) / (index % 2 === 0 ? whole.height : whole.width));
  const [crop, insets]: Sides<number>[] = [{}, {}];
  for (const [index, side] of SIDES.entries()) {
    const shown = 1 - cuts[index] - cuts[(index + 2) % SIDES.length];
    if (shown <= 0 || cuts[index] >= 1) return {};
    if (cuts[index] > 0) crop[side] = Number(cuts[index].toFixed(5));
    if (cuts[index] < 0) insets[side] = Number((-cuts[index] / shown).toFixed(5));
  }
  return { crop: compact(crop), insets: compact(insets) };
}

function measure({ asset }: Image, read: typeof naturalSize, { file }: Scene): Size | undefined {
  return asset === undefined ? undefined : read(file.assets[asset]);
}

function readRecoloring(graphic: Properties): Recoloring | undefined {
  const mode = COLOR_MODES.get(graphic['draw:color-mode']) ?? {};
  const add = (name: string, base = 0): number | undefined =>
    Math.max(-1, Math.min(1, base + (readShare(graphic[name]) ?? 0))) || undefined;
  return compact({
    ...mode,
    brightness: add('draw:luminance', mode.brightness),
    contrast: add('draw:contrast', mode.contrast),
  });
}

/** One that is stretched over its shape is the shape's content. Tiles are decoration. */
export function isStretched(graphic: Properties): boolean {
  return graphic['style:repeat'] === 'stretch';
}

/** Gives nothing for another kind of fill. */
export function readFillPicture(graphic: Properties, shape: DrawnShape, size: Size, scene: Scene): Image | undefined {
  const name = graphic['draw:fill'] === 'bitmap' ? graphic['draw:fill-image-name'] : undefined;
  const source = name ? scene.styles.definition('draw:fill-image', name) : undefined;
  if (!source || !hasArea(size)) return undefined;
  const image: Image = { type: 'image', ...scene.file.picture(source, scene.place) };
  [image.width, image.height] = [size.width, size.height];
  if (!scene.looks || (image.asset ?? image.src) === undefined) return image;
  const lay = isStretched(graphic) ? {} : layPicture(graphic, image, size, scene);
  const framed = compact({ ...shape, picture: compact({ ...lay, opacity: readOpacity(graphic['draw:opacity']) }) });
  return framed ? { ...image, shape: framed } : image;
}

/** One copy lies at the reference point, and the others, if any, around it. */
function layPicture(graphic: Properties, image: Image, area: Size, scene: Scene): PictureFill {
  const [natural, stated] = [measure(image, naturalSize, scene), measure(image, statedSize, scene)];
  if (!natural || !stated) return {};
  const [width, height] = (['width', 'height'] as const).map((side) => {
    const written = graphic[`draw:fill-image-${side}`];
    return Math.abs(readLength(written) ?? (readShare(written) ?? 0) * area[side]) || stated[side];
  });
  const point = graphic['draw:fill-image-ref-point'] ?? 'center';
  const x = (area.width - width) * shareBefore(point, 'left', 'right');
  const y = (area.height - height) * shareBefore(point, 'top', 'bottom');
  if (graphic['style:repeat'] === 'no-repeat') {
    const [right, bottom] = [1 - (x + width) / area.width, 1 - (y + height) / area.height];
    return { insets: { top: y / area.height, right, bottom, left: x / area.width } };
  }
  const [shiftX, shiftY] = ['x', 'y'].map((axis) =>
    clamp(readShare(graphic[`draw:fill-image-ref-point-${axis}`]) ?? 0),
  );
  const scale = { x: width / natural.width, y: height / natural.height };
  return { tile: { x: rounded(x + shiftX * width) || 0, y: rounded(y + shiftY * height) || 0, scale } };
}

function shareBefore(point: string, start: string, end: string): number {
  if (point.includes(start)) return 0;
  return point.includes(end) ? 1 : 0.5;
}
