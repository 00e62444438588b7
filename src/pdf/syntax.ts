// How values are spelt in a file. Each character of a result stands for one byte.
import { asBuffer } from '../codecs/bytes.js';
import { type PdfDictionary, PdfObject, PdfText, type PdfValue } from './objects.js';

/** What spelling needs from the file around a value. */
export interface Surroundings {
  objectNumber(object: PdfObject): number;
  encrypt?: (bytes: Uint8Array) => Uint8Array;
}

/** Readers hold whole numbers in 32 bits, and PDF has no exponents. */
export const LARGEST_NUMBER: number = 2 ** 31 - 1;

const PLAIN_NAME = /^[\w.+-]*$/;
const PRINTABLE_ASCII = /^[ -~]*$/;

export function spell(value: PdfValue, around: Surroundings): string {
  if (typeof value === 'string') return spellName(value);
  if (typeof value === 'number') return spellNumber(value);
  if (typeof value === 'boolean' || value === null) return String(value);
  if (value instanceof PdfObject) return `${around.objectNumber(value)} 0 R`;
  if (Array.isArray(value)) return `[${value.map((item) => spell(item, around)).join(' ')}]`;
  if (value instanceof PdfText) return spellText(value.text, around.encrypt);
  if (value instanceof Uint8Array) return spellBytes(around.encrypt?.(value) ?? value);
  return spellDictionary(value, around);
}

function spellDictionary(dictionary: PdfDictionary, around: Surroundings): string {
  let spelt = '<<';
  for (const key in dictionary) {
    const value = dictionary[key];
    if (value !== undefined && value !== null) spelt += `${spellName(key)} ${spell(value, around)}`;
  }
  return `${spelt}>>`;
}

export function spellNumber(value: number): string {
  const bounded = Math.max(-LARGEST_NUMBER, Math.min(LARGEST_NUMBER, value || 0));
  return String(Math.round(bounded * 1e6) / 1e6);
}

/** A name with characters beyond Latin-1 is written in UTF-8; any other is taken as bytes. */
function spellName(name: string): string {
  if (PLAIN_NAME.test(name)) return `/${name}`;
  const bytes = /[\u0100-\uffff]/.test(name) ? Buffer.from(name).toString('latin1') : name;
  return `/${bytes.replace(/[^\w.+-]/g, (byte) => `#${byte.charCodeAt(0).toString(16).padStart(2, '0')}`)}`;
}

export function spellText(text: string, encrypt?: Surroundings['encrypt']): string {
  if (encrypt) return spellBytes(encrypt(bytesOfText(text)));
  return PRINTABLE_ASCII.test(text) ? `(${text.replace(/[()\\]/g, '\\$&')})` : spellBytes(bytesOfText(text));
}

export function bytesOfText(text: string): Buffer {
  return PRINTABLE_ASCII.test(text) ? Buffer.from(text, 'latin1') : Buffer.from(`\ufeff${text}`, 'utf16le').swap16();
}

function spellBytes(bytes: Uint8Array): string {
  return `<${asBuffer(bytes).toString('hex')}>`;
}
