import type { Alignment, CellStyle, Color, TextStyle, VerticalAlignment } from '../../src/model/looks.js';
import { compact } from '../../src/model/nodes.js';
import { TWIPS_PER_POINT } from '../../src/model/units.js';
import {
  buildBorder,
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

const ALIGNMENTS: (Alignment | undefined)[] = [undefined, 'left', 'center', 'right', undefined, 'justify', 'center'];
const VERTICAL_ALIGNMENTS: VerticalAlignment[] = ['top', 'middle'];
const SCRIPTS: TextStyle['script'][] = [undefined, 'super', 'sub'];
const LIGHTEST_BOLD = 600;
/** A workbook's own colours replace the default ones from this number on. */
const FIRST_OWN_COLOR = 8;
/** For reasons of history, no font has this number. */
const SKIPPED_FONT = 4;
const SOLID = 1;

export class Styles {
  readonly #records: StyleRecords;
  readonly #numbers: NumberFormats;
  readonly #palette = [...DEFAULT_PALETTE];

  readonly #textStyles: (TextStyle | undefined)[];
  readonly #formats: CellFormat[] = [];

  constructor(records: StyleRecords, settings: NumberSettings) {
    this.#records = records;

    this.#numbers = new NumberFormats(settings);
    for (const body of records.numberFormats)
      this.#numbers.define(body.readUInt16LE(0), new StringReader([body], 2).text(2));
    const { palette = Buffer.alloc(0) } = records;
    for (let at = 2, index = FIRST_OWN_COLOR; at + 4 <= palette.length && index < DEFAULT_PALETTE.length; at += 4) {
      this.#palette[index++] = `#${palette.toString('hex', at, at + 3)}`;
    }
    const fonts = records.fonts.map((body) => this.#font(body));
    this.#textStyles = fonts.map((font) => styleOfFont(font, fonts[0]));
  }

  format(index: number): CellFormat {
    this.#formats[index] ??= this.#readFormat(this.#records.cellFormats[index]);
    return this.#formats[index];
  }

  textStyle(font: number): TextStyle | undefined {
    return this.#textStyles[font > SKIPPED_FONT ? font - 1 : font];
  }

  #readFormat(body: Buffer | undefined): CellFormat {
    return {
      number: this.#numbers.get(body?.readUInt16LE(2) ?? 0),
      text: body && this.textStyle(body.readUInt16LE(0)),
      cell: body && this.#cellStyle(body),
    };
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
