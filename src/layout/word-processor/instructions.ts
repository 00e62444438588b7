// What Word's fields are told, in DOCX and RTF alike.

import type { Computed, Field, Note } from '../../model/document.js';
import { writeFormatSwitch } from '../../office/word/field-instructions.js';
import type { Bookmarks } from './bookmarks.js';
import { noteBookmark } from './notes.js';

export function computedInstruction(computed: Computed, bookmarks: Bookmarks): string {
  if (computed.type === 'runningTitle') {
    // Word takes a bare level for a heading's style in every language.
    const style = /^heading([1-6])$/.exec(computed.style)?.[1] ?? quoteArgument(computed.style);
    return `STYLEREF ${style}${computed.last ? ' \\l' : ''}${computed.number ? ' \\n' : ''}`;
  }
  const format = writeFormatSwitch(computed.format);
  if (computed.type === 'pageOf') return `PAGEREF ${bookmarks.bookmarkName(computed.anchor)} \\h${format}`;
  return (computed.type === 'sectionPages' ? 'SECTIONPAGES' : 'SECTION') + format;
}

/** With an offset, the field named is part of a formula: `=`, the field, and then `rest`. */
export function pageInstruction({ field, format, offset }: Field): { name: string; rest: string } {
  const sum = offset ? `${offset < 0 ? '-' : '+'} ${Math.abs(offset)}` : '';
  return { name: field === 'page' ? 'PAGE' : 'NUMPAGES', rest: sum + writeFormatSwitch(format) };
}

export function sequenceInstruction(label: string): string {
  return `SEQ ${label} \\* ARABIC`;
}

export function noteInstruction(kind: Note['kind'], number: number, bookmarks: Bookmarks): string {
  return `NOTEREF ${bookmarks.bookmarkName(noteBookmark(kind, number))} \\f \\h`;
}

export function quoteArgument(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}
