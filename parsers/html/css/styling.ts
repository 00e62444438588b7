// Gives each element its style, by the rules that match it.

import type { Context } from '../../../src/contract/format.js';
import { cascade } from '../../../src/css/cascade.js';
import type { MatchedRule, RuleIndex } from '../../../src/css/selectors.js';
import { type Declaration, parseStyleAttribute } from '../../../src/css/syntax.js';
import { parsePoints, type Scale } from '../../../src/css/values.js';
import { getOrCreate } from '../../../src/model/maps.js';
import { computeStyle, type Declarations, INITIAL_STYLE, MEANINGFUL, type Style } from '../style.js';
import type { Survey } from '../survey.js';
import { attribute, createElement, createText, type Element, isElement, setAttribute } from '../tree.js';
import { isHiddenByAttribute, pruneHidden, showIfEssential } from '../visibility.js';
import { type Computed, compute, initialValues } from './computed.js';
import { Counters } from './generated.js';
import { attributesToCss } from './hints.js';
import { reportUnsupported } from './subset.js';

export interface StylingInput {
  rules: RuleIndex<Element>;
  survey: Survey;
  page: Scale;
  likeBrowser: boolean;
  /** False when the page's own attributes count only for their meaning. */
  keepsLooks: boolean;
  context: Context;
}

/** Rules up to this weight are the browser's own, and give way to attributes such as `bgcolor`. */
const BROWSER_WEIGHT = 2 ** 24;
const SIDE_MARGINS = ['margin-left', 'margin-right'];
const PAINT_PROPERTIES = ['fill', 'stroke', 'stroke-width'];
/** Elements that have no content for `::before` and `::after` to stand beside. */
const REPLACED = /^(img|svg|input|select|br|hr|table|thead|tbody|tfoot|tr|q|html|pre)$/;
const WORD_START = /(?<![\p{L}\p{M}\p{N}'’])\p{Ll}/gu;

export function onlyMeaning(declarations: Declaration[]): Declaration[] {
  return declarations.flatMap((declaration) => {
    const kept = declaration.longhands?.filter(([property]) => MEANINGFUL.test(property)) ?? [];
    // Without the layout that they were written for, these would only scatter the text.
    const longhands = kept.filter(([property, value]) => property !== 'text-align' && !/^(inline-)?table/.test(value));
    return longhands.length > 0 ? [{ ...declaration, longhands }] : [];
  });
}

export class Styling {
  /** Every font family that some text asks for, as its `font` list. */
  readonly fonts: Set<string> = new Set();
  readonly #input: StylingInput;
  readonly #counters = new Counters();
  readonly #attributes = new Map<string, Declaration[]>();
  /** Elements that match the same rules under the same parent share one style, as the rows of a table do. */
  readonly #shared = new Map<Style, Map<string, Style>>();
  /** Selectors must see the tree as it was written, so changes to it wait. */
  readonly #changes: (() => void)[] = [];

  constructor(input: StylingInput) {
    this.#input = input;
  }

  styleTree(root: Element): void {
    this.#visit(root, { ...INITIAL_STYLE, css: initialValues(this.#input.page, this.#input.likeBrowser) });
    for (const change of this.#changes) change();
  }

  #visit(element: Element, parent: Style): void {
    const matched = this.#input.rules.match(element);
    element.style = this.#computeStyle(element, parent, matched);
    const { declared } = element.style.css as Computed;
    if (isHiddenByAttribute(element) && !declared.has('display')) element.style = { ...element.style, display: 'none' };
    showIfEssential(element, parent, this.#input.survey);
    if (element.style.display === 'none') return;
    if (element.tagName === 'svg') {
      this.#paint(element);
      return;
    }
    this.#counters.apply(declared, element.parentNode);
    this.#generate(element, 'before', matched);
    changeCase(element, declared.get('text-transform'));
    for (const child of element.childNodes) if (isElement(child)) this.#visit(child, element.style);
    this.#generate(element, 'after', matched);
    this.#counters.leave(element);
    this.#changes.push(() => pruneHidden(element));
    // A marker is hidden from all but its list, so it goes in after the pruning.
    this.#generate(element, 'marker', matched);
  }

  #computeStyle(element: Element, parent: Style, matched: MatchedRule[]): Style {
    const { keepsLooks, likeBrowser } = this.#input;
    const rules = matched.filter((rule) => !rule.pseudo);
    const hints = keepsLooks ? attributesToCss(element, likeBrowser) : '';
    const own = attribute(element, 'style') ?? '';
    const key = `${element.tagName} ${rules.map((rule) => rule.order).join()} ${hints}|${own}`;
    const siblings = getOrCreate(this.#shared, parent, () => new Map());
    const known = siblings.get(key);
    if (known) return known;
    const declarations = [
      ...rules.flatMap((rule) => (rule.weight < BROWSER_WEIGHT ? rule.declarations : [])),
      ...this.#parsed(hints),
      ...rules.flatMap((rule) => (rule.weight < BROWSER_WEIGHT ? [] : rule.declarations)),
      ...this.#parsed(own),
    ];
    const style = this.#styleFrom(element.tagName, declarations, parent);
    siblings.set(key, style);
    return style;
  }

  #parsed(text: string): Declaration[] {
    if (!text) return [];
    return getOrCreate(this.#attributes, text, () =>
      this.#input.keepsLooks ? parseStyleAttribute(text) : onlyMeaning(parseStyleAttribute(text)),
    );
  }

  #styleFrom(tag: string, declarations: Declaration[], parent: Style): Style {
    const { likeBrowser, context } = this.#input;
    const outer = parent.css as Computed;

    const { declared, variables } = cascade(declarations, outer.variables, outer.declared.get('direction'));
    const style = computeStyle(tag, parent, declared.size > 0 ? declared : undefined);
    if (style.display !== 'none') reportUnsupported(declared, context);
    const css = compute(tag, declared, outer, likeBrowser);
    css.variables = variables;
    style.css = css;
    if (css.look.font) this.fonts.add(css.look.font);
    if (style.display !== 'none') style.display = resolveDisplay(tag, style, css, likeBrowser);
    return style;
  }

  #generate(element: Element, pseudo: string, matched: MatchedRule[]): void {
    const rules = matched.filter((rule) => rule.pseudo === pseudo);
    if (rules.length === 0 || REPLACED.test(element.tagName)) return;
    const declarations = rules.flatMap((rule) => rule.declarations);
    const isMarker = pseudo === 'marker';
    if (isMarker ? element.tagName !== 'li' : !declarations.some(({ property }) => property === 'content')) return;
    const style = this.#styleFrom('span', declarations, element.style);
    const { declared } = style.css as Computed;
    if (style.display === 'none') return;
    this.#counters.apply(declared, element);
    const text = this.#counters.generateText(declared.get('content'), element);
    if (text === undefined && !isMarker) return;
    const generated = createElement(`::${pseudo}`, [], text ? [createText(text)] : []);
    generated.style = isMarker ? { ...style, display: 'none' } : style;
    generated.parentNode = element;
    this.#changes.push(() =>
      element.childNodes.splice(pseudo === 'after' ? element.childNodes.length : 0, 0, generated),
    );
  }

  /** An inline drawing leaves the page, and takes along the colours that the page's rules give it. */
  #paint(part: Element): void {
    const css = part.style.css;
    const declarations = this.#input.rules.match(part).flatMap((rule) => (rule.pseudo ? [] : rule.declarations));
    const { declared } = cascade([...declarations, ...this.#parsed(attribute(part, 'style') ?? '')], css?.variables);
    const paint = PAINT_PROPERTIES.filter((property) => declared.has(property));
    this.#changes.push(() => {
      const own = attribute(part, 'style') ?? '';
      const settled = paint.map((property) => `${property}:${declared.get(property)}`);
      if (paint.length > 0) setAttribute(part, 'style', [own, ...settled].filter(Boolean).join(';'));
      if (part.tagName === 'svg' && css?.color) setAttribute(part, 'color', css.color);
    });
    for (const child of part.childNodes.filter(isElement)) {
      child.style = part.style;
      this.#paint(child);
    }
  }
}

