import { numberAttribute, type XmlElement } from '../../../codecs/xml/element.js';
import type { Image, Run } from '../../../model/document.js';
import type { BlockStyle, Numbering } from '../../../model/looks.js';
import { formatCount, type NumberFormat } from '../../../model/number-formats.js';
import { bulletText } from '../../../text/symbol-fonts.js';
import type { Marker } from '../../text/list-nesting.js';
import type { ParagraphFormat } from './formats.js';

interface Count {
  scheme: string;
  start: number;
  number: number;
}

const NUMBERINGS: [prefix: string, numbering: Numbering][] = [
  ['alphaLc', 'lowerLetter'],
  ['alphaUc', 'upperLetter'],
  ['romanLc', 'lowerRoman'],
  ['romanUc', 'upperRoman'],
];
/** The counts that a list's own numbering cannot name. */
const FORMATS: [prefix: string, format: NumberFormat][] = [
  ['circleNum', 'decimalEnclosedCircle'],
  ['arabicDb', 'decimalFullWidth'],
  ['arabic1', 'arabicAlpha'],
  ['arabic2', 'arabicAbjad'],
  ['ea1Chs', 'chineseCounting'],
  ['ea1Cht', 'taiwaneseCounting'],
  ['ea1Jpn', 'japaneseCounting'],
  ['hebrew2', 'hebrew2'],
  ['thaiAlpha', 'thaiLetters'],
  ['thaiNum', 'thaiNumbers'],
  ['hindiAlpha1', 'hindiConsonants'],
  ['hindiAlpha', 'hindiVowels'],
  ['hindiNum', 'hindiNumbers'],
];
/** PowerPoint's own limit. */
const LARGEST_START = 32_767;

/** The markers of one text. PowerPoint counts by position: any other paragraph of the same level starts the count again. */
export class Bullets {
  readonly #counts: (Count | undefined)[] = [];

  /** Gives nothing for a paragraph without a marker. */
  next({ bullet, bulletFont, indentLeft = 0, indentFirst = 0 }: ParagraphFormat, depth: number): Marker | undefined {
    const last = this.#counts[depth];
    this.#counts.length = depth;
    if (!bullet || bullet.name === 'a:buNone') return undefined;
    const marker: Marker = { series: this, depth, label: '•', ...placeMarker(indentLeft, indentFirst) };
    if (bullet.name === 'a:buChar') marker.label = bulletText([...(bullet.attributes.char || '•')][0], bulletFont);
    if (bullet.name === 'a:buBlip') marker.label = '';
    if (bullet.name !== 'a:buAutoNum') return marker;
    const count = nextCount(bullet, last);
    this.#counts[depth] = count;
    marker.number = count.number;
    marker.numbering = NUMBERINGS.find(([prefix]) => count.scheme.startsWith(prefix))?.[1] ?? 'decimal';
    marker.label = formatLabel(count, marker.numbering);
    return marker;
  }
}

/** A bullet stands at the nearer of its paragraph's two indents, and never outside the text's area. */
export function placeMarker(indentLeft: number, indentFirst: number): Pick<Marker, 'indent' | 'indentFirst'> {
  const hanging = Math.abs(indentFirst);
  const indent = indentFirst > 0 ? indentLeft + hanging : Math.max(indentLeft, hanging);
  return { indent, indentFirst: -hanging || 0 };
}

/** The picture starts the line, with the rest of the hanging indent as free room at its side. */
export function addPictureBullet(runs: Run[], picture: Image, height: number, style: BlockStyle): void {
  const width = Math.max(height, -(style.marker?.indent ?? 0));
  const insets = { [style.direction === 'rtl' ? 'left' : 'right']: 1 - height / width };
  runs.unshift({ ...picture, alt: '', width, height, shape: { picture: { insets } } });
  style.marker = { ...style.marker, followedBy: 'nothing' };
}

function nextCount(bullet: XmlElement, last: Count | undefined): Count {
  const scheme = bullet.attributes.type ?? 'arabicPeriod';
  const start = Math.max(1, Math.min(LARGEST_START, Math.trunc(numberAttribute(bullet, 'startAt') ?? 1)));
  return { scheme, start, number: last?.scheme === scheme && last.start === start ? last.number + 1 : start };
}

function formatLabel({ scheme, number }: Count, numbering: Numbering): string {
  const count = formatCount(number, FORMATS.find(([prefix]) => scheme.startsWith(prefix))?.[1] ?? numbering);
  if (scheme.endsWith('Minus')) return `${count}-`;
  if (scheme.endsWith('ParenBoth')) return `(${count})`;
  if (scheme.endsWith('ParenR')) return `${count})`;
  return scheme.endsWith('Plain') ? count : `${count}.`;
}
