// What Word and PowerPoint text have in common.

import { primaryLanguage } from '../../model/languages.js';

/** Code in a line of text is set a little smaller, since fonts of even width look large. */
export const INLINE_CODE_SCALE = 0.9;
const BULLETS = ['•', '◦', '▪'];
const EAST_ASIAN = /^(ja|ko|zh)$/;
const COMPLEX = /^(ar|bn|dv|fa|gu|he|hi|km|kn|lo|ml|mr|ne|pa|ps|si|ta|te|th|ur|yi)$/;

/** `level` counts from 0. */
export function bulletOfLevel(level: number): string {
  return BULLETS[level % BULLETS.length];
}

/** Office refuses a file whose language is no tag. */
export function isLanguageTag(language: string | undefined): language is string {
  return language !== undefined && /^[a-z]{2,3}(-[a-z0-9]{1,8}){0,4}$/i.test(language);
}

/** Office programs keep the languages of these kinds of script apart from that of Western text. */
export function findScript(tag: string): 'eastAsian' | 'complex' | undefined {
  const language = primaryLanguage(tag);
  if (EAST_ASIAN.test(language)) return 'eastAsian';
  return COMPLEX.test(language) ? 'complex' : undefined;
}
