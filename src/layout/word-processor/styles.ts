import type { BlockStyle, TextStyle } from '../../model/looks.js';
import { getOrCreate } from '../../model/maps.js';
import { namedStyle } from '../../model/theme.js';
import { INLINE_CODE_SCALE } from '../../office/text/write.js';
import { type Looks, sideInset, USUAL_SIZE } from './looks.js';
import { type StyleDefinition, styleCatalog, wordName } from './style-catalog.js';

export interface ParagraphStyle {
  id: string;
  name: string;
  /** The styles that it builds on, from Normal up, and last itself. */
  family: ParagraphStyle[];
  own: BlockStyle;
  /** With all that it inherits. */
  look: BlockStyle;
  definition: StyleDefinition;
}

export interface CharacterStyle {
  id: string;
  name: CharacterStyleName;
  base: CharacterStyle | undefined;
  own: TextStyle;
}

/** Writes each style as it is defined, and gives the id by which the file refers to it. */
export interface StyleWriter {
  paragraph(style: Omit<ParagraphStyle, 'id' | 'family'>, base: ParagraphStyle | undefined): string;
  character(style: Omit<CharacterStyle, 'id'>): string;
  /** Without it, each cell is written with all its looks. */
  table?(name: TableStyleName): void;
}

const LONGEST_SUFFIX = 40;

export type CharacterStyleName =
  'Hyperlink' | `Verbatim ${'Char' | 'Link'}` | `${'footnote' | 'endnote' | 'annotation'} reference`;

const CHARACTER_STYLES: Record<CharacterStyleName, TextStyle> = {
  Hyperlink: { color: 'link', underline: true },
  'Verbatim Char': { font: 'code' },
  'Verbatim Link': { color: 'link', underline: true },
  'footnote reference': { script: 'super' },
  'endnote reference': { script: 'super' },
  'annotation reference': { size: 8 },
};

export type TableStyleName = 'Table' | 'Table Grid' | 'Layout Box' | 'Layout Row';
const TABLE_STYLES = ['Table', 'Table Grid', 'Layout Box', 'Layout Row', 'Normal Table'];
const RESERVED = new Set([...Object.keys(CHARACTER_STYLES), ...TABLE_STYLES].map((name) => name.toLowerCase()));

/** Defines each style when it is first used. Word tells names apart without regard to case. */
export class StyleSheet {
  readonly #looks: Looks;
  readonly #writer: StyleWriter;
  /** The names of a reference document's styles, in lower case. These are used as they are. */
  readonly #given: Set<string>;
  readonly #definitions: Map<string, StyleDefinition>;
  readonly #catalogued: Set<string>;
  readonly #paragraphStyles = new Map<string, ParagraphStyle>();
  readonly #namedStyles = new Map<string, ParagraphStyle>();
  readonly #adaptedNames = new Map<string, string>();
  readonly #characterStyles = new Map<string, CharacterStyle>();

