// Builds elements from the XML parts of Office files. Entities from a DTD are never expanded. `part` names the text in errors.
import type { Context } from '../../contract/format.js';
import { type Limits, limitExceeded } from '../../contract/limits.js';
import type { XmlElement } from './element.js';
import {
  isIdleDeclaration,
  type Name,
  OUTER_SCOPE,
  renamesAttributes,
  type Scope,
  scopeWithin,
  standsAt,
  translate,
  translateAttributes,
} from './names.js';
import { GREATER_THAN, LESS_THAN, Scanner, SLASH, startsDeclaration } from './scanner.js';
import { toUtf8 } from './utf8.js';

/** Sees each element as it ends. One for which it returns true is left out of the tree, so memory stays flat. */
export type Consumer = (element: XmlElement, parent: XmlElement) => boolean;

/** A tree in which some elements have only their attributes so far. */
export interface XmlOutline {
  root: XmlElement;
  /** Reads the element's content, if that has not happened yet. */
  complete(element: XmlElement): XmlElement;
}

/** An element whose end tag is still to come. */
interface Open {
  element: XmlElement;
  name: Name | undefined;
  scope: Scope;
  renames: boolean;
  parent: Open | undefined;
  depth: number;
}

/** A few milliseconds of work. */
const BYTES_PER_TURN = 2 ** 18;
/** Most elements lack one or the other, and sharing these spares the collector. Nothing may add to them. */
const NO_ATTRIBUTES: XmlElement['attributes'] = {};
const NO_CHILDREN: XmlElement[] = [];

export function readXml(content: Uint8Array | string, part: string, limits: Limits, consume?: Consumer): XmlElement {
  const reader = new TreeReader(new Scanner(toUtf8(content), part), limits, consume);
  reader.advance(Number.POSITIVE_INFINITY);
  return reader.finish();
}

/** As `readXml`, for a part that grows with the document: it lets other work run, and stops after an abort. */
export async function streamXml(
  content: Uint8Array,
  part: string,
  context: Context,
  consume: Consumer,
): Promise<XmlElement> {
  return (await streamOutline(content, part, context, consume)).root;
}

/** For a part of which little is needed. It jumps over the `deferred` elements, none of which may hold its own kind. */
export function outlineXml(content: Uint8Array, part: string, limits: Limits, deferred: string[]): XmlOutline {
  const reader = new TreeReader(new Scanner(toUtf8(content), part), limits, undefined, deferred);
  reader.advance(Number.POSITIVE_INFINITY);
  return { root: reader.finish(), complete: (element) => reader.complete(element) };
}

/** As `outlineXml`, for a part that grows with the document. */
export async function streamOutline(
  content: Uint8Array,
  part: string,
  context: Context,
  consume?: Consumer,
  deferred?: string[],
): Promise<XmlOutline> {
  const reader = new TreeReader(new Scanner(toUtf8(content), part), context.limits, consume, deferred);
  while (reader.advance(BYTES_PER_TURN)) await context.checkpoint();
  return { root: reader.finish(), complete: (element) => reader.complete(element) };
}

export class TreeReader {
  #scanner: Scanner;
  readonly #limits: Limits;
  readonly #consume: Consumer | undefined;
  #deferred: string[] | undefined;
  readonly #postponed = new Map<XmlElement, { open: Open; start: number }>();
  #open: Open;

  constructor(scanner: Scanner, limits: Limits, consume?: Consumer, deferred?: string[]) {
    this.#scanner = scanner;
    this.#limits = limits;
    this.#consume = consume;
    this.#deferred = deferred;
    const element = { name: '', attributes: NO_ATTRIBUTES, children: NO_CHILDREN, text: '', tail: '' };
    this.#open = { element, name: undefined, scope: OUTER_SCOPE, renames: false, parent: undefined, depth: 0 };
  }

  /** The innermost element that has not ended. */
  get openElement(): XmlElement {
    return this.#open.element;
  }

