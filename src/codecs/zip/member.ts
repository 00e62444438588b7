// Unpacks one member of a zip file, and checks it.
import { pipeline, Readable } from 'node:stream';
import { crc32, createInflateRaw, inflateRawSync } from 'node:zlib';
import { malformed, ParseError, RefolioError, UnsupportedFormatError } from '../../contract/errors.js';
import { BEST_DEFLATE_RATIO } from '../inflate.js';
import type { Entry, ZipFile } from './directory.js';

const HEADER_BYTES = 30;
const STORED = 0;
const DEFLATED = 8;
/** What 7-Zip and WinZip offer, and the first what Windows takes for a large file. */
const UNREAD_METHODS = new Map([
  [9, 'Deflate64'],
  [12, 'bzip2'],
  [14, 'LZMA'],
  [93, 'Zstandard'],
  [95, 'xz'],
  [98, 'PPMd'],
]);
const LARGEST_BUFFER = 2 ** 31 - 1;
/** Each piece goes to another thread and back, which is slow for small ones. */
const [PACKED_PIECE_BYTES, UNPACKED_PIECE_BYTES] = [2 ** 16, 2 ** 19];

export function findPacked(file: ZipFile, entry: Entry): ZipFile {
  if (entry.encrypted) throw new ParseError('ENCRYPTED', 'The archive is encrypted. Save it without a password.');
  const header = file.read(entry.offset, entry.offset + HEADER_BYTES);
  if (header.length < HEADER_BYTES) throw malformed(`${entry.name} lies past its end`);
  const offset = entry.offset + HEADER_BYTES + header.readUInt16LE(26) + header.readUInt16LE(28);
  const size = Math.max(0, Math.min(entry.packedSize, file.size - offset));
  if (entry.method !== STORED && entry.method !== DEFLATED && size > 0) throw unreadMethod(entry);
  return { size, read: (start, end) => file.read(offset + start, offset + Math.min(end, size)) };
}

function unreadMethod({ name, method }: Entry): RefolioError {
  const known = UNREAD_METHODS.get(method);
  if (!known) return malformed(`${name} is packed by the unknown method ${method}`);
  const message = `${name} is packed with ${known}, which refolio does not read. Unpack it first, or pack it with Deflate.`;
  return new UnsupportedFormatError('UNSUPPORTED_FORMAT', message);
}

/** Nothing for a member of more than `mostBytes`. The result shares no memory with the file. */
export function unpack(file: ZipFile, entry: Entry, mostBytes: number): Uint8Array | undefined {
  const member = findPacked(file, entry);
  const packed = member.read(0, member.size);
  const isStored = entry.method === STORED || packed.length === 0;
  const bytes = isStored ? new Uint8Array(packed) : inflate(packed, entry, mostBytes);
  if (!bytes || bytes.length > mostBytes) return undefined;
  verify(entry, crc32(bytes));
  return bytes;
}

function inflate(packed: Buffer, entry: Entry, mostBytes: number): Uint8Array | undefined {
  const maxOutputLength = Math.min(mostBytes + 1, LARGEST_BUFFER);
  // One chunk of the right size spares zlib from joining many.
  const chunkSize = Math.max(64, Math.min(entry.size + 1, packed.length * BEST_DEFLATE_RATIO, maxOutputLength));
  try {
    return inflateRawSync(packed, { maxOutputLength, chunkSize });
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw malformed(`${entry.name} cannot be unpacked`, error);
  }
}

/** No reading gets past the member's stated size. */
export async function* unpackInPieces(entry: Entry, packed: ZipFile): AsyncGenerator<Buffer> {
  let [size, checksum] = [0, 0];
  for await (const piece of entry.method === STORED ? readInPieces(packed) : inflateInPieces(entry, packed)) {
    size += piece.length;
    if (size > entry.size) throw wrongSize(entry);
    checksum = crc32(piece, checksum);
    yield piece;
  }
  verify(entry, checksum);
}

function* readInPieces({ size, read }: ZipFile): Generator<Buffer> {
  for (let start = 0; start < size; start += PACKED_PIECE_BYTES) yield read(start, start + PACKED_PIECE_BYTES);
}

async function* inflateInPieces(entry: Entry, packed: ZipFile): AsyncGenerator<Buffer> {
  const inflater = createInflateRaw({ chunkSize: UNPACKED_PIECE_BYTES });
  try {
    // An error reaches whoever reads the last stream, so the callback has nothing to do.
    yield* pipeline(Readable.from(readInPieces(packed)), inflater, () => undefined);
  } catch (error) {
    throw error instanceof RefolioError ? error : malformed(`${entry.name} cannot be unpacked`, error);
  }
}

export function wrongSize({ name }: Entry): ParseError {
  return malformed(`${name} does not unpack to its stated size`);
}

/** A size that is stated wrongly is no damage where the checksum holds. */
function verify(entry: Entry, checksum: number): void {
  if (checksum !== entry.checksum) throw malformed(`${entry.name} does not match its checksum`);
}