  constructor(looks: Looks, writer: StyleWriter, given: Set<string> = new Set()) {
    this.#looks = looks;
    this.#writer = writer;
    this.#given = given;
    this.#definitions = styleCatalog(looks.theme, looks.areOwn);
    this.#catalogued = new Set(this.#definitions.keys());
    for (const { name, isOffered } of [...this.#definitions.values()]) if (isOffered) this.paragraph(name);
    this.character('Hyperlink');
    this.table('Table Grid');
  }

  /** Whether a reference document supplies the styles, whose looks are then not known. */
  get areGiven(): boolean {
    return this.#given.size > 0;
  }

  /** One of the catalogue's styles. */
  paragraph(name: string): ParagraphStyle {
    let style = this.#paragraphStyles.get(name);
    if (!style) {
      style = this.#define(this.#definitions.get(name.toLowerCase()) as StyleDefinition);
      this.#paragraphStyles.set(name, style);
    }
    return style;
  }

  /** A style of the document or theme, laid over `base`. A Word paragraph has only one, so the two are joined. */
  named(name: string | undefined, base: ParagraphStyle): ParagraphStyle {
    if (name === undefined) return base;
    const key = `${base.id} ${name}`;
    const style = this.#namedStyles.get(key) ?? this.#join(name, base);
    this.#namedStyles.set(key, style);
    return style;
  }

  /** A style that differs from `base` by name only, as those for the languages of code do. */
  variant(base: ParagraphStyle, suffix: string): ParagraphStyle {
    return this.#derive(`${base.name} (${suffix.slice(0, LONGEST_SUFFIX)})`, base, {});
  }

  /** For a quote with a frame or indents of its own, which all its paragraphs share. */
  adapted(base: ParagraphStyle, own: BlockStyle | undefined): ParagraphStyle {
    const { background, borders, padding, indentLeft, indentRight } = own ?? {};
    const key = JSON.stringify({ background, borders, padding, indentLeft, indentRight });
    if (key === '{}') return base;
    const name = this.#adaptedNames.get(base.id + key) ?? `${base.name} (own look ${this.#adaptedNames.size + 1})`;
    this.#adaptedNames.set(base.id + key, name);
    return this.#derive(name, base, JSON.parse(key));
  }

  character(name: CharacterStyleName): CharacterStyle {
    return getOrCreate(this.#characterStyles, name, () => {
      const own: TextStyle = { ...CHARACTER_STYLES[name] };
      if (name === 'Verbatim Char') own.size = (bodyLook(this.#looks).size ?? USUAL_SIZE) * INLINE_CODE_SCALE;
      const style = { name, own, base: name === 'Verbatim Link' ? this.character('Verbatim Char') : undefined };
      return { ...style, id: this.#writer.character(style) };
    });
  }

  table(name: TableStyleName): TableStyleName {
    this.#writer.table?.(name);
    return name;
  }

  /** Defines the theme's styles that nothing has used, so that they are at hand for editing. */
  complete(): void {
    const normal = this.paragraph('Normal');
    for (const name of Object.keys(this.#looks.theme.styles)) {
      if (!this.#definitions.has(wordName(name).toLowerCase())) this.named(name, normal);
    }
  }

  #join(name: string, base: ParagraphStyle): ParagraphStyle {
    const look = namedStyle(this.#looks.theme, name);
    const wanted = wordName(name);
    const key = wanted.toLowerCase();
    if (!key || key === base.name.toLowerCase()) return base;
    const existing = this.#definitions.get(key);
    if (existing && base.name === 'Normal' && this.#catalogued.has(key)) return this.paragraph(existing.name);
    if (!look && !this.#given.has(key)) return base;
    const isFree = this.#given.has(key) || !(existing || RESERVED.has(key));
    return this.#derive(isFree ? wanted : `${wanted} (${base.name})`, base, look ?? {});
  }

  #derive(name: string, base: ParagraphStyle, look: BlockStyle): ParagraphStyle {
    const definition = this.#definitions.get(name.toLowerCase()) ?? { name, basedOn: base.name, look };
    this.#definitions.set(name.toLowerCase(), definition);
    return this.paragraph(definition.name);
  }

  #define(definition: StyleDefinition): ParagraphStyle {
    const { name } = definition;
    const base = name === 'Normal' ? undefined : this.paragraph(definition.basedOn ?? 'Normal');
    const own = this.#ownLook(definition);
    const look = { ...(base?.look ?? bodyLook(this.#looks)), ...own };
    const id = this.#writer.paragraph({ name, own, look, definition }, base);
    const style: ParagraphStyle = { id, name, family: [], own, look, definition };
    style.family = [...(base?.family ?? []), style];
    return style;
  }

  /** Beside a reference document's styles, those that it lacks keep to its fonts. */
  #ownLook({ look }: StyleDefinition): BlockStyle {
    if (!this.areGiven || (look.font !== 'text' && look.font !== 'heading')) return look;
    const { font: _, ...rest } = look;
    return rest;
  }
}

/** The theme's `body`, as the defaults that lie under every style. */
export function defaultLook({ theme }: Looks): BlockStyle {
  return { font: 'text', size: USUAL_SIZE, ...namedStyle(theme, 'body') };
}

/** Whether a style's text starts or ends elsewhere than that of the style that it builds on. */
export function movesText(look: BlockStyle, base: BlockStyle): boolean {
  return (
    sideInset(look, 'left') !== sideInset(base, 'left') ||
    sideInset(look, 'right') !== sideInset(base, 'right') ||
    (look.indentFirst ?? 0) !== (base.indentFirst ?? 0)
  );
}

function bodyLook(looks: Looks): BlockStyle {
  const {
    background: _background,
    borders: _borders,
    padding: _padding,
    ...body
  } = namedStyle(looks.theme, 'body') ?? {};
  return { ...body, indentLeft: 0, indentRight: 0 };
}
