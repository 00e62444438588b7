// Encodings that only mail uses, which write other scripts in ASCII's bytes. Text here has one character for each byte.
import { decodeBytes } from './legacy.js';

const HIGH_BIT = 0x80;

/** RFC 2152. */
export function decodeUtf7(text: string): string {
  return text.replace(/\+([A-Za-z\d+/]*)-?/g, (_, digits: string) => {
    if (!digits) return '+';
    const units = Buffer.from(digits, 'base64');
    return decodeBytes(units.subarray(0, units.length - (units.length % 2)), 'utf-16be');
  });
}

/** RFC 1557. */
export function decodeIso2022Kr(text: string): string {
  const [start, ...shifted] = text.replaceAll('\x1b$)C', '').split('\x0e');
  const rest = shifted.map((piece) => {
    const [korean, ...ascii] = piece.split('\x0f');
    return decodeRaised(korean, 'euc-kr') + ascii.join('');
  });
  return start + rest.join('');
}

/** RFC 1843. */
export function decodeHz(text: string): string {
  return text.replace(/~\{((?:[!-}][!-~])*)(?:~\})?|~(~)|~\r?\n/g, (_, chinese = '', tilde = '') => {
    return decodeRaised(chinese, 'gbk') + tilde;
  });
}

/** Browsers take two escapes in a row for an attack. Mail has them wherever two encoded words meet. */
export function decodeIso2022Jp(text: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: The escapes start with one.
  const joined = text.replace(/\x1b[($][BJI@](?=\x1b)/g, '');
  return decodeBytes(Buffer.from(joined, 'latin1'), 'iso-2022-jp');
}

function decodeRaised(text: string, label: string): string {
  const raised = Buffer.from(text, 'latin1').map((byte) => (byte > 0x20 ? byte | HIGH_BIT : byte));
  return decodeBytes(raised, label);
}
