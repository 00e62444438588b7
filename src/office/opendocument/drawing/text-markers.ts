// The bullets and numbers of the text in a shape.
import { child, childAt, type XmlElement } from '../../../codecs/xml/element.js';
import type { MarkerStyle } from '../../../model/looks.js';
import { formatCount, parseNumbering } from '../../../model/number-formats.js';
import { rounded } from '../../../model/units.js';
import { bulletText, isSymbolFont } from '../../../text/symbol-fonts.js';
import type { Marker } from '../../text/list-nesting.js';
import { readNumberFormat } from '../counting.js';
import type { StyleSheet } from '../styles.js';
import { BULLET_FONT } from '../text/list-styles.js';
import { isBold, isItalic, readFontName, readFontSize, readTextLook } from '../text-looks.js';
import { type Properties, readInteger, readLength, readShare } from '../values.js';
import { hasOwnColor } from './text-runs.js';

/** Where a paragraph stands in a list. */
export interface ListPlace {
  depth: number;
  /** An element such as `text:list-level-style-bullet`. */
  level: XmlElement | undefined;
  /** It starts an item. A list's header and an item's further paragraphs have no marker. */
  isMarked: boolean;
  start?: number | undefined;
}

interface Count {
  /** All that shows of the numbering but the number. */
  scheme: string;
  number: number;
}

const DISC = /^[●\ue000-\uf8ff]/;
/** As a share of the text's size. */
const LARGEST_SMALL_DISC = 0.5;
/** In points. */
const SAME_INDENT = 0.2;
const BULLET_SCALES = { least: 0.25, most: 4 };

/** The indents of a list's level add to those of the paragraph. `indentFirst` leads to the marker. */
export function readIndents(
  paragraph: Properties,
  place: ListPlace | undefined,
): Pick<Marker, 'indent' | 'indentFirst'> {
  const level = child(place?.level, 'style:list-level-properties')?.attributes ?? {};
  const aligned = childAt(place?.level, 'style:list-level-properties', 'style:list-level-label-alignment')?.attributes;
  const label = readLength(level['text:min-label-width']) ?? -(readLength(aligned?.['fo:text-indent']) ?? 0);
  const before = readLength(level['text:space-before']) ?? (readLength(aligned?.['fo:margin-left']) ?? label) - label;
  const [margin = 0, first = 0] = [paragraph['fo:margin-left'], paragraph['fo:text-indent']].map(readLength);
  // PowerPoint states the level's indents again in each paragraph.
  const isRestated = first < 0 && Math.abs(margin - before - label) + Math.abs(first + label) < SAME_INDENT;
  const start = margin + (isRestated ? 0 : before + label);
  if (!place?.isMarked || !hasMarker(place)) {
    return { indent: rounded(Math.max(0, start)), indentFirst: rounded(Math.max(first, -Math.max(0, start))) || 0 };
  }
  const hanging = Math.max(0, label, -first);
  const marker = Math.max(0, start + first - (isRestated ? 0 : label));
  return { indent: rounded(marker + hanging), indentFirst: -hanging || 0 };
}

export function isRightToLeft(paragraph: Properties): boolean {
  return paragraph['style:writing-mode']?.startsWith('rl') ?? false;
}

/** A level that is numbered without a format, or has a space as its bullet, is one that only indents. */
function hasMarker({ level }: ListPlace): boolean {
  if (level?.name === 'text:list-level-style-number') return Boolean(level.attributes['style:num-format']);
  return level?.name !== 'text:list-level-style-bullet' || level.attributes['text:bullet-char']?.trim() !== '';
}

/** The markers of one text. Shapes count by position, whichever `text:list` a paragraph is in. */
export class Markers {
  readonly #styles: StyleSheet;
  readonly #counts: (Count | undefined)[] = [];

  constructor(styles: StyleSheet) {
    this.#styles = styles;
  }

  /** Gives nothing for a paragraph without a marker. */
  next(place: ListPlace, indents: Pick<Marker, 'indent' | 'indentFirst'>): Marker | undefined {
    const { depth, level } = place;
    this.#counts.length = depth + 1;
    if (!place.isMarked || !hasMarker(place)) return undefined;
    const marker: Marker = { series: this, depth, label: '', ...indents };
    if (level?.name === 'text:list-level-style-number') return { ...marker, ...this.#count(place, level.attributes) };
    this.#counts[depth] = undefined;
    if (level?.name === 'text:list-level-style-image') return marker;
    const [sign] = this.#isSmallDisc(level) ? '•' : (level?.attributes['text:bullet-char'] ?? '•');
    return { ...marker, label: bulletText(sign, readFontName(this.#readProperties(level))) };
  }

  /** `first` are the properties of the paragraph's first characters. */
  look({ level }: ListPlace, first: Properties): MarkerStyle {
    const own = this.#readProperties(level);
    const isNumber = level?.name === 'text:list-level-style-number';
    const look: MarkerStyle = { caps: 'none', bold: isNumber && isBold(first), italic: isNumber && isItalic(first) };
    const font = readFontName(own);
    if (font && !isNumber && !isSymbolFont(font) && !BULLET_FONT.test(font)) look.font = font;
    if (hasOwnColor(own)) look.color = readTextLook(own).color;
    const scale = this.#isSmallDisc(level) ? 1 : this.#readScale(level);
    if (scale !== 1) look.size = rounded(readFontSize(first) * scale);
    return look;
  }

  #readScale(level: XmlElement | undefined): number {
    const stated = this.#readProperties(level)['fo:font-size'] ?? level?.attributes['text:bullet-relative-size'];
    return Math.max(BULLET_SCALES.least, Math.min(BULLET_SCALES.most, readShare(stated) ?? 1));
  }

  /** LibreOffice's usual bullet is a large disc at a small size, which in other fonts would be a speck. */
  #isSmallDisc(level: XmlElement | undefined): boolean {
    const font = readFontName(this.#readProperties(level));
    const isDisc = DISC.test(level?.attributes['text:bullet-char'] ?? '') && (!font || BULLET_FONT.test(font));
    return isDisc && this.#readScale(level) <= LARGEST_SMALL_DISC;
  }

  #readProperties(level: XmlElement | undefined): Properties {
    return this.#styles.readProperties(child(level, 'style:text-properties'));
  }

  #count({ depth, start }: ListPlace, level: Properties): Pick<Marker, 'number' | 'numbering' | 'label'> {
    const {
      'style:num-prefix': prefix = '',
      'style:num-format': written = '',
      'style:num-suffix': suffix = '',
    } = level;
    const first = readInteger(level['text:start-value']) ?? 1;
    const scheme = [prefix, written, suffix, first].join();
    const last = this.#counts[depth];
    const number = Math.max(0, start ?? (last?.scheme === scheme ? last.number + 1 : first));
    this.#counts[depth] = { scheme, number };
    const format = readNumberFormat(written);
    return { number, numbering: parseNumbering(format), label: (prefix + formatCount(number, format) + suffix).trim() };
  }
}
