// Cell styles as the formats of a sheet. Each is worked out when it is first used.
import { childrenNamed, type XmlElement } from '../../src/codecs/xml/element.js';
import type { Alignment, Border, CellStyle, TextStyle, VerticalAlignment } from '../../src/model/looks.js';
import { getOrCreate } from '../../src/model/maps.js';
import { compact } from '../../src/model/nodes.js';
import type { SheetLook } from '../../src/model/sheet.js';
import { rounded } from '../../src/model/units.js';
import { isDark } from '../../src/office/drawing/colors.js';
import { type DataStyle, readDataStyle } from '../../src/office/opendocument/numbers/index.js';
import { layOver, type PropertyGroup, type Style, type StyleSheet } from '../../src/office/opendocument/styles.js';
import { hasLine, isBold, isItalic, readFontName, readMarks } from '../../src/office/opendocument/text-looks.js';
import {
  decodeName,
  NO_PROPERTIES,
  type Properties,
  readBorder,
  readColor,
  readLength,
  readSides,
} from '../../src/office/opendocument/values.js';
import { type CellFormat, type Font, styleOfFont } from '../../src/office/sheets/cell-format.js';
import type { LookChange } from '../../src/office/sheets/conditional.js';
import { NumberFormat } from '../../src/office/sheets/number-format.js';

export interface StyledFormat {
  name: string | undefined;
  format: CellFormat;
  /** Missing where numbers show as they are. */
  data: DataStyle | undefined;
  /** It has a fill or a line, and so shows in an empty cell. */
  isVisible: boolean;
}

/** What LibreOffice uses where a file names none. */
const USUAL_FONT = { name: 'Liberation Sans', size: 10 };
const DEFAULT_STYLE = 'Default';
/** A step of indent is three spaces wide. */
const STEP_IN_EMS = 0.8;
const ALIGNMENTS = new Map<string | undefined, Alignment>([
  ['start', 'left'],
  ['left', 'left'],
  ['center', 'center'],
  ['end', 'right'],
  ['right', 'right'],
  ['justify', 'justify'],
]);
const VERTICAL_ALIGNMENTS = new Map<string | undefined, VerticalAlignment>([
  ['top', 'top'],
  ['middle', 'middle'],
]);
const DEGREES = new Map(Object.entries({ grad: 0.9, rad: 180 / Math.PI }));

export class Styles {
  readonly normalFont: Font;
  readonly sheet: StyleSheet;
  readonly #locale: string | undefined;
  readonly #formats = new Map<string | undefined, StyledFormat>();
  readonly #numbers = new Map<string, NumberFormat>();
  /** Equal looks are one object, so that neighbouring cells can be joined into areas. */
  readonly #shared = new Map<string, unknown>();
  readonly #maps = new Map<CellFormat, XmlElement[] | undefined>();
  readonly #variants = new Map<StyledFormat, Map<string, CellFormat>>();
  readonly #spans = new Map<string, TextStyle | undefined>();
  #displayNames: Map<string, string> | undefined;

