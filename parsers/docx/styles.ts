import { child, childAt, isTrue, type XmlElement } from '../../src/codecs/xml/element.js';
import type { XmlOutline } from '../../src/codecs/xml/read.js';
import {
  type InheritedFormats,
  layOver,
  type NamedStyle,
  type ParagraphFormat,
  type StyleSheet,
} from '../../src/office/word/formats.js';
import { namesInlineCode, normaliseName, roleAtLevel, roleOfName } from '../../src/office/word/style-roles.js';
import { readParagraphFormat } from './paragraph-format.js';
import type { Reading } from './reading.js';
import { readRunFormat } from './run-format.js';
import type { Setting } from './settings.js';
import { childValue } from './values.js';

export interface Surroundings extends InheritedFormats {
  /** What each style comes to here, worked out on its first use. */
  settings: Map<Style, Setting>;
}

export interface Style extends NamedStyle {
  /** Its own definition comes last, after those that it is based on. */
  definitions: XmlElement[];
}

/** Real chains have a handful of styles. A longer one is a cycle. */
const LONGEST_CHAIN = 32;

/** A file defines hundreds of styles and uses a few, so each is read on its first use. */
export class Styles implements StyleSheet {
  readonly defaults: Surroundings;
  readonly language: string | undefined;
  readonly bodyFont: string | undefined;
  readonly #outline: XmlOutline | undefined;
  readonly #reading: Reading;
  readonly #definitions = new Map<string, XmlElement>();
  readonly #defaultIds = new Map<string | undefined, string>();
  readonly #resolved = new Map<string, Style>();

  constructor(outline: XmlOutline | undefined, reading: Reading) {
    this.#outline = outline;
    this.#reading = reading;
    for (const element of outline?.root.children ?? []) {
      const id = element.attributes['w:styleId'];
      if (id === undefined) continue;
      this.#definitions.set(id, element);
      if (isTrue(element.attributes['w:default'])) this.#defaultIds.set(element.attributes['w:type'], id);
    }
    const defaults = child(outline?.root, 'w:docDefaults');
    const run = childAt(defaults, 'w:rPrDefault', 'w:rPr');
    const paragraph = childAt(defaults, 'w:pPrDefault', 'w:pPr');
    this.defaults = {
      paragraph: readParagraphFormat(paragraph, reading),
      run: readRunFormat(run, reading),
      settings: new Map(),
    };
    this.bodyFont = this.paragraph(undefined).run.font ?? this.defaults.run.font;
    const normal = child(this.paragraph(undefined).definitions.at(-1), 'w:rPr');
    this.language = (childValue(normal, 'w:lang') ?? childValue(run, 'w:lang'))?.match(/^[a-z]{2,3}(-\w+)*$/)?.[0];
  }

  paragraph(id: string | undefined): Style {
    return this.byId(id ?? this.#defaultIds.get('paragraph') ?? 'Normal');
  }

  table(id: string | undefined): Style {
    return this.byId(id ?? this.#defaultIds.get('table') ?? 'TableNormal');
  }

  /** A style that the file does not define has its id as its name: generators count on Word to know `Heading1`. */
  byId(id: string, depth = 0): Style {
    let style = this.#resolved.get(id);
    if (!style) {
      style = this.#resolve(id, depth);
      this.#resolved.set(id, style);
    }
    return style;
  }

  byKey(key: string): Style | undefined {
    for (const [id, element] of this.#definitions) {
      if (element.attributes['w:type'] !== 'paragraph') continue;
      if (normaliseName(childValue(this.#outline?.complete(element), 'w:name') ?? id) === key) return this.byId(id);
    }
    return undefined;
  }

  /** Word sets scripts apart in the paragraphs of any style that the file defines, and in no others. */
  #builtIn(definition: XmlElement | undefined): ParagraphFormat {
    return definition && this.defaults.paragraph.spaceScripts === undefined ? { spaceScripts: true } : {};
  }

  #resolve(id: string, depth: number): Style {
    const element = this.#definitions.get(id);
    const definition = element && this.#outline?.complete(element);
    const baseId = definition ? childValue(definition, 'w:basedOn') : this.#defaultIds.get('paragraph');
    const base = baseId !== undefined && depth < LONGEST_CHAIN ? this.byId(baseId, depth + 1) : undefined;
    const name = childValue(definition, 'w:name') ?? id;
    const own = readParagraphFormat(child(definition, 'w:pPr'), this.#reading);
    const inherited = base?.definitions.slice(-LONGEST_CHAIN) ?? [];
    return {
      id,
      name,
      role: roleOfName(name) ?? roleAtLevel(own.outlineLevel, base?.role),
      isCode: namesInlineCode(name) || base?.isCode === true,
      paragraph: layOver({ ...this.#builtIn(definition), ...base?.paragraph }, own),
      run: { ...base?.run, ...readRunFormat(child(definition, 'w:rPr'), this.#reading) },
      definitions: definition ? [...inherited, definition] : inherited,
    };
  }
}
