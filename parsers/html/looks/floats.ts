// Floats and inline blocks among a container's children become rows. All else stays in the flow.
import type { Block } from '../../../src/model/document.js';
import { rounded, sum } from '../../../src/model/units.js';
import { childElements, type Element, find, isBlank, isElement, isPicture, type Node } from '../tree.js';
import { textWidth } from './estimates.js';
import { arrangeRows } from './flex.js';
import { buildRow, indent, settlePulls, spacer } from './frames.js';
import { across, computedCss, declaredValue, down, isRightToLeft, percent } from './geometry.js';
import { type Item, naturalWidth, readItem, type Scene } from './items.js';

/** Text beside floats needs at least this much room, or it goes below them. */
const LEAST_ROOM_BESIDE = 60;
/** A paragraph this many times as tall as a float wraps around it, and does not keep to a column beside it. */
const WRAPS_AROUND = 1.5;
/** The room can itself be an estimate of the line's width. */
const LABEL_SLACK = 1.1;

function floatSide(element: Element): 'left' | 'right' | undefined {
  const side = declaredValue(element, 'float');
  return side === 'left' || side === 'right' ? side : undefined;
}

function nodeFloatSide(node: Node): 'left' | 'right' | undefined {
  return isElement(node) && node.style.display === 'block' ? floatSide(node) : undefined;
}

function clears(node: Node): boolean {
  return isElement(node) && /^(both|left|right)$/.test(declaredValue(node, 'clear') ?? '');
}

/** The model has headings only as blocks, so one that CSS puts into a line is an inline block. */
function isInlineBlock(node: Node): node is Element {
  if (!isElement(node) || node.style.display === 'none' || /^(img|svg|input|select)$/.test(node.tagName)) return false;
  const display = declaredValue(node, 'display') ?? '';
  if (node.style.display !== 'block') return display.startsWith('inline-');
  return /^h[1-6]$/.test(node.tagName) && display.startsWith('inline') && !nodeFloatSide(node);
}

function endsLine(node: Node): boolean {
  return isElement(node) && (node.style.display === 'block' || node.tagName === 'br') && !isInlineBlock(node);
}

export function hasSideBySide(element: Element): boolean {
  return element.childNodes.some((child) => nodeFloatSide(child) || isInlineBlock(child) || isBadge(child));
}

/** Text wraps around a floating picture from paragraph to paragraph, unless the container ends the float. */
export function containFloatingPictures(element: Element): void {
  const pictures = childElements(element).filter(
    (child) => isPicture(child) && floatSide(child) && child.style.display !== 'none',
  );
  if (pictures.length === 0) return;
  const isContainer =
    declaredValue(element, 'display') === 'flow-root' ||
    /^(hidden|auto)$/.test(declaredValue(element, 'overflow') ?? '');
  if (!isContainer && !element.childNodes.some((child) => clears(child) || nodeFloatSide(child))) return;
  for (const picture of pictures) picture.style = { ...picture.style, display: 'block' };
}

/** Text on a padded colour of its own. */
function isBadge(node: Node): node is Element {
  if (!isElement(node) || node.style.display !== 'inline' || !node.style.css?.background) return false;
  return declaredValue(node, 'border-radius') !== undefined && !node.style.marks?.code;
}

export function arrangeSideBySide(scene: Scene): Block[] {
  const nodes = scene.element.childNodes;
  const groups: Block[][] = [];
  let start = 0;
  for (let index = 0; index < nodes.length; index++) {
    if (!nodeFloatSide(nodes[index])) continue;
    // Text before a float on its line stands beside it too.
    let lineStart = index;
    while (lineStart > start && !endsLine(nodes[lineStart - 1])) lineStart--;
    groups.push(readLines(nodes.slice(start, lineStart), scene));
    const [blocks, end] = readFloats(nodes, lineStart, index, scene);
    groups.push(blocks);
    start = end;
    index = end - 1;
  }
  return settlePulls([...groups, readLines(nodes.slice(start), scene)].flat());
}

/** Gives the blocks, and the index of the first node that they leave unread. */
function readFloats(nodes: Node[], lineStart: number, first: number, scene: Scene): [Block[], number] {
  const floats = [nodes[first] as Element];
  let end = first + 1;
  let used = floatWidth(floats[0], scene);
  for (; end < nodes.length && (isBlank(nodes[end]) || (nodeFloatSide(nodes[end]) && !clears(nodes[end]))); end++) {
    const node = nodes[end];
    if (!isElement(node)) continue;
    if (used + floatWidth(node, scene) > scene.room + 1) break;
    used += floatWidth(node, scene);
    floats.push(node);
  }
  const before = nodes.slice(lineStart, first);
  const room = scene.room - used;
  if (room < LEAST_ROOM_BESIDE) return [[...readLines(before, scene), floatRow(floats, [], scene)], end];
  const height = Math.max(...floats.map((float) => scene.looks.estimates.height(float, floatWidth(float, scene))));
  const stop = endOfBeside(nodes, end, height, room, scene);
  const beside = [...before, ...nodes.slice(end, stop)];
  const isLong =
    scene.looks.estimates.heightOfNodes(beside, scene.element, room) >
    height * WRAPS_AROUND + computedCss(scene.element).scale.em * 2;
  if (floats.length > 1 || !isLong || beside.some((node) => keepsClear(node, used, scene)))
    return [[floatRow(floats, beside, scene)], stop];
  const box = readItem(floats[0], used, { width: rounded(used) }, scene);
  return [[{ ...box, placement: { wrap: 'around', x: nodeFloatSide(floats[0]) } }, ...readLines(beside, scene)], stop];
}

