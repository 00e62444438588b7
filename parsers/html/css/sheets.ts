// Gathers the page's style sheets, with those that they import, and picks the rules that hold in print.
import { decodeText } from '../../../src/codecs/encodings/decode.js';
import type { ParseContext } from '../../../src/contract/format.js';
import { matchesMedia } from '../../../src/css/media.js';
import { type CssBlock, type Declaration, parseSheet } from '../../../src/css/syntax.js';
import { argumentOf, type Scale, split, unquote } from '../../../src/css/values.js';
import { resolveAddress } from '../addresses.js';
import { attribute, type Element, textContent } from '../tree.js';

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

/** Sheets that bring only fonts or icons. A page is whole without them. */
const FONT_SHEET = /font|typekit|icons?\b/i;
/** Word's name for the pages of a document's first section. */
const WORD_PAGE = /^(Word)?Section1$/;
/** A nested rule repeats its parent's selectors, so their length can double at each level. */
const LONGEST_SELECTORS = 20_000;

export class SheetLoader {
  readonly sheets: Sheet[] = [];
  /** Whether a sheet that the page's layout may depend on could not be loaded. */
  isIncomplete = false;
  readonly #context: ParseContext;
  readonly #loaded = new Set<string>();

  constructor(context: ParseContext) {
    this.#context = context;
  }

  async addElement(element: Element, base: string | undefined): Promise<void> {
    const media = [attribute(element, 'media') ?? ''];
    if (element.tagName === 'style') {
      if (/^(text\/css)?$/i.test(attribute(element, 'type') ?? ''))
        await this.addText(textContent(element), base, media);
      return;
    }
    const href = attribute(element, 'href');
    const isSheet = attribute(element, 'rel')?.trim().toLowerCase() === 'stylesheet';
    if (href && isSheet && attribute(element, 'disabled') === undefined)
      await this.#load(resolveAddress(href, base), media);
  }

  async addText(text: string, base: string | undefined, media: string[] = []): Promise<void> {
    const root = parseSheet(text);
    for (const { name, prelude } of root.blocks) {
      if (name !== 'import') continue;
      const [target = '', ...conditions] = split(prelude);
      const address = resolveAddress(unquote(argumentOf(target, 'url') ?? target), base);
      const queries = conditions.filter((condition) => !/^(layer|supports)/.test(condition)).join(' ');
      await this.#load(address, [...media, queries]);
    }
    this.sheets.push({ root, base, media });
    await this.#context.checkpoint();
  }

  async #load(address: string, media: string[]): Promise<void> {
    if (this.#loaded.has(address)) return;
    this.#loaded.add(address);
    const loaded = await this.#context.loadResource(address);
    if ('bytes' in loaded)
      return this.addText(await decodeText(loaded, { declared: 'utf-8' }, this.#context), address, media);
    this.isIncomplete ||= !FONT_SHEET.test(address);
    const place = { location: address.slice(0, 200) };
    this.#context.notice('CSS_NOT_LOADED', `A linked style sheet was not loaded: ${loaded.refused}.`, place);
  }
}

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
