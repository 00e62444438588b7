// The style sheet. Most programs state each style whole, and state it again in every paragraph that has it.
import type { InheritedFormats, NamedStyle, StyleSheet } from '../../src/office/word/formats.js';
import { namesInlineCode, normaliseName, roleAtLevel, roleOfName } from '../../src/office/word/style-roles.js';
import { CHARACTER_PROPERTIES, type Characters, toRunFormat, USUAL_SIZE } from './character-format.js';
import { findValue, type Group, LONGEST_NAME, listGroups, readText } from './groups.js';
import type { Setup } from './page-setup.js';
import { PARAGRAPH_PROPERTIES, type Paragraph, toParagraphFormat } from './paragraph-format.js';
import type { Resources } from './stated.js';

export interface Style extends NamedStyle {
  run: Characters;
  stated: Paragraph;
}

const NORMAL = 's0';
/** Real chains have a handful of styles. A longer one is a cycle. */
const LONGEST_CHAIN = 32;
/** They say nothing of whether a format is stated whole. */
const UNTELLING = new Set(['style', 'followsStyle', 'target', 'complex', 'edge']);

/** Whether a format repeats some of another. Then it is stated whole, and otherwise it only says what differs. */
function repeats<Format extends object>(format: Format, other: Format): boolean {
  for (const key in other)
    if (format[key] === other[key] && other[key] !== undefined && !UNTELLING.has(key)) return true;
  return false;
}

export function inherit<Format extends object>(base: Format | undefined, own: Format): Format {
  return base && !repeats(own, base) ? { ...base, ...own } : own;
}

/** What the control words of a style or a list's level say. */
export function readFormats(group: Group | undefined, resources: Resources): { paragraph: Paragraph; run: Characters } {
  const [paragraph, run]: [Paragraph, Characters] = [{}, {}];
  for (const item of group?.items ?? []) {
    if (item.kind !== 'word' || item.name === 'pn') continue;
    PARAGRAPH_PROPERTIES.get(item.name)?.change(paragraph, item.value, resources);
    CHARACTER_PROPERTIES.get(item.name)?.change(run, item.value, resources);
  }
  return { paragraph, run: toRunFormat(run) };
}

/** A file defines dozens of styles and uses a few, so each is read on its first use. */
export class Styles implements StyleSheet {
  readonly #resources: Resources;
  readonly #setup: Setup;
  readonly #definitions = new Map<string, Group>();
  readonly #resolved = new Map<string, Style>();
  #keys: Map<string, string> | undefined;

  constructor(resources: Resources, setup: Setup) {
    this.#setup = setup;
    this.#resources = resources;
  }

  get defaults(): InheritedFormats {
    const paragraph = { widowControl: this.#setup.has('widowctrl') };
    return { paragraph, run: { font: this.#resources.fonts.get().name, size: USUAL_SIZE } };
  }

  get bodyFont(): string | undefined {
    return this.paragraph(undefined).run.font ?? this.defaults.run.font;
  }

  addSheet(sheet: Group): void {
    for (const entry of listGroups(sheet)) {
      const kind = ['cs', 'ts', 'ds'].find((name) => findValue(entry, name) !== undefined) ?? 's';
      const id = `${kind}${findValue(entry, kind) ?? 0}`;
      this.#definitions.set(id, entry);
      this.#resolved.delete(id);
    }
  }

  paragraph(id: string | undefined): Style {
    return this.byId(id ?? NORMAL);
  }

  byId(id: string, depth = 0): Style {
    let style = this.#resolved.get(id);
    if (!style) {
      style = this.#resolve(id, depth);
      this.#resolved.set(id, style);
    }
    return style;
  }

  byKey(key: string): Style | undefined {
    const ids = (): string[] => [...this.#definitions.keys()].filter((id) => id.startsWith('s'));
    this.#keys ??= new Map(ids().map((id) => [normaliseName(this.#readName(id)), id]));
    const id = this.#keys.get(key);
    return id === undefined ? undefined : this.byId(id);
  }

  /** Aliases follow the name, after commas. */
  #readName(id: string): string {
    return readText(this.#definitions.get(id), this.#resources.fonts.decode)
      .slice(0, LONGEST_NAME)
      .split(/[;,]/, 1)[0]
      .trim();
  }

  #resolve(id: string, depth: number): Style {
    const definition = this.#definitions.get(id);
    const number = findValue(definition, 'sbasedon');
    const baseId = id.replace(/-?\d+$/, String(number));
    const hasBase = this.#definitions.has(baseId) && baseId !== id && depth < LONGEST_CHAIN;
    const base = hasBase ? this.byId(baseId, depth + 1) : undefined;
    const own = readFormats(definition, this.#resources);
    const stated = inherit(base?.stated, own.paragraph);
    const name = this.#readName(id);
    // A style that is stated whole, and has no outline level, is body text.
    const isDemoted = stated.outlineLevel === undefined && base?.stated.outlineLevel !== undefined;
    return {
      id,
      name,
      role: roleOfName(name) ?? roleAtLevel(own.paragraph.outlineLevel, isDemoted ? undefined : base?.role),
      isCode: namesInlineCode(name) || base?.isCode === true,
      stated,
      paragraph: toParagraphFormat(stated),
      run: { ...inherit(base?.run, own.run), complex: false },
    };
  }
}
