// The numbers of [MS-XLS] that reading and writing share.
import type { Alignment, TextStyle, VerticalAlignment } from '../../model/looks.js';

export const RECORD = {
  formula: 0x06,
  end: 0x0a,
  header: 0x14,
  footer: 0x15,
  name: 0x18,
  columnBreaks: 0x1a,
  rowBreaks: 0x1b,
  note: 0x1c,
  dateMode: 0x22,
  leftMargin: 0x26,
  rightMargin: 0x27,
  topMargin: 0x28,
  bottomMargin: 0x29,
  printHeadings: 0x2a,
  printGrid: 0x2b,
  baseColumnWidth: 0x55,
  sheetFlags: 0x81,
  centerAcross: 0x83,
  centerDown: 0x84,
  standardWidth: 0x99,
  defaultRowHeight: 0x225,
  filePass: 0x2f,
  font: 0x31,
  continued: 0x3c,
  object: 0x5d,
  columnInfo: 0x7d,
  tab: 0x85,
  palette: 0x92,
  pageSetup: 0xa1,
  manyRk: 0xbd,
  manyBlanks: 0xbe,
  richLabel: 0xd6,
  cellFormat: 0xe0,
  merges: 0xe5,
  drawingGroup: 0xeb,
  drawing: 0xec,
  sharedStrings: 0xfc,
  sharedLabel: 0xfd,
  objectText: 0x1b6,
  link: 0x1b8,
  blank: 0x201,
  number: 0x203,
  label: 0x204,
  booleanOrError: 0x205,
  formulaText: 0x207,
  row: 0x208,
  window: 0x23e,
  rk: 0x27e,
  numberFormat: 0x41e,
  linkTooltip: 0x800,
  start: 0x809,
} as const;

export const EXCEL_97 = 0x600;
export const SHEET_SIZE = { rows: 65_536, columns: 256 };
/** Widths of columns count this many to a digit. */
export const WIDTH_UNITS = 256;

/** The flags of a string. */
export const WIDE = 1;
export const HAS_PHONETICS = 4;
export const HAS_RUNS = 8;
export const ROW = { isFixed: 0x40, hasFormat: 0x80, always: 0x100 };
export const PAGE = { acrossFirst: 0x01, portrait: 0x02, unset: 0x04, noOrientation: 0x40, hasFirstNumber: 0x80 };
export const FITS_PAGES = 0x100;
export const NAME = { isBuiltIn: 0x20, printArea: 6, printTitles: 7 };
/** The tokens of a formula that lists ranges. */
export const TOKEN = { union: 0x10, brackets: 0x15, list: 0x29, cell: 0x3a, area: 0x3b };
/** The flags of a link. */
export const LINK = { target: 0x01, absolute: 0x02, location: 0x08, label: 0x10, frame: 0x80, targetAsText: 0x100 };
export const OBJECT_KINDS = { picture: 0x08, comment: 0x19 };

export const ALIGNMENTS: (Alignment | undefined)[] = [
  undefined,
  'left',
  'center',
  'right',
  undefined,
  'justify',
  'center',
];
/** The next is the bottom, where text stands by default. */
export const VERTICAL_ALIGNMENTS: VerticalAlignment[] = ['top', 'middle'];
export const SCRIPTS: TextStyle['script'][] = [undefined, 'super', 'sub'];
/** A workbook's own colours replace the default ones from this number on. */
export const FIRST_OWN_COLOR = 8;
export const WINDOW_COLOR = 0x41;
/** For reasons of history, no font has this number. */
export const SKIPPED_FONT = 4;
export const SOLID = 1;
