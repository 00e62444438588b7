// Works out an element's style from the rules that match it, and shares it among elements that are alike.
import type { ParseContext } from '../../../src/contract/format.js';
import { type Cascaded, cascade, type Judge } from '../../../src/css/cascade.js';
import { plainUnits, readLength, resolve } from '../../../src/css/lengths.js';
import type { MatchedRule } from '../../../src/css/selectors.js';
import type { Longhand } from '../../../src/css/shorthands.js';
import { buildDeclaration, type Declaration, parseStyleAttribute } from '../../../src/css/syntax.js';
import { isValid } from '../../../src/css/validity.js';
import { isWideKeyword, split, unquote } from '../../../src/css/values.js';
import { getOrCreate } from '../../../src/model/maps.js';
import { computeStyle, type Declarations, INITIAL_STYLE, type Style, type Styled } from '../style.js';
import { type Computed, compute, initialValues } from '../themed/computed.js';
import { attribute, type Element } from '../tree.js';
import { cascadeOnce } from './cascades.js';
import { attributesToCss } from './hints.js';
import { onlyMeaning, type Prepared } from './prepared.js';
import { reportUnsupported } from './unsupported.js';

export interface StylingInput extends Prepared {
  /** False when the page's own attributes count only for their meaning. */
  keepsLooks: boolean;
  quirks: boolean;
  context: ParseContext;
}

/** Rules up to this weight are the browser's own, and give way to attributes such as `bgcolor`. */
const BROWSER_WEIGHT = 2 ** 24;
/** The inherited properties that reading depends on. Layout works out the others. */
const FOLLOWED = ['text-transform', 'direction', 'list-style-type', 'quotes', 'color', 'text-align'];
const SIDE_MARGINS = ['margin-left', 'margin-right'];
const SIDE_SPACES = [...SIDE_MARGINS, 'padding-left', 'padding-right'];
/** In pixels: a gap that parts words, and an offset that moves a box off any page. */
const [WORD_GAP, OFF_THE_PAGE] = [3, -900];
const MOST_CONTAINER_QUERIES = 8;
const TAKES_BARE_NUMBERS =
  /^(margin|padding|(min-|max-)?(width|height)|top|right|bottom|left|font-size|border.*(width|spacing))/;
const UNITS = plainUnits({ width: 0, height: 0 });

const verdicts = new WeakMap<Longhand[], boolean>();
const accepts: Judge = (longhands) =>
  getOrCreate(verdicts, longhands, () => longhands.length > 0 && longhands.every(isValid));

/** What may say something of an element. */
interface Match {
  rules: MatchedRule[];
  /** Tells it from any other match. */
  key: string;
  /** What its attributes stand for, and its `style` attribute. */
  hints: string;
  own: string;
}

/** A tree of what has been matched, with one step for the tag, for each rule and for the attributes. */
interface Branch {
  next: Map<string | MatchedRule, Branch>;
  style: Style | undefined;
}

function follow<Step>(branches: Map<Step, Branch>, step: Step): Branch {
  let branch = branches.get(step);
  if (!branch) {
    branch = { next: new Map(), style: undefined };
    branches.set(step, branch);
  }
  return branch;
}

export class Styles {
  /** Every font family that some text asks for, as its `font` list. */
  readonly fonts: Set<string> = new Set();
  readonly initial: Style;
  readonly #input: StylingInput;
  readonly #attributes = new Map<string, Declaration[]>();
  /** Elements that match the same rules under the same parent share one style, as the rows of a table do. */
  readonly #shared = new Map<Style, Branch>();

  constructor(input: StylingInput) {
    this.#input = input;
    const styled = { declared: new Map(), variables: undefined, inherited: new Map(), variants: [] };
    this.initial = {
      ...INITIAL_STYLE,
      styled,
      css: input.likeBrowser ? undefined : initialValues(input.paper.viewport),
    };
  }

