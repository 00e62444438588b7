import { replaceEach } from '../long-text.js';

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

/** Markup characters, and those that XML cannot hold at all: controls, lone surrogates and the two non-characters. */
const UNSAFE = /[&<>"]|[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const MAYBE_UNSAFE = /[&<>"]|[^\t\n\r\x20-\ud7ff\ue000-\ufffd]/;
const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\v': ' ',
  '\f': ' ',
};

/** Makes text safe in an element or a double-quoted attribute. What XML forbids is invisible, and is left out. */
export function escapeXml(text: string): string {
  return MAYBE_UNSAFE.test(text) ? replaceEach(text, UNSAFE, (character) => ENTITIES[character] ?? '') : text;
}

/** Text as it comes back from XML, for a format that is no XML: without what `escapeXml` leaves out, and with one kind of line end. */
export function cleanText(given: string): string {
  const text = given.includes('\r') ? given.replace(/\r\n?/g, '\n') : given;
  if (!MAYBE_UNSAFE.test(text)) return text;
  return replaceEach(text, UNSAFE, (character) =>
    '&<>"'.includes(character) ? character : (ENTITIES[character] ?? ''),
  );
}

/** With a space before it, or nothing for an empty value. */
export function attributeXml(name: string, value: string | undefined): string {
  return value ? ` ${name}="${escapeXml(value)}"` : '';
}

/** A string that is built with `+` keeps all its pieces alive, at many times its own size. A joined one does not. */
export function flatText(...pieces: string[]): string {
  return pieces.join('');
}
