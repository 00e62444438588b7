// pdf.js drops the whole block in which a Flate stream breaks, and takes a stream that it cannot decode for an empty one.
import { constants as bufferConstants } from 'node:buffer';
import { inflateRawSync, inflateSync, type Zlib } from 'node:zlib';
import { asBuffer } from '../../../codecs/bytes.js';
import { type DecodeStream, findFaultLog, type Stream, type Worker } from '../internals.js';

export interface Decoded {
  bytes: Uint8Array;
  isWhole: boolean;
}

/** The filters that did not give all of their data as it was written. */
const broken = new WeakSet<Stream>();

const ZLIB_HEADER = Uint8Array.of(0x78, 0x9c);
const CHECKSUM_LENGTH = 4;
/** Ends a stream that its writer flushed and never closed, with all of its data. */
const FLUSH_MARK = Buffer.of(0x00, 0x00, 0xff, 0xff);
const WHITE_SPACE = [0x0a, 0x0d, 0x20];
/** Most streams inflate to less than this many times their size, and so fit one piece of memory. */
const USUAL_EXPANSION = 8;
const SMALLEST_PIECE = 2 ** 10;
const LARGEST_PIECE = 2 ** 22;
/** Decrypting is no filter's work in pdf.js, so it passes this one over with nothing lost. */
const CRYPT_FILTER = 'Crypt';

export function recoverStreams(worker: Worker): void {
  const { inner } = worker;
  const { FlateStream } = inner;

  /** Inflates with zlib, which is also many times faster, and leaves to pdf.js only what zlib refuses. */
  inner.FlateStream = class extends inner.DecodeStream {
    readonly #source: Stream;

    constructor(source: Stream) {
      super();
      this.#source = source;
      this.stream = source;
      this.dict = source.dict;
    }

    override getBytes(length?: number): Uint8Array {
      // Otherwise a buffer of that length would be made, only to be replaced.
      if (!this.eof) this.readBlock();
      return super.getBytes(length);
    }

    override readBlock(): void {
      this.eof = true;
      this.#source.reset();
      const { bytes, isWhole } = this.#inflate(this.#source.getBytes());
      this.buffer = worker.copyBytes(bytes);
      this.bufferLength = bytes.length;
      if (!isWhole) broken.add(this);
    }

    #inflate(data: Uint8Array): Decoded {
      const faults = this.dict?.xref ? findFaultLog(this.dict.xref) : undefined;
      const most = Math.max(1, Math.min(faults?.largestStream ?? Infinity, bufferConstants.MAX_LENGTH));
      try {
        return inflate(data, most, (whole) => new FlateStream(new inner.Stream(worker.copyBytes(whole))));
      } catch (thrown) {
        if (thrown instanceof RangeError) faults?.noteOversizeStream();
        return { bytes: new Uint8Array(), isWhole: false };
      }
    }
  };

  inner.Parser = class extends inner.Parser {
    override makeFilter(stream: Stream, name: string, length: number | null, parameters: unknown): Stream {
      const filtered = super.makeFilter(stream, name, length, parameters);
      const isRefused = filtered instanceof inner.NullStream && length !== 0;
      if (isRefused || (filtered === stream && name !== CRYPT_FILTER)) broken.add(filtered);
      return filtered;
    }
  };
}

/** As much of a stream as can be decoded. */
export function decode(stream: Stream): Decoded {
  try {
    stream.reset();
    const bytes = stream.getBytes();
    stream.reset();
    return { bytes, isWhole: !hasBrokenFilter(stream) };
  } catch {
    const { buffer = new Uint8Array(), bufferLength } = stream as Partial<DecodeStream>;
    return { bytes: buffer.subarray(0, bufferLength), isWhole: false };
  }
}

/** Knows only of what has been decoded so far. */
export function hasBrokenFilter(stream: Stream | undefined): boolean {
  return stream !== undefined && (broken.has(stream) || hasBrokenFilter(stream.stream));
}

/** Throws a `RangeError` past `most` bytes. */
function inflate(data: Uint8Array, most: number, openLeniently: (data: Uint8Array) => DecodeStream): Decoded {
  const chunkSize = Math.min(LARGEST_PIECE, Math.max(SMALLEST_PIECE, data.length * USUAL_EXPANSION));
  const options = { maxOutputLength: most, chunkSize };
  const sound = attempt(() => inflateSync(data, options));
  if (sound) return { bytes: sound, isWhole: true };
  const trimmed = trimEnd(data.subarray(Math.max(0, data.findIndex(isInk))));
  if (trimmed.length === 0) return { bytes: trimmed, isWhole: true };
  // The header says nothing that is needed, so a wrong one does no harm.
  const body = data.subarray(data.findIndex(isInk) + ZLIB_HEADER.length);
  const mended = Buffer.concat([ZLIB_HEADER, body]);
  const checked = attempt(() => inflateSync(mended, options));
  if (checked) return { bytes: checked, isWhole: true };
  const unchecked = attempt(() => inflateRawSync(body, { ...options, info: true }) as unknown as InflatedWithEngine);
  if (unchecked) {
    const checksum = trimEnd(body.subarray(unchecked.engine.bytesWritten));
    // Some writers leave the checksum out, or write zeros for it.
    return { bytes: unchecked.buffer, isWhole: checksum.length < CHECKSUM_LENGTH || !checksum.some(Boolean) };
  }
  const isFlushed = FLUSH_MARK.equals(trimmed.subarray(-FLUSH_MARK.length));
  const { bytes, isWhole } = salvage(openLeniently(mended), most);
  return { bytes, isWhole: isWhole && isFlushed };
}

interface InflatedWithEngine {
  buffer: Buffer;
  engine: Zlib;
}

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof RangeError) throw thrown;
    return undefined;
  }
}

/** pdf.js reads on past some errors that stop zlib. Where it stops too, its buffer holds the start of the last block. */
function salvage(stream: DecodeStream, most: number): Decoded {
  const isWhole = attempt(() => {
    while (!stream.eof && stream.bufferLength <= most) stream.readBlock();
    return true;
  });
  const end = Math.max(stream.bufferLength, asBuffer(stream.buffer).findLastIndex(Boolean) + 1);
  if (end > most) throw new RangeError('The stream is too large.');
  return { bytes: stream.buffer.subarray(0, end), isWhole: isWhole === true };
}

function isInk(byte: number): boolean {
  return !WHITE_SPACE.includes(byte);
}

function trimEnd(bytes: Uint8Array): Uint8Array {
  return bytes.subarray(0, bytes.findLastIndex(isInk) + 1);
}
