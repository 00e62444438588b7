// Moves the looks that blocks share into the document's styles, so that a word processor can change them at once.
import type { Block, Heading } from '../../../model/document.js';
import type { BlockStyle } from '../../../model/looks.js';
import { getOrCreate } from '../../../model/maps.js';
import { textOfRuns } from '../../../model/text.js';
import { DEFAULT_THEME } from '../../../model/theme.js';
import { walk } from '../../../model/walk.js';

type Styles = Record<string, BlockStyle>;

const SHARED = ['font', 'size', 'color', 'bold', 'italic', 'caps', 'letterSpacing', 'lineHeight', 'align'] as const;
/** What a style means by leaving a field out. */
const UNSET: BlockStyle = { bold: false, italic: false, caps: 'none', letterSpacing: 0, align: 'left' };
/** These stay the theme's, as the page says nothing of them. */
const KEPT = new Set(['note', 'header', 'footer']);

/** The theme's styles are replaced, since the page starts from a browser's defaults. `usual` is for one without text. */
export function nameStyles(blocks: Block[], usual: BlockStyle): Styles {
  const styles: Styles = {};
  for (const name of Object.keys(DEFAULT_THEME.styles)) if (!KEPT.has(name)) styles[name] = {};
  const { font, size, color, lineHeight } = findBodyLook(blocks) ?? usual;
  styles.body = { font, size, color, lineHeight, spaceAfter: 0 };
  walk(blocks, {
    block(block): void {
      if (block.type !== 'heading' || !block.style?.font || styles[nameRole(block)].keepWithNext) return;
      const fields = SHARED.filter((field) => block.style?.[field] !== UNSET[field]);
      const look = Object.fromEntries(fields.map((field) => [field, block.style?.[field]]));
      styles[nameRole(block)] = { ...look, keepWithNext: true };
    },
  });
  return styles;
}

/** That of most of the text. */
function findBodyLook(blocks: Block[]): BlockStyle | undefined {
  const tallies = new Map<string, { style: BlockStyle; length: number }>();
  walk(blocks, {
    block(block): void {
      if (block.type !== 'paragraph' || !block.style?.font) return;
      const { style } = block;
      const key = `${style.font} ${style.size} ${style.color}`;
      getOrCreate(tallies, key, () => ({ style, length: 0 })).length += textOfRuns(block.runs).length;
    },
  });
  return [...tallies.values()].sort((a, b) => b.length - a.length)[0]?.style;
}

function nameRole({ role, level }: Heading): string {
  return role ?? `heading${level}`;
}

/** Leaves on each block only what differs from its style, or from what its containers hand down. */
export function thinStyles(blocks: Block[], styles: Styles, inherited: BlockStyle = {}): void {
  for (const block of blocks) {
    if (block.type === 'paragraph' || block.type === 'heading' || block.type === 'code' || block.type === 'list')
      thinStyle(block, styles, inherited);
    for (const [inner, look] of listInner(block))
      thinStyles(inner, styles, look ? { ...inherited, ...look } : inherited);
  }
}

/** Each list of blocks inside a block, with the looks that are handed down to it. */
function listInner(block: Block): [Block[], BlockStyle?][] {
  if (block.type === 'box' || block.type === 'quote') return [[block.blocks]];
  if (block.type === 'list') return block.items.map((item) => [item.blocks, block.style]);
  if (block.type !== 'table') return [];
  return block.rows.flatMap((row) => row.cells).map((cell) => [cell.blocks, { align: cell.style?.align }]);
}

function thinStyle(block: Extract<Block, { style?: BlockStyle }>, styles: Styles, inherited: BlockStyle): void {
  const style: BlockStyle | undefined = block.style;
  if (!style || style.name !== undefined) return;
  const role = block.type === 'heading' ? styles[nameRole(block)] : undefined;
  const kept: Record<string, unknown> = {};
  for (const [field, value] of Object.entries(style) as [keyof BlockStyle, unknown][]) {
    const base = role?.[field] ?? styles.body[field] ?? UNSET[field];
    // Right-to-left text would otherwise start at the right.
    const isNeeded = field === 'align' && style.direction !== undefined;
    if (isNeeded || !isSame(value, base) || !isSame(value, inherited[field] ?? base)) kept[field] = value;
  }
  if (Object.keys(kept).length > 0) block.style = kept;
  else delete block.style;
}

function isSame(first: unknown, second: unknown): boolean {
  return first === second || (typeof first === 'object' && JSON.stringify(first) === JSON.stringify(second));
}
