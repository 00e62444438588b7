// The ways to get about a file: its page tree, outline, named destinations and page labels.
import type { Numbering } from '../../model/looks.js';
import { type PdfDictionary, PdfObject, PdfText, type PdfValue } from '../objects.js';
import { bytesOfText } from '../syntax.js';
import type { Page } from './page.js';

export interface OutlineEntry {
  title: string;
  /** An entry goes under the nearest one before it that has a lower level. */
  level: number;
  page: Page;
  y: number;
}

export interface OutlineNode {
  /** Hides its children until it is opened. */
  folded?: boolean;
  object: PdfObject<PdfDictionary>;
  children: OutlineNode[];
}

/** A reader finds a page by going down the tree, so a long file gets a level more. */
const PAGES_PER_NODE = 64;
const LABEL_STYLES: Record<Numbering, string> = {
  decimal: 'D',
  lowerLetter: 'a',
  upperLetter: 'A',
  lowerRoman: 'r',
  upperRoman: 'R',
};

export function pageTree(nodes: PdfObject<PdfDictionary>[]): PdfObject {
  const parents: PdfObject<PdfDictionary>[] = [];
  do {
    const kids = nodes.slice(parents.length * PAGES_PER_NODE, (parents.length + 1) * PAGES_PER_NODE);
    const count = kids.reduce((sum, kid) => sum + Number(kid.value.Count ?? 1), 0);
    const parent = new PdfObject<PdfDictionary>({ Type: 'Pages', Kids: kids, Count: count });
    for (const kid of kids) kid.value.Parent = parent;
    parents.push(parent);
  } while (parents.length * PAGES_PER_NODE < nodes.length);
  return parents.length === 1 ? parents[0] : pageTree(parents);
}

export function outlineTree(entries: OutlineEntry[]): PdfObject | undefined {
  const top: OutlineNode[] = [];
  const open = [{ level: -Infinity, children: top }];
  for (const { title, level, page, y } of entries) {
    while (open[open.length - 1].level >= level) open.pop();
    const object = new PdfObject<PdfDictionary>({ Title: new PdfText(title), Dest: page.destinationAt(0, y) });
    const children: OutlineNode[] = [];
    // The first two levels show.
    open[open.length - 1].children.push({ object, children, folded: open.length > 1 });
    open.push({ level, children });
  }
  return buildOutline(top);
}

export function buildOutline(children: OutlineNode[]): PdfObject | undefined {
  const object = new PdfObject<PdfDictionary>({ Type: 'Outlines' });
  return linkOutline({ object, children }) > 0 ? object : undefined;
}

/** Gives the number of entries that show below the node. */
function linkOutline({ object, children, folded }: OutlineNode): number {
  if (children.length === 0) return 0;
  let showing = children.length;
  for (const [index, child] of children.entries()) {
    const neighbours = { Prev: children[index - 1]?.object, Next: children[index + 1]?.object };
    Object.assign(child.object.value, { Parent: object }, neighbours);
    showing += linkOutline(child);
  }
  const ends = { First: children[0].object, Last: children[children.length - 1].object };
  Object.assign(object.value, ends, { Count: folded ? -showing : showing });
  return folded ? 0 : showing;
}

/** Readers search a name tree by halves, so it is sorted by the bytes that are written. */
export function nameTree(named: Map<string, PdfValue>): PdfObject {
  const entries = [...named].map(([id, place]) => ({ id, place, key: bytesOfText(id) }));
  entries.sort((a, b) => a.key.compare(b.key));
  return new PdfObject({ Names: entries.flatMap(({ id, place }) => [new PdfText(id), place]) });
}

/** Gives nothing when the pages count plainly from 1. */
export function pageLabels(pages: Page[]): PdfDictionary | undefined {
  const ranges: PdfValue[] = [];
  let expected = { number: 1, numbering: 'decimal' };
  for (const [index, page] of pages.entries()) {
    const { number = index + 1, numbering = 'decimal' } = page.label ?? {};
    if (number !== expected.number || numbering !== expected.numbering) {
      if (index > 0 && ranges.length === 0) ranges.push(0, { S: 'D' });
      // A range cannot start below 1, so such a number is written out as a prefix.
      ranges.push(index, number < 1 ? { P: new PdfText(String(number)) } : { S: LABEL_STYLES[numbering], St: number });
    }
    expected = { number: number < 1 ? Number.NaN : number + 1, numbering };
  }
  return ranges.length > 0 ? { Nums: ranges } : undefined;
}
