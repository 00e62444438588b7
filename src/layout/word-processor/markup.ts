// DOCX, ODT and RTF all hold a flat run of styled paragraphs and tables. This folder turns a document into that, and
// asks a format only how to spell each piece.

import type { Computed, Field, Image, Link, Note, Section, TableRow, Text } from '../../model/document.js';
import type { BlockStyle, BoxStyle, CellStyle, Sides, TableStyle, TextStyle } from '../../model/looks.js';
import type { Placement } from '../../model/placement.js';
import type { Size } from '../../model/units.js';
import type { Picture } from '../../office/drawing/write-pictures.js';
import type { ContentsPlace } from './contents.js';
import type { Page } from './page.js';
import type { Scope } from './scope.js';
import type { WordParagraph } from './story.js';
import type { TableStyleName } from './styles.js';

export interface Markup extends InlineMarkup {
  readonly traits: Traits;
  openStory(scope: Scope): StoryWriter;
  row(row: WordRow, frame: TableFrame, scope: Scope): string;
  /** What a section's parts need to show its headers and footers. It is asked for before the section's blocks. */
  furniture(section: Section, page: Page, scope: Scope): string;
}

/** Where the formats differ in more than spelling. */
export interface Traits {
  /** For messages. */
  name: string;
  letterheadAdvice?: string;
  /** Of a table. */
  mostColumns: number;
  /** Without it, a placed box is a text box. */
  floatsTables: boolean;
  /** Without it, a table in a note is written as its content. */
  hasTablesInNotes: boolean;
  /** A picture can be cut to a shape, and text can follow its contour. */
  shapesPictures?: boolean;
  /** A drop capital is a paragraph of its own, and not a look of the one that it starts. */
  framesDropCapitals: boolean;
  /** The entries of new contents end in a field for their page, which programs work out at once. */
  numbersContents: boolean;
  /** What stands round new contents, between blocks. */
  aroundContents?: Brackets;
}

/** Each gives a piece of a paragraph's content. */
export interface InlineMarkup {
  readonly lineBreak: string;
  /** A line end in it is a space. */
  text(run: Text, line: Line, isLink: boolean): string;
  /** A line end in it is a line break. */
  code(text: string, style: TextStyle | undefined, line: Line): string;
  /** For a link that is safe. Gives nothing where it leads nowhere. `style` is that of its first run. */
  link(link: Link, style: TextStyle | undefined): Brackets | undefined;
  bookmark(name: string, number: number, content: string): string;
  computed(run: Text, computed: Computed, line: Line, isLink: boolean): string;
  pageField(field: Field, line: Line): string;
  /** The number of a caption, which counts those with the same label. */
  sequence(label: string, number: Text, line: Line): string;
  /** Gives nothing for TeX that cannot be read. */
  equation(tex: string, display: boolean, line: Line): string | undefined;
  picture(image: Image, placed: PlacedPicture, scope: Scope): string;
  textBox(box: TextBox, scope: Scope): string;
  /** With what parts it from the item's text. */
  checkBox(checked: boolean, standsForBullet: boolean): string;
  note(note: WordNote, line: Line): string;
  /** A further mark of a note that has been written. */
  repeatedNote(kind: Note['kind'], number: number, label: string, line: Line): string;
  /** The text of an entry in new contents, linked to its heading. */
  contentsLink(text: string, anchor: string, line: Line): string;
  /** All the content of an entry in any contents. */
  contentsEntry(content: string, place: ContentsPlace): string;
  pageBreak(kind: 'page' | 'column'): string;
}

export interface Brackets {
  start: string;
  end: string;
}

/** The paragraph that runs are written into. */
export interface Line {
  scope: Scope;
  look: BlockStyle;
  /** The part of `look` that its style does not supply. */
  direct: BlockStyle | undefined;
  width: number;
}

/** Takes the blocks of the body, a cell, a note or a header in order, once they are settled. */
export interface StoryWriter {
  paragraph(paragraph: WordParagraph): void;
  table(frame: TableFrame, rows: string): void;
  /** Bookmarks, and what stands round contents. */
  between(markup: string): void;
  /** `last` is the part that the body ends in. The others come with the paragraphs that end them. */
  finish(last?: SectionPart): string;
}

/** A section, or a stretch of one that has its own number of columns. */
export interface SectionPart {
  section: Section;
  page: Page;
  /** The others go on from it on the same page. */
  isFirst: boolean;
  furniture: string;
}

/** Data tables, framed boxes and rows of boxes all become tables. */
export interface TableFrame extends Pick<TableStyle, 'position' | 'borders' | 'innerBorders' | 'cellSpacing'> {
  /** None for a table that draws its own lines. */
  style: TableStyleName | undefined;
  widths: number[];
  rowCount: number;
  headerRows: number;
  /** From the side where it starts. */
  indent: number;
  placement?: Placement;
  /** Its first column is on the right. In all its sides, and its cells', `left` then means the start. */
  isReversed?: boolean;
  /** Where it is not that of its style. */
  cellPadding?: Sides<number>;
}

export interface WordRow extends Omit<TableRow, 'cells'> {
  index: number;
  cells: WordCell[];
}

export interface WordCell {
  width: number;
  style: CellStyle | undefined;
  content: string;
  colSpan?: number;
  rowSpan?: number;
  /** How many rows further up the cell starts. It has its content there. */
  rowsAbove?: number;
}

export interface PlacedPicture {
  picture: Picture;
  /** Upright, and cropped. */
  size: Size;
  placement: Placement | undefined;
}

export interface TextBox {
  content: string;
  /** For programs that show no shapes. */
  plainText(): string;
  style: BoxStyle & { width: number };
  placement: Placement;
}

export interface WordNote {
  note: Note;
  /** Counts the notes of its kind, from 1. */
  number: number;
  /** Of its mark in the text. */
  style: TextStyle | undefined;
  isRepeated: boolean;
  /** What its mark shows. */
  label(): string;
  /** Gives its story, which starts with `lead`. */
  write(lead: string, blocks?: Note['blocks']): string;
}
