// Turns objects into the bytes of a file (ISO 32000-1, 7.5).
import { createHash } from 'node:crypto';
import { deflateSync } from 'node:zlib';
import type { Context } from '../contract/format.js';
import { type PdfDictionary, PdfObject, PdfStream, type PdfValue } from './objects.js';
import { type Surroundings, spell } from './syntax.js';

export interface Encryption {
  dictionary: PdfDictionary;
  /** The file's identifier, where the key depends on it. */
  id?: PdfValue;
  /** Takes a string of the object with that number, or else the data of that stream. */
  encrypt(bytes: Uint8Array, number: number, stream?: PdfDictionary): Uint8Array;
}

export interface Trailer {
  catalog: PdfObject;
  info: PdfObject;
  encryption?: Encryption;
}

/** The comment's high bytes tell programs that the file is binary. */
const HEADER = '%PDF-1.7\n%\xe2\xe3\xcf\xd3\n';
/** A reader inflates a whole object stream to reach one object in it. */
const OBJECTS_PER_STREAM = 500;
/** On page content, higher levels take twice the time to save a few hundredths. */
const COMPRESSION = { level: 4 };
/** Below this, the filter's name and checksum outweigh the saving. */
const SHORTEST_COMPRESSED = 80;
const STREAMS_PER_CHECKPOINT = 16;

/** A row of the cross-reference stream: an offset in the file, or a place in an object stream. */
type Location = [kind: 1, offset: number, generation: 0] | [kind: 2, stream: number, index: number];
const ROW_WIDTHS = [1, 4, 2];
const ROW_LENGTH = 7;

/** Writes every object that the trailer leads to, numbered in the order in which they are met. */
export async function serialise(trailer: Trailer, context: Context): Promise<Uint8Array> {
  const writer = new FileWriter(trailer.encryption);
  writer.objectNumber(trailer.catalog);
  writer.objectNumber(trailer.info);
  let streams = 0;
  for (const object of writer.waiting) {
    writer.write(object);
    if (object instanceof PdfStream && ++streams % STREAMS_PER_CHECKPOINT === 0) await context.checkpoint();
  }
  return writer.finish(trailer);
}

class FileWriter implements Surroundings {
  /** Grows while it is worked through. */
  readonly waiting: PdfObject[] = [];
  readonly #numbers = new Map<PdfObject, number>();
  readonly #locations: Location[] = [];
  readonly #chunks: Uint8Array[] = [];
  /** For streams and their dictionaries. Strings in an object stream are encrypted with it, not one by one. */
  readonly #encryption: Encryption | undefined;
  #packed: { number: number; spelt: string }[] = [];
  #count = 0;
  #length = 0;

  constructor(encryption: Encryption | undefined) {
    this.#encryption = encryption;
    this.#append(HEADER);
  }

  objectNumber(object: PdfObject): number {
    let number = this.#numbers.get(object);
    if (number === undefined) {
      number = ++this.#count;
      this.#numbers.set(object, number);
      this.waiting.push(object);
    }
    return number;
  }

  write(object: PdfObject): void {
    const number = this.objectNumber(object);
    if (object instanceof PdfStream) this.#writeStream(number, object, this.#encryption);
    else this.#packed.push({ number, spelt: spell(object.value, this) });
    if (this.#packed.length === OBJECTS_PER_STREAM) this.#writePacked();
  }

  finish({ catalog, info, encryption }: Trailer): Uint8Array {
    this.#writePacked();
    const Encrypt = encryption && this.#writeUnpacked(new PdfObject(encryption.dictionary));
    const id = this.#fingerprint();
    const number = ++this.#count;
    const start = this.#length;
    this.#locations[number] = [1, start, 0];
    const dictionary = { Type: 'XRef', Size: number + 1, W: ROW_WIDTHS, Root: catalog, Info: info, Encrypt };
    this.#writeStream(
      number,
      new PdfStream({ ...dictionary, ID: [encryption?.id ?? id, id] }, this.#crossReferences()),
    );
    this.#append(`startxref\n${start}\n%%EOF\n`);
    return this.#joined();
  }

  #writeStream(number: number, { value, data }: PdfStream, encryption?: Encryption): void {
    const compress = value.Filter === undefined && data.length >= SHORTEST_COMPRESSED;
    const encoded = compress ? deflateSync(data, COMPRESSION) : data;
    const stored = encryption?.encrypt(encoded, number, value) ?? encoded;
    const around: Surroundings = {
      objectNumber: (object) => this.objectNumber(object),
      encrypt: encryption && ((bytes: Uint8Array): Uint8Array => encryption.encrypt(bytes, number)),
    };
    const dictionary = { ...value, Filter: compress ? 'FlateDecode' : value.Filter, Length: stored.length };
    this.#locations[number] = [1, this.#length, 0];
    this.#append(`${number} 0 obj\n${spell(dictionary, around)}\nstream\n`);
    this.#append(stored);
    this.#append('\nendstream\nendobj\n');
  }

  /** A reader needs the encryption dictionary before it can open any object stream. */
  #writeUnpacked(object: PdfObject): PdfObject {
    const number = this.objectNumber(object);
    this.#locations[number] = [1, this.#length, 0];
    this.#append(`${number} 0 obj\n${spell(object.value, this)}\nendobj\n`);
    return object;
  }

  #writePacked(): void {
    if (this.#packed.length === 0) return;
    const streamNumber = ++this.#count;
    let index = '';
    let body = '';
    for (const [position, { number, spelt }] of this.#packed.entries()) {
      this.#locations[number] = [2, streamNumber, position];
      index += `${number} ${body.length} `;
      body += `${spelt}\n`;
    }
    const dictionary = { Type: 'ObjStm', N: this.#packed.length, First: index.length };
    this.#writeStream(streamNumber, new PdfStream(dictionary, Buffer.from(index + body, 'latin1')), this.#encryption);
    this.#packed = [];
  }

  #crossReferences(): Buffer {
    const rows = Buffer.alloc(this.#locations.length * ROW_LENGTH);
    // Object 0 heads the list of free objects, with the highest generation.
    rows.writeUInt16BE(0xffff, 5);
    for (let number = 1; number < this.#locations.length; number++) {
      const [kind, place, detail] = this.#locations[number];
      rows[number * ROW_LENGTH] = kind;
      rows.writeUInt32BE(place, number * ROW_LENGTH + 1);
      rows.writeUInt16BE(detail, number * ROW_LENGTH + 5);
    }
    return rows;
  }

  /** The file's identifier comes from its content, so that the same document gives the same bytes. */
  #fingerprint(): Uint8Array {
    const hash = createHash('sha256');
    for (const chunk of this.#chunks) hash.update(chunk);
    return hash.digest().subarray(0, 16);
  }

  #append(chunk: string | Uint8Array): void {
    this.#chunks.push(typeof chunk === 'string' ? Buffer.from(chunk, 'latin1') : chunk);
    this.#length += chunk.length;
  }

  #joined(): Uint8Array {
    const bytes = new Uint8Array(this.#length);
    let offset = 0;
    for (const chunk of this.#chunks) {
      bytes.set(chunk, offset);
      offset += chunk.length;
    }
    return bytes;
  }
}
