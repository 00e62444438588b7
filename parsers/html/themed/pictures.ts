import type { ParseContext } from '../../../src/contract/format.js';
import type { Image } from '../../../src/model/document.js';
import { rounded } from '../../../src/model/units.js';
import type { Size } from '../../../src/pictures/raster/bitmap.js';
import { resolveAddress } from '../addresses.js';
import { readAddress } from '../pictures.js';
import type { Element } from '../tree.js';
import { computedCss, declaredValue } from './geometry.js';
import type { ThemedLooks } from './index.js';
import { parseLength, parsePoints, resolve } from './points.js';

/** The natural size of each picture that shows and can be loaded. */
export async function measurePictures(
  pictures: Element[],
  base: string | undefined,
  context: ParseContext,
): Promise<Map<Element, Size>> {
  const sizes = new Map<Element, Size>();
  const shown = pictures.filter(({ style }) => style.css && style.display !== 'none');
  if (!context.images || shown.length === 0) return sizes;
  const { naturalSize } = await import('../../../src/pictures/size.js');
  async function measure(picture: Element): Promise<void> {
    const loaded = await context.loadResource(resolveAddress(readAddress(picture), base));
    const size = 'bytes' in loaded ? naturalSize(loaded) : undefined;
    if (size) sizes.set(picture, size);
  }
  await Promise.all(shown.map(measure));
  return sizes;
}

export function stylePicture(image: Image, element: Element, looks: ThemedLooks): void {
  const natural = looks.page.pictureSizes.get(element);
  sizePicture(image, element, looks);
  if (natural) bound(image, element, natural, looks);
  if (natural) fit(image, declaredValue(element, 'object-fit'), natural);
  if (Number.parseFloat(declaredValue(element, 'border-top-left-radius') ?? '') > 0) looks.report('border-radius');
  const side = declaredValue(element, 'float');
  if ((side === 'left' || side === 'right') && !looks.items.has(element)) image.placement = { wrap: 'around', x: side };
}

function sizePicture(image: Image, element: Element, looks: ThemedLooks): void {
  const { declared, scale } = computedCss(element);
  const { outerRoom, width, modelWidth } = looks.resolveGeometry(element);
  const wanted = parseLength(declared.get('width'), scale);
  const height = Math.max(parsePoints(declared.get('height'), scale) ?? 0, 0);
  if (declared.has('width')) delete image.width;
  if (declared.has('height')) delete image.height;
  if (!wanted || !width) {
    if (height) image.height = height;
  } else if (wanted.share && !(height && declared.has('object-fit'))) {
    image.width = looks.items.has(element) ? '100%' : modelWidth;
  } else {
    image.width = width;
    // A picture that was narrowed to fit keeps its shape.
    if (height) image.height = rounded(height * Math.min(width / resolve(wanted, outerRoom), 1));
  }
}

/** A logo is often given only a largest size. */
function bound(image: Image, element: Element, natural: Size, looks: ThemedLooks): void {
  if (image.width || image.height) return;
  const { width = natural.width } = looks.resolveGeometry(element);
  const height = parsePoints(declaredValue(element, 'max-height'), computedCss(element).scale) || natural.height;
  const scale = Math.min(width / natural.width, height / natural.height);
  if (scale > 0 && scale < 1) image.width = rounded(natural.width * scale);
}

/** `cover` cuts off what does not fit the box, and `contain` leaves part of the box empty. */
function fit(image: Image, how: string | undefined, natural: Size): void {
  const { width, height } = image;
  if (typeof width !== 'number' || !height) return;
  const [across, down] = [width / natural.width, height / natural.height];
  if (how === 'cover') {
    const cut = (1 - Math.min(across, down) / Math.max(across, down)) / 2;
    if (cut > 0) image.crop = across < down ? { left: cut, right: cut } : { top: cut, bottom: cut };
  } else if (how === 'contain' || how === 'scale-down') {
    image.width = rounded(natural.width * Math.min(across, down));
    image.height = rounded(natural.height * Math.min(across, down));
  }
}
