import type { XmlElement } from '../../src/codecs/xml/element.js';
import type { TextLook, TextStyle } from '../../src/model/looks.js';
import { addDifferences, isEmpty } from '../../src/office/text/run-looks.js';
import { isMonospace } from './monospace.js';
import type { Reading } from './reading.js';
import { type RunFormat, readRunFormat } from './run-format.js';
import type { Style, Surroundings } from './styles.js';

/** How one run is to be read and shown. */
export interface RunTraits {
  style: TextStyle | undefined;
  hidden: boolean;
  /** As the file names it, for telling symbol fonts. */
  font: string | undefined;
  /** Whether it is set as code is: in a typewriter font, or in the font of a style for code. */
  monospaced: boolean;
}

const NO_FORMAT: RunFormat = {};

/** Works out the styles of runs in paragraphs of one style. */
export class RunStyles {
  /** What the block hands down to its runs. Missing when the output ignores looks. */
  readonly look: Required<TextLook> | undefined;
  readonly #reading: Reading;
  readonly #inherited: RunFormat;
  readonly #background: string | undefined;
  /** The bold and italic of a heading, a quotation or a table's header are looks, not emphasis. */
  readonly #muted: RunFormat;
  readonly #isCode: boolean;
  /** Word shows the links in a table of contents without their character style. */
  readonly #isContents: boolean;
  readonly #plain: RunTraits;

  constructor(style: Style, surroundings: Surroundings, reading: Reading) {
    const hasRole = style.role !== undefined && style.role.kind !== 'looseItem';
    this.#isCode = style.role?.kind === 'code';
    this.#isContents = /^(toc \d|table of figures)$/i.test(style.name);
    this.#reading = reading;
    this.#inherited = { ...surroundings.run, ...style.run };
    this.#background = surroundings.background;
    this.#muted = hasRole ? this.#inherited : surroundings.run;
    this.look = reading.looks?.textLook(this.#inherited, this.#background);
    this.#plain = this.#traitsOf(NO_FORMAT, false);
  }

  traits(properties: XmlElement | undefined, isLink: boolean): RunTraits {
    if (properties || isLink) return this.#traitsOf(readRunFormat(properties, this.#reading), isLink);
    const plain = this.#plain;
    return plain.style ? { ...plain, style: { ...plain.style } } : plain;
  }

  #traitsOf(own: RunFormat, isLink: boolean): RunTraits {
    const named = this.#namedStyle(own, isLink);
    const format = Object.assign({}, this.#inherited, named?.run, own);
    // A character style toggles: Emphasis inside an italic paragraph is upright.
    if (named?.run.bold && this.#inherited.bold) format.bold = own.bold ?? false;
    if (named?.run.italic && this.#inherited.italic) format.italic = own.italic ?? false;
    if (format.complex) {
      format.bold = format.complexBold ?? format.bold;
      format.italic = format.complexItalic ?? format.italic;
    }
    const style = this.#marksOf(format, isLink);
    const monospaced = this.#isCode ? own.font === undefined || isMonospace(own.font) : this.#standsOut(format);
    if (named?.isCode || (monospaced && !this.#isCode)) style.code = true;
    this.#addLooks(style, format, isLink);
    const { hidden = false, font } = format;
    return {
      style: isEmpty(style) ? undefined : style,
      hidden,
      font,
      monospaced: monospaced && (this.#isCode || !named?.isCode),
    };
  }

  #namedStyle({ style }: RunFormat, isLink: boolean): Style | undefined {
    const named = style === undefined ? undefined : this.#reading.styles.byId(style);
    return isLink && this.#isContents && named?.name === 'Hyperlink' ? undefined : named;
  }

  /** A typewriter font means code only where the document's text has another, and the output cannot show the font. */
  #standsOut({ font }: RunFormat): boolean {
    return !this.look && isMonospace(font) && !isMonospace(this.#reading.styles.bodyFont);
  }

  #marksOf(format: RunFormat, isLink: boolean): TextStyle {
    const style: TextStyle = {};
    if (format.bold && !this.#muted.bold) style.bold = true;
    if (format.italic && !this.#muted.italic) style.italic = true;
    if (format.underline && (this.look || !(isLink || this.#muted.underline))) style.underline = true;
    if (format.strike) style.strike = true;
    if (format.script === 'superscript') style.script = 'super';
    if (format.script === 'subscript') style.script = 'sub';
    return style;
  }

  #addLooks(style: TextStyle, format: RunFormat, isLink: boolean): void {
    const block = this.look;
    const look = this.#reading.looks?.textLook(format, this.#background);
    if (!block || !look) return;
    addDifferences(style, look, block);
    // A cross-reference looks like the text around it, where a renderer would colour a link.
    if (isLink) style.color = look.color;
    // White shading comes with every text pasted from a web page, and marks nothing.
    const highlight = format.highlight || format.shading;
    if (highlight && highlight !== (this.#background || '#ffffff')) style.highlight = highlight;
  }
}
