// What both readers of XML do alike.

import type { ParseError } from '../../contract/errors.js';
import { malformed } from '../../contract/errors.js';

const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));
const LAST_CODE_POINT = 0x10ffff;

export function notWellFormed(part: string, reason: string): ParseError {
  return malformed(`${part} is not well-formed XML (${reason})`);
}

/** Only XML's own entities and numbered characters: those of a DTD are never expanded. */
export function resolveReferences(text: string, part: string): string {
  let resolved = '';
  let done = 0;
  for (let start = text.indexOf('&'); start >= 0; start = text.indexOf('&', done)) {
    const end = text.indexOf(';', start);
    const character = end < 0 ? undefined : decodeReference(text.slice(start + 1, end));
    if (character === undefined) throw notWellFormed(part, 'it has an undefined entity');
    resolved += text.slice(done, start) + character;
    done = end + 1;
  }
  return resolved + text.slice(done);
}

function decodeReference(reference: string): string | undefined {
  if (!/^#(\d+|x[\da-fA-F]+)$/.test(reference)) return ENTITIES.get(reference);
  const code = Number(`0${reference.slice(1)}`);
  return code > 0 && code <= LAST_CODE_POINT ? String.fromCodePoint(code) : undefined;
}
