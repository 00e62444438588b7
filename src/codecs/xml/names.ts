// Names as a file writes them, and their translation to the prefixes of `namespaces.ts`.
import type { XmlElement } from './element.js';
import { lookUpPrefix } from './namespaces.js';

/** The prefixes in force that differ from ours. The default namespace has the prefix `''`. */
export type Scope = ReadonlyMap<string, string>;

export interface Name {
  bytes: Uint8Array;
  written: string;
  declaresNamespace: boolean;
  /** The scope under which `translated` was last worked out. */
  scope: Scope | undefined;
  translated: string;
}

export const OUTER_SCOPE: Scope = new Map();

/** Office's schemas have a few thousand names. A power of two. */
const SLOTS = 8192;
/** Longer names are not remembered, so that the table stays small whatever is read. */
const LONGEST_KNOWN = 64;
const KNOWN = new Array<Name | undefined>(SLOTS).fill(undefined);

/** Finds a name by its bytes, so that no string is made for one that was seen before. */
export function nameAt(bytes: Buffer, start: number, end: number, hash: number): Name {
  const slot = hash & (SLOTS - 1);
  const first = KNOWN[slot];
  if (first !== undefined && first.bytes.length === end - start && standsAt(first, bytes, start)) return first;
  const second = KNOWN[slot ^ 1];
  if (second !== undefined && second.bytes.length === end - start && standsAt(second, bytes, start)) return second;
  const name = createName(bytes.subarray(start, end));
  if (end - start <= LONGEST_KNOWN) {
    if (first !== undefined) KNOWN[slot ^ 1] = first;
    KNOWN[slot] = name;
  }
  return name;
}

export function standsAt(name: Name, bytes: Buffer, start: number): boolean {
  const wanted = name.bytes;
  for (let index = 0; index < wanted.length; index++) if (wanted[index] !== bytes[start + index]) return false;
  return true;
}

function createName(bytes: Buffer): Name {
  const written = interned(bytes.toString());
  const declaresNamespace = written === 'xmlns' || written.startsWith('xmlns:');
  return { bytes: new Uint8Array(bytes), written, declaresNamespace, scope: undefined, translated: written };
}

/** The engine keeps one copy of each property key, and compares those by identity instead of by content. */
function interned(text: string): string {
  return Object.keys({ [text]: true })[0];
}

export function translate(name: Name, scope: Scope): string {
  if (name.scope !== scope) {
    name.translated = interned(withOurPrefix(name.written, scope));
    name.scope = scope;
  }
  return name.translated;
}

export function withOurPrefix(written: string, scope: Scope): string {
  const colon = written.indexOf(':');
  const prefix = scope.get(colon < 0 ? '' : written.slice(0, colon));
  return prefix ? `${prefix}:${written.slice(colon + 1)}` : written;
}

/** Office's roots declare dozens of namespaces under the prefixes that they have here anyway. Those need not be kept. */
export function isIdleDeclaration({ written }: Name, namespace: string, scope: Scope): boolean {
  if (scope.size > 0 || written === 'xmlns') return false;
  const ours = lookUpPrefix(namespace);
  return ours === undefined || ours === written.slice('xmlns:'.length);
}

/** The scope inside an element that declares namespaces. */
export function scopeWithin(attributes: XmlElement['attributes'], outer: Scope): Scope {
  let inner: Map<string, string> | undefined;
  for (const name in attributes) {
    if (!name.startsWith('xmlns')) continue;
    const theirs = name.slice('xmlns:'.length);
    const ours = lookUpPrefix(attributes[name] ?? '') ?? theirs;
    if (ours === (outer.get(theirs) ?? theirs)) continue;
    inner ??= new Map(outer);
    inner.set(theirs, ours);
  }
  return inner ?? outer;
}

/** An attribute without a prefix is in no namespace, even under a default one. */
export function translateAttributes(written: XmlElement['attributes'], scope: Scope): XmlElement['attributes'] {
  const attributes: XmlElement['attributes'] = {};
  for (const name in written) {
    const colon = name.indexOf(':');
    const prefix = colon > 0 && scope.get(name.slice(0, colon));
    attributes[prefix ? prefix + name.slice(colon) : name] = written[name];
  }
  return attributes;
}

export function renamesAttributes(scope: Scope): boolean {
  return scope.size > (scope.has('') ? 1 : 0);
}
