// The typeface and line metrics for a style.
import { getOrCreate } from '../../model/maps.js';
import type { Face } from '../../text/fonts/face.js';
import type { FontSet } from '../../text/fonts/font-set.js';
import type { Typeface } from '../../text/fonts/typeface.js';
import { type Ink, UNMARKED } from '../inline/pieces.js';
import type { Style } from './style.js';

/** How far something reaches above and below a baseline. */
export interface Metrics {
  ascent: number;
  descent: number;
}

export interface WebFont extends Metrics {
  typeface: Typeface;
  xHeight: number;
  /** The same with the leading that `line-height` adds. */
  line: Metrics;
  /** Whether small capitals are imitated with smaller capitals. */
  imitatesCaps: boolean;
  ink: Ink;
}

export class WebFonts {
  readonly #fonts: FontSet;
  /** Browsers round a font's ascent and descent to whole pixels. */
  readonly #round: (value: number) => number;
  readonly #snaps: boolean;
  readonly #lines = new Map<Face, Map<number, Metrics>>();

  constructor(fonts: FontSet, snaps: boolean) {
    this.#fonts = fonts;
    this.#snaps = snaps;
    this.#round = snaps ? Math.round : (value) => value;
  }

  choose(style: Style): Typeface {
    const caps = { normal: [], 'small-caps': ['smcp=1'], 'all-small-caps': ['smcp=1', 'c2sc=1'] }[
      style.fontVariantCaps
    ];
    const { fontKerning, fontVariantNumeric, fontVariantLigatures, fontVariantPosition, fontFeatureSettings } = style;
    const features = [
      caps,
      fontKerning,
      fontVariantNumeric,
      fontVariantLigatures,
      fontVariantPosition,
      fontFeatureSettings,
    ];
    return this.#fonts.typeface({
      families: style.fontFamily,
      bold: style.fontWeight >= 600,
      weight: style.fontWeight,
      italic: style.fontStyle !== 'normal',
      ligatures: style.letterSpacing === 0,
      features: features.flat().join() || undefined,
      variations: style.fontVariationSettings.join() || undefined,
      likeBrowser: true,
    });
  }

  resolve(style: Style): WebFont {
    style.font ??= this.#build(style);
    return style.font;
  }

  /** The room that a face takes where `line-height` is `normal`. */
  measureNormalLine(face: Face, size: number): Metrics {
    return getOrCreate(
      getOrCreate(this.#lines, face, () => new Map()),
      size,
      () => {
        const own = this.#measure(face, size);
        return this.#lead(own, own.ascent + own.descent + this.#round(face.webMetrics.lineGap * size));
      },
    );
  }

  #measure({ webMetrics }: Face, size: number): Metrics {
    return { ascent: this.#round(webMetrics.ascent * size), descent: this.#round(webMetrics.descent * size) };
  }

  /** Half of the leading goes above (CSS 2, section 10.8.1). */
  #lead({ ascent, descent }: Metrics, height: number): Metrics {
    const half = (height - ascent - descent) / 2;
    const above = ascent + (this.#snaps ? Math.floor(half) : half);
    return { ascent: above, descent: height - above };
  }

  #build(style: Style): WebFont {
    const { fontSize: size, lineHeight, letterSpacing } = style;
    const typeface = this.choose(style);
    const { face } = typeface;
    const own = this.#measure(face, size);
    const height = typeof lineHeight === 'object' ? lineHeight.factor * size : lineHeight;
    const line =
      height === 'normal'
        ? this.measureNormalLine(face, size)
        : this.#lead(own, this.#snaps ? toLayoutUnit(height) : height);
    const color = (style.webkitTextFillColor ?? style.color).hex;
    return {
      ascent: own.ascent,
      descent: own.descent,
      typeface,
      line,
      xHeight: face.xHeight * size,
      imitatesCaps: style.fontVariantCaps !== 'normal' && !face.hasFeature('smcp'),
      ink: { typeface, size, lineSize: size, color, letterSpacing, ...UNMARKED },
    };
  }
}

/** Chromium keeps lengths in 64ths of a pixel, and over a page of lines the difference shows. */
function toLayoutUnit(length: number): number {
  return Math.floor(length * 64 + 0.01) / 64;
}
