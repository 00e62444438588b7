import { countBytes, packLongs, packWords } from '../../src/codecs/bytes.js';
import { cleanText } from '../../src/codecs/xml/write.js';
import type { SheetRange } from '../../src/model/sheet.js';
import { EXCEL_97, RECORD, WIDE } from '../../src/office/binary/biff.js';

/** The records that say nothing of the content, and that only Excel needs. */
export const FOR_EXCEL = {
  sheetReferences: 0x17,
  selection: 0x1d,
  bookWindow: 0x3d,
  pane: 0x41,
  user: 0x5c,
  rowOffsets: 0xd7,
  stringOffsets: 0xff,
  tabIds: 0x13d,
  linkedBook: 0x1ae,
  dimensions: 0x200,
  blockOffsets: 0x20b,
  style: 0x293,
} as const;

/** The record's type and its content, in words. */
export type Setting = [type: number, ...words: number[]];

export const HEADER_SIZE = 4;
export const LONGEST_BODY = 8224;
const STREAM_KINDS = { workbook: 0x05, sheet: 0x10 };
/** Excel's build and year, where the file has been, and the oldest and the last Excel to save it. */
const [BUILD, YEAR, HISTORY, VERSIONS] = [0x0dbb, 1996, 0x41, 0x06];
const NEEDS_TWO_BYTES = /[\u0100-\uffff]/;

export function record(type: number, ...fields: Uint8Array[]): Buffer {
  return Buffer.concat([packWords(type, countBytes(fields)), ...fields]);
}

export function writeSettings(settings: Setting[]): Buffer {
  return Buffer.concat(settings.map(([type, ...words]) => record(type, packWords(...words))));
}

/** For a body that may be too long for one record. */
export function continuedRecord(type: number, body: Buffer): Buffer {
  const records: Buffer[] = [];
  for (let at = 0; at < body.length; at += LONGEST_BODY)
    records.push(record(at === 0 ? type : RECORD.continued, body.subarray(at, at + LONGEST_BODY)));
  return Buffer.concat(records);
}

export function startRecord(kind: keyof typeof STREAM_KINDS): Buffer {
  return record(RECORD.start, packWords(EXCEL_97, STREAM_KINDS[kind], BUILD, YEAR), packLongs(HISTORY, VERSIONS));
}

export function packRange({ top, bottom, left, right }: SheetRange): Buffer {
  return packWords(top, bottom, left, right);
}

/** A string after its length, which takes one byte or two. */
export function packString(given: string, lengthBytes: 1 | 2): Buffer {
  const text = cleanText(given);
  return Buffer.concat([packWords(text.length).subarray(0, lengthBytes), packCharacters(text, isWide(text))]);
}

/** After the flag that says how wide they are. */
export function packCharacters(text: string, wide: boolean): Buffer {
  return Buffer.concat([Buffer.of(wide ? WIDE : 0), Buffer.from(text, wide ? 'utf16le' : 'latin1')]);
}

/** With a zero at its end, as the parts of Office that are not Excel's own store text. */
export function packEndedText(text: string): Buffer {
  return Buffer.from(`${cleanText(text)}\0`, 'utf16le');
}

export function isWide(text: string): boolean {
  return NEEDS_TWO_BYTES.test(text);
}

/** Where to end a stretch of text that has this many bytes of room. Readers decode each by itself, so a pair stays whole. */
export function findCut(text: string, start: number, room: number, wide: boolean): number {
  const end = Math.min(text.length, start + (wide ? room >> 1 : room));
  const splitsPair = (text.codePointAt(end - 1) ?? 0) > 0xffff;
  return splitsPair ? end - 1 : end;
}
