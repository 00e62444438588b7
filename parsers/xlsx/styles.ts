import { child, childAt, numberAttribute, type XmlElement } from '../../src/codecs/xml/element.js';
import { outlineXml, type XmlOutline } from '../../src/codecs/xml/read.js';
import type { ParseContext } from '../../src/contract/format.js';
import type { Fill } from '../../src/model/drawn-shape.js';
import type {
  Alignment,
  Border,
  CellStyle,
  Color,
  Sides,
  TextStyle,
  VerticalAlignment,
} from '../../src/model/looks.js';
import { compact } from '../../src/model/nodes.js';
import type { SheetLook } from '../../src/model/sheet.js';
import { localName } from '../../src/office/drawing/handled.js';
import type { OfficePackage } from '../../src/office/package/read.js';
import {
  buildBorder,
  buildLook,
  buildPattern,
  type CellFormat,
  type Font,
  styleOfFont,
} from '../../src/office/sheets/cell-format.js';
import type { LookChange } from '../../src/office/sheets/conditional.js';
import { NumberFormat, NumberFormats, type NumberSettings } from '../../src/office/sheets/number-format.js';
import { isOn, listExtensions } from './book.js';
import { type ColorReader, colorReader } from './colors.js';

const UNUSED = ['x:cellStyleXfs', 'x:cellStyles', 'x:dxfs', 'x:tableStyles'];
const ALIGNMENTS = new Map<string | undefined, Alignment>([
  ['left', 'left'],
  ['center', 'center'],
  ['centerContinuous', 'center'],
  ['right', 'right'],
  ['justify', 'justify'],
]);
const VERTICAL_ALIGNMENTS = new Map<string | undefined, VerticalAlignment>([
  ['top', 'top'],
  ['center', 'middle'],
]);
const SCRIPTS = new Map<string | undefined, TextStyle['script']>([
  ['superscript', 'super'],
  ['subscript', 'sub'],
]);

/** What a conditional format or a part of a table's style changes. */
export interface Change extends LookChange {
  /** Between the cells of a table. */
  inner?: { horizontal?: Border; vertical?: Border };
}

/** The formats that cells name by number. Each is worked out when it is first used: workbooks hoard thousands. */
export class Styles {
  readonly #lists: Record<'fonts' | 'fills' | 'borders' | 'formats', XmlElement[]>;
  readonly #numbers: NumberFormats;
  readonly #settings: NumberSettings;
  readonly resolveColor: ColorReader;
  readonly normalFont: Font;
  readonly #formats: CellFormat[] = [];
  readonly #outline: XmlOutline | undefined;

