// How content looks. Every field is optional, and every length is in points.

import type { CssPages } from './css.js';

/** `#rrggbb` in lower or upper case, or a name from the theme's palette. */
export type Color = string;

/** Points, or a share of the available width. */
export type Width = number | `${number}%`;

export type Alignment = 'left' | 'center' | 'right' | 'justify';
export type VerticalAlignment = 'top' | 'middle' | 'bottom';

export interface Sides<T> {
  top?: T;
  right?: T;
  bottom?: T;
  left?: T;
}

/** A width of 0 removes a border that would be inherited. */
export interface Border {
  width: number;
  color?: Color;
  line?: 'solid' | 'dashed' | 'dotted' | 'double';
}

/** The looks that a block hands down to the text inside it. */
export interface TextLook {
  /** A family, or several in order of preference with commas between them. */
  font?: string;
  size?: number;
  color?: Color;
  bold?: boolean;
  italic?: boolean;
  /** Capitals for display only: the text keeps its own case. */
  caps?: 'all' | 'small' | 'none';
  letterSpacing?: number;
}

/** The finer points of setting text, which a paragraph hands down to its runs. */
export interface Lettering {
  /** Default: as the convention has it. Word's is off. */
  kerning?: boolean;
  /** Likewise. */
  ligatures?: boolean;
  /** Multiplies the width of the letters. */
  widthScale?: number;
  /** Above the baseline, at an unchanged size. */
  raise?: number;
  /** Replaces `font` for Chinese, Japanese and Korean characters. */
  eastAsianFont?: string;
}

export type UnderlineKind = 'double' | 'thick' | 'dotted' | 'dashed' | 'wavy' | 'words';

/** On a run, `bold` and `italic` are meaning (strong and emphasis); on a block they are looks. */
export interface TextStyle extends TextLook, Lettering {
  underline?: boolean;
  /** `words` is a single line that leaves out the spaces. */
  underlineKind?: UnderlineKind;
  underlineColor?: Color;
  strike?: boolean;
  doubleStrike?: boolean;
  /** At the start of a paragraph: the text is a drop capital, beside this many lines. */
  dropLines?: number;
  code?: boolean;
  /** Its `font` is a typewriter's, unlike the document's own. A format without fonts takes that to mean code. */
  typewriter?: boolean;
  script?: 'super' | 'sub';
  highlight?: Color;
  /** A BCP 47 tag, where the text is in another language than the document. */
  language?: string;
}

/** A number multiplies the font size, as in CSS. `lines` multiplies the font's own line spacing, as in Word. */
export type LineHeight = number | { lines: number } | { exact: number } | { atLeast: number };

export interface TabStop {
  /** From the left edge of the text area, not from the indent. */
  position: number;
  align?: 'left' | 'center' | 'right' | 'decimal';
  leader?: 'dot' | 'hyphen' | 'underscore';
}

/** What is drawn behind and around a block or cell. */
export interface Frame {
  background?: Color;
  borders?: Sides<Border>;
  padding?: Sides<number>;
}

/** How the bullet or number before a paragraph differs from the paragraph's text and from its list. */
export interface MarkerStyle extends TextLook {
  /** From the paragraph's indent to the marker. Default: the list's `indentFirst`. */
  indent?: number;
  /** The part of the marker that stands there. Default: its start. */
  anchor?: 'center' | 'end';
  /** Default: a tab. */
  followedBy?: 'space' | 'nothing';
}

export interface BlockStyle extends TextLook, Lettering, Frame {
  /** A named style of the document or the theme, which the other fields override. */
  name?: string;
  /** A side of the page, whatever the direction of the text. */
  align?: Alignment;
  /** Without it, the first strong character decides. */
  direction?: 'ltr' | 'rtl';
  indentLeft?: number;
  indentRight?: number;
  /** Negative for a hanging indent. */
  indentFirst?: number;
  /** Between two blocks, the larger of the first's `spaceAfter` and the second's `spaceBefore` counts. */
  spaceBefore?: number;
  spaceAfter?: number;
  lineHeight?: LineHeight;
  radius?: number;
  tabs?: TabStop[];
  keepWithNext?: boolean;
  keepTogether?: boolean;
  pageBreakBefore?: boolean;
  /** `false` lets one line stand alone at the top or the foot of a page. */
  widowControl?: boolean;
  /** The space was left to the program, and is dropped at the edge of a cell or page. */
  autoSpaceBefore?: boolean;
  autoSpaceAfter?: boolean;
  justifyLastLine?: boolean;
  /** Upright lines through the paragraph, measured as tab stops are. */
  bars?: number[];
  /** For the first paragraph of a list's item. */
  marker?: MarkerStyle;
  /** `false` frees the text from the page's `grid`. */
  snapToGrid?: boolean;
  /** `false` leaves the lines out of the page's `lineNumbers`. */
  countLines?: boolean;
  /** Sets East Asian characters a little apart from Latin letters and digits. */
  spaceScripts?: boolean;
  /** A line may end inside a Korean word. */
  breakWords?: boolean;
}

