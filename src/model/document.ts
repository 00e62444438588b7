// The whole tree. It is plain data: no classes and no parent pointers.

import type { Attachment } from './attachment.js';
import type { Chart } from './chart.js';
import type { Boxed } from './css.js';
import type { DrawnShape } from './drawn-shape.js';
import type {
  Alignment,
  BlockStyle,
  BoxStyle,
  CellStyle,
  ConventionName,
  Numbering,
  PageSetup,
  Sides,
  TableStyle,
  TextStyle,
  Width,
} from './looks.js';
import type { NumberFormat } from './number-formats.js';
import type { Placement } from './placement.js';
import type { SheetLayout, SheetLook, SheetPlace } from './sheet.js';
import type { PageTurn, Sourced } from './source.js';

export interface Document {
  metadata: Metadata;
  sections: Section[];
  /** By the id that a `NoteReference` names. Renderers number notes in order of first reference. */
  notes: Record<string, Note>;
  /** By the id that an `Image`, a font or a letterhead names. */
  assets: Record<string, Asset>;
  /** Named styles. One that has the name of a theme style, such as `body` or `heading1`, replaces it. */
  styles?: Record<string, BlockStyle>;
  /** Fonts that travel with the document. */
  fonts?: EmbeddedFont[];
  attachments?: Attachment[];
  /** The ids were given for style sheets and scripts. A format that spells ids out writes those that links lead to. */
  incidentalIds?: boolean;
  /** The name of the file that it was read from, for chunks to cite. It is no content, so `json` does not store it. */
  sourceName?: string;
}

export type JsonValue = string | number | boolean | null | JsonValue[] | { [key: string]: JsonValue };

export interface Metadata {
  title?: string;
  author?: string;
  subject?: string;
  description?: string;
  keywords?: string[];
  /** A BCP 47 tag, such as `en-GB`. */
  language?: string;
  /** An ISO 8601 date, with or without a time. */
  created?: string;
  modified?: string;
  /** Further front matter keys and custom properties. */
  custom?: Record<string, JsonValue>;
}

/** A Word section, a sheet or a slide. */
export interface Section {
  kind?: 'sheet' | 'slide';
  /** A sheet's name. */
  name?: string;
  /** Without one, the theme's rules hold, under which nothing is cut off. */
  convention?: ConventionName;
  page?: PageSetup;
  sheet?: SheetLayout;
  /** A slide's own size. On a page of another size, it is scaled to fit. */
  slideSize?: { width: number; height: number };
  /** A slide's background, and what its master and layout draw, from the back. Only pages show it. */
  artwork?: Block[];
  /** For page numbers in a format that `page.numbering` cannot name. */
  pageNumberFormat?: NumberFormat;
  footnotes?: NoteSetup;
  endnotes?: NoteSetup;
  /** Goes on from the previous section without starting a page. */
  continuous?: boolean;
  header?: Block[];
  footer?: Block[];
  /** Replaces `header` on the section's first page; an empty list shows none there. */
  firstHeader?: Block[];
  firstFooter?: Block[];
  evenHeader?: Block[];
  evenFooter?: Block[];
  blocks: Block[];
}

/** How formats with pages number and place the notes of one kind that a section refers to. */
export interface NoteSetup {
  /** Default: `decimal` for footnotes, `lowerRoman` for endnotes. */
  format?: NumberFormat;
  /** The number that counting starts from. Default: 1. */
  start?: number;
  restart?: 'section' | 'page';
  /** Footnotes follow the text of their page without a gap, and endnotes follow their section. */
  followsText?: boolean;
  /** The line of text between the body and the notes, and whether a rule is drawn in it. */
  separator?: { rule: boolean; style?: BlockStyle };
}

export interface Note {
  /** A comment is a margin remark in Word and a sticky note in PDF. */
  kind: 'footnote' | 'endnote' | 'comment';
  author?: string;
  /** A sign of the author's own, such as `*`. The note then takes no number. */
  mark?: string;
  /** The look of the mark before the note's text. Default: superscript. */
  markStyle?: TextStyle;
  /** The white space between that mark and the text. Default: one space. */
  markGap?: string;
  blocks: Block[];
}

export interface Asset {
  mediaType: string;
  bytes: Uint8Array;
  /** Where a linked picture was loaded from. Formats that only point to pictures go on pointing there. */
  address?: string;
}

