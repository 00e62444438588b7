import type { Likeness } from '../../src/contract/detection.js';

const HTML_START =
  /^\s*(<\?xml[^>]*>\s*)?(<!--(?:(?!-->)[\s\S])*-->\s*)*<(!doctype html|html|head|body|meta|title|style|link|div|p|h[1-6]|table|[ou]l|section|article|main|header|span|b|a|img|blockquote|pre)[\s>/]/i;

const WHOLE_PAGE = /<(!doctype html|html|body)[\s>]/i;
/** Markdown may start with a tag too. */
const MARKDOWN_HEADING = /^#{1,6} \S/m;

export function isWholePage(start: string): boolean {
  return WHOLE_PAGE.test(start);
}

export function likenessToHtml(start: string): Likeness | undefined {
  return HTML_START.test(start) && (isWholePage(start) || !MARKDOWN_HEADING.test(start)) ? 'certain' : undefined;
}
