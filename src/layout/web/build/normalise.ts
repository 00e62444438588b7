// Settles how each box is displayed, and adds the anonymous boxes that layout counts on (CSS Display 3; CSS 2, chapter 9).
import { Box, type BoxKind } from '../box.js';
import { hasColumns } from '../columns.js';
import { isOutOfFlow } from '../style.js';
import { isBlank, wrapColumns, wrapItems, wrapLines } from './anonymous.js';
import type { Builder } from './builder.js';
import { addGenerated } from './generated.js';
import { repairTable } from './tables.js';

const KINDS: Partial<Record<Box['style']['display'], BoxKind>> = {
  inline: 'inline',
  contents: 'inline',
  flex: 'flex',
  'inline-flex': 'flex',
  grid: 'grid',
  'inline-grid': 'grid',
  table: 'table',
  'inline-table': 'table',
  'table-caption': 'caption',
  'table-header-group': 'rowGroup',
  'table-row-group': 'rowGroup',
  'table-footer-group': 'rowGroup',
  'table-row': 'row',
  'table-cell': 'cell',
  'table-column-group': 'columnGroup',
  'table-column': 'column',
};
const KEEPS_KIND = new Set<BoxKind>(['flex', 'grid', 'table']);
/** What a turned box hands to the content inside it. */
const INNER_PROPERTIES = ['display', 'flex-direction', 'justify-content', 'align-items', 'row-gap', 'column-gap'];

export class Normaliser {
  readonly #builder: Builder;
  readonly #findRunning: ((argument: string) => Box | undefined) | undefined;
  /** Running elements have been through here already. */
  static readonly #done = new WeakSet<Box>();

  constructor(builder: Builder, findRunning?: (argument: string) => Box | undefined) {
    this.#builder = builder;
    this.#findRunning = findRunning;
  }

  /** `root` is a block, whatever its style says. */
  normalise(root: Box): Box {
    root.kind = 'block';
    this.#settleChildren(root);
    finish(root, { count: 0 });
    return root;
  }

  #settleChildren(box: Box): void {
    const [only] = box.children;
    if (box.children.length !== 1 || only.kind !== 'text')
      box.adopt(
        restoreSpaces(
          box.children.flatMap((child) => this.#settle(child, box)),
          box,
        ),
      );
    const turns =
      box.kind !== 'inline' &&
      box.style.writingMode !== 'horizontal-tb' &&
      box.parent?.style.writingMode === 'horizontal-tb';
    if (turns && /^(block|cell|flex|grid)$/.test(box.kind)) this.#turn(box);
    else this.#wrap(box);
  }

