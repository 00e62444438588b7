// Walks the structure tree, and makes blocks of the text that its tags hold.

import type { AlertKind, Block, HeadingLevel, Note, Run, Table } from '../../../src/model/document.js';
import { type Assembly, codeBlock, placedTable, textBlock } from '../blocks.js';
import type { Line } from '../page.js';
import { isText, type Part, type TextPart } from '../parts.js';
import { buildPart } from '../prose/paragraphs.js';
import { flatten, gather, trimmed } from '../statistics.js';
import { withTablesJoined } from '../tables/joining.js';
import { buildLine, sharesLine } from '../text/lines.js';
import { buildRuns, withoutStart } from '../text/runs.js';
import { groupIntoBoxes, isBrokenByHand } from './boxes.js';
import type { TaggedContent } from './content.js';
import { taggedList } from './list.js';
import { claimNotes } from './notes.js';
import { ownTable } from './own-table.js';
import { tableParts } from './table.js';
import { type Content, isGraphic, isInline, isTag, listContent, readHeadingLevel, type Tag } from './tree.js';

type Node = Tag | Content;

const ALERT = /^Alert(Note|Tip|Important|Warning|Caution)$/;
/** Their own content is one paragraph, in which a picture or formula is part of the line. */
const TEXT_HOLDERS = /^(?:P|H\d*|Title|Caption|TD|TH|LBody|TOCI)$/;
/** Their own content may be several boxes. */
const BOX_HOLDERS = /^(?:TD|TH|Div|NonStruct|Document|Sect|Art|Part)$/;

export function taggedParts(content: TaggedContent, assembly: Assembly, notes: Record<string, Note>): Part[] {
  const reader = new TagReader(content, assembly);
  const claimed = claimNotes(content, reader);
  for (const { id, tag, label } of claimed) notes[id] = reader.note(tag, label);
  return reader.readParts(content.tree.children, content.tree);
}

export class TagReader {
  /** Notes that have left the flow for the document's notes. */
  readonly claimed: Set<Node> = new Set();
  readonly #content: TaggedContent;
  readonly #assembly: Assembly;
  #sectionDepth = 0;

  constructor(content: TaggedContent, assembly: Assembly) {
    this.#content = content;
    this.#assembly = assembly;
  }

  get isOwn(): boolean {
    return this.#content.isOwn;
  }

