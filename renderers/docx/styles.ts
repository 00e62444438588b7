import { declareNamespaces } from '../../src/codecs/xml/namespaces.js';
import { escapeXml } from '../../src/codecs/xml/write.js';
import { themedFrame } from '../../src/layout/word-processor/cells.js';
import { sideInset } from '../../src/layout/word-processor/looks.js';
import {
  type CharacterStyle,
  defaultLook,
  movesText,
  type ParagraphStyle,
  type StyleSheet,
  type StyleWriter,
  type TableStyleName,
} from '../../src/layout/word-processor/styles.js';
import { getOrCreate } from '../../src/model/maps.js';
import { namedStyle } from '../../src/model/theme.js';
import { isLanguageTag } from '../../src/office/text/write.js';
import { indentXml, marginsXml, type PropertyWriter, wrap } from './properties.js';

const WORDS_OWN = /^([a-z]|Normal$|Title$|Subtitle$|Quote$|List Paragraph$|TOC Heading$|Hyperlink$|Table Grid$)/;

/** The styles part. */
export class DocxStyles implements StyleWriter {
  readonly #looks: PropertyWriter;
  /** The ids of a reference document's styles, by name. These are used as they are. */
  readonly #given: Map<string, string>;
  readonly #tableIds = new Map<string, string>();
  readonly #takenIds: Set<string>;
  readonly #xml: string[] = [];

  constructor(looks: PropertyWriter, given: Map<string, string> = new Map()) {
    this.#looks = looks;
    this.#given = given;
    this.#takenIds = new Set(Array.from(given.values(), (id) => id.toLowerCase()));
  }

  paragraph(
    { name, own, look, definition }: Omit<ParagraphStyle, 'id' | 'family'>,
    base: ParagraphStyle | undefined,
  ): string {
    const moves = base && movesText(look, base.look);
    const extras = {
      indent: moves ? indentXml(sideInset(look, 'left'), sideInset(look, 'right'), look.indentFirst) : '',
      contextualSpacing: definition.isTight,
    };
    const outline = definition.outlineLevel === undefined ? '' : `<w:outlineLvl w:val="${definition.outlineLevel}"/>`;
    const content =
      (base ? `<w:basedOn w:val="${base.id}"/>` : '') +
      (base && definition.standsAlone ? `<w:next w:val="${base.family[0].id}"/>` : '') +
      (definition.isOffered || Object.hasOwn(this.#looks.theme.styles, name) ? '<w:qFormat/>' : '') +
      wrap('w:pPr', this.#looks.paragraph(own, look, extras) + outline) +
      wrap('w:rPr', name === 'Source Code' ? withoutProofing(this.#looks.run(own)) : this.#looks.run(own));
    return this.#add('paragraph', name, content);
  }

  character({ name, own, base }: Omit<CharacterStyle, 'id'>): string {
    const run = this.#looks.run(own);
    const basedOn = base ? `<w:basedOn w:val="${base.id}"/>` : '';
    return this.#add('character', name, basedOn + wrap('w:rPr', name === 'Verbatim Char' ? withoutProofing(run) : run));
  }

  /** Gives the style's id. */
  table(name: TableStyleName): string {
    return getOrCreate(this.#tableIds, name, () => this.#add('table', name, this.#tableContent(name)));
  }

  /** The `w:style` elements. */
  elements(): string {
    return this.#xml.join('');
  }

  /** The whole part. The theme's `body` makes the defaults, so that table styles can still override it. */
  xml(language: string | undefined, sheet: StyleSheet): string {
    const body = defaultLook(this.#looks);
    const run = this.#looks.run(body) + languageXml(language);
    const indent = body.indentFirst ? indentXml(0, undefined, body.indentFirst) : '';
    const { align, lineHeight, spaceBefore, spaceAfter, direction, widowControl = true, spaceScripts } = body;
    const defaults = { align, lineHeight, spaceBefore, spaceAfter, direction, widowControl, spaceScripts };
    const paragraph = this.#looks.paragraph(defaults, body, { indent });
    sheet.complete();
    return (
      `<w:styles${declareNamespaces('w')}><w:docDefaults><w:rPrDefault><w:rPr>${run}</w:rPr></w:rPrDefault>` +
      `<w:pPrDefault><w:pPr>${paragraph}</w:pPr></w:pPrDefault></w:docDefaults>${this.elements()}</w:styles>`
    );
  }

  #tableContent(name: TableStyleName): string {
    const looks = this.#looks;
    if (name === 'Table Grid') {
      const lines = ['top', 'left', 'bottom', 'right', 'insideH', 'insideV'].map((side) =>
        looks.border(side, { width: 0.5 }),
      );
      return `<w:tblPr>${wrap('w:tblBorders', lines.join(''))}${marginsXml('w:tblCellMar', { left: 5.4, right: 5.4 })}</w:tblPr>`;
    }
    if (name !== 'Table') return `<w:tblPr>${marginsXml('w:tblCellMar', { left: 0, right: 0 })}</w:tblPr>`;
    const { borders, innerBorders, padding, background } = themedFrame(looks.theme);
    const header = namedStyle(looks.theme, 'tableHeader') ?? {};
    const inner = looks.innerBorders(innerBorders);
    const firstRow = wrap('w:tcBorders', looks.borders(header.borders)) + looks.shading(header.background);
    return (
      `<w:tblPr>${wrap('w:tblBorders', looks.borders(borders) + inner)}${marginsXml('w:tblCellMar', padding)}</w:tblPr>` +
      wrap('w:tcPr', looks.shading(background)) +
      `<w:tblStylePr w:type="firstRow"><w:tblPr/>${wrap('w:tcPr', firstRow)}</w:tblStylePr>`
    );
  }

  #add(type: string, name: string, content: string): string {
    const given = this.#given.get(name.toLowerCase());
    const id = escapeXml(given ?? this.#freshId(name));
    if (given !== undefined) return id;
    const isCustom = !WORDS_OWN.test(name) || name.endsWith(')');
    const flag = (name === 'Normal' ? ' w:default="1"' : '') + (isCustom ? ' w:customStyle="1"' : '');
    this.#xml.push(
      `<w:style w:type="${type}"${flag} w:styleId="${id}"><w:name w:val="${escapeXml(name)}"/>${content}</w:style>`,
    );
    return id;
  }

  #freshId(name: string): string {
    const words = name.split(/[^a-z0-9]+/i).map((word) => word.charAt(0).toUpperCase() + word.slice(1));
    const stem = words.join('').replace(/^Toc/, 'TOC').slice(0, 60) || 'Style';
    let id = stem;
    for (let count = this.#takenIds.size; this.#takenIds.has(id.toLowerCase()); count++) id = `${stem}${count}`;
    this.#takenIds.add(id.toLowerCase());
    return id;
  }
}

/** `w:noProof` stands before colour and size. */
function withoutProofing(run: string): string {
  return run.replace(/<w:(color|spacing|w|kern|position|sz) |$/, '<w:noProof/>$&');
}

function languageXml(language: string | undefined): string {
  if (!isLanguageTag(language)) return '';
  const eastAsian = /^(zh|ja|ko)\b/i.test(language) ? ` w:eastAsia="${language}"` : '';
  const complex = /^(ar|fa|he|ur|hi|th|bn|ta)\b/i.test(language) ? ` w:bidi="${language}"` : '';
  return `<w:lang w:val="${language}"${eastAsian}${complex}/>`;
}
