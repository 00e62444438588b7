// XML from anywhere, such as SVG, MathML and XMP, through fast-xml-parser. Office's parts have `read.ts`.

import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { errorMessage } from '../../contract/errors.js';
import type { Limits } from '../../contract/limits.js';
import { enforceLimit, limitExceeded } from '../../contract/limits.js';
import type { XmlElement } from './element.js';
import {
  OUTER_SCOPE,
  renamesAttributes,
  type Scope,
  scopeWithin,
  translateAttributes,
  withOurPrefix,
} from './names.js';
import { notWellFormed, resolveReferences } from './references.js';

/** As the library gives it when it keeps the order: a node's one other key is its name. */
interface OrderedNode {
  ':@'?: Record<string, string>;
  '#text'?: string;
  '#cdata'?: OrderedNode[];
  [name: string]: unknown;
}

/** It keeps an attribute from being mistaken for a property of every object, which the library refuses. */
const ATTRIBUTE_MARK = '@';
/** The library would turn `007` into 7 and trim text. It would also expand a DTD's entities, but no numbered ones. */
const AS_WRITTEN = {
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: ATTRIBUTE_MARK,
  cdataPropName: '#cdata',
  ignorePiTags: true,
  parseTagValue: false,
  trimValues: false,
  processEntities: false,
  jPath: false,
};
const PROLOG_PART = /\s+|<\?[\s\S]*?\?>|<!--[\s\S]*?-->|<!DOCTYPE[^[>]*(?:\[[\s\S]*?\]\s*)?>/y;

/** `part` names the text in errors. */
export function parseXml(source: string, part: string, limits: Limits): XmlElement {
  const end = source.lastIndexOf('>') + 1;
  const text = withoutProlog(source.slice(0, end));
  // The library would drop such text without a word.
  if (!text.startsWith('<') || /[^\s\0]/.test(source.slice(end)))
    throw notWellFormed(part, 'text lies outside its root');
  const verdict = XMLValidator.validate(text);
  if (verdict !== true) throw notWellFormed(part, verdict.err.msg.replace(/\.$/, '').slice(0, 100));
  const outside: XmlElement = { name: '', attributes: {}, children: [], text: '', tail: '' };
  new TreeBuilder(part, limits).fill(outside, readNodes(text, part, limits), OUTER_SCOPE, 0);
  if (outside.children.length !== 1) throw notWellFormed(part, 'it must have one root element');
  return outside.children[0];
}

/** The library refuses much that a DTD may hold, and nothing of one is used. */
function withoutProlog(text: string): string {
  let start = 0;
  PROLOG_PART.lastIndex = 0;
  while (PROLOG_PART.test(text)) start = PROLOG_PART.lastIndex;
  return text.slice(start);
}

function readNodes(text: string, part: string, limits: Limits): OrderedNode[] {
  try {
    return new XMLParser({ ...AS_WRITTEN, maxNestedTags: limits.nestingDepth }).parse(text);
  } catch (cause) {
    const reason = errorMessage(cause);
    throw reason.includes('nested tags') ? limitExceeded(limits, 'nestingDepth') : notWellFormed(part, reason);
  }
}

/** Gives names our prefixes and resolves references, neither of which the library does. */
class TreeBuilder {
  readonly #part: string;
  readonly #limits: Limits;

  constructor(part: string, limits: Limits) {
    this.#part = part;
    this.#limits = limits;
  }

  fill(parent: XmlElement, nodes: OrderedNode[], scope: Scope, depth: number): void {
    for (const node of nodes) {
      const text = this.#textIn(node);
      const last = parent.children.at(-1);
      if (text === undefined) parent.children.push(this.#element(node, scope, depth + 1));
      else if (last) last.tail += text;
      else parent.text += text;
    }
  }

  #textIn({ '#text': text, '#cdata': literal }: OrderedNode): string | undefined {
    if (literal) return literal[0]['#text'];
    return text === undefined ? undefined : resolveReferences(text, this.#part);
  }

  #element(node: OrderedNode, outer: Scope, depth: number): XmlElement {
    enforceLimit(this.#limits, 'nestingDepth', depth);
    const written: XmlElement['attributes'] = {};
    for (const [key, value] of Object.entries(node[':@'] ?? {})) {
      written[key.slice(ATTRIBUTE_MARK.length)] = resolveReferences(value.replace(/[\t\n]/g, ' '), this.#part);
    }
    const scope = scopeWithin(written, outer);
    const name = Object.keys(node).find((key) => key !== ':@') as string;
    const attributes = renamesAttributes(scope) ? translateAttributes(written, scope) : written;
    const element = { name: withOurPrefix(name, scope), attributes, children: [], text: '', tail: '' };
    this.fill(element, node[name] as OrderedNode[], scope, depth);
    return element;
  }
}
