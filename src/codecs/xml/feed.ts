import type { Limits } from '../../contract/limits.js';
import type { XmlElement } from './element.js';
import { type Consumer, TreeReader } from './read.js';
import { Scanner } from './scanner.js';

/** One with more attributes waits for the next piece, as an unfinished one does. */
const WHOLE_TAG = /^<[^"'>]*(?:(?:"[^"]*"|'[^']*')[^"'>]*){0,99}>$/;

/** As `readXml`, for UTF-8 that comes in pieces, which may be cut anywhere. */
export class XmlFeed {
  readonly #reader: TreeReader;
  readonly #part: string;
  /** What has come and has not been read, because its end was missing. */
  #waiting: Buffer[] = [];
  #waitingBytes = 0;
  /** It is tried again only once it has doubled, so that a long text is not scanned for every piece. */
  #retryAt = 0;

  constructor(part: string, limits: Limits, consume: Consumer) {
    this.#reader = new TreeReader(new Scanner(Buffer.alloc(0), part), limits, consume);
    this.#part = part;
  }

  /** The element whose content comes next. Missing while the pieces so far end inside a tag or a text. */
  get openElement(): XmlElement | undefined {
    return this.#waitingBytes === 0 ? this.#reader.openElement : undefined;
  }

  /** Of the elements that have not ended, from the root. A consumer sees those around the one that it is given. */
  listOpenNames(): string[] {
    return this.#reader.listOpenNames();
  }

  push(piece: Buffer): void {
    if (piece.length === 0) return;
    this.#waiting.push(piece);
    this.#waitingBytes += piece.length;
    if (this.#waitingBytes < this.#retryAt) return;
    const scanner = this.#scanWaiting();
    this.#reader.continueIn(scanner, findSafeEnd(scanner.source));
    this.#waiting = [scanner.bytes.subarray(scanner.at)];
    this.#waitingBytes = this.#waiting[0].length;
    this.#retryAt = 2 * this.#waitingBytes;
  }

  /** Gives the root. */
  finish(): XmlElement {
    this.#reader.continueIn(this.#scanWaiting(), 0);
    this.#reader.advance(Number.POSITIVE_INFINITY);
    return this.#reader.finish();
  }

  #scanWaiting(): Scanner {
    return new Scanner(Buffer.concat(this.#waiting), this.#part);
  }
}

/** No tag or text that starts before this place goes on in the next piece. */
function findSafeEnd(source: string): number {
  const lastTag = source.lastIndexOf('<');
  return lastTag >= 0 && WHOLE_TAG.test(source.slice(lastTag)) ? source.length : lastTag;
}
