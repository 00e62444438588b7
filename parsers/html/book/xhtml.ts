// Builds the tree of well-formed XHTML by XML's rules, under which any element may close itself or hold any other.
// It gives up on other text, which `markup.ts` then reads as a browser reads HTML.
import { decodeHTMLStrict } from 'entities/decode';
import type { Context } from '../../../src/contract/format.js';
import { internTag } from '../markup.js';
import { append, createElement, createText, type Element, isBlank, isElement } from '../tree.js';

/** Characters read between two checkpoints. */
const CHUNK_LENGTH = 2 ** 18;
const TAG_NAME = /[^\s/<>]+/y;
const ATTRIBUTE = /\s+([^\s=/<>]+)\s*=\s*(?:"([^"<]*)"|'([^'<]*)')/y;
const TAG_END = /\s*\/?>/y;
const DOCUMENT_TYPE = /<!DOCTYPE[^[>]*(?:\[[^\]]*\]\s*)?>/iy;
const [SLASH, GREATER_THAN, EXCLAMATION_MARK, QUESTION_MARK] = Array.from('/>!?', (sign) => sign.charCodeAt(0));

/** Their names have capitals of their own, and they may carry a prefix. */
const FOREIGN_ROOTS = new Set(['svg', 'math']);
/** Reading looks for nothing inside these. */
const VOID_TAGS = new Set('area base br col embed hr img input link meta param source track wbr'.split(' '));
/** Nor for any other children of these. */
const TABLE_CHILDREN = new Map([
  ['table', /^(caption|colgroup|col|thead|tbody|tfoot|tr)$/],
  ['thead', /^tr$/],
  ['tbody', /^tr$/],
  ['tfoot', /^tr$/],
  ['tr', /^t[dh]$/],
]);

/** Gives the root element, or nothing where HTML's rules must mend the text. */
export async function parseXhtml(text: string, context: Context): Promise<Element | undefined> {
  const builder = new XhtmlBuilder(text, context.limits.nestingDepth);
  while (builder.advance(CHUNK_LENGTH)) await context.checkpoint();
  return builder.finish();
}

class XhtmlBuilder {
  readonly #text: string;
  readonly #deepest: number;
  readonly #outside = createElement('');
  /** The names of the open elements, as they are written. */
  readonly #names: string[] = [];
  #open = this.#outside;
  #foreignRoot: Element | undefined;
  #at = 0;
  #isSound = true;

  constructor(text: string, deepest: number) {
    this.#text = text;
    this.#deepest = deepest;
  }

