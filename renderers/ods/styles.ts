// The named styles of a workbook, and the automatic ones that say how a cell differs from its named one.
import type { Book } from '../../src/layout/workbook/book.js';
import {
  type CellBorder,
  type CellFont,
  type CellLook,
  type CellRole,
  LookCache,
  type ResolvedLook,
  ROLE_LOOKS,
  resolveLook,
  resolvePieceFont,
  SIDES,
} from '../../src/layout/workbook/looks.js';
import type { Alignment, Border, TextStyle } from '../../src/model/looks.js';
import { getOrCreate } from '../../src/model/maps.js';
import type { Theme } from '../../src/model/theme.js';
import {
  type Attributes,
  element,
  encodeName,
  optionalElement,
  points,
} from '../../src/office/opendocument/write/markup.js';
import { StyleProperties, sideLengths } from '../../src/office/opendocument/write/properties.js';
import { AutomaticStyles } from '../../src/office/opendocument/write/styles.js';
import { type NumberStyle, NumberStyles } from './number-styles.js';

export interface CellFormat {
  name: string;
  kind: NumberStyle['kind'] | undefined;
}

/** By their elements' names, in the order of the schema. */
type Properties = Record<(typeof PROPERTY_KINDS)[number], Attributes>;

export const DEFAULT_STYLE = 'Default';
const PROPERTY_KINDS = ['table-cell', 'paragraph', 'text'] as const;
const STYLE_NAMES: Record<CellRole, string> = {
  header: 'Table Heading',
  caption: 'Caption',
  code: 'Code',
  heading1: 'Heading 1',
  heading2: 'Heading 2',
  heading3: 'Heading 3',
  heading4: 'Heading 4',
  heading5: 'Heading 5',
  heading6: 'Heading 6',
};
const LINES: Record<CellBorder['kind'], Border> = {
  thin: { width: 0.75 },
  medium: { width: 1.75 },
  thick: { width: 2.5 },
  dashed: { width: 0.75, line: 'dashed' },
  dotted: { width: 0.75, line: 'dotted' },
  double: { width: 1.75, line: 'double' },
};
/** In a cell these are sides of the page, whatever the direction. LibreOffice drops a style that says `right`. */
const ALIGNMENTS: Record<Alignment, string> = { left: 'start', center: 'center', right: 'end', justify: 'justify' };
/** In points. It gives a row that is fitted to its text about the height that it has in Excel. */
const PADDING = { top: 1.5, right: 1, bottom: 1.5, left: 1 };
const NO_LINE: Border = { width: 0 };
/** In points: three spaces of the usual font, as in Excel. */
const INDENT = 7.5;

export class Styles {
  readonly automatic: AutomaticStyles = new AutomaticStyles();
  readonly properties: StyleProperties;
  readonly #theme: Theme;
  readonly #language: string | undefined;
  readonly #numbers: NumberStyles;
  readonly #named = new Map<CellRole | undefined, Properties>();
  readonly #formats: LookCache<CellFormat>;
  readonly #booleanFormats: LookCache<CellFormat>;
  /** For each look of a cell, the name of the text style of each look of a piece. */
  readonly #spans: LookCache<Map<TextStyle | undefined, string>>;

  constructor({ theme, context, document }: Book) {
    this.#theme = theme;
    this.#language = document.metadata.language;
    this.properties = new StyleProperties(theme);
    this.#numbers = new NumberStyles(this.automatic, context);
    this.#formats = new LookCache(theme, (look) => this.#addFormat(look, this.#numbers.find(look.format)));
    this.#booleanFormats = new LookCache(theme, (look) => this.#addFormat(look, this.#numbers.findForBooleans()));
    this.#spans = new LookCache(theme, () => new Map());
  }

  findFormat(look: CellLook, isBoolean: boolean): CellFormat {
    return (isBoolean ? this.#booleanFormats : this.#formats).get(look);
  }

  /** Gives an empty name for a piece that looks like its cell. */
  findSpanStyle(style: TextStyle | undefined, look: CellLook): string {
    return getOrCreate(this.#spans.get(look), style, () => {
      const [own, inherited] = [style, undefined].map((each) =>
        this.#describeFont(resolvePieceFont(each, look, this.#theme)),
      );
      const xml = optionalElement('style:text-properties', subtract(own, inherited));
      return xml && this.automatic.style('text', xml);
    });
  }

