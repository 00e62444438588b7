// A paragraph's looks as `style:paragraph-properties`.

import { hasFrame, isDrawn, paragraphBorder, SIDES, type TextEdges } from '../../src/layout/word-processor/looks.js';
import type { BlockStyle, Border, Frame, Sides, TabStop } from '../../src/model/looks.js';
import {
  type Attributes,
  element,
  optionalElement,
  percent,
  points,
} from '../../src/office/opendocument/write/markup.js';
import { choose, sideLengths } from '../../src/office/opendocument/write/properties.js';
import type { OdtFile } from './file.js';

export type Painter = Pick<OdtFile, 'looks' | 'properties'>;

export interface ParagraphExtras {
  /** Where they are not those of the style or list. */
  edges?: TextEdges;
  /** There is no space between paragraphs of one style. */
  contextualSpacing?: boolean;
  inheritsContextualSpacing?: boolean;
  attributes?: Attributes;
  content?: string;
}

const LEADERS = {
  dot: { 'style:leader-style': 'dotted', 'style:leader-text': '.' },
  hyphen: { 'style:leader-style': 'solid', 'style:leader-text': '-' },
  underscore: { 'style:leader-style': 'solid', 'style:leader-text': '_' },
};
const LEAST_LINES = 2;
const LOWEST_LINE = 0.06;

/** `whole` has what the paragraph inherits as well, and `left` is where its text starts. */
export function paragraphPropertiesXml(
  look: BlockStyle,
  whole: BlockStyle,
  left: number,
  extras: ParagraphExtras,
  painter: Painter,
): string {
  const { edges } = extras;
  const lines = choose(look.widowControl, LEAST_LINES, 0);
  const attributes: Attributes = {
    ...(edges && marginAttributes(edges, whole)),
    ...spaceAttributes(look, whole, extras),
    ...lineAttributes(look, whole, painter),
    ...(hasFrame(look) && frameAttributes(whole, painter)),
    'fo:text-align': chooseAlignment(look, whole),
    'fo:text-align-last': look.justifyLastLine ? 'justify' : undefined,
    'style:writing-mode': look.direction && (look.direction === 'rtl' ? 'rl-tb' : 'lr-tb'),
    'fo:keep-with-next': choose(look.keepWithNext, 'always', 'auto'),
    'fo:keep-together': choose(look.keepTogether, 'always', 'auto'),
    'fo:break-before': choose(look.pageBreakBefore, 'page', 'auto'),
    'fo:widows': lines,
    'fo:orphans': lines,
    'text:number-lines': look.countLines,
    'style:snap-to-layout-grid': look.snapToGrid,
    'style:text-autospace': choose(look.spaceScripts, 'ideograph-alpha', 'none'),
    ...extras.attributes,
  };
  const tabs = edges ? whole.tabs : look.tabs;
  const content = (tabs ? tabsXml(tabs, left) : '') + (extras.content ?? '');
  return optionalElement('style:paragraph-properties', attributes, content);
}

/** Sides are named outright, since programs differ on where right-to-left text has its `start`. */
function chooseAlignment({ align, direction, justifyLastLine }: BlockStyle, whole: BlockStyle): string | undefined {
  if (justifyLastLine) return 'justify';
  if (align || !direction) return align;
  return whole.align ?? (direction === 'rtl' ? 'right' : 'left');
}

/** To LibreOffice these three are one value, so a style that gives one of them inherits none. */
function spaceAttributes(look: BlockStyle, whole: BlockStyle, extras: ParagraphExtras): Attributes | undefined {
  const { contextualSpacing, inheritsContextualSpacing } = extras;
  if ((look.spaceBefore ?? look.spaceAfter ?? contextualSpacing) === undefined) return undefined;
  return {
    ...sideLengths('fo:margin', { top: whole.spaceBefore, bottom: whole.spaceAfter }),
    'style:contextual-spacing': contextualSpacing ?? (inheritsContextualSpacing || undefined),
  };
}

/** Margins end where the borders start. */
function marginAttributes({ left, right, first }: TextEdges, frame: Frame): Attributes {
  return {
    'fo:margin-left': points(left - frameWidth(frame, 'left')),
    'fo:margin-right': points(right - frameWidth(frame, 'right')),
    'fo:text-indent': points(first),
  };
}

function frameWidth(frame: Frame, side: 'left' | 'right'): number {
  const border = paragraphBorder(frame, side);
  return isDrawn(border) ? border.width + (frame.padding?.[side] ?? 0) : 0;
}

function frameAttributes(frame: Frame, { properties }: Painter): Attributes {
  const borders: Sides<Border> = {};
  const padding: Sides<number> = {};
  for (const side of SIDES) {
    borders[side] = paragraphBorder(frame, side) ?? { width: 0 };
    padding[side] = isDrawn(borders[side]) ? (frame.padding?.[side] ?? 0) : 0;
  }
  return {
    'fo:background-color': properties.color(frame.background),
    ...properties.borders(borders),
    ...sideLengths('fo:padding', padding),
  };
}

function lineAttributes({ lineHeight }: BlockStyle, { font }: BlockStyle, { looks }: Painter): Attributes | undefined {
  if (lineHeight === undefined) return undefined;
  const height = looks.inLines(lineHeight, font);
  if ('atLeast' in height) return { 'style:line-height-at-least': points(Math.max(0, height.atLeast)) };
  if ('exact' in height) return { 'fo:line-height': points(Math.max(0, height.exact)) };
  // LibreOffice reads only whole percentages.
  return { 'fo:line-height': percent(Math.round(Math.max(LOWEST_LINE, height.lines) * 100) / 100) };
}

/** They are measured from the indent. */
function tabsXml(tabs: TabStop[], left: number): string {
  const stops = tabs.map(({ position, align = 'left', leader }) =>
    element('style:tab-stop', {
      'style:position': points(position - left),
      ...(align === 'decimal' ? { 'style:type': 'char', 'style:char': '.' } : { 'style:type': align }),
      ...(leader && LEADERS[leader]),
    }),
  );
  return element('style:tab-stops', {}, stops.join(''));
}
