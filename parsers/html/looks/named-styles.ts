// Moves the looks that blocks share into the document's styles, so that a word processor can change them at once.
import type { Block } from '../../../src/model/document.js';
import type { BlockStyle } from '../../../src/model/looks.js';
import { DEFAULT_THEME } from '../../../src/model/theme.js';
import { walk } from '../../../src/model/walk.js';
import { defined } from './frames.js';

const SHARED = ['font', 'size', 'color', 'bold', 'italic', 'caps', 'letterSpacing', 'lineHeight', 'align'] as const;
/** What a block means by leaving a field out. */
const UNSET: BlockStyle = { bold: false, italic: false, caps: 'none', letterSpacing: 0, align: 'left' };
const LENGTHS = ['spaceBefore', 'spaceAfter', 'indentLeft', 'indentRight'] as const;

type Styles = Record<string, BlockStyle>;

/** The theme's styles are all replaced, since the page starts from a browser's defaults. */
export function nameStyles(blocks: Block[], body: BlockStyle): Styles {
  const kept = new Set(['note', 'header', 'footer']);
  const styles: Styles = {};
  for (const name of Object.keys(DEFAULT_THEME.styles)) if (!kept.has(name)) styles[name] = {};
  styles.body = { ...sharedFields(body), spaceAfter: 0 };
  delete styles.body.align;
  walk(blocks, {
    block(block): void {
      if (block.type !== 'heading' || styles[themeRole(block)].keepWithNext) return;
      styles[themeRole(block)] = { ...sharedFields(block.style ?? {}), keepWithNext: true };
    },
  });
  thin(blocks, {}, styles);
  return styles;
}

function sharedFields(style: BlockStyle): BlockStyle {
  return Object.fromEntries(SHARED.filter((field) => style[field] !== undefined).map((field) => [field, style[field]]));
}

function themeRole(block: Block): string {
  return block.type === 'heading' ? (block.role ?? `heading${block.level}`) : 'body';
}

function isSame(a: unknown, b: unknown): boolean {
  return a === b || (typeof a === 'object' && JSON.stringify(a) === JSON.stringify(b));
}

/** Leaves on each block only what differs from its style, or from what its containers hand down. */
function thin(blocks: Block[], inherited: BlockStyle, styles: Styles): void {
  for (const block of blocks) {
    if (block.type === 'paragraph' || block.type === 'heading' || block.type === 'code' || block.type === 'list') {
      thinStyle(block, inherited, styles);
    }
    if (block.type === 'box' && block.role === 'definition') block.style = { indentLeft: 0, ...block.style };
    for (const [inner, style] of unwrapBox(block)) thin(inner, style ? { ...inherited, ...style } : inherited, styles);
  }
}

/** Each list of blocks inside a block, with the looks that are handed down to it. */
function unwrapBox(block: Block): [Block[], BlockStyle?][] {
  if (block.type === 'box' || block.type === 'quote') return [[block.blocks]];
  if (block.type === 'list') return block.items.map((item) => [item.blocks, block.style]);
  if (block.type !== 'table') return [];
  return block.rows.flatMap((row) => row.cells).map((cell) => [cell.blocks, { align: cell.style?.align }]);
}

function thinStyle(block: Extract<Block, { style?: BlockStyle }>, inherited: BlockStyle, styles: Styles): void {
  const style: Record<string, unknown> = { ...block.style };
  const role = styles[themeRole(block)];
  for (const field of SHARED) {
    const value = style[field] ?? UNSET[field];
    const base = role[field] ?? styles.body[field] ?? UNSET[field];
    style[field] = isSame(value, base) && isSame(value, inherited[field] ?? base) ? undefined : value;
  }
  // Right-to-left text would otherwise start at the right.
  if (style.direction) style.align = block.style?.align;
  if (block.type !== 'list') for (const field of LENGTHS) style[field] ||= undefined;
  block.style = defined(style);
  if (Object.keys(style).length === 0) delete block.style;
}