  /** The content of `office:styles`. */
  namedXml(): string {
    const usual = this.#describeRole(undefined);
    const family = { 'style:family': 'table-cell' };
    const others = Object.entries(STYLE_NAMES).map(([role, name]) => {
      const names = {
        'style:name': encodeName(name),
        'style:display-name': name,
        'style:parent-style-name': DEFAULT_STYLE,
      };
      return element(
        'style:style',
        { ...names, ...family },
        differenceXml(this.#describeRole(role as CellRole), usual),
      );
    });
    return (
      element('style:default-style', family, this.properties.textXml({ language: this.#language })) +
      element('style:style', { 'style:name': DEFAULT_STYLE, ...family }, differenceXml(usual)) +
      others.join('')
    );
  }

  #addFormat(look: ResolvedLook, number: NumberStyle | undefined): CellFormat {
    const parent = look.role ? encodeName(STYLE_NAMES[look.role]) : DEFAULT_STYLE;
    const xml = differenceXml(this.#describe(look), this.#describeRole(look.role));
    const attributes = { 'style:parent-style-name': parent, 'style:data-style-name': number?.name };
    return { name: xml || number ? this.automatic.style('table-cell', xml, attributes) : parent, kind: number?.kind };
  }

  #describeRole(role: CellRole | undefined): Properties {
    return getOrCreate(this.#named, role, () => this.#describe(resolveLook(role ? ROLE_LOOKS[role] : {}, this.#theme)));
  }

  /** It states what is off too, since the named style may have it on. */
  #describe({ font, fill, borders, align, verticalAlign, wraps, indent }: ResolvedLook): Properties {
    const lines = SIDES.map((side) => {
      const border = borders[side];
      return [side, border ? { ...LINES[border.kind], color: border.color && `#${border.color}` } : NO_LINE];
    });
    return {
      'table-cell': {
        'fo:background-color': fill ? this.properties.color(`#${fill}`) : 'transparent',
        ...this.properties.borders(Object.fromEntries(lines)),
        ...sideLengths('fo:padding', PADDING),
        'style:text-align-source': align ? 'fix' : 'value-type',
        'style:vertical-align': verticalAlign,
        'fo:wrap-option': wraps ? 'wrap' : 'no-wrap',
      },
      paragraph: {
        'fo:text-align': align && ALIGNMENTS[align],
        'fo:margin-left': indent ? points(indent * INDENT) : undefined,
      },
      text: this.#describeFont(font),
    };
  }

  #describeFont(font: CellFont): Attributes {
    const { family, size, color, script, bold = false, italic = false, strike = false, underline = false } = font;
    const own = this.properties.text({
      font: family,
      size,
      color: color && `#${color}`,
      script,
      bold,
      italic,
      strike,
      underline,
    });
    return {
      ...own,
      'style:use-window-font-color': !color,
      'style:text-position': own['style:text-position'] ?? '0% 100%',
    };
  }
}

function differenceXml(own: Properties, inherited?: Properties): string {
  const cell = subtract(own['table-cell'], inherited?.['table-cell']);
  // LibreOffice takes a cell's borders as one, and inherits none of them once a style states any.
  const isBorder = ([name]: [string, unknown]): boolean => name.includes(':border');
  if (Object.entries(cell).some(isBorder))
    Object.assign(cell, Object.fromEntries(Object.entries(own['table-cell']).filter(isBorder)));
  const changed = { 'table-cell': cell, paragraph: own.paragraph, text: subtract(own.text, inherited?.text) };
  return PROPERTY_KINDS.map((kind) => optionalElement(`style:${kind}-properties`, changed[kind])).join('');
}

function subtract(own: Attributes, inherited: Attributes = {}): Attributes {
  return Object.fromEntries(Object.entries(own).filter(([name, value]) => value !== inherited[name]));
}
