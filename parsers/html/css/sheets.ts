// Gathers the page's style sheets, with those that they import.
import { decodeText } from '../../../src/codecs/encodings/decode.js';
import type { ParseContext } from '../../../src/contract/format.js';
import { isSupported } from '../../../src/css/conditions.js';
import type { Sheet } from '../../../src/css/rules.js';
import { type CssBlock, parseSheet } from '../../../src/css/syntax.js';
import { isString, quote, readArgument, replaceAddresses, split, unquote } from '../../../src/css/values.js';
import { resolveAddress } from '../addresses.js';
import { attribute, type Element, textContent } from '../tree.js';
import { Recent } from './recent.js';

/** Sheets that bring only fonts or icons. A page is whole without them. */
const FONT_SHEET = /font|typekit|icons?\b/i;
const ONLY_SCREENS = /^\s*(only )?screen\b[^,]*$/i;
/** In characters. A parsed sheet takes about ten bytes for each. */
const KEPT_TEXT = 4_000_000;

/** A backend prints one template again and again, and parsing a framework's sheet takes longer than printing. */
const parsed = new Recent<CssBlock>(KEPT_TEXT);

/** The addresses in the result are resolved. It is shared, and must not be changed. */
export function parseOnce(text: string, base?: string): CssBlock {
  return parsed.get(`${base ?? ''} ${text}`, text.length, () => {
    // V8 keeps a whole page in memory for as long as a slice of it lives.
    const own = structuredClone(text);
    return parseSheet(base ? replaceAddresses(own, (address) => `url(${quote(resolveAddress(address, base))})`) : own);
  });
}

export class SheetLoader {
  readonly sheets: Sheet[] = [];
  /** Whether a sheet that the page's layout may depend on could not be loaded. */
  isIncomplete = false;
  readonly #context: ParseContext;
  readonly #isLoss: boolean;
  readonly #loaded = new Set<string>();

  /** `isLoss` says whether the output would have shown the looks of a sheet that is missing. */
  constructor(context: ParseContext, isLoss: boolean) {
    this.#context = context;
    this.#isLoss = isLoss;
  }

  async addElement(element: Element, base: string | undefined): Promise<void> {
    const media = [attribute(element, 'media') ?? ''];
    if (element.tagName === 'style') {
      if (/^(text\/css)?$/i.test(attribute(element, 'type') ?? ''))
        await this.addText(textContent(element), base, { media });
      return;
    }
    const href = attribute(element, 'href');
    const kinds = split(attribute(element, 'rel')?.toLowerCase() ?? '');
    const isSheet = kinds.includes('stylesheet') && !kinds.includes('alternate');
    if (href && isSheet && attribute(element, 'disabled') === undefined)
      await this.#load(resolveAddress(href, base), { media });
  }

  async addText(
    text: string,
    base: string | undefined,
    scope: Pick<Sheet, 'media' | 'layer'> = { media: [] },
  ): Promise<void> {
    const root = parseOnce(text, base);
    // Layers that are named before an import come before those in it.
    const order = root.blocks.slice(
      0,
      Math.max(
        root.blocks.findLastIndex(({ name }) => name === 'import'),
        0,
      ),
    );
    for (const { name, prelude } of order) {
      if (name === 'layer') this.sheets.push({ root: parseOnce(`@layer ${prelude};`), base: undefined, ...scope });
    }
    for (const { name, prelude } of root.blocks) if (name === 'import') await this.#import(prelude, base, scope);
    this.sheets.push({ root, base: undefined, ...scope });
    await this.#context.checkpoint();
  }

  async #import(prelude: string, base: string | undefined, outer: Pick<Sheet, 'media' | 'layer'>): Promise<void> {
    const [target = '', ...conditions] = split(prelude);
    const address = isString(target)
      ? resolveAddress(unquote(target), base)
      : unquote(readArgument(target, 'url') ?? '');
    const supports = conditions.map((condition) => readArgument(condition, 'supports')).find(Boolean);
    if (supports && !isSupported(supports.startsWith('(') ? supports : `(${supports})`)) return;
    const own = conditions.find((condition) => condition.startsWith('layer'));
    const layers = [outer.layer, own && (readArgument(own, 'layer') ?? '')].filter((name) => name !== undefined);
    const queries = conditions.filter((condition) => !/^(layer|supports)/.test(condition)).join(' ');
    await this.#load(address, {
      media: [...outer.media, queries],
      layer: layers.length > 0 ? layers.join('.') : undefined,
    });
  }

  async #load(address: string, scope: Pick<Sheet, 'media' | 'layer'>): Promise<void> {
    if (this.#loaded.has(address)) return;
    this.#loaded.add(address);
    const loaded = await this.#context.loadResource(address);
    if ('bytes' in loaded)
      return this.addText(await decodeText(loaded, { declared: 'utf-8' }, this.#context), address, scope);
    this.isIncomplete ||= !FONT_SHEET.test(address);
    const isForScreens = scope.media.some((queries) => ONLY_SCREENS.test(queries));
    const report = this.#isLoss && !isForScreens ? this.#context.warn : this.#context.notice;
    report('CSS_NOT_LOADED', `A linked style sheet was not loaded: ${loaded.refused}.`, {
      location: address.slice(0, 200),
    });
  }
}
