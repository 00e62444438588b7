// How Word counts and labels numbered paragraphs, in its old and new formats alike.
import type { Numbering } from '../../model/looks.js';
import { formatNumber } from '../../model/numbering.js';
import type { Marker } from './list-nesting.js';

export interface ListLevel {
  /** As DOCX names it: `decimal`, `lowerRoman`, `bullet`, `none` and so on. */
  format: string;
  /** The label, in which `%1` to `%9` stand for the counts of the levels. */
  pattern: string;
  start: number;
  /** Only this many of the outermost levels restart this one. Default: all above it. */
  restartedBy?: number;
  /** Shows every count in the label as a decimal. */
  legal?: boolean;
}

/** The last number of each level of one list definition. A level that is due to restart has none. */
export type Counters = (number | undefined)[];

export const LIST_DEPTHS = 9;

const NUMBERINGS: string[] = ['decimal', 'lowerLetter', 'upperLetter', 'lowerRoman', 'upperRoman'];

/** Formats that run through a set of signs. Past its end the count is decimal. */
const SIGNS = new Map(
  Object.entries({
    decimalEnclosedCircle: '①②③④⑤⑥⑦⑧⑨⑩⑪⑫⑬⑭⑮⑯⑰⑱⑲⑳',
    decimalEnclosedCircleChinese: '①②③④⑤⑥⑦⑧⑨⑩',
    ideographTraditional: '甲乙丙丁戊己庚辛壬癸',
    ideographZodiac: '子丑寅卯辰巳午未申酉戌亥',
    russianLower: 'абвгдежзиклмнопрстуфхцчшщыэюя',
    russianUpper: 'АБВГДЕЖЗИКЛМНОПРСТУФХЦЧШЩЫЭЮЯ',
    hebrew1: 'אבגדהוזחטי',
    hebrew2: 'אבגדהוזחטיכלמנסעפצקרשת',
    arabicAlpha: 'أبتثجحخدذرزسشصضطظعغفقكلمنهوي',
    arabicAbjad: 'أبجدهوزحطيكلمنسعفصقرشتثخذضظغ',
    aiueoFullWidth: 'アイウエオカキクケコサシスセソタチツテトナニヌネノ',
    irohaFullWidth: 'イロハニホヘトチリヌルヲワカヨタレソツネナラム',
    ganada: '가나다라마바사아자차카타파하',
    chosung: 'ㄱㄴㄷㄹㅁㅂㅅㅇㅈㅊㅋㅌㅍㅎ',
    chicago: '*†‡§',
  }),
);

const DIGITS = new Map(
  Object.entries({
    decimalFullWidth: '０１２３４５６７８９',
    ideographDigital: '〇一二三四五六七八九',
    thaiNumbers: '๐๑๒๓๔๕๖๗๘๙',
    hindiNumbers: '०१२३४५६७८९',
  }),
);

const ORDINAL_ENDINGS = ['th', 'st', 'nd', 'rd'];
const CARDINALS = 'One Two Three Four Five Six Seven Eight Nine Ten Eleven Twelve'.split(' ');
const ORDINALS = 'First Second Third Fourth Fifth Sixth Seventh Eighth Ninth Tenth Eleventh Twelfth'.split(' ');
/** Word goes on from `z` with `aa`, `bb`, up to 30 letters. */
const LAST_LETTERED = 26 * 30;

/** Word counts by list definition, not by position, so a list resumes after a paragraph between its items. */
function countItem(counters: Counters, levels: (ListLevel | undefined)[], depth: number): number {
  for (let outer = 0; outer < depth; outer++) counters[outer] ??= levels[outer]?.start ?? 1;
  for (let inner = depth + 1; inner < counters.length; inner++) {
    if (depth < (levels[inner]?.restartedBy ?? inner)) counters[inner] = undefined;
  }
  const last = counters[depth];
  const number = last === undefined ? (levels[depth]?.start ?? 1) : last + 1;
  counters[depth] = number;
  return number;
}

/** The label of the item that was just counted. */
export function formatLabel(counters: Counters, levels: (ListLevel | undefined)[], depth: number): string {
  const { pattern = '', legal = false } = levels[depth] ?? {};
  return pattern.replace(/%([1-9])/g, (_, digit: string) => {
    const level = levels[Number(digit) - 1];
    const format = level?.format ?? 'decimal';
    return formatCount(counters[Number(digit) - 1] ?? level?.start ?? 1, legal ? 'decimal' : format);
  });
}

/** The model's name for a format, where it has one. */
export function parseNumbering(format: string | undefined): Numbering | undefined {
  return format !== undefined && NUMBERINGS.includes(format) ? (format as Numbering) : undefined;
}

export function formatCount(value: number, format: string): string {
  if (format === 'none' || format === 'bullet') return '';
  if (format.endsWith('Letter') && value > 26 && value <= LAST_LETTERED) {
    return formatNumber(((value - 1) % 26) + 1, parseNumbering(format)).repeat(Math.ceil(value / 26));
  }
  const numbering = parseNumbering(format);
  return numbering ? formatNumber(value, numbering) : (rarerCount(value, format) ?? String(value));
}

function rarerCount(value: number, format: string): string | undefined {
  if (format === 'decimalZero') return String(value).padStart(2, '0');
  if (format === 'numberInDash') return `- ${value} -`;
  if (format === 'cardinalText') return CARDINALS[value - 1];
  if (format === 'ordinalText' && ORDINALS[value - 1]) return ORDINALS[value - 1];
  if (format.startsWith('ordinal')) {
    const isTeen = Math.floor(value / 10) % 10 === 1;
    return `${value}${(!isTeen && ORDINAL_ENDINGS[value % 10]) || 'th'}`;
  }
  if (/^(chinese|japanese|taiwanese)Counting/.test(format)) return hanCount(value);
  const digits = DIGITS.get(format);
  return digits ? String(value).replace(/\d/g, (digit) => digits[Number(digit)]) : SIGNS.get(format)?.[value - 1];
}

function hanCount(value: number): string | undefined {
  if (value < 1 || value > 99) return undefined;
  const signs = ['', ...'一二三四五六七八九'];
  const tens = Math.floor(value / 10);
  return `${tens > 1 ? signs[tens] : ''}${tens > 0 ? '十' : ''}${signs[value % 10]}`;
}

/** One use of a list definition. Those of one definition share their counters. */
export interface ListInstance<Level extends ListLevel> {
  levels: (Level | undefined)[];
  counters: Counters;
  /** The levels that start again at their next item, which is their first in this instance. */
  restarts: Set<number>;
}

/** Counts a paragraph as the next item of its list. Gives nothing for a level that the list lacks. */
export function nextMarker(
  list: ListInstance<ListLevel>,
  depth: number,
  { indentLeft: indent = 0, indentFirst = 0 }: { indentLeft?: number; indentFirst?: number },
): Marker | undefined {
  const { counters, levels } = list;
  const level = levels[depth];
  if (!level) return undefined;
  const marker: Marker = { series: counters, depth, label: level.pattern, indent, indentFirst };
  if (list.restarts.delete(depth)) counters[depth] = undefined;
  const number = countItem(counters, levels, depth);
  if (level.format === 'bullet') return marker;
  marker.label = formatLabel(counters, levels, depth);
  if (level.format === 'none' || !level.pattern.includes('%')) return marker;
  marker.number = number;
  marker.numbering = level.legal ? 'decimal' : parseNumbering(level.format);
  return marker;
}
