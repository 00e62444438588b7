// Finds the rules that match an element. They are filed by id, class and tag, and compiled on first use.
import { compile, type Options } from 'css-select';
import { isTraversal, parse, type Selector, SelectorType } from 'css-what';
import nthCheck from 'nth-check';
import { getOrCreate } from '../model/maps.js';
import type { StyleRule } from './rules.js';
import type { Declaration } from './syntax.js';

export interface MatchedRule {
  declarations: Declaration[];
  /** Rank, then specificity. Among equals, `order` decides. */
  weight: number;
  order: number;
  /** 0 for the browser's own rules. */
  rank: number;
  /** Such as `before` or `marker`; empty for the element itself. */
  pseudo: string;
  container: string | undefined;
}

/** What selectors ask of a document, whether it is HTML or SVG. */
export interface Tree<Element> {
  /** `xml` tells the case of names apart, and `quirks` not even that of classes. */
  mode: 'html' | 'quirks' | 'xml';
  name(element: Element): string;
  attribute(element: Element, name: string): string | undefined;
  parent(element: Element): Element | null;
  children(element: Element): Element[];
  text(element: Element): string;
}

interface Entry<Element> extends MatchedRule {
  tokens: Selector[];
  test?: Test<Element>;
}

type Entries<Element> = Map<string, Entry<Element>[]>;
type Test<Element> = (element: Element) => boolean;

/** An element's place among its siblings, from 0. */
interface Place<Element> {
  siblings: Element[];
  index: number;
  indexOfType: number;
  countsByType: Map<string, number>;
}

const [TAG_WEIGHT, CLASS_WEIGHT, ID_WEIGHT, RANK_WEIGHT] = [1, 2 ** 8, 2 ** 16, 2 ** 24];
const PSEUDO_ELEMENTS = new Set(['before', 'after', 'marker', 'first-letter', 'first-line', 'placeholder']);
const POSITION = /^(nth-last|nth|first|last)-(child|of-type)$/;
/** Up to this many steps to an ancestor, trying every way is cheaper than remembering the answers. */
const FEW_ANCESTORS = 2;

/** It keeps no element alive, so one index can serve many documents. */
export class RuleIndex<Element extends object> {
  readonly #entries: Entries<Element> = new Map();
  /** Rules such as `.card p`, by the name of the ancestor and then by the tag. */
  readonly #scopes = new Map<string, Entries<Element>>();
  readonly #scopesInside = new WeakMap<Element, Entries<Element>[]>();
  readonly #places = new WeakMap<Element, Place<Element>>();
  readonly #tests: Test<Element>[] = [];
  readonly #options: Options<Element, Element>;
  readonly #tree: Tree<Element>;
  #count = 0;

  constructor(tree: Tree<Element>) {
    this.#tree = tree;
    const isEmpty = (element: Element): boolean => tree.children(element).length === 0 && !tree.text(element).trim();
    this.#options = {
      quirksMode: tree.mode === 'quirks',
      xmlMode: tree.mode === 'xml',
      relativeSelector: false,
      pseudos: { custom: (element, index) => this.#tests[Number(index)](element), host: () => false, empty: isEmpty },
      adapter: {
        isTag: (_node): _node is Element => true,
        getAttributeValue: tree.attribute,
        hasAttrib: (element, name) => tree.attribute(element, name) !== undefined,
        getChildren: tree.children,
        getName: tree.name,
        getParent: tree.parent,
        getSiblings: (element) => this.#locate(element).siblings,
        prevElementSibling: (element) => this.#previous(element),
        getText: tree.text,
        removeSubsets: (elements) => elements,
      },
    };
  }

