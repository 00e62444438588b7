// Runs pdf.js in this thread: silently, without the network, and without harm to the program around it.
import { createRequire } from 'node:module';
import type { PDFDocumentProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { bundledPath } from '../../codecs/bundled-files.js';
import { malformed, messageOf, type ParseError, passwordRefused } from '../../contract/errors.js';

type Api = typeof import('pdfjs-dist/legacy/build/pdf.mjs');
type Worker = typeof import('pdfjs-dist/legacy/build/pdf.worker.mjs');
type Listener = (event: { data: unknown }) => void;

export interface OpenOptions {
  password?: string;
  /** Larger pictures are left out without being decoded. */
  maxImagePixels?: number;
  /** Makes fonts say how they map to Unicode and whether they are monospaced. */
  fontDetails?: boolean;
  /** Spares working out the outline of every glyph. Pages can then be read, but not drawn. */
  withoutOutlines?: boolean;
}

export interface OpenPdf {
  api: Api;
  document: PDFDocumentProxy;
  /** Frees the document. Call it in a `finally`. */
  close(): Promise<void>;
}

/**
 * What loading pdf.js overwrites. Its stand-ins for the first four are many times slower than Node's own, for the
 * whole program, and the last two would clash with another copy of pdf.js.
 */
const OVERWRITTEN: [owner: object, key: string][] = [
  [Array.prototype, 'push'],
  [JSON, 'parse'],
  [JSON, 'stringify'],
  [Function.prototype, 'toString'],
  [globalThis, 'pdfjsLib'],
  [globalThis, 'pdfjsWorker'],
];
const CANVAS_COMPLAINT = /^Warning: Cannot (load "@napi-rs\/canvas"|polyfill|access the `require`)/;

let loaded: Promise<[Api, Worker]> | undefined;

/** The caller's bytes are copied, since pdf.js detaches what it is given. */
export async function openPdf(bytes: Uint8Array, options: OpenOptions = {}): Promise<OpenPdf> {
  loaded ??= load();
  const [api, { WorkerMessageHandler }] = await loaded;
  const port = new LocalPort();
  WorkerMessageHandler.initializeFromPort(port);
  const worker = api.PDFWorker.create({ port: port as never, verbosity: api.VerbosityLevel.ERRORS });
  const task = api.getDocument({
    data: new Uint8Array(bytes),
    worker,
    password: options.password,
    maxImageSize: Number.isFinite(options.maxImagePixels) ? options.maxImagePixels : -1,
    fontExtraProperties: options.fontDetails,
    verbosity: api.VerbosityLevel.ERRORS,
    isEvalSupported: false,
    useSystemFonts: false,
    ...(options.withoutOutlines && { disableFontFace: false, ownerDocument: { fonts: {} } as never }),
    useWorkerFetch: false,
    cMapUrl: `${bundledPath('pdfjs', 'cmaps')}/`,
    standardFontDataUrl: `${bundledPath('pdfjs', 'standard_fonts')}/`,
    wasmUrl: `${bundledPath('pdfjs', 'wasm')}/`,
  });
  const close = (): Promise<void> => task.destroy().finally(() => worker.destroy());
  try {
    return { api, document: await task.promise, close };
  } catch (cause) {
    await close();
    throw refusal(cause, options.password);
  }
}

function refusal(cause: unknown, password: string | undefined): ParseError {
  if ((cause as Error | undefined)?.name !== 'PasswordException') {
    return malformed(`it cannot be read as PDF (${messageOf(cause).replace(/\.$/, '')})`, cause);
  }
  return passwordRefused(password, cause);
}

async function load(): Promise<[Api, Worker]> {
  const originals = OVERWRITTEN.map(([owner, key]) => Object.getOwnPropertyDescriptor(owner, key));
  const { warn } = console;
  // pdf.js complains of a missing canvas as it loads, before it can be told to be quiet.
  console.warn = (...parts: unknown[]): void => {
    if (!CANVAS_COMPLAINT.test(String(parts[0]))) warn(...parts);
  };
  try {
    provideMatrix();
    return [await import('pdfjs-dist/legacy/build/pdf.mjs'), await import('pdfjs-dist/legacy/build/pdf.worker.mjs')];
  } finally {
    console.warn = warn;
    for (const [index, [owner, key]] of OVERWRITTEN.entries()) {
      const original = originals[index];
      if (original) Object.defineProperty(owner, key, original);
      else Reflect.deleteProperty(owner, key);
    }
  }
}

/** pdf.js does not load without a `DOMMatrix`. Drawing pages needs the real one, which the canvas package has. */
function provideMatrix(): void {
  const globals = globalThis as { DOMMatrix?: unknown };
  try {
    globals.DOMMatrix ??= createRequire(import.meta.url)('@napi-rs/canvas').DOMMatrix;
  } catch {
    globals.DOMMatrix = ScalingMatrix;
  }
}

/** As much of a `DOMMatrix` as reading needs: pdf.js scales the glyphs of bitmap fonts with it. */
class ScalingMatrix {
  a = 1;
  b = 0;
  c = 0;
  d = 1;
  e = 0;
  f = 0;

  scaleSelf(x: number, y: number): this {
    this.a *= x;
    this.d *= y;
    return this;
  }

  translateSelf(x: number, y: number): this {
    this.e += this.a * x;
    this.f += this.d * y;
    return this;
  }
}

/** Joins the two halves of pdf.js, which talk as if they ran in two threads. */
class LocalPort {
  readonly #listeners = new Set<Listener>();

  addEventListener(_type: string, listener: Listener, options?: { signal?: AbortSignal }): void {
    this.#listeners.add(listener);
    options?.signal?.addEventListener('abort', () => this.#listeners.delete(listener));
  }

  postMessage(message: Message, transfer?: ArrayBuffer[] | null): void {
    const event = { data: copyOf(message, transfer ?? []) };
    queueMicrotask(() => {
      for (const listener of this.#listeners) listener(event);
    });
  }
}

interface Message {
  action?: string;
  data?: unknown;
  chunk?: { fnArray?: number[]; argsArray: unknown[] };
}

/** Cloning every glyph of an operator list takes longer than parsing it. The sender reuses only the two arrays. */
function copyOf(message: Message, transfer: ArrayBuffer[]): Message {
  const { chunk } = message;
  // Without a browser to take a font, pdf.js asks for its outlines after all. Naming no font leaves that undone.
  if (message.action === 'FontFallback') return { ...message, data: { id: null } };
  if (!chunk?.fnArray) return structuredClone(message, { transfer });
  return { ...message, chunk: { ...chunk, fnArray: chunk.fnArray.slice(), argsArray: chunk.argsArray.slice() } };
}
