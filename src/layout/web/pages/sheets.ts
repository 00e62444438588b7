// Which `@page` rules hold for a page, and its size and margins (CSS Paged Media 3, sections 4 and 7).
import nthCheck from 'nth-check';
import { resolve } from '../../../css/lengths.js';
import { readPageSize } from '../../../css/page-size.js';
import { split } from '../../../css/values.js';
import type { CssLook, CssPages } from '../../../model/css.js';
import { POINTS_PER_PIXEL } from '../../../model/units.js';
import { SIDES } from '../../boxes/looks.js';
import type { Paper } from '../../pages/parts.js';
import type { Style } from '../style.js';

/** What page selectors ask of a page. */
export interface PageKind {
  name: string;
  /** From 0. */
  index: number;
  isLeft: boolean;
  isBlank: boolean;
}

/** A name counts for more than `:first` or `:blank`, and those for more than a side. */
const WEIGHTS = { name: 100, rare: 10, side: 1 };

/** Gives nothing where the selector does not match. */
export function weighSelector(selectors: string, page: PageKind): number | undefined {
  const weights = (selectors ? split(selectors, ',') : ['']).flatMap((selector) => {
    const [name, ...classes] = selector.split(':').map((part) => part.trim());
    if ((name && name !== page.name) || !classes.every((each) => hasClass(page, each))) return [];
    return [
      classes.reduce(
        (total, each) => total + (/^(left|right)$/.test(each) ? WEIGHTS.side : WEIGHTS.rare),
        name ? WEIGHTS.name : 0,
      ),
    ];
  });
  return weights.length > 0 ? Math.max(...weights) : undefined;
}

function hasClass({ index, isLeft, isBlank }: PageKind, name: string): boolean {
  const formula = /^nth\((odd|even|[+-]?\d+|[+-]?\d*n(?: ?[+-] ?\d+)?)\)$/.exec(name)?.[1];
  if (formula) return nthCheck(formula)(index);
  return { first: index === 0, left: isLeft, right: !isLeft, blank: isBlank }[name] === true;
}

/** Those that match the page, weakest first. */
export function pickMatching<Rule>(rules: Rule[], findSelector: (rule: Rule) => string, page: PageKind): Rule[] {
  const weighed = rules.map((rule) => ({ rule, weight: weighSelector(findSelector(rule), page) ?? -1 }));
  return weighed
    .filter(({ weight }) => weight >= 0)
    .sort((a, b) => a.weight - b.weight)
    .map(({ rule }) => rule);
}

export function cascadePage({ rules }: CssPages, page: PageKind): CssLook {
  return Object.assign({}, ...pickMatching(rules, ({ selector }) => selector, page).map(({ look }) => look));
}

/** In points. `usual` is the section's own set-up, which stands for the plain rule. */
export function findPaper(look: CssLook, style: Style, usual: Paper): Paper {
  const { width, height } = look.size ? readPageSize(look.size, usual) : usual;
  const given = { top: style.marginTop, right: style.marginRight, bottom: style.marginBottom, left: style.marginLeft };
  const margins = { ...usual.margins };
  for (const side of SIDES.filter((each) => `margin-${each}` in look)) {
    const whole = side === 'left' || side === 'right' ? width : height;
    const margin = given[side] === 'auto' ? 0 : resolve(given[side], whole / POINTS_PER_PIXEL) * POINTS_PER_PIXEL;
    margins[side] = Math.min(Math.max(margin, 0), whole * LARGEST_MARGIN);
  }
  return { width, height, margins };
}

/** As a share of the page. */
const LARGEST_MARGIN = 0.48;
