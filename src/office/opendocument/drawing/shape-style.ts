// What the styles of one shape come to.
import type { XmlElement } from '../../../codecs/xml/element.js';
import { layOver, type PropertyGroup, type Style, type StyleSheet } from '../styles.js';
import { NO_PROPERTIES, type Properties } from '../values.js';

/** The looks that a shape or cell hands down to its paragraphs. */
export interface TextDefaults {
  /** `depth` is that of the paragraph in its list, from 0. */
  at(group: 'paragraph' | 'text', depth: number): Properties;
  /** For lists that name none. */
  listStyle: XmlElement | undefined;
}

const FIRST_OUTLINE_LEVEL = /outline1$/;
const OUTLINE_LEVELS = 9;

export class ShapeStyle implements TextDefaults {
  readonly graphic: Properties;
  /** The paragraph properties that hold for its text as a whole. Its text style counts only for these. */
  readonly flow: Properties;
  readonly #styles: StyleSheet;
  readonly #style: Style | undefined;
  readonly #levels = new Map<string, Properties>();

  constructor({ attributes }: XmlElement, styles: StyleSheet) {
    this.#styles = styles;
    this.#style =
      styles.find('presentation', attributes['presentation:style-name']) ??
      styles.find('graphic', attributes['draw:style-name']);
    const ofText = styles.find('paragraph', attributes['draw:text-style-name'])?.stated('paragraph');
    this.flow = { ...this.at('paragraph', 0), ...ofText };
    this.graphic = this.#inherit('graphic', this.#style);
  }

  get listStyle(): XmlElement | undefined {
    const named = this.#style?.attribute('style:list-style-name');
    return this.element('text:list-style') ?? (named ? this.#styles.definition('text:list-style', named) : undefined);
  }

  get hasParent(): boolean {
    return this.#style?.parent !== undefined;
  }

  /** The graphic properties without the defaults. */
  get stated(): Properties {
    return this.#style?.stated('graphic') ?? NO_PROPERTIES;
  }

  /** A picture has a fill only if that is its own, and not that of the shapes that it inherits from. */
  get hasOwnFill(): boolean {
    return this.#style?.own('graphic')['draw:fill'] !== undefined || this.graphic['draw:fill'] === undefined;
  }

  /** A graphic property that is an element, such as `style:columns`. */
  element(name: string): XmlElement | undefined {
    return this.#style?.propertyElement('graphic', name);
  }

  at(group: 'paragraph' | 'text', depth: number): Properties {
    const key = `${group} ${depth}`;
    let properties = this.#levels.get(key);
    if (!properties) {
      properties = this.#inheritAt(group, depth);
      this.#levels.set(key, properties);
    }
    return properties;
  }

  /** An outline names the style of its first level. Those of the others are known only by their names. */
  #inheritAt(group: PropertyGroup, depth: number): Properties {
    const style = this.#style;
    const named = style?.isAutomatic ? style.parent : style;
    if (!style || !named || depth === 0 || !FIRST_OUTLINE_LEVEL.test(named.name)) return this.#inherit(group, style);
    const name = named.name.slice(0, -1) + Math.min(OUTLINE_LEVELS, depth + 1);
    const level = this.#inherit(group, this.#styles.find('presentation', name) ?? named);
    return style.isAutomatic ? layOver(level, style.own(group)) : level;
  }

  #inherit(group: PropertyGroup, style: Style | undefined): Properties {
    return layOver(this.#styles.properties('graphic', undefined, group), style?.stated(group) ?? NO_PROPERTIES);
  }
}
