import { lookUpNamespace } from '../../src/codecs/xml/namespaces.js';
import { escapeXml, flatText } from '../../src/codecs/xml/write.js';
import type { Piece } from '../../src/layout/workbook/content.js';
import { type CellLook, resolvePieceFont } from '../../src/layout/workbook/looks.js';
import type { Theme } from '../../src/model/theme.js';
import { fontXml } from './styles.js';

/** Texts that recur have mostly been met by then, and a million names and addresses must not stay in memory. */
const MOST_SHARED = { count: 2 ** 16, characters: 2 ** 22 };

/** The texts of cells, each stored once. When it is full, new ones stand in their cells. */
export class SharedStrings {
  readonly #items: string[] = [];
  readonly #plain = new Map<string, number>();
  readonly #theme: Theme;
  #characters = 0;

  constructor(theme: Theme) {
    this.#theme = theme;
  }

  /** Gives a cell's element from its type on. */
  store(text: string): string {
    const index = this.#plain.get(text);
    if (index !== undefined) return referenceXml(index);
    // A text may be a slice of a long one, which it would keep alive.
    if (!this.#isFull()) this.#plain.set(flatText(' ', text).slice(1), this.#items.length);
    return this.#add(textXml(text));
  }

  storeRich(pieces: Piece[], look: CellLook): string {
    const runs = pieces.map(({ text, style }) => {
      return `<r><rPr>${fontXml(resolvePieceFont(style, look, this.#theme), 'rFont')}</rPr>${textXml(text)}</r>`;
    });
    return this.#add(runs.join(''));
  }

  xml(): string {
    return `<sst xmlns="${lookUpNamespace('x')}" uniqueCount="${this.#items.length}">${this.#items.join('')}</sst>`;
  }

  #add(xml: string): string {
    if (this.#isFull()) return ` t="inlineStr"><is>${xml}</is></c>`;
    this.#characters += xml.length;
    return referenceXml(this.#items.push(flatText('<si>', xml, '</si>')) - 1);
  }

  #isFull(): boolean {
    return this.#items.length >= MOST_SHARED.count || this.#characters >= MOST_SHARED.characters;
  }
}

function referenceXml(index: number): string {
  return ` t="s"><v>${index}</v></c>`;
}

export function textXml(text: string): string {
  return `<t${/^\s|\s$|\n/.test(text) ? ' xml:space="preserve"' : ''}>${escapeText(text)}</t>`;
}

/** Excel reads `_x0041_` as the character with that code, unless its first underscore is written in the same way. */
export function escapeText(text: string): string {
  return escapeXml(text.includes('_x') ? text.replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_') : text);
}
