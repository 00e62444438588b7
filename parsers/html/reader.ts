// Walks the styled tree, and hands each element to the reader of its kind.

import type { PageSource, ParseContext } from '../../src/contract/format.js';
import type { Boxed } from '../../src/model/css.js';
import type { Block, Document, Field, Link, Run } from '../../src/model/document.js';
import { readLink } from './addresses.js';
import { readBlock } from './blocks.js';
import { readEmbedded } from './embedded.js';
import { Flow, type FlowRules } from './flow.js';
import { Languages } from './languages.js';
import type { Notes } from './notes.js';
import type { Recorder } from './recorded/recorder.js';
import type { ThemedLooks } from './themed/index.js';
import { attribute, type Element, isElement, type Node } from './tree.js';

export interface Page {
  document: Document;
  context: ParseContext;
  base: string | undefined;
  holdsFrame?: PageSource['holdsFrame'];
  /** Elements by id. */
  targets: Map<string, Element>;
  /** The ids that links in the page lead to. */
  linkedIds: Set<string>;
  /** For a page among others, whose ids may be the same. */
  renameId?: (id: string) => string;
  /** The markup is refolio's own, or lies in Markdown, so its ids and empty items are meant. */
  keepsTheme: boolean;
  /** The TeX of each formula. */
  formulas: Map<Element, string>;
  notes: Notes;
  /** For a page whose CSS lies over the theme. */
  themed?: ThemedLooks;
  /** For a page that starts from a browser's defaults. */
  recorder?: Recorder;
}

const PAGE_FIELDS = new Map<string | undefined, Field['field']>([
  ['counter(page)', 'page'],
  ['counter(pages)', 'pageCount'],
]);
const PARAGRAPH_TAG = /^(p|h[1-6]|dt|caption|figcaption)$/;

export class Reader {
  readonly page: Page;
  /** The link around what is being read. It can wrap whole blocks. */
  link: Link | undefined;
  #quoteDepth = 0;
  readonly #flowRules: FlowRules;

