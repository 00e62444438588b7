import { markedEncoding } from '../../codecs/encodings/decode.js';
import type { Size } from '../raster/bitmap.js';
import { parseLength, parseViewBox } from './values.js';

/** What browsers give a picture that states no size. */
const DEFAULT_SIZE = { width: 300, height: 150 };
/** The root's start tag lies within this many bytes, after any licence comment and DTD. */
const HEAD_LENGTH = 32_768;
const COMMENT = /<!--[\s\S]*?(-->|$)/g;
const ROOT_TAG = /<(?:\w+:)?svg(\s[^<>]*)?>/;
const ATTRIBUTE = /\s(width|height|viewBox|style|preserveAspectRatio)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;

/** In pixels, without parsing the whole file. */
export function svgSize(bytes: Uint8Array): Size {
  return sizeOfRoot(readRootAttributes(bytes));
}

/** What the drawing itself says of its size, which may be nothing (CSS Images 3, section 4.1). */
export function describeSvg(bytes: Uint8Array): Partial<Size> & { ratio?: number; keepsShape: boolean } {
  const attributes = readRootAttributes(bytes);
  const [width, height] = readSides(attributes);
  const box = parseViewBox(attributes.viewBox);
  const keepsShape = box !== undefined && attributes.preserveAspectRatio?.trim() !== 'none';
  if (width && height) return { width, height, ratio: width / height, keepsShape };
  return { width, height, ratio: keepsShape ? box.width / box.height : undefined, keepsShape };
}

/** Without a view box, a drawing does not shrink to fit a side that it leaves open. */
export function isUnframed(bytes: Uint8Array): boolean {
  const attributes = readRootAttributes(bytes);
  return !parseViewBox(attributes.viewBox) && readSides(attributes).includes(undefined);
}

/** States the sides that the root leaves open. A file in UTF-16 stays as it is. */
export function withSize(file: Buffer, size: Size): Uint8Array {
  const head = file.toString('latin1', 0, HEAD_LENGTH);
  const tag = ROOT_TAG.exec(head.replace(COMMENT, (comment) => ' '.repeat(comment.length)));
  if (!tag) return file;
  const [width = size.width, height = size.height] = readSides(readRootAttributes(file));
  const sized = tag[0]
    .replace(ATTRIBUTE, (whole, name: string) => (name === 'width' || name === 'height' ? '' : whole))
    .replace(/\/?>$/, ` width="${width}" height="${height}"$&`);
  const [before, after] = [file.subarray(0, tag.index), file.subarray(tag.index + tag[0].length)];
  return new Uint8Array(Buffer.concat([before, Buffer.from(sized, 'latin1'), after]));
}

function readRootAttributes(bytes: Uint8Array): Record<string, string | undefined> {
  const head = new TextDecoder(markedEncoding(bytes)).decode(bytes.subarray(0, HEAD_LENGTH));
  const tag = ROOT_TAG.exec(head.replace(COMMENT, ''));
  if (!tag) throw new Error('it has no svg element');
  const attributes = [...tag[0].matchAll(ATTRIBUTE)].map((match) => [match[1], match[2] ?? match[3]]);
  return Object.fromEntries(attributes);
}

function readSides(attributes: Record<string, string | undefined>): (number | undefined)[] {
  return ['width', 'height'].map((side) => {
    const styled = new RegExp(`(?:^|;)\\s*${side}\\s*:([^;]*)`).exec(attributes.style ?? '')?.[1];
    return [parseLength(styled, 0), parseLength(attributes[side], 0)].find(
      (length) => length !== undefined && length > 0,
    );
  });
}

/** A side that is missing, or is a percentage, follows from the view box. */
export function sizeOfRoot(attributes: Record<string, string | undefined>): Size {
  const [width, height] = readSides(attributes);
  const box = parseViewBox(attributes.viewBox);
  if (!box) return { width: width ?? DEFAULT_SIZE.width, height: height ?? DEFAULT_SIZE.height };
  if (width) return { width, height: height ?? (width * box.height) / box.width };
  return height ? { width: (height * box.width) / box.height, height } : { width: box.width, height: box.height };
}
