// A page's sheets as an index of rules. It depends on nothing else, so it serves later pages with the same sheets.
import { CounterStyles } from '../../../src/css/counter-styles.js';
import { pickRules, type Rules, type Sheet, type StyleRule } from '../../../src/css/rules.js';
import { RuleIndex, type Tree } from '../../../src/css/selectors.js';
import { buildDeclaration, type CssBlock, type Declaration } from '../../../src/css/syntax.js';
import { getOrCreate } from '../../../src/model/maps.js';
import { MEANINGFUL } from '../style.js';
import { attribute, childElements, type Element, textContent } from '../tree.js';
import { BROWSER_SHEET, QUIRKS_SHEET, THEME_SHEET } from './defaults.js';
import { type Paper, resolvePaper } from './paper.js';
import { Recent } from './recent.js';
import { parseOnce } from './sheets.js';

export interface Sources {
  /** The page's own sheets, and those of the `css` option. */
  own: Sheet[];
  added: Sheet[];
  /** False when the page's own sheets and attributes count only for their meaning. */
  keepsLooks: boolean;
  /** When the page starts from a browser's defaults, and not from the theme. */
  browser: 'always' | 'never' | 'withRules';
  quirks: boolean;
}

export interface Prepared {
  index: RuleIndex<Element>;
  rules: Rules;
  paper: Paper;
  counterStyles: CounterStyles;
  likeBrowser: boolean;
  /** The sheets use what only print formatters have. */
  isPagedMedia: boolean;
}

const HTML_TREE: Tree<Element> = {
  mode: 'html',
  name: ({ tagName }) => tagName,
  attribute,
  parent: ({ parentNode }) => parentNode,
  children: childElements,
  text: textContent,
};
const PAGED_PROPERTY = /^(string-set|bookmark-|footnote-)/;
const PAGED_VALUE = /^footnote$|\b(running|leader|target-counter)\(/;
/** A4 in pixels. Media queries see the paper as it is before any `@page` rule (CSS Paged Media 3, section 7.1). */
const MEDIUM = { width: 794, height: 1123 };
const KEPT_RULES = 40_000;

const prepared = new Recent<Prepared>(KEPT_RULES);
const sheetNumbers = new WeakMap<CssBlock, number>();
let sheetCount = 0;

export function prepareRules(sources: Sources): Prepared {
  const { own, added, ...modes } = sources;
  const describe = ({ root, media, layer }: Sheet): unknown => [
    getOrCreate(sheetNumbers, root, () => sheetCount++),
    media,
    layer,
  ];
  const weight = [...own, ...added].reduce((count, { root }) => count + countRules(root), 0);
  return prepared.get(JSON.stringify([own.map(describe), added.map(describe), modes]), weight, () => prepare(sources));
}

function countRules({ blocks }: CssBlock): number {
  return blocks.reduce((count, block) => count + countRules(block), 1);
}

function prepare({ own, added, keepsLooks, browser, quirks }: Sources): Prepared {
  const sheets = keepsLooks ? [...own, ...added] : added;
  const rules = pickRules(sheets, MEDIUM);
  const hasRules = rules.styles.length > 0 || own.some(({ root }) => root.blocks.some(({ name }) => name === 'page'));
  const likeBrowser = browser === 'always' || (browser === 'withRules' && hasRules);
  const isPagedMedia = rules.styles.some(({ declarations }) => declarations.some(isForPagedMedia));
  const paper = resolvePaper(rules.pages, likeBrowser);

  const index = new RuleIndex({ ...HTML_TREE, mode: quirks ? 'quirks' : 'html' });
  const defaults = parseOnce(likeBrowser ? BROWSER_SHEET + (quirks ? QUIRKS_SHEET : '') : THEME_SHEET);
  for (const rule of pickRules([{ root: defaults, base: undefined, media: [] }], MEDIUM).styles)
    index.add({ ...rule, rank: 0 });
  for (const rule of registeredValues(rules.registered)) index.add(rule);
  for (const rule of keepsLooks ? [] : pickRules(own, MEDIUM).styles) {
    const declarations = onlyMeaning(rule.declarations);
    if (declarations.length > 0) index.add({ ...rule, declarations });
  }
  for (const rule of rules.styles) index.add(rule);
  return { index, rules, paper, counterStyles: new CounterStyles(rules.counterStyles), likeBrowser, isPagedMedia };
}

function isForPagedMedia({ property, value }: Declaration): boolean {
  return PAGED_PROPERTY.test(property) || (/^(float|position|content)$/.test(property) && PAGED_VALUE.test(value));
}

/** A custom property that `@property` keeps from being inherited starts anew on each element. */
function registeredValues(registered: CssBlock[]): StyleRule[] {
  const [inherited, fresh]: Declaration[][] = [[], []];
  for (const { prelude, declarations } of registered) {
    const descriptors = new Map(declarations.map(({ property, value }) => [property, value]));
    const declaration = buildDeclaration(prelude, descriptors.get('initial-value') ?? 'initial', false);
    (descriptors.get('inherits') === 'false' ? fresh : inherited).push(declaration);
  }
  const rules = [
    { selectors: ':root', declarations: inherited, rank: 0, container: undefined },
    { selectors: '*,::before,::after', declarations: fresh, rank: 0, container: undefined },
  ];
  return rules.filter(({ declarations }) => declarations.length > 0);
}

export function onlyMeaning(declarations: Declaration[]): Declaration[] {
  return declarations.flatMap((declaration) => {
    const kept = declaration.longhands?.filter(([property]) => MEANINGFUL.test(property)) ?? [];
    // Without the layout that they were written for, these would only scatter the text.
    const longhands = kept.filter(([property, value]) => property !== 'text-align' && !/^(inline-)?table/.test(value));
    return longhands.length > 0 ? [{ ...declaration, longhands }] : [];
  });
}
