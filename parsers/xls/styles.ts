import type { Context } from '../../src/contract/format.js';
import type { CellStyle, Color, TextStyle } from '../../src/model/looks.js';
import { compact } from '../../src/model/nodes.js';
import type { SheetLook } from '../../src/model/sheet.js';
import { TWIPS_PER_POINT } from '../../src/model/units.js';
import {
  ALIGNMENTS,
  FIRST_OWN_COLOR,
  SCRIPTS,
  SKIPPED_FONT,
  SOLID,
  VERTICAL_ALIGNMENTS,
  WINDOW_COLOR,
} from '../../src/office/binary/biff.js';
import {
  buildBorder,
  buildLook,
  buildPattern,
  type CellFormat,
  DEFAULT_PALETTE,
  type Font,
  styleOfFont,
} from '../../src/office/sheets/cell-format.js';
import { NumberFormats, type NumberSettings } from '../../src/office/sheets/number-format.js';
import { StringReader } from './records.js';

/** The records that describe looks, as the start of the workbook lists them. */
export interface StyleRecords {
  fonts: Buffer[];
  numberFormats: Buffer[];
  cellFormats: Buffer[];
  palette?: Buffer;
}

/** The names in XLSX of the alignments that `CellStyle` lacks. */
const SPREADS: Record<number, string> = { 4: 'fill', 6: 'centerContinuous', 7: 'distributed' };
const VERTICAL_SPREADS: Record<number, string> = { 3: 'justify', 4: 'distributed' };
const NO_FONT: Font = { bold: false, italic: false, underline: false, strike: false };
const LIGHTEST_BOLD = 600;

export class Styles {
  readonly normalFont: Font;
  readonly #records: StyleRecords;
  readonly #numbers: NumberFormats;
  readonly #palette = [...DEFAULT_PALETTE];

  readonly #textStyles: (TextStyle | undefined)[];
  readonly #formats: CellFormat[] = [];

  constructor(records: StyleRecords, settings: NumberSettings, context: Context) {
    this.#records = records;

    const hints = records.fonts.map((body) => ({ name: new StringReader([body], 14).text(1), charset: body[12] }));
    this.#numbers = new NumberFormats(settings, { fonts: hints, context });
    for (const body of records.numberFormats)
      this.#numbers.define(body.readUInt16LE(0), new StringReader([body], 2).text(2));
    const { palette = Buffer.alloc(0) } = records;
    for (let at = 2, index = FIRST_OWN_COLOR; at + 4 <= palette.length && index < DEFAULT_PALETTE.length; at += 4) {
      this.#palette[index++] = `#${palette.toString('hex', at, at + 3)}`;
    }
    const fonts = records.fonts.map((body) => this.#font(body));
    this.normalFont = fonts[0] ?? NO_FONT;
    this.#textStyles = fonts.map((font) => styleOfFont(font, fonts[0]));
  }

  format(index: number): CellFormat {
    this.#formats[index] ??= this.#readFormat(this.#records.cellFormats[index]);
    return this.#formats[index];
  }

  /** Beyond the palette lie the system's colours, of which shapes use the window's. */
  findColor(index: number): Color | undefined {
    return this.#palette[index] ?? (index === WINDOW_COLOR ? '#ffffff' : undefined);
  }

  textStyle(font: number): TextStyle | undefined {
    return this.#textStyles[font > SKIPPED_FONT ? font - 1 : font];
  }

  #readFormat(body: Buffer | undefined): CellFormat {
    return {
      number: this.#numbers.get(body?.readUInt16LE(2) ?? 0),
      text: body && this.textStyle(body.readUInt16LE(0)),
      cell: body && this.#cellStyle(body),
      look: body && this.#look(body),
    };
  }

  #look(body: Buffer): SheetLook | undefined {
    const lines = body.readUInt32LE(10);
    const rest = body.readUInt32LE(14);
    const border = buildBorder((rest >> 21) & 15, this.#color(rest, 14));
    return buildLook({
      horizontal: SPREADS[body[6] & 7],
      vertical: VERTICAL_SPREADS[(body[6] >> 4) & 7],
      wraps: (body[6] & 8) !== 0,
      shrinks: (body[8] & 16) !== 0,
      indent: body[8] & 15,
      turn: body[7],
      fill: buildPattern(rest >>> 26, this.#color(body.readUInt16LE(18), 0)),
      lines: { left: lines & 15, right: (lines >> 4) & 15, top: (lines >> 8) & 15, bottom: (lines >> 12) & 15 },
      diagonal: { border, up: lines >>> 31 === 1, down: ((lines >>> 30) & 1) === 1 },
    });
  }

  #font(body: Buffer): Font {
    return {
      name: new StringReader([body], 14).text(1),
      size: body.readUInt16LE(0) / TWIPS_PER_POINT,
      color: this.#palette[body.readUInt16LE(4)],
      bold: body.readUInt16LE(6) >= LIGHTEST_BOLD,
      italic: (body[2] & 2) !== 0,
      underline: body[10] !== 0,
      strike: (body[2] & 8) !== 0,
      script: SCRIPTS[body[8]],
    };
  }

  #cellStyle(body: Buffer): CellStyle | undefined {
    const lines = body.readUInt32LE(10);
    const rest = body.readUInt32LE(14);
    const pattern = rest >>> 26;
    const fills = body.readUInt16LE(18);
    return compact<CellStyle>({
      align: ALIGNMENTS[body[6] & 7],
      verticalAlign: VERTICAL_ALIGNMENTS[(body[6] >> 4) & 7],
      background: pattern === 0 ? undefined : this.#color(fills, pattern === SOLID ? 0 : 7),
      borders: compact({
        top: buildBorder((lines >> 8) & 15, this.#color(rest, 0)),
        right: buildBorder((lines >> 4) & 15, this.#color(lines, 23)),
        bottom: buildBorder((lines >> 12) & 15, this.#color(rest, 7)),
        left: buildBorder(lines & 15, this.#color(lines, 16)),
      }),
    });
  }

  /** A colour's number takes seven bits. */
  #color(bits: number, shift: number): Color | undefined {
    return this.#palette[(bits >>> shift) & 0x7f];
  }
}
