// LZW as PDF and TIFF have it (ISO 32000, 7.4.4). The PDF library's own has no bound, and widens its codes one too late.

const [CLEAR, END, FIRST_FREE, MOST_CODES] = [256, 257, 258, 4096];
const [NARROWEST, WIDEST] = [9, 12];

/** How many bytes the data stands for. It takes no memory to find out. */
export function measureLzw(data: Uint8Array, earlyChange: number): number {
  return followCodes(data, earlyChange);
}

/** `length` is what `measureLzw` gives. */
export function decodeLzw(data: Uint8Array, earlyChange: number, length: number): Uint8Array {
  const output = new Uint8Array(length);
  followCodes(data, earlyChange, output);
  return output;
}

/** For TIFF. It stops when `output` is full, and gives how far it came. */
export function fillFromLzw(data: Uint8Array, output: Uint8Array): number {
  return followCodes(data, 1, output);
}

/** Each code stands for an earlier stretch of the output, so the table holds only places. Gives the output's length. */
function followCodes(data: Uint8Array, earlyChange: number, output?: Uint8Array): number {
  const starts = new Float64Array(MOST_CODES);
  const lengths = new Uint16Array(MOST_CODES).fill(1);
  let [written, previousLength, next, width] = [0, 0, FIRST_FREE, NARROWEST];
  const most = output?.length ?? Number.POSITIVE_INFINITY;
  for (let bit = 0; bit + width <= data.length * 8 && written < most; ) {
    const code = readBits(data, bit, width);
    bit += width;
    if (code === END) break;
    if (code === CLEAR) {
      [previousLength, next, width] = [0, FIRST_FREE, NARROWEST];
      continue;
    }
    if (previousLength > 0 && next < MOST_CODES) {
      starts[next] = written - previousLength;
      lengths[next++] = previousLength + 1;
      if (width < WIDEST && next + earlyChange === 2 ** width) width++;
    }
    if (code >= next) throw new Error('an LZW stream has a code that stands for nothing');
    previousLength = lengths[code];
    if (output) writeCode(output, written, code, starts[code], previousLength);
    written += previousLength;
  }
  return written;
}

/** Byte by byte, since the stretch may end with the first byte that it writes. */
function writeCode(output: Uint8Array, at: number, code: number, start: number, length: number): void {
  if (code < CLEAR) output[at] = code;
  else for (let step = 0; step < length; step++) output[at + step] = output[start + step];
}

function readBits(data: Uint8Array, bit: number, count: number): number {
  const at = Math.floor(bit / 8);
  const window = (data[at] << 16) | (data[at + 1] << 8) | data[at + 2];
  return (window >> (24 - (bit % 8) - count)) & (2 ** count - 1);
}
