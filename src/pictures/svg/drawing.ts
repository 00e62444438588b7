// What barcodes and charts share: they are SVG pictures, measured in points.

import { escapeXml } from '../../codecs/xml/write.js';
import { rounded } from '../../model/units.js';
import type { Size } from '../raster/bitmap.js';

/** A vector picture that the builder's `image` and the canvas's `image` take as it is. Its size is in points. */
export interface Drawing {
  /** An SVG file. */
  bytes: Uint8Array;
  mediaType: 'image/svg+xml';
  alt: string;
  width: number;
  height: number;
}

export type Attributes = Record<string, string | number | undefined>;

export function buildDrawing(size: Size, alt: string, parts: string[]): Drawing {
  const [width, height] = [rounded(size.width), rounded(size.height)];
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    width: `${width}pt`,
    height: `${height}pt`,
    viewBox: `0 0 ${width} ${height}`,
  };
  const svg = element('svg', root, element('title', {}, escapeXml(alt)) + parts.join(''));
  return { bytes: new TextEncoder().encode(svg), mediaType: 'image/svg+xml', alt, width, height };
}

/** `content` is markup. */
export function element(name: string, attributes: Attributes, content = ''): string {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ` ${key}="${typeof value === 'number' ? rounded(value) : escapeXml(String(value))}"`);
  return `<${name}${written.join('')}${content ? `>${content}</${name}>` : '/>'}`;
}

/** `y` is the baseline. */
export function textElement(text: string, x: number, y: number, attributes?: Attributes): string {
  return element('text', { x, y, ...attributes }, escapeXml(text));
}