  add({ selectors, declarations, rank, container }: StyleRule): void {
    for (const tokens of parseSelectors(selectors)) {
      const last = tokens[tokens.length - 1];
      const pseudo = last.type === SelectorType.PseudoElement ? last.name : '';
      if (pseudo && !PSEUDO_ELEMENTS.has(pseudo)) continue;
      const weight = rank * RANK_WEIGHT + specificity(tokens);
      if (pseudo) tokens[tokens.length - 1] = { type: SelectorType.Universal, namespace: null };
      const key = indexKey(tokens);
      const scope = /^[.#]/.test(key) ? undefined : findAncestorName(tokens);
      const entries = scope ? getOrCreate(this.#scopes, scope, () => new Map()) : this.#entries;
      getOrCreate(entries, key, () => []).push({
        tokens,
        declarations,
        weight,
        order: this.#count++,
        rank,
        pseudo,
        container,
      });
    }
  }

  /** The weakest rule comes first. */
  match(element: Element): MatchedRule[] {
    const keys = ['*', this.#tree.name(element).toLowerCase(), ...listNames(element, this.#tree)];
    const matched: MatchedRule[] = [];
    for (const entries of this.#entriesInside(this.#tree.parent(element))) {
      for (const key of keys) {
        for (const entry of entries.get(key) ?? []) {
          entry.test ??= this.#compile(entry.tokens);
          if (entry.test(element)) matched.push(entry);
        }
      }
    }
    return matched.sort((a, b) => a.weight - b.weight || a.order - b.order);
  }

  #entriesInside(element: Element | null): Entries<Element>[] {
    if (!element) return [this.#entries];
    return getOrCreate(this.#scopesInside, element, () => {
      const outer = this.#entriesInside(this.#tree.parent(element));
      const own = listNames(element, this.#tree).flatMap((name) => this.#scopes.get(name) ?? []);
      return own.length > 0 ? [...new Set([...outer, ...own])] : outer;
    });
  }

  /** A selector that the engine does not know, such as `:focus`, matches nothing on paper. */
  #compile(tokens: Selector[]): Test<Element> {
    try {
      return compile([this.#rewrite(tokens)], this.#options);
    } catch {
      return () => false;
    }
  }

  /** The engine counts siblings and climbs ancestors anew for each element, which is too slow for long tables. */
  #rewrite(tokens: Selector[]): Selector[] {
    const climbs = tokens.filter(({ type }) => type === SelectorType.Descendant).length > FEW_ANCESTORS;
    const at = tokens.findLastIndex(
      ({ type }) => type === SelectorType.Sibling || (climbs && type === SelectorType.Descendant),
    );
    const rest = tokens.slice(at + 1).map((token) => this.#rewriteToken(token));
    if (at <= 0) return at === 0 ? [tokens[0], ...rest] : rest;
    const left = this.#compile(tokens.slice(0, at));
    const isSibling = tokens[at].type === SelectorType.Sibling;
    return [this.#custom(isSibling ? this.#follows(left) : liesInside(left, this.#tree)), ...rest];
  }

  #rewriteToken(token: Selector): Selector {
    // Attributes are known by their usual prefix, as in `epub:type` and `xml:lang`.
    if (token.type === SelectorType.Attribute && token.namespace && token.namespace !== '*')
      return { ...token, name: `${token.namespace}:${token.name}`, namespace: null };
    if (token.type !== SelectorType.Pseudo) return token;
    if (Array.isArray(token.data)) {
      return token.name === 'has' ? token : { ...token, data: token.data.map((inner) => this.#rewrite(inner)) };
    }
    if (token.name.startsWith('focus') || token.name === 'target') return this.#custom(() => false);
    const position = POSITION.exec(token.name);
    if (!position || token.data?.includes(' of ')) return token;
    const check = nthCheck(token.data ?? '1');
    return this.#custom((element) => {
      const { siblings, index, indexOfType, countsByType } = this.#locate(element);
      const count = position[2] === 'child' ? siblings.length : (countsByType.get(this.#tree.name(element)) ?? 1);
      const own = position[2] === 'child' ? index : indexOfType;
      return check(position[1].endsWith('last') ? count - 1 - own : own);
    });
  }

  #custom(test: Test<Element>): Selector {
    return { type: SelectorType.Pseudo, name: 'custom', data: String(this.#tests.push(test) - 1) };
  }

  #follows(test: Test<Element>): Test<Element> {
    const firstMatches = new WeakMap<Element[], number>();
    return (element) => {
      const { siblings, index } = this.#locate(element);
      const first = firstMatches.get(siblings) ?? siblings.findIndex((sibling) => test(sibling));
      firstMatches.set(siblings, first);
      return first >= 0 && first < index;
    };
  }

  #previous(element: Element): Element | null {
    const { siblings, index } = this.#locate(element);
    return siblings[index - 1] ?? null;
  }

  #locate(element: Element): Place<Element> {
    if (!this.#places.has(element)) {
      const parent = this.#tree.parent(element);
      const siblings = parent ? this.#tree.children(parent) : [element];
      const countsByType = new Map<string, number>();
      for (const [index, sibling] of siblings.entries()) {
        const indexOfType = countsByType.get(this.#tree.name(sibling)) ?? 0;
        countsByType.set(this.#tree.name(sibling), indexOfType + 1);
        this.#places.set(sibling, { siblings, index, indexOfType, countsByType });
      }
    }
    return this.#places.get(element) as Place<Element>;
  }
}

function liesInside<Element extends object>(test: Test<Element>, tree: Tree<Element>): Test<Element> {
  const answers = new WeakMap<Element, boolean>();
  function isInside(element: Element): boolean {
    const parent = tree.parent(element);
    if (!parent) return false;
    const answer = answers.get(parent) ?? (test(parent) || isInside(parent));
    answers.set(parent, answer);
    return answer;
  }
  return isInside;
}

/** Browsers drop a rule whose selectors they cannot read. */
function parseSelectors(selectors: string): Selector[][] {
  try {
    return parse(selectors).filter((tokens) => tokens.length > 0);
  } catch {
    return [];
  }
}

function specificity(tokens: Selector[]): number {
  return tokens.reduce((sum, token) => sum + tokenSpecificity(token), 0);
}

function tokenSpecificity(token: Selector): number {
  if (token.type === SelectorType.Tag || token.type === SelectorType.PseudoElement) return TAG_WEIGHT;
  if (token.type === SelectorType.Attribute) return tokenName(token)?.startsWith('#') ? ID_WEIGHT : CLASS_WEIGHT;
  if (token.type !== SelectorType.Pseudo || token.name === 'where') return 0;
  return Array.isArray(token.data) ? Math.max(0, ...token.data.map(specificity)) : CLASS_WEIGHT;
}

/** `.name` or `#name`, which the parser gives as tests of an attribute. */
function tokenName(token: Selector): string | undefined {
  if (token.type !== SelectorType.Attribute || token.ignoreCase !== 'quirks') return undefined;
  return `${token.name === 'id' ? '#' : '.'}${token.value}`;
}

function indexKey(tokens: Selector[]): string {
  const subject = tokens.slice(tokens.findLastIndex(isTraversal) + 1);
  const tag = subject.find((token) => token.type === SelectorType.Tag);
  return (subject.map(tokenName).find(Boolean) ?? tag?.name ?? '*').toLowerCase();
}

/** A class or id that some ancestor of a matching element must have. */
function findAncestorName(tokens: Selector[]): string | undefined {
  let isAncestor = false;
  for (const token of tokens.toReversed()) {
    if (isTraversal(token)) isAncestor = token.type === SelectorType.Descendant || token.type === SelectorType.Child;
    else if (isAncestor && tokenName(token)) return tokenName(token)?.toLowerCase();
  }
  return undefined;
}

function listNames<Element>(element: Element, tree: Tree<Element>): string[] {
  const id = tree.attribute(element, 'id');
  const names = (tree.attribute(element, 'class')?.match(/\S+/g) ?? []).map((name) => `.${name.toLowerCase()}`);
  return id ? [...names, `#${id.toLowerCase()}`] : names;
}
