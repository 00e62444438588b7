// What one cell can hold of a line or of a table's cell: pieces of text, links, comments, and pictures over it.

import { linkAddress } from '../../contract/addresses.js';
import type { Context } from '../../contract/format.js';
import type { Block, Document, Image, Link, Note, Paragraph, Run } from '../../model/document.js';
import type { TextStyle } from '../../model/looks.js';
import { sameFields, textRun } from '../../model/nodes.js';
import type { Theme } from '../../model/theme.js';
import { type Picture, standInText } from '../../office/drawing/write-pictures.js';
import type { NoteNumbers } from '../simplify/unpaged.js';
import type { Capacity } from './book.js';
import type { ShownPicture } from './floating.js';
import { collectEntries, type Entry, type Line } from './lines.js';
import { isLegible, ROLE_LOOKS } from './looks.js';

export interface Piece {
  text: string;
  style: TextStyle | undefined;
  /** Only where the format has links in text. */
  link?: Link;
}

export interface Content {
  text: string;
  /** That of all the text, where there are no `pieces`. */
  style: TextStyle | undefined;
  pieces?: Piece[];
  /** It takes the whole cell. */
  link?: Link;
  anchors?: string[];
  comments?: Note[];
  pictures?: ShownPicture[];
}

/** What reading runs needs to know of the document. */
export interface Sources {
  document: Document;
  theme: Theme;
  pictures: Map<string | undefined, Picture>;
  footnotes: NoteNumbers;
  capacity: Capacity;
  context: Context;
}

const EMPTY: Content = { text: '', style: undefined };
/** Excel's bound for a link's address. */
const LONGEST_ADDRESS = 2079;
const LONGEST_LABEL = 40;
const LINKED: TextStyle = { underline: true, color: 'link' };

/** The one run of text that nearly every cell is. */
export function soleText(blocks: Block[]): Extract<Run, { type: 'text' }> | undefined {
  const [block] = blocks;
  const run = blocks.length === 1 && block.type === 'paragraph' && block.runs.length === 1 ? block.runs[0] : undefined;
  return run?.type === 'text' ? run : undefined;
}

/** `fill` is the cell's. */
export function contentOfBlocks(blocks: Block[], sources: Sources, fill?: string): Content {
  if (blocks.length === 0) return EMPTY;
  const run = soleText(blocks);
  const isPlain = run && !run.link && !run.text.includes('\n') && !(blocks[0] as Paragraph).style?.color;
  if (isPlain) return { text: run.text, style: run.style };
  const builder = new ContentBuilder(sources, fill);
  builder.addEntries(collectEntries(blocks), '\n');
  return builder.finish();
}

export function contentOfLine(line: Line, sources: Sources): Content {
  const builder = new ContentBuilder(sources, line.background);
  builder.addRuns(line);
  return builder.finish();
}

/** A link takes a whole cell, which suits a label but not a paragraph that only holds one. */
function isProse(runs: Run[]): boolean {
  const plain = runs.reduce((length, run) => length + (run.type === 'text' && !run.link ? run.text.length : 0), 0);
  return plain > LONGEST_LABEL;
}

class ContentBuilder {
  readonly #content: Content = { text: '', style: undefined };
  readonly #pieces: Piece[] = [];
  readonly #sources: Sources;
  readonly #fill: string | undefined;
  readonly #linksInText: boolean;
  /** A link that the cell has no room for, whose address follows its text. */
  #spelled: Link | undefined;
  #isProse = false;
  /** What the last piece was joined from. To look at the end of its own text would copy all of it each time. */
  #lastTexts: string[] = [];

  constructor(sources: Sources, fill: string | undefined) {
    this.#fill = fill;
    this.#sources = sources;
    this.#linksInText = sources.capacity.links === 'inText';
  }

  addEntries(entries: Entry[], separator: string): void {
    let before = '';
    for (const entry of entries) {
      if (entry.type === 'bookmark') {
        this.#addAnchor(entry.id);
        continue;
      }
      this.#addText(entry.type === 'line' ? before + '  '.repeat(entry.depth) : before);
      before = separator;
      if (entry.type === 'line') this.addRuns(entry);
      else this.#addTable(entry);
    }
  }

