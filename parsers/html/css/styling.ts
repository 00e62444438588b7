// Gives each element its style, and adds the boxes that rules generate.
import { cascade } from '../../../src/css/cascade.js';
import { resolveCssColor } from '../../../src/css/color.js';
import type { MatchedRule } from '../../../src/css/selectors.js';
import { buildDeclaration } from '../../../src/css/syntax.js';
import { quote } from '../../../src/css/values.js';
import { getOrCreate } from '../../../src/model/maps.js';
import { isStructure, type Style, type Styled } from '../style.js';
import type { Survey } from '../survey.js';
import {
  append,
  attribute,
  createElement,
  createText,
  type Element,
  isBlank,
  isElement,
  type Node,
  setAttribute,
  textContent,
} from '../tree.js';
import { isHiddenByAttribute, pruneHidden, showIfEssential } from '../visibility.js';
import { findDefaultLabel } from './controls.js';
import { type Generated, Generator } from './generated.js';
import type { Styles, StylingInput } from './styles.js';
import { reportSelector, reportValue } from './unsupported.js';

/** What an element's box has besides its style. */
export interface Extras {
  marker?: { text: string; style: Style };
  firstLetter?: Style;

  /** Declarations that belong to this one element. */
  own?: Record<string, string>;
  /** For a margin box: the selector of its rule. */
  page?: string;
}

