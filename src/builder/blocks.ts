import type {
  Block,
  Box,
  Heading,
  HeadingLevel,
  List,
  ListItem,
  Paragraph,
  Quote,
  Table,
  TableCell,
} from '../model/document.js';
import type { BlockStyle } from '../model/looks.js';
import { textCell } from '../model/nodes.js';
import type { BlockContent, CellContent, InlineContent, ItemContent, Picture, PictureOptions } from './content.js';
import { buildImage, toRuns, type Workshop } from './runs.js';

/** A node's fields, less those that a method fills in itself. */
type Extras<Node, Given extends keyof Node> = Partial<Omit<Node, 'type' | 'page' | Given>>;

/** Adds blocks to a section, cell, list item, quote or box. Each method returns the builder. */
export class BlockBuilder {
  protected blocks: Block[];
  protected readonly workshop: Workshop;

  constructor(blocks: Block[], workshop: Workshop) {
    this.blocks = blocks;
    this.workshop = workshop;
  }

  /** Adds blocks of the model as they are. */
  add(...blocks: Block[]): this {
    this.blocks.push(...blocks);
    return this;
  }

  title(content: InlineContent): this {
    return this.heading(content, { role: 'title' });
  }

  /** The second argument is the level, or further fields. The default level is 1. */
  heading(content: InlineContent, options: HeadingLevel | Extras<Heading, 'runs'> = {}): this {
    const fields = typeof options === 'number' ? { level: options } : options;
    return this.add({ type: 'heading', level: 1, runs: toRuns(content, this.workshop), ...fields });
  }

  paragraph(content: InlineContent, options: Extras<Paragraph, 'runs'> = {}): this {
    return this.add({ type: 'paragraph', runs: toRuns(content, this.workshop), ...options });
  }

  list(items: ItemContent[], options: Extras<List, 'items'> = {}): this {
    return this.add(buildList(items, options, this.workshop));
  }

  quote(content: BlockContent, options: Extras<Quote, 'blocks'> = {}): this {
    return this.add({ type: 'quote', blocks: this.workshop.blocksOf(content), ...options });
  }

  code(text: string, language?: string): this {
    return this.add(language === undefined ? { type: 'code', text } : { type: 'code', text, language });
  }

  /** The first row is the header, unless `headerRows` says otherwise. */
  table(rows: CellContent[][], options: Extras<Table, 'rows' | 'caption'> & { caption?: InlineContent } = {}): this {
    const { caption, ...fields } = options;
    const built = rows.map((cells) => ({ cells: cells.map((cell) => cellFrom(cell, this.workshop)) }));
    return this.add({
      type: 'table',
      rows: built,
      headerRows: Math.min(1, rows.length),
      ...this.#captioned(caption),
      ...fields,
    });
  }

  image(picture: Picture, options: PictureOptions & { caption?: InlineContent; style?: BlockStyle } = {}): this {
    const { caption, style, ...fields } = options;
    const image = buildImage(picture, fields, this.workshop);
    return this.add({ type: 'figure', image, ...this.#captioned(caption), ...(style && { style }) });
  }

  /** A displayed formula, in TeX. */
  math(tex: string): this {
    return this.add({ type: 'mathBlock', tex });
  }

  rule(): this {
    return this.add({ type: 'rule' });
  }

  pageBreak(): this {
    return this.add({ type: 'pageBreak' });
  }

  /** A target for links. With a title, it also stands in a PDF's outline. */
  bookmark(id: string, title?: string): this {
    return this.add(title === undefined ? { type: 'bookmark', id } : { type: 'bookmark', id, title });
  }

  box(content: BlockContent, options: Extras<Box, 'blocks'> = {}): this {
    return this.add({ type: 'box', blocks: this.workshop.blocksOf(content), ...options });
  }

  /** Sets the parts side by side, in equal widths. */
  row(parts: BlockContent[], options: Extras<Box, 'blocks' | 'layout'> = {}): this {
    const blocks = parts.map(
      (part): Box => ({ type: 'box', blocks: this.workshop.blocksOf(part), style: { grow: 1, width: 0 } }),
    );
    return this.add({ type: 'box', layout: 'row', blocks, ...options });
  }

  /** Flows the content through balanced columns. */
  columns(count: number, content: BlockContent, options: Extras<Box, 'blocks' | 'columns'> = {}): this {
    return this.box(content, { ...options, columns: count });
  }

  #captioned(caption: InlineContent | undefined): Pick<Table, 'caption'> {
    return caption === undefined ? {} : { caption: toRuns(caption, this.workshop) };
  }
}

export function toBlocks(content: BlockContent, workshop: Workshop): Block[] {
  const blocks: Block[] = [];
  const builder = new BlockBuilder(blocks, workshop);
  if (typeof content === 'function') content(builder);
  else if (content !== '') builder.paragraph(content);
  return blocks;
}

function hasContent<T>(value: T): value is Extract<T, { content: BlockContent }> {
  return typeof value === 'object' && value !== null && 'content' in value;
}

function buildList(items: ItemContent[], options: Extras<List, 'items'>, workshop: Workshop): List {
  const ordered = options.ordered ?? (options.start !== undefined || options.numbering !== undefined);
  return { type: 'list', ...options, ordered, items: items.map((item) => buildItem(item, ordered, workshop)) };
}

function buildItem(item: ItemContent, ordered: boolean, workshop: Workshop): ListItem {
  if (!hasContent(item)) return { blocks: workshop.blocksOf(item) };
  const { content, items, ...fields } = item;
  const blocks = workshop.blocksOf(content);
  if (items) blocks.push(buildList(items, { ordered }, workshop));
  return { blocks, ...fields };
}

function cellFrom(cell: CellContent, workshop: Workshop): TableCell {
  if (cell === null || cell === undefined) return { blocks: [] };
  if (typeof cell === 'boolean') return { ...textCell(String(cell)), value: { type: 'boolean', value: cell } };
  if (typeof cell === 'number') {
    return Number.isFinite(cell)
      ? { ...textCell(String(cell)), value: { type: 'number', value: cell } }
      : textCell(String(cell));
  }
  if (cell instanceof Date) return cellOfDate(cell);
  if (!hasContent(cell)) return { blocks: workshop.blocksOf(cell) };
  const { content, ...fields } = cell;
  return { blocks: workshop.blocksOf(content), ...fields };
}

/** In UTC, so that the machine's zone does not change the document. */
function cellOfDate(date: Date): TableCell {
  if (Number.isNaN(date.getTime())) return textCell(String(date));
  const value = date.toISOString().replace(/(T00:00:00)?\.\d+Z$/, '');
  return { ...textCell(value.replace('T', ' ')), value: { type: 'date', value } };
}
