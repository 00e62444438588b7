// Rough sizes of content. They decide where a row wraps and how wide a track is; the renderer does the measuring.

import { parsePoints } from '../../../src/css/values.js';
import type { LineHeight } from '../../../src/model/looks.js';
import { getOrCreate } from '../../../src/model/maps.js';
import type { Size } from '../../../src/pictures/raster/bitmap.js';
import type { Computed } from '../css/computed.js';
import { type Element, isElement, isPicture, type Node } from '../tree.js';
import { across, computedCss, declaredValue, down, type Geometry } from './geometry.js';

export type Measure = (element: Element) => Geometry;

/** Widths of characters in a sans-serif text face, in ems. */
const CHARACTER_WIDTHS: [characters: RegExp, width: number][] = [
  [/[ijl'|]/, 0.22],
  [/[\sftI.,:;!/]/, 0.28],
  [/[r()-]/, 0.33],
  [/[cksvxyzJ]/, 0.5],
  [/[mMW@%]/, 0.87],
  [/[A-Zw&]/, 0.68],
  [/[\u2e80-\uffff]/, 1],
];
const USUAL_WIDTH = 0.556;
const BOLD_FACTOR = 1.07;
const NORMAL_LINE_HEIGHT = 1.15;
/** Half of what the ascent exceeds the descent by, in ems. */
const BELOW_MIDDLE = 0.347;
/** For a picture that cannot be measured. */
const UNKNOWN_SIZE: Size = { width: 72, height: 72 };
/** A longer text is measured by its length alone. */
const LONGEST_MEASURED = 200;

export function estimateLineHeight({ lineHeight, scale }: Computed): number {
  const value: LineHeight = lineHeight ?? NORMAL_LINE_HEIGHT;
  if (typeof value === 'number') return value * scale.em;
  return 'exact' in value ? value.exact : NORMAL_LINE_HEIGHT * scale.em;
}

export function textWidth(raw: string, owner: Element): number {
  const { look, scale } = computedCss(owner);
  const text = (look.caps === 'all' ? raw.toUpperCase() : raw).replace(/\s+/g, ' ');
  let ems = 0;
  for (const character of text.slice(0, LONGEST_MEASURED)) {
    ems += CHARACTER_WIDTHS.find(([characters]) => characters.test(character))?.[1] ?? USUAL_WIDTH;
  }
  const isBold = owner.style.marks?.bold ?? look.bold;
  const whole = ems * Math.max(text.length / LONGEST_MEASURED, 1) * (isBold ? BOLD_FACTOR : 1);
  return whole * (look.size ?? scale.em) + text.length * (look.letterSpacing ?? 0);
}

export function isRow(element: Element): boolean {
  const isFlexRow =
    /flex/.test(declaredValue(element, 'display') ?? '') &&
    !declaredValue(element, 'flex-direction')?.startsWith('column');
  return isFlexRow || element.tagName === 'tr';
}

export class Estimates {
  readonly #measure: Measure;
  readonly #widths = new Map<Element, number>();
  readonly #pictureSizes: Map<Element, Size>;

  constructor(measure: Measure, pictureSizes: Map<Element, Size>) {
    this.#measure = measure;
    this.#pictureSizes = pictureSizes;
  }

  /** Without any wrapping, and with the element's margins. */
  width(element: Element): number {
    return getOrCreate(this.#widths, element, () => {
      const { modelWidth, insets, margin } = this.#measure(element);
      if (typeof modelWidth === 'number' && declaredValue(element, 'width')) return modelWidth + across(margin);
      const content = isPicture(element)
        ? this.#pictureSize(element).width
        : this.widthOfNodes(element.childNodes, element);
      return content + insets + across(margin);
    });
  }

  #pictureSize(picture: Element): Size {
    const natural = this.#pictureSizes.get(picture) ?? UNKNOWN_SIZE;
    const { width = Infinity, minHeight } = this.#measure(picture);
    const ratio = natural.width / natural.height;
    if (declaredValue(picture, 'width') && width < Infinity) return { width, height: minHeight ?? width / ratio };
    const tallest = parsePoints(declaredValue(picture, 'max-height'), computedCss(picture).scale) || Infinity;
    const height = Math.min(minHeight ?? natural.height, tallest, width / ratio);
    return { width: height * ratio, height };
  }

  widthOfNodes(nodes: Node[], parent: Element): number {
    if (isRow(parent)) return this.#widthOfRow(nodes, parent);
    let widest = 0;
    let line = 0;
    for (const [index, node] of nodes.entries()) {
      const width = this.#widthOfNode(node, parent, line === 0 || index === nodes.length - 1);
      const endsLine = isElement(node) && (node.style.display === 'block' || node.tagName === 'br');
      line = endsLine ? 0 : line + width;
      widest = Math.max(widest, width, line);
    }
    return widest;
  }

  #widthOfRow(nodes: Node[], parent: Element): number {
    const gap = parsePoints(declaredValue(parent, 'column-gap'), computedCss(parent).scale) ?? 0;
    const widths = nodes.map((node) => this.#widthOfNode(node, parent, true)).filter(Boolean);
    return widths.reduce((total, width) => total + width, gap * Math.max(widths.length - 1, 0));
  }

  /** White space at the edge of a line takes no room. */
  #widthOfNode(node: Node, parent: Element, isAtEdge: boolean): number {
    if (!isElement(node)) return textWidth(isAtEdge ? node.value.trim() : node.value, parent);
    return node.style.css && node.style.display !== 'none' ? this.width(node) : 0;
  }

  /** With the element's margins, when it is `room` wide. */
  height(element: Element, room: number): number {
    const { margin, padding, borders, insets, minHeight = 0 } = this.#measure(element);
    const lines = (borders?.top?.width ?? 0) + (borders?.bottom?.width ?? 0);
    const inner = Math.max(room - insets - across(margin), 1);
    const content = isPicture(element)
      ? this.#pictureSize(element).height
      : this.heightOfNodes(element.childNodes, element, inner);
    return Math.max(content + down(padding) + lines, minHeight) + down(margin);
  }

  heightOfNodes(nodes: Node[], parent: Element, room: number): number {
    const heights: number[] = [];
    let line: Node[] = [];
    const endLine = (): void => {
      heights.push(Math.ceil(this.widthOfNodes(line, parent) / room) * estimateLineHeight(computedCss(parent)));
      line = [];
    };
    for (const node of nodes) {
      const isBlock = isElement(node) && node.style.css && (node.style.display === 'block' || isPicture(node));
      if (isBlock || node.tagName === 'br') endLine();
      else line.push(node);
      if (isBlock) heights.push(this.height(node, room));
    }
    endLine();
    return heights.reduce((total, height) => (isRow(parent) ? Math.max(total, height) : total + height), 0);
  }

  /** From the top of the element's margin to its first line of text. One without text stands on the baseline. */
  baseline(element: Element): number {
    const { margin, padding } = this.#measure(element);
    const first = element.childNodes.find((child) => isElement(child) || child.value.trim());
    if (!first || isPicture(element)) return this.height(element, this.width(element));
    const inner =
      first && isElement(first) && first.style.display === 'block'
        ? this.baseline(first)
        : baselineOfText(computedCss(element));
    return (margin.top ?? 0) + (padding.top ?? 0) + inner;
  }
}

export function baselineOfText(css: Computed): number {
  return estimateLineHeight(css) / 2 + BELOW_MIDDLE * css.scale.em;
}
