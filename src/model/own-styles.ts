// A style with a name of the theme's, such as `body`, acts on a whole document. For a document that becomes a part of
// another, what such styles say is written into its blocks.
import type { Block, Document, Heading, Paragraph, Run, Section } from './document.js';
import type { BlockStyle } from './looks.js';
import { map } from './map.js';
import { DEFAULT_THEME, INHERITED_LOOKS } from './theme.js';
import { SIDE_SLOTS } from './walk.js';

/** Undoes what the theme's styles would lay under the part's own. */
const PLAIN: BlockStyle = { bold: false, italic: false, spaceBefore: 0, spaceAfter: 0, keepWithNext: false };

/** The styles that are left start with `prefix`. */
export function foldStyles(part: Document, prefix: string): Document {
  if (!part.styles) return part;
  const folder = new StyleFolder(part.styles, prefix);
  const copy = map(part, { run: (run) => folder.renameInRun(run) });
  for (const section of copy.sections) folder.foldSection(section);
  for (const note of Object.values(copy.notes)) note.blocks = folder.fold(note.blocks, folder.startOf('note'));
  return { ...copy, styles: folder.listStyles() };
}

class StyleFolder {
  readonly #styles: Map<string, BlockStyle>;
  readonly #prefix: string;
  /** The styles that running titles look for. */
  readonly #sought = new Set<string>();

  constructor(styles: Record<string, BlockStyle>, prefix: string) {
    this.#styles = new Map(Object.entries(styles));
    this.#prefix = prefix;
  }

  listStyles(): Record<string, BlockStyle> {
    const names = [...this.#styles.keys()].filter((name) => !Object.hasOwn(DEFAULT_THEME.styles, name));
    const kept = [...new Set([...names, ...this.#sought])];
    return Object.fromEntries(kept.map((name) => [this.#prefix + name, this.#styles.get(name) ?? {}]));
  }

  renameInRun(run: Run): Run {
    if (run.type !== 'text' || run.computed?.type !== 'runningTitle') return run;
    this.#sought.add(run.computed.style);
    return { ...run, computed: { ...run.computed, style: this.#prefix + run.computed.style } };
  }

  /** What a paragraph starts from in the body, or in a note, header or footer. */
  startOf(place: string): BlockStyle {
    const body = this.#styles.get('body');
    return { ...(body && PLAIN), ...body, ...this.#styles.get(place) };
  }

  foldSection(section: Section): void {
    section.blocks = this.fold(section.blocks, this.startOf('body'));
    for (const slot of SIDE_SLOTS) {
      const blocks = section[slot];
      if (blocks) section[slot] = this.fold(blocks, this.startOf(/footer/i.test(slot) ? 'footer' : 'header'));
    }
  }

  fold(blocks: Block[], outer: BlockStyle): Block[] {
    return blocks.map((block) => this.#foldBlock(block, outer));
  }

  #foldBlock(block: Block, outer: BlockStyle): Block {
    switch (block.type) {
      case 'heading':
      case 'paragraph':
        return { ...block, style: this.#foldText(block, outer) };
      case 'figure':
        return { ...block, style: { ...pickPlacing(outer), ...this.#lookOf(block.style) } };
      case 'quote':
      case 'box': {
        const role = block.type === 'quote' ? this.#styles.get('quote') : undefined;
        const style = { ...(role && UNQUOTED), ...role, ...this.#lookOf(block.style) };
        return { ...block, style, blocks: this.fold(block.blocks, within(outer, block.style, role)) };
      }
      case 'list': {
        const inner = within(outer, this.#lookOf(block.style));
        const items = block.items.map((item) => ({ ...item, blocks: this.fold(item.blocks, inner) }));
        return { ...block, style: { ...within({}, inner), ...this.#lookOf(block.style) }, items };
      }
      case 'table': {
        const inner = within({ ...outer, ...this.#styles.get('tableCell') }, this.#lookOf(block.style));
        const rows = block.rows.map((row) => ({
          ...row,
          cells: row.cells.map((cell) => ({ ...cell, blocks: this.fold(cell.blocks, within(inner, cell.style)) })),
        }));
        return { ...block, style: this.#lookOf(block.style), rows };
      }
      case 'code':
      case 'rule':
        return { ...block, style: { ...this.#styles.get(block.type), ...this.#lookOf(block.style) } };
      default:
        return block;
    }
  }

  #foldText(block: Heading | Paragraph, outer: BlockStyle): BlockStyle {
    const role = block.role ?? (block.type === 'heading' ? `heading${block.level}` : undefined);
    const roleStyle = role && (this.#styles.get(role) ?? DEFAULT_THEME.styles[role]);
    const style = { ...outer, ...(roleStyle && { indentFirst: 0, ...roleStyle }), ...this.#lookOf(block.style) };
    const name = block.style?.name ?? role;
    if (name && this.#sought.has(name)) style.name = this.#prefix + name;
    return style;
  }

  /** With all that its named style says. */
  #lookOf<Style extends BlockStyle>(given: Style | undefined): Partial<Style> {
    const own = Object.fromEntries(Object.entries(given ?? {}).filter(([, value]) => value !== undefined)) as Style;
    const named = own.name === undefined ? undefined : this.#styles.get(own.name);
    if (!named) return own;
    const isKept = !Object.hasOwn(DEFAULT_THEME.styles, own.name as string);
    return { ...named, ...own, name: isKept ? this.#prefix + own.name : undefined };
  }
}

const NO_BORDER = { width: 0 };
const UNQUOTED: BlockStyle = { borders: { left: NO_BORDER }, padding: { left: 0, top: 0, bottom: 0 }, spaceBefore: 0 };

function pickPlacing({ spaceBefore, spaceAfter, align, lineHeight }: BlockStyle): BlockStyle {
  return { spaceBefore, spaceAfter, align, lineHeight };
}

/** What the blocks inside a container start from. Of the container's styles, the first wins. */
function within(outer: BlockStyle, ...styles: (BlockStyle | undefined)[]): BlockStyle {
  const handed = INHERITED_LOOKS.map((key) => [key, styles.find((style) => style?.[key] !== undefined)?.[key]]);
  return { ...outer, ...Object.fromEntries(handed.filter(([, value]) => value !== undefined)) };
}
