// Gathers the page's style sheets, with those that they import.

import { decodeText } from '../../../src/codecs/encodings/decode.js';
import type { ParseContext } from '../../../src/contract/format.js';
import type { Sheet } from '../../../src/css/rules.js';
import { parseSheet } from '../../../src/css/syntax.js';
import { readArgument, split, unquote } from '../../../src/css/values.js';
import { resolveAddress } from '../addresses.js';
import { attribute, type Element, textContent } from '../tree.js';

/** Sheets that bring only fonts or icons. A page is whole without them. */
const FONT_SHEET = /font|typekit|icons?\b/i;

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
      const address = resolveAddress(unquote(readArgument(target, 'url') ?? target), base);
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