  /** Of the elements that have not ended, from the root. */
  listOpenNames(): string[] {
    const names: string[] = [];
    for (let open = this.#open; open.parent; open = open.parent) names.push(open.element.name);
    return names.reverse();
  }

  /** Goes on in further bytes, up to `end` or to a declaration that they do not close. */
  continueIn(scanner: Scanner, end: number): void {
    this.#scanner = scanner;
    while (scanner.at < end && !scanner.isInOpenDeclaration()) this.#step();
  }

  /** Reads about this many bytes, and says whether any are left. */
  advance(amount: number): boolean {
    const scanner = this.#scanner;
    const { length } = scanner.bytes;
    const end = amount < length - scanner.at ? scanner.at + amount : length;
    while (scanner.at < end) this.#step();
    return scanner.at < length;
  }

  finish(): XmlElement {
    const { element, name } = this.#open;
    if (name) throw this.#scanner.fault(`${name.written} is not closed`);
    if (element.children.length !== 1) throw this.#scanner.fault('it must have one root element');
    if (/[^\s\0]/.test(element.text + element.children[0].tail))
      throw this.#scanner.fault('text lies outside its root');
    return element.children[0];
  }

  complete(element: XmlElement): XmlElement {
    const postponed = this.#postponed.get(element);
    if (!postponed) return element;
    this.#postponed.delete(element);
    const scanner = this.#scanner;
    // The element is in the tree already, so it ends into a parent that is thrown away.
    const parent = { ...postponed.open, element: { ...element } };
    this.#open = { ...postponed.open, parent };
    scanner.at = postponed.start;
    // What lies in it is read with it, even if that is of a deferred kind.
    this.#deferred = undefined;
    while (this.#open !== parent) {
      if (scanner.at >= scanner.bytes.length) throw scanner.fault(`${element.name} is not closed`);
      this.#step();
    }
    return element;
  }

  #step(): void {
    const scanner = this.#scanner;
    const { bytes, at } = scanner;
    if (bytes[at] !== LESS_THAN) {
      this.#addText(scanner.text());
      return;
    }
    const next = bytes[at + 1];
    if (next === SLASH) this.#endTag();
    else if (startsDeclaration(next)) this.#addText(scanner.declaration());
    else this.#startTag();
  }

  #addText(text: string): void {
    const { element } = this.#open;
    if (element.children.length === 0) element.text += text;
    else element.children[element.children.length - 1].tail += text;
  }

  #startTag(): void {
    const scanner = this.#scanner;
    const parent = this.#open;
    if (parent.depth >= this.#limits.nestingDepth) throw limitExceeded(this.#limits, 'nestingDepth');
    scanner.at++;
    const name = scanner.name();
    let { scope, renames } = parent;
    let attributes = NO_ATTRIBUTES;
    let declares = false;
    let next = scanner.skipSpace();
    for (; next !== GREATER_THAN && next !== SLASH; next = scanner.skipSpace()) {
      const key = scanner.name();
      const value = scanner.value();
      if (key.declaresNamespace && isIdleDeclaration(key, value, scope)) continue;
      if (attributes === NO_ATTRIBUTES) attributes = {};
      attributes[key.written] = value;
      declares ||= key.declaresNamespace;
    }
    if (declares) {
      scope = scopeWithin(attributes, scope);
      renames = renamesAttributes(scope);
    }
    if (renames) attributes = translateAttributes(attributes, scope);
    const element = { name: translate(name, scope), attributes, children: NO_CHILDREN, text: '', tail: '' };
    scanner.at++;
    if (next === GREATER_THAN) this.#enter({ element, name, scope, renames, parent, depth: parent.depth + 1 });
    else if (scanner.bytes[scanner.at++] === GREATER_THAN) this.#attach(element);
    else throw scanner.fault('a tag is garbled');
  }

  #enter(open: Open): void {
    if (!this.#deferred?.includes(open.element.name)) {
      this.#open = open;
      return;
    }
    const scanner = this.#scanner;
    this.#postponed.set(open.element, { open, start: scanner.at });
    const endTag = `</${open.name?.written}`;
    do scanner.skipPast(endTag);
    while (scanner.skipSpace() !== GREATER_THAN);
    scanner.at++;
    this.#attach(open.element);
  }

  #endTag(): void {
    const scanner = this.#scanner;
    const { element, name, parent } = this.#open;
    if (!name || !parent) throw scanner.fault('an end tag has no start tag');
    const matches = standsAt(name, scanner.bytes, scanner.at + 2);
    scanner.at += 2 + name.bytes.length;
    if (!matches || scanner.skipSpace() !== GREATER_THAN) throw scanner.fault(`${name.written} is not closed`);
    scanner.at++;
    this.#open = parent;
    this.#attach(element);
  }

  #attach(element: XmlElement): void {
    const { element: parent, depth } = this.#open;
    if (this.#consume !== undefined && depth > 0 && this.#consume(element, parent)) return;
    if (parent.children === NO_CHILDREN) parent.children = [element];
    else parent.children.push(element);
  }
}
