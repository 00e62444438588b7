import type { Likeness } from '../../src/contract/detection.js';

const MARKDOWN_BLOCK = /^(#{1,6} \S|```|~~~|[-*+] \S|\d{1,9}\. \S|> |={3,}\r?$|-{3,}\r?$|\|? ?:?-{3,}:? ?\|)/m;
const MARKDOWN_INLINE = /\*\*[^*\n]+\*\*|\]\([^)\s]+\)|`[^`\n]+`/;

export function likenessToMarkdown(start: string): Likeness | undefined {
  if (MARKDOWN_BLOCK.test(start)) return 'strong';
  return MARKDOWN_INLINE.test(start) ? 'faint' : undefined;
}