  forElement(element: Element, parent: Style, rules: MatchedRule[]): Style {
    const { keepsLooks, likeBrowser } = this.#input;
    const hints = keepsLooks ? attributesToCss(element, likeBrowser) : '';
    return this.#share(element.tagName, parent, rules, hints, attribute(element, 'style') ?? '');
  }

  forPseudoElement(parent: Style, rules: MatchedRule[]): Style {
    return this.#share('span', parent, rules, '', '');
  }

  parseAttribute(text: string): Declaration[] {
    if (!text) return [];
    return getOrCreate(this.#attributes, text, () =>
      this.#input.keepsLooks ? parseStyleAttribute(text) : onlyMeaning(parseStyleAttribute(text)),
    );
  }

  fromDeclarations(tag: string, declarations: Declaration[], parent: Style): Style {
    return this.#fromCascaded(tag, this.#cascade(declarations, parent.styled as Styled), parent);
  }

  #fromCascaded(tag: string, cascaded: Cascaded, parent: Style): Style {
    const { likeBrowser, context } = this.#input;
    const outer = parent.styled as Styled;
    const { variables } = cascaded;
    const declared = showAnimated(
      likeBrowser && tag === 'th' ? centerHeader(cascaded.declared, outer) : cascaded.declared,
    );
    const style = computeStyle(tag, parent, declared.size > 0 ? declared : undefined);
    style.styled = { declared, variables, inherited: inherit(declared, handDown(tag, outer.inherited)), variants: [] };
    if (!likeBrowser) style.css = compute(tag, declared, parent.css as Computed);
    if (style.display === 'none') return style;
    if (context.looks) reportUnsupported(cascaded, likeBrowser, context);
    const families = declared.get('font-family');
    if (families) this.fonts.add(split(families, ',').map(unquote).join(', '));
    style.display = resolveDisplay(tag, style, declared, likeBrowser);
    return style;
  }

  #cascade(declarations: Declaration[], outer: Styled): Cascaded {
    const given = this.#input.quirks || !this.#input.likeBrowser ? declarations.map(withPixels) : declarations;
    return cascade(given, outer.variables, outer.inherited.get('direction'), accepts);
  }

  #share(tag: string, parent: Style, rules: MatchedRule[], hints: string, own: string): Style {
    let branch = follow(follow(this.#shared, parent).next, tag);
    for (const rule of rules) branch = follow(branch.next, rule);
    if (hints || own) branch = follow(branch.next, `${hints}|${own}`);
    if (!branch.style) {
      const key = `${rules.map((rule) => rule.order).join()} ${hints}|${own}`;
      branch.style = this.#fromMatch(tag, { rules, key, hints, own }, parent);
    }
    return branch.style;
  }

  #fromMatch(tag: string, match: Match, parent: Style): Style {
    const inContainer = (container?: string): Style =>
      this.#fromCascaded(tag, this.#cascadeMatch(match, container, parent.styled as Styled), parent);
    const style = inContainer();
    const queried = this.#input.likeBrowser ? match.rules.filter((rule) => rule.container !== undefined) : [];
    const containers = new Set(queried.map((rule) => rule.container as string));
    for (const container of [...containers].slice(0, MOST_CONTAINER_QUERIES)) {
      const variant = inContainer(container);
      // Only layout can tell whether the box shows, so its content is read.
      if (style.display === 'none') style.display = variant.display;
      style.styled?.variants.push({ container, declared: (variant.styled as Styled).declared });
    }
    return style;
  }

  #cascadeMatch({ rules, key, hints, own }: Match, container: string | undefined, outer: Styled): Cascaded {
    const circumstances = `${outer.inherited.get('direction')} ${container} ${key}`;
    return cascadeOnce(outer.variables ?? this.#input.index, circumstances, () => {
      const holding = rules.filter((rule) => rule.container === undefined || rule.container === container);
      const declarations = [
        ...holding.flatMap((rule) => (rule.weight < BROWSER_WEIGHT ? rule.declarations : [])),
        ...this.parseAttribute(hints),
        ...holding.flatMap((rule) => (rule.weight < BROWSER_WEIGHT ? [] : rule.declarations)),
        ...this.parseAttribute(own),
      ];
      return this.#cascade(declarations, outer);
    });
  }
}

