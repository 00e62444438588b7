// `@page`: the paper, its margins, and the boxes in them that make running headers and footers.

import type { Context } from '../../../src/contract/format.js';
import type { Variables } from '../../../src/css/cascade.js';
import { cascade } from '../../../src/css/cascade.js';
import type { CssBlock } from '../../../src/css/syntax.js';
import { contentParts, isString, readArgument, split, unquote } from '../../../src/css/values.js';
import type { Block, Run, Section } from '../../../src/model/document.js';
import type { BlockStyle, PageSetup, TabStop } from '../../../src/model/looks.js';
import { textRun } from '../../../src/model/nodes.js';
import { rounded } from '../../../src/model/units.js';
import type { Paper } from '../css/paper.js';
import { reportValue } from '../css/unsupported.js';
import type { Styled } from '../style.js';
import { isBoldWeight, isItalicStyle } from '../style.js';
import type { Element } from '../tree.js';
import { type Computed, compute } from './computed.js';
import { computedCss } from './geometry.js';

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

/** Margin boxes inherit from the root element. */
export function applyPageRules(
  section: Section,
  pages: CssBlock[],
  paper: Paper,
  root: Element,
  context: Context,
): void {
  const { variables } = root.style.styled as Styled;
  for (const { name = '' } of pages.flatMap((rule) => rule.blocks)) {
    if (!/^(top|bottom)-(left|center|right)$/.test(name)) reportValue('content', `@${name}()`, context);
  }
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
      variables,
    );
    const css = compute('page', own.declared, computedCss(root));
    if (isUsual && css.background) page.background = css.background;
    for (const [edge, slot, usual] of [
      ['top', header, 'header'],
      ['bottom', footer, 'footer'],
    ] as const) {
      const blocks = marginLine(rules, edge, { css, variables: own.variables, context }, paper, page);
      if (blocks.length > 0 || (!isUsual && section[usual])) section[slot] = blocks;
    }
  }
}

/** The three boxes of an edge share one line, with tab stops at the middle and the right. */
function marginLine(
  rules: CssBlock[],
  edge: 'top' | 'bottom',
  outer: { css: Computed; variables: Variables | undefined; context: Context },
  paper: Paper,
  page: PageSetup,
): Block[] {
  const boxes = PLACES.map((place) => {
    const blocks = rules.flatMap((rule) => rule.blocks).filter(({ name }) => name === `${edge}-${place}`);
    const { declared } = cascade(
      blocks.flatMap((block) => block.declarations),
      outer.variables,
    );
    const css = compute('page', declared, outer.css);
    return { place, size: css.scale.em, runs: readMarginText(css, outer.context) };
  }).filter(({ runs }) => runs.length > 0);
  if (boxes.length === 0) return [];
  const size = Math.max(...boxes.map((box) => box.size));
  const distance = rounded(Math.max((paper.margins[edge] - size * LINE_HEIGHT) / 2, 0));
  page[edge === 'top' ? 'headerDistance' : 'footerDistance'] ??= distance;
  const style: BlockStyle = { size, lineHeight: LINE_HEIGHT, align: boxes[0].place };
  if (boxes.length === 1) return [{ type: 'paragraph', runs: boxes[0].runs, style }];
  const tabs = boxes.flatMap(({ place }): TabStop[] => {
    const position = rounded(outer.css.scale.pageWidth / (place === 'center' ? 2 : 1));
    return place === 'left' ? [] : [{ position, align: place }];
  });
  const runs = boxes.flatMap((box) => (box.place === 'left' ? box.runs : [textRun('\t'), ...box.runs]));
  return [{ type: 'paragraph', runs, style: { ...style, align: 'left', tabs } }];
}

function readMarginText({ declared, look }: Computed, context: Context): Run[] {
  const marks = { bold: isBoldWeight(declared.get('font-weight')), italic: isItalicStyle(declared.get('font-style')) };
  const style = Object.fromEntries(Object.entries({ ...look, ...marks }).filter(([, value]) => value));
  return contentParts(declared.get('content') ?? '').flatMap((part): Run[] => {
    if (isString(part)) return part.length > 2 ? [textRun(unquote(part), style)] : [];
    const [counter] = split(readArgument(part, 'counter') ?? '', ',');
    if (counter !== 'page' && counter !== 'pages') {
      if (part.endsWith(')')) reportValue('content', part, context);
      return [];
    }
    return [{ type: 'field', field: counter === 'page' ? 'page' : 'pageCount', style }];
  });
}
