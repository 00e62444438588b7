import { child, childAt, numberAttribute, type XmlElement } from '../../src/codecs/xml/element.js';
import { outlineXml } from '../../src/codecs/xml/read.js';
import type { ParseContext } from '../../src/contract/format.js';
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
import type { OfficePackage } from '../../src/office/package/read.js';
import { buildBorder, type CellFormat, type Font, styleOfFont } from '../../src/office/sheets/cell-format.js';
import { NumberFormats, type NumberSettings } from '../../src/office/sheets/number-format.js';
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

/** The formats that cells name by number. Each is worked out when it is first used: workbooks hoard thousands. */
export class Styles {
  readonly #lists: Record<'fonts' | 'fills' | 'borders' | 'formats', XmlElement[]>;
  readonly #numbers: NumberFormats;
  readonly #resolveColor: ColorReader;
  readonly #normalFont: Font;
  readonly #formats: CellFormat[] = [];

  constructor(office: OfficePackage, workbook: string, settings: NumberSettings, { limits }: ParseContext) {
    const part = office.related(workbook, 'styles') ?? '';
    const bytes = office.bytes(part);
    const root = bytes?.length ? outlineXml(bytes, part, limits, UNUSED).root : undefined;
    this.#lists = {
      fonts: listEntries(root, 'x:fonts'),
      fills: listEntries(root, 'x:fills'),
      borders: listEntries(root, 'x:borders'),
      formats: listEntries(root, 'x:cellXfs'),
    };
    this.#numbers = new NumberFormats(settings);
    for (const { attributes } of listEntries(root, 'x:numFmts')) {
      this.#numbers.define(Number(attributes.numFmtId), attributes.formatCode ?? '');
    }
    this.#resolveColor = colorReader(root, office.xml(office.related(workbook, 'theme')));
    this.#normalFont = this.#font(this.#lists.fonts[0]);
  }

  format(index: number): CellFormat {
    const known = index >= 0 && index < this.#lists.formats.length ? index : 0;
    this.#formats[known] ??= this.#readFormat(this.#lists.formats[known]);
    return this.#formats[known];
  }

  /** `element` is a font, or the properties of a run. */
  textStyle(element: XmlElement | undefined): TextStyle | undefined {
    return styleOfFont(this.#font(element), this.#normalFont);
  }

  #readFormat(entry: XmlElement | undefined): CellFormat {
    return {
      number: this.#numbers.get(numberAttribute(entry, 'numFmtId') ?? 0),
      text: this.textStyle(this.#lists.fonts[numberAttribute(entry, 'fontId') ?? 0]),
      cell: this.#cellStyle(entry),
    };
  }

  #font(element: XmlElement | undefined): Font {
    return {
      name: (child(element, 'x:name') ?? child(element, 'x:rFont'))?.attributes.val,
      size: numberAttribute(child(element, 'x:sz'), 'val'),
      color: this.#resolveColor(child(element, 'x:color')),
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
    if (!pattern) return this.#resolveColor(childAt(fill, 'x:gradientFill', 'x:stop', 'x:color'));
    const { patternType = 'none' } = pattern.attributes;
    if (patternType === 'none') return undefined;
    return this.#resolveColor(child(pattern, patternType === 'solid' ? 'x:fgColor' : 'x:bgColor'));
  }

  #borders(border: XmlElement | undefined): Sides<Border> | undefined {
    const [top, right, bottom, left] = ['x:top', 'x:right', 'x:bottom', 'x:left'].map((name) => {
      const side = child(border, name);
      return buildBorder(side?.attributes.style, this.#resolveColor(child(side, 'x:color')));
    });
    return compact({ top, right, bottom, left });
  }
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
