// Named and automatic styles, with what they inherit (OpenDocument 1.3, part 3, section 16).
import { child, type XmlElement } from '../../codecs/xml/element.js';
import { decodeName, NO_PROPERTIES, type Properties, readLength, readShare, SHORTHANDS, SIDES } from './values.js';

/** Stands for the element `style:<group>-properties`. */
export type PropertyGroup =
  | 'text'
  | 'paragraph'
  | 'graphic'
  | 'table'
  | 'table-column'
  | 'table-row'
  | 'table-cell'
  | 'section'
  | 'drawing-page'
  | 'chart';

/** Reads the content of an element that was skipped at first. */
export type Completer = (element: XmlElement) => XmlElement;

interface Definition {
  element: XmlElement;
  complete: Completer | undefined;
  isAutomatic: boolean;
}

/** A percentage in these is of what would be inherited. */
const RELATIVE = [
  'fo:font-size',
  'style:font-size-asian',
  'style:font-size-complex',
  ...SIDES.map((side) => `fo:margin-${side}`),
  'fo:text-indent',
];
const FONT_SLOTS = ['', '-asian', '-complex'].map((script) => ({
  key: `style:font-name${script}`,
  family: script ? `style:font-family${script}` : 'fo:font-family',
  generic: `style:font-family-generic${script}`,
  pitch: `style:font-pitch${script}`,
}));
/** Real styles have a handful of ancestors. This ends a loop. */
const MOST_ANCESTORS = 32;

export class Style {
  readonly element: XmlElement;
  readonly isAutomatic: boolean;
  readonly parent: Style | undefined;
  readonly ancestorCount: number;
  readonly #sheet: StyleSheet;
  readonly #stated = new Map<PropertyGroup, Properties>();

  constructor(element: XmlElement, isAutomatic: boolean, parent: Style | undefined, sheet: StyleSheet) {
    this.element = element;
    this.isAutomatic = isAutomatic;
    this.parent = parent && parent.ancestorCount < MOST_ANCESTORS ? parent : undefined;
    this.ancestorCount = this.parent ? this.parent.ancestorCount + 1 : 0;
    this.#sheet = sheet;
  }

  /** As attributes refer to it. */
  get name(): string {
    return this.element.attributes['style:name'] ?? '';
  }

  get displayName(): string {
    return this.element.attributes['style:display-name'] ?? decodeName(this.name);
  }

  /** An attribute such as `style:data-style-name`, from the nearest style that has it. */
  attribute(name: string): string | undefined {
    return this.element.attributes[name] ?? this.parent?.attribute(name);
  }

  /** What this style alone states. */
  own(group: PropertyGroup): Properties {
    return this.#sheet.readProperties(findGroup(this.element, group));
  }

  hasOwn(group: PropertyGroup): boolean {
    return findGroup(this.element, group) !== undefined;
  }

  /** What it and its ancestors state, without the family's default. */
  stated(group: PropertyGroup): Properties {
    let properties = this.#stated.get(group);
    if (!properties) {
      properties = layOver(this.parent?.stated(group) ?? NO_PROPERTIES, this.own(group));
      this.#stated.set(group, properties);
    }
    return properties;
  }

  /** A property that is an element, such as `style:tab-stops`, from the nearest style that has it. */
  propertyElement(group: PropertyGroup, name: string): XmlElement | undefined {
    return child(findGroup(this.element, group), name) ?? this.parent?.propertyElement(group, name);
  }
}

/** The styles that one part sees. Automatic styles belong to their part, and the others to the whole file. */
export class StyleSheet {
  readonly #common: StyleSheet | undefined;
  /** By family and name, or for other definitions by element and name. */
  readonly #definitions = new Map<string, Definition>();
  readonly #styles = new Map<string, Style>();
  /** What `find` gave, by family and name. It is asked for each cell, and joining the two into a key is slow. */
  readonly #found = new Map<string, Map<string, Style>>();
  readonly #properties = new Map<string, Properties>();

  constructor(common?: StyleSheet) {
    this.#common = common;
  }

  /** Takes `office:styles`, `office:automatic-styles`, `office:master-styles` or `office:font-face-decls`. */
  add(container: XmlElement, complete?: Completer): void {
    const isAutomatic = container.name === 'office:automatic-styles';
    for (const element of container.children) {
      const { name: kind, attributes } = element;
      const name =
        attributes['style:name'] ??
        attributes['draw:name'] ??
        attributes['table:name'] ??
        attributes['text:note-class'] ??
        (kind === 'table:table-template' ? attributes['text:style-name'] : undefined) ??
        '';
      const family = attributes['style:family'];
      const isStyle = kind === 'style:style' || kind === 'style:default-style';
      this.#definitions.set(`${isStyle ? family : kind} ${name}`, { element, complete, isAutomatic });
    }
  }

  /** Adds those of these named styles that the file does not define. */
  addFallbacks(styles: XmlElement[]): void {
    const definitions = this.#common ? this.#common.#definitions : this.#definitions;
    for (const element of styles) {
      const key = `${element.attributes['style:family']} ${element.attributes['style:name']}`;
      if (!definitions.has(key)) definitions.set(key, { element, complete: undefined, isAutomatic: false });
    }
  }