  #wrap(box: Box): void {
    repairTable(box, this.#builder);
    if (box.kind === 'flex' || box.kind === 'grid') wrapItems(box, this.#builder);
    else if (hasColumns(box)) wrapColumns(box, this.#builder);
    else if (box.kind === 'block' || box.kind === 'cell' || box.kind === 'caption') wrapLines(box, this.#builder);
  }

  /** Gives what stands in the box's place. */
  #settle(box: Box, parent: Box): Box[] {
    if (box.kind === 'text' || Normaliser.#done.has(box)) return [box];
    const { style } = box;
    if (style.display === 'none' || (style.visibility === 'collapse' && /^table-.*(row|group)$/.test(style.display)))
      return [];
    addGenerated(box, this.#builder, this.#findRunning);
    if (style.display === 'contents') return box.children.flatMap((child) => this.#settle(child, parent));
    chooseKind(box, parent);
    if (box.marker) this.#settleChildren(Object.assign(box.marker, { kind: 'block' }));
    if (box.kind !== 'replaced') this.#settleChildren(box);
    return [style.position.startsWith('running') ? this.#leaveMark(box) : box];
  }

  #leaveMark(running: Box): Box {
    Normaliser.#done.add(running);
    finish(running, { count: 0 });
    return Object.assign(this.#builder.create(running.style), { kind: 'block', flow: 'absolute', running });
  }

  #turn(box: Box): void {
    const builder = this.#builder;
    const look = Object.fromEntries(
      Object.entries(box.source?.look ?? {}).filter(([property]) => INNER_PROPERTIES.includes(property)),
    );
    const content = builder.create(box.style, look).adopt(box.children);
    content.kind = box.kind === 'cell' ? 'block' : box.kind;
    this.#wrap(content);
    // Lines that follow each other leftwards start at the right.
    const margin = {
      'margin-left': box.kind === 'cell' || box.style.writingMode.endsWith('rl') ? 'auto' : '0',
      'margin-right': box.kind === 'cell' ? 'auto' : '0',
    };
    box.adopt([Object.assign(builder.create(box.style, margin), { kind: 'turned' as const }).adopt([content])]);
    if (box.kind !== 'cell') box.kind = 'block';
  }
}

/** Puts back the white space beside a box that the text of its neighbours does not hold. */
function restoreSpaces(boxes: Box[], parent: Box): Box[] {
  if (!boxes.some(({ source }) => source?.space)) return boxes;
  return boxes.flatMap((box, index) => {
    const previous = boxes[index - 1];
    const isParted =
      previous && (/after|both/.test(previous.source?.space ?? '') || /before|both/.test(box.source?.space ?? ''));
    const isLacking = isParted && !hasSpaceAt(previous, -1) && !hasSpaceAt(box, 0);
    const before =
      isLacking || (index === 0 && parent.kind === 'inline' && /before|both/.test(box.source?.space ?? ''));
    const after = index === boxes.length - 1 && parent.kind === 'inline' && /after|both/.test(box.source?.space ?? '');
    const space = (): Box => Object.assign(new Box('text', parent.style), { text: ' ', tag: findTag(previous ?? box) });
    return [...(before ? [space()] : []), box, ...(after ? [space()] : [])];
  });
}

/** `edge` is 0 for the start of the box, and -1 for its end. */
function hasSpaceAt(box: Box | undefined, edge: 0 | -1): boolean {
  return box?.kind === 'inline' ? hasSpaceAt(box.children.at(edge), edge) : box?.text.at(edge) === ' ';
}

function findTag({ kind, tag, children }: Box): Box['tag'] {
  return kind === 'text' || children.length === 0 ? tag : findTag(children[children.length - 1]);
}

function chooseKind(box: Box, parent: Box): void {
  const { display, float } = box.style;
  const isItem = parent.kind === 'flex' || parent.kind === 'grid';
  if (box.kind === 'break' || box.kind === 'leader') {
    box.isInline = true;
    return;
  }
  if (isOutOfFlow(box.style)) box.flow = 'absolute';
  else if (!isItem && (float === 'left' || float === 'right')) box.flow = 'floats';
  const isBlockified = box.flow !== 'in' || isItem || box.source?.tag === 'html';
  box.kind = findKind(box, isBlockified);
  // A picture cannot be a part of a table.
  box.isInline =
    !isBlockified && (display.startsWith('inline') || (box.kind === 'replaced' && display.startsWith('table-')));
}

function findKind(box: Box, isBlockified: boolean): BoxKind {
  const { display, webkitBoxOrient } = box.style;
  if (box.themed) return 'themed';
  if (box.replacement) return 'replaced';
  const kind = display === '-webkit-box' && webkitBoxOrient === 'horizontal' ? 'flex' : (KINDS[display] ?? 'block');
  return (isBlockified && !KEEPS_KIND.has(kind)) || (kind === 'inline' && isAtomic(box)) ? 'block' : kind;
}

/** A control, the alt text of a picture with a size, and turned text are blocks inside, wherever they stand. */
function isAtomic({ source, style, parent }: Box): boolean {
  const isTurned = parent !== undefined && style.writingMode !== parent.style.writingMode;
  return (
    isTurned ||
    /^(input|select|textarea|button)$/.test(source?.tag ?? '') ||
    (source?.tag === 'img' && style.width !== 'auto' && style.height !== 'auto')
  );
}

/** Numbers the boxes, and hands up what the boxes around them must know. */
function finish(box: Box, counter: { count: number }): void {
  const { style, children } = box;
  if (box.marker) finish(box.marker, counter);
  box.order = counter.count++;
  box.isDynamic = box.fill !== undefined;
  box.startPage = box.endPage = style.pageName;
  if (box.kind === 'text') return;
  for (const child of children) {
    finish(child, counter);
    box.isDynamic ||= child.isDynamic;
    box.holdsBreak ||= child.holdsBreak;
  }
  if (style.breakBefore !== 'auto') box.breakBefore ??= style.breakBefore;
  if (style.breakAfter !== 'auto') box.breakAfter ??= style.breakAfter;
  if (!box.hasLines && box.kind !== 'inline') handUpBreaks(box);
}

function isForced(value: Box['breakBefore']): boolean {
  return value !== undefined && value !== 'avoid';
}

function handUpBreaks(box: Box): void {
  const inFlow = box.children.filter(
    (child) => child.flow !== 'absolute' && !isBlank(child) && child.kind !== 'columnGroup',
  );
  const [first, last] = [inFlow[0], inFlow[inFlow.length - 1]];
  if (!first) return;
  if (!isForced(box.breakBefore)) box.breakBefore = first.breakBefore ?? box.breakBefore;
  if (!isForced(box.breakAfter)) box.breakAfter = last.breakAfter ?? box.breakAfter;
  [box.startPage, box.endPage] = [first.startPage, last.endPage];
  box.holdsBreak ||= inFlow.some(
    (child) => isForced(child.breakBefore) || isForced(child.breakAfter) || child.startPage !== first.endPage,
  );
}

/** The background and the `overflow` of the root, or else of the body, are the page's (CSS Backgrounds 3, section 2.11). */
export function findCanvas(root: Box): Box | undefined {
  const html = root.children.find(({ source }) => source?.tag === 'html');
  const body = html?.children.find(({ source }) => source?.tag === 'body');
  if (!html) return undefined;
  html.passesOverflow = true;
  if (body && html.style.overflowY === 'visible') body.passesOverflow = true;
  const canvas = [html, body].find(
    (box) => box && (box.style.backgroundColor?.alpha || box.style.backgroundImage.some(Boolean)),
  );
  if (canvas) canvas.paintsCanvas = true;
  return canvas;
}
