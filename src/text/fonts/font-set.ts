import { readFile } from 'node:fs/promises';
import { errorMessage, OptionError } from '../../contract/errors.js';
import type { Context } from '../../contract/format.js';
import type { Document } from '../../model/document.js';
import { FontLibrary } from './library.js';
import type { FontFile, FontOptions } from './options.js';
import { type FontSource, Typeface, type TypefaceRequest } from './typeface.js';
import { unpackFont } from './web-fonts.js';

const MOST_NAMED = 8;

/** The fonts of one document. */
export class FontSet implements FontSource {
  readonly library: FontLibrary;
  readonly #context: Context;
  readonly #typefaces = new Map<string, Typeface>();
  readonly #missing = new Set<string>();

  constructor(library: FontLibrary, context: Context) {
    this.library = library;
    this.#context = context;
  }

  typeface(request: TypefaceRequest): Typeface {
    const key = `${+request.bold}${+request.italic}${+request.ligatures}${request.families.join()}`;
    let typeface = this.#typefaces.get(key);
    if (!typeface) {
      typeface = new Typeface(request, this);
      this.#typefaces.set(key, typeface);
    }
    return typeface;
  }

  noteMissing(character: string): void {
    this.#missing.add(character);
  }

  /** For when all text is set: a whole script that is missing then makes one warning. */
  report(): void {
    for (const { families } of this.#typefaces.values()) {
      if (families.length === 0 || this.library.hasAnyFamily(families)) continue;
      const remedy = 'To use it, give its file in the fonts option (--font FILE).';
      this.#context.notice('FONT_SUBSTITUTED', `Another font stands in for "${families[0]}". ${remedy}`);
    }
    if (this.#missing.size === 0) return;
    const named = [...this.#missing].slice(0, MOST_NAMED).map(describeCharacter).join(', ');
    const more = this.#missing.size > MOST_NAMED ? ` and ${this.#missing.size - MOST_NAMED} more` : '';
    const remedy = 'Give a font that has them in the fonts option (--font FILE).';
    this.#context.warn('GLYPH_MISSING', `Characters that no font has show as boxes: ${named}${more}. ${remedy}`);
  }
}

function describeCharacter(character: string): string {
  return `"${character}" (U+${(character.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, '0')})`;
}

/** The caller's fonts come before the document's own, and so win where both have a family. */
export async function openFonts(document: Document, options: FontOptions, context: Context): Promise<FontSet> {
  const library = new FontLibrary({ systemFonts: options.systemFonts });
  for (const [index, given] of (options.fonts ?? []).entries()) {
    const font: FontFile = typeof given === 'string' || ArrayBuffer.isView(given) ? { source: given } : given;
    try {
      const bytes = typeof font.source === 'string' ? await readFile(font.source) : font.source;
      library.register(await unpackFont(bytes, context.limits), font);
    } catch (cause) {
      const name = typeof font.source === 'string' ? font.source : `fonts[${index}]`;
      throw new OptionError(`The font ${name} cannot be used: ${errorMessage(cause)}.`, { cause });
    }
  }
  for (const font of document.fonts ?? []) {
    if (!Object.hasOwn(document.assets, font.asset)) continue;
    try {
      const bytes = await unpackFont(document.assets[font.asset].bytes, context.limits);
      library.register(bytes, { bold: false, italic: false, ...font });
    } catch (cause) {
      context.notice('FONT_UNREADABLE', `Another font stands in for "${font.family}": ${errorMessage(cause)}.`);
    }
  }
  return new FontSet(library, context);
}
