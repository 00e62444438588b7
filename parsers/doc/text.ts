// The characters of a file, and the changes of format that lie on each. The text is stored in pieces, in any order.

import { decodeCodePage } from '../../src/codecs/encodings/code-pages.js';
import { malformed } from '../../src/contract/errors.js';
import { type Lookup, makeLookup } from '../../src/office/sorted.js';
import { changeOfPiece } from './changes.js';
import { readStretches, type Span, type WordFile } from './file.js';

/** Changes are kept as strings of bytes, so that equal ones are worked out once. */
export interface Formatted extends Span {
  changes: string;
}

interface Piece extends Formatted {
  /** In the main stream. */
  offset: number;
  bytesPerCharacter: 1 | 2;
}

const PAGE_SIZE = 512;
const IS_NARROW = 0x4000_0000;
const CHANGES = 1;
/** Real ones take a few dozen bytes, and each is repeated for every run of its piece. */
const LONGEST_PIECE_CHANGES = 2048;

export class Text {
  readonly characters: string;
  readonly #pieces: Lookup<Piece>;
  /** By offset in the main stream. */
  readonly #characterFormats: Lookup<Formatted>;
  readonly #paragraphFormats: Lookup<Formatted>;

  constructor(file: WordFile) {
    const { main } = file;
    const pieces = readPieces(file.part('pieces'));
    if (pieces[0]?.start !== 0) throw malformed('its table of pieces is missing');
    file.spend(pieces[pieces.length - 1].end);
    this.#pieces = makeLookup(pieces);
    this.characters = pieces.map((piece) => decodePiece(piece, main)).join('');
    this.#characterFormats = readPages(file.part('characterPages'), main, 1, characterChanges);
    this.#paragraphFormats = readPages(file.part('paragraphPages'), main, 13, paragraphChanges);
  }

  /** The characters from this one on that share its format. */
  runAt(position: number): Formatted {
    const piece = this.#pieceAt(position);
    const offset = toFileOffset(position, piece);
    const next = this.#characterFormats(offset);
    const covers = next !== undefined && next.start <= offset;
    const bytes = (covers ? next.end : (next?.start ?? Number.POSITIVE_INFINITY)) - offset;
    const end = Math.min(piece.end, position + Math.ceil(bytes / piece.bytesPerCharacter));
    return { start: position, end, changes: (covers ? next.changes : '') + piece.changes };
  }

  /** A paragraph's format lies on the mark that ends it. The first two bytes are the number of its style. */
  paragraphChangesAt(mark: number): string {
    const piece = this.#pieceAt(mark);
    const offset = toFileOffset(mark, piece);
    const found = this.#paragraphFormats(offset);
    return (found && found.start <= offset ? found.changes : '').padEnd(2, '\0') + piece.changes;
  }

  #pieceAt(position: number): Piece {
    const piece = this.#pieces(position);
    if (!piece) throw malformed('its text ends too soon');
    return piece;
  }
}

function toFileOffset(position: number, { start, offset, bytesPerCharacter }: Piece): number {
  return offset + (position - start) * bytesPerCharacter;
}

/** Lists of changes that pieces refer to come before the pieces. */
function readPieces(part: Buffer): Piece[] {
  const lists: string[] = [];
  let at = 0;
  for (; part[at] === CHANGES; at += 3 + part.readUInt16LE(at + 1)) {
    lists.push(part.toString('latin1', at + 3, at + 3 + Math.min(part.readUInt16LE(at + 1), LONGEST_PIECE_CHANGES)));
  }
  return readStretches(part.subarray(at + 5, at + 5 + part.readUInt32LE(at + 1)), 8).map(({ start, end, data }) => {
    const place = data.readUInt32LE(2);
    const reference = data.readUInt16LE(6);
    const changes = reference & 1 ? (lists[reference >> 1] ?? '') : changeOfPiece(reference);
    const offset = place % IS_NARROW;
    if (place & IS_NARROW) return { start, end, changes, offset: offset >> 1, bytesPerCharacter: 1 };
    return { start, end, changes, offset, bytesPerCharacter: 2 };
  });
}

/** Whatever the language, narrow text is in the Western code page: any other is stored as UTF-16. */
function decodePiece(piece: Piece, main: Buffer): string {
  const end = toFileOffset(piece.end, piece);
  if (end > main.length) throw malformed('its text ends too soon');
  const bytes = main.subarray(piece.offset, end);
  return piece.bytesPerCharacter === 1 ? decodeCodePage(bytes) : bytes.toString('utf16le');
}

/** A page has offsets, then an entry for each stretch between them, which starts with the place of its changes. */
function readPages(
  index: Buffer,
  main: Buffer,
  entrySize: number,
  read: (page: Buffer, at: number) => string,
): Lookup<Formatted> {
  const formats: Formatted[] = [];
  for (const number of new Set(readStretches(index, 4).map(({ data }) => data.readUInt32LE(0) & 0x3f_ffff))) {
    const page = main.subarray(number * PAGE_SIZE, (number + 1) * PAGE_SIZE);
    const count = page[PAGE_SIZE - 1] ?? 0;
    for (const { start, end, data } of readStretches(page.subarray(0, 4 + count * (4 + entrySize)), entrySize)) {
      if (end > start) formats.push({ start, end, changes: data[0] ? read(page, 2 * data[0]) : '' });
    }
  }
  return makeLookup(formats.sort((a, b) => a.end - b.end));
}

function characterChanges(page: Buffer, at: number): string {
  return page.toString('latin1', at + 1, at + 1 + page[at]);
}

function paragraphChanges(page: Buffer, at: number): string {
  if (page[at] > 0) return page.toString('latin1', at + 1, at + 2 * page[at]);
  return page.toString('latin1', at + 2, at + 2 + 2 * page[at + 1]);
}