  /** Reads about this many characters, and says whether any are left. */
  advance(amount: number): boolean {
    const end = Math.min(this.#at + amount, this.#text.length);
    while (this.#isSound && this.#at < end) this.#isSound = this.#step();
    return this.#isSound && this.#at < this.#text.length;
  }

  finish(): Element | undefined {
    const [root, more] = this.#outside.childNodes.filter((node) => !isBlank(node));
    if (!this.#isSound || this.#names.length > 0 || !root || more || !isElement(root)) return undefined;
    root.parentNode = null;
    return root;
  }

  /** Here and below, false stands for a fault. */
  #step(): boolean {
    const text = this.#text;
    const found = text.indexOf('<', this.#at);
    const start = found < 0 ? text.length : found;
    if (start > this.#at) this.#addText(decodeReferences(text.slice(this.#at, start)));
    this.#at = start;
    if (found < 0) return true;
    const next = text.charCodeAt(start + 1);
    if (next === SLASH) return this.#readEndTag();
    return next === EXCLAMATION_MARK || next === QUESTION_MARK ? this.#readDeclaration() : this.#readStartTag();
  }

  #addText(value: string): void {
    const last = this.#open.childNodes.at(-1);
    if (last?.nodeName === '#text' && !isElement(last)) last.value += value;
    else append(this.#open, createText(value));
  }

  #readDeclaration(): boolean {
    const [text, start] = [this.#text, this.#at];
    if (text.startsWith('<?', start)) return this.#skipPast('?>');
    if (text.startsWith('<!--', start)) {
      append(this.#open, { nodeName: '#comment', value: '', parentNode: null });
      return this.#skipPast('-->');
    }
    if (!text.startsWith('<![CDATA[', start)) return this.#skip(DOCUMENT_TYPE);
    if (!this.#skipPast(']]>')) return false;
    this.#addText(text.slice(start + '<![CDATA['.length, this.#at - ']]>'.length));
    return true;
  }

  #readStartTag(): boolean {
    const text = this.#text;
    const start = ++this.#at;
    if (!this.#skip(TAG_NAME) || this.#names.length >= this.#deepest) return false;
    const name = text.slice(start, this.#at);
    const element = createElement(this.#nameElement(name));
    if (text.charCodeAt(this.#at) === GREATER_THAN) this.#at++;
    else {
      this.#readAttributes(element);
      if (!this.#skip(TAG_END)) return false;
    }
    append(this.#open, element);
    if (text.charCodeAt(this.#at - 2) === SLASH) return true;
    this.#names.push(name);
    this.#open = element;
    if (!this.#foreignRoot && FOREIGN_ROOTS.has(element.tagName)) this.#foreignRoot = element;
    return true;
  }

  /** The parts of a drawing or formula lose the prefix that its root has, and keep that of an editor. */
  #nameElement(written: string): string {
    const colon = written.indexOf(':');
    if (colon < 0) return this.#foreignRoot ? written : internTag(written.toLowerCase());
    const [prefix, name] = [written.slice(0, colon + 1), written.slice(colon + 1)];
    const isParentsPrefix = this.#names.at(-1)?.startsWith(prefix) && !this.#open.tagName.includes(':');
    return isParentsPrefix || name === 'html' || FOREIGN_ROOTS.has(name) ? name : written;
  }

  #readAttributes(element: Element): void {
    ATTRIBUTE.lastIndex = this.#at;
    for (let match = ATTRIBUTE.exec(this.#text); match; match = ATTRIBUTE.exec(this.#text)) {
      const attribute = { name: nameAttribute(match[1]), value: decodeReferences(match[2] ?? match[3]) };
      // Most elements have one, and a first push would reserve room for many.
      if (element.attrs.length === 0) element.attrs = [attribute];
      else element.attrs.push(attribute);
      this.#at = ATTRIBUTE.lastIndex;
    }
  }

  #readEndTag(): boolean {
    const name = this.#names.pop();
    if (name === undefined || !this.#text.startsWith(name, this.#at + 2)) return false;
    this.#at += name.length + 2;
    if (this.#text.charCodeAt(this.#at) === GREATER_THAN) this.#at++;
    else if (!this.#skip(TAG_END)) return false;
    const element = this.#open;
    this.#open = element.parentNode as Element;
    if (element === this.#foreignRoot) this.#foreignRoot = undefined;
    return this.#foreignRoot !== undefined || settle(element);
  }

  #skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.#at;
    if (!pattern.test(this.#text)) return false;
    this.#at = pattern.lastIndex;
    return true;
  }

  #skipPast(end: string): boolean {
    const found = this.#text.indexOf(end, this.#at);
    if (found >= 0) this.#at = found + end.length;
    return found >= 0;
  }
}

/** Books use HTML's entities, whether or not their document type declares them. */
function decodeReferences(text: string): string {
  return text.includes('&') ? decodeHTMLStrict(text) : text;
}

/** As HTML's parser has them, whatever their prefix. */
function nameAttribute(written: string): string {
  if (!written.includes(':')) return written;
  if (written.endsWith(':href')) return 'href';
  return written.endsWith(':type') && !written.startsWith('xlink:') ? 'epub:type' : written;
}

/** Gives a whole element the form that HTML's parser would. Says whether reading will find all that it holds. */
function settle(element: Element): boolean {
  const { tagName, childNodes } = element;
  if (tagName === 'p' || childNodes.length === 0) return true;
  if (tagName === 'pre' && !isElement(childNodes[0])) childNodes[0].value = childNodes[0].value.replace(/^\n/, '');
  const allowed = TABLE_CHILDREN.get(tagName);
  if (!allowed) return !VOID_TAGS.has(tagName) || childNodes.every(isBlank);
  if (!childNodes.every((child) => isBlank(child) || allowed.test(child.tagName ?? ''))) return false;
  if (tagName === 'table') groupChildren(element);
  return true;
}

/** Rows and columns that lie directly in a table get the groups that HTML implies. */
function groupChildren(table: Element): void {
  const children = table.childNodes.filter(isElement);
  let group: Element | undefined;
  table.childNodes = [];
  for (const child of children) {
    const groupName = { tr: 'tbody', col: 'colgroup' }[child.tagName];
    if (group?.tagName !== groupName) {
      group = groupName === undefined ? undefined : createElement(groupName);
      if (group) append(table, group);
    }
    append(group ?? table, child);
  }
}