/** A header cell is centred, unless a rule aligns it or something around it. */
function centerHeader(declared: Declarations, outer: Styled): Declarations {
  const isAligned = declared.has('text-align') || (outer.inherited.get('text-align') ?? 'start') !== 'start';
  return isAligned ? declared : new Map(declared).set('text-align', 'center');
}

/** What an animation fades in starts unseen, and a reader sees it in full. */
function showAnimated(declared: Declarations): Declarations {
  const fadesIn = declared.get('opacity') === '0' && (declared.has('animation') || declared.has('animation-name'));
  return fadesIn ? new Map([...declared].filter(([property]) => property !== 'opacity')) : declared;
}

/** The older way to align a table leaves the cells inside it alone. */
function handDown(tag: string, inherited: Declarations): Declarations {
  const stops = tag === 'table' && inherited.get('text-align')?.startsWith('-webkit-');
  return stops ? new Map(inherited).set('text-align', 'start') : inherited;
}

function inherit(declared: Declarations, outer: Declarations): Declarations {
  const own = FOLLOWED.filter((property) => !/^(inherit|unset|currentcolor)?$/.test(declared.get(property) ?? ''));
  if (own.length === 0) return outer;
  const inherited = new Map(outer);
  for (const property of own) {
    const value = declared.get(property) as string;
    if (isWideKeyword(value)) inherited.delete(property);
    else inherited.set(property, value);
  }
  return inherited;
}

const withUnits = new WeakMap<Declaration, Declaration>();

/** Pages without a modern doctype may leave out the unit of a length. */
function withPixels(declaration: Declaration): Declaration {
  const { property, value, important, longhands } = declaration;
  if (!longhands || !TAKES_BARE_NUMBERS.test(property) || !/\d(\s|$)/.test(value)) return declaration;
  return getOrCreate(withUnits, declaration, () =>
    buildDeclaration(property, value.replace(/(^|\s)-?[\d.]+(?=\s|$)/g, '$&px'), important),
  );
}

function readPixels(value: string | undefined): number {
  return value === undefined ? 0 : resolve(readLength(value, UNITS) ?? 0, 0);
}

function resolveDisplay(
  tag: string,
  { display }: Style,
  declared: Declarations,
  likeBrowser: boolean,
): Style['display'] {
  const isPlaced = /^(absolute|fixed)$/.test(declared.get('position') ?? '');
  if (isPlaced && isClippedAway(declared)) return 'none';
  if (likeBrowser && /^(dt|dd)$/.test(tag) && declared.get('display')?.startsWith('inline')) return 'apart';
  if (display !== 'inline') return display;
  const floats = /^(left|right)$/.test(declared.get('float') ?? '') && tag !== 'img' && tag !== 'svg';
  return hasSideMargin(declared) || (likeBrowser && (isPlaced || floats)) ? 'apart' : 'inline';
}

/** Words that only a margin parts would run together. Padding on a colour is part of a mark, as around code. */
function hasSideMargin(declared: Declarations): boolean {
  const isShaded = (declared.get('background-color') ?? 'transparent') !== 'transparent';
  return (isShaded ? SIDE_MARGINS : SIDE_SPACES).some((property) => readPixels(declared.get(property)) > WORD_GAP);
}

/** Text for screen readers alone is clipped to nothing, or moved far off the page. */
function isClippedAway(declared: Declarations): boolean {
  const isClipped = /^rect\(((0|[01]px)[ ,]*){4}\)/.test(declared.get('clip') ?? '');
  if (isClipped || /^inset\((50|100)%/.test(declared.get('clip-path') ?? '')) return true;
  return ['left', 'top'].some((side) => readPixels(declared.get(side)) < OFF_THE_PAGE);
}