export interface EmbeddedFont {
  family: string;
  asset: string;
  bold?: boolean;
  italic?: boolean;
  /** The lightest and the heaviest weight that it serves, from 1 to 1000. It wins over `bold`. */
  weights?: [least: number, most: number];
  /** The code points that it serves. Default: all that it has. */
  ranges?: [first: number, last: number][];
}

export type Block =
  Heading | Paragraph | List | Quote | Code | Table | Figure | MathBlock | Rule | PageBreak | Bookmark | Box;

interface Located extends Sourced {
  onSheet?: SheetPlace;
}

interface Turning extends Located {
  pageTurns?: PageTurn[];
}

export type HeadingLevel = 1 | 2 | 3 | 4 | 5 | 6;

export interface Heading extends Turning {
  type: 'heading';
  level: HeadingLevel;
  /** A numbered heading has its number as its first text. */
  runs: Run[];
  /** A target for links. Renderers derive one from the text where it is missing. */
  id?: string;
  /** The document's own title, which a table of contents leaves out. */
  role?: 'title';
  style?: BlockStyle;
}

/** One without runs is an empty line: it takes room on a page, and other formats skip it. */
export interface Paragraph extends Turning {
  type: 'paragraph';
  runs: Run[];
  /** A `term` is followed by boxes with the role `definition`. A `caption` here belongs to no table or figure. */
  role?: 'subtitle' | 'caption' | 'term';
  /** It is an entry of a table of contents, which Word makes anew by these switches, such as `\o "1-3" \h`. */
  contents?: string;
  style?: BlockStyle;
}

export interface List extends Located {
  type: 'list';
  ordered: boolean;
  items: ListItem[];
  /** Default: 1. */
  start?: number;
  numbering?: Numbering;
  /** The bullet of an unordered list; empty for none. */
  bullet?: string;
  /** Items are set apart as paragraphs are. */
  loose?: boolean;
  /** `indentLeft` is where the items' text starts within the container; `indentFirst` leads back to the marker. */
  style?: BlockStyle;
}

export interface ListItem extends Boxed {
  blocks: Block[];
  /** Makes the item a task. */
  checked?: boolean;
  /** The marker as the source shows it, where the list's numbering cannot say it: `2.1`, `(a)`, `Article 4`. */
  label?: string;
}

export type AlertKind = 'note' | 'tip' | 'important' | 'warning' | 'caution';

export interface Quote extends Located {
  type: 'quote';
  blocks: Block[];
  alert?: AlertKind;
  style?: BlockStyle;
}

export interface Code extends Turning {
  type: 'code';
  /** Lines are parted by `\n`, with none after the last. */
  text: string;
  language?: string;
  style?: BlockStyle;
}

export interface Table extends Located {
  type: 'table';
  /** As in HTML, a row lists only the cells that start in it. */
  rows: TableRow[];
  /** How many of the first rows are the header. Default: 0. */
  headerRows?: number;
  /** Its first row is known to be a record, so a format that needs a header gives it an empty one. */
  headerless?: boolean;
  columns?: TableColumn[];
  caption?: Run[];
  /** The caption stood under it, and does so in Markdown's pipe tables. */
  captionBelow?: boolean;
  style?: TableStyle;
  /** The table is a chart's data. Formats that are only looked at draw it, and the others show the table. */
  chart?: Chart;
  /** It only places things on the page. A format without looks writes its cells' blocks one after another. */
  presentational?: boolean;
}

export interface TableColumn {
  width?: Width;
  align?: Alignment;
}

export interface TableRow extends Sourced {
  cells: TableCell[];
  minHeight?: number;
  /** Exact: what does not fit is cut off. It wins over `minHeight`. */
  height?: number;
  keepTogether?: boolean;
}

export interface TableCell extends Boxed {
  blocks: Block[];
  colSpan?: number;
  rowSpan?: number;
  /** Heads its row. */
  header?: boolean;
  value?: CellValue;
  /** What only a printed sheet shows of it. */
  sheetLook?: SheetLook;
  style?: CellStyle;
}

/**
 * What a spreadsheet stores behind a cell's text. `format` is an Excel number format. It is written only
 * while it agrees with the text.
 */
export type CellValue =
  | { type: 'number'; value: number; format?: string }
  /** ISO 8601 without a zone: `2025-03-04` or `2025-03-04T09:30:00`. */
  | { type: 'date'; value: string; format?: string }
  | { type: 'boolean'; value: boolean }
  /** Text that only looks like a number, date or truth value. */
  | { type: 'text' };

