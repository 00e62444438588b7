// A shape's properties, which RTF names and the binary formats number ([MS-ODRAW] 2.3).
import type { ShapeProperties } from '../../src/office/binary/art.js';
import { type Decode, findGroup, type Group, listGroups, readText } from './groups.js';

/** Each list of names counts on from its number. */
function numbered(lists: Record<number, string>): Map<string, number> {
  return new Map(
    Object.entries(lists).flatMap(([first, names]) =>
      names.split(' ').map((name, index) => [name, Number(first) + index]),
    ),
  );
}

const NUMBERS = numbered({
  4: 'rotation',
  129: 'dxTextLeft dyTextTop dxTextRight dyTextBottom WrapText scaleText anchorText txflTextFlow',
  263: 'pictureTransparent pictureContrast pictureBrightness',
  320: 'geoLeft geoTop geoRight geoBottom shapePath',
  327: 'adjustValue adjust2Value adjust3Value adjust4Value adjust5Value adjust6Value adjust7Value adjust8Value',
  384: 'fillType fillColor fillOpacity fillBackColor fillBackOpacity',
  395: 'fillAngle fillFocus fillToLeft fillToTop',
  448: 'lineColor lineOpacity',
  459: 'lineWidth lineMiterLimit lineStyle lineDashing',
  464: `lineStartArrowhead lineEndArrowhead lineStartArrowWidth lineStartArrowLength lineEndArrowWidth lineEndArrowLength lineJoinStyle lineEndCapStyle`,
  513: 'shadowColor shadowHighlight shadowCrMod shadowOpacity shadowOffsetX shadowOffsetY',
  900: 'dxWrapDistLeft dyWrapDistTop dxWrapDistRight dyWrapDistBottom',
  911: 'posh posrelh posv posrelv',
});
const TEXTS = numbered({ 192: 'gtextUNICODE', 197: 'gtextFont' });
const ARRAYS = numbered({ 325: 'pVerticies pSegmentInfo', 407: 'fillShadeColors', 899: 'pWrapPolygonVertices' });
/** Each with the property that holds it, and its bit there. */
const FLAGS = new Map(
  Object.entries({
    fFitShapeToText: [0xbf, 1],
    pictureGray: [0x13f, 2],
    fFilled: [0x1bf, 4],
    fLine: [0x1ff, 3],
    fShadow: [0x23f, 1],
    fHidden: [0x3bf, 1],
    fBehindDocument: [0x3bf, 5],
    fAllowOverlap: [0x3bf, 9],
    fLayoutInCell: [0x3bf, 15],
  }),
);
/** A flag counts only if the one this many bits above it is set. */
const USE_BITS = 16;
/** A coordinate that refers to a formula of the shape's type, whose own outline then serves. */
const FORMULA = /[(,]-21474\d{5}/;
const ARRAY_HEADER = 6;
const MOST_ELEMENTS = 0xffff;

export class NamedProperties {
  readonly #values = new Map<string, Group | undefined>();
  readonly #decode: Decode;

  /** `holder` has a `\sp` for each. */
  constructor(holder: Group | undefined, decode: Decode) {
    this.#decode = decode;
    for (const property of listGroups(holder, 'sp')) {
      this.#values.set(readText(findGroup(property, 'sn'), decode).trim(), findGroup(property, 'sv'));
    }
  }

  /** The address that a click on the shape leads to. */
  get link(): string {
    const value = this.#values.get('pihlShape');
    const link = findGroup(value, 'hl') ?? value;
    const [address, place] = ['hlsrc', 'hlloc'].map((name) => readText(findGroup(link, name), this.#decode).trim());
    return place ? `${address.split('#')[0]}#${place}` : address;
  }

  text(name: string): string {
    return readText(this.#values.get(name), this.#decode).trim();
  }

  number(name: string): number | undefined {
    return this.#values.has(name) ? Number.parseInt(this.text(name), 10) | 0 : undefined;
  }

  picture(name: string): Group | undefined {
    const value = this.#values.get(name);
    return findGroup(value, 'pict') ?? findGroup(findGroup(value, 'shppict'), 'pict');
  }

  toNumbered(): ShapeProperties {
    return numberProperties([...this.#values.keys()].map((name) => [name, this.text(name)]));
  }
}

export function numberProperties(named: [name: string, value: string | number][]): ShapeProperties {
  const properties: ShapeProperties = new Map();
  for (const [name, value] of named) {
    const number = Number.parseInt(String(value), 10) | 0;
    const [flags, bit = 0] = FLAGS.get(name) ?? [];
    const [ofNumber, ofText, ofArray] = [NUMBERS, TEXTS, ARRAYS].map((ids) => ids.get(name));
    if (flags)
      properties.set(
        flags,
        Number(properties.get(flags) ?? 0) | (Number(number !== 0) << bit) | (1 << (bit + USE_BITS)),
      );
    if (ofNumber) properties.set(ofNumber, number);
    if (ofText) properties.set(ofText, Buffer.from(String(value), 'utf16le'));
    if (ofArray && !FORMULA.test(String(value))) properties.set(ofArray, packArray(String(value)));
  }
  return properties;
}

/** Written as the size of an element, their count, and the elements: numbers, or pairs in brackets. */
function packArray(written: string): Buffer {
  const elements = written
    .split(';')
    .slice(2, 2 + MOST_ELEMENTS)
    .filter(Boolean);
  const size = written.includes('(') ? 8 : 2;
  const array = Buffer.alloc(ARRAY_HEADER + size * elements.length);
  array.writeUInt16LE(elements.length, 0);
  array.writeUInt16LE(size, 4);
  for (const [index, element] of elements.entries()) {
    const [first = 0, second = 0] = element.match(/-?\d+/g)?.map(Number) ?? [];
    const at = ARRAY_HEADER + size * index;
    if (size === 2) array.writeUInt16LE(first & 0xffff, at);
    else array.writeInt32LE(second | 0, array.writeInt32LE(first | 0, at));
  }
  return array;
}
