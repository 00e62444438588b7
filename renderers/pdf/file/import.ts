// Copies the pages of an existing PDF into this file's objects.
import * as theirs from '@libpdf/core';
import { bufferOf } from '../../../src/support/bytes.js';
import { guardFor } from '../../../src/support/libpdf.js';
import type { Limits } from '../../../src/support/limits.js';
import { type PdfDictionary, PdfObject, PdfStream, type PdfValue } from './objects.js';

/** The form is upright, with its origin at the bottom left and y running up. */
export interface ImportedPage {
  form: PdfStream;
  width: number;
  height: number;
}

type Foreign = ReturnType<theirs.PdfDict['get']> | null;

/** These lead into the other file's structure, or to what does not show. */
const LEFT_BEHIND = new Set([
  'Length',
  'Parent',
  'StructParent',
  'StructParents',
  'Metadata',
  'PieceInfo',
  'Interpolate',
]);
const LETTER = [0, 0, 612, 792];
const DEEPEST_PAGE_TREE = 64;

export async function importPages(bytes: Uint8Array, limits: Limits): Promise<ImportedPage[]> {
  const guarded = guardFor(limits);
  const source = await guarded(() => theirs.PDF.load(new Uint8Array(bytes)));
  if (source.isEncrypted && !source.isAuthenticated) throw new Error('it needs a password');
  const importer = new Importer(source);
  const pages = guarded(() => source.getPages().map((page) => importer.page(page.dict)));
  if (pages.length === 0) throw new Error('it has no pages');
  return pages;
}

class Importer {
  readonly #source: theirs.PDF;
  readonly #copies = new Map<number, PdfObject>();

  constructor(source: theirs.PDF) {
    this.#source = source;
  }

  page(page: theirs.PdfDict): ImportedPage {
    const box = this.#box(page, 'CropBox') ?? this.#box(page, 'MediaBox') ?? LETTER;
    const [left, bottom, right, top] = box;
    const turns = Math.round(Number(this.#copy(this.#inherited(page, 'Rotate'))) / 90) & 3;
    const uprights = [
      [1, 0, 0, 1, -left, -bottom],
      [0, -1, 1, 0, -bottom, right],
      [-1, 0, 0, -1, right, top],
      [0, 1, -1, 0, top, -left],
    ];
    const dictionary = {
      Type: 'XObject',
      Subtype: 'Form',
      BBox: box,
      Matrix: uprights[turns],
      Resources: this.#copy(this.#inherited(page, 'Resources')) ?? {},
      Group: this.#copy(page.get('Group')),
    };
    const [width, height] = turns % 2 ? [top - bottom, right - left] : [right - left, top - bottom];
    return { form: new PdfStream(dictionary, this.#contentOf(page)), width, height };
  }

  #box(page: theirs.PdfDict, name: string): number[] | undefined {
    const box = this.#inherited(page, name);
    if (box?.type !== 'array') return undefined;
    const [x0, y0, x1, y1] = box.toArray().map((value) => Number(this.#copy(this.#resolve(value))));
    const hasArea = Math.abs((x1 - x0) * (y1 - y0)) > 0;
    return hasArea ? [Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1)] : undefined;
  }

  #inherited(page: theirs.PdfDict, name: string): Foreign {
    let node: Foreign = page;
    for (let depth = 0; depth < DEEPEST_PAGE_TREE && node instanceof theirs.PdfDict; depth++) {
      if (node.has(name)) return this.#resolve(node.get(name));
      node = this.#resolve(node.get('Parent'));
    }
    return undefined;
  }

  #resolve(value: Foreign): Foreign {
    return value?.type === 'ref' ? this.#source.getObject(value) : value;
  }

  /** Its marks lose their numbers, which readers would take for those of the page that it is drawn on. */
  #contentOf(page: theirs.PdfDict): Buffer {
    const contents = this.#resolve(page.get('Contents'));
    const parts = contents?.type === 'array' ? contents.toArray().map((part) => this.#resolve(part)) : [contents];
    const operators = parts.map((part) =>
      part instanceof theirs.PdfStream ? bufferOf(part.getDecodedData()).toString('latin1') : '',
    );
    return Buffer.from(
      operators
        .join('\n')
        .replace(/\/\w+\s*<<\s*\/MCID\s+\d+\s*>>\s*BDC/g, '/Artifact BMC')
        .replace(/\/MCID\s+\d+/g, ''),
      'latin1',
    );
  }

  #copy(value: Foreign): PdfValue {
    if (value instanceof theirs.PdfDict) return this.#copyEntries(value);
    switch (value?.type) {
      case 'bool':
      case 'number':
      case 'name':
        return value.value;
      case 'string':
        return value.bytes;
      case 'array':
        return value.toArray().map((item) => this.#copy(item));
      case 'ref':
        return this.#copyObject(value);
      default:
        return null;
    }
  }

  #copyEntries(dictionary: theirs.PdfDict): PdfDictionary {
    const kept = [...dictionary].filter(([key]) => !LEFT_BEHIND.has(key.value));
    return Object.fromEntries(kept.map(([key, value]) => [key.value, this.#copy(value)]));
  }

  /** The copy is listed before it is filled, since objects may lead back to themselves. */
  #copyObject(reference: theirs.PdfRef): PdfObject {
    let copy = this.#copies.get(reference.objectNumber);
    if (!copy) {
      const original = this.#source.getObject(reference);
      copy = original instanceof theirs.PdfStream ? new PdfStream({}, original.data) : new PdfObject<PdfValue>(null);
      this.#copies.set(reference.objectNumber, copy);
      copy.value = this.#copy(original);
    }
    return copy;
  }
}
