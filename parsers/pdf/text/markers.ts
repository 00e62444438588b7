// How list items, numbered headings and captions begin.
import type { Numbering } from '../../../src/model/looks.js';
import { formatNumber } from '../../../src/model/numbering.js';

export interface Marker {
  /** As it is shown. */
  text: string;
  /** Each way in which it can be counted: `i` is a letter or a numeral. None for a bullet. */
  readings: { numbering: Numbering; value: number }[];
  checked?: boolean;
}

const BULLET = /^(?:[•◦▪▫■□●○◆◇♦❖➢➣➤⮚➔►▶▸‣⁃∙·✓✔✗✘☐☑☒❑❍→](?=\s*\S)|[-–−*](?=\s+\S))/;
const CHECK_BOXES = new Map([
  ['☐', false],
  ['□', false],
  ['☑', true],
  ['☒', true],
]);
const NUMBER = /^(?:\(?(\d{1,3}|[a-z]|[ivx]{2,6})\)|(\d{1,3}|[a-z]|[ivx]{2,6})\.)(?=\s+\S)/i;
const TELEPHONE = /^\(\d{2,3}\) \d{3,4}[- ]\d{4}\b/;
const SECTION_NUMBER =
  /^(§ ?\d{1,4}(?:\.\d{1,4}){0,2}[a-z]?|\d{1,2}(?:\.\d{1,2}){0,5}|[A-Z](?:\.\d{1,2}){1,4}|[IVX]{1,5}(?=\.)|[A-Z](?=\.))\.?\s+(?=[\p{Lu}\p{Lo}\d"“‘(])/u;
const CAPTION =
  /^(?:fig(?:ure|ura)?|tab(?:le|elle|leau|la|ela)?|abb(?:ildung)?|chart|diagram|graph|exhibit|image|photo|plate|map|listing|рис|таблица|图|表|図)\.? ?(?:[A-Z]?[-.]?\d+(?:[-.–]\d+)*[a-z]?|[IVX]+\b|(?=:)|(?<=(?:table|figure)\. ))/i;
const TABLE_WORD = /^(?:tab|таб|表)/i;
/** Words and signs that no title or paragraph ends with. */
const OPEN_END = /(?:[,&]|\s(?:the|of|and|or|for|with|from|to|in|an?|und|der|für|et|de|des|du|y))$/;
/** A list seldom counts further in numerals, and `xl` is a size. */
const HIGHEST_ROMAN = 39;
/** Characters, as in `(xxviii)` or `10.12.14.`. */
const LONGEST_MARKER = 9;
/** Characters at the end of a line that say how it ends. They spare matching the whole line. */
const ENDING = 8;
const LEADER_ENDING = 24;
const ROMAN_VALUES = new Map(
  Array.from({ length: HIGHEST_ROMAN }, (_, index) => [formatNumber(index + 1, 'lowerRoman'), index + 1]),
);

export function parseMarker(text: string): Marker | undefined {
  const bullet = BULLET.exec(text)?.[0];
  if (bullet) return { text: bullet, readings: [], checked: CHECK_BOXES.get(bullet) };
  const match = NUMBER.exec(text);
  return match && !TELEPHONE.test(text) ? { text: match[0], readings: listReadings(match[1] ?? match[2]) } : undefined;
}

/** A tick or a cross begins an item as a bullet does, but says something, and so stays in its text. */
export function isVerdict({ text }: Marker): boolean {
  return /[✓✔✗✘]/.test(text);
}

function listReadings(symbol: string): Marker['readings'] {
  if (/\d/.test(symbol)) return [{ numbering: 'decimal', value: Number(symbol) }];
  const lower = symbol.toLowerCase();
  const height = lower === symbol ? 'lower' : 'upper';
  const readings: Marker['readings'] = [];
  const roman = ROMAN_VALUES.get(lower);
  if (roman) readings.push({ numbering: `${height}Roman`, value: roman });
  if (lower.length === 1)
    readings.push({ numbering: `${height}Letter`, value: lower.charCodeAt(0) - 'a'.charCodeAt(0) + 1 });
  return readings.sort((a, b) => a.value - b.value);
}

/** Whether the text is a bullet, an item's number or a section's number, and nothing more. */
export function isLoneMarker(text: string): boolean {
  if (text.length > LONGEST_MARKER) return false;
  return (
    parseMarker(`${text} x`)?.text === text ||
    /^(?:\[\d+\]|(?:\d{1,2}|[A-Z])(?:\.\d{1,2})+\.?|[A-Z]-?\d{1,2}\.)$/.test(text)
  );
}

/** 1 for `2 Method`, 2 for `2.1 Data`, and 0 for text without a section number. */
export function sectionDepth(text: string): number {
  return SECTION_NUMBER.exec(text)?.[1].split('.').length ?? 0;
}

/** A sentence that begins `Table 2 shows` is no caption. */
export function captionKind(text: string): 'table' | 'picture' | undefined {
  const label = CAPTION.exec(text)?.[0];
  if (!label || /^(?:,| \p{Ll})/u.test(text.slice(label.length))) return undefined;
  return TABLE_WORD.test(label) ? 'table' : 'picture';
}

/** Whether the text is a caption's label, such as `Table 2.`, and nothing more. */
export function isCaptionLabel(text: string): boolean {
  const label = CAPTION.exec(text)?.[0];
  return label !== undefined && /^[.:]?$/.test(text.slice(label.length));
}

export function endsSentence(text: string): boolean {
  return /[.!?:。！？][)"”’\]]*\d{0,3}$/.test(text.slice(-ENDING));
}

export function endsMidPhrase(text: string): boolean {
  return OPEN_END.test(text.slice(-ENDING));
}

export function isCapitals(text: string): boolean {
  return text === text.toUpperCase() && text !== text.toLowerCase();
}

export function startsLowerCase(text: string): boolean {
  return /^\p{Ll}/u.test(text);
}

/** A line of a contents list, with dots that lead to a page number. */
export function hasLeader(text: string): boolean {
  return /(?:[.·…_] ?){4}\s*[\divxlc]{1,5}$/i.test(text.slice(-LEADER_ENDING));
}
