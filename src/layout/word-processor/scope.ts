import type { BlockStyle } from '../../model/looks.js';
import { INHERITED_LOOKS } from '../../model/theme.js';
import type { Groundwork } from './groundwork.js';
import type { Looks } from './looks.js';
import type { Markup } from './markup.js';
import type { ListInstance } from './numbering.js';
import type { ParagraphStyle, StyleSheet } from './styles.js';

/** What all parts of one file share. */
export interface Job extends Groundwork {
  looks: Looks;
  styles: StyleSheet;
  markup: Markup;
}

/** An item of a list that blocks lie in. */
export interface OpenItem {
  instance: ListInstance;
  level: number;
  /** Its own number, after those of the items that it lies in. */
  numbers: string[];
  /** Word restarts a level only once in each item. */
  hasList?: boolean;
}

/** Where blocks are written. Word's paragraphs do not nest, so they take on what their containers say. */
export interface Scope {
  job: Job;
  /** Word allows notes only in the body, and text boxes only there and in headers and footers. */
  story: 'body' | 'note' | 'furniture' | 'textBox';
  /** Of the column or cell. */
  width: number;
  /** The most that fits on a page. */
  height: number;
  /** Where text starts and ends within `width`. They include the insets of `style`. */
  left: number;
  right: number;
  /** For paragraphs that have no role of their own. */
  style: ParagraphStyle;
  inherited?: BlockStyle;
  item?: OpenItem;
  /** The lists that are open, counted across cells and notes too. */
  listDepth: number;
  quoteDepth: number;
  /** How many cells, text boxes and notes it lies in. */
  cellDepth: number;
  /** How many tables of its own story it lies in. */
  tableDepth: number;
  /** Ends a Word section here. Only the body's own flow has sections, and so pages and columns. */
  setColumns?: (count?: number, gap?: number) => void;
  isInColumns?: boolean;
}

/** However deep the nesting, text keeps this much room. */
const LEAST_ROOM = 72;

/** Office programs slow down and then fail on tables that nest much deeper. */
const DEEPEST_CELL = 16;

/** Where it is false, the caller writes the content without its table. */
export function admitsTable({ cellDepth, story, job }: Scope): boolean {
  const { name, hasTablesInNotes } = job.markup.traits;
  if (story === 'note' && !hasTablesInNotes) {
    job.context.notice(
      'TABLE_FLATTENED',
      `A table or box in a note was written as its content, since ${name} programs lose it there.`,
    );
    return false;
  }
  if (cellDepth < DEEPEST_CELL) return true;
  job.context.notice(
    'TABLE_FLATTENED',
    `A table or box more than ${DEEPEST_CELL} levels deep was written as its content.`,
  );
  return false;
}

/** What a container with this style hands down. */
export function inherit(outer: BlockStyle | undefined, style: BlockStyle | undefined): BlockStyle | undefined {
  if (!style) return outer;
  const own = INHERITED_LOOKS.filter((key) => style[key] !== undefined);
  return own.length === 0 ? outer : { ...outer, ...Object.fromEntries(own.map((key) => [key, style[key]])) };
}

/** What is still handed down past a style that has looks of its own. */
export function without(inherited: BlockStyle | undefined, style: BlockStyle): BlockStyle | undefined {
  const kept = Object.entries(inherited ?? {}).filter(([key]) => !(key in style));
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}

export function availableWidth(scope: Scope): number {
  return Math.max(scope.width - scope.left - scope.right, Math.min(scope.width, LEAST_ROOM));
}

/** What is left for a box or table after its own indents. */
export function roomWithin(style: BlockStyle | undefined, scope: Scope): number {
  return Math.max(
    availableWidth(scope) - (style?.indentLeft ?? 0) - (style?.indentRight ?? 0),
    availableWidth(scope) / 2,
  );
}

export function indented(scope: Scope, left: number, right = 0): Scope {
  const spare = Math.max(0, scope.width - scope.left - scope.right - LEAST_ROOM);
  const share = left + right > spare ? spare / (left + right) : 1;
  return { ...scope, left: scope.left + left * share, right: scope.right + right * share };
}

/** The scope of a cell: indents, lists and quotes start anew. */
export function freshScope(scope: Scope, width: number, style: ParagraphStyle, inherited?: BlockStyle): Scope {
  const { job, story, height, listDepth, cellDepth, tableDepth } = scope;
  return {
    job,
    story,
    width: Math.max(width, 1),
    height,
    left: 0,
    right: 0,
    style,
    inherited,
    listDepth,
    quoteDepth: 0,
    cellDepth: cellDepth + 1,
    tableDepth: tableDepth + 1,
  };
}

/** The scope of a note, header or footer, which is no part of the text round it. */
export function storyScope(outer: Scope, story: Scope['story'], width: number, style: ParagraphStyle): Scope {
  return { ...freshScope(outer, width, style), story, tableDepth: 0 };
}
