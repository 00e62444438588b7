// How a cell looks, in the terms that all spreadsheet formats have.

import type { Alignment, Border, CellStyle, Sides, TextStyle, VerticalAlignment } from '../../model/looks.js';
import { getOrCreate } from '../../model/maps.js';
import { resolveColor, type Theme } from '../../model/theme.js';
import { isDark } from '../../office/drawing/colors.js';
import { officeColor, officeFamily } from '../../office/drawing/write-theme.js';

/** What a cell is, for a format that has named styles. */
export type CellRole = 'header' | 'caption' | 'code' | `heading${1 | 2 | 3 | 4 | 5 | 6}`;

export interface CellLook {
  text?: TextStyle;
  cell?: CellStyle;
  role?: CellRole;
  format?: string;
  wraps?: boolean;
  indent?: number;
  /** Keeps the text from becoming a formula or number when someone edits it. */
  staysText?: boolean;
}

/** Here and below, a colour is six digits without `#`. */
export interface CellFont extends Pick<TextStyle, 'bold' | 'italic' | 'strike' | 'underline' | 'script'> {
  family: string;
  size: number;
  color?: string;
}

export interface CellBorder {
  kind: 'thin' | 'medium' | 'thick' | 'dashed' | 'dotted' | 'double';
  color?: string;
}

export interface ResolvedLook extends Omit<CellLook, 'text' | 'cell'> {
  font: CellFont;
  fill?: string;
  borders: Sides<CellBorder>;
  align?: Alignment;
  verticalAlign: VerticalAlignment;
  indent: number;
}

export const FONT_SIZE = 11;
export const SIDES = ['left', 'right', 'top', 'bottom'] as const;
const LARGEST_FONT = 409;
const DEEPEST_INDENT = 15;
/** The brightness, from 0 to 1, of a colour that cannot be read on another such. */
const PALE = 0.75;

export const HEADER: CellStyle = {
  bold: true,
  background: 'shade',
  borders: { bottom: { width: 0.5, color: 'muted' } },
};

export const ROLE_LOOKS: Record<CellRole, CellLook> = {
  header: { cell: HEADER },
  caption: { text: { italic: true } },
  code: { text: { code: true } },
  heading1: { text: { bold: true, size: 16 } },
  heading2: { text: { bold: true, size: 14 } },
  heading3: { text: { bold: true, size: 12 } },
  heading4: { text: { bold: true, size: FONT_SIZE } },
  heading5: { text: { bold: true, size: FONT_SIZE } },
  heading6: { text: { bold: true, size: FONT_SIZE } },
};

/** A pale colour needs a darker fill. Without one, it was meant for a box or a picture behind the text. */
export function isLegible(color: string, fill: string | undefined, theme: Theme): boolean {
  return [color, fill].some((each) => isDark(resolveColor(theme, each) ?? '#ffffff', PALE));
}

export function resolveFont(style: TextStyle, theme: Theme): CellFont {
  const { bold, italic, strike, underline, script, size = FONT_SIZE } = style;
  return {
    family: officeFamily(theme, style.font ?? (style.code ? 'code' : 'text')),
    size: Math.round(Math.max(1, Math.min(LARGEST_FONT, size)) * 2) / 2,
    color: officeColor(theme, style.color),
    bold,
    italic,
    strike,
    underline,
    script,
  };
}

/** A piece's font replaces that of its cell, so it states what it inherits. */
export function resolvePieceFont(style: TextStyle | undefined, { cell, text }: CellLook, theme: Theme): CellFont {
  return resolveFont({ ...cell, ...text, ...style }, theme);
}

export function resolveLook({ text, cell = {}, indent = 0, ...rest }: CellLook, theme: Theme): ResolvedLook {
  const { font, size, color, bold, italic, align, verticalAlign = 'top' } = cell;
  return {
    ...rest,
    font: resolveFont({ font, size, color, bold, italic, ...text }, theme),
    fill: officeColor(theme, cell.background ?? text?.highlight),
    borders: Object.fromEntries(SIDES.map((side) => [side, resolveBorder(cell.borders?.[side], theme)])),
    align: indent ? 'left' : align,
    verticalAlign,
    indent: Math.min(indent, DEEPEST_INDENT),
  };
}

function resolveBorder(border: Border | undefined, theme: Theme): CellBorder | undefined {
  return border?.width ? { kind: nameLine(border), color: officeColor(theme, border.color) } : undefined;
}

function nameLine({ width, line = 'solid' }: Border): CellBorder['kind'] {
  if (line !== 'solid') return line;
  if (width >= 2) return 'thick';
  return width > 1 ? 'medium' : 'thin';
}

/** What a format makes of each look. Looks are told apart by the identity of their parts, which parsers share between cells. */
export class LookCache<Made> {
  readonly #known = new Map<TextStyle | undefined, Map<CellStyle | undefined, Map<string, Made>>>();
  readonly #theme: Theme;
  readonly #make: (look: ResolvedLook) => Made;

  constructor(theme: Theme, make: (look: ResolvedLook) => Made) {
    this.#theme = theme;
    this.#make = make;
  }

  get(look: CellLook): Made {
    const byRest = getOrCreate(getOrCreate(this.#known, look.text, makeMap), look.cell, makeMap);
    const { format = '', role = '' } = look;
    const flags = (look.indent ?? 0) * 4 + (look.wraps ? 2 : 0) + (look.staysText ? 1 : 0);
    const key = flags === 0 && !role ? format : `${format}\0${flags}${role}`;
    return getOrCreate(byRest, key, () => this.#make(resolveLook(look, this.#theme)));
  }
}

function makeMap<Key, Value>(): Map<Key, Value> {
  return new Map();
}