  addRuns({ runs, role, color, background, hadBackdrop }: Omit<Line, 'type' | 'depth'>): void {
    const ofRole = role && ROLE_LOOKS[role].text;
    const look = color && isLegible(color, this.#fill, this.#sources.theme) ? { ...ofRole, color } : ofRole;
    const isMoved = hadBackdrop || (background !== undefined && background !== this.#fill);
    this.#isProse = isProse(runs);
    for (const run of runs) this.#addRun(isMoved ? this.#keepLegible(run) : run, look);
    this.#followLink(undefined);
  }

  finish(): Content {
    const content = this.#content;
    const pieces = this.#pieces;
    content.text = pieces.map(({ text }) => text).join('');
    if (pieces.length > 1 || pieces[0]?.link) content.pieces = pieces;
    else content.style = pieces[0]?.style;
    return content;
  }

  #keepLegible(run: Run): Run {
    if (run.type !== 'text' || !run.style?.color) return run;
    const { color, ...style } = run.style;
    return isLegible(color, this.#fill ?? style.highlight, this.#sources.theme) ? run : { ...run, style };
  }

  #addTable({ caption, rows }: Extract<Block, { type: 'table' }>): void {
    this.#sources.context.notice('TABLE_FLATTENED', 'A table inside a cell became lines of text.');
    if (caption?.length) this.addRuns({ runs: [...caption, { type: 'lineBreak' }] });
    for (const [row, { cells }] of rows.entries()) {
      for (const [column, { blocks }] of cells.entries()) {
        if (column > 0) this.#addText(' | ');
        else if (row > 0) this.#addText('\n');
        this.addEntries(collectEntries(blocks), ' ');
      }
    }
  }

  #addRun(run: Run, look: TextStyle | undefined): void {
    const isLinked = this.#followLink(run.type === 'text' || run.type === 'image' ? run.link : undefined);
    if (run.type === 'text') {
      const style = isLinked || look ? { ...look, ...(isLinked && LINKED), ...run.style } : run.style;
      this.#addText(run.text.replaceAll('\n', ' '), style, isLinked && this.#linksInText ? run.link : undefined);
    } else if (run.type === 'lineBreak') this.#addText('\n', this.#pieces.at(-1)?.style);
    else if (run.type === 'math') this.#addText(run.tex, look);
    else if (run.type === 'field') this.#addText(run.text ?? '', look);
    else if (run.type === 'anchor') this.#addAnchor(run.id);
    else if (run.type === 'image') this.#addImage(run);
    else this.#addNote(run.note);
  }

  /** Says whether the text is shown as this link. */
  #followLink(link: Link | undefined): boolean {
    const { context } = this.#sources;
    if (this.#spelled && !sameFields(this.#spelled, link)) {
      const address = linkAddress(this.#spelled, context) ?? '';
      if (!this.#lastTexts.slice(-address.length).join('').endsWith(address)) this.#addText(` (${address})`);
      this.#spelled = undefined;
    }
    const address = link && linkAddress(link, context);
    if (!link || !address) return false;
    if (this.#linksInText) return true;
    if (!this.#isProse && address.length <= LONGEST_ADDRESS) this.#content.link ??= link;
    if (sameFields(this.#content.link, link)) return true;
    if (link.url) this.#spelled = link;
    return false;
  }

  #addImage(image: Image): void {
    const picture = this.#sources.pictures.get(image.asset);
    if (picture) {
      this.#content.pictures ??= [];
      this.#content.pictures.push({ image, picture });
      return;
    }
    if (image.asset === undefined && image.src) {
      const place = { location: image.src.slice(0, 200) };
      this.#sources.context.warn('IMAGE_MISSING', 'A picture that was not loaded is shown as its alt text.', place);
    }
    for (const run of standInText(image)) this.#addRun(run, undefined);
  }

  #addNote(id: string): void {
    const { document, footnotes } = this.#sources;
    const note = Object.hasOwn(document.notes, id) ? document.notes[id] : undefined;
    if (note?.kind !== 'comment') {
      this.#addRun(textRun(`[${footnotes.noteNumber(id)}]`), undefined);
      return;
    }
    this.#content.comments ??= [];
    this.#content.comments.push(note);
  }

  #addAnchor(id: string): void {
    this.#content.anchors ??= [];
    this.#content.anchors.push(id);
  }

  #addText(text: string, style?: TextStyle, link?: Link): void {
    if (!text) return;
    const last = this.#pieces.at(-1);
    if (last && sameFields(last.style, style) && sameFields(last.link, link)) {
      last.text += text;
      this.#lastTexts.push(text);
    } else {
      this.#pieces.push({ text, style, link });
      this.#lastTexts = [text];
    }
  }
}
