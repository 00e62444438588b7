// The stream of a workbook: the records that its sheets share, in the order of [MS-XLS] 2.1.7.20.3, and then each sheet's.
import { countBytes, packLongs, packWords } from '../../src/codecs/bytes.js';
import { LARGE_STREAM } from '../../src/codecs/compound-file.js';
import type { Book } from '../../src/layout/workbook/book.js';
import type { HeldSheet } from '../../src/layout/workbook/index.js';
import type { Worksheet } from '../../src/layout/workbook/worksheet.js';
import { NAME, RECORD, SHEET_SIZE, TOKEN } from '../../src/office/binary/biff.js';
import { CellWriter } from './cells.js';
import { Drawings } from './drawings.js';
import { Palette } from './palette.js';
import {
  continuedRecord,
  FOR_EXCEL,
  HEADER_SIZE,
  packRange,
  packString,
  record,
  type Setting,
  startRecord,
  writeSettings,
} from './records.js';
import { SharedStrings } from './strings.js';
import { Styles } from './styles.js';
import { type SheetRecords, writeSheet } from './worksheet.js';

const UTF_16 = 1200;
/** The name of whoever saved the file, filled up with spaces. */
const USER = Buffer.alloc(112, ' ');
packString('refolio', 2).copy(USER);
/** Its place and size in twips, scroll bars and tabs, the first sheet in front, and the tabs' share of its width. */
const WINDOW = [0, 0, 24_000, 14_000, 0x38, 0, 0, 1, 600];
/** The mark of a linked book that is this one. */
const THIS_BOOK = 0x0401;

// Every workbook must state these. They say what Excel does by default.
const INTERFACE: Setting[] = [
  [0xe1, UTF_16], // InterfaceHdr
  [0xc1, 0], // Mms
  [0xe2], // InterfaceEnd
];
const ENCODING: Setting[] = [
  [0x42, UTF_16], // CodePage
  [0x161, 0], // DSF
];
const BEHAVIOUR: Setting[] = [
  [0x19, 0], // WinProtect
  [0x12, 0], // Protect
  [0x13, 0], // Password
  [0x1af, 0], // Prot4Rev
  [0x1bc, 0], // Prot4RevPass
  [FOR_EXCEL.bookWindow, ...WINDOW],
  [0x40, 0], // Backup
  [0x8d, 0], // HideObj
  [RECORD.dateMode, 0],
  [0x0e, 1], // CalcPrecision
  [0x1b7, 0], // RefreshAll
  [0xda, 0], // BookBool
];
const USES_LABELS: Setting = [0x160, 0];
const COUNTRY: Setting = [0x8c, 1, 1];

export async function writeWorkbook(held: HeldSheet[], book: Book): Promise<Buffer> {
  const { context } = book;
  const styles = new Styles(new Palette(held, book), book);
  const strings = new SharedStrings();
  const writers = { cells: new CellWriter(styles, strings), drawings: new Drawings(context), context };
  const written: SheetRecords[] = [];
  for (const each of held) written.push(await writeSheet(each, written.length === 0, writers));

  const sheets = held.map(({ sheet }) => sheet);
  const tabs = sheets.map(writeTab);
  const globals = [
    ...writeOpening(sheets),
    ...styles.write(),
    writeSettings([USES_LABELS]),
    ...tabs,
    writeSettings([COUNTRY]),
    ...writePrintTitles(sheets),
    writers.drawings.writeGroup(),
  ];
  const streams = [[...globals, ...strings.write(countBytes(globals)), record(RECORD.end)]];
  let start = 0;
  for (const [index, place] of written.entries()) {
    start += countBytes(streams[index]);
    tabs[index].writeUInt32LE(start, HEADER_SIZE);
    streams.push(place(start));
  }
  const records = streams.flat();
  // Excel fills a short stream up, and some readers count on its large sectors.
  return Buffer.concat(records, Math.max(LARGE_STREAM, countBytes(records)));
}

function writeOpening(sheets: Worksheet[]): Buffer[] {
  const tabIds: Setting = [FOR_EXCEL.tabIds, ...sheets.map((_, index) => index + 1)];
  return [
    startRecord('workbook'),
    writeSettings(INTERFACE),
    record(FOR_EXCEL.user, USER),
    writeSettings([...ENCODING, tabIds, ...BEHAVIOUR]),
  ];
}

/** It starts with the offset of its sheet, which is filled in later. */
function writeTab({ name }: Worksheet): Buffer {
  return record(RECORD.tab, packLongs(0), packWords(0), packString(name, 1));
}

/** Each is a built-in name, whose formula finds its sheet in a list of references. */
function writePrintTitles(sheets: Worksheet[]): Buffer[] {
  const titled = sheets
    .map(({ frozenRows }, place) => ({ frozenRows, place }))
    .filter(({ frozenRows }) => frozenRows > 0);
  if (titled.length === 0) return [];
  const references = [packWords(titled.length), ...titled.map(({ place }) => packWords(0, place, place))];
  const names = titled.map(({ frozenRows, place }, reference) => {
    const rows = packRange({ top: 0, bottom: frozenRows - 1, left: 0, right: SHEET_SIZE.columns - 1 });
    const formula = Buffer.concat([Buffer.of(TOKEN.area), packWords(reference), rows]);
    const [shortcut, nameLength] = [0, 1];
    const header = [
      packWords(NAME.isBuiltIn),
      Buffer.of(shortcut, nameLength),
      packWords(formula.length, 0, place + 1, 0, 0),
    ];
    return record(RECORD.name, ...header, Buffer.of(0, NAME.printTitles), formula);
  });
  return [
    record(FOR_EXCEL.linkedBook, packWords(sheets.length, THIS_BOOK)),
    continuedRecord(FOR_EXCEL.sheetReferences, Buffer.concat(references)),
    ...names,
  ];
}
