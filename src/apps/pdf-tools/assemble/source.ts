// What is worked out once about a file, however many outputs are cut from it.

import type { ExistingPdf } from '../../../pdf/libpdf/read.js';
import {
  dictionaryIn,
  direct,
  type Entry,
  isNode,
  listIn,
  oneOrManyIn,
  type PdfNode,
  textIn,
  treeEntries,
} from '../../../pdf/lookup.js';
import type { PdfDictionary, PdfValue } from '../../../pdf/objects.js';
import { listLineage, widgetsOn } from '../forms/tree.js';

export interface Source {
  file: ExistingPdf;
  /** Named destinations, each as a list that begins with its page. */
  destinations: Map<string, PdfValue[]>;
  /** The annotations, fields and structure elements that belong to each page, and go where it goes. */
  belongings: Map<PdfNode, Set<Entry>>;
  /** Every page with its belongings, and what leads to all of them. None is copied merely for being pointed to. */
  bound: Set<Entry>;
  /** The structure elements behind each page's marks and each annotation, by their key. */
  parentTree: Map<PdfValue, PdfValue>;
}

export function surveySource(file: ExistingPdf): Source {
  const { Pages, StructTreeRoot, Outlines, AcroForm } = file.catalog.value;
  const belongings = new Map(file.pages.map((page) => [page, collectAnnotationsAndFields(page)]));
  const bound = new Set<Entry>([file.catalog, ...[Pages, StructTreeRoot, Outlines, AcroForm].filter(isNode)]);
  addElements(file, belongings, bound);
  for (const [page, own] of belongings) for (const object of [page, ...own]) bound.add(object);
  const parentTree = new Map(treeEntries(dictionaryIn(StructTreeRoot).ParentTree, 'Nums'));
  return { file, destinations: readDestinations(file.catalog.value), belongings, bound, parentTree };
}

function collectAnnotationsAndFields({ value: page }: PdfNode): Set<Entry> {
  return new Set([...listIn(page.Annots), ...widgetsOn(page).flatMap(listLineage)].filter(isNode));
}

function readDestinations({ Dests, Names }: PdfDictionary): Map<string, PdfValue[]> {
  const named = [...Object.entries(dictionaryIn(Dests)), ...treeEntries(dictionaryIn(Names).Dests, 'Names')];
  return new Map(named.map(([name, place]) => [textIn(name) ?? '', listIn(dictionaryIn(place).D ?? place)]));
}

/** As a list that begins with its page, whether it was given so or by name. */
export function explicitDestination(entry: Entry, { destinations, file }: Source): PdfValue[] {
  const [page, ...view] = Array.isArray(direct(entry)) ? listIn(entry) : (destinations.get(textIn(entry) ?? '') ?? []);
  // Some writers count pages here, as only links to other files should.
  return [(typeof page === 'number' ? file.pages[page] : page) ?? null, ...view];
}

/** Where a link or an outline entry leads within its file, if it does. */
export function readDestination({ Dest, A }: PdfDictionary): Entry {
  const action = dictionaryIn(A);
  return Dest ?? (action.S === 'GoTo' ? action.D : undefined);
}

export function isElement(entry: Entry): boolean {
  const { S, Obj, MCID } = dictionaryIn(entry);
  return S !== undefined && Obj === undefined && MCID === undefined;
}

/** An element belongs to the pages of all that it holds. An empty one, such as a blank cell, goes with its neighbour. */
function addElements(file: ExistingPdf, belongings: Source['belongings'], bound: Set<Entry>): void {
  const path: Entry[] = [];
  let lastPage: Entry = file.pages[0];
  function claim(page: Entry): void {
    lastPage = page ?? lastPage;
    const own = belongings.get(lastPage as PdfNode);
    for (const element of path) own?.add(element);
  }
  function descend(element: Entry): void {
    if (bound.has(element)) return;
    bound.add(element);
    path.push(element);
    const { K, Pg } = dictionaryIn(element);
    const kids = oneOrManyIn(K);
    if (kids.length === 0) claim(Pg);
    for (const kid of kids) {
      if (isElement(kid)) descend(kid);
      else claim(dictionaryIn(kid).Pg ?? Pg);
    }
    path.pop();
  }
  for (const element of oneOrManyIn(dictionaryIn(file.catalog.value.StructTreeRoot).K)) descend(element);
}
