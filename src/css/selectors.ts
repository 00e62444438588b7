// Finds the rules that match an element. They are filed by id, class, tag and attribute, and compiled on first use.
import { compile, type Options } from 'css-select';
import { AttributeAction, isTraversal, parse, type Selector, SelectorType } from 'css-what';
import nthCheck from 'nth-check';
import { getOrCreate } from '../model/maps.js';
import type { StyleRule } from './rules.js';
import { Siblings } from './siblings.js';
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

/** The rules that can match inside an element. */
interface Scope<Element> {
  entries: Entries<Element>[];
  /** By what the index looks at in an element: its tag, its classes and so on. */
  shortlists: Map<string, Shortlist<Element>>;
}

/** What is the same for all elements that look alike to the index, and lie in one scope. */
interface Shortlist<Element> {
  /** The weakest comes first. */
  candidates: Entry<Element>[];
  inside: Scope<Element>;
}

const [TAG_WEIGHT, CLASS_WEIGHT, ID_WEIGHT, RANK_WEIGHT] = [1, 2 ** 8, 2 ** 16, 2 ** 24];
const PSEUDO_ELEMENTS = new Set(['before', 'after', 'marker', 'first-letter', 'first-line', 'placeholder']);
const POSITION = /^(nth-last|nth|first|last)-(child|of-type)$/;
/** Up to this many steps to an ancestor, trying every way is cheaper than remembering the answers. */
const FEW_ANCESTORS = 2;
/** A page needs a few hundred. With this many, the store starts anew. */
const MOST_SHORTLISTS = 4000;

/** It keeps no element alive, so one index can serve many documents. */
export class RuleIndex<Element extends object> {
  readonly #entries: Entries<Element> = new Map();
  /** Rules such as `.card p`, by the name of the ancestor and then by the tag. */
  readonly #scopes = new Map<string, Entries<Element>>();
  /** The ids and attributes that rules are filed under. */
  readonly #ids = new Set<string>();
  readonly #attributes: string[] = [];
  #outermost: Scope<Element> = { entries: [this.#entries], shortlists: new Map() };
  #shortlistCount = 0;
  readonly #scopesInside = new WeakMap<Element, Scope<Element>>();
  readonly #siblings: Siblings<Element>;
  readonly #tests: Test<Element>[] = [];
  readonly #options: Options<Element, Element>;
  readonly #tree: Tree<Element>;
  #count = 0;

  constructor(tree: Tree<Element>) {
    this.#tree = tree;
    this.#siblings = new Siblings(tree);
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
        getSiblings: (element) => this.#siblings.locate(element).siblings,
        prevElementSibling: (element) => this.#siblings.findPrevious(element),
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
      this.#noteName(key);
      if (scope) this.#noteName(scope);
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

  #noteName(name: string): void {
    if (name.startsWith('#')) this.#ids.add(name.slice(1));
    else if (name.startsWith('[') && !this.#attributes.includes(name.slice(1))) this.#attributes.push(name.slice(1));
  }

  /** The weakest rule comes first. */
  match(element: Element): MatchedRule[] {
    const matched: MatchedRule[] = [];
    for (const entry of this.#shortlist(element).candidates) {
      entry.test ??= this.#compileCandidate(entry.tokens);
      if (entry.test(element)) matched.push(entry);
    }
    return matched;
  }

  #shortlist(element: Element): Shortlist<Element> {
    const scope = this.#scopeInside(this.#tree.parent(element));
    const signature = this.#describe(element);
    let shortlist = scope.shortlists.get(signature);
    if (!shortlist) {
      shortlist = this.#drawUpShortlist(element, scope);
      scope.shortlists.set(signature, shortlist);
    }
    return shortlist;
  }

