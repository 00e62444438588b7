import { lookUpNamespace } from '../../src/codecs/xml/namespaces.js';
import { escapeXml } from '../../src/codecs/xml/write.js';
import type { TextStyle } from '../../src/model/looks.js';
import type { Styles } from './styles.js';

export interface Piece {
  text: string;
  style: TextStyle | undefined;
}

/** What Excel allows in one cell. */
export const LONGEST_TEXT = 32_767;

/** The texts of all cells, each stored once. */
export class SharedStrings {
  readonly #items: string[] = [];
  readonly #plain = new Map<string, number>();
  readonly #styles: Styles;

  constructor(styles: Styles) {
    this.#styles = styles;
  }

  intern(text: string): number {
    let index = this.#plain.get(text);
    if (index === undefined) {
      index = this.#items.push(`<si>${textXml(text)}</si>`) - 1;
      this.#plain.set(text, index);
    }
    return index;
  }

  /** A piece's font replaces that of the cell, so each states what it inherits. */
  addRich(pieces: Piece[], inherited: TextStyle): number {
    const runs = pieces.map(({ text, style }) => {
      return `<r><rPr>${this.#styles.fontXml({ ...inherited, ...style }, 'rFont')}</rPr>${textXml(text)}</r>`;
    });
    return this.#items.push(`<si>${runs.join('')}</si>`) - 1;
  }

  xml(): string {
    return `<sst xmlns="${lookUpNamespace('x')}" uniqueCount="${this.#items.length}">${this.#items.join('')}</sst>`;
  }
}

export function textXml(text: string): string {
  return `<t${/^\s|\s$|\n/.test(text) ? ' xml:space="preserve"' : ''}>${escapeText(text)}</t>`;
}

/** Excel reads `_x0041_` as the character with that code, unless its first underscore is written in the same way. */
export function escapeText(text: string): string {
  return escapeXml(text.includes('_x') ? text.replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_') : text);
}
