// The box tree (CSS Display 3). From here on, code dispatches on how a box is displayed.
import type { CssBox } from '../../model/css.js';
import type { Block, Link, ListItem, Run, TableCell, TableRow } from '../../model/document.js';
import type { Flow } from '../flow/flow.js';
import type { Extent } from '../inline/pieces.js';
import type { AnchorItem, Graphic, TagPlan } from '../items.js';
import type { Sides } from './edges.js';
import type { Fragment } from './fragment.js';
import type { InlineContent } from './inline/pieces.js';
import type { Style } from './style.js';
import type { TableGrid } from './table/grid.js';

export type BoxKind =
  | ('block' | 'flex' | 'grid' | 'replaced')
  | ('inline' | 'text' | 'break' | 'leader')
  | ('table' | 'caption' | 'rowGroup' | 'row' | 'cell' | 'columnGroup' | 'column')
  /** Holds a box whose lines run down the page. */
  | 'turned'
  /** Blocks without CSS, in the theme's looks. */
  | 'themed';

export type ForcedBreak = 'page' | 'column' | 'left' | 'right';

/** What a replaced box shows. Its natural size is in pixels, and a drawing may lack any part of that. */
export interface Replacement {
  width?: number;
  height?: number;
  ratio?: number;
  graphic?: Graphic;
  /** A drawing keeps its shape in a box of another. */
  keepsShape?: boolean;
  role?: 'Figure' | 'Formula';
  alt?: string;
  /** A sign that is drawn, not taken from a font. */
  sign?: 'disc' | 'circle' | 'square' | 'checked' | 'unchecked';
}

/** What text that depends on pagination is filled in from. */
export interface PageValues {
  page(box: Box): number;
  pages: number;
  target(id: string): number | undefined;
  string(name: string, which: string): string;
}

export type ModelNode = Block | Run | ListItem | TableRow | TableCell;

export class Box {
  kind: BoxKind;
  style: Style;
  parent: Box | undefined;
  children: Box[] = [];
  /** Its place in reading order. */
  order = 0;
  /** Missing for an anonymous box. */
  source: CssBox | undefined;
  /** The node of the document that it is, or that it lies innermost in. */
  node: ModelNode | undefined;
  tag: TagPlan | undefined;
  /** It lies in a line. */
  isInline = false;
  /** Its children lie in lines. */
  hasLines = false;
  /** The `floats` and `absolute` boxes are out of the flow. */
  flow: 'in' | 'floats' | 'absolute' = 'in';
  /** An inline box that a block has cut in two lacks an edge. */
  lacksStart = false;
  lacksEnd = false;

  text = '';
  link: Link | undefined;
  /** Gives the text of the moment. The box and those around it are then `isDynamic`. */
  fill: ((values: PageValues) => string) | undefined;
  isDynamic = false;
  /** The id of the note that the text refers to. */
  note: string | undefined;
  replacement: Replacement | undefined;
  themed: Flow | undefined;
  /** For the mark that a running element leaves in the flow: that element. */
  running: Box | undefined;
  /** One that hangs outside a list item. */
  marker: Box | undefined;
  anchors: Pick<AnchorItem, 'id' | 'outline'>[] | undefined;

  /** These four include what the first and last children hand up. */
  breakBefore: ForcedBreak | 'avoid' | undefined;
  breakAfter: ForcedBreak | 'avoid' | undefined;
  startPage = '';
  endPage = '';
  /** A break is forced somewhere inside. */
  holdsBreak = false;
  /** No positioned box leaves it, as none can leave a margin box or a note. */
  holdsAll = false;
  /** Its background is the page's. */
  paintsCanvas = false;
  /** Its `overflow` is the page's, and so clips nothing. */
  passesOverflow = false;
  /** The one that a cell starts in, where that has a box. */
  column: Box | undefined;
  /** Half of each collapsed border, in place of its own. */
  collapsedBorder: Sides | undefined;

  /** What layout has found, and when. */
  epoch = 0;
  extent: Extent | undefined;
  inline: InlineContent | undefined;
  grid: TableGrid | undefined;
  results: { key: string; fragment: Fragment }[] | undefined;

  constructor(kind: BoxKind, style: Style) {
    this.kind = kind;
    this.style = style;
  }

  append(child: Box): Box {
    // Most boxes have one child, and a first push would reserve room for many.
    if (this.children.length === 0) this.children = [child];
    else this.children.push(child);
    child.parent = this;
    return child;
  }

  adopt(children: Box[]): this {
    this.children = children;
    for (const child of children) child.parent = this;
    return this;
  }
}

export function visitBoxes(box: Box, visit: (box: Box) => void): void {
  visit(box);
  for (const child of box.children) visitBoxes(child, visit);
}

export function textInBox(box: Box): string {
  if (box.kind === 'break') return ' ';
  return box.kind === 'text' ? box.text : box.children.map(textInBox).join('');
}

export function isItem({ parent, flow }: Box): boolean {
  return flow === 'in' && (parent?.kind === 'flex' || parent?.kind === 'grid');
}
