// Starts HarfBuzz's WebAssembly modules directly. Their JavaScript wrapper can only be loaded asynchronously, and
// costs more at start-up than shaping a short document does.
import { readFileSync } from 'node:fs';
import { bundledPath } from '../../codecs/bundled-files.js';

interface Memory {
  buffer: ArrayBuffer;
  grow(pages: number): number;
}

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: unknown };
};

/** The C functions by name. Every argument and result is a number or a pointer. */
export type HarfBuzz = Record<'malloc' | 'free' | `hb_${string}`, (...values: number[]) => number> & { memory: Memory };

const PAGE_BYTES = 65_536;
const WRITABLE_MEMORY = 2;

export function startHarfBuzz(file: 'harfbuzz.wasm' | 'harfbuzz-subset.wasm'): HarfBuzz {
  const fail = (): never => {
    throw new Error('HarfBuzz stopped');
  };
  const grow = (size: number): number => {
    hb.memory.grow(Math.ceil(((size >>> 0) - hb.memory.buffer.byteLength) / PAGE_BYTES));
    return 1;
  };
  const imports = {
    wasi_snapshot_preview1: { proc_exit: fail },
    env: {
      _abort_js: fail,
      _setitimer_js: fail,
      _emscripten_runtime_keepalive_clear: fail,
      emscripten_resize_heap: grow,
    },
  };
  const module = new WebAssembly.Module(readFileSync(bundledPath('harfbuzz', file)));
  const hb = new WebAssembly.Instance(module, imports).exports as HarfBuzz & Record<string, (() => void) | undefined>;
  (hb.__wasm_call_ctors ?? hb._initialize)?.();
  return hb;
}

/** Copies bytes into the module's memory. The caller frees the pointer. */
export function copyIn(hb: HarfBuzz, bytes: Uint8Array): number {
  const pointer = hb.malloc(bytes.length);
  if (!pointer) throw new Error('a font is too large for the memory that HarfBuzz has');
  new Uint8Array(hb.memory.buffer).set(bytes, pointer);
  return pointer;
}

/** An `hb_face_t` for a font file that `copyIn` has placed. */
export function createFace(hb: HarfBuzz, pointer: number, length: number, index: number): number {
  const blob = hb.hb_blob_create(pointer, length, WRITABLE_MEMORY, 0, 0);
  const face = hb.hb_face_create(blob, index);
  hb.hb_blob_destroy(blob);
  return face;
}

export function encodeTag(name: string): number {
  return Buffer.from(name, 'latin1').readInt32BE(0);
}

/** Reads features or axis values, as in `tnum=1,liga=0`. A tag alone means 1, and what is malformed is left out. */
export function parseSettings(settings: string): [tag: string, value: number][] {
  return settings.split(',').flatMap((setting): [string, number][] => {
    const [tag, value = '1'] = setting.split('=').map((part) => part.trim());
    return /^[!-~]{4}$/.test(tag) && Number.isFinite(Number(value)) ? [[tag, Number(value)]] : [];
  });
}
