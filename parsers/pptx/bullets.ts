import { numberAttribute, type XmlElement } from '../../src/codecs/xml/element.js';
import type { Numbering } from '../../src/model/looks.js';
import { formatCount } from '../../src/office/text/list-counting.js';
import type { Marker } from '../../src/office/text/list-nesting.js';
import { bulletText } from '../../src/text/symbol-fonts.js';
import type { ParagraphFormat } from './text-format.js';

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
    const marker: Marker = { series: this, depth, label: '•', indent: indentLeft, indentFirst };
    if (bullet.name === 'a:buChar') marker.label = bulletText(bullet.attributes.char || '•', bulletFont);
    if (bullet.name !== 'a:buAutoNum') return marker;
    const count = nextCount(bullet, last);
    this.#counts[depth] = count;
    marker.number = count.number;
    marker.numbering = NUMBERINGS.find(([prefix]) => count.scheme.startsWith(prefix))?.[1] ?? 'decimal';
    marker.label = formatLabel(count, marker.numbering);
    return marker;
  }
}

function nextCount(bullet: XmlElement, last: Count | undefined): Count {
  const scheme = bullet.attributes.type ?? 'arabicPeriod';
  const start = Math.max(1, Math.min(LARGEST_START, Math.trunc(numberAttribute(bullet, 'startAt') ?? 1)));
  return { scheme, start, number: last?.scheme === scheme && last.start === start ? last.number + 1 : start };
}

function formatLabel({ scheme, number }: Count, numbering: Numbering): string {
  const count = formatCount(number, scheme.startsWith('circleNum') ? 'decimalEnclosedCircle' : numbering);
  if (scheme.endsWith('ParenBoth')) return `(${count})`;
  if (scheme.endsWith('ParenR')) return `${count})`;
  return scheme.endsWith('Plain') ? count : `${count}.`;
}
