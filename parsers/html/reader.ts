// Walks the styled tree, and hands each element to the reader of its kind.

import type { ParseContext } from '../../src/contract/format.js';
import type { Block, Document, Link, Run } from '../../src/model/document.js';
import { readLink } from './addresses.js';
import { readBlock } from './blocks.js';
import { readEmbedded } from './embedded.js';
import { Flow } from './flow.js';
import type { CssLooks } from './looks/index.js';
import type { Notes } from './notes.js';
import { attribute, type Element, isElement, type Node } from './tree.js';

export interface Page {
  document: Document;
  context: ParseContext;
  base: string | undefined;
  /** Elements by id. */
  targets: Map<string, Element>;
  /** The ids that links in the page lead to. */
  linkedIds: Set<string>;
  /** The markup is refolio's own, or lies in Markdown, so its ids and empty items are meant. */
  keepsTheme: boolean;
  /** The TeX of each formula. */
  formulas: Map<Element, string>;
  notes: Notes;
  /** Absent when the page has no looks. */
  looks: CssLooks | undefined;
}

const PARAGRAPH_TAG = /^(p|h[1-6]|dt|caption|figcaption)$/;

export class Reader {
  readonly page: Page;
  /** The link around what is being read. It can wrap whole blocks. */
  link: Link | undefined;
  #quoteDepth = 0;

  constructor(page: Page) {
    this.page = page;
  }

  /** The content of a block container, without the container's own frame and margins. */
  readContent(element: Element): Block[] {
    return this.page.looks?.arrange(element, this) ?? this.readFlow(element, element.childNodes);
  }

  /** Reads some of a container's children, one below another. */
  readFlow(container: Element, nodes: Node[]): Block[] {
    const flow = this.#flowIn(container);
    this.#readNodes(nodes, container, flow);
    return flow.finish();
  }

  /** Reads a picture or control as the only content of a line. */
  readLine(element: Element): Block[] {
    const flow = this.#flowIn(element);
    readEmbedded(element, flow, this);
    return flow.finish();
  }

  /** The id under which links reach this element, if it needs one. */
  readId(element: Element, isMeantAsTarget: boolean): string | undefined {
    if (element.attrs.length === 0) return undefined;
    const { targets, linkedIds } = this.page;
    const ids = [attribute(element, 'id'), attribute(element, 'name')].filter(
      (id) => id && targets.get(id) === element,
    );
    const linked = ids.find((id) => linkedIds.has(id as string));
    if (linked || !isMeantAsTarget) return linked;
    if (ids[0] && !this.page.keepsTheme) this.page.document.incidentalIds = true;
    return ids[0];
  }

  #flowIn(container: Element): Flow {
    const { looks } = this.page;
    const keepsEmptyLines = looks?.likeBrowser === true;
    return new Flow({
      keepsEmptyLines,
      splitsAtEmptyLine: !keepsEmptyLines && !PARAGRAPH_TAG.test(container.tagName),
      visibleStyle: (style) => (looks ? looks.resolveRunStyle(style, container) : style.run),
      runsToBlock: (runs) => this.#buildParagraph(runs, container),
    });
  }

  #buildParagraph(runs: Run[], container: Element): Block {
    const [first] = runs;
    const isFigure = runs.length === 1 && first.type === 'image' && !first.placement;
    const block: Block = isFigure ? { type: 'figure', image: first } : { type: 'paragraph', runs };
    this.page.looks?.styleText(block, container);
    return block;
  }

  #readNodes(nodes: Node[], parent: Element, flow: Flow): void {
    for (const node of nodes) {
      if (isElement(node)) this.#readElement(node, parent, flow);
      else if (!parent.style.invisible) flow.text(node.value, parent.style, this.link);
    }
  }

  #readElement(element: Element, parent: Element, flow: Flow): void {
    const { display, breakBefore, breakAfter } = element.style;
    if (display === 'none' || this.page.notes.readReference(element, flow, this)) return;
    const outerLink = this.link;
    if (element.tagName === 'a') this.link = readLink(element, this.page.base) ?? outerLink;
    if (breakBefore) flow.blocks([pageBreak(breakBefore)]);
    if (display === 'apart') flow.text(' ', parent.style, outerLink);
    if (display === 'block') flow.blocks(readBlock(element, this));
    else this.#readInline(element, flow);
    if (display === 'apart') flow.text(' ', parent.style, outerLink);
    if (breakAfter) flow.blocks([pageBreak(breakAfter)]);
    this.link = outerLink;
  }

  #readInline(element: Element, flow: Flow): void {
    const { tagName, style } = element;
    const id = this.readId(element, tagName === 'a' && attribute(element, 'href') === undefined);
    if (id) flow.run({ type: 'anchor', id });
    if (tagName === 'br') {
      if (!style.breakBefore) flow.lineBreak();
      return;
    }
    if (readEmbedded(element, flow, this)) return;
    const [open, close] = this.#findBrackets(tagName);
    if (open) flow.text(open, style, this.link);
    if (tagName === 'q') this.#quoteDepth++;
    this.#readNodes(element.childNodes, element, flow);
    if (tagName === 'q') this.#quoteDepth--;
    if (close) flow.text(close, style, this.link);
  }

  /** The reading of a ruby has no place above the line, so it follows in brackets. */
  #findBrackets(tagName: string): string {
    if (tagName === 'q') return this.#quoteDepth % 2 === 0 ? '“”' : '‘’';
    return tagName === 'rt' ? '()' : '';
  }
}

function pageBreak(kind: 'page' | 'column'): Block {
  return kind === 'page' ? { type: 'pageBreak' } : { type: 'pageBreak', column: true };
}
