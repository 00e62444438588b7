import type { TextLook, TextStyle } from '../../src/model/looks.js';
import { addDifferences, isEmpty } from '../../src/support/office/run-looks.js';
import type { XmlElement } from '../../src/support/xml/element.js';
import type { Reading } from './reading.js';
import { type RunFormat, readRunFormat } from './run-format.js';
import type { Style, Surroundings } from './styles.js';

/** How one run is to be read and shown. */
export interface RunTraits {
  style: TextStyle | undefined;
  hidden: boolean;
  /** As the file names it, for telling symbol fonts. */
  font: string | undefined;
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
  readonly #plain: RunTraits;

  constructor(style: Style, surroundings: Surroundings, hasRole: boolean, reading: Reading) {
    this.#reading = reading;
    this.#inherited = { ...surroundings.run, ...style.run };
    this.#background = surroundings.background;
    this.#muted = hasRole ? this.#inherited : surroundings.run;
    this.look = reading.looks?.textLook(this.#inherited, this.#background);
    this.#plain = this.#traitsOf(NO_FORMAT, false);
  }

  traits(properties: XmlElement | undefined, isLink: boolean): RunTraits {
    if (properties) return this.#traitsOf(readRunFormat(properties, this.#reading), isLink);
    const plain = this.#plain;
    return plain.style ? { ...plain, style: { ...plain.style } } : plain;
  }

  #traitsOf(own: RunFormat, isLink: boolean): RunTraits {
    const named = own.style === undefined ? undefined : this.#reading.styles.byId(own.style);
    const format = Object.assign({}, this.#inherited, named?.run, own);
    // A character style toggles: Emphasis inside an italic paragraph is upright.
    if (named?.run.bold && this.#inherited.bold) format.bold = own.bold ?? false;
    if (named?.run.italic && this.#inherited.italic) format.italic = own.italic ?? false;
    if (format.complex) {
      format.bold = format.complexBold ?? format.bold;
      format.italic = format.complexItalic ?? format.italic;
    }
    const style = this.#marksOf(format, isLink);
    if (named?.isCode) style.code = true;
    this.#addLooks(style, format);
    return { style: isEmpty(style) ? undefined : style, hidden: format.hidden === true, font: format.font };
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

  #addLooks(style: TextStyle, format: RunFormat): void {
    const block = this.look;
    const look = this.#reading.looks?.textLook(format, this.#background);
    if (!block || !look) return;
    addDifferences(style, look, block);
    // White shading comes with every text pasted from a web page, and marks nothing.
    const highlight = format.highlight || format.shading;
    if (highlight && highlight !== (this.#background || '#ffffff')) style.highlight = highlight;
  }
}
