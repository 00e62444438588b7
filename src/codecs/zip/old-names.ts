// Windows writes names in the code page of its console, and does not say which that is.

import { ByteRanges } from '../encodings/byte-ranges.js';
import { decodeCodePage } from '../encodings/code-pages.js';
import { guessEncoding } from '../encodings/guess.js';
import { decodeBytes } from '../encodings/legacy.js';
import type { Entry } from './directory.js';

const WESTERN_CONSOLE = 850;
/** Those of the encodings that can be guessed in which a console writes. */
const CONSOLE_ENCODINGS = ['shift_jis', 'gb18030', 'euc-kr', 'big5', 'ibm866', 'windows-874'];

export async function decodeOldNames(entries: Entry[]): Promise<Entry[]> {
  const lines = entries.flatMap(({ oldName }) => (oldName ? [oldName, Buffer.from('\n')] : []));
  const bytes = Buffer.concat(lines);
  const guess = await guessEncoding(new ByteRanges({ bytes }, bytes.length));
  const decode = (name: Buffer): string =>
    CONSOLE_ENCODINGS.includes(guess) ? decodeBytes(name, guess) : decodeCodePage(name, WESTERN_CONSOLE);
  // After decoding, since the second byte of a character may be that of a backslash.
  return entries.map((entry) =>
    entry.oldName ? { ...entry, name: decode(entry.oldName).replaceAll('\\', '/') } : entry,
  );
}
