// The styles that the writers use. They have Word's own names, or else pandoc's, so that existing templates fit.
import type { AlertKind, Block } from '../../model/document.js';
import type { BlockStyle } from '../../model/looks.js';
import { alertLabel } from '../../model/text.js';
import { DEFAULT_THEME, namedStyle, type Theme } from '../../model/theme.js';
import { sideInset } from './looks.js';

export interface StyleDefinition {
  name: string;
  look: BlockStyle;
  /** Default: Normal. */
  basedOn?: string;
  /** Enter leads back to Normal. */
  standsAlone?: boolean;
  outlineLevel?: number;
  /** No space between two paragraphs of this style. */
  isTight?: boolean;
  /** In Word's gallery, and in the file even if nothing uses it. */
  isOffered?: boolean;
}

export const DEEPEST_QUOTE = 9;
const LONGEST_NAME = 200;
const LEVELS = [1, 2, 3, 4, 5, 6];
const ALERT_KINDS: AlertKind[] = ['note', 'tip', 'important', 'warning', 'caution'];

/** Word's name for each of the theme's styles. */
const WORD_NAMES = new Map([
  ['body', 'Normal'],
  ...LEVELS.map((level): [string, string] => [`heading${level}`, `heading ${level}`]),
  ['code', 'Source Code'],
  ['term', 'Definition Term'],
  ['tableCell', 'Table Text'],
  ['tableHeader', 'Table Heading'],
  ['note', 'footnote text'],
]);

const ROLE_STYLES = {
  title: 'Title',
  subtitle: 'Subtitle',
  caption: 'caption',
  term: 'Definition Term',
  definition: 'Definition',
  speakerNotes: 'Speaker Notes',
  textBox: undefined,
};

/** The style that a block has for what it is. Others take that of their container. */
export function roleStyleName(block: Block): string | undefined {
  if ('role' in block && block.role) return ROLE_STYLES[block.role];
  if (block.type === 'heading') return `heading ${block.level}`;
  if (block.type === 'code') return 'Source Code';
  return block.type === 'quote' ? 'Quote' : undefined;
}

export function quoteStyleName(depth: number): string {
  return depth === 1 ? 'Quote' : `Quote ${depth}`;
}

/** A comma in a style's name would start an alias. */
export function wordName(name: string): string {
  return WORD_NAMES.get(name) ?? name.replace(/[,;]/g, ' ').trim().slice(0, LONGEST_NAME);
}

/** By name in lower case. A document's style that has one of these names is laid over it. */
export function styleCatalog(theme: Theme, hasOwnLooks: boolean): Map<string, StyleDefinition> {
  const catalog = new Map(usualStyles(theme, hasOwnLooks).map((style) => [style.name.toLowerCase(), style]));
  for (const [name, look] of Object.entries(theme.styles)) {
    const style = Object.hasOwn(DEFAULT_THEME.styles, name) ? undefined : catalog.get(wordName(name).toLowerCase());
    if (style && style.name !== 'Normal') style.look = { ...style.look, ...look };
  }
  return catalog;
}

