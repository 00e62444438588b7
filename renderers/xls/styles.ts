// The fonts, number formats and cell formats of a workbook, within the numbers that Excel 97 takes.
import { packLongs, packWords } from '../../src/codecs/bytes.js';
import { cleanText } from '../../src/codecs/xml/write.js';
import type { Book } from '../../src/layout/workbook/book.js';
import {
  type CellBorder,
  type CellFont,
  type CellLook,
  LookCache,
  type ResolvedLook,
  resolveLook,
  resolvePieceFont,
  SIDES,
} from '../../src/layout/workbook/looks.js';
import type { TextStyle } from '../../src/model/looks.js';
import { getOrCreate } from '../../src/model/maps.js';
import { DEFAULT_THEME } from '../../src/model/theme.js';
import { TWIPS_PER_POINT } from '../../src/model/units.js';
import {
  ALIGNMENTS,
  RECORD,
  SCRIPTS,
  SKIPPED_FONT,
  SOLID,
  VERTICAL_ALIGNMENTS,
  WINDOW_COLOR,
} from '../../src/office/binary/biff.js';
import { NumberFormatList } from '../../src/office/sheets/format-list.js';
import type { Palette } from './palette.js';
import { FOR_EXCEL, packCharacters, packString, record } from './records.js';

/** That of a cell that has none. Those before it belong to Excel's own styles. */
export const USUAL_FORMAT = 15;

/**
 * Excel takes 510 fonts and 4,000 cell formats. The last of each are kept for plain ones: a font of each mix of marks,
 * and a format for each number format, so that a date stays a date.
 */
const MOST_FONTS = 510 - 48;
const MOST_FORMATS = 4000 - 220;

const FONT = { italic: 0x02, strike: 0x08, automaticColor: 0x7fff, regular: 400, bold: 700 };
const FLAGS = { locked: 0x01, style: 0xfff4, staysText: 0x08, wraps: 0x08, ownsAll: 0xfc, ownsFont: 0xf4 };
const TEXT_COLOR = 0x40;
const LINES: (CellBorder['kind'] | undefined)[] = [undefined, 'thin', 'medium', 'dashed', 'dotted', 'thick', 'double'];
const BOTTOM = VERTICAL_ALIGNMENTS.length;
/** The built-in style Normal, on the first format and in no outline. */
const NORMAL_STYLE = packWords(0x8000, 0xff00);
/** Excel's own formats that depend on its region, which every workbook must spell out. */
const REGIONAL_FORMATS: [code: string, id: number][] = [
  ['"$"#,##0_);\\("$"#,##0\\)', 5],
  ['"$"#,##0_);[Red]\\("$"#,##0\\)', 6],
  ['"$"#,##0.00_);\\("$"#,##0.00\\)', 7],
  ['"$"#,##0.00_);[Red]\\("$"#,##0.00\\)', 8],
  ['_(* #,##0_);_(* \\(#,##0\\);_(* "-"_);_(@_)', 41],
  ['_("$"* #,##0_);_("$"* \\(#,##0\\);_("$"* "-"_);_(@_)', 42],
  ['_(* #,##0.00_);_(* \\(#,##0.00\\);_(* "-"??_);_(@_)', 43],
  ['_("$"* #,##0.00_);_("$"* \\(#,##0.00\\);_("$"* "-"??_);_(@_)', 44],
];

/** Records of one type, in which each that is added stands once. */
class RecordList {
  readonly records: Buffer[];
  readonly #numbers = new Map<string, number>();

  constructor(first: Buffer[]) {
    this.records = first;
    this.#numbers.set(first[0].toString('latin1'), 0);
  }

  /** Gives nothing for a new one once there are `most`. */
  findNumber(entry: Buffer, most: number): number | undefined {
    return this.records.length < most ? this.add(entry) : this.#numbers.get(entry.toString('latin1'));
  }

  add(entry: Buffer): number {
    return getOrCreate(this.#numbers, entry.toString('latin1'), () => this.records.push(entry) - 1);
  }
}

export class Styles {
  readonly #book: Book;
  readonly #palette: Palette;
  readonly #plain: ResolvedLook;
  readonly #fonts: RecordList;
  readonly #formats: RecordList;
  readonly #numberFormats: NumberFormatList;
  readonly #known: LookCache<number>;

  constructor(palette: Palette, book: Book) {
    this.#book = book;
    this.#palette = palette;
    this.#plain = resolveLook({}, book.theme);
    this.#numberFormats = new NumberFormatList(book.context);
    this.#fonts = new RecordList(Array(SKIPPED_FONT).fill(this.#writeFont(this.#plain.font)));
    this.#formats = new RecordList(listFirstFormats());
    this.#known = new LookCache(book.theme, (look) => this.#addFormat(look));
  }

