// A picture's frame: what it holds, where it stands, and what its graphic style says.

import { escapeXml } from '../../../codecs/xml/write.js';
import type { Asset, Image } from '../../../model/document.js';
import type { Size } from '../../../model/units.js';
import { statedSize } from '../../../pictures/resolution.js';
import { describeUprighting, type Picture, unturnedCrop, unturnedSize } from '../../drawing/write-pictures.js';
import { type Attributes, element, points } from './markup.js';
import { type OpenDocumentWriter, pictureType } from './package.js';

/** The content of a `draw:frame`. A reader shows the first picture in it that it can. */
export function pictureXml(image: Image, picture: Picture, office: OpenDocumentWriter): string {
  function imageXml(asset: Asset): string {
    const source = {
      'xlink:href': office.picture(asset),
      'xlink:type': 'simple',
      'xlink:show': 'embed',
      'xlink:actuate': 'onLoad',
    };
    return element('draw:image', { ...source, 'draw:mime-type': pictureType(asset.mediaType) });
  }
  return (
    (picture.svg && !image.crop ? imageXml(picture.svg) : '') +
    imageXml(picture.shown) +
    (image.title ? element('svg:title', {}, escapeXml(image.title)) : '') +
    (image.alt ? element('svg:desc', {}, escapeXml(image.alt)) : '')
  );
}

/** For `style:graphic-properties`. The cuts are lengths on the picture at the size that its file states. */
export function describePicture({ crop }: Image, picture: Picture): Attributes {
  const mirror = { 'style:mirror': describeUprighting(picture).isFlipped ? 'horizontal' : undefined };
  if (!crop) return mirror;
  const { width, height } = unturnedSize(statedSize(picture.shown) ?? picture, picture);
  const { top, right, bottom, left } = unturnedCrop(crop, picture);
  const cuts = [top * height, right * width, bottom * height, left * width].map((cut) => points(cut));
  return { ...mirror, 'fo:clip': `rect(${cuts.join(', ')})` };
}

/** The attributes of a frame that fills `area` once its picture stands upright. */
export function placeUpright(area: Size & { x: number; y: number }, picture: Picture): Attributes {
  const { degrees } = describeUprighting(picture);
  const frame = unturnedSize(area, picture);
  const size = { 'svg:width': points(frame.width), 'svg:height': points(frame.height) };
  if (degrees === 0) return { ...size, 'svg:x': points(area.x), 'svg:y': points(area.y) };
  // It turns counter-clockwise around its top left corner, which is then moved to where it belongs.
  const x = area.x + (degrees <= 180 ? area.width : 0);
  const y = area.y + (degrees >= 180 ? area.height : 0);
  return { ...size, 'draw:transform': `rotate (${(-degrees * Math.PI) / 180}) translate (${points(x)} ${points(y)})` };
}
