import type { Lettering, TextLook, TextStyle } from '../../model/looks.js';
import { addDifferences, isEmpty } from '../text/run-looks.js';
import type { InheritedFormats, NamedStyle, RunFormat, StyleSheet } from './formats.js';
import type { WordLooks } from './looks.js';

/** What a file's styles say, and what they have come to so far. */
export interface Styling {
  styles: StyleSheet;
  looks: WordLooks;
}

/** How one run is to be read and shown. */
export interface RunTraits {
  style: TextStyle | undefined;
  hidden: boolean;
  /** As the file names it, for telling symbol fonts. */
  font: string | undefined;
  /** In a paragraph with a style for code: whether its author has given it an ordinary font. */
  isProportional: boolean;
}

const NO_FORMAT: RunFormat = {};
const MONOSPACE = /\bmono\b|courier|consol|menlo|monaco|\bcode\b|cascadia|typewriter/i;

/** Works out the styles of runs in paragraphs of one style. */
export class RunStyles {
  /** What the block hands down to its runs. */
  readonly look: Required<TextLook>;
  readonly lettering: Required<Lettering>;
  readonly #dropLines: number | undefined;
  readonly #styling: Styling;
  readonly #inherited: RunFormat;
  readonly #background: string | undefined;
  /** The bold and italic of a heading, a quotation or a table's header are looks, not emphasis. */
  readonly #muted: RunFormat;
  readonly #isCode: boolean;
  /** In a document that is all in a typewriter font, that font marks nothing. */
  readonly #isTyped: boolean;
  readonly #isContents: boolean;
  readonly #plain: RunTraits;

  constructor(style: NamedStyle, surroundings: InheritedFormats, styling: Styling, dropLines?: number) {
    this.#dropLines = dropLines;
    const hasRole = style.role !== undefined && style.role.kind !== 'looseItem';
    this.#isCode = style.role?.kind === 'code';
    this.#isContents = /^(toc \d|table of figures)$/i.test(style.name);
    this.#isTyped = isMonospace(styling.styles.bodyFont);
    this.#styling = styling;
    this.#inherited = { ...surroundings.run, ...style.run };
    this.#background = surroundings.background;
    this.#muted = hasRole ? this.#inherited : surroundings.run;
    this.look = styling.looks.textLook(this.#inherited, this.#background);
    this.lettering = styling.looks.lettering(this.#inherited);
    this.#plain = this.#resolveTraits(NO_FORMAT, false);
  }

  traits(own: RunFormat | undefined, isLink: boolean): RunTraits {
    if (own || isLink) return this.#resolveTraits(own ?? NO_FORMAT, isLink);
    const plain = this.#plain;
    return plain.style ? { ...plain, style: { ...plain.style } } : plain;
  }

  /** A list's marker is formatted as the paragraph's mark is, and over that as its level says. */
  markerFormat(mark: RunFormat, level: RunFormat | undefined): RunFormat {
    return { ...this.#inherited, ...this.#namedStyle(mark, false)?.run, ...mark, ...level };
  }

  /** Word shows the links in a table of contents without their character style. */
  hidesStyleOfLink(id: string | undefined): boolean {
    return this.#isContents && id !== undefined && this.#styling.styles.byId(id).name === 'Hyperlink';
  }

  markerLook(format: RunFormat): Required<TextLook> {
    return this.#styling.looks.textLook(format, this.#background);
  }

  #resolveTraits(own: RunFormat, isLink: boolean): RunTraits {
    const named = this.#namedStyle(own, isLink);
    const format = Object.assign({}, this.#inherited, named?.run, own);
    // A character style toggles: Emphasis inside an italic paragraph is upright.
    if (named?.run.bold && this.#inherited.bold) format.bold = own.bold ?? false;
    if (named?.run.italic && this.#inherited.italic) format.italic = own.italic ?? false;
    if (format.complex) {
      format.bold = format.complexBold ?? format.bold;
      format.italic = format.complexItalic ?? format.italic;
    }
    const style = this.#pickMarks(format);
    if (named?.isCode) style.code = true;
    else if (!this.#isCode && isMonospace(format.font) && !this.#isTyped) style.typewriter = true;
    const { isShown } = this.#styling.looks;
    if (isShown) this.#addLooks(style, format, isLink);
    this.#addHighlight(style, format);
    if (isShown) this.#addLettering(style, format);
    const { hidden = false, font } = format;
    return {
      style: isEmpty(style) ? undefined : style,
      hidden,
      font,
      isProportional: own.font !== undefined && !isMonospace(own.font),
    };
  }

  #namedStyle({ style }: RunFormat, isLink: boolean): NamedStyle | undefined {
    return style === undefined || (isLink && this.hidesStyleOfLink(style))
      ? undefined
      : this.#styling.styles.byId(style);
  }

  #pickMarks(format: RunFormat): TextStyle {
    const style: TextStyle = {};
    if (format.bold && !this.#muted.bold) style.bold = true;
    if (format.italic && !this.#muted.italic) style.italic = true;
    if (format.underline) style.underline = true;
    if (format.underline && format.underlineKind) style.underlineKind = format.underlineKind;
    if (format.underline && format.underlineColor) style.underlineColor = format.underlineColor;
    if (format.strike || format.doubleStrike) style.strike = true;
    if (format.doubleStrike) style.doubleStrike = true;
    if (format.script === 'superscript') style.script = 'super';
    if (format.script === 'subscript') style.script = 'sub';
    return style;
  }

  #addLettering(style: TextStyle, format: RunFormat): void {
    const { kerning, ligatures, widthScale, raise, eastAsianFont } = this.#styling.looks.lettering(format);
    const block = this.lettering;
    if (kerning !== block.kerning) style.kerning = kerning;
    if (ligatures !== block.ligatures) style.ligatures = ligatures;
    if (widthScale !== block.widthScale) style.widthScale = widthScale;
    if (eastAsianFont !== block.eastAsianFont) style.eastAsianFont = eastAsianFont;
    // Word lowers a drop capital to the baseline of its last line, where it is set anyway.
    if (this.#dropLines) style.dropLines = this.#dropLines;
    else if (raise !== block.raise) style.raise = raise;
  }

  #addLooks(style: TextStyle, format: RunFormat, isLink: boolean): void {
    const look = this.#styling.looks.textLook(format, this.#background);

    addDifferences(style, look, this.look);
    // A cross-reference looks like the text around it, where a renderer would colour a link.
    if (isLink) style.color = look.color;
  }

  /** White shading comes with every text pasted from a web page, and marks nothing. */
  #addHighlight(style: TextStyle, format: RunFormat): void {
    const highlight = format.highlight || format.shading;
    if (highlight && highlight !== (this.#background || '#ffffff')) style.highlight = highlight;
  }
}

function isMonospace(font: string | undefined): boolean {
  return font !== undefined && MONOSPACE.test(font);
}