  findFormat(look: CellLook): number {
    return this.#known.get(look);
  }

  findPieceFont(style: TextStyle | undefined, look: CellLook): number {
    return this.#findFont(resolvePieceFont(style, look, this.#book.theme));
  }

  write(): Buffer[] {
    const codes = [...REGIONAL_FORMATS, ...this.#numberFormats.list()];
    return [
      ...this.#fonts.records,
      ...codes.map(([code, id]) => record(RECORD.numberFormat, packWords(id), packString(code, 2))),
      ...this.#formats.records,
      record(FOR_EXCEL.style, NORMAL_STYLE),
      this.#palette.write(),
    ];
  }

  #addFormat(look: ResolvedLook): number {
    const number = this.#formats.findNumber(this.#writeFormat(look), MOST_FORMATS);
    if (number !== undefined) return number;
    const message = 'An XLS file holds 4,000 cell formats, so further cells have plain looks. XLSX holds more.';
    this.#book.context.warn('LOOKS_SKIPPED', message);
    const { format, staysText, wraps } = look;
    return this.#formats.add(this.#writeFormat({ ...this.#plain, format, staysText, wraps }));
  }

  #findFont(font: CellFont): number {
    let index = this.#fonts.findNumber(this.#writeFont(font), MOST_FONTS);
    if (index === undefined) {
      const message =
        'An XLS file holds 510 fonts, so further text has the usual font, size and colour. XLSX holds more.';
      this.#book.context.warn('LOOKS_SKIPPED', message);
      const { family, size, color } = this.#plain.font;
      index = this.#fonts.add(this.#writeFont({ ...font, family, size, color }));
    }
    return index < SKIPPED_FONT ? index : index + 1;
  }

  #writeFont({ family, size, color, bold, italic, strike, underline, script }: CellFont): Buffer {
    const marks = (italic ? FONT.italic : 0) | (strike ? FONT.strike : 0);
    const colorNumber = color ? this.#palette.findNumber(color) : FONT.automaticColor;
    return record(
      RECORD.font,
      packWords(size * TWIPS_PER_POINT, marks, colorNumber, bold ? FONT.bold : FONT.regular, SCRIPTS.indexOf(script)),
      Buffer.of(underline ? 1 : 0, 0, 0, 0),
      packFontName(family),
    );
  }

  #writeFormat(look: ResolvedLook): Buffer {
    const { font, format, staysText, align, verticalAlign, wraps, indent, fill } = look;
    const vertical = verticalAlign === 'bottom' ? BOTTOM : VERTICAL_ALIGNMENTS.indexOf(verticalAlign);
    const flags = FLAGS.locked | (staysText ? FLAGS.staysText : 0);
    const [left, right, top, bottom] = SIDES.map((side) => this.#describeLine(look.borders[side]));
    const lines = left.kind | (right.kind << 4) | (top.kind << 8) | (bottom.kind << 12);
    return record(
      RECORD.cellFormat,
      packWords(this.#findFont(font), this.#numberFormats.findId(format), flags),
      Buffer.of(ALIGNMENTS.indexOf(align) | (wraps ? FLAGS.wraps : 0) | (vertical << 4), 0, indent, FLAGS.ownsAll),
      packLongs(lines | (left.color << 16) | (right.color << 23)),
      packLongs(top.color | (bottom.color << 7) | (fill ? SOLID << 26 : 0)),
      packFill(fill ? this.#palette.findNumber(fill) : TEXT_COLOR),
    );
  }

  #describeLine(border: CellBorder | undefined): { kind: number; color: number } {
    if (!border) return { kind: 0, color: 0 };
    return {
      kind: LINES.indexOf(border.kind),
      color: border.color ? this.#palette.findNumber(border.color) : TEXT_COLOR,
    };
  }
}

/** The style Normal, those of outline levels, and the usual format. */
function listFirstFormats(): Buffer[] {
  return Array.from({ length: USUAL_FORMAT + 1 }, (_, index) => {
    const isStyle = index < USUAL_FORMAT;
    return record(
      RECORD.cellFormat,
      packWords(0, 0, FLAGS.locked | (isStyle ? FLAGS.style : 0)),
      Buffer.of(BOTTOM << 4, 0, 0, isStyle && index > 0 ? FLAGS.ownsFont : 0),
      packLongs(0, 0),
      packFill(TEXT_COLOR),
    );
  });
}

function packFill(color: number): Buffer {
  return packWords(color | (WINDOW_COLOR << 7));
}

/** It must have wide characters, whatever it says. */
function packFontName(family: string): Buffer {
  const name = cleanText(family) || DEFAULT_THEME.fonts.text;
  return Buffer.concat([Buffer.of(name.length), packCharacters(name, true)]);
}
