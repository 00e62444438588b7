// Carries outlines, named things and page labels over.

import { buildOutline, nameTree, type OutlineNode } from '../../../pdf/file/navigation.js';
import { dictionaryIn, type Entry, isNode, numberIn, textIn, treeEntries } from '../../../pdf/lookup.js';
import { type PdfDictionary, PdfObject, type PdfValue } from '../../../pdf/objects.js';
import type { Extract } from './extract.js';
import { explicitDestination, readDestination } from './source.js';

/** The first of `name`, `name_2`, `name_3` and so on that is not taken. */
export function freeName(name: string, taken: { has(name: string): boolean }): string {
  let free = name;
  for (let number = 2; taken.has(free); number++) free = `${name}_${number}`;
  return free;
}

export function joinOutlines(extracts: Extract[]): PdfObject | undefined {
  return buildOutline(
    extracts.flatMap((extract) => entriesUnder(extract.source.file.catalog.value.Outlines, extract, new Set())),
  );
}

/** An entry for a page that was left out stays only as a heading for entries under it. */
function entriesUnder(parent: Entry, extract: Extract, met: Set<Entry>): OutlineNode[] {
  const nodes: OutlineNode[] = [];
  for (let item = dictionaryIn(parent).First; isNode(item) && !met.has(item); item = item.value.Next) {
    met.add(item);
    const children = entriesUnder(item, extract, met);
    const { Title, C, F, Dest, A, Count } = item.value;
    const destination = readDestination(item.value);
    const leadsSomewhere = destination === undefined ? A !== undefined : extract.reaches(destination);
    if (!leadsSomewhere && children.length === 0 && !extract.isWholeFile) continue;
    const entries = extract.copy({ Title, C, F, ...(leadsSomewhere && { Dest, A }) });
    nodes.push({ object: new PdfObject(dictionaryIn(entries)), children, folded: numberIn(Count) < 0 });
  }
  return nodes;
}

/** Destinations, which other files may link to, then attachments, and the scripts that a form's fields call. */
export function joinNames(extracts: Extract[]): PdfDictionary {
  const trees = {
    Dests: new Map<string, PdfValue>(),
    EmbeddedFiles: new Map<string, PdfValue>(),
    JavaScript: new Map<string, PdfValue>(),
  };
  for (const extract of extracts) {
    const { source } = extract;
    for (const [name, place] of source.destinations) {
      if (extract.reaches(place))
        trees.Dests.set(freeName(name, trees.Dests), extract.copy(explicitDestination(place, source)));
    }
    for (const kind of ['EmbeddedFiles', 'JavaScript'] as const) {
      for (const [name, value] of treeEntries(dictionaryIn(source.file.catalog.value.Names)[kind], 'Names')) {
        trees[kind].set(freeName(textIn(name) ?? '', trees[kind]), extract.copy(value));
      }
    }
  }
  return Object.fromEntries(
    Object.entries(trees).map(([kind, tree]) => [kind, tree.size > 0 ? nameTree(tree) : undefined]),
  );
}

/** A page keeps the label that it had. One of a file without labels is called by its new place. */
export function joinPageLabels(extracts: Extract[]): PdfDictionary | undefined {
  if (extracts.every(({ source }) => source.file.catalog.value.PageLabels === undefined)) return undefined;
  const Nums: PdfValue[] = [];
  let place = 0;
  for (const extract of extracts) {
    const { catalog, pages } = extract.source.file;
    const ranges = treeEntries(catalog.value.PageLabels, 'Nums').map(([start, style]) => ({
      start: numberIn(start),
      style: dictionaryIn(style),
    }));
    for (const page of extract.originals) {
      const index = pages.indexOf(page);
      const range = ranges.findLast(({ start }) => start <= index);
      const label = range
        ? { ...range.style, St: numberIn(range.style.St, 1) + index - range.start }
        : { S: 'D', St: place + 1 };
      Nums.push(place++, extract.copy(label));
    }
  }
  return { Nums };
}
