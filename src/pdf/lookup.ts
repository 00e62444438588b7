// Looks into the objects of a file that someone else wrote, where any value may be indirect or of the wrong kind.
import { PdfString } from '@libpdf/core';
import { type PdfDictionary, PdfObject, PdfStream, PdfText, type PdfValue } from './objects.js';

export type Entry = PdfValue | undefined;
/** An indirect dictionary, such as a page or an annotation. */
export type PdfNode = PdfObject<PdfDictionary>;
export type Box = [left: number, bottom: number, right: number, top: number];

export function direct(entry: Entry): Entry {
  return entry instanceof PdfObject ? entry.value : entry;
}

export function isDictionary(entry: Entry): entry is PdfDictionary {
  if (typeof entry !== 'object' || entry === null || Array.isArray(entry)) return false;
  return !(entry instanceof PdfObject || entry instanceof PdfText || entry instanceof Uint8Array);
}

export function isNode(entry: Entry): entry is PdfNode {
  return entry instanceof PdfObject && isDictionary(entry.value);
}

/** An empty one in place of anything else. */
export function dictionaryIn(entry: Entry): PdfDictionary {
  const value = direct(entry);
  return isDictionary(value) ? value : {};
}

export function listIn(entry: Entry): PdfValue[] {
  const value = direct(entry);
  return Array.isArray(value) ? value : [];
}

/** For entries that hold one value or a list of them. */
export function oneOrManyIn(entry: Entry): PdfValue[] {
  if (entry === undefined || entry === null) return [];
  return Array.isArray(direct(entry)) ? listIn(entry) : [entry];
}

export function numberIn(entry: Entry, otherwise = 0): number {
  return typeof entry === 'number' ? entry : otherwise;
}

export function numbersIn(entry: Entry): number[] {
  return listIn(entry).map((item) => numberIn(item));
}

/** Nothing for a rectangle without area. */
export function boxIn(entry: Entry): Box | undefined {
  const [x0, y0, x1, y1] = numbersIn(entry);
  const hasArea = Math.abs((x1 - x0) * (y1 - y0)) > 0;
  return hasArea ? [Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1)] : undefined;
}

/** A string, or a name, as people read it. A name's bytes are UTF-8 where they can be, and else Latin-1. */
export function textIn(entry: Entry): string | undefined {
  const value = direct(entry);
  if (value instanceof PdfText) return value.text;
  if (value instanceof Uint8Array) return new PdfString(value).asString();
  if (typeof value !== 'string') return undefined;
  const unicode = Buffer.from(value, 'latin1').toString();
  return unicode.includes('\ufffd') ? value : unicode;
}

/** The pairs of a name tree or a number tree (ISO 32000-1, 7.9.6 and 7.9.7). */
export function treeEntries(root: Entry, kind: 'Names' | 'Nums'): [key: PdfValue, value: PdfValue][] {
  const entries: [PdfValue, PdfValue][] = [];
  // A set visits what is added to it meanwhile, and each node once.
  const nodes = new Set([dictionaryIn(root)]);
  for (const node of nodes) {
    const pairs = listIn(node[kind]);
    for (let index = 1; index < pairs.length; index += 2)
      entries.push([direct(pairs[index - 1]) ?? null, pairs[index]]);
    for (const kid of listIn(node.Kids)) nodes.add(dictionaryIn(kid));
  }
  return entries;
}

/** Visits every dictionary that a value leads to. What a visit takes out of a dictionary is not followed. */
export function visitDictionaries(root: PdfValue, visit: (dictionary: PdfDictionary) => void): void {
  const met = new Set<Entry>([root]);
  for (const entry of met) {
    if (isDictionary(entry)) visit(entry);
    const inner = entry instanceof PdfObject ? [entry.value] : Object.values(entry ?? {});
    for (const value of inner) {
      if (value instanceof PdfObject || Array.isArray(value) || isDictionary(value)) met.add(value);
    }
  }
}

export function streamsIn(entry: Entry): PdfStream[] {
  return oneOrManyIn(entry).filter((part) => part instanceof PdfStream);
}
