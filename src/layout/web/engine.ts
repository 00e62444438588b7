// What the formatting contexts share while one section is laid out.
import type { Hyphenator } from '../../text/hyphenation.js';
import type { PageFrame } from '../flow/flow.js';
import type { Extent } from '../inline/pieces.js';
import type { Box, PageValues } from './box.js';
import type { WebFonts } from './fonts.js';
import type { Fragment, Placed } from './fragment.js';

/** What a box is laid out in. Lengths are pixels. */
export interface Space {
  /** Of the containing block. Without a height, percentages of it count as `auto`. */
  width: number;
  height: number | undefined;
  /** The room for the margin box, where that is not the containing block's width. */
  available?: number;
  /** An automatic width is that of the content, and does not fill the room. */
  shrinks?: boolean;
  /** The size of the border box, where the parent has settled it. */
  fixedWidth?: number;
  fixedHeight?: number;
  /** The fixed height is none that percentages inside can refer to. */
  isIndefinite?: boolean;
  /** The box's own height and its bounds are left aside, to find that of the content. */
  measuresContent?: boolean;
}

/** A content box, whose content is to be laid out. */
export interface Inside {
  width: number;
  /** Where it is known beforehand. */
  height: number | undefined;
  /** What percentages refer to. */
  percentHeight: number | undefined;
  minHeight: number;
  maxHeight: number;
}

/** Positions count from the corner of the content box. */
export interface Content {
  children: Placed[];
  height: number;
  baseline?: number;
  lastBaseline?: number;
}

/** Each formatting context answers two questions. */
export interface FormattingContext {
  /** How narrow and how wide the content can be. */
  measure(box: Box, engine: Engine): Extent;
  layOut(box: Box, inside: Inside, engine: Engine): Content;
}

export interface Engine {
  readonly fonts: WebFonts;
  readonly quirks: boolean;
  /** For blocks in the theme's looks. */
  readonly frame: PageFrame;
  readonly hyphenators: Map<string, Hyphenator>;
  values: PageValues;
  /** The extent of a box's content. */
  measure(box: Box): Extent;
  /** Lays out a box that starts a formatting context of its own. */
  layOut(box: Box, space: Space): Fragment;
  /** Forgets what was found for a box whose text has changed since. */
  refresh(box: Box): void;
}
