// For rules that lie over the theme, as those for Markdown do: turns computed CSS into the model's own styles.
import type { ParseContext } from '../../../src/contract/format.js';
import type { CssBlock } from '../../../src/css/syntax.js';
import type { Block, Document, Image, List, Section } from '../../../src/model/document.js';
import type { BoxStyle, TextStyle } from '../../../src/model/looks.js';
import { getOrCreate } from '../../../src/model/maps.js';
import type { Size } from '../../../src/model/units.js';
import type { Paper } from '../css/paper.js';
import { reportProperty } from '../css/unsupported.js';
import type { Entry } from '../lists.js';
import type { Markup } from '../markup.js';
import type { Reader } from '../reader.js';
import type { Style } from '../style.js';
import { attribute, childElements, closest, type Element } from '../tree.js';
import { arrange } from './arrange.js';
import { PAPER } from './colors.js';
import type { Computed } from './computed.js';
import { frameElement } from './elements.js';
import { defined } from './frames.js';
import { computedCss, declaredValue, type Geometry, isRightToLeft, measure } from './geometry.js';
import { applyPageRules, setsOwnPaper } from './page-rules.js';
import { stylePicture } from './pictures.js';
import { type ReadTable, styleTable } from './tables.js';
import { readBlockStyle, runStyleIn } from './text.js';
import { tidyStyles } from './tidy.js';

export interface ThemedPage extends Markup {
  pictureSizes: Map<Element, Size>;
  paper: Paper;
  pages: CssBlock[];
  context: ParseContext;
}

/** What these become depends on whether their content lies in a box. */
const MIND_BOXES = new Set('h1 h2 h3 h4 h5 h6 p li figure figcaption caption dt'.split(' '));

/** These neither make a box nor keep one from being merged with its content. */
const NO_FRAME = /^(margin-(top|bottom)|box-sizing|color|line-height|font-.*|text-.*)$/;

export class ThemedLooks {
  readonly page: ThemedPage;
  /** The elements that a row sizes, and whose frame it draws. */
  readonly items: Set<Element> = new Set();
  readonly #geometries = new Map<Computed, Map<number, Geometry>>();
  readonly #runStyles = new Map<Style, [block: Computed, run: TextStyle | undefined]>();
  readonly #frameless = new Map<Computed, boolean>();
  readonly #rooms = new Map<Element, number>();

  constructor(page: ThemedPage) {
    this.page = page;
  }

  resolveGeometry(element: Element): Geometry {
    const css = computedCss(element);
    const room = this.#roomIn(element.parentNode);
    return getOrCreate(
      getOrCreate(this.#geometries, css, () => new Map()),
      room,
      () => measure(css, room),
    );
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
    return arrange(element, reader, this);
  }

  frame(element: Element, blocks: Block[]): Block[] {
    if (!this.page.context.looks && (this.#isFrameless(element) || !isFrameMeaningful(element))) return blocks;
    if (/^(left|right)$/.test(declaredValue(element, 'float') ?? '') && blocks[0]?.type !== 'paragraph')
      this.report('float');
    return this.items.has(element) ? blocks : frameElement(element, blocks, this);
  }

  resolveRunStyle(style: Style, container: Element): TextStyle | undefined {
    const block = computedCss(container);
    let known = this.#runStyles.get(style);
    if (known?.[0] !== block) {
      known = [block, runStyleIn(style, block)];
      this.#runStyles.set(style, known);
    }
    return known[1];
  }

  styleText(block: Extract<Block, { type: 'paragraph' | 'heading' | 'code' | 'figure' }>, container: Element): void {
    if (!this.page.context.looks) return;
    const style = readBlockStyle(block, computedCss(container));
    if (Object.keys(style).length > 0) block.style = style;
  }

  styleList(list: List, element: Element, [[, first]]: Entry[]): void {
    const { marker } = first;
    const { look, background } = marker?.style.css ?? computedCss(first);
    const color = (marker?.isDrawn && background) || look.color;
    list.style = defined({
      font: look.font,
      size: look.size,
      color,
      bold: (marker?.text && marker.style.marks?.bold) || undefined,
    });
    if (isRightToLeft(element)) list.style.direction = 'rtl';
  }

  styleTable(table: ReadTable): void {
    if (this.page.context.looks) styleTable(table, this);
  }

  stylePicture(image: Image, element: Element): void {
    stylePicture(image, element, this);
  }

  report(property: string): void {
    reportProperty(property, this.page.context);
  }

  /** Adds what belongs to the whole document: the page and its furniture. */
  finish(document: Document): void {
    const { root, pages, paper, context } = this.page;
    const [section] = document.sections;
    if (pages.length > 0) applyPageRules(section, pages, paper, root, context);
    if (pages.some(setsOwnPaper))
      context.notice('CSS_UNSUPPORTED', 'All pages have the size and margins of the plain @page rule.');
    this.colorPages(section);
    tidyStyles(document);
  }

  colorPages(section: Section): void {
    const { root } = this.page;
    const body = childElements(root).find((child) => child.tagName === 'body') ?? root;
    const background = computedCss(root).background ?? computedCss(body).background;
    if (background && background !== PAPER) section.page = { background, ...section.page };
  }

  #isFrameless(element: Element): boolean {
    const css = computedCss(element);
    return getOrCreate(this.#frameless, css, () => [...css.declared.keys()].every((name) => NO_FRAME.test(name)));
  }

  #roomIn(element: Element | null): number {
    if (!element) return computedCss(this.page.root).scale.pageWidth;
    return getOrCreate(this.#rooms, element, () =>
      element.style.display === 'block' ? this.resolveGeometry(element).room : this.#roomIn(element.parentNode),
    );
  }
}

/** Anywhere else, an output without looks writes the same with a frame as without one. */
function isFrameMeaningful({ tagName, parentNode }: Element): boolean {
  return tagName === 'li' || tagName === 'caption' || closest(parentNode, mindsBoxes) !== undefined;
}

function mindsBoxes(element: Element): boolean {
  return MIND_BOXES.has(element.tagName) || element.style.partsChildren || attribute(element, 'role') === 'heading';
}
