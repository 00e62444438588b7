// Reads an existing PDF into this folder's objects. The library parses, repairs and decrypts.
import * as theirs from '@libpdf/core';
import { asBuffer } from '../../codecs/bytes.js';
import { malformed, ParseError, passwordRefused } from '../../contract/errors.js';
import type { Limits } from '../../contract/limits.js';
import { dictionaryIn, isNode, listIn, type PdfNode, streamsIn } from '../lookup.js';
import { type PdfDictionary, PdfObject, PdfStream, type PdfValue } from '../objects.js';
import type { Encryption } from '../serialise.js';
import { type Guard, guardFor } from './guard.js';

export interface ExistingPdf {
  version: string;
  catalog: PdfNode;
  info: PdfNode;
  /** Each has the entries that it inherits. */
  pages: PdfNode[];
  /** Writes the file again under the passwords that it had, even the one that was not given. */
  encryption: Encryption | undefined;
  /** Whether objects or pages that the file names could not be read. */
  isDamaged: boolean;
  /** A page's operators, a character for each byte. */
  readContent(page: PdfNode): string;
  /** The XMP packet, or no bytes. */
  xmp(): Uint8Array;
}

type Foreign = ReturnType<theirs.PdfDict['get']> | null;

const INHERITED = ['Resources', 'MediaBox', 'CropBox', 'Rotate'];

export async function readPdf(bytes: Uint8Array, limits: Limits, password?: string): Promise<ExistingPdf> {
  const guarded = guardFor(limits);
  const source = await open(bytes, guarded, password);
  const reader = new ObjectReader(source);
  const [catalog, info] = ['Root', 'Info'].map((key) =>
    guarded(() => reader.read(source.context.info.trailer.get(key))),
  );
  const pages = isNode(catalog) ? listPages(catalog) : [];
  if (!isNode(catalog) || pages.length === 0) throw malformed('it has no pages');
  return {
    version: source.version,
    catalog,
    info: isNode(info) ? info : new PdfObject({}),
    pages,
    encryption: guarded(() => readEncryption(source, reader)),
    isDamaged: reader.metUnreadable || pages.length < Number(dictionaryIn(catalog.value.Pages).Count),
    readContent: (page) =>
      guarded(() =>
        streamsIn(page.value.Contents)
          .map((part) => reader.decode(part))
          .join('\n'),
      ),
    xmp: () =>
      Buffer.from(
        guarded(() =>
          streamsIn(catalog.value.Metadata)
            .map((part) => reader.decode(part))
            .join(''),
        ),
        'latin1',
      ),
  };
}

/** A password that is not needed does no harm, so that one can be given for many files. */
async function open(bytes: Uint8Array, guarded: Guard, password: string | undefined): Promise<theirs.PDF> {
  for (const credentials of new Set([password ?? '', password?.normalize('NFKC') ?? '', ''])) {
    const source = await guarded(() => theirs.PDF.load(new Uint8Array(bytes), { credentials })).catch((cause) => {
      // Without its key, a catalogue inside an object stream cannot be found.
      if (asBuffer(bytes).includes('/Encrypt') && asBuffer(bytes).includes('/Standard')) return undefined;
      throw cause;
    });
    if (source && (!source.isEncrypted || source.isAuthenticated)) return source;
    if (source && !source.context.info.securityHandler) {
      throw new ParseError('ENCRYPTED', 'The PDF is locked by other means than a password. Save a copy without that.');
    }
  }
  throw passwordRefused(password);
}

function listPages(catalog: PdfNode): PdfNode[] {
  const pages: PdfNode[] = [];
  const met = new Set<PdfValue>();
  function descend(node: PdfValue, above: PdfDictionary): void {
    if (!isNode(node) || met.has(node)) return;
    met.add(node);
    for (const key of INHERITED) node.value[key] ??= above[key];
    if (node.value.Kids === undefined) pages.push(node);
    for (const kid of listIn(node.value.Kids)) descend(kid, node.value);
  }
  descend(catalog.value.Pages ?? null, {});
  return pages;
}

