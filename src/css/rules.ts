// Picks the rules of style sheets that hold in print.
import { getOrCreate } from '../model/maps.js';
import { isSupported, matchesMedia, type Viewport } from './conditions.js';
import type { CssBlock, Declaration } from './syntax.js';
import { split } from './values.js';

export interface Sheet {
  root: CssBlock;
  /** What its addresses are relative to. */
  base: string | undefined;
  /** Lists of media queries, each of which must match. */
  media: string[];
  /** The cascade layer that it was imported into. */
  layer?: string;
}

export interface StyleRule {
  selectors: string;
  declarations: Declaration[];
  /** From 1. A rule of a higher rank beats any of a lower one, whatever their selectors. */
  rank: number;
  /** The container queries that must hold, with a comma between them. */
  container: string | undefined;
}

export interface Rules {
  styles: StyleRule[];
  pages: CssBlock[];
  fontFaces: [face: CssBlock, base: string | undefined][];
  counterStyles: CssBlock[];
  /** `@property` rules. */
  registered: CssBlock[];
  /** The names of the at-rules that are not followed. */
  unknown: Set<string>;
}

interface Layer {
  inner: Map<string, Layer>;
  rank: number;
}

/** What the rules in a block have from those around it. */
interface Surroundings {
  base: string | undefined;
  selectors: string | undefined;
  layer: Layer;
  container: string | undefined;
}

/** Word's name for the pages of a document's first section. */
const WORD_PAGE = /^(Word)?Section1$/;
/** A nested rule repeats its parent's selectors, so their length can double at each level. */
const LONGEST_SELECTORS = 200_000;
/** These change nothing on paper, or have been followed before the rules are picked. */
const HARMLESS = /^(-.*|charset|import|namespace|keyframes|viewport|starting-style|view-transition|list)$/;

export function pickRules(sheets: Sheet[], page: Viewport): Rules {
  const picker = new Picker(page);
  for (const sheet of sheets) if (sheet.media.every((queries) => matchesMedia(queries, page))) picker.addSheet(sheet);
  return picker.finish();
}

class Picker {
  readonly #page: Viewport;
  readonly #rules: Rules = {
    styles: [],
    pages: [],
    fontFaces: [],
    counterStyles: [],
    registered: [],
    unknown: new Set(),
  };
  readonly #found: [Declaration[], Surroundings][] = [];
  readonly #root: Layer = { inner: new Map(), rank: 0 };

  constructor(page: Viewport) {
    this.#page = page;
  }

  addSheet({ root, base, layer }: Sheet): void {
    const outer = layer === undefined ? this.#root : enterLayer(this.#root, layer);
    this.#visit(root, { base, selectors: undefined, layer: outer, container: undefined });
  }

  /** Among important declarations, the order of the layers is reversed. */
  finish(): Rules {
    const highest = rankLayers(this.#root, 0);
    for (const [all, { selectors = '', layer, container }] of this.#found) {
      for (const important of [false, true]) {
        const declarations = all.filter((declaration) => declaration.important === important);
        const rank = important ? 2 * highest + 1 - layer.rank : layer.rank;
        if (declarations.length > 0) this.#rules.styles.push({ selectors, declarations, rank, container });
      }
    }
    return this.#rules;
  }

  #visit(block: CssBlock, around: Surroundings): void {
    if (around.selectors) this.#found.push([block.declarations, around]);
    for (const inner of block.blocks) {
      if (inner.name === undefined)
        this.#visit(inner, { ...around, selectors: nestSelectors(inner.prelude, around.selectors) });
      else this.#visitAtRule(inner, inner.name, around);
    }
  }

  #visitAtRule(rule: CssBlock, name: string, around: Surroundings): void {
    const { prelude } = rule;
    const rules = this.#rules;
    if (name === 'media' || name === 'supports') {
      if (name === 'media' ? matchesMedia(prelude, this.#page) : isSupported(prelude)) this.#visit(rule, around);
    } else if (name === 'layer') {
      const layers = (prelude ? split(prelude, ',') : ['']).map((path) => enterLayer(around.layer, path));
      this.#visit(rule, { ...around, layer: layers[0] ?? around.layer });
    } else if (name === 'container') {
      this.#visit(rule, { ...around, container: [around.container, prelude.toLowerCase()].filter(Boolean).join(',') });
    } else if (name === 'page') rules.pages.push({ ...rule, prelude: prelude.replace(WORD_PAGE, '') });
    else if (name === 'font-face') rules.fontFaces.push([rule, around.base]);
    else if (name === 'counter-style') rules.counterStyles.push(rule);
    else if (name === 'property') rules.registered.push(rule);
    else if (!HARMLESS.test(name)) rules.unknown.add(name);
  }
}

/** A layer without a name is a new one each time. */
function enterLayer(outer: Layer, path: string): Layer {
  let layer = outer;
  for (const name of path.split('.')) {
    layer = getOrCreate(layer.inner, name || ` ${layer.inner.size}`, () => ({ inner: new Map(), rank: 0 }));
  }
  return layer;
}

/** A layer's own rules beat those of the layers in it. Gives the layer's rank. */
function rankLayers(layer: Layer, below: number): number {
  let rank = below;
  for (const inner of layer.inner.values()) rank = rankLayers(inner, rank);
  layer.rank = rank + 1;
  return layer.rank;
}

function nestSelectors(selectors: string, outer: string | undefined): string {
  if (outer === undefined) return selectors;
  if (outer.length * selectors.length > LONGEST_SELECTORS) return '';
  const full = split(selectors, ',').map((selector) => (selector.includes('&') ? selector : `& ${selector}`));
  // A pseudo-element cannot stand inside `:is()`, and a lone selector is found faster outside it.
  const isLone = split(outer, ',').length === 1;
  return full
    .map((selector) => (isLone ? selector.replace(/^&/, () => outer) : selector).replaceAll('&', () => `:is(${outer})`))
    .join(',');
}