function usualStyles(theme: Theme, hasOwnLooks: boolean): StyleDefinition[] {
  const look = (name: string): BlockStyle => namedStyle(theme, name) ?? {};
  const offered = { isOffered: true, standsAlone: true };
  const gap = look('body').spaceAfter ?? 0;
  const figure: BlockStyle = hasOwnLooks ? {} : { align: 'center', spaceBefore: gap * 1.5, spaceAfter: gap * 1.5 };
  return [
    { name: 'Normal', look: {}, isOffered: true },
    { name: 'Title', look: look('title'), ...offered },
    { name: 'Subtitle', look: look('subtitle'), ...offered },
    ...LEVELS.map((level) => ({
      name: `heading ${level}`,
      look: { keepTogether: true, ...look(`heading${level}`) },
      outlineLevel: level - 1,
      ...offered,
    })),
    { name: 'List Paragraph', look: { indentFirst: 0 }, isTight: true, isOffered: true },
    { name: 'List Paragraph Loose', look: { indentFirst: 0 } },
    ...quoteStyles(look('quote')),
    ...ALERT_KINDS.flatMap((kind) => alertStyles(kind, look('quote'), look('body'))),
    { name: 'Source Code', look: { align: 'left', indentFirst: 0, ...look('code'), direction: 'ltr' }, ...offered },
    { name: 'caption', look: look('caption'), ...offered },
    { name: 'Table Caption', basedOn: 'caption', look: { keepWithNext: true, spaceBefore: gap } },
    { name: 'Image Caption', basedOn: 'caption', look: hasOwnLooks ? {} : { align: 'center', spaceAfter: gap * 1.5 } },
    { name: 'Figure', look: { ...figure, indentFirst: 0, lineHeight: { lines: 1 } } },
    { name: 'Equation', look: { align: 'center', indentFirst: 0 }, standsAlone: true },
    { name: 'Definition Term', look: look('term') },
    { name: 'Definition', look: hasOwnLooks ? {} : { indentLeft: 22 } },
    { name: 'Speaker Notes', look: { ...look('note'), color: 'muted', italic: true, spaceBefore: gap } },
    { name: 'Horizontal Rule', look: ruleLook(gap), standsAlone: true },
    { name: 'Spacer', look: { size: 1, lineHeight: { exact: 1 }, spaceBefore: 0, spaceAfter: 0 }, standsAlone: true },
    { name: 'Table Text', look: { indentFirst: 0, ...unframed(look('tableCell')), spaceAfter: 0 } },
    { name: 'Table Heading', basedOn: 'Table Text', look: unframed(look('tableHeader')) },
    ...['footnote text', 'endnote text', 'annotation text'].map((name) => ({ name, look: look('note') })),
    { name: 'header', look: look('header') },
    { name: 'footer', look: look('footer') },
    { name: 'TOC Heading', look: look('heading2') },
    ...LEVELS.map((level) => ({ name: `toc ${level}`, look: contentsLook(level) })),
  ];
}

/** The frame of a table's style belongs to the cell, not to the paragraphs in it. */
function unframed({ background: _background, borders: _borders, padding: _padding, ...look }: BlockStyle): BlockStyle {
  return look;
}

function quoteStyles(quote: BlockStyle): StyleDefinition[] {
  const deeper = Array.from({ length: DEEPEST_QUOTE - 1 }, (_, index) => ({
    name: quoteStyleName(index + 2),
    basedOn: 'Quote',
    look: { indentLeft: (quote.indentLeft ?? 0) + sideInset(quote, 'left') * (index + 1) },
  }));
  return [{ name: 'Quote', look: quote, isOffered: true }, ...deeper];
}

function alertStyles(kind: AlertKind, quote: BlockStyle, body: BlockStyle): StyleDefinition[] {
  const name = `Alert ${alertLabel(kind)}`;
  const look = {
    background: 'shade',
    borders: { left: { width: 3, color: kind } },
    padding: { top: 6, right: 10, bottom: 6, left: 10 },
    spaceAfter: quote.spaceAfter ?? body.spaceAfter,
  };
  const title = { bold: true, color: kind, spaceBefore: quote.spaceBefore, spaceAfter: 2, keepWithNext: true };
  return [
    { name, look },
    { name: `${name} Title`, basedOn: name, look: title },
  ];
}

function ruleLook(gap: number): BlockStyle {
  const borders = { bottom: { width: 0.75, color: 'rule' } };
  return { borders, lineHeight: { exact: 2 }, spaceBefore: gap, spaceAfter: gap * 1.5 };
}

function contentsLook(level: number): BlockStyle {
  const indentLeft = (level - 1) * 14;
  return { align: 'left', indentLeft, indentFirst: 0, spaceBefore: level === 1 ? 4 : 0, spaceAfter: 2 };
}