  /** `family` is `paragraph`, `text`, `graphic`, `presentation`, `table-cell` and so on. */
  find(family: string, name: string | undefined): Style | undefined {
    if (!name) return undefined;
    const known = this.#found.get(family)?.get(name);
    if (known) return known;
    const style = this.#findStyle(family, name, 0);
    if (style) this.#found.set(family, (this.#found.get(family) ?? new Map()).set(name, style));
    return style;
  }

  defaultStyle(family: string): Style | undefined {
    return this.#findStyle(family, '', 0);
  }

  /** All that holds for what has this style: its own, its ancestors' and the family's default. */
  properties(family: string, name: string | undefined, group: PropertyGroup): Properties {
    const key = `${family} ${group} ${name ?? ''}`;
    let properties = this.#properties.get(key);
    if (!properties) {
      const defaults = this.defaultStyle(family)?.stated(group) ?? NO_PROPERTIES;
      properties = layOver(defaults, this.find(family, name)?.stated(group) ?? NO_PROPERTIES);
      this.#properties.set(key, properties);
    }
    return properties;
  }

  /** What holds inside nested spans, by the names of their styles from the outermost. */
  layOverSpans(around: Properties, spans: (string | undefined)[]): Properties {
    return spans.reduce(
      (lower, name) => layOver(lower, this.find('text', name)?.stated('text') ?? NO_PROPERTIES),
      around,
    );
  }

  /** Any other definition, by its element and name: `text:list-style`, `style:page-layout`, `draw:gradient`. */
  definition(kind: string, name: string | undefined = ''): XmlElement | undefined {
    const found = this.#definitions.get(`${kind} ${name}`);
    return found ? (found.complete?.(found.element) ?? found.element) : this.#common?.definition(kind, name);
  }

  /** All definitions of one kind, in the order of the file. */
  definitions(kind: string): XmlElement[] {
    const own = [...this.#definitions.values()].filter(({ element }) => element.name === kind);
    const completed = own.map(({ element, complete }) => complete?.(element) ?? element);
    return [...(this.#common?.definitions(kind) ?? []), ...completed];
  }

  /** An element's properties in the form that can be inherited: shorthands spelt out, and fonts looked up. */
  readProperties(element: XmlElement | undefined): Properties {
    if (!element) return NO_PROPERTIES;
    const properties = { ...element.attributes };
    if (element.name !== 'style:text-properties') return spellOutShorthands(properties);
    this.#addFonts(properties);
    // A colour of its own replaces an automatic one that would be inherited.
    if (properties['fo:color']) properties['style:use-window-font-color'] ??= 'false';
    return properties;
  }

  #addFonts(properties: Record<string, string | undefined>): void {
    for (const { key, family, generic, pitch } of FONT_SLOTS) {
      const name = properties[key];
      if (name === undefined && properties[family] === undefined) continue;
      const face = name === undefined ? undefined : this.definition('style:font-face', name)?.attributes;
      properties[family] = face?.['svg:font-family'] ?? properties[family] ?? name;
      // What describes an inherited font must not describe this one.
      properties[generic] = face?.['style:font-family-generic'] ?? properties[generic];
      properties[pitch] = face?.['style:font-pitch'] ?? properties[pitch];
    }
  }

  #findStyle(family: string, name: string, depth: number): Style | undefined {
    const key = `${family} ${name}`;
    const known = this.#styles.get(key);
    if (known) return known;
    const definition = this.#definitions.get(key);
    if (!definition) return this.#common ? this.#common.#findStyle(family, name, depth) : undefined;
    const { element, complete, isAutomatic } = definition;
    const parent = this.#findParent(family, element.attributes['style:parent-style-name'], depth);
    const style = new Style(complete?.(element) ?? element, isAutomatic, parent, this);
    this.#styles.set(key, style);
    return style;
  }

  /** A parent is a named style, though some programs name an automatic one. */
  #findParent(family: string, name: string | undefined, depth: number): Style | undefined {
    if (!name || depth >= MOST_ANCESTORS) return undefined;
    const named = this.#common ? this.#common.#findStyle(family, name, depth + 1) : undefined;
    return named ?? this.#findStyle(family, name, depth + 1);
  }
}

/** `upper` wins, and its percentages become what they come to. */
export function layOver(lower: Properties, upper: Properties): Properties {
  if (upper === NO_PROPERTIES) return lower;
  if (lower === NO_PROPERTIES) return upper;
  const merged = { ...lower, ...upper };
  for (const name of RELATIVE) {
    const share = readShare(upper[name]);
    if (share !== undefined) merged[name] = scale(lower[name], share);
  }
  return merged;
}

function scale(value: string | undefined, share: number): string {
  const length = readLength(value);
  return length === undefined ? `${(readShare(value) ?? 1) * share * 100}%` : `${(length * share).toFixed(2)}pt`;
}

/** LibreOffice gives paragraphs a fill in an element of its own. */
function findGroup(style: XmlElement, group: PropertyGroup): XmlElement | undefined {
  const standard = child(style, `style:${group}-properties`);
  return standard ?? (group === 'graphic' ? child(style, 'loext:graphic-properties') : undefined);
}

function spellOutShorthands(properties: Record<string, string | undefined>): Properties {
  for (const [name, longhands] of SHORTHANDS) {
    const value = properties[name];
    if (value !== undefined) for (const longhand of longhands) properties[longhand] ??= value;
  }
  return properties;
}
