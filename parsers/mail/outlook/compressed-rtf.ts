// The body of an Outlook message, as [MS-OXRTFCP] packs it.
import { malformed } from '../../../src/contract/errors.js';
import { enforceLimit, type Limits } from '../../../src/contract/limits.js';

const HEADER_BYTES = 16;
const WINDOW = 4096;
const SHORTEST_COPY = 2;
/** Two bytes stand for at most seventeen. */
const MOST_EXPANSION = 9;
/** What the window holds at the start. */
const PRELUDE =
  '{\\rtf1\\ansi\\mac\\deff0\\deftab720{\\fonttbl;}{\\f0\\fnil \\froman \\fswiss \\fmodern \\fscript \\fdecor MS Sans ' +
  'SerifSymbolArialTimes New RomanCourier{\\colortbl\\red0\\green0\\blue0\r\n\\par \\pard\\plain\\f0\\fs20\\b\\i\\u\\tab\\tx';

export function decompressRtf(packed: Buffer, limits: Limits): Buffer {
  const method = packed.toString('latin1', 8, 12);
  if (method === 'MELA') return packed.subarray(HEADER_BYTES);
  if (method !== 'LZFu') throw malformed('its body is packed by an unknown method');
  const size = Math.min(packed.readUInt32LE(4), packed.length * MOST_EXPANSION);
  enforceLimit(limits, 'inflatedBytes', size);
  const output = Buffer.alloc(PRELUDE.length + size);
  let length = output.write(PRELUDE, 'latin1');
  // A byte of flags says of the next eight items whether each is a byte or a copy. A bit above them marks their end.
  let flags = 1;
  for (let at = HEADER_BYTES; at < packed.length && length < output.length; flags >>= 1) {
    if (flags === 1) flags = packed[at++] | 0x100;
    if (!(flags & 1)) {
      output[length++] = packed[at++];
      continue;
    }
    const reference = (packed[at++] << 8) | packed[at++];
    const distance = (length - (reference >> 4)) & (WINDOW - 1);
    if (distance === 0) break;
    for (let left = (reference & 0xf) + SHORTEST_COPY; left > 0; left--, length++)
      output[length] = output[length - distance];
  }
  return output.subarray(PRELUDE.length, length);
}
