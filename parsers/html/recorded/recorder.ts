// For a page that starts from a browser's defaults: notes which element each node was read from, and then records the
// CSS boxes that it lies in.
import type { ParseContext } from '../../../src/contract/format.js';
import { cascade } from '../../../src/css/cascade.js';
import type { Boxed, CssBox, CssPages } from '../../../src/model/css.js';
import type { Block, Document, Text } from '../../../src/model/document.js';
import { getOrCreate } from '../../../src/model/maps.js';
import type { Prepared } from '../css/prepared.js';
import type { Extras } from '../css/styling.js';
import type { Markup } from '../markup.js';
import type { Reader } from '../reader.js';
import { INITIAL_STYLE } from '../style.js';
import { createElement, type Element, isElement, type Node } from '../tree.js';
import { Looks } from './looks.js';
import { recordPaths } from './paths.js';

export interface RecordedPage extends Prepared, Markup {
  marginBoxes: Element[];
  extras: Map<Element, Extras>;
  context: ParseContext;
}

const BLOCK_LEVEL = /^(block|flex|grid|flow-root|list-item|table)$/;

const TABLE_PART = /^(t[dhr]|tbody|thead|tfoot|caption|col|colgroup)$/;

export class Recorder {
  /** How many nodes have been noted. An element that adds none needs one to hold its box. */
  count = 0;
  readonly #page: RecordedPage;
  readonly #looks = new Looks();
  readonly #sources = new Map<Boxed, Element>();
  readonly #boxes = new Map<Element, CssBox>();
  /** By parent. */
  readonly #spaces = new Map<Element, Map<Node, CssBox['space']>>();
  /** Blocks outside the body, each with the element that their boxes lie in. */
  readonly #detached: [Block[], Element | null][] = [];

  constructor(page: RecordedPage) {
    this.#page = page;
  }

  note<Read extends Boxed>(node: Read, element: Element): Read {
    this.#sources.set(node, element);
    this.count++;
    return node;
  }

  findSource(node: Boxed): Element | undefined {
    return this.#sources.get(node);
  }

  /** A run that only holds an element's box. */
  hold(element: Element): Text {
    return this.note<Text>({ type: 'text', text: '' }, element);
  }

  /** An element that the page does not have, for what reading adds or leaves out. */
  invent(tag: string, parent: Element, own: Record<string, string>): Element {
    const element = createElement(tag);
    element.parentNode = parent;
    element.style = INITIAL_STYLE;
    this.#page.extras.set(element, { own });

    return element;
  }

  /** Notes text that parts words in formats without looks, and is not on the page. */
  noteUnseen(run: Text, parent: Element): Text {
    return this.note(run, this.invent('::space', parent, { display: 'none' }));
  }

  noteDetached(blocks: Block[], holder: Element | null): void {
    this.#detached.push([blocks, holder]);
  }

  /** Records the boxes of all that was read, and adds the pages' set-up. */
  async finish(document: Document, reader: Reader): Promise<void> {
    const { paper, marginBoxes, context } = this.#page;
    const [section] = document.sections;
    for (const box of marginBoxes) {
      const blocks = reader.readFlow(box, [box]);
      const slot = box.tagName.startsWith('@bottom') ? 'footer' : 'header';
      section[slot] = [...(section[slot] ?? []), ...blocks];
      this.noteDetached(blocks, null);
    }
    this.noteDetached(section.blocks, null);
    for (const [blocks, holder] of this.#detached)
      recordPaths(blocks, holder, this.#sources, (element) => this.#record(element));
    section.page = {
      width: paper.width,
      height: paper.height,
      margins: { ...paper.margins },
      css: this.#recordPages(),
    };
    await this.#looks.loadPictures(document, context);
  }

  #recordPages(): CssPages {
    const { rules, root, quirks, isPagedMedia } = this.#page;
    const recorded = rules.pages.map(({ prelude, declarations }) => {
      const { declared } = cascade(declarations, root.style.styled?.variables);
      // The section's own fields say what the plain rule does of the paper.
      const kept = [...declared].filter(([property]) => prelude || !/^(size|margin)/.test(property));
      return { selector: prelude.toLowerCase(), look: this.#looks.record(new Map(kept)) };
    });
    if (isPagedMedia) return { rules: recorded, convention: 'pagedMedia' };
    return quirks ? { rules: recorded, convention: 'quirks' } : { rules: recorded };
  }

  #record(element: Element): CssBox {
    return getOrCreate(this.#boxes, element, () => {
      const { tagName: tag, style } = element;
      const { marker, firstLetter, own, page } = this.#page.extras.get(element) ?? {};
      const looks = this.#looks;
      const box: CssBox = { id: this.#boxes.size, tag, look: looks.record(style.styled?.declared, own) };
      const space = this.#findSpace(element);
      if (space) box.space = space;
      if (marker) box.marker = { text: marker.text, look: looks.record(marker.style.styled?.declared) };
      if (firstLetter) box.firstLetter = looks.record(firstLetter.styled?.declared);

      if (style.styled?.variants.length) box.variants = looks.recordVariants(style.styled);
      if (page !== undefined) box.page = page;
      return box;
    });
  }

  #findSpace(element: Element): CssBox['space'] {
    const parent = element.parentNode;
    if (!parent || parent.style.whiteSpace === 'keep' || !mayStandInLine(element)) return undefined;
    return getOrCreate(this.#spaces, parent, () => findSpaces(parent)).get(element);
  }
}

function mayStandInLine({ tagName, style: { styled } }: Element): boolean {
  const display = styled?.declared.get('display') ?? '';
  if (styled?.variants.length) return true;
  return !BLOCK_LEVEL.test(display) && !(TABLE_PART.test(tagName) && display.startsWith('table-'));
}

function findSpaces(parent: Element): Map<Node, CssBox['space']> {
  const spaces = new Map<Node, CssBox['space']>();
  const nodes = parent.childNodes.filter((node) => node.nodeName !== '#comment');
  for (const [index, node] of nodes.entries()) {
    if (hasSpaceAt(nodes[index - 1], -1)) spaces.set(node, 'before');
    if (hasSpaceAt(nodes[index + 1], 0)) spaces.set(node, spaces.has(node) ? 'both' : 'after');
  }
  return spaces;
}

/** `edge` is 0 for the start of the node, and -1 for its end. */
function hasSpaceAt(node: Node | undefined, edge: 0 | -1): boolean {
  if (node === undefined) return false;
  if (!isElement(node)) return /[ \t\n\r\f]/.test(node.value.at(edge) ?? '');
  // Text loses its outer spaces where it becomes a paragraph of its own, as that of an inline list item does.
  const isInline = (node.style.styled?.declared.get('display') ?? 'inline') === 'inline';
  return isInline && hasSpaceAt(node.childNodes.at(edge), edge);
}
