// JPEG inside TIFF (Technical Note 2): each strip is a JPEG of its own, and their tables may be stored once.
import type { Limits } from '../../../contract/limits.js';
import { UnsupportedPicture } from '../../report.js';
import { decodeSamples } from '../jpeg/decode.js';
import { readJpeg } from '../jpeg/header.js';
import { MARKERS, readSegments, SEGMENT_HEAD, type Segment } from '../jpeg/segments.js';
import { PHOTOMETRIC, type TiffPage } from './directory.js';

export const JPEG_COMPRESSION = 7;
const OLD_JPEG_COMPRESSION = 6;

const MARKER_BYTES = 2;
const RESTARTS = 8;
const LARGEST_FIELD = 0xffff;
const BLOCK_SIDE = 8;

export function fillFromJpeg(data: Buffer, output: Uint8Array, width: number, page: TiffPage, limits: Limits): boolean {
  const tallest = page.value('tileLength') ?? page.value('rowsPerStrip') ?? page.height;
  try {
    const file = withTables(data, page);
    // The strip was paid for by the size that the page gives it. Only the last may be filled up to that of the others.
    if (readJpeg(file).width !== width || readJpeg(file).height > tallest) return false;
    const samples = decodeSamples(file, limits, 1);
    output.set(samples.data.subarray(0, output.length));
    return samples.data.length >= output.length;
  } catch (thrown) {
    if (thrown instanceof UnsupportedPicture) throw thrown;
    return false;
  }
}

/** The page as one JPEG file, where it can be had without decoding: as PNG it would be ten times as large. */
export function extractJpeg(page: TiffPage): Buffer | undefined {
  const compression = page.value('compression');
  if (compression === OLD_JPEG_COMPRESSION) return extractOldJpeg(page);
  const { blackIsZero, yCbCr } = PHOTOMETRIC;
  const isPlainColor = [blackIsZero, yCbCr].some((known) => known === page.value('photometric'));
  if (compression !== JPEG_COMPRESSION || !isPlainColor || page.value('tileWidth')) return undefined;
  const rows = Math.min(page.value('rowsPerStrip') || page.height, page.height);
  return rows === page.height ? withTables(page.chunk(0), page) : joinStrips(page, rows);
}

function withTables(strip: Buffer, page: TiffPage): Buffer {
  const tables = page.bytes('jpegTables');
  return tables ? Buffer.concat([tables.subarray(0, -MARKER_BYTES), strip.subarray(MARKER_BYTES)]) : strip;
}

/** The kind that TIFF 6.0 described. Scanners and Windows Imaging put a whole JPEG file in, and only that is read. */
function extractOldJpeg(page: TiffPage): Buffer {
  const file = page.file.bytes.subarray(page.value('jpegInterchangeFormat') || page.value('stripOffsets'));
  const end = file[1] === MARKERS.startOfImage && findSegment(file, MARKERS.endOfImage);
  if (!end) throw new UnsupportedPicture('its kind of JPEG is rare');
  return file.subarray(0, end.offset + MARKER_BYTES);
}

function findSegment(file: Buffer, wanted: number): Segment | undefined {
  for (const segment of readSegments(file)) if (segment.marker === wanted) return segment;
  return undefined;
}

/** Strips that are coded alike are the restart intervals of one picture (ITU-T T.81, B.2.4.4). */
function joinStrips(page: TiffPage, rows: number): Buffer | undefined {
  const first = page.height <= LARGEST_FIELD ? splitStrip(page.chunk(0), page.height) : undefined;
  const interval = first && countUnits(first.frame, rows);
  if (!first || !interval) return undefined;
  const intervalSegment = Buffer.of(0xff, MARKERS.restartInterval, 0, 4, interval >> 8, interval & 0xff);
  const parts = [
    first.header.subarray(0, MARKER_BYTES),
    intervalSegment,
    first.header.subarray(MARKER_BYTES),
    first.scan,
  ];
  let room = page.file.bytes.length;
  for (let index = 1; index * rows < page.height; index++) {
    const strip = splitStrip(page.chunk(index), page.height);
    room -= page.chunk(index).length;
    if (!strip?.header.equals(first.header) || room < 0) return undefined;
    parts.push(Buffer.of(0xff, MARKERS.firstRestart + ((index - 1) % RESTARTS)), strip.scan);
  }
  return withTables(Buffer.concat([...parts, Buffer.of(0xff, MARKERS.endOfImage)]), page);
}

/** The header comes with the height of the whole page. Nothing for a strip that cannot be joined to others. */
function splitStrip(strip: Buffer, height: number): { header: Buffer; frame: Buffer; scan: Buffer } | undefined {
  const segments = [...readSegments(strip)];
  const frame = segments.find(({ marker }) => marker === MARKERS.baseline);
  const [scan, end] = segments.slice(segments.findIndex(({ marker }) => marker === MARKERS.startOfScan));
  const hasRestarts = segments.some(({ marker }) => marker === MARKERS.restartInterval);
  if (!frame || hasRestarts || end?.marker !== MARKERS.endOfImage) return undefined;
  const start = scan.offset + SEGMENT_HEAD + scan.data.length;
  const header = Buffer.from(strip.subarray(0, start));
  header.writeUInt16BE(height, frame.offset + SEGMENT_HEAD + 1);
  return { header, frame: frame.data, scan: strip.subarray(start, end.offset) };
}

/** The coded units in a strip. Nothing where it ends inside a row of them, or has too many. */
function countUnits(frame: Buffer, rows: number): number | undefined {
  const sampling = frame[5] === 1 ? 0x11 : frame[7];
  const [unitWidth, unitHeight] = [(sampling >> 4) * BLOCK_SIDE, (sampling & 0xf) * BLOCK_SIDE];
  const count = Math.ceil(frame.readUInt16BE(3) / unitWidth) * (rows / unitHeight);
  return rows % unitHeight === 0 && count <= LARGEST_FIELD ? count : undefined;
}
