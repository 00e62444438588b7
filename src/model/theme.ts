import type { Document } from './document.js';
import { blockStyle, color } from './look-shapes.js';
import type { BlockStyle, Color } from './looks.js';
import { object, recordShape, type Shape, string } from './shape.js';

/** The looks of what a document leaves open. PDF, DOCX, HTML and slides share it. */
export interface Theme {
  /** A style's `font` may name one of these three instead of a family. */
  fonts: { text: string; heading: string; code: string };
  /** Any colour in a style or document may be one of these names. */
  palette: Record<string, Color>;
  /** Each builds on `body`. A block picks a further one with `style.name`. */
  styles: Record<string, BlockStyle>;
}

/** Each part is laid over the default. */
export interface ThemeOptions {
  fonts?: Partial<Theme['fonts']>;
  palette?: Theme['palette'];
  styles?: Theme['styles'];
}

function heading(size: number, spaceBefore: number, spaceAfter: number): BlockStyle {
  return {
    font: 'heading',
    size,
    bold: true,
    color: 'heading',
    lineHeight: 1.2,
    spaceBefore,
    spaceAfter,
    keepWithNext: true,
  };
}

export const DEFAULT_THEME: Theme = {
  fonts: { text: 'Calibri', heading: 'Calibri', code: 'Courier New' },
  palette: {
    text: '#1f2328',
    heading: '#16324f',
    muted: '#59636e',
    accent: '#1f5fa8',
    link: '#1f5fa8',
    rule: '#cfd6dd',
    shade: '#f4f6f8',
    note: '#1f5fa8',
    tip: '#1a7f4b',
    important: '#7143b8',
    warning: '#9a6700',
    caution: '#c2302f',
  },
  styles: {
    body: { font: 'text', size: 11, color: 'text', lineHeight: 1.4, spaceAfter: 8 },
    title: heading(28, 0, 8),
    subtitle: { size: 14, color: 'muted', spaceAfter: 18 },
    heading1: heading(22, 22, 8),
    heading2: heading(16, 18, 6),
    heading3: heading(13, 14, 4),
    heading4: heading(11, 12, 3),
    heading5: { ...heading(11, 10, 3), italic: true },
    heading6: { ...heading(10, 10, 3), color: 'muted' },
    quote: {
      color: 'muted',
      borders: { left: { width: 2.5, color: 'rule' } },
      padding: { left: 12, top: 2, bottom: 2 },
      spaceBefore: 8,
      spaceAfter: 10,
    },
    code: {
      font: 'code',
      size: 9,
      background: 'shade',
      padding: { top: 8, right: 10, bottom: 8, left: 10 },
      radius: 3,
      spaceBefore: 6,
      spaceAfter: 10,
    },
    term: { bold: true, spaceAfter: 2, keepWithNext: true },
    caption: { size: 9.5, color: 'muted', spaceBefore: 4, spaceAfter: 6 },
    tableCell: {
      size: 10,
      lineHeight: 1.25,
      spaceAfter: 4,
      padding: { top: 4, right: 7, bottom: 4, left: 7 },
      borders: { bottom: { width: 0.5, color: 'rule' } },
    },
    tableHeader: {
      bold: true,
      color: 'heading',
      background: 'shade',
      borders: { bottom: { width: 1, color: 'heading' } },
    },
    note: { size: 9, lineHeight: 1.25, spaceAfter: 3 },
    header: { size: 9, color: 'muted', spaceAfter: 0 },
    footer: { size: 9, color: 'muted', spaceAfter: 0 },
  },
};

export const themeOptions: Shape = object<ThemeOptions>({
  fonts: object<Theme['fonts']>({ text: string, heading: string, code: string }),
  palette: recordShape(color),
  styles: recordShape(blockStyle),
});

/** A document's own style replaces the default of that name, and the caller's choices are laid over both. */
export function resolveTheme(document: Document, options: ThemeOptions = {}): Theme {
  const styles = new Map(Object.entries({ ...DEFAULT_THEME.styles, ...document.styles }));
  for (const [name, style] of Object.entries(options.styles ?? {})) styles.set(name, { ...styles.get(name), ...style });
  return {
    fonts: { ...DEFAULT_THEME.fonts, ...options.fonts },
    palette: { ...DEFAULT_THEME.palette, ...options.palette },
    styles: Object.fromEntries(styles),
  };
}

export function namedStyle(theme: Theme, name: string | undefined): BlockStyle | undefined {
  return name !== undefined && Object.hasOwn(theme.styles, name) ? theme.styles[name] : undefined;
}

/** Gives `#rrggbb`, or nothing for a name that the palette lacks. */
export function resolveColor(theme: Theme, value: Color | undefined): string | undefined {
  const resolved = value !== undefined && Object.hasOwn(theme.palette, value) ? theme.palette[value] : value;
  return resolved?.startsWith('#') ? resolved : undefined;
}

/** What a container's style hands down to the blocks in it. */
export const INHERITED_LOOKS = [
  'font',
  'size',
  'color',
  'bold',
  'italic',
  'caps',
  'letterSpacing',
  'align',
  'direction',
  'lineHeight',
] as const;

/** The families that a style's `font` stands for, in order of preference. */
export function fontFamilies(theme: Theme, font: string): string[] {
  const list = font === 'text' || font === 'heading' || font === 'code' ? theme.fonts[font] : font;
  return list
    .split(',')
    .map((family) => family.trim().replace(/^["']|["']$/g, ''))
    .filter(Boolean);
}
