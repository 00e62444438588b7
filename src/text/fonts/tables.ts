// The few OpenType tables that choosing a font needs. HarfBuzz reads the rest.

/** Gives a part of a font file. One that lies on disk need not be read whole. */
export type ReadRange = (offset: number, length: number) => Buffer;

/** Gives a table by its tag. */
export type Tables = (tag: string) => Buffer | undefined;

/** Gives a character's glyph, or 0. */
export type CharacterMap = (codePoint: number) => number;

export interface FaceIdentity {
  family: string;
  /** The family of all weights, where `family` holds only four styles. */
  typographicFamily: string;
  postScriptName: string;
  bold: boolean;
  italic: boolean;
}

const SIGNATURES = new Set(['\0\x01\0\0', 'OTTO', 'true']);
const MOST_FACES = 256;

/** The tables of each face in a font or a collection. Another kind of file has none. */
export function readFaces(read: ReadRange): Tables[] {
  const header = read(0, 12);
  const signature = header.toString('latin1', 0, 4);
  if (signature !== 'ttcf') return SIGNATURES.has(signature) ? [readDirectory(read, 0)] : [];
  const count = Math.min(header.readUInt32BE(8), MOST_FACES);
  const starts = read(12, count * 4);
  return Array.from({ length: count }, (_, index) => readDirectory(read, starts.readUInt32BE(index * 4)));
}

function readDirectory(read: ReadRange, start: number): Tables {
  const count = read(start, 12).readUInt16BE(4);
  const records = read(start + 12, count * 16);
  const places = new Map<string, number>();
  for (let at = 0; at < count * 16; at += 16) places.set(records.toString('latin1', at, at + 4), at);
  return (tag) => {
    const at = places.get(tag);
    return at === undefined ? undefined : read(records.readUInt32BE(at + 8), records.readUInt32BE(at + 12));
  };
}

const NAME = { family: 1, postScript: 6, typographicFamily: 16 };
const WINDOWS_ENGLISH = 0x409;

export function readIdentity(tables: Tables): FaceIdentity {
  const names = tables('name');
  const family = (names && readName(names, NAME.family)) || 'Unnamed';
  const postScriptName = (names && readName(names, NAME.postScript)) || family;
  const style = tables('head')?.readUInt16BE(44) ?? 0;
  return {
    family,
    typographicFamily: (names && readName(names, NAME.typographicFamily)) || family,
    postScriptName: postScriptName.replace(/[^\w-]/g, '').slice(0, 63) || 'Unnamed',
    bold: (style & 1) !== 0,
    italic: (style & 2) !== 0,
  };
}

function readName(names: Buffer, id: number): string | undefined {
  let found: string | undefined;
  for (let index = 0; index < names.readUInt16BE(2); index++) {
    const at = 6 + index * 12;
    if (names.readUInt16BE(at + 6) !== id) continue;
    const start = names.readUInt16BE(4) + names.readUInt16BE(at + 10);
    const bytes = names.subarray(start, start + names.readUInt16BE(at + 8));
    const isMacintosh = names.readUInt16BE(at) === 1;
    const name = isMacintosh ? bytes.toString('latin1') : Buffer.from(bytes).swap16().toString('utf16le');
    if (names.readUInt16BE(at + 4) === WINDOWS_ENGLISH) return name;
    found ??= name;
  }
  return found;
}

/** Symbol fonts keep the characters 0 to 255 here. */
const SYMBOL_AREA = 0xf000;

/** Looks characters up in place, so that opening a font of 30,000 glyphs costs nothing. */
export function readCharacterMap(cmap: Buffer): CharacterMap {
  let best: CharacterMap = () => 0;
  for (let index = 0; index < cmap.readUInt16BE(2); index++) {
    const platform = cmap.readUInt16BE(4 + index * 8);
    if (platform !== 0 && platform !== 3) continue;
    const isSymbolic = platform === 3 && cmap.readUInt16BE(6 + index * 8) === 0;
    const table = cmap.subarray(cmap.readUInt32BE(8 + index * 8));
    const format = table.readUInt16BE(0);
    if (format === 12) return (codePoint) => glyphInGroups(table, codePoint);
    if (format !== 4) continue;
    best = (codePoint) =>
      glyphInSegments(table, codePoint) ||
      (isSymbolic && codePoint < 256 ? glyphInSegments(table, SYMBOL_AREA + codePoint) : 0);
  }
  return best;
}

function firstReaching(count: number, segmentEnd: (index: number) => number, codePoint: number): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (segmentEnd(middle) < codePoint) low = middle + 1;
    else high = middle;
  }
  return low;
}

function glyphInSegments(table: Buffer, codePoint: number): number {
  const size = table.readUInt16BE(6) & ~1;
  if (16 + 4 * size > table.length) return 0;
  const at = 2 * firstReaching(size / 2, (index) => table.readUInt16BE(14 + index * 2), codePoint);
  const first = at < size ? table.readUInt16BE(16 + size + at) : Infinity;
  if (codePoint < first) return 0;
  const delta = table.readUInt16BE(16 + 2 * size + at);
  const offset = table.readUInt16BE(16 + 3 * size + at);
  if (offset === 0) return (codePoint + delta) & 0xffff;
  const place = 16 + 3 * size + at + offset + 2 * (codePoint - first);
  const glyph = place + 2 <= table.length ? table.readUInt16BE(place) : 0;
  return glyph && (glyph + delta) & 0xffff;
}

function glyphInGroups(table: Buffer, codePoint: number): number {
  const count = Math.min(table.readUInt32BE(12), Math.floor((table.length - 16) / 12));
  const group = firstReaching(count, (index) => table.readUInt32BE(20 + index * 12), codePoint);
  const first = group < count ? table.readUInt32BE(16 + group * 12) : Infinity;
  return codePoint < first ? 0 : table.readUInt32BE(24 + group * 12) + codePoint - first;
}
