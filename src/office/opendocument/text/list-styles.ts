// The levels of list styles and of the outline style (OpenDocument 1.3, part 3, sections 16.30 to 16.36).
import { child, type XmlElement } from '../../../codecs/xml/element.js';
import type { MarkerStyle } from '../../../model/looks.js';
import { bulletText } from '../../../text/symbol-fonts.js';
import type { ListLevel } from '../../text/list-counting.js';
import type { ParagraphFormat, RunFormat } from '../../word/formats.js';
import { readNumberFormat } from '../counting.js';
import { layOver, type Style, type StyleSheet } from '../styles.js';
import { readFontName } from '../text-looks.js';
import { NO_PROPERTIES, type Properties, readCount, readInteger, readLength } from '../values.js';
import { toRunFormat } from './formats.js';
import type { Setting } from './settings.js';

export interface Level extends ListLevel {
  element: XmlElement | undefined;
  indentLeft: number;
  indentFirst: number;
  /** The older way to place a label, whose indents add to the paragraph's. */
  addsIndents: boolean;
  /** What follows the label: `tab`, `space` or `nothing`. */
  suffix: string;
  /** The stop that the tab after the label goes to. */
  tab: number | undefined;
  anchor: MarkerStyle['anchor'];
}

const LIST_DEPTHS = 10;
/** Those of a list without a style, for each level. */
const USUAL_INDENT = 18;
/** LibreOffice's own, whose bullets any font can show. */
export const BULLET_FONT: RegExp = /^(Open|Star)(Symbol|Bats)$/i;
const ANCHORS = new Map<string | undefined, MarkerStyle['anchor']>([
  ['center', 'center'],
  ['end', 'end'],
  ['right', 'end'],
]);

export function findListLevel(listStyle: XmlElement | undefined, depth: number): XmlElement | undefined {
  return listStyle?.children
    .slice(0, LIST_DEPTHS)
    .find(({ attributes }) => readCount(attributes['text:level']) === depth + 1);
}

export function limitDepth(depth: number): number {
  return Math.min(depth, LIST_DEPTHS - 1);
}

/** A list style's levels, each of which is read when a list first reaches it. */
export class ListStyle {
  readonly levels: (Level | undefined)[] = [];
  readonly #element: XmlElement | undefined;
  readonly #styles: StyleSheet;

  constructor(element: XmlElement | undefined, styles: StyleSheet) {
    this.#element = element;
    this.#styles = styles;
  }

