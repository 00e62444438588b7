// The size and margins that the plain `@page` rule gives all pages.
import { cascade } from '../../../src/css/cascade.js';
import type { Viewport } from '../../../src/css/conditions.js';
import { plainUnits, readLength, resolve } from '../../../src/css/lengths.js';
import { readPageSize } from '../../../src/css/page-size.js';
import { SIDES } from '../../../src/css/shorthands.js';
import type { CssBlock } from '../../../src/css/syntax.js';
import { DEFAULT_PAGE } from '../../../src/layout/pages/print-options.js';
import type { Sides } from '../../../src/model/looks.js';
import { POINTS_PER_PIXEL, rounded, type Size } from '../../../src/model/units.js';

/** In points, but for the viewport. */
export interface Paper extends Size {
  margins: Required<Sides<number>>;
  /** The page area, which viewport units refer to. */
  viewport: Viewport;
}

/** A centimetre, as browsers print. */
const BROWSER_MARGIN = 28.35;
/** Margins that leave less than this for the text are a mistake. */
const LEAST_ROOM = 12;

export function resolvePaper(pages: CssBlock[], likeBrowser: boolean): Paper {
  const usualMargin = likeBrowser ? BROWSER_MARGIN : DEFAULT_PAGE.margin;
  const { declared } = cascade(
    pages.flatMap((rule) => (rule.prelude ? [] : rule.declarations)),
    undefined,
  );
  const { width, height } = readPageSize(declared.get('size') ?? '', DEFAULT_PAGE);
  const units = plainUnits({ width: width / POINTS_PER_PIXEL, height: height / POINTS_PER_PIXEL });
  const margins = { top: 0, right: 0, bottom: 0, left: 0 };
  for (const side of SIDES) {
    const across = side === 'left' || side === 'right' ? width : height;
    const written = declared.get(`margin-${side}`);
    const given = readLength(written === 'auto' ? '0' : (written ?? ''), units);
    const margin = given === undefined ? usualMargin : resolve(given, across / POINTS_PER_PIXEL) * POINTS_PER_PIXEL;
    margins[side] = rounded(Math.max(margin, 0));
  }
  [margins.left, margins.right] = fitMargins(margins.left, margins.right, width);
  [margins.top, margins.bottom] = fitMargins(margins.top, margins.bottom, height);
  const viewport = {
    width: (width - margins.left - margins.right) / POINTS_PER_PIXEL,
    height: (height - margins.top - margins.bottom) / POINTS_PER_PIXEL,
  };
  return { width, height, margins, viewport };
}

function fitMargins(first: number, second: number, length: number): [number, number] {
  const share = Math.min(1, Math.max(length - LEAST_ROOM, 0) / (first + second || 1));
  return [first * share, second * share];
}
