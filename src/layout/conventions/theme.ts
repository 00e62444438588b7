import type { PageSetup } from '../../model/looks.js';

export interface Convention {
  /** The space after one block and that before the next add up. Otherwise the larger counts. */
  addsSpaces: boolean;
  /** A single-spaced line's height and its part above the baseline, in ems. Without it, the font's own count. */
  line?: { height: number; ascent: number };
  /** Text that lies off the page is meant to, so the page is not shrunk for it. */
  isExact: boolean;

  /** Line spacing applies once, to the tallest text of a line. Otherwise each run has its own, as in CSS. */
  spacesWholeLine: boolean;
  /** A missing font still gives the line its height, and not the one that stands in for it. */
  takesNamedFonts: boolean;
  /** Multiplies the line of an East Asian font, evenly above and below. */
  eastAsianLeading: number;
  /** Of a line that is not single-spaced, this share lies above the baseline. */
  spacedAscent?: number;
  /** What a multiple adds to a line lies above it, and not below. */
  spacesAboveLine?: boolean;
  grid?: PageSetup['grid'];
  /** Kerning and ligatures are on unless a style says otherwise. */
  kerns: boolean;
  /** Lines end only at spaces, after dashes and between ideographs, whose punctuation may hang in the margin. */
  breaksPlainly: boolean;
  /** The share by which the spaces of a justified line may narrow to take one more word. */
  spaceShrink: number;
  /** A justified line is stretched even where a line break ends it. */
  justifiesBreaks: boolean;
  tabInterval: number;
  /** How far to the right a paragraph's own tab stop can take its line. */
  tabReach: 'indent' | 'margin' | 'page';

  /** Markers, pictures and rules are parts of a paragraph's lines, and not blocks beside or between paragraphs. */
  setsAllInLines: boolean;
  /** Text follows right after a marker that is wider than its room, and not at the next tab stop. */
  crowdsMarkers?: boolean;
  /** A paragraph's side borders lie outside its indents, and do not move its text. */
  hangsBorders: boolean;
  /** Headings and short ends of rows are kept from the foot of a page, though no style asks for it. */
  avoidsPoorBreaks: boolean;
  /**
   * What stays of the space above a block that starts a page after a break, or by its own style or section. `excess` is
   * what exceeds the space after the block before. Without it, all stays.
   */
  spaceAtTop?: Record<'afterBreak' | 'ofBlock', 'excess' | 'none'>;
  keepsBlankPages: boolean;
  /** Those that the lines of paragraphs here count for. */
  lineNumbers?: PageSetup['lineNumbers'];

  /** Columns have the widths that they ask for, even past the margins. Otherwise a table is fitted to its room. */
  prefersGivenWidths: boolean;
  /** A table may be wider than its room, as far as the edges of the page. */
  tablesOverhang: boolean;
  /** A table's width is that of the text in it, so that its outer cells' padding lies in the margins. */
  hangsCellPadding: boolean;
  /** A row's least height is that of its content, without padding and lines, and a table holds its outer lines. */
  addsRowEdges: boolean;
  /** A table's lines lie over its cells, and take no room. */
  overlaysLines?: boolean;
  /** Floats lie where their placement says. This is what one that moves with the text must stay within. */
  anchorsFloats?: 'page' | 'body' | 'cell';
  /** What changes inside a table's cells. */
  inCells?: Partial<Convention>;
}

/** For Markdown, built documents and all others that name no convention. */
export const THEME: Convention = {
  addsSpaces: false,
  isExact: false,
  spacesWholeLine: false,
  takesNamedFonts: false,
  eastAsianLeading: 1,
  kerns: true,
  breaksPlainly: false,
  spaceShrink: 0,
  justifiesBreaks: false,
  tabInterval: 36,
  tabReach: 'indent',
  setsAllInLines: false,
  hangsBorders: false,
  avoidsPoorBreaks: true,
  keepsBlankPages: false,
  prefersGivenWidths: false,
  tablesOverhang: false,
  hangsCellPadding: false,
  addsRowEdges: false,
};