  readParts(nodes: Node[], parent: Tag): Part[] {
    const groups: Part[][] = [];
    let inline: Node[] = [];
    const isInLine = (node: Node): boolean =>
      isInline(node) || (isGraphic(node) && (TEXT_HOLDERS.test(parent.role) || inline.length > 0));
    for (const node of nodes) {
      if (this.claimed.has(node)) continue;
      if (!isTag(node) || (isInLine(node) && !(node.role === 'Code' && this.#isCodeBlock(parent)))) inline.push(node);
      else {
        groups.push(this.#texts(inline, parent), this.#partsOfTag(node));
        inline = [];
      }
    }
    return flatten([...groups, this.#texts(inline, parent)]);
  }

  readBlocks(nodes: Node[], parent: Tag, isPlain = false): Block[] {
    const parts = this.readParts(nodes, parent);
    const blocks = gather(parts.length > 1 ? withTablesJoined(parts) : parts, (part): Block[] => {
      if (part.kind === 'text') return [textBlock(part, this.#assembly, isPlain)];
      if (part.kind === 'table') return [placedTable(part, this.#assembly)];
      return part.kind === 'block' ? [part.block] : [];
    });
    return trimmed(blocks);
  }

  /** A row may hold a tag that is no cell, which then stands for one. */
  readCell(tag: Tag, isHeader: boolean | undefined): Block[] {
    return this.readBlocks(tag.role === 'TD' || tag.role === 'TH' ? tag.children : [tag], tag, isHeader);
  }

  /** Whether some tags have content, and all of it lies on pages that were not read by their tags. */
  isUnread(tags: Tag[]): boolean {
    const pages = gather(tags, listContent).map(({ page }) => page);
    return pages.length > 0 && !pages.some((page) => this.#content.marks.has(page));
  }

  readRuns(nodes: Node[]): Run[] {
    return buildRuns(this.readText(nodes)?.lines ?? [], this.#assembly);
  }

  readCaption(tag: Tag): Pick<Table, 'caption' | 'source'> {
    const text = this.readText([tag]);
    const caption = buildRuns(text?.lines ?? [], this.#assembly, { isPlain: true });
    return { caption, ...(text && this.#assembly.sources.ofText(text.lines, text.page)) };
  }

  /** All the text under some nodes. Its box is that of its first page. */
  readText(nodes: Node[]): TextPart | undefined {
    const rows: { page: number; lines: Line[] }[] = [];
    for (const content of gather(nodes, (node) => this.#listUnclaimed(node))) {
      for (const line of this.#content.linesAt(content)) {
        const row = rows.at(-1);
        if (row?.page === content.page && sharesLine(row.lines[row.lines.length - 1], line)) row.lines.push(line);
        else rows.push({ page: content.page, lines: [line] });
      }
    }
    if (rows.length === 0) return undefined;
    const lines = rows.map((row) =>
      row.lines.length === 1
        ? row.lines[0]
        : buildLine(row.lines.flatMap((line) => line.words).sort((a, b) => a.left - b.left)),
    );
    const { page } = rows[0];
    const part = buildPart(
      lines.filter((_, index) => rows[index].page === page),
      { page, column: this.#content.areas.get(page) ?? lines[0] },
    );
    part.lines = lines;
    part.isTagged = true;
    if (lines.length > 1) part.measure = this.#content.measureTextWidth(part);
    return part;
  }

  note(tag: Tag, label: string): Note {
    const body = tag.children.filter((child) => !isTag(child) || child.role !== 'Lbl');
    const blocks = this.readBlocks(body, tag);
    if (body.length === tag.children.length && blocks[0]?.type === 'paragraph')
      blocks[0].runs = withoutStart(blocks[0].runs, label);
    return { kind: /^\d|^[*†‡§]/.test(label) && tag.name !== 'Endnote' ? 'footnote' : 'endnote', blocks };
  }

  #listUnclaimed(node: Node): Content[] {
    if (!isTag(node)) return [node];
    return gather(node.children, (child) => (this.claimed.has(child) ? [] : this.#listUnclaimed(child)));
  }

  #isCodeBlock(parent: Tag): boolean {
    return parent.role === 'P' ? parent.children.length === 1 : !TEXT_HOLDERS.test(parent.role);
  }

  #partsOfTag(tag: Tag): Part[] {
    switch (tag.role) {
      case 'L':
        return this.#partsOfBlocks(taggedList(tag, this), tag);
      case 'Table':
        return this.isOwn ? partsOfBlocks(ownTable(tag, this), []) : tableParts(tag, this.#content.tables, this);
      case 'BlockQuote':
        return this.#partsOfBlocks(this.#quote(tag), tag);
      case 'Code':
        return this.#partsOfBlocks(this.#code(tag), tag);
      case 'Sect':
        return this.#section(tag);
      default:
        return this.readParts(tag.children, tag);
    }
  }

  #partsOfBlocks(blocks: Block[], tag: Tag): Part[] {
    return partsOfBlocks(
      blocks,
      listContent(tag).flatMap((content) => this.#content.linesAt(content)),
    );
  }

  #section(tag: Tag): Part[] {
    this.#sectionDepth++;
    const parts = this.readParts(tag.children, tag);
    this.#sectionDepth--;
    return parts;
  }

  #texts(nodes: Node[], parent: Tag): Part[] {
    const isFromBrowser = !this.isOwn && nodes.some((node) => isTag(node) && node.role === 'NonStruct');
    if (!isFromBrowser || (nodes.length === 1 && listContent(nodes[0]).length === 1)) return this.#text(nodes, parent);
    const stretches = nodes
      .flatMap((node) => this.#listUnclaimed(node))
      .map((content) => ({ content, lines: this.#content.linesAt(content) }))
      .filter(({ lines }) => lines.length > 0);
    return (BOX_HOLDERS.test(parent.role) ? groupIntoBoxes(stretches) : [stretches]).flatMap((box) => {
      const parts = this.#text(
        box.map(({ content }) => content),
        parent,
      );
      for (const part of parts.filter(isText))
        if (!part.level && !part.role && isBrokenByHand(box, part.lines)) part.role = 'address';
      return parts;
    });
  }

  #text(nodes: Node[], parent: Tag): Part[] {
    const part = this.readText(nodes);
    if (!part) return [];
    const { page, lines } = part;
    const [first] = lines[0].words;
    if (lines.length === 1 && lines[0].words.length === 1 && first.formula)
      return partsOfBlocks(
        [{ type: 'mathBlock', tex: first.formula, page, ...this.#assembly.sources.ofText(lines, page) }],
        lines,
      );
    if (first.image && (isGraphic(parent) || (lines.length === 1 && lines[0].words.length === 1)))
      return this.#figure(part);
    const level = parent.role === 'H' ? Math.max(1, Math.min(6, this.#sectionDepth)) : readHeadingLevel(parent);
    if (level) part.level = level as HeadingLevel;
    if (parent.role === 'TD' || parent.role === 'TH') part.isInCell = true;
    if (parent.role === 'Caption') part.role = 'caption';
    if (parent.name === 'Title') part.role = 'title';
    return [part];
  }

  #figure(part: TextPart): Part[] {
    const { page } = part;
    const { sources } = this.#assembly;
    const words = part.lines.flatMap((line) => line.words);
    const figures = words.flatMap((word): Block[] =>
      word.image ? [{ type: 'figure', image: word.image, page, ...sources.ofText([word], page) }] : [],
    );
    const labels = part.lines.map((line) => line.words.filter((word) => !word.image)).filter((line) => line.length > 0);
    const runs = buildRuns(labels.map(buildLine), this.#assembly, { isPlain: true });
    if (runs.length === 0) return partsOfBlocks(figures, part.lines);
    return partsOfBlocks(
      [...figures, { type: 'paragraph', runs, page, ...sources.ofText(labels.flat(), page) }],
      part.lines,
    );
  }

  #code(tag: Tag): Block[] {
    const part = this.readText([tag]);
    return part
      ? [Object.assign(codeBlock(part.lines, part.page, this.#assembly), tag.title && { language: tag.title })]
      : [];
  }

  #quote(tag: Tag): Block[] {
    const blocks = this.readBlocks(tag.children, tag);
    const alert = ALERT.exec(tag.name)?.[1].toLowerCase() as AlertKind | undefined;
    if (blocks.length === 0) return [];
    const { page } = blocks[0];
    // An alert's first paragraph only shows its kind.
    return [alert ? { type: 'quote', alert, blocks: blocks.slice(1), page } : { type: 'quote', blocks, page }];
  }
}

function partsOfBlocks(blocks: Block[], lines: Line[]): Part[] {
  return blocks.map((block) => ({ kind: 'block', page: block.page ?? 0, block, lines }));
}
