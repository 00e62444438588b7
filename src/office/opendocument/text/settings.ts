// What a paragraph's style, its surroundings and its list come to.
import { child, type XmlElement } from '../../../codecs/xml/element.js';
import type { Color } from '../../../model/looks.js';
import type { NamedStyle, ParagraphFormat } from '../../word/formats.js';
import { noteUnsupported } from '../../word/notices.js';
import type { Setting as WordSetting } from '../../word/paragraphs.js';
import { RunStyles } from '../../word/run-styles.js';
import { isTableHeading, type Role, roleOfName } from '../../word/style-roles.js';
import type { Style, StyleSheet } from '../styles.js';
import { readFontName } from '../text-looks.js';
import { decodeName, NO_PROPERTIES, type Properties, readColor, readInteger } from '../values.js';
import { reportUnknownProperties } from './coverage.js';
import { readTabStops, toBareFormat, toParagraphFormat, toRunFormat } from './formats.js';
import { indentByLevel, type Level, readMarkerFormat } from './list-styles.js';
import { findNamedAncestor, roleAtOutlineLevel } from './named-styles.js';
import type { TextReading } from './reading.js';
import { Span, type SpanBase } from './spans.js';

export interface Setting extends WordSetting {
  source: Style | undefined;
  properties: Properties;
  span: Span;
  dropCap: XmlElement | undefined;
}

interface Base extends SpanBase {
  /** The text of a paragraph whose automatic style says nothing of it. */
  span: Span;
}

/** The settings of one style. */
interface Variants {
  plain: Setting;
  /** By outline level. */
  headings: Map<number, Setting>;
}

const PANDOC_QUOTE_INDENT = 36;
const DEEPEST_QUOTE = 9;

/** The settings of paragraphs in one place, each worked out once. */
export class Settings {
  readonly isRightToLeft: boolean;
  /** What lies behind the text, which decides its automatic colour. */
  readonly #background: Color | undefined;
  readonly #reading: TextReading;
  readonly #styles: StyleSheet;
  readonly #byStyle = new Map<string | undefined, Variants>();
  readonly #inLists = new Map<Setting, Map<Level, Setting>>();
  readonly #bases = new Map<string, Base>();
  readonly #backed = new Map<string, Settings>();

  constructor(reading: TextReading, styles: StyleSheet, background: Color | undefined, isRightToLeft: boolean) {
    this.#reading = reading;
    this.#styles = styles;
    this.#background = background;
    this.isRightToLeft = isRightToLeft;
  }

