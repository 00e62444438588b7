// `@page`: the paper, its margins, and the boxes in them that make running headers and footers.
import { cascade } from '../../../src/css/cascade.js';

import { SIDES } from '../../../src/css/shorthands.js';
import type { CssBlock } from '../../../src/css/syntax.js';
import { isString, parsePoints, readArgument, type Scale, split, unquote } from '../../../src/css/values.js';
import { DEFAULT_PAGE } from '../../../src/layout/pages/print-options.js';
import type { Block, Run, Section } from '../../../src/model/document.js';
import type { BlockStyle, PageSetup, Sides, TabStop } from '../../../src/model/looks.js';
import { textRun } from '../../../src/model/nodes.js';
import { paperSize, rounded, type Size } from '../../../src/model/units.js';
import { isBoldWeight, isItalicStyle } from '../style.js';
import { type Computed, compute, MEDIUM_SIZE } from './computed.js';
import { contentParts } from './generated.js';

export interface Paper extends Size {
  margins: Required<Sides<number>>;
  /** What relative units and media queries refer to. */
  scale: Scale;
}

/** A centimetre, as browsers print. */
const BROWSER_MARGIN = 28.35;
/** Margins that leave less than this for the text are a mistake. */
const LEAST_ROOM = 36;
const LINE_HEIGHT = 1.15;
const PLACES = ['left', 'center', 'right'] as const;

function rulesFor(pages: CssBlock[], selector: string): CssBlock[] {
  return [
    ...pages.filter(({ prelude }) => !prelude),
    ...pages.filter(({ prelude }) => prelude && prelude === selector),
  ];
}

/** A section has one size and one set of margins for all its pages. */
export function setsOwnPaper({ prelude, declarations }: CssBlock): boolean {
  return prelude !== '' && declarations.some(({ property }) => /^(size|margin)/.test(property));
}

function pageScale(pageWidth: number, pageHeight: number): Scale {
  return { em: MEDIUM_SIZE, rem: MEDIUM_SIZE, pageWidth, pageHeight };
}

export function resolvePaper(pages: CssBlock[], likeBrowser: boolean): Paper {
  const { declared } = cascade(
    rulesFor(pages, '').flatMap((rule) => rule.declarations),
    undefined,
  );
  const { width, height } = parsePageSize(declared.get('size') ?? '');
  const margins = { top: 0, right: 0, bottom: 0, left: 0 };
  for (const side of SIDES) {
    const across = side === 'left' || side === 'right' ? width : height;
    const given = parsePoints(declared.get(`margin-${side}`), pageScale(width, height), across);
    const margin = given ?? (likeBrowser ? BROWSER_MARGIN : DEFAULT_PAGE.margin);
    margins[side] = Math.min(Math.max(margin, 0), (across - LEAST_ROOM) / 2);
  }
  const scale = pageScale(width - margins.left - margins.right, height - margins.top - margins.bottom);
  return { width, height, margins, scale };
}

function parsePageSize(value: string): Size {
  const parts = split(value);
  const [width, height = width] = parts.map((part) => parsePoints(part, pageScale(0, 0)));
  if (width && height && Math.min(width, height) >= LEAST_ROOM) return { width, height };
  const named = parts.map(paperSize).find(Boolean) ?? DEFAULT_PAGE;
  const [short, long] = [rounded(named.width), rounded(named.height)];
  return parts.includes('landscape') ? { width: long, height: short } : { width: short, height: long };
}

/** Margin boxes inherit from the root element. */
export function applyPageRules(section: Section, pages: CssBlock[], paper: Paper, root: Computed): void {
  const page: PageSetup = { width: paper.width, height: paper.height, margins: { ...paper.margins } };
  section.page = page;
  const slots = [
    [':right', 'header', 'footer'],
    [':first', 'firstHeader', 'firstFooter'],
    [':left', 'evenHeader', 'evenFooter'],
  ] as const;
  for (const [selector, header, footer] of slots) {
    const isUsual = header === 'header';
    const differs = pages.some(({ prelude }) => prelude === selector || (selector === ':left' && prelude === ':right'));
    if (!isUsual && !differs) continue;
    const rules = rulesFor(pages, selector);
    const own = cascade(
      rules.flatMap((rule) => rule.declarations),
      root.variables,
    );
    const css = compute('page', own.declared, root, true);
    if (isUsual && css.background) page.background = css.background;
    for (const [edge, slot, usual] of [
      ['top', header, 'header'],
      ['bottom', footer, 'footer'],
    ] as const) {
      const blocks = marginLine(rules, edge, css, paper, page);
      if (blocks.length > 0 || (!isUsual && section[usual])) section[slot] = blocks;
    }
  }
}

/** The three boxes of an edge share one line, with tab stops at the middle and the right. */
function marginLine(
  rules: CssBlock[],
  edge: 'top' | 'bottom',
  outer: Computed,
  paper: Paper,
  page: PageSetup,
): Block[] {
  const boxes = PLACES.map((place) => {
    const blocks = rules.flatMap((rule) => rule.blocks).filter(({ name }) => name === `${edge}-${place}`);
    const { declared } = cascade(
      blocks.flatMap((block) => block.declarations),
      outer.variables,
    );
    const css = compute('page', declared, outer, true);
    return { place, size: css.scale.em, runs: readMarginText(css) };
  }).filter(({ runs }) => runs.length > 0);
  if (boxes.length === 0) return [];
  const size = Math.max(...boxes.map((box) => box.size));
  const distance = rounded(Math.max((paper.margins[edge] - size * LINE_HEIGHT) / 2, 0));
  page[edge === 'top' ? 'headerDistance' : 'footerDistance'] ??= distance;
  const style: BlockStyle = { size, lineHeight: LINE_HEIGHT, align: boxes[0].place };
  if (boxes.length === 1) return [{ type: 'paragraph', runs: boxes[0].runs, style }];
  const tabs = boxes.flatMap(({ place }): TabStop[] => {
    const position = rounded(paper.scale.pageWidth / (place === 'center' ? 2 : 1));
    return place === 'left' ? [] : [{ position, align: place }];
  });
  const runs = boxes.flatMap((box) => (box.place === 'left' ? box.runs : [textRun('\t'), ...box.runs]));
  return [{ type: 'paragraph', runs, style: { ...style, align: 'left', tabs } }];
}

function readMarginText({ declared, look }: Computed): Run[] {
  const marks = { bold: isBoldWeight(declared.get('font-weight')), italic: isItalicStyle(declared.get('font-style')) };
  const style = Object.fromEntries(Object.entries({ ...look, ...marks }).filter(([, value]) => value));
  return contentParts(declared.get('content') ?? '').flatMap((part): Run[] => {
    if (isString(part)) return part.length > 2 ? [textRun(unquote(part), style)] : [];
    const [counter] = split(readArgument(part, 'counter') ?? '', ',');
    if (counter !== 'page' && counter !== 'pages') return [];
    return [{ type: 'field', field: counter === 'page' ? 'page' : 'pageCount', style }];
  });
}
