// Turns blocks that name their CSS boxes into a tree of boxes with computed styles.

import { matchesContainer, type Viewport } from '../../../css/conditions.js';
import { split } from '../../../css/values.js';
import type { CssBox, CssLook } from '../../../model/css.js';
import type { Block, Code, Heading, List, Run, Table } from '../../../model/document.js';
import { outlineEntry } from '../../../model/headings.js';
import { getOrCreate } from '../../../model/maps.js';
import { someBlock } from '../../../model/walk.js';
import { blockFlow } from '../../boxes/blocks.js';
import { type Scope, scopeWithin } from '../../boxes/looks.js';
import { planTag, type TagPlan } from '../../items.js';
import { Box, type ModelNode } from '../box.js';
import type { WebFonts } from '../fonts.js';
import { NO_LOOK, type Style, type Styles } from '../style.js';
import { addRun, addText } from './runs.js';
import { toBlockStyle, toLook } from './styles.js';

export interface Tools {
  scope: Scope;
  styles: Styles;
  fonts: WebFonts;
  /** The content size of each query container, once a first layout has found it. */
  containers: Map<CssBox, Viewport>;
}

const BLOCK: CssLook = { display: 'block' };
/** These hold a lone paragraph's text themselves, which halves the tags of a long table. */
const HOLDS_TEXT = new Set(['TD', 'TH', 'LBody']);
const HEADER_OF = {
  Column: { attributes: { O: 'Table', Scope: 'Column' } },
  Row: { attributes: { O: 'Table', Scope: 'Row' } },
};

export class Builder {
  readonly tools: Tools;
  /** The box in which each note is referred to, whose looks the note inherits. */
  readonly noteHolders: Map<string, Box> = new Map();
  /** Whether a look depends on the size of a container. */
  hasQueries = false;

  constructor(tools: Tools) {
    this.tools = tools;
  }

  /** A box that no element stands for. */
  create(parent: Box | Style, look: CssLook = NO_LOOK): Box {
    const box = new Box('inline', this.tools.styles.derive(parent instanceof Box ? parent.style : parent, look));
    return parent instanceof Box ? parent.append(box) : box;
  }

  /** Goes down through the boxes that a node lies in, and opens those that are not open. `own` is laid over the last. */
  enter(holder: Box, path: CssBox[] | undefined, own?: CssLook, reopens = false): Box {
    let box = holder;
    for (let index = 0; path && index < path.length; index++) {
      const source = path[index];
      const isLast = index === path.length - 1;
      const last = box.children[box.children.length - 1];
      const isOpen = last?.source?.id === source.id && last.source.tag === source.tag && !(isLast && reopens);
      box = isOpen ? last : this.#open(box, source, isLast ? own : undefined);
    }
    return box;
  }

  #open(parent: Box, source: CssBox, own: CssLook | undefined): Box {
    let { look } = source;
    this.hasQueries ||= source.variants !== undefined;
    for (const variant of source.variants ?? [])
      if (this.#holds(variant.container, parent)) look = { ...look, ...variant.look };
    const box = this.create(parent, own ? { ...look, ...own } : look);
    box.source = source;
    if (source.tag === 'html') this.tools.styles.setRoot(box.style);
    return box;
  }

