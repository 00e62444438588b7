// The short forms in which the builder takes content.
import type { Image, Link, Run, TableCell } from '../model/document.js';
import type { TextStyle } from '../model/looks.js';
import type { BlockBuilder } from './blocks.js';

/** Styled or linked text. A `link` that starts with `#` leads to a heading or bookmark. */
export interface Span extends TextStyle {
  text: string;
  link?: string | Link;
}

type ImageFields = Omit<Image, 'type' | 'asset' | 'src' | 'link'>;

export interface PictureOptions extends ImageFields {
  link?: string | Link;
}

/** Bytes, a path or address that is loaded under the resource rules, or what `barcode` and `chart` give. */
export type Picture = Uint8Array | string | ({ bytes: Uint8Array; mediaType?: string } & ImageFields);

export type Inline =
  | string
  | Span
  | Run
  | { footnote: BlockContent }
  /** A sticky note in PDF, and a comment in Word. */
  | { comment: BlockContent; author?: string }
  | { math: string }
  | ({ image: Picture } & PictureOptions);

/** A line end in a string is a line break. */
export type InlineContent = Inline | Inline[];

/** One paragraph, or a function that adds any blocks. */
export type BlockContent = InlineContent | ((blocks: BlockBuilder) => unknown);

export type ItemContent = BlockContent | { content: BlockContent; checked?: boolean; items?: ItemContent[] };

/** A number, date or truth value keeps its type for spreadsheets. */
export type CellContent =
  BlockContent | number | boolean | Date | null | undefined | ({ content: BlockContent } & Omit<TableCell, 'blocks'>);