  find({ name: kind, attributes }: XmlElement): Setting {
    const name = attributes['text:style-name'];
    let variants = this.#byStyle.get(name);
    if (!variants) {
      variants = { plain: this.#resolve(name, undefined), headings: new Map() };
      this.#byStyle.set(name, variants);
    }
    if (kind !== 'text:h') return variants.plain;
    const level = findOutlineLevel(attributes, variants.plain.source);
    let setting = variants.headings.get(level);
    if (!setting) {
      setting = this.#resolve(name ?? `Heading_20_${level}`, level);
      variants.headings.set(level, setting);
    }
    return setting;
  }

  inList(setting: Setting, level: Level): Setting {
    const known = this.#inLists.get(setting) ?? new Map<Level, Setting>();
    this.#inLists.set(setting, known);
    let listed = known.get(level);
    if (!listed) {
      const format = { ...setting.format, ...indentByLevel(level, setting) };
      this.#addTabs(format, setting.source);
      if (level.tab !== undefined)
        format.tabs = new Map([...(format.tabs ?? []), [level.tab, { position: level.tab }]]);
      const marker = this.#reading.context.looks ? readMarkerFormat(level, setting.span.properties, this.#styles) : {};
      listed = { ...setting, format, level: { suffix: level.suffix, anchor: level.anchor, readFormat: () => marker } };
      known.set(level, listed);
    }
    return listed;
  }

  /** For the cells, frames and pages in this place that have a colour or a direction of their own. */
  on(background: Color | undefined = this.#background, isRightToLeft: boolean = this.isRightToLeft): Settings {
    if (background === this.#background && isRightToLeft === this.isRightToLeft) return this;
    const key = `${background} ${isRightToLeft}`;
    const settings = this.#backed.get(key) ?? new Settings(this.#reading, this.#styles, background, isRightToLeft);
    this.#backed.set(key, settings);
    return settings;
  }

  #resolve(name: string | undefined, outlineLevel: number | undefined): Setting {
    const reading = this.#reading;
    const { namedStyles, context } = reading;
    const source = this.#styles.find('paragraph', name) ?? namedStyles.usual;
    const ancestor = findNamedAncestor(source);
    const style = namedStyles.paragraph(ancestor?.name ?? '');
    const properties = this.#inherit(source, 'paragraph');
    const format = this.#readFormat(source, properties);
    const named = this.#refineRole(style.role, name, format);
    const role = outlineLevel ? roleAtOutlineLevel(outlineLevel, named) : named;
    const base = this.#findBase(style, role, format.shading);
    const statesText = source !== ancestor && source?.hasOwn('text');
    const span = statesText ? new Span(base, this.#inherit(source, 'text')) : base.span;
    const { runStyles } = base;
    const mark = context.looks ? toRunFormat(span.properties) : {};
    const dropCap = context.looks ? source?.propertyElement('paragraph', 'style:drop-cap') : undefined;
    return {
      style,
      role,
      format,
      runStyles,
      level: undefined,
      readMark: () => mark,
      source,
      properties,
      span,
      dropCap,
    };
  }

  /** pandoc names styles that it does not define, and shows the depth of a quotation by its indent alone. */
  #refineRole(role: Role | undefined, name: string | undefined, { indentLeft = 0 }: ParagraphFormat): Role | undefined {
    if (name && !this.#styles.find('paragraph', name)) return roleOfName(decodeName(name));
    if (role?.kind !== 'quote') return role;
    const isPandocs = child(this.#reading.file.part('meta'), 'meta:generator')?.text.startsWith('Pandoc');
    const depth = Math.min(Math.floor(indentLeft / PANDOC_QUOTE_INDENT), DEEPEST_QUOTE);
    return isPandocs && depth > 1 ? { ...role, depth } : role;
  }

  /** Most automatic styles only lay a few properties over one of a handful of named styles. */
  #findBase({ id, name }: NamedStyle, role: Role | undefined, shading: Color | undefined): Base {
    const key = `${role?.kind} ${shading} ${id}`;
    const known = this.#bases.get(key);
    if (known) return known;
    const reading = this.#reading;
    const text = this.#styles.properties('paragraph', id, 'text');
    const run = toRunFormat(text);
    const inherited = {
      paragraph: {},
      run: isTableHeading(name) ? run : {},
      background: shading ?? this.#background,
    };
    const styling = { styles: reading.namedStyles, looks: reading.looks };
    const runStyles = new RunStyles({ id, name, role, isCode: false, paragraph: {}, run }, inherited, styling);
    const shared = { reading, styles: this.#styles, runStyles, font: readFontName(text) };
    const base = { ...shared, span: new Span(shared, text) };
    this.#bases.set(key, base);
    return base;
  }

  #inherit(style: Style | undefined, group: 'text' | 'paragraph'): Properties {
    return this.#styles.properties('paragraph', style?.name, group);
  }

  #readFormat(style: Style | undefined, properties: Properties): ParagraphFormat {
    const { context } = this.#reading;
    const format = (context.looks ? toParagraphFormat : toBareFormat)(properties, this.isRightToLeft);
    this.#addTabs(format, style);
    if (context.looks) reportUnknownProperties(properties, context);
    const { 'draw:fill': fill, 'draw:fill-color': color } = style?.stated('graphic') ?? NO_PROPERTIES;
    if (fill) format.shading = fill === 'solid' ? readColor(color) : undefined;
    if (fill && fill !== 'solid' && fill !== 'none') noteUnsupported('draw:fill', context);
    return format;
  }

  #addTabs(format: ParagraphFormat, style: Style | undefined): void {
    const stops = this.#reading.context.looks && style?.propertyElement('paragraph', 'style:tab-stops');
    if (!stops || stops.children.length === 0) return;
    const countsFromIndent = this.#reading.file.setting('TabsRelativeToIndent') !== 'false';
    format.tabs = readTabStops(stops, countsFromIndent ? (format.indentLeft ?? 0) : 0);
  }
}

export function findOutlineLevel(attributes: Properties, style: Style | undefined): number {
  const stated = attributes['text:outline-level'] ?? style?.attribute('style:default-outline-level');
  return Math.max(1, readInteger(stated) ?? 1);
}