  #scopeInside(element: Element | null): Scope<Element> {
    if (!element) return this.#outermost;
    let scope = this.#scopesInside.get(element);
    if (!scope) {
      scope = this.#shortlist(element).inside;
      this.#scopesInside.set(element, scope);
    }
    return scope;
  }

  /** Says all that `#listNames` depends on, at less cost. No name holds a `<`. */
  #describe(element: Element): string {
    const tree = this.#tree;
    const [classes, id] = [tree.attribute(element, 'class'), tree.attribute(element, 'id')?.toLowerCase()];
    let signature = tree.name(element);
    for (const name of this.#attributes) if (tree.attribute(element, name) !== undefined) signature += `<[${name}`;
    if (id && this.#ids.has(id)) signature += `<#${id.length}:${id}`;
    return classes ? `${signature}<.${classes}` : signature;
  }

  #listNames(element: Element): string[] {
    const tree = this.#tree;
    const id = tree.attribute(element, 'id');
    const classes = tree.attribute(element, 'class')?.match(/\S+/g) ?? [];
    const names = [tree.name(element), ...classes.map((name) => `.${name}`), ...(id ? [`#${id}`] : [])];
    const attributes = this.#attributes.filter((name) => tree.attribute(element, name) !== undefined);
    return [...new Set(names.map((name) => name.toLowerCase())), ...attributes.map((name) => `[${name}`)];
  }

  #drawUpShortlist(element: Element, scope: Scope<Element>): Shortlist<Element> {
    if (++this.#shortlistCount > MOST_SHORTLISTS) {
      this.#outermost = { entries: [this.#entries], shortlists: new Map() };
      this.#shortlistCount = 0;
    }
    const names = this.#listNames(element);
    const candidates = scope.entries.flatMap((entries) => ['*', ...names].flatMap((name) => entries.get(name) ?? []));
    candidates.sort((a, b) => a.weight - b.weight || a.order - b.order);
    const opened = names.flatMap((name) => this.#scopes.get(name) ?? []).filter((own) => !scope.entries.includes(own));
    const inside = opened.length > 0 ? { entries: [...scope.entries, ...opened], shortlists: new Map() } : scope;
    return { candidates, inside };
  }

  /** A rule such as `body > :first-child` is a candidate for all that lies in the body, and the parent tells soonest. */
  #compileCandidate(tokens: Selector[]): Test<Element> {
    const at = tokens.findLastIndex(isTraversal);
    if (at <= 0 || tokens[at].type !== SelectorType.Child || indexKey(tokens) !== '*') return this.#compile(tokens);
    const [testParent, testOwn] = [this.#compile(tokens.slice(0, at)), this.#compile(tokens.slice(at + 1))];
    return (element) => {
      const parent = this.#tree.parent(element);
      return parent !== null && testParent(parent) && testOwn(element);
    };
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
      const { siblings, index } =
        position[2] === 'child' ? this.#siblings.locate(element) : this.#siblings.locateAmongType(element);
      return check(position[1].endsWith('last') ? siblings.length - 1 - index : index);
    });
  }

  #custom(test: Test<Element>): Selector {
    return { type: SelectorType.Pseudo, name: 'custom', data: String(this.#tests.push(test) - 1) };
  }

  #follows(test: Test<Element>): Test<Element> {
    const firstMatches = new WeakMap<Element[], number>();
    return (element) => {
      const { siblings, index } = this.#siblings.locate(element);
      const first = firstMatches.get(siblings) ?? siblings.findIndex((sibling) => test(sibling));
      firstMatches.set(siblings, first);
      return first >= 0 && first < index;
    };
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

/** The name that an element must have to pass a test: its tag, or one of its attributes after a `[`. */
function commonName(token: Selector): string | undefined {
  if (token.type === SelectorType.Tag) return token.name.toLowerCase();
  const isPresence = token.type === SelectorType.Attribute && token.action !== AttributeAction.Not;
  // An empty value matches an element that lacks the attribute, and capitals match in HTML alone.
  if (!isPresence || token.namespace === '*' || token.name !== token.name.toLowerCase()) return undefined;
  if (token.value === '' && token.action !== AttributeAction.Exists) return undefined;
  return token.namespace ? `[${token.namespace}:${token.name}` : `[${token.name}`;
}

/** A class or an id is rarer than any other name, and so the best to file a rule under. */
function pickName(tokens: Selector[]): string | undefined {
  return tokens.map(tokenName).find(Boolean)?.toLowerCase() ?? tokens.map(commonName).find(Boolean);
}

function indexKey(tokens: Selector[]): string {
  return pickName(tokens.slice(tokens.findLastIndex(isTraversal) + 1)) ?? '*';
}

/** A name that some ancestor of a matching element must have. */
function findAncestorName(tokens: Selector[]): string | undefined {
  const ofAncestors: Selector[] = [];
  let isAncestor = false;
  for (const token of tokens.toReversed()) {
    if (isTraversal(token)) isAncestor = token.type === SelectorType.Descendant || token.type === SelectorType.Child;
    else if (isAncestor) ofAncestors.push(token);
  }
  return pickName(ofAncestors);
}
