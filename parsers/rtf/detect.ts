import type { Likeness } from '../../src/contract/detection.js';

/** Editors and web applications put a byte-order mark or white space first. */
export const RTF_SIGNATURE: RegExp = /^(?:\xef\xbb\xbf)?\s*\{\\u?rtf/;

/** Without `--standalone`, pandoc writes paragraphs and no header. */
export function rtfLikeness(start: string): Likeness | undefined {
  return /^\s*(?:\{\s*)+\\(?:u?rtf|pard\b|trowd\b)/.test(start) ? 'certain' : undefined;
}
