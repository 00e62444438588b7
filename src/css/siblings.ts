// Where an element stands among its siblings, which selectors ask again and again.
import { getOrCreate } from '../model/maps.js';

interface Kinship<Element> {
  name(element: Element): string;
  parent(element: Element): Element | null;
  children(element: Element): Element[];
}

/** Some siblings, and the place of the one that was last asked for, from 0. It holds only until the next question. */
export interface Place<Element> {
  siblings: Element[];
  index: number;
}

interface Row<Element> extends Place<Element> {
  indexes?: Map<Element, number>;
  byType?: Map<string, Row<Element>>;
}

/** Elements are styled in their order, so the next question is mostly about one of these neighbours of the last. */
const NEAR_STEPS = [0, 1, -1, 2];

export class Siblings<Element extends object> {
  readonly #tree: Kinship<Element>;
  /** By parent. */
  readonly #rows = new WeakMap<Element, Row<Element>>();

  constructor(tree: Kinship<Element>) {
    this.#tree = tree;
  }

  locate(element: Element): Place<Element> {
    return moveTo(this.#findRow(element), element);
  }

  locateAmongType(element: Element): Place<Element> {
    const row = this.#findRow(element);
    if (!row.byType) {
      row.byType = new Map();
      for (const sibling of row.siblings)
        getOrCreate(row.byType, this.#tree.name(sibling), () => ({ siblings: [], index: 0 })).siblings.push(sibling);
    }
    return moveTo(row.byType.get(this.#tree.name(element)) ?? { siblings: [element], index: 0 }, element);
  }

  findPrevious(element: Element): Element | null {
    const { siblings, index } = this.locate(element);
    return index > 0 ? siblings[index - 1] : null;
  }

  #findRow(element: Element): Row<Element> {
    const parent = this.#tree.parent(element);
    if (!parent) return { siblings: [element], index: 0 };
    let row = this.#rows.get(parent);
    if (!row) {
      row = { siblings: this.#tree.children(parent), index: 0 };
      this.#rows.set(parent, row);
    }
    return row;
  }
}

function moveTo<Element>(row: Row<Element>, element: Element): Row<Element> {
  for (const step of NEAR_STEPS) {
    if (row.index + step < 0 || row.siblings[row.index + step] !== element) continue;
    row.index += step;
    return row;
  }
  row.indexes ??= new Map(row.siblings.map((sibling, index) => [sibling, index]));
  row.index = row.indexes.get(element) ?? 0;
  return row;
}
