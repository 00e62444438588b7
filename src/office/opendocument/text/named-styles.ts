// The named styles of paragraphs and text, with what their names say about the content.
import type { InheritedFormats, NamedStyle, StyleSheet as WordSheet } from '../../word/formats.js';
import { namesInlineCode, normaliseName, type Role, roleAtLevel, roleOfName } from '../../word/style-roles.js';
import type { Style, StyleSheet } from '../styles.js';
import { readFontName } from '../text-looks.js';
import { readInteger } from '../values.js';
import { BUILT_IN_STYLES } from './built-in-styles.js';
import { toParagraphFormat, toRunFormat } from './formats.js';

/** The id by which a run format says that it is code. */
export const CODE_STYLE = 'code';

const NO_STYLE: NamedStyle = { id: '', name: '', role: undefined, isCode: false, paragraph: {}, run: {} };
const DEEPEST_HEADING = 6;
/** LibreOffice's and pandoc's, as `normaliseName` gives them. */
const OWN_ROLES: [RegExp, Role][] = [
  [/^(definitiontermtight|listheading)$/, { kind: 'term' }],
  [/^(definitiondefinition(tight)?|listcontents)$/, { kind: 'definition' }],
];

export class NamedStyles implements WordSheet {
  readonly defaults: InheritedFormats = { paragraph: {}, run: {} };
  readonly bodyFont: string | undefined;
  /** That of paragraphs that name none. Word calls it Normal. */
  readonly usual: Style | undefined;
  readonly #sheet: StyleSheet;
  readonly #found = new Map<string, NamedStyle>();

  constructor(sheet: StyleSheet) {
    this.#sheet = sheet;
    this.usual = sheet.find('paragraph', 'Standard') ?? sheet.find('paragraph', 'Normal');
    this.bodyFont = readFontName(sheet.properties('paragraph', this.usual?.name, 'text'));
  }

  paragraph(name: string | undefined): NamedStyle {
    const id = name ?? this.usual?.name ?? '';
    let named = this.#found.get(id);
    if (!named) {
      named = new ParagraphStyle(id, this.#sheet);
      this.#found.set(id, named);
    }
    return named;
  }

  byId(id: string): NamedStyle {
    return id === CODE_STYLE ? { ...NO_STYLE, id, isCode: true } : NO_STYLE;
  }

  byKey(key: string): NamedStyle | undefined {
    const name = key.replace(/^./, (letter) => letter.toUpperCase()).replace(/\d$/, '_20_$&');
    const style = this.#sheet.find('paragraph', name);
    return style && !BUILT_IN_STYLES.includes(style.element) ? this.paragraph(name) : undefined;
  }
}

/**
 * Its formats are worked out on request, since an output without looks needs none. V8 takes the getters of an object
 * literal for long-lived, and with them all of the file's styles.
 */
class ParagraphStyle implements NamedStyle {
  readonly id: string;
  readonly name: string;
  readonly role: Role | undefined;
  readonly isCode = false;
  readonly #sheet: StyleSheet;

  constructor(id: string, sheet: StyleSheet) {
    const style = sheet.find('paragraph', id);
    this.id = id;
    this.name = style?.displayName ?? '';
    this.role = findRole(style);
    this.#sheet = sheet;
  }

  get paragraph(): NamedStyle['paragraph'] {
    return toParagraphFormat(this.#sheet.properties('paragraph', this.id, 'paragraph'), false);
  }

  get run(): NamedStyle['run'] {
    return toRunFormat(this.#sheet.properties('paragraph', this.id, 'text'));
  }
}

/** `level` counts from 1. */
export function roleAtOutlineLevel(level: number, inherited: Role | undefined): Role | undefined {
  return roleAtLevel(Math.min(level, DEEPEST_HEADING) - 1, inherited);
}

function findRole(style: Style | undefined): Role | undefined {
  if (!style) return undefined;
  const name = style.displayName;
  const named = roleOfName(name) ?? OWN_ROLES.find(([pattern]) => pattern.test(normaliseName(name)))?.[1];
  if (named) return named;
  const inherited = findRole(style.parent);
  const stated = style.element.attributes['style:default-outline-level'];
  if (stated === undefined) return inherited;
  const level = readInteger(stated);
  if (level) return roleAtOutlineLevel(level, inherited);
  return inherited?.kind === 'heading' ? undefined : inherited;
}

export function findNamedAncestor(style: Style | undefined): Style | undefined {
  return style?.isAutomatic ? findNamedAncestor(style.parent) : style;
}

export function isCodeStyle(style: Style | undefined): boolean {
  if (!style) return false;
  return (!style.isAutomatic && namesInlineCode(style.displayName)) || isCodeStyle(style.parent);
}