  level(depth: number): Level {
    for (let next = this.levels.length; next <= depth; next++) {
      const element = findListLevel(this.#element, next);
      const level = {
        element,
        ...this.#readLabel(element, next),
        ...readPlace(element, next, this.#isOutline ? 0 : USUAL_INDENT),
      };
      if (level.suffix === 'space' && level.pattern.endsWith(' ')) level.suffix = 'nothing';
      this.levels.push(level);
    }
    return this.levels[depth] as Level;
  }

  #readLabel(element: XmlElement | undefined, depth: number): ListLevel {
    const attributes = element?.attributes ?? NO_PROPERTIES;
    const isNumbered = element ? /number$|outline-level-style$/.test(element.name) : this.#isOutline;
    if (isNumbered) {
      const format = readNumberFormat(attributes['style:num-format'] ?? '');
      const start = readInteger(attributes['text:start-value']) ?? 1;
      const legal = attributes['loext:is-legal'] === 'true';
      return { format, start, legal, pattern: this.#readPattern(attributes, format, depth) };
    }
    const font = element && readFontName(readLabelProperties(element, this.#styles));
    return { format: 'bullet', start: 1, pattern: bulletText(attributes['text:bullet-char'] ?? '•', font) };
  }

  get #isOutline(): boolean {
    return this.#element?.name === 'text:outline-style';
  }

  #readPattern(attributes: Properties, format: string, depth: number): string {
    const counts = (level: number): boolean => !/^(none|bullet)$/.test(this.levels[level]?.format ?? format);
    const placeholder = (level: number): string => (counts(level) ? `%${level < 9 ? level + 1 : 'X'}` : '');
    const stated = attributes['style:num-list-format'] ?? attributes['loext:num-list-format'];
    if (stated !== undefined) return stated.replace(/%(10|[1-9])%/g, (_, level) => placeholder(Number(level) - 1));
    const shown = Math.min(readCount(attributes['text:display-levels']), depth + 1);
    const numbers = Array.from({ length: shown }, (_, index) => placeholder(depth + 1 - shown + index));
    const { 'style:num-prefix': prefix = '', 'style:num-suffix': suffix = '' } = attributes;
    return prefix + (format === 'none' ? '' : numbers.filter(Boolean).join('.')) + suffix;
  }
}

function readPlace(
  element: XmlElement | undefined,
  depth: number,
  usualIndent: number,
): Omit<Level, keyof ListLevel | 'element'> {
  const properties = child(element, 'style:list-level-properties');
  const stated = properties?.attributes ?? NO_PROPERTIES;
  const anchor = ANCHORS.get(stated['fo:text-align']);
  if (stated['text:list-level-position-and-space-mode'] !== 'label-alignment') {
    const width = element ? (readLength(stated['text:min-label-width']) ?? 0) : usualIndent;
    const before = element ? (readLength(stated['text:space-before']) ?? 0) : usualIndent * (depth + 1);
    const suffix = width > 0 ? 'tab' : 'space';
    return {
      indentLeft: before + width,
      indentFirst: 0 - width,
      addsIndents: true,
      suffix,
      tab: undefined,
      anchor: undefined,
    };
  }
  const alignment = child(properties, 'style:list-level-label-alignment')?.attributes ?? NO_PROPERTIES;
  const follower = alignment['text:label-followed-by'] ?? 'listtab';
  const tab = follower === 'listtab' ? readLength(alignment['text:list-tab-stop-position']) : undefined;
  return {
    indentLeft: readLength(alignment['fo:margin-left']) ?? 0,
    indentFirst: readLength(alignment['fo:text-indent']) ?? 0,
    addsIndents: false,
    suffix: follower === 'listtab' ? 'tab' : follower,
    tab: tab && tab > 0 ? tab : undefined,
    anchor,
  };
}

export function indentByLevel(level: Level, { format, source }: Setting): ParagraphFormat {
  const { indentLeft = 0, indentFirst = 0 } = format;
  if (level.addsIndents)
    return { indentLeft: indentLeft + level.indentLeft, indentFirst: indentFirst + level.indentFirst };
  return {
    indentLeft: beatsList(source, 'fo:margin-left') ? indentLeft : level.indentLeft,
    indentFirst: beatsList(source, 'fo:text-indent') ? indentFirst : level.indentFirst,
  };
}

/** A paragraph's indent counts where it is stated no earlier in the chain of styles than the list is. */
function beatsList(style: Style | undefined, property: string): boolean {
  if (!style) return false;
  if (style.own('paragraph')[property] !== undefined) return true;
  return style.element.attributes['style:list-style-name'] === undefined && beatsList(style.parent, property);
}

function readLabelProperties(level: XmlElement, styles: StyleSheet): Properties {
  const named = styles.find('text', level.attributes['text:style-name'])?.stated('text') ?? NO_PROPERTIES;
  return layOver(named, styles.readProperties(child(level, 'style:text-properties')));
}

/** `text` is what the paragraph's own text has. */
export function readMarkerFormat({ element, format }: Level, text: Properties, styles: StyleSheet): RunFormat {
  const upright = format === 'bullet' ? { 'fo:font-weight': 'normal', 'fo:font-style': 'normal' } : NO_PROPERTIES;
  let stated = element ? readLabelProperties(element, styles) : NO_PROPERTIES;
  if (BULLET_FONT.test(readFontName(stated) ?? '')) stated = { ...stated, 'fo:font-family': text['fo:font-family'] };
  const size = element?.attributes['text:bullet-relative-size'];
  return toRunFormat(layOver(layOver(text, upright), size ? { 'fo:font-size': size, ...stated } : stated));
}
