// What the reader asks about looks. It turns computed CSS into the model's styles and boxes.

import type { Context } from '../../../src/contract/format.js';
import type { CssBlock } from '../../../src/css/syntax.js';
import type { Block, Box, Document, Image, List } from '../../../src/model/document.js';
import type { BoxStyle, TextStyle, Watermark } from '../../../src/model/looks.js';
import { getOrCreate } from '../../../src/model/maps.js';
import { walk } from '../../../src/model/walk.js';
import type { Size } from '../../../src/pictures/raster/bitmap.js';
import { PAPER } from '../css/colors.js';
import type { Computed } from '../css/computed.js';
import { applyPageRules, type Paper, setsOwnPaper } from '../css/page-rules.js';
import { reportProperty } from '../css/subset.js';
import type { Entry } from '../lists.js';
import type { Markup } from '../markup.js';
import type { Reader } from '../reader.js';
import type { Style } from '../style.js';
import type { SourceRow } from '../tables.js';
import { childElements, type Element, type Node } from '../tree.js';
import { arrange } from './arrange.js';
import { frameElement, itemBox } from './elements.js';
import { Estimates } from './estimates.js';
import { frameStyle } from './frames.js';
import { computedCss, declaredValue, type Geometry, isRightToLeft, measure } from './geometry.js';
import type { Scene } from './items.js';
import { findMarker, isLayoutList, styleList } from './lists.js';
import { nameStyles } from './named-styles.js';
import { padInLine, stylePicture } from './pictures.js';
import { arrangeLayoutTable, type ReadTable, styleTable } from './tables.js';
import { readBlockStyle, runStyleIn } from './text.js';

export interface StyledPage extends Markup {
  pictureSizes: Map<Element, Size>;
  paper: Paper;
  pages: CssBlock[];
  /** The page starts from a browser's defaults, and not from the theme. */
  likeBrowser: boolean;
  /** The page is a document, whose sizes and positions can be trusted, and not an application. */
  isForPrint: boolean;
  context: Context;
}

export class CssLooks {
  readonly page: StyledPage;
  readonly likeBrowser: boolean;
  readonly isForPrint: boolean;
  readonly estimates: Estimates;
  /** Boxes with `position: fixed`, which show on every page. */
  readonly fixed: Box[] = [];
  watermark: Watermark | undefined;
  readonly #geometries = new Map<Computed, Map<number, Geometry>>();
  readonly #runStyles = new Map<Style, [block: Computed, run: TextStyle | undefined]>();
  /** The room that a row or a column leaves for an element's content, where that differs from its own. */
  readonly #rooms = new Map<Element, number>();
  readonly #items = new Set<Element>();
  readonly #pictures = new Map<Image, Element>();