const PAINT_PROPERTIES = ['fill', 'stroke', 'stroke-width'];
/** Elements that have no content for `::before` and `::after` to stand beside. */
const REPLACED = /^(img|svg|input|select|textarea|br|hr|table|thead|tbody|tfoot|tr|pre)$/;
const WORD_START = /(?<![\p{L}\p{M}\p{N}'’])\p{Ll}/gu;
const ONE_LETTER = /^\p{P}{0,2}\p{L}\p{M}*\p{P}?$/u;
const MARGIN_BOX =
  /^((top|bottom)-(left|center|right)|(top|bottom)-(left|right)-corner|(left|right)-(top|middle|bottom))$/;
const HAS_EXTRAS = new Set(['li', 'input', 'textarea']);
const EXTRA_PROPERTIES = ['counter-reset', 'counter-increment', 'counter-set', 'string-set', 'bookmark-label'];
const REVEALED = { display: 'block', visibility: 'visible' };
const BLACK = { hex: '#000000', alpha: 1 };

export class Styling {
  readonly extras: Map<Element, Extras> = new Map();
  readonly #input: StylingInput;
  readonly #survey: Survey;
  readonly #styles: Styles;
  readonly #generator: Generator;
  readonly #special = new Map<Styled['declared'], boolean>();
  /** Selectors must see the tree as it was written, so changes to it wait. */
  readonly #changes: (() => void)[] = [];

  constructor(input: StylingInput, styles: Styles, survey: Survey) {
    this.#input = input;
    this.#styles = styles;
    this.#survey = survey;
    this.#generator = new Generator(input.counterStyles, survey.targets, (part) =>
      reportValue('content', part, input.context),
    );
  }

  styleTree(root: Element): void {
    this.#visit(root, this.#styles.initial, false);
    for (const change of this.#changes) change();
  }

  /** An element for each margin box of each `@page` rule. */
  styleMarginBoxes(root: Element): Element[] {
    return this.#input.rules.pages.flatMap(({ prelude, declarations, blocks }) => {
      const page = this.#styles.fromDeclarations('div', declarations, root.style);
      return blocks.flatMap(({ name = '', declarations: own }) => {
        if (!MARGIN_BOX.test(name)) {
          reportValue('@page', `@${name}`, this.#input.context);
          return [];
        }
        const box = createElement(`@${name}`);
        box.style = this.#styles.fromDeclarations('div', own, page);
        const content = box.style.styled?.declared.get('content');
        const parts = this.#generator.generate(content, box, undefined);
        this.#fill(box, parts ?? []);
        this.extras.set(box, {
          page: prelude.toLowerCase(),
          own: content ? { content: parts ? '""' : 'none' } : undefined,
        });
        return [box];
      });
    });
  }

  #visit(element: Element, parent: Style, isInSentence: boolean): void {
    const matched = this.#input.index.match(element);
    const hasPseudo = matched.some(isForPseudo);
    const style = this.#styles.forElement(
      element,
      parent,
      hasPseudo ? matched.filter((rule) => !rule.pseudo) : matched,
    );
    element.style = isHiddenByAttribute(element) && !setsDisplay(matched) ? { ...style, display: 'none' } : style;
    const hidden = element.style;
    showIfEssential(element, parent, this.#survey);
    const isRevealed = element.style !== hidden;
    if (element.style.display === 'none') return;
    const { declared, inherited } = style.styled as Styled;
    const staysInLine = isInSentence || (this.#input.likeBrowser && interruptsSentence(element, declared));
    if (staysInLine && style.display === 'block' && !isStructure(element.tagName))
      element.style = { ...style, display: 'apart' };
    if (!this.#input.likeBrowser && isDropCapital(element, declared)) element.style = { ...style, display: 'inline' };
    if (element.tagName === 'svg') {
      this.#paint(element);
      return;
    }
    const isSpecial = getOrCreate(this.#special, declared, () => declaresExtras(declared));
    if (isSpecial) this.#generator.count(declared, element.parentNode);
    if (isSpecial || hasPseudo || HAS_EXTRAS.has(element.tagName)) this.#addExtras(element, matched);
    if (isRevealed) this.extras.set(element, { own: REVEALED });
    if (hasPseudo) this.#generate(element, 'before', matched);
    changeCase(element, inherited.get('text-transform'));
    this.#visitChildren(element, isRevealed ? element.style : style, staysInLine);
    if (hasPseudo) this.#generate(element, 'after', matched);
    this.#generator.leave(element);
  }

  #visitChildren(element: Element, style: Style, isInSentence: boolean): void {
    let hasHidden = false;
    for (const child of element.childNodes) {
      if (!isElement(child)) continue;
      this.#visit(child, style, isInSentence);
      hasHidden ||= child.style.display === 'none';
    }
    if (hasHidden) this.#changes.push(() => pruneHidden(element));
  }

  #stylePseudo(element: Element, pseudo: string, matched: MatchedRule[]): Style | undefined {
    const rules = matched.filter((rule) => rule.pseudo === pseudo);
    return rules.length > 0 ? this.#styles.forPseudoElement(element.style, rules) : undefined;
  }

  #addExtras(element: Element, matched: MatchedRule[]): void {
    const { declared, inherited } = element.style.styled as Styled;
    const extras: Extras = {};
    if (declared.get('display') === 'list-item' || (element.tagName === 'li' && !this.#input.likeBrowser)) {
      const style = this.#stylePseudo(element, 'marker', matched) ?? this.#styles.forPseudoElement(element.style, []);
      const own = this.#generator.generate(style.styled?.declared.get('content'), element, inherited.get('quotes'));
      const usual = this.#input.likeBrowser
        ? this.#generator.formatMarker(inherited.get('list-style-type') ?? 'disc')
        : '';
      extras.marker = { text: own?.filter((part) => typeof part === 'string').join('') ?? usual, style };
      element.marker = extras.marker;
    }
    if (matched.some((rule) => rule.pseudo.startsWith('first-'))) {
      extras.firstLetter = this.#stylePseudo(element, 'first-letter', matched);
      if (matched.some((rule) => rule.pseudo === 'first-line')) reportSelector('::first-line', this.#input.context);
    }
    for (const property of ['string-set', 'bookmark-label']) {
      const value = declared.get(property);
      if (value) extras.own = { ...extras.own, [property]: this.#generator.settle(value, element) };
    }
    if (this.#input.likeBrowser) this.#addPlaceholder(element, matched);
    if (Object.keys(extras).length > 0) this.extras.set(element, extras);
  }

  #addPlaceholder(field: Element, matched: MatchedRule[]): void {
    if (field.tagName !== 'input' && field.tagName !== 'textarea') return;
    const [type = '', value] = [attribute(field, 'type')?.toLowerCase(), attribute(field, 'value')];
    if (/^(range|color|file)$/.test(type)) reportValue('appearance', type, this.#input.context);
    const hint = value ? undefined : attribute(field, 'placeholder');
    const text = value ? type === 'password' && '•'.repeat(value.length) : (hint ?? findDefaultLabel(field));
    if (!text || field.childNodes.length > 0) return;
    const placeholder = createElement('::placeholder');
    placeholder.style = this.#styles.forPseudoElement(
      field.style,
      hint ? matched.filter((rule) => rule.pseudo === 'placeholder') : [],
    );
    this.#fill(placeholder, [{ content: quote(text) }]);
    this.#changes.push(() => append(field, placeholder));
  }

  #generate(element: Element, pseudo: 'before' | 'after', matched: MatchedRule[]): void {
    const hasContent = (rule: MatchedRule): boolean =>
      rule.pseudo === pseudo && rule.declarations.some(({ property }) => property === 'content');
    // Print formatters draw a field as any other box.
    const isField = this.#input.isPagedMedia && /^(input|textarea)$/.test(element.tagName);
    if (!matched.some(hasContent) || (REPLACED.test(element.tagName) && !isField)) return;
    const style = this.#stylePseudo(element, pseudo, matched) as Style;
    const { declared, inherited } = style.styled as Styled;
    if (style.display === 'none') return;
    this.#generator.count(declared, element);
    const parts = this.#generator.generate(declared.get('content'), element, inherited.get('quotes'));
    if (!parts) return;
    const generated = createElement(`::${pseudo}`);
    generated.style = style;
    generated.parentNode = element;
    this.#addExtras(generated, []);
    // The usual way to a bullet of one's own is a `::before` that is positioned beside the text. It is no part of that.
    const isBullet = pseudo === 'before' && element.tagName === 'li' && declared.get('position') === 'absolute';
    if (isBullet)
      element.marker = { text: parts.filter((part) => typeof part === 'string').join(''), style, isDrawn: true };
    if (isBullet && !this.#input.likeBrowser) return;
    this.#fill(
      generated,
      isBullet ? parts.map((part) => (typeof part === 'string' ? { content: quote(part) } : part)) : parts,
    );
    this.#changes.push(() =>
      element.childNodes.splice(pseudo === 'after' ? element.childNodes.length : 0, 0, generated),
    );
  }

  /** What is no text gets an empty element of its own, whose `content` says it. */
  #fill(holder: Element, parts: Generated[]): void {
    for (const part of parts) {
      if (typeof part === 'string') append(holder, createText(part));
      else if (this.#input.likeBrowser) {
        const carrier = createElement('::content');
        carrier.style = this.#styles.fromDeclarations(
          'span',
          [buildDeclaration('content', part.content, false)],
          holder.style,
        );
        carrier.style.display = 'inline';
        this.extras.set(carrier, { own: part });
        append(holder, carrier);
      } else if (part.content.endsWith(')')) reportValue('content', part.content, this.#input.context);
    }
  }

  /** An inline drawing leaves the page, and takes along the colours that the page's rules give it. */
  #paint(part: Element): void {
    const { variables, inherited } = part.style.styled as Styled;
    const declarations = this.#input.index.match(part).flatMap((rule) => (rule.pseudo ? [] : rule.declarations));
    const { declared } = cascade(
      [...declarations, ...this.#styles.parseAttribute(attribute(part, 'style') ?? '')],
      variables,
    );
    const paint = PAINT_PROPERTIES.filter((property) => declared.has(property));
    const color = resolveCssColor(inherited.get('color') ?? '', BLACK);
    this.#changes.push(() => {
      const own = attribute(part, 'style') ?? '';
      const settled = paint.map((property) => `${property}:${declared.get(property)}`);
      if (paint.length > 0) setAttribute(part, 'style', [own, ...settled].filter(Boolean).join(';'));
      if (part.tagName === 'svg' && color) setAttribute(part, 'color', color.hex);
    });
    for (const child of part.childNodes.filter(isElement)) {
      child.style = part.style;
      this.#paint(child);
    }
  }
}

