// Rough sizes of content. They decide where a row wraps and how wide a track is; the renderer does the measuring.
import type { LineHeight } from '../../../src/model/looks.js';
import type { Computed } from '../css/computed.js';
import { parsePoints } from '../css/values.js';
import { type Element, isElement, isPicture, type Node } from '../tree.js';
import { across, cssOf, declaredOf, down, type Geometry } from './geometry.js';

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
/** For a picture whose size is not declared. */
const PICTURE_SIZE = 72;
/** A longer text is measured by its length alone. */
const LONGEST_MEASURED = 200;

export function lineHeightOf({ lineHeight, scale }: Computed): number {
  const value: LineHeight = lineHeight ?? NORMAL_LINE_HEIGHT;
  if (typeof value === 'number') return value * scale.em;
  return 'exact' in value ? value.exact : NORMAL_LINE_HEIGHT * scale.em;
}

export function textWidth(raw: string, owner: Element): number {
  const { look, scale } = cssOf(owner);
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
    /flex/.test(declaredOf(element, 'display') ?? '') && !declaredOf(element, 'flex-direction')?.startsWith('column');
  return isFlexRow || element.tagName === 'tr';
}

export class Estimates {
  readonly #measure: Measure;
  readonly #widths = new Map<Element, number>();

  constructor(measure: Measure) {
    this.#measure = measure;
  }

  /** Without any wrapping, and with the element's margins. */
  width(element: Element): number {
    let width = this.#widths.get(element);
    if (width === undefined) {
      const geometry = this.#measure(element);
      const declared =
        typeof geometry.modelWidth === 'number' && declaredOf(element, 'width') ? geometry.modelWidth : undefined;

      const content = isPicture(element)
        ? (geometry.minHeight ?? PICTURE_SIZE)
        : this.widthOfNodes(element.childNodes, element);
      width = (declared ?? content + geometry.insets) + across(geometry.margin);
      this.#widths.set(element, width);
    }
    return width;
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
    const gap = parsePoints(declaredOf(parent, 'column-gap'), cssOf(parent).scale) ?? 0;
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
    const { margin, padding, insets, minHeight = 0 } = this.#measure(element);

    const inner = Math.max(room - insets - across(margin), 1);
    const content = isPicture(element)
      ? minHeight || Math.min(this.width(element), room)
      : this.heightOfNodes(element.childNodes, element, inner);
    return Math.max(content + down(padding), minHeight) + down(margin);
  }

  heightOfNodes(nodes: Node[], parent: Element, room: number): number {
    const heights: number[] = [];
    let line: Node[] = [];
    const endLine = (): void => {
      heights.push(Math.ceil(this.widthOfNodes(line, parent) / room) * lineHeightOf(cssOf(parent)));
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

  /** From the top of the element's margin to its first line of text. */
  baseline(element: Element): number {
    const { margin, padding } = this.#measure(element);
    const first = element.childNodes.find((child) => isElement(child) || child.value.trim());
    const inner =
      first && isElement(first) && first.style.display === 'block'
        ? this.baseline(first)
        : baselineOfText(cssOf(element));
    return (margin.top ?? 0) + (padding.top ?? 0) + inner;
  }
}

export function baselineOfText(css: Computed): number {
  /** Half of what the ascent exceeds the descent by, in ems. */
  const BELOW_MIDDLE = 0.347;
  return lineHeightOf(css) / 2 + BELOW_MIDDLE * css.scale.em;
}