/** A picture on a line of its own. */
export interface Figure extends Located {
  type: 'figure';
  image: Image;
  caption?: Run[];
  style?: BlockStyle;
}

export interface MathBlock extends Located {
  type: 'mathBlock';
  tex: string;
}

export interface Rule extends Located {
  type: 'rule';
  /** `borders.top` is the line. */
  style?: BlockStyle;
}

export interface PageBreak extends Located {
  type: 'pageBreak';
  /** In text set in columns, ends only the column. */
  column?: boolean;
}

/** A target for links, between blocks. */
export interface Bookmark extends Located {
  type: 'bookmark';
  id: string;
  /** Puts the place in a PDF's outline. */
  title?: string;
  /** Its depth in the document's own contents, from 1. Where titled bookmarks have one, headings stay out of the outline. */
  level?: number;
}

/** Blocks that belong together. A format without layout writes them one after another. */
export interface Box extends Located {
  type: 'box';
  blocks: Block[];
  role?: 'textBox' | 'speakerNotes' | 'definition';
  /** `row` sets the blocks side by side. */
  layout?: 'row';
  /** Flows the blocks through this many balanced columns. */
  columns?: number;
  /** An item of a list that is set as cards, tags or a menu. A format without looks makes a list of such neighbours. */
  listItem?: 'ordered' | 'unordered';
  /** In a row: a part of one line, such as a label or its value. A format without looks joins such neighbours. */
  inLine?: boolean;
  /** It is a shape of a diagram, whose text has this depth in the diagram's outline, from 0. Formats that flow make a list of the group. */
  outlineLevel?: number;
  /** Speaker's notes that were asked for, so that printed slides have them too. */
  printed?: boolean;
  placement?: Placement;
  shape?: DrawnShape;
  /** Default: that of what holds it. */
  convention?: ConventionName;
  style?: BoxStyle;
}

export type Run = Text | LineBreak | Image | NoteReference | Anchor | InlineMath | Field;

export interface Link {
  url?: string;
  /** The id of a heading, bookmark or anchor; with a `url`, a place in that other document. */
  anchor?: string;
  tooltip?: string;
}

export interface Text extends Boxed {
  type: 'text';
  /** May hold tabs. A line end here is a soft one and reads as a space. */
  text: string;
  style?: TextStyle;
  link?: Link;
  /** Formats with pages work the text out anew. `text` is what the source last showed. */
  computed?: Computed;
}

export type Computed =
  /** The number of the page that a heading, bookmark or anchor is on. */
  | { type: 'pageOf'; anchor: string; format?: NumberFormat }
  | { type: 'sectionNumber' | 'sectionPages'; format?: NumberFormat }
  /**
   * In a header or footer: the page's first paragraph in a style, or else the nearest on another page. `style` is a
   * block's style name, `title`, or `heading1` to `heading6`. With `number`, it is the number of that heading.
   */
  | { type: 'runningTitle'; style: string; last?: boolean; number?: boolean };

export interface LineBreak extends Boxed {
  type: 'lineBreak';
}

/** With neither `asset` nor `src`, it is only its `shape`, or the picture's data was skipped on request. */
export interface Image extends Boxed {
  type: 'image';
  asset?: string;
  /** A path or address. It is loaded into an asset where the resource rules allow. */
  src?: string;
  alt?: string;
  title?: string;
  width?: Width;
  height?: number;
  /** The share, from 0 to 1, that is cut from each side. */
  crop?: Sides<number>;
  placement?: Placement;
  shape?: DrawnShape;
  link?: Link;
}

export interface NoteReference extends Boxed {
  type: 'noteReference';
  note: string;
  /** Beyond the superscript that it always has. */
  style?: TextStyle;
}

/** A target for links, inside a line. */
export interface Anchor extends Boxed {
  type: 'anchor';
  id: string;
}

export interface InlineMath extends Boxed {
  type: 'math';
  tex: string;
}

/** A value that only pagination knows. */
export interface Field extends Boxed {
  type: 'field';
  field: 'page' | 'pageCount';
  /** Is added to the number, as in a count that leaves out the cover. */
  offset?: number;
  /** Default: that of the section's pages, and digits for their count. */
  format?: NumberFormat;
  /** What the source last showed, for formats without pages. */
  text?: string;
  style?: TextStyle;
}