  constructor(page: StyledPage) {
    this.page = page;
    this.likeBrowser = page.likeBrowser;
    this.isForPrint = page.isForPrint;
    this.estimates = new Estimates((element) => this.#measure(element, page.paper.scale.pageWidth), page.pictureSizes);
  }

  resolveGeometry(element: Element): Geometry {
    return this.#measure(element, this.#roomIn(element.parentNode));
  }

  /** Whether a row or grid sizes the element, and draws its frame. */
  isItem(element: Element): boolean {
    return this.#items.has(element);
  }

  hasFrame(element: Element): boolean {
    const { background, borders, padding } = this.resolveGeometry(element);
    return Boolean(background || borders || padding.top || padding.bottom);
  }

  /** Where a block that is narrower than its container sits. */
  readPosition(element: Element): BoxStyle['position'] {
    const [left, right] = ['left', 'right'].map((side) => declaredValue(element, `margin-${side}`) === 'auto');
    if (left) return right ? 'center' : 'right';
    const inherited = element.parentNode && declaredValue(element.parentNode, 'text-align');
    if (inherited === '-webkit-center') return 'center';
    const startsRight = !right && element.parentNode !== null && isRightToLeft(element.parentNode);
    return inherited === '-webkit-right' || startsRight ? 'right' : undefined;
  }

  /** Gives nothing for a container whose children simply flow. */
  arrange(element: Element, reader: Reader): Block[] | undefined {
    const marker =
      element.tagName === 'li' && element.parentNode && !this.isLayoutList(element.parentNode) && findMarker(element);
    if (marker) marker.style = { ...marker.style, display: 'none' };
    return arrange(this.#buildScene(element, reader));
  }

  arrangeTable(element: Element, rows: SourceRow[], reader: Reader): Block[] | undefined {
    return arrangeLayoutTable(rows, this.#buildScene(element, reader));
  }

  frame(element: Element, blocks: Block[]): Block[] {
    return this.isItem(element) ? blocks : frameElement(element, blocks, this);
  }

  readAsBlock(element: Element, scene: Scene): Block[] {
    element.style = { ...element.style, display: 'block' };
    return scene.reader.readFlow(scene.element, [element]);
  }

  readItem(element: Element, room: number, scene: Scene): Box {
    const geometry = this.resolveGeometry(element);
    const { left = 0, right = 0 } = geometry.margin;
    this.#items.add(element);
    this.#rooms.set(element, Math.max(room - geometry.insets - left - right, 1));
    return itemBox(element, this.readAsBlock(element, scene), geometry);
  }

  /** Reads some of a container's children into a box of their own. */
  readLoose(nodes: Node[], room: number, scene: Scene, isClosed = true): Box {
    this.#rooms.set(scene.element, Math.max(room, 1));
    const blocks = scene.reader.readFlow(scene.element, nodes);
    this.#rooms.set(scene.element, scene.room);
    const bare = { margin: {}, padding: {}, insets: 0, outerRoom: room, room };
    return { type: 'box', blocks, style: isClosed ? frameStyle(blocks, bare, true) : {} };
  }

  resolveRunStyle(style: Style, container: Element): TextStyle | undefined {
    const block = computedCss(container);
    let known = this.#runStyles.get(style);
    if (known?.[0] !== block) {
      known = [block, runStyleIn(style, block, this.likeBrowser)];
      this.#runStyles.set(style, known);
    }
    return known[1];
  }

  styleText(block: Extract<Block, { type: 'paragraph' | 'heading' | 'code' | 'figure' }>, container: Element): void {
    const style = readBlockStyle(block, computedCss(container), this.likeBrowser);
    if (Object.keys(style).length > 0) block.style = style;
    if (block.type === 'figure') padInLine(block, this.#pictures.get(block.image) as Element, container, this);
  }

  isLayoutList(element: Element): boolean {
    return this.likeBrowser && isLayoutList(element);
  }

  styleList(list: List, element: Element, entries: Entry[]): void {
    styleList(list, element, entries, this);
  }

  styleTable(table: ReadTable): void {
    styleTable(table, this);
  }

  stylePicture(image: Image, element: Element): void {
    this.#pictures.set(image, element);
    stylePicture(image, element, this);
  }

  report(property: string): void {
    reportProperty(property, this.page.context);
  }

  /** Adds what belongs to the whole document: the page, its furniture, and the named styles. */
  finish(document: Document): void {
    const { root, pages, paper } = this.page;
    const [section] = document.sections;
    const body = childElements(root).find((child) => child.tagName === 'body') ?? root;
    if (this.likeBrowser || pages.length > 0) applyPageRules(section, pages, paper, computedCss(root));
    const background = computedCss(root).background ?? computedCss(body).background;
    if (background && background !== PAPER) section.page = { background, ...section.page };
    if (this.watermark) section.page = { ...section.page, watermark: this.watermark };
    if (pages.some(setsOwnPaper))
      this.page.context.notice('CSS_UNSUPPORTED', 'All pages have the size and margins of the plain @page rule.');
    if (this.fixed.length > 0) {
      section.header = [...(section.header ?? []), ...this.fixed];
      for (const other of [section.firstHeader, section.evenHeader]) other?.push(...structuredClone(this.fixed));
    }
    walk(document, { block: tidy });
    if (!this.likeBrowser) return;
    document.styles = nameStyles(
      [...section.blocks, ...this.fixed],
      readBlockStyle({ type: 'paragraph', runs: [{ type: 'lineBreak' }] }, computedCss(body), true),
    );
  }

  #buildScene(element: Element, reader: Reader): Scene {
    return { element, room: this.#roomIn(element), reader, looks: this };
  }

  #roomIn(element: Element | null): number {
    if (!element) return this.page.paper.scale.pageWidth;
    return getOrCreate(this.#rooms, element, () =>
      element.style.display === 'block' ? this.resolveGeometry(element).room : this.#roomIn(element.parentNode),
    );
  }

  #measure(element: Element, room: number): Geometry {
    const css = computedCss(element);
    const byRoom = getOrCreate(this.#geometries, css, () => new Map());
    return getOrCreate(byRoom, room, () => measure(css, room, this.isForPrint || !this.likeBrowser));
  }
}

/** A pull upwards that met no space to take from is dropped, and so is a style that says nothing. */
function tidy(block: Block): void {
  if (!('style' in block) || !block.style) return;
  const { style } = block;
  for (const field of ['spaceBefore', 'spaceAfter'] as const) if ((style[field] ?? 0) < 0) style[field] = 0;
  if (Object.keys(style).length === 0) delete block.style;
}
