import type { Image } from '../../../src/model/document.js';
import { parseLength, parsePoints, resolve, rounded } from '../css/values.js';
import type { Element } from '../tree.js';
import { cssOf, declaredOf } from './geometry.js';
import type { Looks } from './index.js';

export function stylePicture(image: Image, element: Element, looks: Looks): void {
  sizePicture(image, element, looks);
  const side = declaredOf(element, 'float');
  if ((side === 'left' || side === 'right') && !looks.isItem(element)) image.placement = { wrap: 'around', x: side };
}

function sizePicture(image: Image, element: Element, looks: Looks): void {
  const { declared, scale } = cssOf(element);
  const { outerRoom, width, modelWidth } = looks.geometryOf(element);
  const wanted = parseLength(declared.get('width'), scale);
  const height = Math.max(parsePoints(declared.get('height'), scale) ?? 0, 0);
  if (declared.has('width')) delete image.width;
  if (declared.has('height')) delete image.height;
  if (!wanted || !width) {
    if (height) image.height = height;
    bound(image, element, width);
  } else if (wanted.share) {
    image.width = looks.isItem(element) ? '100%' : modelWidth;
  } else {
    image.width = width;
    // A picture that was narrowed to fit keeps its shape.
    if (height) image.height = rounded(height * Math.min(width / resolve(wanted, outerRoom), 1));
  }
}

/** A logo is often given only a largest size, which it then has. */
function bound(image: Image, element: Element, maxWidth: number | undefined): void {
  const maxHeight = parsePoints(declaredOf(element, 'max-height'), cssOf(element).scale);
  if (image.width || image.height) return;
  if (maxHeight && maxHeight > 0) image.height = maxHeight;
  else if (maxWidth) image.width = maxWidth;
}
