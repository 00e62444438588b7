// Runs pdf.js in this thread: silently, and without the network.

import type { PDFDocumentProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { bundledPath } from '../../codecs/bundled-files.js';
import { errorMessage, malformed, type ParseError, passwordRefused } from '../../contract/errors.js';
import type { Clone, Realm } from './realm.js';
import { loadRealm } from './realm.js';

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
  api: Realm['api'];
  document: PDFDocumentProxy;
  /** Frees the document. Call it in a `finally`. */
  close(): Promise<void>;
}

let loaded: Promise<Realm> | undefined;

export async function openPdf(bytes: Uint8Array, options: OpenOptions = {}): Promise<OpenPdf> {
  loaded ??= loadRealm();
  const realm = await loaded;
  const { api } = realm;
  const port = new LocalPort(realm.clone);
  realm.startWorker(port);
  const worker = api.PDFWorker.create({ port: port as never, verbosity: api.VerbosityLevel.ERRORS });
  const task = api.getDocument({
    // pdf.js detaches what it is given.
    data: realm.copyBytes(bytes),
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
    return malformed(`it cannot be read as PDF (${errorMessage(cause).replace(/\.$/, '')})`, cause);
  }
  return passwordRefused(password, cause);
}

/** Joins the two halves of pdf.js, which talk as if they ran in two threads. */
class LocalPort {
  readonly #listeners = new Set<Listener>();
  readonly #clone: Clone;

  constructor(clone: Clone) {
    this.#clone = clone;
  }

  addEventListener(_type: string, listener: Listener, options?: { signal?: AbortSignal }): void {
    this.#listeners.add(listener);
    options?.signal?.addEventListener('abort', () => this.#listeners.delete(listener));
  }

  postMessage(message: Message, transfer?: ArrayBuffer[] | null): void {
    const event = { data: copyMessage(message, transfer ?? [], this.#clone) };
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
function copyMessage(message: Message, transfer: ArrayBuffer[], clone: Clone): Message {
  const { chunk } = message;
  // Without a browser to take a font, pdf.js asks for its outlines after all. Naming no font leaves that undone.
  if (message.action === 'FontFallback') return { ...message, data: { id: null } };
  if (!chunk?.fnArray) return clone(message, { transfer });
  return { ...message, chunk: { ...chunk, fnArray: chunk.fnArray.slice(), argsArray: chunk.argsArray.slice() } };
}
