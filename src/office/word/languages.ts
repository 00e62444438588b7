// Word gives each run three proofing languages, one for each kind of script, and changes them as keyboards change.
import type { Run, Text } from '../../model/document.js';
import { isLanguageTag, primaryLanguage } from '../../model/languages.js';
import type { TextStyle } from '../../model/looks.js';

export interface RunLanguages {
  language?: string | undefined;
  eastAsianLanguage?: string | undefined;
  complexLanguage?: string | undefined;
}

const LETTER = /\p{L}/u;
const ENDS_IN_CASED_LETTER = /\p{Cased}$/u;
const PART_OF_WORD = /^\p{Cased}\S*\s?$/u;
const EAST_ASIAN = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u;
const COMPLEX = /[\u0590-\u0eff\u1780-\u17ff\ufb1d-\ufdff\ufe70-\ufefc]/;

/**
 * The style with the language of the text, where that is not the document's. Only a change of language counts, not one
 * of region, and none inside a word or for spaces and punctuation.
 */
export function withLanguage(
  style: TextStyle | undefined,
  text: string,
  stated: RunLanguages | undefined,
  previous: Run | undefined,
  usual: string | undefined,
): TextStyle | undefined {
  const before = previous?.type === 'text' ? previous : undefined;
  if (!stated && !before?.style?.language) return style;
  const language = goesOn(text, before) ? before?.style?.language : chooseLanguage(text, stated ?? {});
  return language && primaryLanguage(language) !== primaryLanguage(usual ?? 'en') ? { ...style, language } : style;
}

function goesOn(text: string, before: Text | undefined): boolean {
  return !LETTER.test(text) || (PART_OF_WORD.test(text) && ENDS_IN_CASED_LETTER.test(before?.text.slice(-1) ?? ''));
}

function chooseLanguage(text: string, stated: RunLanguages): string | undefined {
  const other = COMPLEX.test(text) ? stated.complexLanguage : stated.language;
  const language = (EAST_ASIAN.test(text) ? stated.eastAsianLanguage : other) ?? '';
  return isLanguageTag(language) ? language : undefined;
}