function isForPseudo({ pseudo }: MatchedRule): boolean {
  return pseudo !== '';
}

/** Few elements count or label anything, and the others need not be asked one by one. */
function declaresExtras(declared: Styled['declared']): boolean {
  return declared.get('display') === 'list-item' || EXTRA_PROPERTIES.some((property) => declared.has(property));
}

/** The `hidden` attribute gives way to an author's rule. */
function setsDisplay(matched: MatchedRule[]): boolean {
  return matched.some(
    (rule) => !rule.pseudo && rule.rank > 0 && rule.declarations.some(({ property }) => property === 'display'),
  );
}

/** Its margin parts it from the lines beside it, and not from the rest of its word. */
function isDropCapital(element: Element, declared: Styled['declared']): boolean {
  const floats = element.tagName === 'span' && declared.get('float') === 'left';
  return floats && ONE_LETTER.test(textContent(element));
}

/** An inline block or a float with words on both sides of it. */
function interruptsSentence(element: Element, declared: Styled['declared']): boolean {
  const isApart = declared.get('display')?.startsWith('inline-') || /^(left|right)$/.test(declared.get('float') ?? '');
  const siblings = isApart ? (element.parentNode?.childNodes ?? []) : [];
  if (siblings.length < 3 || siblings.length > LONGEST_SENTENCE) return false;
  const isWords = (node: Node): boolean => !isElement(node) && !isBlank(node);
  const index = siblings.indexOf(element);
  return siblings.slice(0, index).some(isWords) && siblings.slice(index + 1).some(isWords);
}

/** In nodes. Searching more for each of them would take long. */
const LONGEST_SENTENCE = 200;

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