function floatWidth(float: Element, scene: Scene): number {
  const { width, margin } = scene.looks.resolveGeometry(float);
  const isOpen = width === undefined || (isPicture(float) && !declaredValue(float, 'width'));
  return Math.min(isOpen ? naturalWidth(float, scene) : width + across(margin), scene.room);
}

/** Whether the block's own margin leaves room for the floats, as that of a page's main column does. */
function keepsClear(node: Node, used: number, { looks }: Scene): boolean {
  return isElement(node) && node.style.display === 'block' && across(looks.resolveGeometry(node).margin) >= used * 0.9;
}

function endOfBeside(nodes: Node[], start: number, height: number, room: number, scene: Scene): number {
  let filled = 0;
  let lineStart = start;
  for (let index = start; index < nodes.length; index++) {
    const node = nodes[index];
    if (nodeFloatSide(node) || clears(node)) return index;
    if (!endsLine(node)) continue;
    const isFull = filled >= height - computedCss(scene.element).scale.em / 2;
    if (isFull && !keepsClear(node, scene.room - room, scene)) return lineStart;
    filled += scene.looks.estimates.heightOfNodes(nodes.slice(lineStart, index + 1), scene.element, room);
    lineStart = index + 1;
  }
  return nodes.length;
}

function floatRow(floats: Element[], beside: Node[], scene: Scene): Block {
  const [left, right] = ['left', 'right'].map((side) => floats.filter((float) => nodeFloatSide(float) === side));
  const [leftWidth, rightWidth] = [left, right].map((side) => sum(side.map((float) => floatWidth(float, scene))));
  const [leftBoxes, rightBoxes] = [left, right].map((side) =>
    side.map((float) => {
      const room = floatWidth(float, scene);
      const { modelWidth } = scene.looks.resolveGeometry(float);
      const width = typeof modelWidth === 'string' ? percent(room, scene.room) : modelWidth && rounded(room);
      return readItem(float, room, { width }, scene);
    }),
  );
  const middle = beside.every(isBlank)
    ? spacer()
    : readItem(beside, scene.room - leftWidth - rightWidth, { grow: 1 }, scene);
  // A margin reaches under the floats, which the row has already made room for.
  for (const block of middle.blocks) {
    const { indentLeft = 0, indentRight = 0 } = ('style' in block && block.style) || {};
    indent([block], {
      left: -Math.min(Math.max(indentLeft, 0), leftWidth),
      right: -Math.min(Math.max(indentRight, 0), rightWidth),
    });
  }
  const isFull = middle.blocks.length === 0 && right.length === 0;
  return buildRow([...leftBoxes, ...(isFull ? [] : [middle]), ...rightBoxes.reverse()], { verticalAlign: 'top' });
}

/** Lines that are made of boxes become rows. The others are read as text. */
function readLines(nodes: Node[], scene: Scene): Block[] {
  const groups: Block[][] = [];
  let unread = 0;
  let lineStart = 0;
  for (let index = 0; index <= nodes.length; index++) {
    if (index < nodes.length && !endsLine(nodes[index])) continue;
    const line = nodes.slice(lineStart, index);
    if (isMadeOfBoxes(line, scene)) {
      groups.push(scene.reader.readFlow(scene.element, nodes.slice(unread, lineStart)), boxRows(line, scene));
      unread = nodes[index]?.tagName === 'br' ? index + 1 : index;
    }
    lineStart = index + 1;
  }
  return [...groups, scene.reader.readFlow(scene.element, nodes.slice(unread))].flat();
}

/** An inline block amid a sentence stays part of it, unless it has a width or holds blocks. */
function isMadeOfBoxes(line: Node[], { element, room, looks }: Scene): boolean {
  const shown = line.filter((node) => !isBlank(node));
  const boxes = shown.filter((node) => isInlineBlock(node) || isBadge(node));
  if (boxes.length === 0) return false;
  const standsAside = boxes.length === 1 && (boxes[0] === shown[0] || boxes[0] === shown.at(-1));
  const isLabel = standsAside && looks.estimates.widthOfNodes(line, element) < room * LABEL_SLACK;
  return boxes.some((box) => {
    const { width, background, borders, padding } = looks.resolveGeometry(box);
    const hasFrame = Boolean(background || borders);
    if (box.style.display === 'block' || find(box, (inner) => inner.style.display === 'block')) return true;
    if (width !== undefined && (hasFrame || !box.childNodes.every(isBlank))) return true;
    if (boxes.length < shown.length) return isLabel && hasFrame;
    return hasFrame || down(padding) > 0 || declaredValue(box, 'display') === 'inline-flex';
  });
}

function boxRows(line: Node[], scene: Scene): Block[] {
  const items: Item[] = [];
  for (const node of line) {
    const last = items.at(-1);
    if (isInlineBlock(node) || isBadge(node)) items.push(node);
    else if (Array.isArray(last)) last.push(node);
    else if (!isBlank(node)) items.push([node]);
  }
  const isSpaced = line.slice(1, -1).some(isBlank) || items.some((item) => Array.isArray(item));
  const first = items.find((item): item is Element => !Array.isArray(item)) as Element;
  const rules = {
    gap: isSpaced ? rounded(textWidth(' ', scene.element)) : 0,
    rowGap: 0,
    wraps: !items.some((item) => Array.isArray(item)),
    justify: readJustification(scene.element),
    align: declaredValue(first, 'vertical-align') ?? 'baseline',
  };
  return arrangeRows(items, rules, scene);
}

/** `text-align` names a side of the page, and a row counts from where its text starts. */
function readJustification(container: Element): string | undefined {
  const { align } = computedCss(container);
  if (align !== 'left' && align !== 'right') return align;
  return (align === 'left') === isRightToLeft(container) ? 'end' : 'start';
}