export interface BoxStyle extends BlockStyle {
  /** Includes the padding and borders. */
  width?: Width;
  maxWidth?: Width;
  minHeight?: number;
  /** Where a box narrower than its container sits. */
  position?: 'left' | 'center' | 'right';
  /** In a row: the box's share of the spare width. Without it or a width, the box is as wide as its content. */
  grow?: number;
  /** Space between the boxes of a row, or between columns. */
  gap?: number;
  /** In a box with `layout: 'row'`: where the spare width goes. */
  justify?: 'start' | 'center' | 'end' | 'between';
  /** In a box with `layout: 'row'`: where shorter boxes sit. Without it they stretch. */
  verticalAlign?: VerticalAlignment;
}

/** A table with `borders` or `innerBorders`, even empty ones, draws only its own lines and shading, not the theme's. */
export interface TableStyle extends BlockStyle {
  width?: Width;
  position?: 'left' | 'center' | 'right';
  innerBorders?: { horizontal?: Border; vertical?: Border };
  cellPadding?: Sides<number>;
  /** Between cells, which then have borders of their own. */
  cellSpacing?: number;
  /** Columns do not widen for their content. */
  fixedWidths?: boolean;
}

export interface CellStyle extends TextLook, Frame {
  align?: Alignment;
  verticalAlign?: VerticalAlignment;
  /** The text is turned, and reads this way. */
  textDirection?: 'up' | 'down';
  /** Lines from corner to corner, by the way that they go from the left. */
  diagonals?: { up?: Border; down?: Border };
  /** The column is kept wide enough for the text not to wrap, where the table has room. */
  noWrap?: boolean;
}

export interface PageBorders {
  lines: Sides<Border>;
  /** From the text, or from the edge of the page. */
  distances?: Sides<number>;
  from?: 'text' | 'page';
  /** Of the section. Default: all. */
  pages?: 'first' | 'notFirst';
}

export interface LineNumbers {
  /** Only multiples of this are shown. Default: 1. */
  every?: number;
  /** Default: 1. */
  start?: number;
  /** From the text. */
  distance?: number;
  /** Default: `page`. */
  restart?: 'page' | 'section' | 'never';
}

/** Where a document of Word's asks for other rules than today's. */
export interface Compatibility {
  /** It is set as by Word 2010 or earlier. */
  legacy?: boolean;
  /** The spaces between two paragraphs add up. */
  addSpaces?: boolean;
  /** A line that ends in a line break is not justified. */
  raggedBreaks?: boolean;
  /** Lines in cells snap to the grid too. */
  gridInCells?: boolean;
  /** It is set as by LibreOffice Writer. */
  writer?: boolean;
}

export interface Watermark {
  text: string;
  color?: Color;
  /** From 0 to 1. */
  opacity?: number;
  /** Default: as large as fits. */
  size?: number;
  /** Degrees, counter-clockwise. Default: along the page's diagonal. */
  angle?: number;
  /** It lies under the page's content, as in Word. Default: over it. */
  behind?: boolean;
}

export interface PageSetup {
  width?: number;
  height?: number;
  margins?: Sides<number>;
  /** From the top edge of the page to the top of the header. */
  headerDistance?: number;
  /** From the bottom edge of the page to the bottom of the footer. */
  footerDistance?: number;
  columns?: number;
  columnGap?: number;
  /** For columns that differ: each one's width, and the gap after it. */
  columnWidths?: { width: number; gap: number }[];
  /** With `rtl`, the first column is the right one. */
  columnDirection?: 'ltr' | 'rtl';
  /** A line between the columns. */
  columnRule?: boolean;
  /** Where the section starts. A blank page comes first if that takes one. */
  startsOn?: 'oddPage' | 'evenPage' | 'nextColumn';
  /** On even pages, the left and right margins change places. */
  mirrorMargins?: boolean;
  /** The margins that a tall header or footer does not push the text away from. */
  fixedMargins?: ('top' | 'bottom')[];
  /** Where the text stands on a page that it does not fill. */
  verticalAlign?: VerticalAlignment;
  borders?: PageBorders;
  lineNumbers?: LineNumbers;
  /** Lines take whole multiples of `linePitch`, and East Asian characters get `characterSpacing` more room. */
  grid?: { linePitch?: number; characterSpacing?: number };
  /** Between the tab stops that follow a paragraph's own. Default: 36. */
  tabInterval?: number;
  compatibility?: Compatibility;
  background?: Color;
  watermark?: Watermark;
  /** The id of a PDF asset drawn behind the pages. Its last page repeats. */
  letterhead?: string;
  /** Restarts the page numbers. */
  firstNumber?: number;
  numbering?: Numbering;
  /** What a web page's style sheets say of its pages. The fields above win over it. */
  css?: CssPages;
}

/** Whose rules set the text: how high a line is, how spaces between blocks combine, how a table shares its width. */
export type ConventionName = 'word' | 'slides' | 'sheets' | 'drawings';

export type Numbering = 'decimal' | 'lowerLetter' | 'upperLetter' | 'lowerRoman' | 'upperRoman';