  #holds(queries: string, parent: Box): boolean {
    return split(queries, ',').every((query) => {
      const name = /^(?!not\b)[\w-]+(?=\s)/.exec(query)?.[0];
      let container: Box | undefined = parent;
      while (
        container &&
        (container.style.containerType === 'normal' || (name && !container.style.containerName.includes(name)))
      ) {
        container = container.parent;
      }
      const size = container?.source && this.tools.containers.get(container.source);
      return size !== undefined && matchesContainer(query.slice(name?.length ?? 0), size);
    });
  }

  addBlocks(blocks: Block[], holder: Box, tag: TagPlan): void {
    let previous: Block | undefined;
    for (const [index, block] of blocks.entries()) {
      if (block.css) this.#addBlock(block, this.#enterBlock(block, holder, previous), tag, blocks.length === 1);
      else {
        const next = blocks.find((other, at) => at > index && other.css);
        this.#addPlain(block, this.enter(holder, sharedPath(previous?.css, next?.css)), tag, blocks.length === 1);
      }
      if (block.css && block.type !== 'bookmark' && block.type !== 'pageBreak') previous = block;
    }
  }

  /** A block that was copied, or cut in two, names the same box as its neighbour, and gets one of its own. */
  #enterBlock(block: Block, holder: Box, previous: Block | undefined): Box {
    const path = block.css as CssBox[];
    if (block.type === 'pageBreak') return this.enter(holder, path.slice(0, -1));
    const own = 'style' in block && block.style ? toLook(block.style, this.tools.scope.setting.theme) : undefined;
    const isTwin = previous?.type === block.type && block.type !== 'box' && isSamePath(previous.css as CssBox[], path);
    if (path.length === 0 && (own || isTwin)) return this.create(holder, { ...BLOCK, ...own });
    return this.enter(holder, path, own, isTwin);
  }

  /** A block without CSS takes the font of the text around it. */
  #addPlain(block: Block, holder: Box, tag: TagPlan, isAlone: boolean): void {
    const { scope } = this.tools;
    const isText = block.type === 'paragraph' && !block.runs.some((run) => run.type === 'image' && run.placement);
    if (block.type === 'bookmark' && (!block.title || block.level))
      this.#addBlock(block, this.create(holder), tag, false);
    else if (block.type === 'pageBreak') this.create(holder, BLOCK).breakBefore = block.column ? 'column' : 'page';
    else if (isText || someBlock([block], ({ css }) => css !== undefined)) {
      const own = 'style' in block && block.style ? toLook(block.style, scope.setting.theme) : undefined;
      this.#addBlock(block, this.create(holder, { ...BLOCK, ...own }), tag, isAlone);
    } else {
      const box = this.create(holder, { ...BLOCK, 'margin-top': '.5em', 'margin-bottom': '.5em' });
      box.themed = blockFlow(block, scopeWithin(scope, toBlockStyle(holder.style)), tag);
      box.node = block;
    }
  }

  #addBlock(block: Block, box: Box, parent: TagPlan, isAlone: boolean): void {
    if (block.type !== 'bookmark' && block.type !== 'pageBreak') box.node ??= block;
    switch (block.type) {
      case 'paragraph':
        this.#addRuns(block.runs, box, isAlone && HOLDS_TEXT.has(parent.role) ? parent : planTag('P', parent));
        break;
      case 'heading':
        this.#addHeading(block, box, parent);
        break;
      case 'figure':
        this.#addRuns([block.image], box, parent);
        if (block.caption) this.#addRuns(block.caption, this.create(box, BLOCK), planTag('Caption', parent));
        break;
      case 'list':
        this.#addList(block, box, parent);
        break;
      case 'table':
        this.#addTable(block, box, parent);
        break;
      case 'quote':
        this.addBlocks(block.blocks, box, planTag('BlockQuote', parent));
        break;
      case 'box':
        this.addBlocks(block.blocks, box, parent);
        break;
      case 'code':
        this.#addCode(block, box, parent);
        break;
      case 'mathBlock':
        addRun(
          { type: 'math', tex: block.tex },
          this.create(box, { ...BLOCK, 'text-align': 'center', 'margin-top': '.5em', 'margin-bottom': '.5em' }),
          planTag('P', parent),
          this,
          true,
        );
        break;
      case 'bookmark':
        addAnchor(box, block.id, outlineEntry(block));
        break;
      case 'pageBreak':
        this.#addBreak(block.css?.at(-1)?.look ?? NO_LOOK, box);
        break;
      case 'rule':
        break;
    }
  }

  #addBreak(look: CssLook, box: Box): void {
    const { breakBefore, breakAfter } = this.tools.styles.derive(box.style, look);
    if (breakBefore !== 'auto') box.breakBefore = breakBefore;
    if (breakAfter !== 'auto') box.breakAfter = breakAfter;
  }

  #addRuns(runs: Run[], box: Box, tag: TagPlan): void {
    for (const run of runs) addRun(run, box, tag, this);
  }

  #addHeading(heading: Heading, box: Box, parent: TagPlan): void {
    const { headings, hasOwnOutline } = this.tools.scope.setting;
    const entry = headings.get(heading);
    const isListed = entry?.text && !hasOwnOutline && box.style.bookmarkLevel === 'auto';
    if (entry) addAnchor(box, entry.id, isListed ? { title: entry.text, level: heading.level } : undefined);
    this.#addRuns(heading.runs, box, planTag(`H${heading.level}`, parent));
  }

  #addCode(code: Code, box: Box, parent: TagPlan): void {
    const tag = planTag('Code', planTag('P', parent), { title: code.language });
    const looks = new Map<string, CssLook>();
    // The colours of highlighted code are meant for light paper, and so for dark text.
    const spans =
      box.style.color.hex < '#8' ? this.tools.scope.setting.highlight(code) : [{ text: code.text, color: undefined }];
    for (const { text, color } of spans)
      addText(
        color
          ? this.create(
              box,
              getOrCreate(looks, color, () => ({ color })),
            )
          : box,
        text,
        tag,
      );
  }

  /** A part without CSS, as a transform makes one, takes the boxes of the part before it. */
  #enterPart(part: ModelNode, earlier: CssBox[] | undefined, holder: Box, display: string): Box {
    const path = part.css ?? earlier;
    const own = 'style' in part && part.style ? toLook(part.style, this.tools.scope.setting.theme) : undefined;
    const box = path ? this.enter(holder, path, own, true) : this.create(holder, { display, ...own });
    if (path?.length !== 0) box.node = part;
    return box;
  }

  #addList(list: List, box: Box, parent: TagPlan): void {
    const tag = planTag('L', parent, { attributes: { O: 'List', ListNumbering: list.ordered ? 'Decimal' : 'Disc' } });
    let earlier: CssBox[] | undefined;
    for (const item of list.items) {
      const itemTag = planTag('LI', tag);
      const isLoose = !item.css && item.blocks.some(({ css }) => css?.[0]?.tag === 'li');
      const inner = isLoose ? box : this.#enterPart(item, earlier, box, 'list-item');
      inner.tag = itemTag;
      this.addBlocks(item.blocks, inner, planTag('LBody', itemTag));
      earlier = item.css ?? earlier;
    }
  }

  #addTable(table: Table, box: Box, parent: TagPlan): void {
    const tag = planTag('Table', parent);
    if (table.caption)
      this.#addRuns(table.caption, this.create(box, { display: 'table-caption' }), planTag('Caption', tag));
    let earlier = table.rows[0];
    for (const [index, row] of table.rows.entries()) {
      const rowBox = this.#enterPart(row, earlier.css, box, 'table-row');
      const rowTag = planTag('TR', tag);
      for (const [column, cell] of row.cells.entries()) {
        const cellBox = this.#enterPart(cell, earlier.cells[column]?.css, rowBox, 'table-cell');
        const heads =
          (index < (table.headerRows ?? 0) && HEADER_OF.Column) || (cell.header ? HEADER_OF.Row : undefined);
        const spans = (cell.rowSpan ?? cell.colSpan) && {
          attributes: { O: 'Table', ...heads?.attributes, RowSpan: cell.rowSpan, ColSpan: cell.colSpan },
        };
        cellBox.tag = planTag(heads ? 'TH' : 'TD', rowTag, spans || heads);
        this.addBlocks(cell.blocks, cellBox, cellBox.tag);
      }
      if (row.css) earlier = row;
    }
  }
}

export function addAnchor(box: Box, id: string, outline?: { title: string; level: number }): void {
  box.anchors = [...(box.anchors ?? []), { id, outline }];
}

function isSameBox(first: CssBox, second: CssBox | undefined): boolean {
  return first.id === second?.id && first.tag === second.tag;
}

function isSamePath(first: CssBox[], second: CssBox[]): boolean {
  return first.length === second.length && first.every((box, index) => isSameBox(box, second[index]));
}

/** Between two neighbours, the boxes that hold both. Beside only one, the page's body. */
function sharedPath(before: CssBox[] | undefined, after: CssBox[] | undefined): CssBox[] {
  if (!before || !after) return (before ?? after ?? []).filter(({ tag }) => tag === 'html' || tag === 'body');
  const length = before.findIndex((box, index) => !isSameBox(box, after[index]));
  return length < 0 ? before : before.slice(0, length);
}
