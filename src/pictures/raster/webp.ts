import { readFileSync } from 'node:fs';
import { dependencyPath } from '../../codecs/bundled-files.js';
import { asBuffer, hasSignature } from '../../codecs/bytes.js';
import type { Limits } from '../../contract/limits.js';
import { type Bitmap, checkSize, type Size } from './bitmap.js';

/** What libwebp's WebAssembly build exports. */
interface Libwebp {
  memory: { buffer: ArrayBuffer };
  malloc(size: number): number;
  WebPDecodeRGBA(input: number, length: number, width: number, height: number): number;
}

declare const WebAssembly: {
  Module: new (code: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Libwebp };
};

/** The build imports these for its messages, and never decodes through them. */
const SYSTEM_CALLS = { fd_close: () => 0, fd_seek: () => 0, fd_write: () => 0 };
const FIRST_CHUNK = 12;
let compiled: object | undefined;

export function webpSize(bytes: Uint8Array): Size {
  const file = asBuffer(bytes);
  if (hasSignature(file, 'VP8X', FIRST_CHUNK)) {
    return { width: file.readUIntLE(24, 3) + 1, height: file.readUIntLE(27, 3) + 1 };
  }
  if (hasSignature(file, 'VP8L', FIRST_CHUNK)) {
    const bits = file.readUInt32LE(21);
    return { width: (bits & 0x3fff) + 1, height: ((bits >> 14) & 0x3fff) + 1 };
  }
  return { width: file.readUInt16LE(26) & 0x3fff, height: file.readUInt16LE(28) & 0x3fff };
}

/** WebAssembly memory never shrinks, so each picture gets an instance of its own. */
export function decodeWebp(bytes: Uint8Array, limits: Limits): Bitmap {
  const still = firstFrame(asBuffer(bytes));
  const { width, height } = webpSize(still);
  checkSize({ width, height }, limits);
  compiled ??= new WebAssembly.Module(readFileSync(dependencyPath('@cwasm/webp/webp.wasm', 'webp/webp.wasm')));
  const libwebp = new WebAssembly.Instance(compiled, { wasi_snapshot_preview1: SYSTEM_CALLS }).exports;
  const input = libwebp.malloc(still.length);
  new Uint8Array(libwebp.memory.buffer).set(still, input);
  const output = libwebp.WebPDecodeRGBA(input, still.length, 0, 0);
  if (output === 0) throw new Error('its data is not valid');
  return { width, height, data: new Uint8Array(libwebp.memory.buffer, output, width * height * 4).slice() };
}

/** The decoder takes only still pictures, so an animation's first frame is wrapped as one. */
function firstFrame(file: Buffer): Buffer {
  for (let offset = FIRST_CHUNK; offset + 8 <= file.length; ) {
    const length = file.readUInt32LE(offset + 4);
    if (hasSignature(file, 'ANMF', offset)) {
      const frame = file.subarray(offset + 8, offset + 8 + length);
      const start = Buffer.from('RIFF\0\0\0\0WEBPVP8X\x0a\0\0\0\x10\0\0\0', 'latin1');
      const still = Buffer.concat([start, frame.subarray(6, 12), frame.subarray(16)]);
      still.writeUInt32LE(still.length - 8, 4);
      return still;
    }
    offset += 8 + length + (length % 2);
  }
  return file;
}
