import { hasFrame, sideInset, USUAL_SIZE } from '../../src/layout/word-processor/looks.js';
import {
  type CharacterStyle,
  defaultLook,
  movesText,
  type ParagraphStyle,
  type StyleWriter,
} from '../../src/layout/word-processor/styles.js';
import {
  type Attributes,
  element,
  encodeName,
  optionalElement,
  percent,
  points,
} from '../../src/office/opendocument/write/markup.js';
import { isAutomaticName } from '../../src/office/opendocument/write/styles.js';
import { INLINE_CODE_SCALE } from '../../src/office/text/write.js';
import { type Painter, paragraphPropertiesXml } from './paragraph-looks.js';

/** LibreOffice's names for its built-in styles, which its menus and other readers go by. */
const NAMES = new Map([
  ['Normal', 'Standard'],
  ['Quote', 'Quotations'],
  ['Source Code', 'Preformatted Text'],
  ['caption', 'Caption'],
  ['Horizontal Rule', 'Horizontal Line'],
  ['Table Text', 'Table Contents'],
  ['footnote text', 'Footnote'],
  ['endnote text', 'Endnote'],
  ['annotation text', 'Comment'],
  ['header', 'Header'],
  ['footer', 'Footer'],
  ['TOC Heading', 'Contents Heading'],
  ['Hyperlink', 'Internet link'],
  ['Verbatim Char', 'Source Text'],
  ['Verbatim Link', 'Source Link'],
  ['footnote reference', 'Footnote anchor'],
  ['endnote reference', 'Endnote anchor'],
]);
/** It has no looks. A link without a style would be blue and underlined. */
export const PLAIN_LINK = 'Index_20_Link';
const OUTLINE_LEVELS = 10;
const USUAL_TAB_INTERVAL = 36;
const NO_PROOFING = { 'fo:language': 'zxx', 'fo:country': 'none' };

/** The styles that a person sees and edits. */
export class NamedStyles implements StyleWriter {
  readonly #painter: Painter;
  readonly #takenNames = new Set<string>();
  #xml = '';

  constructor(painter: Painter) {
    this.#painter = painter;
  }

  paragraph(
    { name, own, look, definition }: Omit<ParagraphStyle, 'id' | 'family'>,
    base: ParagraphStyle | undefined,
  ): string {
    // The first style carries the defaults, since LibreOffice shows those of the file nowhere.
    const said = base ? own : { widowControl: true, ...look };
    const [left, right] = [sideInset(look, 'left'), sideInset(look, 'right')];
    const hasEdges = !base || movesText(look, base.look) || hasFrame(own);
    const extras = {
      edges: hasEdges ? { left, right, first: look.indentFirst ?? 0 } : undefined,
      contextualSpacing: definition.isTight,
      inheritsContextualSpacing: base?.family.some((member) => member.definition.isTight),
    };
    const text = { ...this.#painter.properties.text(said, look.size), ...(name === 'Source Code' && NO_PROOFING) };
    const { outlineLevel, standsAlone } = definition;
    const attributes = {
      'style:family': 'paragraph',
      'style:parent-style-name': base?.id,
      'style:next-style-name': standsAlone ? base?.family[0].id : undefined,
      'style:default-outline-level': outlineLevel === undefined ? undefined : outlineLevel + 1,
    };
    const content = paragraphPropertiesXml(said, look, left, extras, this.#painter);
    return this.#add(name, attributes, content + optionalElement('style:text-properties', text));
  }

  character({ name, own, base }: Omit<CharacterStyle, 'id'>): string {
    const { properties } = this.#painter;
    const text =
      name === 'Verbatim Char'
        ? { ...properties.text({ font: own.font }), 'fo:font-size': percent(INLINE_CODE_SCALE), ...NO_PROOFING }
        : properties.text(own);
    const attributes = { 'style:family': 'text', 'style:parent-style-name': base?.id };
    return this.#add(name, attributes, element('style:text-properties', text));
  }

  /** The content of `office:styles`. */
  xml(language: string | undefined, tabInterval: number = USUAL_TAB_INTERVAL): string {
    const { font, size = USUAL_SIZE } = defaultLook(this.#painter.looks);
    const paragraph = element('style:paragraph-properties', {
      'style:tab-stop-distance': points(Math.max(0, tabInterval)),
    });
    const text = this.#painter.properties.textXml({ font, size, language });
    const levels = Array.from({ length: OUTLINE_LEVELS }, (_, index) =>
      element('text:outline-level-style', { 'text:level': index + 1, 'style:num-format': '' }),
    );
    return (
      element('style:default-style', { 'style:family': 'paragraph' }, paragraph + text) +
      this.#xml +
      element('style:style', {
        'style:name': PLAIN_LINK,
        'style:display-name': 'Index Link',
        'style:family': 'text',
      }) +
      element('style:style', { 'style:name': 'Graphics', 'style:family': 'graphic' }) +
      element('style:style', { 'style:name': 'Frame', 'style:family': 'graphic' }) +
      element('style:style', { 'style:name': 'Formula', 'style:family': 'graphic' }) +
      element('text:outline-style', { 'style:name': 'Outline' }, levels.join(''))
    );
  }

  #add(given: string, attributes: Attributes, content: string): string {
    const wanted = NAMES.get(given) ?? given.replace(/^heading(?= \d$)/, 'Heading').replace(/^toc(?= \d$)/, 'Contents');
    let name = wanted;
    for (let count = 2; this.#takenNames.has(name) || isAutomaticName(name); count++) name = `${wanted} (${count})`;
    this.#takenNames.add(name);
    const id = encodeName(name);
    const names = { 'style:name': id, 'style:display-name': id === name ? undefined : name };
    this.#xml += element('style:style', { ...names, ...attributes }, content);
    return id;
  }
}
