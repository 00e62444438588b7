// The meaning that tags and CSS carry, which every conversion needs, whether or not it shows looks.

import type { Variables } from '../../src/css/cascade.js';
import type { Alignment, TextStyle } from '../../src/model/looks.js';
import type { Computed } from './themed/computed.js';

export interface Style {
  /** What is `apart` stays in the line, with a space on each side. */
  display: 'inline' | 'apart' | 'block' | 'none';
  /** A flex or grid container sets its children apart. */
  partsChildren: boolean;
  /** A `false` here undoes the bold or italic of a heading. */
  marks: TextStyle | undefined;
  /** The marks that are on, as the style of a run. */
  run: TextStyle | undefined;
  whiteSpace: 'collapse' | 'lines' | 'keep';
  invisible: boolean;
  /** Not inherited. */
  align: Alignment | undefined;
  breakBefore: 'page' | 'column' | undefined;
  breakAfter: 'page' | 'column' | undefined;
  /** Present when the page has CSS. */
  styled: Styled | undefined;
  /** Present when that lies over the theme. */
  css: Computed | undefined;
}

/** What the cascade gives an element. */
export interface Styled {
  declared: Declarations;
  variables: Variables | undefined;
  /** The few inherited properties that reading depends on. */
  inherited: Declarations;
  /** What is declared where a container query holds. */
  variants: { container: string; declared: Declarations }[];
}

/** Values by property, in the order in which they take effect. */
export type Declarations = ReadonlyMap<string, string>;

export const INITIAL_STYLE: Style = {
  display: 'inline',
  partsChildren: false,
  marks: undefined,
  run: undefined,
  whiteSpace: 'collapse',
  invisible: false,
  align: undefined,
  breakBefore: undefined,
  breakAfter: undefined,
  styled: undefined,
  css: undefined,
};

/** The properties that can change what a text says, and not only how it looks. */
export const MEANINGFUL: RegExp =
  /^(display|visibility|font(-weight|-style)?|text-(align|decoration(-line)?)|vertical-align|white-space|(page-)?break-(before|after))$/;

function tags(names: string): Set<string> {
  return new Set(names.split(' '));
}

/** Blocks whose role makes them bold or italic, so that this is looks there and not emphasis. */
export const ROLE_TAGS: ReadonlySet<string> = tags('h1 h2 h3 h4 h5 h6 th dt caption figcaption');

/** These stay blocks whatever CSS says, since the model has them only as blocks. */
const STRUCTURE_TAGS = tags(
  'html body h1 h2 h3 h4 h5 h6 ul ol menu dir li dl dt dd blockquote pre listing xmp plaintext hr figure figcaption ' +
    'table caption colgroup col thead tbody tfoot tr td th',
);
const BLOCK_TAGS = tags(
  'p div address article aside center details dialog fieldset footer form header hgroup legend main nav search ' +
    'section summary',
);
const APART_TAGS = tags('button select textarea input');
const SILENT_TAGS = tags('head title meta link base script style template noscript noembed datalist rp param area');

const HIGHLIGHT = '#ffff00';
const TAG_MARKS = new Map<string, TextStyle>(
  (
    [
      ['b strong', { bold: true }],
      ['i em cite dfn var', { italic: true }],
      ['u ins', { underline: true }],
      ['s strike del', { strike: true }],
      ['code kbd samp tt', { code: true }],
      ['sup', { script: 'super' }],
      ['sub', { script: 'sub' }],
      ['mark', { highlight: HIGHLIGHT }],
    ] satisfies [string, TextStyle][]
  ).flatMap(([names, marks]) => names.split(' ').map((name): [string, TextStyle] => [name, marks])),
);

const ALIGNMENTS = new Map<string | undefined, Alignment>([
  ['left', 'left'],
  ['right', 'right'],
  ['center', 'center'],
  ['middle', 'center'],
  ['-webkit-center', 'center'],
  ['justify', 'justify'],
]);
const WHITE_SPACE = new Map<string | undefined, Style['whiteSpace']>([
  ['normal', 'collapse'],
  ['nowrap', 'collapse'],
  ['pre-line', 'lines'],
  ['pre', 'keep'],
  ['pre-wrap', 'keep'],
  ['break-spaces', 'keep'],
]);
const PAGE_BREAKS = tags('always page left right recto verso');

/** Such an element is a block, or a paragraph, wherever it stands. */
export function isStructure(tag: string): boolean {
  return tag === 'p' || STRUCTURE_TAGS.has(tag);
}

export function isForcedBreak(value: string): boolean {
  return parseBreak(value) !== undefined;
}

