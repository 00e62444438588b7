import { type Attributes, attributesXml, element } from './markup.js';

/** What the names of each family's automatic styles start with. */
const PREFIXES = {
  paragraph: 'P',
  text: 'T',
  graphic: 'fr',
  section: 'Sect',
  table: 'ta',
  'table-column': 'co',
  'table-row': 'ro',
  'table-cell': 'ce',
};

export type StyleFamily = keyof typeof PREFIXES;

/** The direct formatting of one part. What looks alike shares a style. */
export class AutomaticStyles {
  readonly #prefix: string;
  readonly #names = new Map<string, string>();
  readonly #counts = new Map<string, number>();
  #xml = '';

  /** `prefix` keeps the names in `styles.xml` apart from those in `content.xml`. */
  constructor(prefix = '') {
    this.#prefix = prefix;
  }

  /** Gives the name of a style with these property elements. `attributes` are such as `style:parent-style-name`. */
  style(family: StyleFamily, properties: string, attributes: Attributes = {}): string {
    return this.add('style:style', PREFIXES[family], { 'style:family': family, ...attributes }, properties);
  }

  /** For the other kinds: styles of lists and numbers, and page layouts. */
  add(kind: string, stem: string, attributes: Attributes, content: string): string {
    const rest = `${attributesXml(attributes)}>${content}</${kind}>`;
    let name = this.#names.get(rest);
    if (name === undefined) {
      const count = (this.#counts.get(stem) ?? 0) + 1;
      name = `${this.#prefix}${stem}${count}`;
      this.#counts.set(stem, count);
      this.#names.set(rest, name);
      this.#xml += `<${kind} style:name="${name}"${rest}`;
    }
    return name;
  }

  xml(): string {
    return element('office:automatic-styles', {}, this.#xml);
  }
}

/** Whether a name has the form of an automatic style's, which a named style must not have. */
export function isAutomaticName(name: string): boolean {
  return /^M?(P|T|L|fr|Sect|ta|co|ro|ce|pm)\d+$/.test(name);
}
