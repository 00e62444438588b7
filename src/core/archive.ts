// Reads a zip file as a folder. Archives inside it are folders too, and share its limits.
import { ZipFolder } from '../codecs/zip/folder.js';
import { ZipArchive } from '../codecs/zip/read.js';
import { PEEK_LENGTH } from '../contract/detection.js';
import { LimitError, ParseError, RefolioError } from '../contract/errors.js';
import { enforceLimit, type Limits } from '../contract/limits.js';
import { RangedSource } from '../contract/streaming.js';
import { withoutClutter } from './clutter.js';
import { hasArchiveName, isDocument, isZip } from './signatures.js';

export interface ArchivedFile {
  /** Its path in the archive; or that of an inner archive, and then its path in that one. */
  route: string[];
  /** Throws where this file is damaged or locked. */
  read(): Uint8Array;
}

interface Listing {
  limits: Limits;
  bytes: number;
  members: number;
}

/** Each level is unpacked whole to reach the next. */
const MOST_LEVELS = 8;

/** Whether it is a zip file that is no document. A damaged one is not, so that converting it says what is wrong. */
export function isArchive(source: Uint8Array | RangedSource, limits: Limits): boolean {
  try {
    const start = source instanceof RangedSource ? source.read(0, PEEK_LENGTH) : source;
    return isZip(start) && !isDocument(new ZipArchive(source, limits));
  } catch (error) {
    if (error instanceof RefolioError) return false;
    throw error;
  }
}

/** The files in a stable order, without clutter. It throws where the archive as a whole is empty or past a limit. */
export async function listArchive(source: Uint8Array | RangedSource, limits: Limits): Promise<ArchivedFile[]> {
  enforceLimit(limits, 'inputBytes', source instanceof RangedSource ? source.size : source.length);
  const files = await listLevel(source, [], { limits, bytes: 0, members: 0 });
  if (files.length === 0) throw new ParseError('EMPTY_INPUT', 'The archive is empty, or holds only hidden files.');
  return files;
}

async function listLevel(source: Uint8Array | RangedSource, way: string[], listing: Listing): Promise<ArchivedFile[]> {
  const { limits } = listing;
  if (way.length === MOST_LEVELS) {
    throw new LimitError('LIMIT_EXCEEDED', `Archives lie more than ${MOST_LEVELS} deep in each other. Unpack some.`);
  }
  const folder = await ZipFolder.open(source, limits);
  listing.bytes += folder.size;
  listing.members += folder.paths.length;
  enforceLimit(limits, 'inflatedBytes', listing.bytes);
  enforceLimit(limits, 'zipEntries', listing.members);
  const files: ArchivedFile[][] = [];
  for (const path of withoutClutter(folder.paths).sort()) {
    const file = { route: [...way, path], read: (): Uint8Array => folder.read(path, limits) };
    const inner = hasArchiveName(path) ? readIfArchive(file, limits) : undefined;
    files.push(inner ? await listLevel(inner, file.route, listing) : [file]);
  }
  return files.flat();
}

function readIfArchive(file: ArchivedFile, limits: Limits): Uint8Array | undefined {
  try {
    const bytes = file.read();
    return isArchive(bytes, limits) ? bytes : undefined;
  } catch (error) {
    // Whoever reads the file meets the same error, and reports it.
    if (error instanceof RefolioError) return undefined;
    throw error;
  }
}
