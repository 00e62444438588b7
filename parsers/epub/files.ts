// The files of a book: its chapters, and the style sheets, fonts and pictures that they name.
import { markedEncoding } from '../../src/codecs/encodings/decode.js';
import type { ZipArchive } from '../../src/codecs/zip/read.js';
import { readScheme } from '../../src/contract/addresses.js';
import { locateInBook } from '../../src/contract/chapters.js';
import { ParseError } from '../../src/contract/errors.js';
import type { ParseContext, Source } from '../../src/contract/format.js';
import type { Asset } from '../../src/model/document.js';
import { makeAsset } from '../../src/pictures/assets.js';
import { sniffImageType } from '../../src/pictures/media-types.js';
import { listIdentifiers } from './metadata.js';
import type { Item, Package } from './package.js';
import type { Protection } from './protection.js';

/** Enough to tell markup from a cipher, in which one byte in ten is a control. */
const SAMPLE_BYTES = 512;
const MOST_CONTROLS = 0.02;
const [TAB, CARRIAGE_RETURN, SPACE] = [0x09, 0x0d, 0x20];
/** Of fallbacks. A longer one is a loop. */
const LONGEST_CHAIN = 8;
const KNOWN_PICTURE = /^image\/(png|jpe?g|gif|webp|svg\+xml|bmp|tiff)$/;

export class BookFiles {
  readonly #zip: ZipArchive;
  readonly #book: Package;
  readonly #protection: Protection;
  readonly #context: ParseContext;
  readonly #identifiers: string[];
  /** These three are by path in lower case. */
  readonly #items: Map<string, Item>;
  readonly #assets = new Map<string, Asset | undefined>();
  #composedNames: Map<string, string> | undefined;

  constructor(zip: ZipArchive, book: Package, protection: Protection, context: ParseContext) {
    this.#zip = zip;
    this.#book = book;
    this.#protection = protection;
    this.#context = context;
    this.#identifiers = listIdentifiers(book.root);
    this.#items = new Map(Array.from(book.items.values(), (item) => [item.path.toLowerCase(), item]));
  }

  has(path: string): boolean {
    return this.#findName(path) !== undefined;
  }

  /** The item, and those that stand in for it, in their order. */
  listFallbacks(first: Item | undefined): Item[] {
    const chain: Item[] = [];
    for (let item = first; item && chain.length < LONGEST_CHAIN; ) {
      chain.push(item);
      item = item.fallback ? this.#book.items.get(item.fallback) : undefined;
    }
    return chain;
  }

  /** A chapter or the contents. Gives nothing for one that is missing or damaged. */
  readMarkup(path: string): Source | undefined {
    const bytes = this.#read(path);
    if (bytes && !isCipher(bytes)) return { bytes };
    if (this.has(path)) this.#protection.refuseIfLocked(path);
    return undefined;
  }

  /** A book may be locked in its pictures alone, as a comic is. */
  refuseIfPictureLocked(path: string): void {
    const bytes = this.#find(path)?.bytes;
    if (this.has(path) && bytes?.length !== 0 && !(bytes && sniffImageType(bytes)))
      this.#protection.refuseIfLocked(path);
  }

  /** `address` counts from the book's root. */
  findAsset(address: string): Asset | undefined {
    const path = locateInBook(address)?.path;
    if (path === undefined) return undefined;
    const chain = this.listFallbacks(this.#items.get(path.toLowerCase()));
    const shown = chain.find(({ mediaType }) => KNOWN_PICTURE.test(mediaType));
    return this.#find(shown?.path ?? path);
  }

  async load(address: string): ReturnType<ParseContext['loadResource']> {
    if (readScheme(address) === 'data') return this.#context.loadResource(address);
    return this.findAsset(address) ?? { refused: 'it is not in the book' };
  }

  #find(path: string): Asset | undefined {
    const key = path.toLowerCase();
    if (!this.#assets.has(key)) this.#assets.set(key, this.#readAsset(path, this.#items.get(key)?.mediaType));
    return this.#assets.get(key);
  }

  #readAsset(path: string, mediaType: string | undefined): Asset | undefined {
    if (!this.#context.images && mediaType?.startsWith('image/'))
      return this.has(path) ? { mediaType, bytes: new Uint8Array() } : undefined;
    const bytes = this.#read(path);
    if (!bytes) return undefined;
    this.#protection.reveal(path, bytes, this.#identifiers);
    return makeAsset(bytes, mediaType);
  }

  #read(path: string): Uint8Array | undefined {
    try {
      const name = this.#findName(path);
      return name === undefined ? undefined : this.#zip.read(name);
    } catch (error) {
      if (error instanceof ParseError && error.code === 'MALFORMED_INPUT') return undefined;
      throw error;
    }
  }

  /** A Mac stores an accent apart from its letter, and some programs leave the escapes of an address in a name. */
  #findName(path: string): string | undefined {
    if (this.#zip.has(path)) return path;
    const compose = (name: string): string => name.normalize().toLowerCase();
    this.#composedNames ??= new Map(this.#zip.names.map((name) => [compose(locateInBook(name)?.path ?? name), name]));
    return this.#composedNames.get(compose(path));
  }
}

/** Zero bytes are left aside, which UTF-16 is full of. */
function isCipher(bytes: Uint8Array): boolean {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  if (markedEncoding(sample)) return false;
  let controls = 0;
  for (const byte of sample) if (byte > 0 && byte < SPACE && (byte < TAB || byte > CARRIAGE_RETURN)) controls++;
  return controls > sample.length * MOST_CONTROLS;
}
