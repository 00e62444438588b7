// What CSS asks of a face beyond its glyphs: its weight, its axes, its features and the height of its lines.
import type { Tables } from './tables.js';

/** Shares of the font size. `descent` is positive. */
export interface LineMetrics {
  ascent: number;
  descent: number;
  lineGap: number;
}

export interface Axis {
  least: number;
  normal: number;
  most: number;
}

/** `leastBold` is where browsers begin to imitate a bold face. */
export const WEIGHT = { least: 1, regular: 400, medium: 500, leastBold: 600, bold: 700, most: 1000 } as const;

/** Offsets in the OS/2 table. */
const OS2 = { weight: 4, selection: 62, typo: 68, windows: 74, endOfFirstVersion: 78, xHeight: 86 };
const USE_TYPO_METRICS = 0x80;
const AXIS_RECORD = 20;
const FEATURE_RECORD = 6;
const FIXED_ONE = 0x10000;

/** Old Macintosh fonts have none, or one that is cut short. */
function findWindowsTable(table: Tables): Buffer | undefined {
  const found = table('OS/2');
  return found && found.length >= OS2.endOfFirstVersion ? found : undefined;
}

export function readWeight(table: Tables): number | undefined {
  const weight = findWindowsTable(table)?.readUInt16BE(OS2.weight);
  return weight && weight <= WEIGHT.most ? weight : undefined;
}

/** In the face's own units, or 0. */
export function readXHeight(table: Tables): number {
  const windows = findWindowsTable(table);
  return windows && windows.length >= OS2.xHeight + 2 ? Math.max(0, windows.readInt16BE(OS2.xHeight)) : 0;
}

/** As FreeType chooses among a font's three sets, and so Chromium on Linux. */
export function readWebMetrics(table: Tables, header: Buffer, unitsPerEm: number): LineMetrics {
  const read = (from: Buffer, at: number): number[] => [0, 2, 4].map((step) => from.readInt16BE(at + step));
  const windows = findWindowsTable(table);
  const sets = [read(header, 4)];
  if (windows) {
    if (windows.readUInt16BE(OS2.selection) & USE_TYPO_METRICS) sets.pop();
    sets.push(read(windows, OS2.typo), [windows.readUInt16BE(OS2.windows), windows.readUInt16BE(OS2.windows + 2), 0]);
  }
  const [ascent, descent, lineGap] = sets.find(([above, below]) => above !== 0 || below !== 0) ?? sets[0];
  return {
    ascent: ascent / unitsPerEm,
    descent: Math.abs(descent) / unitsPerEm,
    lineGap: Math.max(0, lineGap) / unitsPerEm,
  };
}

/** The records of a list, as far as the table holds them. */
function readRecords(table: Buffer, start: number, count: number, size: number): Buffer[] {
  const length = Math.min(count, Math.floor((table.length - start) / size));
  return Array.from({ length }, (_, index) => table.subarray(start + index * size, start + (index + 1) * size));
}

export function readAxes(fvar: Buffer | undefined): Map<string, Axis> {
  if (!fvar || fvar.length < AXIS_RECORD) return new Map();
  const records = readRecords(fvar, fvar.readUInt16BE(4), fvar.readUInt16BE(8), AXIS_RECORD);
  return new Map(
    records.map((record) => {
      const [least, normal, most] = [4, 8, 12].map((at) => record.readInt32BE(at) / FIXED_ONE);
      return [record.toString('latin1', 0, 4), { least, normal, most }];
    }),
  );
}

export function readFeatureTags(gsub: Buffer | undefined): Set<string> {
  const list = gsub && gsub.length >= 8 ? gsub.readUInt16BE(6) : 0;
  if (!gsub || list === 0 || list + 2 > gsub.length) return new Set();
  const records = readRecords(gsub, list + 2, gsub.readUInt16BE(list), FEATURE_RECORD);
  return new Set(records.map((record) => record.toString('latin1', 0, 4)));
}
