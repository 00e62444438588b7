import { enforceLimit, type Limits, limitExceeded } from '../../contract/limits.js';
import type { RangedSource } from '../../contract/streaming.js';
import { BEST_DEFLATE_RATIO } from '../inflate.js';
import { evenOutPieces } from '../pieces.js';
import { type Entry, openZipFile, readDirectory, type ZipFile } from './directory.js';
import { findPacked, unpack, unpackInPieces, wrongSize } from './member.js';

/** A member that is never held costs only time, so it may be this many times as large. */
const STREAMED_ALLOWANCE = 4;
/** The rows of real sheets pack 5 to 25 times, and bombs hundreds of times. */
const MOST_USUAL_RATIO = 50;

export interface MemberStream {
  packedSize: number;
  /** Each call unpacks the member anew, into pieces of one size and a last shorter one. */
  read(): AsyncIterable<Buffer>;
}

/** A zip file whose members are unpacked and checked on request. As in Office, names match in any case. */
export class ZipArchive {
  readonly #file: ZipFile;
  readonly #limits: Limits;
  readonly #entries = new Map<string, Entry>();
  readonly #inflated: { bytes: number };

  /** An archive that lies inside an `outer` one shares its allowance. */
  constructor(source: Uint8Array | RangedSource, limits: Limits, outer?: ZipArchive) {
    this.#inflated = outer ? outer.#inflated : { bytes: 0 };
    this.#file = openZipFile(source);
    this.#limits = limits;
    for (const entry of readDirectory(this.#file, limits)) this.#entries.set(entry.name.toLowerCase(), entry);
  }

  get names(): string[] {
    return Array.from(this.#entries.values(), (entry) => entry.name);
  }

  has(name: string): boolean {
    return this.#entries.has(name.toLowerCase());
  }

  /** What a member claims to unpack to. */
  size(name: string): number | undefined {
    return this.#entries.get(name.toLowerCase())?.size;
  }

  /** The result is the caller's own: it shares no memory with the archive. */
  read(name: string): Uint8Array | undefined {
    const entry = this.#entries.get(name.toLowerCase());
    if (!entry) return undefined;
    const bytes = unpack(this.#file, entry, this.#limits.inflatedBytes - this.#inflated.bytes);
    if (!bytes) throw limitExceeded(this.#limits, 'inflatedBytes');
    this.#count(bytes.length);
    return bytes;
  }

  /**
   * It counts once, however often it is read, and by its stated size, which no reading gets past. The part of that which
   * is too tightly packed to be data counts in full.
   */
  stream(name: string, pieceBytes: number): MemberStream | undefined {
    const entry = this.#entries.get(name.toLowerCase());
    if (!entry) return undefined;
    const packed = findPacked(this.#file, entry);
    if (entry.size > packed.size * BEST_DEFLATE_RATIO) throw wrongSize(entry);
    this.#count(Math.max(entry.size / STREAMED_ALLOWANCE, entry.size - packed.size * MOST_USUAL_RATIO));
    return {
      packedSize: packed.size,
      read: () => evenOutPieces(unpackInPieces(entry, packed), pieceBytes),
    };
  }

  #count(bytes: number): void {
    this.#inflated.bytes += bytes;
    enforceLimit(this.#limits, 'inflatedBytes', this.#inflated.bytes);
  }
}
