import { sideInset } from '../../src/layout/word-processor/looks.js';
import {
  type CharacterStyle,
  defaultLook,
  type ParagraphStyle,
  type StyleWriter,
} from '../../src/layout/word-processor/styles.js';
import type { BlockStyle } from '../../src/model/looks.js';
import { languageWords, type RtfLooks } from './looks.js';
import { escapeName, flag, word } from './text.js';

/** The style sheet. A style's id is its number, and that of Normal is 0. */
export class RtfStyles implements StyleWriter {
  readonly #looks: RtfLooks;
  readonly #defaults: BlockStyle;
  readonly #language: string;
  #count = 0;
  #paragraphStyles = '';
  #characterStyles = '';

  constructor(looks: RtfLooks, language: string | undefined) {
    const { font, size } = defaultLook(looks);
    this.#looks = looks;
    this.#defaults = { font, size };
    this.#language = languageWords(language);
    // The first font is the file's default.
    looks.fontNumber(font);
  }

  paragraph(
    { name, look, definition }: Omit<ParagraphStyle, 'id' | 'family'>,
    base: ParagraphStyle | undefined,
  ): string {
    const id = String(this.#count++);
    const edges = { left: sideInset(look, 'left'), right: sideInset(look, 'right'), first: look.indentFirst ?? 0 };
    // Only paragraphs say `\contextualspace`, since in LibreOffice none could turn off that of its style.
    const words =
      this.#looks.paragraph(look, edges) +
      word('outlinelevel', definition.outlineLevel) +
      this.textWords(look) +
      flag('noproof', name === 'Source Code');
    const links = `${base ? `\\sbasedon${base.id}` : ''}\\snext${definition.standsAlone ? 0 : id}`;
    this.#paragraphStyles += `{\\s${id}${words}${links}${flag('sqformat', definition.isOffered)} ${escapeName(name)};}\n`;
    return id;
  }

  character({ name, own, base }: Omit<CharacterStyle, 'id'>): string {
    const id = String(this.#count++);
    const words = this.#looks.run({ ...base?.own, ...own }) + (base ? `\\sbasedon${base.id}` : '');
    this.#characterStyles += `{\\*\\cs${id}\\additive${words} ${escapeName(name)};}\n`;
    return id;
  }

  /** What a paragraph with these looks hands down to its text. */
  textWords(look: BlockStyle): string {
    return (
      this.#looks.everyRun({ ...this.#defaults, ...look, font: look.font ?? this.#defaults.font }) + this.#language
    );
  }

  /** Pandoc takes a character style for Normal, unless that comes after it. */
  sheet(): string {
    return `{\\stylesheet${this.#characterStyles}${this.#paragraphStyles}}\n`;
  }
}
