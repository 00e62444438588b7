// Picks the rules of style sheets that hold in print.

import { matchesMedia } from './media.js';
import type { CssBlock, Declaration } from './syntax.js';
import type { Scale } from './values.js';
import { split } from './values.js';

export interface Sheet {
  root: CssBlock;
  /** What its addresses are relative to. */
  base: string | undefined;
  /** Lists of media queries, each of which must match. */
  media: string[];
}

export interface StyleRule {
  selectors: string;
  declarations: Declaration[];
  /** Rules in a cascade layer give way to those in none. */
  isLayered: boolean;
}

export interface Rules {
  styles: StyleRule[];
  pages: CssBlock[];
  fontFaces: [face: CssBlock, base: string | undefined][];
}

/** Word's name for the pages of a document's first section. */
const WORD_PAGE = /^(Word)?Section1$/;

/** A nested rule repeats its parent's selectors, so their length can double at each level. */
const LONGEST_SELECTORS = 20_000;

export function pickRules(sheets: Sheet[], page: Scale): Rules {
  const rules: Rules = { styles: [], pages: [], fontFaces: [] };
  function visit(block: CssBlock, sheet: Sheet, selectors: string | undefined, isLayered: boolean): void {
    const { declarations } = block;
    if (selectors && declarations.length > 0) rules.styles.push({ selectors, declarations, isLayered });
    for (const inner of block.blocks) {
      if (inner.name === undefined) visit(inner, sheet, nestSelectors(inner.prelude, selectors), isLayered);
      else if (inner.name === 'page') rules.pages.push({ ...inner, prelude: inner.prelude.replace(WORD_PAGE, '') });
      else if (inner.name === 'font-face') rules.fontFaces.push([inner, sheet.base]);
      else if (holds(inner, page)) visit(inner, sheet, selectors, isLayered || inner.name === 'layer');
    }
  }
  for (const sheet of sheets) {
    if (sheet.media.every((queries) => matchesMedia(queries, page))) visit(sheet.root, sheet, undefined, false);
  }
  return rules;
}

function holds({ name, prelude }: CssBlock, page: Scale): boolean {
  if (name === 'media') return matchesMedia(prelude, page);
  return name === 'layer' || (name === 'supports' && !prelude.startsWith('not'));
}

function nestSelectors(selectors: string, outer: string | undefined): string {
  if (outer === undefined) return selectors;
  if (outer.length * selectors.length > LONGEST_SELECTORS * 10) return '';
  const full = split(selectors, ',').map((selector) => (selector.includes('&') ? selector : `& ${selector}`));
  return full.join(',').replaceAll('&', () => `:is(${outer})`);
}