  constructor(sheet: StyleSheet, locale: string | undefined) {
    this.sheet = sheet;
    this.#locale = locale;
    this.normalFont = readFont(this.#read(DEFAULT_STYLE, 'text'));
  }

  find(name: string | undefined): StyledFormat {
    return this.#formats.get(name) ?? getOrCreate(this.#formats, name, () => this.#readFormat(name));
  }

  /** The reader's choice of region wins over the style's own `language`. */
  openNumbers(code: string, language?: string): NumberFormat {
    const locale = this.#locale ?? (language?.startsWith('en') ? undefined : language);
    return getOrCreate(this.#numbers, `${locale} ${code}`, () => new NumberFormat(code, { date1904: false, locale }));
  }

  /** The format of a style, with another number format. */
  withCode(style: StyledFormat, code: string): CellFormat {
    return this.#vary(style, code, () => ({ ...style.format, number: this.openNumbers(code, style.data?.language) }));
  }

  /** For text of several lines, which a spreadsheet sets on one unless its cell wraps. */
  withWrapping(style: StyledFormat): CellFormat {
    const { format } = style;
    return this.#vary(style, '\n', () => ({ ...format, look: this.#share({ ...format.look, wraps: true }) }));
  }

  /** The conditions under which a cell with this format takes another style. */
  findMaps(format: CellFormat): XmlElement[] | undefined {
    return this.#maps.get(format);
  }

  /** Of text in a cell with that style, inside spans with these. */
  findSpanStyle(cellStyle: string | undefined, spans: string[]): TextStyle | undefined {
    return getOrCreate(this.#spans, JSON.stringify([cellStyle, spans]), () => {
      const properties = this.sheet.layOverSpans(this.#read(cellStyle, 'text'), spans);
      return this.#styleText(properties, readColor(this.#read(cellStyle, 'table-cell')['fo:background-color']));
    });
  }

  /** What a conditional format changes is what its style states beyond the default one. It is named as users see it. */
  readChange(name: string): LookChange {
    const named = this.sheet.find('table-cell', name) ?? this.#findByDisplayName(name);
    const stated = (group: PropertyGroup): Properties => {
      let properties = NO_PROPERTIES;
      for (let style = named; style && style.name !== DEFAULT_STYLE; style = style.parent) {
        properties = layOver(style.own(group), properties);
      }
      return properties;
    };
    const [text, cell] = [stated('text'), stated('table-cell')];
    const data = readDataStyle(this.sheet, named?.attribute('style:data-style-name'));
    return {
      text: compact({
        bold: text['fo:font-weight'] === undefined ? undefined : isBold(text),
        italic: text['fo:font-style'] === undefined ? undefined : isItalic(text),
        underline: hasLine(text, 'underline') || undefined,
        strike: hasLine(text, 'line-through') || undefined,
        color: readColor(text['fo:color']),
      }),
      background: readColor(cell['fo:background-color']),
      borders: readSides(cell, 'fo:border', readLine),
      number: data && data.code !== 'General' ? this.openNumbers(data.code, data.language) : undefined,
    };
  }

  #vary(style: StyledFormat, key: string, create: () => CellFormat): CellFormat {
    const formats = getOrCreate(this.#variants, style, () => new Map<string, CellFormat>());
    return getOrCreate(formats, key, () => {
      const format = create();
      this.#maps.set(format, this.findMaps(style.format));
      return format;
    });
  }

  #findByDisplayName(name: string): Style | undefined {
    this.#displayNames ??= new Map(
      this.sheet
        .definitions('style:style')
        .map(({ attributes: { 'style:name': own = '', 'style:display-name': shown } }) => [
          shown ?? decodeName(own),
          own,
        ]),
    );
    return this.sheet.find('table-cell', this.#displayNames.get(name));
  }

  /** Every style of a cell rests on the default one, whether or not it says so. */
  #read(name: string | undefined, group: PropertyGroup): Properties {
    const own = this.sheet.find('table-cell', name)?.stated(group) ?? NO_PROPERTIES;
    return layOver(this.sheet.properties('table-cell', DEFAULT_STYLE, group), own);
  }

  #readFormat(name: string | undefined): StyledFormat {
    const [text, paragraph, cell] = (['text', 'paragraph', 'table-cell'] as const).map((group) =>
      this.#read(name, group),
    );
    const style = this.sheet.find('table-cell', name) ?? this.sheet.find('table-cell', DEFAULT_STYLE);
    const data = readDataStyle(this.sheet, style?.attribute('style:data-style-name'));
    const around = this.#share(readCellStyle(cell, paragraph));
    const look = this.#share(readLook(cell, paragraph, this.normalFont));
    const number = this.openNumbers(data?.code ?? 'General', data?.language);
    const format = { number, text: this.#styleText(text, around?.background), cell: around, look };
    const maps = childrenNamed(style?.element, 'style:map');
    if (maps.length > 0) this.#maps.set(format, maps);
    return {
      name,
      format,
      data: data?.code === 'General' && data.kind === 'number' && data.isComplete ? undefined : data,
      isVisible: (around?.background ?? around?.borders ?? look?.diagonal) !== undefined,
    };
  }