  constructor(
    part: string,
    office: OfficePackage,
    theme: XmlElement | undefined,
    settings: NumberSettings,
    context: ParseContext,
  ) {
    const bytes = office.bytes(part);
    this.#outline = bytes?.length ? outlineXml(bytes, part, context.limits, UNUSED) : undefined;
    const root = this.#outline?.root;
    this.#lists = {
      fonts: listEntries(root, 'x:fonts'),
      fills: listEntries(root, 'x:fills'),
      borders: listEntries(root, 'x:borders'),
      formats: listEntries(root, 'x:cellXfs'),
    };
    const fonts = this.#lists.fonts.map((font) => ({
      name: child(font, 'x:name')?.attributes.val,
      charset: numberAttribute(child(font, 'x:charset'), 'val'),
    }));
    this.#settings = settings;
    this.#numbers = new NumberFormats(settings, { fonts, context });
    for (const { attributes } of listEntries(root, 'x:numFmts')) {
      this.#numbers.define(Number(attributes.numFmtId), attributes.formatCode ?? '');
    }
    this.resolveColor = colorReader(root, theme);
    this.normalFont = this.#font(this.#lists.fonts[0]);
  }

  format(index: number): CellFormat {
    const known = index >= 0 && index < this.#lists.formats.length ? index : 0;
    this.#formats[known] ??= this.#readFormat(this.#lists.formats[known]);
    return this.#formats[known];
  }

  /** `element` is a font, or the properties of a run. */
  textStyle(element: XmlElement | undefined): TextStyle | undefined {
    return styleOfFont(this.#font(element), this.normalFont);
  }

  /** `index` is as a sheet numbers the theme's colours, where the accents start at 4. */
  findThemeColor(index: number, tint = 0): Color | undefined {
    const attributes = { theme: String(index), tint: String(tint) };
    return this.resolveColor({ name: 'x:color', attributes, children: [], text: '', tail: '' });
  }

  /** The entries of a list that is read only when it is needed. */
  listDeferred(name: 'x:dxfs' | 'x:tableStyles'): XmlElement[] {
    const list = child(this.#outline?.root, name);
    return list ? (this.#outline?.complete(list).children ?? []) : [];
  }

  /** From a `dxf` element, which names only what differs. Its solid fill has its colour where a cell's has not. */
  readChange(element: XmlElement | undefined): Change {
    const [font, fill, border] = ['x:font', 'x:fill', 'x:border'].map((name) => child(element, name));
    const [bold, italic, underline, strike] = ['x:b', 'x:i', 'x:u', 'x:strike'].map(
      (name) => child(font, name) && hasMark(font, name),
    );
    const pattern = child(fill, 'x:patternFill');
    const color = this.resolveColor(child(pattern, 'x:bgColor'));
    const code = child(element, 'x:numFmt')?.attributes.formatCode;
    return {
      text: compact({ bold, italic, underline, strike, color: this.resolveColor(child(font, 'x:color')) }),
      background: pattern?.attributes.patternType === 'none' ? undefined : (color ?? this.#fill(fill)),
      fill: this.#richFill(fill),
      borders: this.#borders(border),
      inner: {
        horizontal: this.#border(child(border, 'x:horizontal')),
        vertical: this.#border(child(border, 'x:vertical')),
      },
      number: code === undefined ? undefined : new NumberFormat(code, this.#settings),
    };
  }

  #readFormat(entry: XmlElement | undefined): CellFormat {
    return {
      number: this.#numbers.get(numberAttribute(entry, 'numFmtId') ?? 0),
      text: this.textStyle(this.#lists.fonts[numberAttribute(entry, 'fontId') ?? 0]),
      cell: this.#cellStyle(entry),
      look: this.#look(entry),
    };
  }

  #look(entry: XmlElement | undefined): SheetLook | undefined {
    const alignment = child(entry, 'x:alignment');
    const border = this.#lists.borders[numberAttribute(entry, 'borderId') ?? 0];
    const [top, right, bottom, left] = listSides(border).map((side) => side?.attributes.style);
    const look = buildLook({
      horizontal: alignment?.attributes.horizontal,
      vertical: alignment?.attributes.vertical,
      wraps: isOn(alignment, 'wrapText'),
      shrinks: isOn(alignment, 'shrinkToFit'),
      indent: numberAttribute(alignment, 'indent'),
      turn: numberAttribute(alignment, 'textRotation'),
      fill: this.#richFill(this.#lists.fills[numberAttribute(entry, 'fillId') ?? 0]),
      lines: { top, right, bottom, left },
      diagonal: {
        border: this.#border(child(border, 'x:diagonal')),
        up: isOn(border, 'diagonalUp'),
        down: isOn(border, 'diagonalDown'),
      },
    });
    // A check box is the only control that Excel puts in a cell.
    const checkBox = listExtensions(entry).some((extension) => localName(extension) === 'xfComplement');
    return checkBox ? { ...look, checkBox } : look;
  }

  #richFill(fill: XmlElement | undefined): Fill | undefined {
    const [pattern, gradient] = [child(fill, 'x:patternFill'), child(fill, 'x:gradientFill')];
    if (!gradient) return buildPattern(pattern?.attributes.patternType, this.resolveColor(child(pattern, 'x:fgColor')));
    const stops = gradient.children.map((stop) => ({
      offset: Math.min(1, Math.max(0, numberAttribute(stop, 'position') ?? 0)),
      color: this.resolveColor(child(stop, 'x:color')) ?? '#ffffff',
    }));
    if (stops.length < 2) return undefined;
    const [angle, left, right, top, bottom] = ['degree', 'left', 'right', 'top', 'bottom'].map(
      (name) => numberAttribute(gradient, name) ?? 0,
    );
    const way =
      gradient.attributes.type === 'path'
        ? { center: { x: (left + right) / 2, y: (top + bottom) / 2 } }
        : { angle, stretched: true };
    return { type: 'gradient', stops: stops.sort((a, b) => a.offset - b.offset), ...way };
  }

  #font(element: XmlElement | undefined): Font {
    return {
      name: (child(element, 'x:name') ?? child(element, 'x:rFont'))?.attributes.val,
      size: numberAttribute(child(element, 'x:sz'), 'val'),
      color: this.resolveColor(child(element, 'x:color')),
      bold: hasMark(element, 'x:b'),
      italic: hasMark(element, 'x:i'),
      underline: hasMark(element, 'x:u'),
      strike: hasMark(element, 'x:strike'),
      script: SCRIPTS.get(child(element, 'x:vertAlign')?.attributes.val),
    };
  }

  #cellStyle(entry: XmlElement | undefined): CellStyle | undefined {
    const alignment = child(entry, 'x:alignment')?.attributes;
    return compact<CellStyle>({
      align: ALIGNMENTS.get(alignment?.horizontal),
      verticalAlign: VERTICAL_ALIGNMENTS.get(alignment?.vertical),
      background: this.#fill(this.#lists.fills[numberAttribute(entry, 'fillId') ?? 0]),
      borders: this.#borders(this.#lists.borders[numberAttribute(entry, 'borderId') ?? 0]),
    });
  }

  /** A gradient gives its first colour, and a hatching the colour behind it. */
  #fill(fill: XmlElement | undefined): Color | undefined {
    const pattern = child(fill, 'x:patternFill');
    if (!pattern) return this.resolveColor(childAt(fill, 'x:gradientFill', 'x:stop', 'x:color'));
    const { patternType = 'none' } = pattern.attributes;
    if (patternType === 'none') return undefined;
    return this.resolveColor(child(pattern, patternType === 'solid' ? 'x:fgColor' : 'x:bgColor'));
  }

  #borders(border: XmlElement | undefined): Sides<Border> | undefined {
    const [top, right, bottom, left] = listSides(border).map((side) => this.#border(side));
    return compact({ top, right, bottom, left });
  }

  #border(side: XmlElement | undefined): Border | undefined {
    return buildBorder(side?.attributes.style, this.resolveColor(child(side, 'x:color')));
  }
}

/** From the top, clockwise. Strict files name the upright sides otherwise. */
function listSides(border: XmlElement | undefined): (XmlElement | undefined)[] {
  const find = (name: string): XmlElement | undefined => child(border, `x:${name}`);
  return [find('top'), find('right') ?? find('end'), find('bottom'), find('left') ?? find('start')];
}

/** Some programs wrap an entry with a version for themselves. The one for everybody keeps its place in the list. */
function listEntries(root: XmlElement | undefined, list: string): XmlElement[] {
  return (child(root, list)?.children ?? []).map((entry) =>
    entry.name === 'mc:AlternateContent' ? (child(entry, 'mc:Fallback')?.children[0] ?? entry) : entry,
  );
}

function hasMark(font: XmlElement | undefined, name: string): boolean {
  const mark = child(font, name);
  return mark !== undefined && !['0', 'false', 'none'].includes(mark.attributes.val ?? '');
}