/** The model can show capitals without changing the text, but not these. */
function changeCase(element: Element, transform: string | undefined): void {
  if (transform !== 'lowercase' && transform !== 'capitalize') return;
  for (const child of element.childNodes) {
    if (isElement(child)) continue;
    const { value } = child;
    child.value =
      transform === 'lowercase' ? value.toLowerCase() : value.replace(WORD_START, (letter) => letter.toUpperCase());
  }
}

function resolveDisplay(tag: string, style: Style, css: Computed, likeBrowser: boolean): Style['display'] {
  const { declared } = css;
  const isPlaced = /^(absolute|fixed)$/.test(declared.get('position') ?? '');
  if (isPlaced && isClippedAway(declared, css.scale)) return 'none';
  if (style.display === 'inline' && !isPlaced && hasSideMargin(css)) style.display = 'apart';
  if (!likeBrowser) return style.display;
  const floats = /^(left|right)$/.test(declared.get('float') ?? '') && tag !== 'img' && tag !== 'svg';
  if (isPlaced || floats) return 'block';
  return /^(li|dt|dd)$/.test(tag) && declared.get('display')?.startsWith('inline') ? 'inline' : style.display;
}

/** Words that only a margin parts would run together. Padding on a colour is part of a mark, as around code. */
function hasSideMargin({ declared, scale, background }: Computed): boolean {
  const properties = background ? SIDE_MARGINS : [...SIDE_MARGINS, 'padding-left', 'padding-right'];
  return properties.some((property) => (parsePoints(declared.get(property), scale) ?? 0) >= scale.em / 4);
}

/** Text for screen readers alone is clipped to nothing, or moved far off the page. */
function isClippedAway(declared: Declarations, scale: Scale): boolean {
  if (/^rect\((0|1px)/.test(declared.get('clip') ?? '') || /^inset\((50|100)%/.test(declared.get('clip-path') ?? ''))
    return true;
  return ['left', 'top'].some((side) => (parsePoints(declared.get(side), scale) ?? 0) < -scale.pageWidth);
}
