// The frames of particular elements.
import type { Block, Box } from '../../../src/model/document.js';
import type { BlockStyle } from '../../../src/model/looks.js';
import { rounded } from '../../../src/model/units.js';
import { type Element, isBlank, isPicture } from '../tree.js';
import { buildRow, defined, frameBlocks, frameStyle, isBare, keepWith, settlePulls, space } from './frames.js';
import { across, computedCss, declaredValue, down, type Geometry, readBorders } from './geometry.js';
import type { ThemedLooks } from './index.js';

const SHRINKS = /^(fit|max|min)-content$/;

export function frameElement(element: Element, content: Block[], looks: ThemedLooks): Block[] {
  if (computedCss(element).declared.size === 0) return content;
  const blocks = framed(element, settlePulls(content), looks);
  if (declaredValue(element, 'break-after')?.startsWith('avoid')) keepWith(blocks);
  return blocks;
}

function framed(element: Element, blocks: Block[], looks: ThemedLooks): Block[] {
  const geometry = ownGeometry(element, blocks, looks.resolveGeometry(element));
  const position = looks.readPosition(element);
  const [only] = blocks;
  if (only?.type === 'rule' && element.tagName === 'hr') return framedRule(only, geometry, position);
  if (only?.type === 'figure' && isPicture(element) && position) only.style = { ...only.style, align: position };
  const hasThemeFrame = /^(pre|blockquote)$/.test(element.tagName);
  if (hasThemeFrame && blocks.length === 1 && isBare(only)) {
    only.style = { ...only.style, ...frameChanges(element, geometry) };
    return space(blocks, geometry.margin);
  }
  if (SHRINKS.test(declaredValue(element, 'width') ?? '')) {
    const justify = position === 'right' ? 'end' : position && 'center';
    return space([buildRow([itemBox(element, blocks, { ...geometry, margin: {} })], { justify })], geometry.margin);
  }
  const fillsPage = geometry.minHeight !== undefined && element.style.partsChildren;
  if (!geometry.background && !geometry.borders && !fillsPage && isOutermost(element))
    return framedPage(blocks, geometry, position);
  const keepTogether = declaredValue(element, 'break-inside')?.startsWith('avoid');
  return frameBlocks(blocks, { geometry, position, keepTogether, isClosed: element.style.partsChildren });
}

/** Where the theme draws a frame, the rules change it and do not add another. */
function frameChanges(element: Element, { background, padding, radius }: Geometry): BlockStyle {
  const borders = readBorders(computedCss(element), true);
  return defined({ background, radius, borders, padding: across(padding) + down(padding) ? padding : undefined });
}

/** Leaves out what the element's block already shows itself, or what the page shows for it. */
function ownGeometry(element: Element, blocks: Block[], geometry: Geometry): Geometry {
  const { tagName, parentNode } = element;
  const isTable = tagName === 'table' && blocks.at(-1)?.type === 'table';
  const { margin, outerRoom, room } = geometry;
  if (isTable || isPicture(element)) return { margin, padding: {}, insets: 0, outerRoom, room };
  const colorsPage = tagName === 'html' || (tagName === 'body' && !parentNode?.style.css?.background);
  const isSameAsBehind = geometry.background === parentNode?.style.css?.backdrop;
  return colorsPage || isSameAsBehind ? { ...geometry, background: undefined } : geometry;
}

function isOutermost({ tagName, parentNode: parent }: Element): boolean {
  if (tagName === 'html' || tagName === 'body') return true;
  if (!parent || !/^(div|main|article|section)$/.test(tagName) || !isOutermost(parent)) return false;
  return parent.childNodes.filter((child) => !isBlank(child)).length === 1;
}

/** A wrapper around everything needs no box, which in a word processor would hold the whole text in one cell. */
function framedPage(blocks: Block[], geometry: Geometry, position: string | undefined): Block[] {
  const { margin, padding, outerRoom, width = outerRoom - across(margin) } = geometry;
  if (blocks.some((block) => block.type === 'box' && block.placement && !block.placement.yFrom)) {
    return frameBlocks(blocks, { geometry, position: position as 'center' });
  }
  const spare = outerRoom - across(margin) - width;
  const before = spare * (position ? 1 / (position === 'center' ? 2 : 1) : 0);
  const inner = frameStyle(blocks, geometry, false);
  return space(blocks, {
    left: rounded((margin.left ?? 0) + (padding.left ?? 0) + before),
    right: rounded((margin.right ?? 0) + (padding.right ?? 0) + spare - before),
    top: Math.max(margin.top ?? 0, inner.spaceBefore ?? 0) + (inner.padding?.top ?? 0) || undefined,
  });
}

function framedRule(rule: Block & { style?: BlockStyle }, geometry: Geometry, position: string | undefined): Block[] {
  const { borders, background, minHeight, margin, outerRoom, width = outerRoom } = geometry;
  const line = borders?.top ?? borders?.bottom;
  const thickness = minHeight ?? (borders?.top?.width ?? 0) + (borders?.bottom?.width ?? 0);
  const top =
    background && minHeight
      ? { width: minHeight, color: background }
      : line && { ...line, width: Math.min(thickness, line.width * 2) };
  if (top) rule.style = { borders: { top } };
  const spare = Math.max(outerRoom - across(margin) - width, 0);
  const before = position === 'center' ? spare / 2 : Number(position === 'right') * spare;
  const sides = { left: (margin.left ?? 0) + before, right: (margin.right ?? 0) + spare - before };
  return space([rule], { ...margin, ...sides });
}

/** The box of an item in a row. Where it shows no frame, its margins are padding. */
export function itemBox(element: Element, content: Block[], whole: Geometry): Box {
  const blocks = settlePulls(content);
  const geometry = ownGeometry(element, blocks, whole);
  const style = frameStyle(blocks, geometry, true);
  const [only, more] = blocks;
  const isOwnRow = !more && only?.type === 'box' && !only.role && isBare(only) && only.style?.grow === undefined;
  const box: Box = isOwnRow ? { ...only, style: { ...only.style, ...style } } : { type: 'box', blocks, style };
  const margin = Object.fromEntries(Object.entries(geometry.margin).filter(([, points]) => points > 0));
  if (Object.keys(margin).length === 0) return box;
  if (style.background || style.borders || style.minHeight) {
    const { top: spaceBefore, right: indentRight, bottom: spaceAfter, left: indentLeft } = margin;
    return { ...box, style: { ...box.style, ...defined({ spaceBefore, indentRight, spaceAfter, indentLeft }) } };
  }
  const padding = { ...style.padding };
  for (const side of Object.keys(margin) as (keyof typeof padding)[])
    padding[side] = (padding[side] ?? 0) + margin[side];
  return { ...box, style: { ...box.style, padding } };
}
