// Where a node stands in the file that it was read from.
import type { Boxed } from './css.js';

/** An area on a page of the source. */
export interface SourcePlace {
  /** From 1. */
  page: number;
  /** In points from the top left corner of the page as it is shown. */
  box: [left: number, top: number, right: number, bottom: number];
}

/** Where a block's text goes on to another page of the source. */
export interface PageTurn {
  page: number;
  /** The index in `textOf(block)` of the first character on that page. */
  offset: number;
}

export interface Sourced extends Boxed {
  /** The page or slide of the source on which it starts, from 1. */
  page?: number;
  /** One for each page or column that it runs over. The parser's option `positions` asks for them. */
  source?: SourcePlace[];
}
