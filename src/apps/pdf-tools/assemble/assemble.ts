// Makes one file of pages from one or more others.

import type { Context } from '../../../contract/format.js';
import { pageTree } from '../../../pdf/file/navigation.js';
import { dictionaryIn, type Entry, isNode, listIn, oneOrManyIn, type PdfNode } from '../../../pdf/lookup.js';
import { type PdfDictionary, PdfObject, type PdfValue } from '../../../pdf/objects.js';
import type { WritablePdf } from '../job.js';
import { Extract } from './extract.js';
import { joinForms } from './form.js';
import { joinNames, joinOutlines, joinPageLabels } from './navigation.js';
import type { Source } from './source.js';

export interface Selection {
  source: Source;
  pages: PdfNode[];
}

/** The first file decides these. */
const LEADING_ENTRIES = ['Lang', 'ViewerPreferences', 'PageMode', 'PageLayout', 'OutputIntents', 'Extensions'];

export function assemble(selections: Selection[], context: Context): WritablePdf {
  let keys = 0;
  const extracts = selections.map(({ source, pages }) => new Extract(source, pages, () => keys++, context));
  const [first] = extracts;
  const { catalog, info, encryption } = first.source.file;
  const isAlone = extracts.length === 1;
  const entries: PdfDictionary = {
    Type: 'Catalog',
    Pages: pageTree(extracts.flatMap(({ pages }) => pages)),
    ...Object.fromEntries(LEADING_ENTRIES.map((key) => [key, first.copy(catalog.value[key])])),
    // XMP can claim a standard, such as PDF/A, which the other files need not meet.
    Metadata: isAlone ? first.copy(catalog.value.Metadata) : undefined,
    Outlines: joinOutlines(extracts),
    Names: joinNames(extracts),
    PageLabels: joinPageLabels(extracts),
    AcroForm: joinForms(extracts, context),
    OCProperties: joinLayers(extracts),
    MarkInfo: extracts.every((extract) => lookUpEntry(extract, 'StructTreeRoot')) ? { Marked: true } : undefined,
    StructTreeRoot: joinStructures(extracts),
  };
  return {
    version: extracts.map(({ source }) => source.file.version).sort()[extracts.length - 1],
    catalog: new PdfObject(entries),
    info: first.copy(info) as PdfNode,
    encryption: isAlone ? encryption : undefined,
  };
}

function lookUpEntry({ source }: Extract, key: string): Entry {
  return source.file.catalog.value[key];
}

/** Without this, layers that were hidden would show. */
function joinLayers(extracts: Extract[]): PdfDictionary | undefined {
  const all = extracts.map((extract) => dictionaryIn(extract.copy(lookUpEntry(extract, 'OCProperties'))));
  const OCGs = all.flatMap((layers) => listIn(layers.OCGs));
  if (OCGs.length === 0) return undefined;
  const OFF = all.flatMap((layers) => {
    const { BaseState, ON, OFF: off } = dictionaryIn(layers.D);
    return BaseState === 'OFF' ? listIn(layers.OCGs).filter((layer) => !listIn(ON).includes(layer)) : listIn(off);
  });
  const joined = (key: string): PdfValue[] => all.flatMap((layers) => listIn(dictionaryIn(layers.D)[key]));
  return {
    OCGs,
    D: { OFF, Order: joined('Order'), RBGroups: joined('RBGroups'), AS: joined('AS'), Locked: joined('Locked') },
  };
}

function joinStructures(extracts: Extract[]): PdfObject | undefined {
  const root = new PdfObject<PdfDictionary>({ Type: 'StructTreeRoot' });
  const tops: PdfNode[] = [];
  const parents: [number, PdfValue][] = [];
  for (const extract of extracts) {
    const { K, RoleMap, ClassMap } = dictionaryIn(lookUpEntry(extract, 'StructTreeRoot'));
    for (const top of listIn(extract.copy(oneOrManyIn(K))).filter(isNode)) tops.push(top);
    for (const [old, key] of extract.structureKeys)
      parents.push([key, extract.copy(extract.source.parentTree.get(old))]);
    root.value.RoleMap = { ...dictionaryIn(extract.copy(RoleMap)), ...dictionaryIn(root.value.RoleMap) };
    root.value.ClassMap = { ...dictionaryIn(extract.copy(ClassMap)), ...dictionaryIn(root.value.ClassMap) };
  }
  for (const top of tops) top.value.P = root;
  const Nums = parents
    .filter(([, elements]) => elements !== null)
    .sort(([a], [b]) => a - b)
    .flat();
  Object.assign(root.value, { K: tops, ParentTree: { Nums } });
  return tops.length > 0 ? root : undefined;
}
