// A slide's text formats as the model's looks.

import { child, numberAttribute, type XmlElement } from '../../src/codecs/xml/element.js';
import type { Alignment, BlockStyle, LineHeight, TabStop, TextLook, TextStyle } from '../../src/model/looks.js';
import { rounded } from '../../src/model/units.js';
import { emuAttribute } from '../../src/office/drawing/shapes.js';
import { type DrawingTheme, share } from '../../src/office/drawing/theme.js';
import { addDifferences } from '../../src/office/text/run-looks.js';
import { isSymbolFont } from '../../src/text/symbol-fonts.js';
import type { CharacterFormat, ParagraphFormat } from './text-format.js';

const USUAL_SIZE = 18;
/** Space that is given in lines counts this much of the font's size for each. */
const LINE = 1.2;
const SMALLEST_SCALE = 0.1;
const ALIGNMENTS = new Map<unknown, Alignment>([
  ['ctr', 'center'],
  ['r', 'right'],
  ['just', 'justify'],
  ['justLow', 'justify'],
  ['dist', 'justify'],
]);
const TAB_ALIGNMENTS = new Map<unknown, TabStop['align']>([
  ['ctr', 'center'],
  ['r', 'right'],
  ['dec', 'decimal'],
]);

export class TextLooks {
  readonly #theme: DrawingTheme;
  readonly #scale: number;
  readonly #tightening: number;
  /** The space after the paragraph before. Missing at the top, where PowerPoint leaves none. */
  #spaceAbove: number | undefined;

  /** `autofit` is the `a:normAutofit` that records how far PowerPoint shrank the text to fit its shape. */
  constructor(theme: DrawingTheme, autofit: XmlElement | undefined) {
    this.#theme = theme;
    this.#scale = Math.max(SMALLEST_SCALE, Math.min(1, share(autofit, 'fontScale') ?? 1));
    this.#tightening = share(autofit, 'lnSpcReduction') ?? 0;
  }

  /** Call it for each paragraph in turn: PowerPoint adds up the space between two, where the model takes the larger. */
  nextParagraph(format: ParagraphFormat, text: Required<TextLook>): BlockStyle {
    const { indentLeft = 0, indentFirst = 0, rightToLeft } = format;
    const { font, size, color, bold, italic, caps, letterSpacing } = text;
    const style: BlockStyle = {
      font,
      size,
      color,
      bold,
      italic,
      caps,
      letterSpacing,
      align: ALIGNMENTS.get(format.align) ?? 'left',
      indentLeft: rightToLeft ? 0 : indentLeft,
      indentRight: rightToLeft ? indentLeft : 0,
      indentFirst: Math.max(indentFirst, -indentLeft),
      spaceBefore: this.#spaceAbove === undefined ? 0 : this.#spaceAbove + this.#space(format.spaceBefore, size),
      spaceAfter: 0,
      lineHeight: this.#lineHeight(format.lineSpacing),
    };
    this.#spaceAbove = this.#space(format.spaceAfter, size);
    if (rightToLeft) style.direction = 'rtl';
    if (format.tabs?.children.length) style.tabs = format.tabs.children.map(readTabStop);
    return style;
  }

  textLook(format: CharacterFormat): Required<TextLook> {
    return {
      font: this.#family(format.font),
      size: rounded((format.size ?? USUAL_SIZE) * this.#scale) || USUAL_SIZE,
      color: this.#theme.color(format.color) ?? this.#theme.schemeColor('tx1') ?? '#000000',
      bold: format.bold ?? false,
      italic: format.italic ?? false,
      caps: format.caps === 'all' || format.caps === 'small' ? format.caps : 'none',
      letterSpacing: format.letterSpacing ?? 0,
    };
  }

  /** Adds to a run's style what sets it apart from its paragraph. A link has the theme's colour, whatever it states. */
  addToRun(style: TextStyle, format: CharacterFormat, block: TextLook, isLink: boolean): void {
    const look = this.textLook(format);
    if (isLink) look.color = this.#theme.schemeColor('hlink') ?? look.color;
    addDifferences(style, look, block);
    if (isLink) style.underline = true;
  }

  #family(font = '+mn-lt'): string {
    // Characters in a symbol font have become Unicode, which that font does not have.
    if (!font.startsWith('+') && !isSymbolFont(font)) return font;
    return this.#theme.font(font.startsWith('+mj') ? 'major' : 'minor') ?? 'Calibri';
  }

  #space(spacing: XmlElement | undefined, size: number): number {
    const lines = share(child(spacing, 'a:spcPct'), 'val') ?? 0;
    return Math.max(0, rounded((readSpacingPoints(spacing) ?? lines * size * LINE) * (1 - this.#tightening)));
  }

  #lineHeight(spacing: XmlElement | undefined): LineHeight {
    const exact = readSpacingPoints(spacing);
    if (exact && exact > 0) return { exact };
    const lines = (share(child(spacing, 'a:spcPct'), 'val') ?? 1) - this.#tightening;
    return { lines: Math.max(SMALLEST_SCALE, rounded(lines)) };
  }
}

function readSpacingPoints(spacing: XmlElement | undefined): number | undefined {
  const hundredths = numberAttribute(child(spacing, 'a:spcPts'), 'val');
  return hundredths && hundredths / 100;
}

function readTabStop(tab: XmlElement): TabStop {
  return { position: emuAttribute(tab, 'pos') ?? 0, align: TAB_ALIGNMENTS.get(tab.attributes.algn) ?? 'left' };
}
