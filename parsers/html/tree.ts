// The element tree, and small questions about it.
import { escapeXml } from '../../src/codecs/xml/write.js';
import { INITIAL_STYLE, type Style } from './style.js';

export interface Element {
  nodeName: string;
  tagName: string;
  /** Only the tree builder asks for it. */
  namespaceURI: string;
  attrs: { name: string; value: string }[];
  childNodes: Node[];
  parentNode: Element | null;
  /** Set for the whole tree before it is read. */
  style: Style;
  /** A list item's marker, where the page has rules. One that `isDrawn` is a box beside the text. */
  marker?: { text: string; style: Style; isDrawn?: boolean };
}

export interface TextNode {
  nodeName: '#text' | '#comment';
  tagName?: undefined;
  /** Empty for a comment. */
  value: string;
  parentNode: Element | null;
}

export type Node = Element | TextNode;

const NOT_SPACE = /[^ \t\n\r\f]/;
const NO_CLASSES: readonly string[] = [];

export function isElement(node: Node): node is Element {
  return node.tagName !== undefined;
}

export function createElement(
  tagName: string,
  attrs: Element['attrs'] = [],
  children: Node[] = [],
  namespaceURI = '',
): Element {
  const element = {
    nodeName: tagName,
    tagName,
    namespaceURI,
    attrs,
    childNodes: children,
    parentNode: null,
    style: INITIAL_STYLE,
  };
  for (const child of children) child.parentNode = element;
  return element;
}

export function createText(value: string): TextNode {
  return { nodeName: '#text', value, parentNode: null };
}

export function append(parent: Element, child: Node): void {
  // Most elements have one child, and a first push would reserve room for many.
  if (parent.childNodes.length === 0) parent.childNodes = [child];
  else parent.childNodes.push(child);
  child.parentNode = parent;
}

export function attribute(element: Element, name: string): string | undefined {
  for (const attr of element.attrs) if (attr.name === name) return attr.value;
  return undefined;
}

export function setAttribute(element: Element, name: string, value: string): void {
  element.attrs = [...element.attrs.filter((attr) => attr.name !== name), { name, value }];
}

export function integerAttribute(element: Element, name: string): number | undefined {
  const value = Number.parseInt(attribute(element, name) ?? '', 10);
  return Number.isSafeInteger(value) ? value : undefined;
}

export function readClasses(element: Element): readonly string[] {
  return attribute(element, 'class')?.match(/\S+/g) ?? NO_CLASSES;
}

export function childElements(element: Element): Element[] {
  return element.childNodes.filter(isElement);
}

export function isPicture({ tagName }: Node): boolean {
  return tagName === 'img' || tagName === 'svg';
}

export function isBlank(node: Node): boolean {
  return !isElement(node) && !NOT_SPACE.test(node.value);
}

/** The first descendant that passes the test. */
export function find(root: Element, test: (element: Element) => boolean): Element | undefined {
  for (const child of root.childNodes) {
    if (!isElement(child)) continue;
    const found = test(child) ? child : find(child, test);
    if (found) return found;
  }
  return undefined;
}

export function findAll(root: Element, test: (element: Element) => boolean): Element[] {
  const found: Element[] = [];
  find(root, (element) => {
    if (test(element)) found.push(element);
    return false;
  });
  return found;
}

/** The element itself, or its nearest ancestor, that passes the test. */
export function closest(start: Element | null, test: (element: Element) => boolean): Element | undefined {
  for (let element = start; element; element = element.parentNode) if (test(element)) return element;
  return undefined;
}

export function textContent(node: Node): string {
  if (!isElement(node)) return node.value;
  let text = '';
  for (const child of node.childNodes) {
    if (child.tagName !== 'script' && child.tagName !== 'style') text += textContent(child);
  }
  return text;
}

export function collapsedText(node: Node): string {
  return textContent(node).replace(/\s+/g, ' ').trim();
}

/** For SVG and MathML, which other code reads as XML. Names with a prefix belong to editors, and are left out. */
export function serialiseXml(node: Node): string {
  if (!isElement(node)) return escapeXml(node.value);
  if (!isPlainName(node.tagName) || node.tagName === 'script') return '';
  const values = new Map(node.attrs.map(({ name, value }) => [name, value]));
  let attributes = '';
  for (const [name, value] of values) {
    if (isPlainName(name) && !name.startsWith('on')) attributes += ` ${name}="${escapeXml(value)}"`;
  }
  return `<${node.tagName}${attributes}>${node.childNodes.map(serialiseXml).join('')}</${node.tagName}>`;
}

function isPlainName(name: string): boolean {
  return /^[a-z][\w.-]*$/i.test(name);
}
