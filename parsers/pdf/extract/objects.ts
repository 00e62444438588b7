// The file's own objects, for what pdf.js does not hand out: whole tags, actual text, and JPEG data as it is stored.
import type { PDF, PdfDict, PdfObject, PdfRef, PdfStream } from '@libpdf/core';
import { asBuffer } from '../../../src/codecs/bytes.js';
import { quietly } from '../../../src/pdf/libpdf/quietly.js';

type Library = typeof import('@libpdf/core');

export interface Objects {
  library: Library;
  file: PDF;
  resolve(ref: PdfRef): PdfObject | null;
}

const SPAN = /\/Span\s*(?:<<((?:\((?:\\[\s\S]|[^\\)])*\)|<[\da-fA-F\s]*>|[^<>(])*)>>|\/[^\s/]+)\s*BDC/g;
const ACTUAL_TEXT = /\/ActualText\s*(?:<([\da-fA-F\s]*)>|\(((?:\\[\s\S]|[^\\)])*)\))/;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', '\n': '', '\r': '' };

/** Loads a second reader on first use, since few files need it. All that it gives is optional. */
export class RawFile {
  readonly #bytes: Uint8Array;
  readonly #password: string | undefined;
  #objects: Promise<Objects | undefined> | undefined;

  constructor(bytes: Uint8Array, password: string | undefined) {
    this.#bytes = bytes;
    this.#password = password;
  }

  /** Gives nothing where the file is too damaged for it. */
  async read<T>(reader: (objects: Objects) => T): Promise<T | undefined> {
    this.#objects ??= this.#load().catch(() => undefined);
    const objects = await this.#objects;
    try {
      return objects && quietly(() => reader(objects));
    } catch {
      return undefined;
    }
  }

  /** Lets go of the objects that have been parsed. */
  forget(): void {
    this.#objects = undefined;
  }

  async #load(): Promise<Objects> {
    const library = await import('@libpdf/core');
    const file = await quietly(() => library.PDF.load(new Uint8Array(this.#bytes), { credentials: this.#password }));
    return { library, file, resolve: (ref) => file.getObject(ref) };
  }
}

export function isDictionary(object: PdfObject | null | undefined): object is PdfDict {
  return object?.type === 'dict';
}

/** The members of an entry that may be one object or an array. */
export function listMembers(owner: PdfDict, key: string, { resolve }: Objects): PdfObject[] {
  const value = owner.get(key, resolve);
  const members = value?.type === 'array' ? value.toArray() : [value];
  return members.flatMap((member) => (member?.type === 'ref' ? resolve(member) : member) ?? []);
}

function contentStreams(page: PdfDict, objects: Objects): PdfStream[] {
  return listMembers(page, 'Contents', objects).filter((member): member is PdfStream => member.type === 'stream');
}

/** For each `Span` with properties in a page's content, in order: the text that it stands for. */
export function actualTexts(objects: Objects, pageNumber: number): (string | undefined)[] {
  const page = objects.file.getPage(pageNumber - 1);
  const streams = page ? contentStreams(page.dict, objects) : [];
  const content = streams.map((stream) => asBuffer(stream.getDecodedData()).toString('latin1')).join('\n');
  return Array.from(content.matchAll(SPAN), ([, properties]) => {
    const [, hex, literal] = ACTUAL_TEXT.exec(properties ?? '') ?? [];
    if (hex === undefined && literal === undefined) return undefined;
    const bytes =
      hex === undefined ? Buffer.from(unescaped(literal), 'latin1') : Buffer.from(hex.replace(/\s/g, ''), 'hex');
    return objects.library.PdfString.fromBytes(bytes).asString();
  });
}

function unescaped(literal: string): string {
  return literal.replace(/\\([0-7]{1,3}|[\s\S])/g, (_, code: string) =>
    /^[0-7]/.test(code) ? String.fromCharCode(Number.parseInt(code, 8)) : (ESCAPES[code] ?? code),
  );
}

/** A picture's stream, where that is a JPEG file which looks the same on its own. `id` is pdf.js's, such as `12R`. */
export function storedJpeg({ library, resolve }: Objects, id: string): Uint8Array | undefined {
  const [number, generation] = id.split('R').map(Number);
  const stream = resolve(library.PdfRef.of(number, generation)) as PdfStream | null;
  if (stream?.type !== 'stream' || ['SMask', 'Mask', 'Decode'].some((key) => stream.has(key))) return undefined;
  return stream.data[0] === 0xff && stream.data[1] === 0xd8 ? new Uint8Array(stream.data) : undefined;
}
