import { readScheme } from '../../src/contract/addresses.js';
import type { Image } from '../../src/model/document.js';
import type { Width } from '../../src/model/looks.js';
import { POINTS_PER_PIXEL, toPoints } from '../../src/model/units.js';
import { assetOfDataUrl, storeAsset } from '../../src/pictures/assets.js';
import { resolveAddress } from './addresses.js';
import type { Reader } from './reader.js';
import {
  attribute,
  childElements,
  closest,
  collapsedText,
  createElement,
  type Element,
  find,
  findAll,
  serialiseXml,
  setAttribute,
} from './tree.js';

/** Where pages that load pictures late keep the real address. Their `src` is then a stand-in. */
const LAZY_ATTRIBUTES = ['data-src', 'data-original', 'data-lazy-src', 'data-original-src'];
const SRCSET_CANDIDATE = /([^\s,]\S*[^\s,]|[^\s,])(?:\s+([\d.]+)[wx])?/g;
const DRAWING = /^(path|rect|circle|ellipse|line|polyline|polygon|text|image|use|g|a|svg|switch)$/;
/** An inline drawing no larger than this, in points, is an icon. */
const ICON_SIZE = 36;
/** An icon whose size lies in a style sheet that is not at hand is as tall as the text. */
const ICON_HEIGHT = 11;

/** Counting pixels and spacers show nothing. */
export function isTiny(element: Element): boolean {
  return ['width', 'height'].some((name) => /^[01](px)?$/.test(attribute(element, name) ?? ''));
}

/** A picture of one pixel that is drawn out into a line. */
function isStretched(element: Element, reader: Reader): boolean {
  return (
    reader.page.recorder !== undefined && ['width', 'height'].some((name) => attribute(element, name)?.endsWith('%'))
  );
}

export function readPicture(element: Element, reader: Reader): Image | undefined {
  const { base, context, document } = reader.page;
  const address = resolveAddress(readAddress(element), base);
  if (!address || (isTiny(element) && !isStretched(element, reader))) return undefined;
  const image = readImage(element, attribute(element, 'alt'), reader);
  if (readScheme(address) !== 'data') {
    image.src = address;
  } else if (context.images) {
    const asset = assetOfDataUrl(address);
    if (asset?.mediaType.startsWith('image/')) image.asset = storeAsset(document.assets, asset);
    else context.warn('IMAGE_UNREADABLE', 'The data of an embedded picture is malformed.');
  }
  return image;
}

export function readAddress(element: Element): string {
  const lazy = LAZY_ATTRIBUTES.map((name) => attribute(element, name)).find(Boolean);
  const src = lazy ?? attribute(element, 'src')?.trim();
  if (src && !src.startsWith('data:')) return src;
  const siblings = element.parentNode?.tagName === 'picture' ? childElements(element.parentNode) : [];
  const sets = [element, ...siblings].map((holder) => attribute(holder, 'data-srcset') ?? attribute(holder, 'srcset'));
  return findLargestSource(sets.find(Boolean) ?? '') ?? src ?? '';
}

function findLargestSource(srcset: string): string | undefined {
  const candidates = [...srcset.matchAll(SRCSET_CANDIDATE)];
  return candidates.sort((a, b) => Number(b[2] ?? 1) - Number(a[2] ?? 1))[0]?.[1];
}

function readImage(element: Element, alt: string | undefined, reader: Reader): Image {
  const image: Image = { type: 'image' };
  const title = attribute(element, 'title');
  const width = parseSize(attribute(element, 'width'));
  const height = parseSize(attribute(element, 'height'));
  if (alt) image.alt = alt.replace(/\s+/g, ' ');
  if (title) image.title = title;
  if (reader.link) image.link = reader.link;
  // Its box has the size, with all that the sheets say of it.
  if (reader.page.recorder) return image;
  if (width) image.width = width;
  if (typeof height === 'number' && typeof width !== 'string') image.height = height;
  reader.page.themed?.stylePicture(image, element);
  return image;
}

function parseSize(value = ''): Width | undefined {
  if (/^\d+(\.\d+)?%$/.test(value)) return value as Width;
  const points = /^[\d.]+$/.test(value) ? Number(value) * POINTS_PER_PIXEL : toPoints(value);
  return points && Number.isFinite(points) && points > 0 ? points : undefined;
}

export function readSvg(element: Element, reader: Reader): Image | undefined {
  const { context, document, recorder, targets } = reader.page;
  const children = childElements(element);
  if (!children.some((child) => DRAWING.test(child.tagName)) || isTiny(element)) return undefined;
  const title = children.find((child) => child.tagName === 'title');
  const image = readImage(element, attribute(element, 'aria-label') ?? (title && collapsedText(title)), reader);
  const isDecoration = isIcon(element, image);
  if (isDecoration && (!image.alt || attribute(element, 'aria-hidden') === 'true')) image.alt = '';
  if (isDecoration && !recorder) {
    if (typeof image.width === 'string') delete image.width;
    if (!image.width) image.height ??= ICON_HEIGHT;
  }
  if (!context.images) return image;
  const standalone = createElement('svg', element.attrs);
  standalone.childNodes = [...borrowedParts(element, targets), ...element.childNodes];
  setAttribute(standalone, 'xmlns', 'http://www.w3.org/2000/svg');
  const bytes = new TextEncoder().encode(serialiseXml(standalone));
  image.asset = storeAsset(document.assets, { mediaType: 'image/svg+xml', bytes });
  return image;
}

function isIcon(element: Element, image: Image): boolean {
  const declared = ['width', 'height'].map((side) =>
    parseSize(element.style.styled?.declared.get(side)?.replace(/^([\d.]+)r?em$/, '$1pc')),
  );
  const sizes = [image.width ?? declared[0], image.height ?? declared[1]].filter((size) => typeof size === 'number');
  if (sizes.length > 0) return Math.max(...sizes) <= ICON_SIZE;
  if (attribute(element, 'aria-hidden') === 'true' || /icon|logo/i.test(attribute(element, 'class') ?? '')) return true;
  const box =
    attribute(element, 'viewBox')
      ?.trim()
      .split(/[\s,]+/) ?? [];
  if (Number(box[2]) * POINTS_PER_PIXEL <= ICON_SIZE) return true;
  const isLabelled = find(element, (part) => part.tagName === 'text') !== undefined;
  return !isLabelled && closest(element, (outer) => outer.tagName === 'a' || outer.tagName === 'button') !== undefined;
}

/** A page defines each icon once, and draws it elsewhere with `use`. */
function borrowedParts(svg: Element, targets: Map<string, Element>): Element[] {
  const used = findAll(svg, (part) => part.tagName === 'use').map((use) => attribute(use, 'href')?.slice(1) ?? '');
  const parts = [...new Set(used)].map((id) => targets.get(id)).filter((part) => part !== undefined);
  const definitions = createElement('defs');
  definitions.childNodes = parts.filter((part) => !closest(part, (outer) => outer === svg));
  return definitions.childNodes.length > 0 ? [definitions] : [];
}
