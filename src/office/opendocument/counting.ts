// The formats in which lists, notes and pages count.
import type { NumberFormat } from '../../model/number-formats.js';

/** By how a format starts. LibreOffice names one by its first numbers, such as `①, ②, ③, ...`. */
const NUMBER_FORMATS: [start: RegExp, format: NumberFormat][] = [
  [/^$/, 'none'],
  [/^a/, 'lowerLetter'],
  [/^A/, 'upperLetter'],
  [/^i/, 'lowerRoman'],
  [/^I/, 'upperRoman'],
  [/^01/, 'decimalZero'],
  [/^001/, '001, 002, 003, ...'],
  [/^0001/, '0001, 0002, 0003, ...'],
  [/^00001/, '00001, 00002, 00003, ...'],
  [/^1st/, 'ordinal'],
  [/^One/, 'cardinalText'],
  [/^First/, 'ordinalText'],
  [/^\*/, 'chicago'],
  [/^１/, 'decimalFullWidth'],
  [/^①/, 'decimalEnclosedCircle'],
  [/^一/, 'chineseCountingThousand'],
  [/^壹, 贰/, 'chineseLegalSimplified'],
  [/^壹/, 'ideographLegalTraditional'],
  [/^壱/, 'japaneseLegal'],
  [/^甲/, 'ideographTraditional'],
  [/^子/, 'ideographZodiac'],
  [/^ア/, 'aiueoFullWidth'],
  [/^ｱ/, 'aiueo'],
  [/^イ/, 'irohaFullWidth'],
  [/^ｲ/, 'iroha'],
  [/^일/, 'koreanCounting'],
  [/^하나/, 'koreanLegal'],
  [/^[ㄱ㉠]/, 'chosung'],
  [/^[가㉮]/, 'ganada'],
  [/^א, י/, 'hebrew1'],
  [/^א/, 'hebrew2'],
  [/^[أا], ب, ج/, 'arabicAbjad'],
  [/^[أا]/, 'arabicAlpha'],
  [/^१/, 'hindiNumbers'],
  [/^ก/, 'thaiLetters'],
  [/^๑/, 'thaiNumbers'],
  [/^а/, 'russianLower'],
  [/^А/, 'russianUpper'],
  [/^α/, 'α, β, γ, ...'],
  [/^Α/, 'Α, Β, Γ, ...'],
];

/** From `style:num-format`. */
export function readNumberFormat(value: string): NumberFormat {
  return NUMBER_FORMATS.find(([start]) => start.test(value))?.[1] ?? 'decimal';
}
