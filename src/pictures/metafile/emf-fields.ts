// The structures that EMF records share ([MS-EMF] 2.2). Offsets count from the start of the record.
import type { Matrix, Point, Rectangle } from '../geometry/plane.js';
import type { Device } from './device.js';
import { boxBetween } from './figures.js';

export type Player = (device: Device, record: Buffer) => void;

export function pointAt(record: Buffer, offset: number): Point {
  return [record.readInt32LE(offset), record.readInt32LE(offset + 4)];
}

export function boxAt(record: Buffer, offset: number): Rectangle {
  return boxBetween(...pointAt(record, offset), ...pointAt(record, offset + 8));
}

/** From a corner and a size, which need not be neighbours. */
export function areaAt(record: Buffer, corner: number, size: number): Rectangle {
  const [[x, y], [width, height]] = [pointAt(record, corner), pointAt(record, size)];
  return { x, y, width, height };
}

export function matrixAt(record: Buffer, offset: number): Matrix {
  const [a, b, c, d, e, f] = [0, 4, 8, 12, 16, 20].map((at) => record.readFloatLE(offset + at));
  return [a, b, c, d, e, f];
}

/** The part of the record whose offset and length are given at `offset`. */
export function partAt(record: Buffer, offset: number): Buffer {
  const start = record.readUInt32LE(offset);
  return record.subarray(start, start + record.readUInt32LE(offset + 4));
}

/** A list of 32-bit numbers, `step` bytes apart. A count that the record cannot hold is a `RangeError`. */
export function numbersAt(record: Buffer, offset: number, count: number, step = 4): number[] {
  const numbers: number[] = [];
  while (numbers.length < count) numbers.push(record.readInt32LE(offset + numbers.length * step));
  return numbers;
}