  constructor(page: Page) {
    this.page = page;
    const { themed, recorder, context } = page;
    const languages = new Languages(page.document.metadata.language);
    this.#flowRules = {
      recorder,
      splitsAtEmptyLine: ({ tagName }) => !recorder && !PARAGRAPH_TAG.test(tagName),
      visibleStyle: (style, container) => (themed ? themed.resolveRunStyle(style, container) : style.run),
      findLanguage: (element) => (context.looks ? languages.find(element) : undefined),
      runsToBlock: (runs, container) => this.#buildParagraph(runs, container),
    };
  }

  /** The content of a block container, without the container's own frame and margins. */
  readContent(element: Element): Block[] {
    return this.page.themed?.arrange(element, this) ?? this.readFlow(element, element.childNodes);
  }

  /** Reads some of a container's children, one below another. */
  readFlow(container: Element, nodes: Node[]): Block[] {
    const flow = new Flow(container, this.#flowRules);
    this.#readNodes(nodes, container, flow);
    return flow.finish();
  }

  /** Reads a picture or control as the only content of a line. */
  readLine(element: Element): Block[] {
    const flow = new Flow(element, this.#flowRules);
    readEmbedded(element, flow, this);
    return flow.finish();
  }

  /** Says which element a node stands for. */
  note<Read extends Boxed>(node: Read, element: Element): Read {
    return this.page.recorder?.note(node, element) ?? node;
  }

  /** The id under which links reach this element, if it needs one. */
  readId(element: Element, isMeantAsTarget: boolean): string | undefined {
    const id = element.attrs.length === 0 ? undefined : this.#findId(element, isMeantAsTarget);
    return id && (this.page.renameId?.(id) ?? id);
  }

  #findId(element: Element, isMeantAsTarget: boolean): string | undefined {
    const { targets, linkedIds } = this.page;
    const ids = [attribute(element, 'id'), attribute(element, 'name')].filter(
      (id) => id && targets.get(id) === element,
    );
    const linked = ids.find((id) => linkedIds.has(id as string));
    if (linked || !isMeantAsTarget) return linked;
    if (ids[0] && !this.page.keepsTheme) this.page.document.incidentalIds = true;
    return ids[0];
  }

  #buildParagraph(runs: Run[], container: Element): Block {
    const [first] = runs;
    const isFigure = runs.length === 1 && first.type === 'image' && !first.placement;
    const block: Block = isFigure ? { type: 'figure', image: first } : { type: 'paragraph', runs };
    this.page.themed?.styleText(block, container);
    return this.note(block, container);
  }

  #readNodes(nodes: Node[], parent: Element, flow: Flow): void {
    for (const node of nodes) {
      if (isElement(node)) this.#readElement(node, parent, flow);
      else if (parent.style.invisible) flow.hiddenText(node.value, parent);
      else flow.text(node.value, parent, this.link);
    }
  }

  #readElement(element: Element, parent: Element, flow: Flow): void {
    const { display, breakBefore, breakAfter } = element.style;
    if (display === 'none' || this.page.notes.readReference(element, flow, this)) return;
    const outerLink = this.link;
    if (element.tagName === 'a') this.link = readLink(element, this.page.base) ?? outerLink;
    if (breakBefore) flow.blocks([this.#readBreak(element, 'break-before', breakBefore)]);
    if (display === 'apart') flow.gap(parent, outerLink);
    if (display === 'block') flow.blocks(readBlock(element, this));
    else this.#readInline(element, flow);
    if (display === 'apart') flow.gap(parent, outerLink);
    if (breakAfter) flow.blocks([this.#readBreak(element, 'break-after', breakAfter)]);
    this.link = outerLink;
  }

  /** The break's own box says to which edge of the element it belongs, and which side the next page is. */
  #readBreak(element: Element, property: string, kind: 'page' | 'column'): Block {
    const block: Block = kind === 'page' ? { type: 'pageBreak' } : { type: 'pageBreak', column: true };
    const look = { [property]: element.style.styled?.declared.get(property) ?? kind };
    return this.note(block, this.page.recorder?.invent('::break', element, look) ?? element);
  }

  #readInline(element: Element, flow: Flow): void {
    const { tagName, style } = element;
    const id = this.readId(element, tagName === 'a' && attribute(element, 'href') === undefined);
    if (id) flow.run({ type: 'anchor', id }, element);
    const noted = this.page.recorder?.count;
    const field = tagName === '::content' && PAGE_FIELDS.get(style.styled?.declared.get('content'));
    if (field) flow.run({ type: 'field', field }, element.parentNode as Element);
    else if (tagName === 'br') {
      if (!style.breakBefore) flow.lineBreak(element);
    } else if (!readEmbedded(element, flow, this)) this.#readPhrase(element, flow);
    if (this.page.recorder?.count === noted) flow.hold(element);
  }

  #readPhrase(element: Element, flow: Flow): void {
    const { tagName } = element;
    if (tagName === 'wbr' || isDrawnInstead(element, this)) return;
    const [open, close] = this.#findBrackets(tagName);
    if (open) flow.text(open, element, this.link);
    if (tagName === 'q') this.#quoteDepth++;
    this.#readNodes(element.childNodes, element, flow);
    if (tagName === 'q') this.#quoteDepth--;
    if (close) flow.text(close, element, this.link);
  }

  /** The reading of a ruby has no place above the line, so it follows in brackets. */
  #findBrackets(tagName: string): string {
    if (tagName === 'q' && !this.page.recorder) return this.#quoteDepth % 2 === 0 ? '“”' : '‘’';
    return tagName === 'rt' ? '()' : '';
  }
}

/** What such an element holds is for browsers that cannot draw it. */
function isDrawnInstead({ tagName }: Element, { page }: Reader): boolean {
  return page.recorder !== undefined && (tagName === 'progress' || tagName === 'meter');
}
