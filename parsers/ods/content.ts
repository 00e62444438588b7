// All sheets lie in one part. It is cut apart, so that each can be read by itself, and again, without ever being a tree.
import { cutIntoPieces } from '../../src/codecs/pieces.js';
import { DECLARATION_BYTES, toUtf8, Utf8Transcoder } from '../../src/codecs/xml/utf8.js';
import type { MemberStream } from '../../src/codecs/zip/read.js';
import type { HostContext } from '../../src/contract/format.js';
import { enforceLimit } from '../../src/contract/limits.js';
import { STREAM_SIZES } from '../../src/contract/streaming.js';
import type { OpenDocumentFile } from '../../src/office/opendocument/file.js';
import { BYTES_PER_CELL } from './stored-rows.js';

/** Of the part's bytes, as UTF-8. */
export interface Stretch {
  start: number;
  end: number;
}

/** An unpacking that has come some way. */
interface Cursor {
  pieces: AsyncIterator<Buffer, undefined>;
  piece: Buffer;
  /** Where that piece starts. */
  start: number;
}

/** Each of the passes over a sheet can go on to the next sheet. */
const MOST_CURSORS = 8;
const TABLE_OR_DECLARATION = /<(\/?)(?:[\w.-]+:)?table(?=[\s/>])|<!--|<!\[CDATA\[|<\?/g;
const TAG_PART = /"[^"<]*"|'[^'<]*'|[<>"']/g;
const CLOSERS = new Map(Object.entries({ '<!--': '-->', '<![CDATA[': ']]>', '<?': '?>' }));
/** No table's tag is longer, even with a thousand print ranges. */
const LONGEST_TAG = 2 ** 17;

export class Content {
  /** How many packed bytes there are for each of the part's. */
  readonly density: number;
  readonly #file: OpenDocumentFile;
  readonly #context: HostContext;
  readonly #pieceBytes: number;
  /** A large part is unpacked anew for each reading. */
  readonly #stream: MemberStream | undefined;
  readonly #idle: Cursor[] = [];
  #whole: Buffer | undefined;

  constructor(file: OpenDocumentFile, context: HostContext) {
    this.#file = file;
    this.#context = context;
    this.#pieceBytes = Math.max((context.streaming ?? STREAM_SIZES).pieceBytes, DECLARATION_BYTES);
    const mostHeld = (context.streaming ?? STREAM_SIZES).heldCells * BYTES_PER_CELL;
    const stream = file.streamContent(mostHeld, this.#pieceBytes);
    this.#stream = stream;
    this.density = stream ? stream.packedSize / stream.size : 1;
  }

  /** The part with a number for the content of each outermost table, and where the table with that number lies. */
  async outline(): Promise<{ bytes: Buffer; tables: Stretch[] }> {
    const cutter = new TableCutter();
    for await (const piece of this.read({ start: 0, end: Number.POSITIVE_INFINITY })) {
      cutter.push(piece);
      enforceLimit(this.#context.limits, 'inflatedBytes', cutter.keptBytes);
    }
    return cutter.finish();
  }

  /** The same stretch always comes in the same pieces. */
  async *read(stretch: Stretch): AsyncGenerator<Buffer> {
    for await (const piece of this.#stream ? this.#unpack(this.#stream, stretch) : this.readAtOnce(stretch)) {
      yield piece;
      await this.#context.checkpoint();
    }
  }

  /** It holds the whole part from then on. */
  readAtOnce({ start, end }: Stretch): Iterable<Buffer> {
    this.#whole ??= toUtf8(this.#file.readContent());
    return cutIntoPieces(this.#whole.subarray(start, end), this.#pieceBytes);
  }

  async *#unpack(stream: MemberStream, { start, end }: Stretch): AsyncGenerator<Buffer> {
    const cursor = this.#takeCursor(stream, start);
    try {
      while (true) {
        const { piece, start: offset } = cursor;
        if (offset + piece.length > start) yield piece.subarray(Math.max(0, start - offset), end - offset);
        else await this.#context.checkpoint();
        const next = offset + piece.length < end ? (await cursor.pieces.next()).value : undefined;
        if (!next) return;
        [cursor.piece, cursor.start] = [next, offset + piece.length];
      }
    } finally {
      if (this.#idle.push(cursor) > MOST_CURSORS) this.#idle.shift();
    }
  }

  /** Readings go on from where others stopped, or a file of many sheets would be unpacked from its start for each. */
  #takeCursor(stream: MemberStream, start: number): Cursor {
    const [nearest] = this.#idle.filter((cursor) => cursor.start <= start).sort((a, b) => b.start - a.start);
    if (nearest) return this.#idle.splice(this.#idle.indexOf(nearest), 1)[0];
    return { pieces: transcode(stream.read()), piece: Buffer.alloc(0), start: 0 };
  }
}

async function* transcode(pieces: AsyncIterable<Buffer>): AsyncGenerator<Buffer, undefined> {
  const transcoder = new Utf8Transcoder();
  for await (const piece of pieces) yield transcoder.transcode(piece);
}

/** It only pairs the tags of tables. Whatever else is wrong with the markup is found when it is read. */
class TableCutter {
  keptBytes = 0;
  readonly #kept: Buffer[] = [];
  readonly #tables: Stretch[] = [];
  /** One character for each byte that has not been dealt with, and where the first of them lies. */
  #text = '';
  #offset = 0;
  /** In the text: all before it has been kept or dropped. */
  #settled = 0;
  #depth = 0;
  /** What ends the comment or the like that is open. */
  #closer: string | undefined;

  push(piece: Buffer): void {
    this.#text += piece.toString('latin1');
    const end = this.#scan();
    this.#settle(end);
    [this.#text, this.#offset, this.#settled] = [this.#text.slice(end), this.#offset + end, 0];
  }

  finish(): { bytes: Buffer; tables: Stretch[] } {
    this.#settle(this.#text.length);
    // It is UTF-8 by now, and after a space its declaration no longer tells the encoding.
    const bytes = Buffer.concat([Buffer.from(' '), ...this.#kept]);
    return { bytes, tables: this.#tables };
  }

  /** Gives the place from which the text must wait for the next piece. */
  #scan(): number {
    const text = this.#text;
    const sign = new RegExp(TABLE_OR_DECLARATION);
    while (true) {
      if (this.#closer) {
        const found = text.indexOf(this.#closer, sign.lastIndex);
        if (found < 0) return Math.max(sign.lastIndex, text.length - this.#closer.length);
        [sign.lastIndex, this.#closer] = [found + this.#closer.length, undefined];
      }
      const from = sign.lastIndex;
      const match = sign.exec(text);
      if (!match) return waitFrom(text, Math.max(from, text.lastIndexOf('<')));
      this.#closer = CLOSERS.get(match[0]);
      if (this.#closer) continue;
      const end = findTagEnd(text, sign.lastIndex);
      if (end === undefined) return waitFrom(text, match.index);
      if (match[1]) this.#closeTable(match.index, end);
      else if (text[end - 2] !== '/') this.#openTable(match.index, end);
      sign.lastIndex = end;
    }
  }

  #openTable(tagStart: number, tagEnd: number): void {
    if (this.#depth === 0) {
      this.#settle(tagEnd);
      this.#kept.push(Buffer.from(String(this.#tables.length)));
      this.#tables.push({ start: this.#offset + tagStart, end: Number.POSITIVE_INFINITY });
    }
    this.#depth++;
  }

  #closeTable(tagStart: number, tagEnd: number): void {
    if (this.#depth === 1) {
      this.#settle(tagStart);
      this.#tables[this.#tables.length - 1].end = this.#offset + tagEnd;
    }
    if (this.#depth > 0) this.#depth--;
  }

  #settle(end: number): void {
    if (this.#depth === 0) {
      this.#kept.push(Buffer.from(this.#text.slice(this.#settled, end), 'latin1'));
      this.keptBytes += end - this.#settled;
    }
    this.#settled = end;
  }
}

function waitFrom(text: string, start: number): number {
  return text.length - start > LONGEST_TAG ? text.length : start;
}

/** Just after the tag, or where the next one starts if it is garbled. Gives nothing where the text ends first. */
function findTagEnd(text: string, from: number): number | undefined {
  const part = new RegExp(TAG_PART);
  part.lastIndex = from;
  for (let match = part.exec(text); match; match = part.exec(text)) {
    if (match[0] === '>') return part.lastIndex;
    if (match[0].length > 1) continue;
    const next = text.indexOf('<', match.index);
    return next < 0 ? undefined : next;
  }
  return undefined;
}
