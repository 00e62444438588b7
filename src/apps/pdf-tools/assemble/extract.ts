// Copies chosen pages out of a file, with all that they use and nothing of the other pages.

import type { Context } from '../../../contract/format.js';
import { dictionaryIn, type Entry, isDictionary, listIn, oneOrManyIn, type PdfNode } from '../../../pdf/lookup.js';
import { type PdfDictionary, PdfObject, PdfStream, type PdfValue } from '../../../pdf/objects.js';
import { usedResources } from './resources.js';
import { explicitDestination, isElement, readDestination, type Source } from './source.js';

/** Lists of objects, from which those that stay behind are simply dropped. */
const MEMBER_LISTS = new Set(['Annots', 'Kids', 'Fields', 'CO']);
const STRUCTURE_KEYS = new Set(['StructParent', 'StructParents']);

export class Extract {
  readonly source: Source;
  readonly originals: PdfNode[];
  readonly pages: PdfNode[];
  /** Each key of the source's parent tree that the copies use, with the one that it has in the output. */
  readonly structureKeys: Map<number, number> = new Map();
  readonly #nextKey: () => number;
  readonly #taken = new Set<Entry>();
  readonly #copies = new Map<PdfObject, PdfObject>();
  readonly #unfilled: [copy: PdfObject, value: PdfValue][] = [];

  constructor(source: Source, originals: PdfNode[], nextKey: () => number, context: Context) {
    this.source = source;
    this.originals = originals;
    this.#nextKey = nextKey;
    for (const page of originals)
      for (const object of [page, ...(source.belongings.get(page) ?? [])]) this.#taken.add(object);
    this.pages = originals.map((page) => this.#adopt(page, this.#pageEntries(page, context)) as PdfNode);
    this.copy(null);
  }

  get isWholeFile(): boolean {
    return this.originals.length === this.source.file.pages.length;
  }

  /** Whatever stays behind becomes null. */
  copy(entry: Entry): PdfValue {
    const value = this.#copyValue(entry ?? null);
    for (const [copy, original] of this.#unfilled) copy.value = this.#copyValue(original);
    this.#unfilled.length = 0;
    return value;
  }

  /** Whether a destination lies on one of the chosen pages. */
  reaches(destination: Entry): boolean {
    return this.#taken.has(explicitDestination(destination, this.source)[0]);
  }

  /** Article threads run through the whole file, so `B` is left behind. */
  #pageEntries(page: PdfNode, context: Context): PdfDictionary {
    const Annots = listIn(page.value.Annots).filter((annotation) => {
      const link = dictionaryIn(annotation);
      const destination = link.Subtype === 'Link' ? readDestination(link) : undefined;
      if (this.isWholeFile || destination === undefined || this.reaches(destination)) return true;
      context.notice('LINK_BROKEN', 'A link to a page that was left out is removed.');
      this.#taken.delete(annotation);
      return false;
    });
    const Resources = this.isWholeFile ? page.value.Resources : usedResources(page, this.source.file);
    return { ...page.value, Type: 'Page', Parent: undefined, B: undefined, Annots, Resources: Resources ?? {} };
  }

  #staysBehind(entry: Entry): boolean {
    return this.source.bound.has(entry) && !this.#taken.has(entry);
  }

  #adopt(original: PdfObject, value: PdfValue): PdfObject {
    const copy = original instanceof PdfStream ? new PdfStream({}, original.data) : new PdfObject<PdfValue>(null);
    this.#copies.set(original, copy);
    this.#unfilled.push([copy, value]);
    return copy;
  }

  #copyValue(value: PdfValue): PdfValue {
    if (this.#staysBehind(value)) return null;
    if (value instanceof PdfObject) return this.#copies.get(value) ?? this.#adopt(value, value.value);
    if (Array.isArray(value)) return value.map((item) => this.#copyValue(item));
    if (!isDictionary(value)) return value;
    const copy: PdfDictionary = Object.create(null);
    for (const [key, entry] of Object.entries(value)) {
      if (entry !== undefined) copy[key] = this.#copyValue(this.#adjusted(key, entry, value));
    }
    return copy;
  }

  #adjusted(key: string, entry: PdfValue, owner: PdfDictionary): PdfValue {
    // Two files can give one name to different places.
    if (key === 'Dest' || (key === 'D' && owner.S === 'GoTo')) return explicitDestination(entry, this.source);
    if (STRUCTURE_KEYS.has(key) && typeof entry === 'number') return this.#structureKey(entry);
    if (MEMBER_LISTS.has(key) && listIn(entry).length > 0)
      return listIn(entry).filter((member) => !this.#staysBehind(member));
    if (key === 'K' && owner.P !== undefined && isElement(owner))
      return oneOrManyIn(entry).filter((kid) => this.#keepsKid(kid, owner));
    return entry;
  }

  #keepsKid(kid: PdfValue, element: PdfDictionary): boolean {
    if (isElement(kid)) return !this.#staysBehind(kid);
    const { Pg = element.Pg, Obj } = dictionaryIn(kid);
    return !this.#staysBehind(Obj) && !this.#staysBehind(Pg);
  }

  #structureKey(old: number): number {
    const key = this.structureKeys.get(old) ?? this.#nextKey();
    this.structureKeys.set(old, key);
    return key;
  }
}
