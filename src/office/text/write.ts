// What Word and PowerPoint text have in common.

/** Code in a line of text is set a little smaller, since fonts of even width look large. */
export const INLINE_CODE_SCALE = 0.9;
const BULLETS = ['•', '◦', '▪'];

/** `level` counts from 0. */
export function bulletOfLevel(level: number): string {
  return BULLETS[level % BULLETS.length];
}

/** Office refuses a file whose language is no tag. */
export function isLanguageTag(language: string | undefined): language is string {
  return language !== undefined && /^[a-z]{2,3}(-[a-z0-9]{1,8}){0,4}$/i.test(language);
}