function readEncryption(source: theirs.PDF, reader: ObjectReader): Encryption | undefined {
  const { securityHandler: handler, trailer } = source.context.info;
  if (!handler) return undefined;
  const { userHash, ownerHash, userEncryptionKey, ownerEncryptionKey, permsValue } = handler.encryption;
  // The library decrypts the strings of every object, but these were never encrypted.
  const strings = { U: userHash, O: ownerHash, UE: userEncryptionKey, OE: ownerEncryptionKey, Perms: permsValue };
  return {
    dictionary: { ...dictionaryIn(reader.read(trailer.get('Encrypt'))), ...strings },
    id: listIn(reader.read(trailer.get('ID')))[0],
    encrypt(bytes: Uint8Array, number: number, stream?: PdfDictionary): Uint8Array {
      if (!stream) return handler.encryptString(bytes, number, 0);
      return handler.shouldEncryptStream(String(stream.Type)) ? handler.encryptStream(bytes, number, 0) : bytes;
    },
  };
}

class ObjectReader {
  metUnreadable = false;
  readonly #source: theirs.PDF;
  readonly #objects = new Map<number, PdfObject>();
  readonly #streams = new Map<PdfStream, theirs.PdfStream>();
  /** Objects are filled in turn and not by recursion, since an outline chains thousands together. */
  readonly #unfilled: [PdfObject, Foreign][] = [];

  constructor(source: theirs.PDF) {
    this.#source = source;
  }

  read(foreign: Foreign): PdfValue {
    const value = this.#convertValue(foreign);
    for (const [object, original] of this.#unfilled) object.value = this.#convertValue(original);
    this.#unfilled.length = 0;
    return value;
  }

  /** A stream that was made since the file was read is not encoded. */
  decode(stream: PdfStream): string {
    return asBuffer(this.#streams.get(stream)?.getDecodedData() ?? stream.data).toString('latin1');
  }

  #convertValue(foreign: Foreign): PdfValue {
    if (foreign instanceof theirs.PdfDict) return this.#convertDictionary(foreign);
    switch (foreign?.type) {
      case 'bool':
      case 'number':
      case 'name':
        return foreign.value;
      case 'string':
        return foreign.bytes;
      case 'array':
        return foreign.toArray().map((item) => this.#convertValue(item));
      case 'ref':
        return this.#objects.get(foreign.objectNumber) ?? this.#resolveObject(foreign);
      default:
        return null;
    }
  }

  #convertDictionary(foreign: theirs.PdfDict): PdfDictionary {
    const dictionary: PdfDictionary = Object.create(null);
    for (const [key, value] of foreign) dictionary[key.value] = this.#convertValue(value) ?? undefined;
    if (foreign instanceof theirs.PdfStream && dictionary.Filter === undefined) {
      dictionary.DecodeParms = undefined;
      // Search tools look for metadata without unpacking it.
      if (dictionary.Type === 'Metadata') dictionary.Filter = null;
    }
    return dictionary;
  }

  /** An indirect number, name or truth value becomes a direct one, which spares every look-up a step. */
  #resolveObject(reference: theirs.PdfRef): PdfValue {
    const original = this.#source.getObject(reference);
    // In a sound file, a missing object stands for null. In one that had to be rebuilt, it was cut off.
    if (original === null) this.metUnreadable ||= this.#source.recoveredViaBruteForce;
    if (original === null || original.type === 'ref') return null;
    if (['bool', 'number', 'name', 'null'].includes(original.type)) return this.#convertValue(original);
    const object =
      original instanceof theirs.PdfStream ? new PdfStream({}, original.data) : new PdfObject<PdfValue>(null);
    if (object instanceof PdfStream) this.#streams.set(object, original as theirs.PdfStream);
    this.#objects.set(reference.objectNumber, object);
    this.#unfilled.push([object, original]);
    return object;
  }
}
