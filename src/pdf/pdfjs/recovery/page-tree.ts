// pdf.js believes a page tree's counts, and gives up the pages after an entry that is broken.
import type { FaultLog } from '../faults.js';
import { type Dict, findFaultLog, type Internals, type Ref, readName, type Worker, type XRef } from '../internals.js';
import { listDictionaries } from './objects.js';

/** Without a dictionary, it stands for a page that is lost. */
interface Leaf {
  dict?: Dict;
  ref: Ref | null;
}

interface Kid {
  /** As its parent lists it. */
  entry: unknown;
  parent: Dict | undefined;
}

export function recoverPageTree({ inner }: Worker): void {
  inner.PDFDocument = class extends inner.PDFDocument {
    #leaves: Leaf[] = [];

    override async checkFirstPage(): Promise<void> {}

    override async checkLastPage(): Promise<void> {
      const { catalog, xref } = this;
      xref.pdfManager.evaluatorOptions.watch.document = this;
      if (this.xfaFactory) return;
      const leaves = new PageTree(inner, xref).list();
      if (!leaves.some(({ dict }) => dict)) throw new Error('it has no pages');
      this.#leaves = leaves;
      this.#numberPages();
      catalog.setActualNumPages(leaves.length);
      catalog.getPageDict = async (index: number): Promise<[Dict, Ref | null]> => {
        const { dict, ref } = leaves[index];
        if (!dict) throw new Error('it is missing from the file');
        return [dict, ref];
      };
    }

    override async cleanup(isAskedFor: boolean): Promise<void> {
      await super.cleanup(isAskedFor);
      this.#numberPages();
    }

    #numberPages(): void {
      for (const [index, { ref }] of this.#leaves.entries())
        if (ref && !this.catalog.pageIndexCache.has(ref)) this.catalog.pageIndexCache.put(ref, index);
    }
  };
}

class PageTree {
  readonly #inner: Internals;
  readonly #xref: XRef;
  readonly #faults: FaultLog;
  readonly #met = new Set<Dict>();
  /** The file's pages and branches, by the parent that they name. Only a damaged tree needs them. */
  #byParent: Map<unknown, Ref[]> | undefined;

  constructor(inner: Internals, xref: XRef) {
    this.#inner = inner;
    this.#xref = xref;
    this.#faults = findFaultLog(xref);
  }

  list(): Leaf[] {
    const root = this.#xref.root?.getRaw('Pages');
    const leaves = this.#walk(root);
    if (!leaves.some(({ dict }) => dict)) return this.#listLoosePages();
    const count = Number((this.#xref.fetchIfRef(root) as Dict).get('Count'));
    const lost = count - leaves.length;
    // Each page is an object, so a count past their number is merely wrong.
    if (!(lost > 0) || count > Object.keys(this.#xref.entries).length) return leaves;
    const gap = leaves.findIndex(({ dict }) => !dict);
    // Where a branch is lost, the count keeps the later pages at their numbers.
    if (gap >= 0) return leaves.slice(0, gap).concat(Array(lost).fill({ ref: null }), leaves.slice(gap));
    this.#faults.add({ loss: 'pages', reason: `it holds ${leaves.length} of the ${count} pages that it counts` });
    return leaves;
  }

  #walk(root: unknown): Leaf[] {
    const leaves: Leaf[] = [];
    const pending: Kid[] = [{ entry: root, parent: undefined }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { entry, parent } = next;
      const node = this.#fetchNode(entry);
      if (node && parent && !(node.get('Parent') instanceof this.#inner.Dict)) node.set('Parent', parent);
      if (node && this.#isPage(node)) {
        leaves.push({ dict: node, ref: entry instanceof this.#inner.Ref ? entry : null });
        continue;
      }
      const kids = this.#listKids(entry, node);
      if (!kids) leaves.push({ ref: null });
      for (const kid of kids?.toReversed() ?? []) pending.push({ entry: kid, parent: node ?? parent });
    }
    return leaves;
  }

  /** A page or a branch, and no other kind of object. */
  #fetchNode(entry: unknown): Dict | undefined {
    const node = this.#xref.fetchIfRef(entry);
    if (!(node instanceof this.#inner.Dict)) return undefined;
    const type = readName(this.#inner, node, 'Type');
    const isNode = type === 'Page' || type === 'Pages' || ['Kids', 'Contents', 'MediaBox'].some((key) => node.has(key));
    return isNode ? node : undefined;
  }

  #isPage(node: Dict): boolean {
    const type = readName(this.#inner, node, 'Type');
    return type === 'Page' || (!node.has('Kids') && (type !== 'Pages' || node.has('Contents')));
  }

  /** Nothing for a branch that is lost, or that leads back into the tree. */
  #listKids(entry: unknown, node: Dict | undefined): unknown[] | undefined {
    if (node && this.#met.has(node)) return undefined;
    if (node) this.#met.add(node);
    const kids = node?.get('Kids');
    if (Array.isArray(kids)) return kids.every((kid) => this.#isUsable(kid)) ? kids : this.#fillGaps(entry, kids);
    const children = this.#takeChildren(entry);
    if (children.length === 0) return undefined;
    this.#faults.add({ loss: 'pages', reason: 'its list of pages is broken, so their order is a guess' });
    return children;
  }

  #isUsable(kid: unknown): boolean {
    const node = this.#fetchNode(kid);
    return node !== undefined && !this.#met.has(node);
  }

  /** A page that was deleted may still name its parent, so the unlisted ones are taken only if they fit the gaps. */
  #fillGaps(parent: unknown, kids: unknown[]): unknown[] {
    const listed = new Set(kids.map(String));
    const unlisted = this.#takeChildren(parent).filter((child) => !listed.has(String(child)));
    if (unlisted.length !== kids.filter((kid) => !this.#isUsable(kid)).length) return kids;
    this.#faults.add({ loss: 'repair', reason: 'its list of pages is broken' });
    return kids.map((kid) => (this.#isUsable(kid) ? kid : unlisted.shift()));
  }

  /** Each parent's children are given once, which ends any circle. */
  #takeChildren(parent: unknown): Ref[] {
    this.#byParent ??= this.#sortByParent();
    const children = this.#byParent.get(String(parent)) ?? [];
    this.#byParent.delete(String(parent));
    return children;
  }

  #sortByParent(): Map<unknown, Ref[]> {
    const byParent = new Map<unknown, Ref[]>();
    for (const [ref, dict] of listDictionaries(this.#inner, this.#xref)) {
      if (!readName(this.#inner, dict, 'Type')?.startsWith('Page')) continue;
      const parent = String(dict.getRaw('Parent'));
      const children = byParent.get(parent) ?? [];
      children.push(ref);
      byParent.set(parent, children);
    }
    return byParent;
  }

  /** Writers mostly number the pages' objects in order. */
  #listLoosePages(): Leaf[] {
    this.#faults.add({ loss: 'pages', reason: 'its list of pages is lost, so their order is a guess' });
    return listDictionaries(this.#inner, this.#xref)
      .filter(([, dict]) => readName(this.#inner, dict, 'Type') === 'Page')
      .map(([ref, dict]) => ({ dict, ref }));
  }
}
