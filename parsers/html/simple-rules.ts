// Styles a page for its meaning alone, without the cascade or its libraries. Exports from word processors keep
// emphasis in `style` attributes and in rules for one class, and only those are read.
import { entryOf } from '../../src/model/maps.js';
import { type Declarations, INITIAL_STYLE, MEANINGFUL, type Style, styleOf } from './style.js';
import type { Survey } from './survey.js';
import { attribute, classesOf, type Element, isElement, textContent } from './tree.js';
import { hide, isHiddenByAttribute, pruneHidden, showIfEssential } from './visibility.js';

interface Rule {
  order: number;
  declarations: Declarations;
}

const SIMPLE_SELECTOR = /^[a-z0-9]*[.#][\w-]+$/i;
const COMMENTS = /\/\*[\s\S]*?(\*\/|$)|<!--|-->/g;

class SimpleRules {
  readonly #rules = new Map<string, Rule[]>();
  /** Classes and ids that some rule shows. Only the cascade could say whether another one hides them. */
  readonly #shown = new Set<string>();
  readonly #attributes = new Map<string, Declarations | undefined>();
  #count = 0;

  add(sheet: string): void {
    const css = sheet.replace(COMMENTS, '');
    let depth = 0;
    let start = 0;
    let selectors: string | undefined;
    for (const { 0: brace, index } of css.matchAll(/[{}]/g)) {
      const before = css.slice(start, index);
      if (brace === '}' && selectors !== undefined) this.#addRule(selectors, before, depth === 1);
      selectors = brace === '{' ? before.slice(before.lastIndexOf(';') + 1) : undefined;
      depth = Math.max(0, depth + (brace === '{' ? 1 : -1));
      start = index + 1;
    }
  }

  #addRule(selectors: string, body: string, isUnconditional: boolean): void {
    const declarations = parseDeclarations(body);
    if (!declarations) return;
    const shows = (declarations.get('display') ?? 'none') !== 'none' || declarations.get('visibility') === 'visible';
    for (const selector of selectors.split(',').map((part) => part.trim())) {
      if (shows) for (const name of selector.match(/[.#][\w-]+/g) ?? []) this.#shown.add(name);
      if (!isUnconditional || !SIMPLE_SELECTOR.test(selector)) continue;
      const rules = this.#rules.get(selector) ?? [];
      // The last rules for a selector decide, and a bound keeps the work for each element small.
      this.#rules.set(selector, [...rules.slice(-7), { order: this.#count++, declarations }]);
    }
  }

  declarationsOf(element: Element): Declarations | undefined {
    if (element.attrs.length === 0) return undefined;
    const own = this.#ownDeclarations(attribute(element, 'style'));
    if (this.#rules.size === 0) return own;
    const id = attribute(element, 'id');
    const names = classesOf(element).map((name) => `.${name}`);
    if (id) names.push(`#${id}`);
    const rules = names.flatMap((name) => [this.#rules.get(name), this.#rules.get(element.tagName + name)].flat());
    const matched = rules.filter((rule) => rule !== undefined).sort((a, b) => a.order - b.order);
    if (matched.length === 0) return own;
    const merged = new Map(matched.flatMap((rule) => [...rule.declarations]));
    if (names.some((name) => this.#shown.has(name))) {
      if (merged.get('display') === 'none') merged.delete('display');
      merged.delete('visibility');
    }
    for (const [property, value] of own ?? []) merged.set(property, value);
    return merged;
  }

  #ownDeclarations(text: string | undefined): Declarations | undefined {
    if (!text) return undefined;
    if (!this.#attributes.has(text)) this.#attributes.set(text, parseDeclarations(text.replace(COMMENTS, '')));
    return this.#attributes.get(text);
  }
}

function parseDeclarations(text: string): Declarations | undefined {
  const declarations = new Map<string, string>();
  for (const declaration of text.toLowerCase().split(';')) {
    const colon = declaration.indexOf(':');
    const property = declaration.slice(0, colon).trim();
    if (colon < 0 || !MEANINGFUL.test(property)) continue;
    const value = declaration.slice(colon + 1).split('!')[0];
    declarations.set(property, value.trim());
    if (property !== 'font') continue;
    declarations.set('font-weight', /(^|\s)(bold|[6-9]00)\s/.test(value) ? 'bold' : 'normal');
    declarations.set('font-style', /(^|\s)(italic|oblique)\s/.test(value) ? 'italic' : 'normal');
  }
  return declarations.size > 0 ? declarations : undefined;
}

/** Gives each element its style, and takes the hidden ones out of the tree. */
export function styleForMeaning(root: Element, survey: Survey, css: string | undefined): void {
  const rules = new SimpleRules();
  for (const sheet of survey.sheets) {
    const isForScreens = /^$|all|^screen$|screen *,|, *screen/i.test(attribute(sheet, 'media') ?? '');
    if (sheet.tagName === 'style' && isForScreens) rules.add(textContent(sheet));
  }
  if (css) rules.add(css);
  const plainStyles = new Map<Style, Map<string, Style>>();
  function plainStyleOf(tag: string, parent: Style): Style {
    const byTag = entryOf(plainStyles, parent, () => new Map());
    return entryOf(byTag, tag, () => styleOf(tag, parent, undefined));
  }
  function visit(element: Element, parent: Style): void {
    const declared = rules.declarationsOf(element);
    element.style = declared ? styleOf(element.tagName, parent, declared) : plainStyleOf(element.tagName, parent);
    if (isHiddenByAttribute(element)) hide(element);
    showIfEssential(element, parent, survey);
    if (element.style.display === 'none' || element.tagName === 'svg' || element.tagName === 'math') return;
    for (const child of element.childNodes) if (isElement(child)) visit(child, element.style);
    pruneHidden(element);
  }
  visit(root, INITIAL_STYLE);
}