export function parseAlignment(value: string | undefined): Alignment | undefined {
  return ALIGNMENTS.get(value?.toLowerCase());
}

/** Gives nothing where the weight is inherited. */
export function isBoldWeight(weight: string | undefined): boolean | undefined {
  if (weight === 'bold' || weight === 'bolder') return true;
  if (weight === 'normal' || weight === 'lighter' || weight === 'initial') return false;
  return Number(weight) > 0 ? Number(weight) >= 600 : undefined;
}

export function isItalicStyle(fontStyle: string | undefined): boolean | undefined {
  if (fontStyle === 'normal' || fontStyle === 'initial') return false;
  return fontStyle === 'italic' || fontStyle?.startsWith('oblique') ? true : undefined;
}

export function computeStyle(tag: string, parent: Style, declared: Declarations | undefined): Style {
  const marks = resolveMarks(tag, parent.marks, declared);
  const style: Style = {
    display: resolveDisplay(tag, parent, declared?.get('display')),
    partsChildren: false,
    marks,
    run: marks === parent.marks ? parent.run : toRunStyle(marks),
    whiteSpace: tag === 'textarea' ? 'keep' : parent.whiteSpace,
    invisible: parent.invisible,
    align: undefined,
    breakBefore: undefined,
    breakAfter: undefined,
    styled: undefined,
    css: undefined,
  };
  if (declared) applyDeclarations(style, declared);
  return style;
}

function applyDeclarations(style: Style, declared: Declarations): void {
  const visibility = declared.get('visibility');
  if (visibility === 'visible') style.invisible = false;
  else if (visibility === 'hidden' || visibility === 'collapse') style.invisible = true;

  style.partsChildren = /flex|grid/.test(declared.get('display') ?? '');
  style.whiteSpace = WHITE_SPACE.get(declared.get('white-space')) ?? style.whiteSpace;
  style.align = parseAlignment(declared.get('text-align'));
  style.breakBefore = parseBreak(declared.get('break-before') ?? declared.get('page-break-before'));
  style.breakAfter = parseBreak(declared.get('break-after') ?? declared.get('page-break-after'));
}

function parseBreak(value = ''): Style['breakBefore'] {
  if (PAGE_BREAKS.has(value)) return 'page';
  return value === 'column' ? value : undefined;
}

function resolveDisplay(tag: string, parent: Style, display: string | undefined): Style['display'] {
  if (display === 'none' || SILENT_TAGS.has(tag)) return 'none';
  if (STRUCTURE_TAGS.has(tag)) return 'block';
  const isBlock = display === undefined ? BLOCK_TAGS.has(tag) : !/^(inline|contents|initial|unset|ruby)/.test(display);
  if (isBlock) return 'block';
  return parent.partsChildren || APART_TAGS.has(tag) || BLOCK_TAGS.has(tag) ? 'apart' : 'inline';
}

function resolveMarks(tag: string, inherited: TextStyle | undefined, declared?: Declarations): TextStyle | undefined {
  const own = TAG_MARKS.get(tag);
  const hasRole = ROLE_TAGS.has(tag);
  if (!declared && !(hasRole && inherited)) return own && inherited ? { ...inherited, ...own } : (own ?? inherited);
  const marks = { ...inherited, ...own };
  if (declared) applyDeclaredMarks(marks, tag, declared);
  if (hasRole) marks.bold = marks.italic = undefined;
  return marks;
}

function applyDeclaredMarks(marks: TextStyle, tag: string, declared: Declarations): void {
  marks.bold = isBoldWeight(declared.get('font-weight')) ?? marks.bold;
  marks.italic = isItalicStyle(declared.get('font-style')) ?? marks.italic;
  const lines = declared.get('text-decoration-line') ?? declared.get('text-decoration');
  if (lines?.includes('line-through')) marks.strike = true;
  // A link's underline is its look, not a mark.
  if (lines?.includes('underline') && tag !== 'a') marks.underline = true;
  if (lines === 'none' && TAG_MARKS.get(tag)?.underline) marks.underline = undefined;
  const shift = declared.get('vertical-align');
  if ((shift === 'super' || shift === 'sub') && !STRUCTURE_TAGS.has(tag)) marks.script = shift;
}

/** Only the marks that are on. */
export function toRunStyle(marks: TextStyle | undefined): TextStyle | undefined {
  let run: Record<string, unknown> | undefined;
  for (const key in marks) {
    const value = marks[key as keyof TextStyle];
    if (!value) continue;
    run ??= {};
    run[key] = value;
  }
  return run;
}