  /** On a dark fill, the automatic colour is white. */
  #styleText(properties: Properties, background: string | undefined): TextStyle | undefined {
    const font = readFont(properties);
    if (!font.color && background && isDark(background)) font.color = '#ffffff';
    return styleOfFont(font, this.normalFont);
  }

  #share<Looks>(looks: Looks): Looks {
    return getOrCreate(this.#shared, JSON.stringify(looks ?? null), () => looks) as Looks;
  }
}

export function readFont(properties: Properties): Font {
  const { underline = false, strike = false, script } = readMarks(properties);
  const isAutomatic = properties['style:use-window-font-color'] === 'true';
  return {
    name: readFontName(properties) ?? USUAL_FONT.name,
    size: readLength(properties['fo:font-size']) || USUAL_FONT.size,
    color: isAutomatic ? undefined : readColor(properties['fo:color']),
    bold: isBold(properties),
    italic: isItalic(properties),
    underline,
    strike,
    script,
  };
}

function readLine(value: string | undefined): Border | undefined {
  const border = readBorder(value);
  return border?.width ? border : undefined;
}

function readAlignment(cell: Properties, paragraph: Properties): Alignment | undefined {
  return cell['style:text-align-source'] === 'value-type' ? undefined : ALIGNMENTS.get(paragraph['fo:text-align']);
}

function readCellStyle(cell: Properties, paragraph: Properties): CellStyle | undefined {
  return compact<CellStyle>({
    align: readAlignment(cell, paragraph),
    verticalAlign: VERTICAL_ALIGNMENTS.get(cell['style:vertical-align']),
    background: readColor(cell['fo:background-color']),
    borders: readSides(cell, 'fo:border', readLine),
  });
}

function readLook(cell: Properties, paragraph: Properties, { size = USUAL_FONT.size }: Font): SheetLook | undefined {
  const [up, down] = [cell['style:diagonal-bl-tr'], cell['style:diagonal-tl-br']].map(readLine);
  const line = up ?? down;
  const align = readAlignment(cell, paragraph);
  const margin =
    (align === 'right' && readLength(paragraph['fo:margin-right'])) || readLength(paragraph['fo:margin-left']);
  const spread = align === 'justify' && paragraph['css3t:text-justify'] === 'distribute' ? 'distributed' : undefined;
  const isUnprinted = cell['style:print-content'] === 'false';
  return compact<SheetLook>({
    align: cell['style:repeat-content'] === 'true' ? 'fill' : spread,
    verticalAlign: cell['style:vertical-align'] === 'justify' ? 'justify' : undefined,
    wraps: cell['fo:wrap-option'] === 'wrap' || undefined,
    shrinks: cell['style:shrink-to-fit'] === 'true' || undefined,
    indent: margin && margin > 0 ? rounded(margin / size / STEP_IN_EMS) : undefined,
    rotation: readRotation(cell['style:rotation-angle']),
    stacked: cell['style:direction'] === 'ttb' || undefined,
    diagonal: line && {
      width: line.width,
      color: line.color ?? '#000000',
      up: up !== undefined,
      down: down !== undefined,
    },
    hidesText: isUnprinted || undefined,
  });
}

/** Text that would stand on its head is set upright along the same line. */
function readRotation(angle = ''): number | undefined {
  const unit = DEGREES.get(/g?rad$/.exec(angle)?.[0] ?? '') ?? 1;
  const degrees = ((Math.round(Number.parseFloat(angle) * unit) % 360) + 360) % 360;
  if (degrees >= 270) return degrees - 360;
  return (degrees > 90 ? degrees - 180 : degrees) || undefined;
}
