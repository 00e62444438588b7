// The data types of StarView metafiles, which LibreOffice keeps of embedded objects and pasted drawings.
import { decodeBytes } from '../../codecs/encodings/legacy.js';
import {
  type Matrix,
  multiply,
  type Path,
  type Point,
  polylinePath,
  type Rectangle,
  scaling,
  translation,
} from '../geometry/plane.js';
import { boxBetween, pointsAt } from './figures.js';
import type { MetafileHeader } from './headers.js';

export interface SvmHeader extends MetafileHeader {
  /** From the coordinates of the first records to pixels. */
  mapping: Matrix;
}

const SVM_SIGNATURE = 'VCLMTF';

const PIXELS_PER_INCH = 96;
/** By the number of a mapping's unit. */
const UNITS_PER_INCH = [2540, 254, 25.4, 2.54, 1000, 100, 10, 1, 72, 1440, PIXELS_PER_INCH];
const RELATIVE_UNIT = 13;
const UTF_16 = 0xffff;
const OWN_COLOR = 0x8000;

/** Reads fields in turn. One that the data cannot hold is a `RangeError`. */
export class Fields {
  readonly data: Buffer;
  /** That of the part that the data are. Each version adds fields at the end. */
  readonly version: number;
  at = 0;

  constructor(data: Buffer, version = 1) {
    this.data = data;
    this.version = version;
  }

  get hasMore(): boolean {
    return this.at < this.data.length;
  }

  bytes(length: number): Buffer {
    if (length < 0 || this.at + length > this.data.length) throw new RangeError('it is cut off');
    this.at += length;
    return this.data.subarray(this.at - length, this.at);
  }

  flag(): boolean {
    return this.bytes(1)[0] !== 0;
  }

  word(): number {
    return this.bytes(2).readUInt16LE();
  }

  long(): number {
    return this.bytes(4).readInt32LE();
  }

  /** A record or structure that states its version and length. */
  part(): Fields {
    const version = this.word();
    return new Fields(this.bytes(this.long()), version);
  }

  point(): Point {
    return [this.long(), this.long()];
  }

  rectangle(): Rectangle {
    return boxBetween(...this.point(), ...this.point());
  }

  /** Curves are stored as straight pieces first, and those serve. */
  polygon(closed = true): Path {
    const count = this.word();
    return polylinePath(pointsAt(this.bytes(8 * count), 0, count, 4), closed);
  }

  polygons(): Path {
    return Array.from({ length: this.word() }, () => this.polygon()).flat();
  }

  color(): string {
    return `#${this.bytes(4).readUIntLE(0, 3).toString(16).padStart(6, '0')}`;
  }

  /** As fonts and gradients have it, with two bytes for each channel. */
  wideColor(): string {
    const channels = this.word() & OWN_COLOR ? [this.word(), this.word(), this.word()] : [0, 0, 0];
    return `#${Buffer.from(channels.map((channel) => channel >> 8)).toString('hex')}`;
  }

  /** All but the oldest files repeat a text in Unicode, so one code page stands for all. */
  string(charset = 0): string {
    if (charset === UTF_16) return this.bytes(2 * this.long()).toString('utf16le');
    return decodeBytes(this.bytes(this.word()), 'windows-1252');
  }

  /** From the coordinates of later records to pixels. A relative mapping builds on `current`. */
  mapping(current: Matrix): Matrix {
    const part = this.part();
    const [unit, origin] = [part.word(), part.point()];
    const own = multiply(
      scaling(part.long() / part.long() || 1, part.long() / part.long() || 1),
      translation(...origin),
    );
    const pixels = PIXELS_PER_INCH / (UNITS_PER_INCH[unit] ?? PIXELS_PER_INCH);
    return multiply(unit === RELATIVE_UNIT ? current : scaling(pixels, pixels), own);
  }
}

/** Takes the fields of the whole file, and leaves them at its first record. */
export function readSvmHeader(fields: Fields): SvmHeader {
  fields.bytes(SVM_SIGNATURE.length);
  const part = fields.part();
  part.long();
  const mapping = part.mapping(scaling(1, 1));
  const size = { width: Math.abs(part.long() * mapping[0]), height: Math.abs(part.long() * mapping[3]) };
  return { size, frame: { x: 0, y: 0, ...size }, unitsPerInch: PIXELS_PER_INCH, mapping };
}
