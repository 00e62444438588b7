// Writes the operators that draw a page or a form (ISO 32000-1, 8 and 9).
import type { Matrix, Path } from '../../pictures/geometry/plane.js';
import { type PdfDictionary, type PdfObject, PdfStream, type PdfValue } from '../objects.js';
import { LARGEST_NUMBER, spellNumber, spellText } from '../syntax.js';

const RESOURCE_PREFIXES = {
  Font: 'F',
  XObject: 'X',
  ExtGState: 'G',
  Shading: 'S',
  Pattern: 'P',
  ColorSpace: 'C',
} as const;
export type ResourceKind = keyof typeof RESOURCE_PREFIXES;

/** What is known to be set, so that it is not set again. */
interface State {
  fill?: string;
  stroke?: string;
  font?: PdfObject;
  size?: number;
}

const [SPACE, MINUS, POINT, ZERO] = [0x20, 0x2d, 0x2e, 0x30];
const LONGEST_NUMBER = 16;
const CAPS = { butt: 0, round: 1, square: 2 };
const JOINS = { miter: 0, round: 1, bevel: 2 };

/** Lengths are points, and y runs down the page. Colours are `#rrggbb`. */
export class Content {
  readonly resources: Partial<Record<ResourceKind, PdfDictionary>> = {};
  readonly #names = new Map<unknown, string>();
  readonly #saved: State[] = [];
  #state: State = {};
  #bytes = Buffer.allocUnsafe(1024);
  #length = 0;

  /** Operators as they are, one character for each byte. They must leave the colours and the font as they were. */
  write(operators: string): this {
    this.#reserve(operators.length);
    const bytes = this.#bytes;
    let end = this.#length;
    for (let index = 0; index < operators.length; index++) bytes[end++] = operators.charCodeAt(index);
    this.#length = end;
    return this;
  }

  /** An operand, to three decimal places, and a space. Most of a page is numbers, so it makes no strings. */
  number(value: number): this {
    this.#reserve(LONGEST_NUMBER);
    const bytes = this.#bytes;
    const thousandths = Math.round(Math.min(Math.abs(value), LARGEST_NUMBER) * 1000) || 0;
    let whole = Math.floor(thousandths / 1000);
    let fraction = (thousandths - whole * 1000) | 0;
    let end = this.#length;
    if (value < 0 && thousandths > 0) bytes[end++] = MINUS;
    for (let rest = whole; rest >= 10; rest = (rest / 10) | 0) end++;
    let digit = end++;
    do {
      bytes[digit--] = ZERO + (whole % 10);
      whole = (whole / 10) | 0;
    } while (whole > 0);
    if (fraction > 0) bytes[end++] = POINT;
    for (let unit = 100; fraction > 0; unit /= 10) {
      bytes[end++] = ZERO + ((fraction / unit) | 0);
      fraction %= unit;
    }
    bytes[end++] = SPACE;
    this.#length = end;
    return this;
  }

  /** The name, with its slash, by which operators call a resource. Values with the same `key` share one. */
  resource(kind: ResourceKind, value: PdfValue, key: unknown = value): string {
    let name = this.#names.get(key);
    if (name === undefined) {
      name = `/${RESOURCE_PREFIXES[kind]}${this.#names.size + 1}`;
      this.#names.set(key, name);
      this.resources[kind] ??= {};
      this.resources[kind][name.slice(1)] = value;
    }
    return name;
  }

  save(): this {
    this.#saved.push({ ...this.#state });
    return this.write('q\n');
  }

  restore(): this {
    this.#state = this.#saved.pop() ?? {};
    return this.write('Q\n');
  }

  /** Scales multiply every error, so they get more places than positions do. */
  transform(matrix: Matrix): this {
    return this.write(`${matrix.map(spellNumber).join(' ')} cm\n`);
  }

