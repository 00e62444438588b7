import { SaxesParser, type SaxesTagPlain } from 'saxes';
import { markedEncoding } from '../encoding.js';
import { malformed } from '../errors.js';
import { enforceLimit, type Limits } from '../limits.js';
import type { XmlElement } from './element.js';
import { prefixOf } from './namespaces.js';

/** Sees each element as it ends. One for which it returns true is left out of the tree, so memory stays flat. */
export type Consumer = (element: XmlElement, parent: XmlElement) => boolean;

/** The prefixes in force, mapped to ours, and the names already translated under them. */
interface Scope {
  prefixes: Map<string, string>;
  names: Map<string, string>;
  /** Whether any prefix differs from ours, so that attribute names need translating too. */
  renames: boolean;
}

/** Reads a whole XML text. Entities from a DTD are never expanded. `part` names it in errors. */
export function readXml(content: Uint8Array | string, part: string, limits: Limits, consume?: Consumer): XmlElement {
  const holder: XmlElement = { name: '', attributes: {}, children: [], text: '', tail: '' };
  const open = [holder];
  const scopes: Scope[] = [{ prefixes: new Map(), names: new Map(), renames: false }];
  const parser = new SaxesParser({ position: false, xmlns: false });
  function addText(text: string): void {
    const parent = open[open.length - 1];
    if (parent.children.length === 0) parent.text += text;
    else parent.children[parent.children.length - 1].tail += text;
  }
  parser.on('opentag', (tag: SaxesTagPlain) => {
    enforceLimit(limits, 'nestingDepth', open.length);
    const scope = scopeOf(tag, scopes[scopes.length - 1]);
    const attributes = scope.renames ? translateAttributes(tag, scope) : tag.attributes;
    scopes.push(scope);
    open.push({ name: translate(tag.name, scope), attributes, children: [], text: '', tail: '' });
  });
  parser.on('closetag', () => {
    scopes.pop();
    const element = open.pop() as XmlElement;
    const parent = open[open.length - 1];
    if (parent === holder || !consume?.(element, parent)) parent.children.push(element);
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('error', (error) => {
    throw malformed(`${part} is not well-formed XML (${error.message.replace(/\.$/, '')})`, error);
  });
  const text = typeof content === 'string' ? content : new TextDecoder(markedEncoding(content)).decode(content);
  parser.write(text.trimStart()).close();
  return holder.children[0];
}

function scopeOf(tag: SaxesTagPlain, outer: Scope): Scope {
  let scope = outer;
  for (const name in tag.attributes) {
    if (!name.startsWith('xmlns')) continue;
    const theirs = name.slice('xmlns:'.length);
    const ours = prefixOf(tag.attributes[name]) ?? theirs;
    if (ours === (scope.prefixes.get(theirs) ?? theirs)) continue;
    if (scope === outer) scope = { prefixes: new Map(outer.prefixes), names: new Map(), renames: outer.renames };
    scope.prefixes.set(theirs, ours);
    scope.renames ||= theirs !== '';
  }
  return scope;
}

function translate(name: string, scope: Scope): string {
  let translated = scope.names.get(name);
  if (translated === undefined) {
    const colon = name.indexOf(':');
    const prefix = scope.prefixes.get(colon < 0 ? '' : name.slice(0, colon));
    translated = prefix ? `${prefix}:${name.slice(colon + 1)}` : name;
    scope.names.set(name, translated);
  }
  return translated;
}

/** An attribute without a prefix is in no namespace, even under a default one. */
function translateAttributes(tag: SaxesTagPlain, scope: Scope): Record<string, string> {
  const attributes: Record<string, string> = Object.create(null);
  for (const name in tag.attributes)
    attributes[name.includes(':') ? translate(name, scope) : name] = tag.attributes[name];
  return attributes;
}
