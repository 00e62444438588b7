// Word's formats of paragraphs and runs, which DOCX and RTF spell differently. Named values are those of DOCX.
import type { Border, LineHeight, Sides, TabStop, UnderlineKind } from '../../model/looks.js';
import type { FrameFormat } from './anchors.js';
import type { Role } from './style-roles.js';

/** What a paragraph or a style states. Left and right are the start and end of the line. */
export interface ParagraphFormat {
  style?: string;
  /** `0` switches an inherited numbering off. */
  numbering?: string;
  depth?: number;
  /** From 0; 9 is body text. */
  outlineLevel?: number;
  indentLeft?: number;
  indentRight?: number;
  indentFirst?: number;
  /** It wins over `indentFirst`, unless it is 0. */
  indentFirstInEms?: number;
  align?: string;
  rightToLeft?: boolean;
  spaceBefore?: number;
  spaceAfter?: number;
  /** The space is chosen as in a browser, whatever the two fields above say. */
  autoBefore?: boolean;
  autoAfter?: boolean;
  /** No space towards a neighbour of the same style. */
  contextualSpacing?: boolean;
  lineHeight?: LineHeight;
  snapsToGrid?: boolean;
  widowControl?: boolean;
  countsLines?: boolean;
  spaceScripts?: boolean;
  breaksWords?: boolean;
  keepWithNext?: boolean;
  keepTogether?: boolean;
  pageBreakBefore?: boolean;
  shading?: string;
  borders?: Sides<Border>;
  padding?: Sides<number>;
  /** The line between neighbours that share their borders, and its distance from the text. */
  between?: { border: Border; space: number };
  /** By position. An empty entry clears an inherited stop. */
  tabs?: Map<number, TabStop | 'bar' | undefined>;
  frame?: FrameFormat;
}

/** What a run or a style states. An empty colour is the automatic one, or none. */
export interface RunFormat {
  style?: string;
  bold?: boolean;
  italic?: boolean;
  underline?: boolean;
  underlineKind?: UnderlineKind;
  underlineColor?: string;
  strike?: boolean;
  doubleStrike?: boolean;
  hidden?: boolean;
  script?: string;
  /** A family, or a theme's font such as `+minorHAnsi`. */
  font?: string;
  size?: number;
  color?: string;
  caps?: boolean;
  smallCaps?: boolean;
  letterSpacing?: number;
  /** The least size that is kerned, or 0 for none. */
  kernsFrom?: number;
  ligatures?: boolean;
  widthScale?: number;
  raise?: number;
  eastAsianFont?: string;
  highlight?: string;
  shading?: string;
  /** The text is in a script such as Arabic or Hebrew, to which the four fields below apply instead. */
  complex?: boolean;
  complexBold?: boolean;
  complexItalic?: boolean;
  complexFont?: string;
  complexSize?: number;
}

/** A style with all that it inherits from other styles. */
export interface NamedStyle {
  id: string;
  name: string;
  role: Role | undefined;
  isCode: boolean;
  paragraph: ParagraphFormat;
  run: RunFormat;
}

/** The formats that a paragraph's surroundings give it: the document's defaults, and over them a table style's. */
export interface InheritedFormats {
  paragraph: ParagraphFormat;
  run: RunFormat;
  /** The shading behind the text, which decides its automatic colour. */
  background?: string;
}

export interface StyleSheet {
  readonly defaults: InheritedFormats;
  readonly bodyFont: string | undefined;
  /** Without an id, the style of paragraphs that name none. */
  paragraph(id: string | undefined): NamedStyle;
  byId(id: string): NamedStyle;
  /** The paragraph style whose name has this key. */
  byKey(key: string): NamedStyle | undefined;
}

export const NO_BORDER: Border = { width: 0 };
/** Word's own limit. */
const MOST_DROP_LINES = 10;

/** Tabs, borders and frames add to what is inherited; all else replaces it. */
export function layOver(under: ParagraphFormat, over: ParagraphFormat): ParagraphFormat {
  const format = Object.assign({}, under, over);
  if (under.tabs && over.tabs) format.tabs = new Map([...under.tabs, ...over.tabs]);
  if (under.frame && over.frame) format.frame = { ...under.frame, ...over.frame };
  if (under.borders && over.borders) {
    format.borders = { ...under.borders, ...over.borders };
    format.padding = { ...under.padding, ...over.padding };
  }
  return format;
}

export function countDropLines({ frame }: ParagraphFormat): number | undefined {
  return frame?.isDropCapital ? Math.max(1, Math.min(MOST_DROP_LINES, frame.dropLines || 1)) : undefined;
}
