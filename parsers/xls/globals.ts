// The records at the start of a workbook, which all its sheets share.

import { malformed } from '../../src/contract/errors.js';
import type { HostContext } from '../../src/contract/format.js';
import type { Document } from '../../src/model/document.js';
import { ART, bodyAt } from '../../src/office/binary/art.js';
import { PictureStore } from '../../src/office/binary/art-pictures.js';
import { EXCEL_97, RECORD } from '../../src/office/binary/biff.js';
import { encrypted, olderThan97 } from '../../src/office/binary/errors.js';
import type { RichText } from '../../src/office/sheets/sheet.js';
import type { XlsParseOptions } from './options.js';
import { RecordCursor, StringReader } from './records.js';
import { type StyleRecords, Styles } from './styles.js';

export interface Globals {
  /** `offset` is where the sheet's records start. */
  tabs: { name: string; hidden: boolean; offset: number; place: number }[];
  /** The records of its defined names. */
  names: Buffer[];
  styles: Styles;
  strings: (string | RichText)[];
  pictures: PictureStore;
  context: HostContext;
}

const MACRO_MODULE = 6;

export function readGlobals(
  stream: Buffer,
  document: Document,
  options: XlsParseOptions,
  context: HostContext,
): Globals {
  const records = gatherRecords(stream);
  function bodies(type: number): Buffer[] {
    return records.get(type) ?? [];
  }
  const styleRecords: StyleRecords = {
    fonts: bodies(RECORD.font),
    numberFormats: bodies(RECORD.numberFormat),
    cellFormats: bodies(RECORD.cellFormat),
    palette: bodies(RECORD.palette)[0],
  };
  const date1904 = bodies(RECORD.dateMode)[0]?.[0] === 1;
  const styles = new Styles(styleRecords, { date1904, locale: options.locale }, context);
  const group = bodyAt(Buffer.concat(bodies(RECORD.drawingGroup)), ART.drawingGroup);
  const sheets = bodies(RECORD.tab).filter((body) => body[5] !== MACRO_MODULE);
  const tabs = sheets.map((body) => ({
    name: new StringReader([body], 6).text(1),
    hidden: (body[4] & 3) !== 0,
    offset: body.readUInt32LE(0),
    place: bodies(RECORD.tab).indexOf(body),
  }));
  if (tabs.length === 0) throw malformed('its workbook lists no sheets');
  const strings = readSharedStrings(bodies(RECORD.sharedStrings), styles);
  return {
    tabs,
    names: bodies(RECORD.name),
    styles,
    strings,
    pictures: new PictureStore(group, undefined, document.assets, context),
    context,
  };
}

function checkVersion(cursor: RecordCursor): void {
  if (!cursor.next() || (cursor.type & 0xff) !== (RECORD.start & 0xff)) throw malformed('its workbook has no start');
  if (cursor.type !== RECORD.start || cursor.word(0) < EXCEL_97) throw olderThan97('Excel', 'XLSX');
}

function gatherRecords(stream: Buffer): Map<number, Buffer[]> {
  const cursor = new RecordCursor(stream, 0);
  checkVersion(cursor);
  const records = new Map<number, Buffer[]>();
  while (cursor.next() && cursor.type !== RECORD.end) {
    if (cursor.type === RECORD.filePass) throw encrypted('Excel');
    const bodies = records.get(cursor.type) ?? [];
    records.set(cursor.type, bodies);
    for (const part of cursor.parts()) bodies.push(part);
  }
  return records;
}

/** The count in front is not trusted: some programs write it wrong. */
function readSharedStrings(parts: Buffer[], styles: Styles): (string | RichText)[] {
  const reader = new StringReader(parts, 8);
  const strings: (string | RichText)[] = [];
  function lookUpFont(font: number): RichText[number]['font'] {
    return { style: styles.textStyle(font) };
  }
  while (!reader.isAtEnd) strings.push(reader.richText(lookUpFont));
  return strings;
}
