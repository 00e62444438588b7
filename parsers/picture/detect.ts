import type { Likeness } from '../../src/contract/detection.js';

const SVG_START =
  /^\s*(<\?[^>]*>\s*|<!--(?:(?!-->)[\s\S])*-->\s*|<!DOCTYPE svg[^>[]*(\[[^\]]*\])?\s*>\s*)*<(\w+:)?svg\s[^>]*xmlns/;
/** A piece of HTML may start with an icon. */
const AFTER_END = /<\/svg>\s*(?!\s|<\/|<!--|<svg|<g[\s>]|$)/;

export function likenessToSvg(start: string): Likeness | undefined {
  return SVG_START.test(start) && !AFTER_END.test(start) ? 'certain' : undefined;
}