  fillColor(color: string): this {
    if (this.#state.fill === color) return this;
    this.#state.fill = color;
    return this.#channels(color).write('rg\n');
  }

  strokeColor(color: string): this {
    if (this.#state.stroke === color) return this;
    this.#state.stroke = color;
    return this.#channels(color).write('RG\n');
  }

  /** From 0 to 1. */
  opacity(fill: number, stroke: number = fill): this {
    return this.write(`${this.resource('ExtGState', { ca: fill, CA: stroke }, `${fill} ${stroke}`)} gs\n`);
  }

  lineWidth(width: number): this {
    return this.number(width).write('w\n');
  }

  lineCap(cap: 'butt' | 'round' | 'square'): this {
    return this.write(`${CAPS[cap]} J\n`);
  }

  lineJoin(join: 'miter' | 'round' | 'bevel'): this {
    return this.write(`${JOINS[join]} j\n`);
  }

  /** Lengths drawn and skipped in turn; none for a solid line. */
  dash(lengths: readonly number[], offset = 0): this {
    this.write('[');
    for (const length of lengths) this.number(length);
    return this.write('] ').number(offset).write('d\n');
  }

  moveTo(x: number, y: number): this {
    return this.number(x).number(y).write('m\n');
  }

  lineTo(x: number, y: number): this {
    return this.number(x).number(y).write('l\n');
  }

  curveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): this {
    return this.number(x1).number(y1).number(x2).number(y2).number(x).number(y).write('c\n');
  }

  rectangle(x: number, y: number, width: number, height: number): this {
    return this.number(x).number(y).number(width).number(height).write('re\n');
  }

  path(path: Path): this {
    for (const segment of path) {
      if (segment[0] === 'Z') this.write('h\n');
      else if (segment[0] === 'C') this.curveTo(segment[1], segment[2], segment[3], segment[4], segment[5], segment[6]);
      else if (segment[0] === 'L') this.lineTo(segment[1], segment[2]);
      else this.moveTo(segment[1], segment[2]);
    }
    return this;
  }

  fill(evenOdd = false): this {
    return this.write(evenOdd ? 'f*\n' : 'f\n');
  }

  stroke(): this {
    return this.write('S\n');
  }

  /** Until the next `restore`, nothing is drawn outside the path. */
  clip(evenOdd = false): this {
    return this.write(evenOdd ? 'W* n\n' : 'W n\n');
  }

  /** Draws an image or a form. */
  place(object: PdfStream): this {
    return this.write(`${this.resource('XObject', object)} Do\n`);
  }

  beginText(): this {
    return this.write('BT\n');
  }

  endText(): this {
    return this.write('ET\n');
  }

  font(font: PdfObject, size: number): this {
    if (this.#state.font === font && this.#state.size === size) return this;
    this.#state.font = font;
    this.#state.size = size;
    return this.write(this.resource('Font', font)).write(' ').number(size).write('Tf\n');
  }

  /** Starts a baseline, with the glyphs upright, or leaning right by `slant` of their height. */
  textPosition(x: number, y: number, slant = 0): this {
    return this.write('1 0 ').number(slant).write('-1 ').number(x).number(y).write('Tm\n');
  }

  /** `glyphs` is the inside of a `TJ` array, such as `<00240041>-20<0007>`. */
  showGlyphs(glyphs: string): this {
    return this.write('[').write(glyphs).write(']TJ\n');
  }

  /** What is drawn up to `endMarked` is copied out as `text`. */
  beginActualText(text: string): this {
    return this.write(`/Span<</ActualText${spellText(text)}>>BDC\n`);
  }

  endMarked(): this {
    return this.write('EMC\n');
  }

  toStream(dictionary: PdfDictionary = {}): PdfStream {
    return new PdfStream(dictionary, this.#bytes.subarray(0, this.#length));
  }

  /** A drawing that is stored once and placed many times. `box` is left, top, right and bottom. */
  toForm(box: number[], entries?: PdfDictionary): PdfStream {
    return this.toStream({ Type: 'XObject', Subtype: 'Form', BBox: box, Resources: this.resources, ...entries });
  }

  #channels(color: string): this {
    const rgb = Number.parseInt(color.slice(1), 16);
    for (let shift = 16; shift >= 0; shift -= 8) this.number(((rgb >> shift) & 255) / 255);
    return this;
  }

  #reserve(more: number): void {
    if (this.#length + more <= this.#bytes.length) return;
    const larger = Buffer.allocUnsafe(2 * (this.#length + more));
    this.#bytes.copy(larger, 0, 0, this.#length);
    this.#bytes = larger;
  }
}
