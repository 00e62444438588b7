import { beforeNul } from '../../src/codecs/encodings/code-pages.js';

export interface Font {
  name: string;
  /** The generic family that can stand in for it. */
  kind: string | undefined;
}

const KINDS = [undefined, 'serif', 'sans-serif'];
const FIXED_PITCH = 1;
const NAME = 40;

/** Each entry starts with its length, less one. */
export function readFonts(table: Buffer): Font[] {
  const fonts: Font[] = [];
  for (let at = 4; at + NAME < table.length; at += table[at] + 1) {
    const flags = table[at + 1];
    const name = beforeNul(table.toString('utf16le', at + NAME, at + table[at] + 1));
    fonts.push({ name, kind: (flags & 3) === FIXED_PITCH ? 'monospace' : KINDS[(flags >> 4) & 7] });
  }
  return fonts;
}
