// Office lays text out itself, in fonts that are not at hand here. These estimates err on the wide side.

/** The widths of the printable ASCII characters, in hundredths of the font size. */
const CALIBRI = [
  23, 33, 41, 50, 51, 72, 69, 23, 31, 31, 50, 50, 25, 31, 26, 39, 51, 51, 51, 51, 51, 51, 51, 51, 51, 51, 27, 27, 50,
  50, 50, 47, 90, 58, 55, 54, 62, 49, 46, 64, 63, 26, 32, 52, 43, 86, 65, 67, 52, 68, 55, 46, 49, 65, 57, 89, 52, 49,
  47, 31, 39, 31, 50, 50, 30, 48, 53, 43, 53, 50, 31, 48, 53, 23, 24, 46, 23, 80, 53, 53, 53, 53, 35, 40, 34, 53, 46,
  72, 44, 46, 40, 32, 47, 32, 50,
];
const ARIAL = [
  28, 28, 36, 56, 56, 89, 67, 20, 34, 34, 39, 59, 28, 34, 28, 28, 56, 56, 56, 56, 56, 56, 56, 56, 56, 56, 28, 28, 59,
  59, 59, 56, 102, 67, 67, 73, 73, 67, 62, 78, 73, 28, 50, 67, 56, 84, 73, 78, 67, 78, 73, 67, 62, 73, 67, 95, 67, 67,
  62, 28, 28, 28, 47, 56, 34, 56, 56, 50, 56, 56, 28, 56, 56, 23, 23, 50, 23, 84, 56, 56, 56, 56, 34, 50, 28, 56, 50,
  73, 50, 50, 50, 34, 26, 34, 59,
];

interface Metrics {
  widths: number[];
  scale: number;
  boldScale: number;
  /** The font's own line spacing, as a multiple of its size. */
  lineHeight: number;
}

const FAMILIES: [RegExp, Metrics][] = [
  [/^(calibri|carlito)/i, { widths: CALIBRI, scale: 1, boldScale: 1.04, lineHeight: 1.22 }],
  [/mono|courier|cousine|consol|menlo/i, { widths: ARIAL.map(() => 61), scale: 1, boldScale: 1, lineHeight: 1.13 }],
  [/^(arial|helvetica|arimo|liberation|times|tinos)/i, { widths: ARIAL, scale: 1, boldScale: 1.1, lineHeight: 1.15 }],
  [/^(verdana|dejavu)/i, { widths: ARIAL, scale: 1.16, boldScale: 1.14, lineHeight: 1.22 }],
];
const OTHER_FAMILY: Metrics = { widths: ARIAL, scale: 1.06, boldScale: 1.12, lineHeight: 1.2 };

const FIRST_PRINTABLE = 0x20;
const TAB_WIDTH = 200;

function lookUpMetrics(family: string): Metrics {
  return FAMILIES.find(([names]) => names.test(family))?.[1] ?? OTHER_FAMILY;
}

/** Whether a line may break on either side of the character, as in Chinese and Japanese. */
function isIdeographic(code: number): boolean {
  return (code >= 0x2e80 && code < 0xd800) || (code >= 0xf900 && code < 0xfb00) || (code >= 0xff00 && code < 0xff61);
}

function foreignWidth(code: number): number {
  if (code < FIRST_PRINTABLE) return code === 9 ? TAB_WIDTH : 30;
  if (code === 0xa0 || (code >= 0x2018 && code <= 0x201f)) return 40;
  if (code >= 0x300 && code < 0x370) return 0;
  // Each half of a surrogate pair counts, which suits emoji.
  if (code >= 0xd800 && code < 0xe000) return 65;
  return code >= 0x2014 ? 100 : 62;
}

/** Sees each stretch of text that stays on one line, with the width of the space after it and the place past both. */
type WordVisitor = (width: number, space: number, canBreak: boolean, end: number) => void;

/** Measures text in one family. */
export class Ruler {
  readonly #metrics: Metrics;

  constructor(family: string) {
    this.#metrics = lookUpMetrics(family);
  }

  get lineHeight(): number {
    return this.#metrics.lineHeight;
  }

  words(text: string, size: number, bold: boolean | undefined, visit: WordVisitor): void {
    const { widths, scale, boldScale } = this.#metrics;
    const unit = (size * scale * (bold ? boldScale : 1)) / 100;
    let word = 0;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      const width = widths[code - FIRST_PRINTABLE] ?? foreignWidth(code);
      const isSpace = code <= FIRST_PRINTABLE;
      if (!isSpace) word += width;
      if (!isSpace && !isIdeographic(code)) continue;
      visit(word * unit, isSpace ? width * unit : 0, true, index + 1);
      word = 0;
    }
    if (word > 0) visit(word * unit, 0, false, text.length);
  }
}
