import type { Section } from '../../model/document.js';
import type { PageSetup, Sides } from '../../model/looks.js';
import { isStandardFormat } from '../../model/number-formats.js';
import { DEFAULT_PAGE } from '../pages/print-options.js';
import { clamp } from './looks.js';

/** Word's pages measure from a tenth of an inch to 22 inches. */
const SMALLEST_PAGE = 7.2;
const LARGEST_PAGE = 1584;

/** A page set-up with nothing left open. */
export interface Page extends PageSetup {
  width: number;
  height: number;
  margins: Required<Sides<number>>;
  columns: number;
  columnGap: number;
  /** Word's name for the form of its number. */
  numberFormat: string | undefined;
}

export function resolvePage({ page: setup = {}, pageNumberFormat }: Section): Page {
  const width = clamp(setup.width ?? DEFAULT_PAGE.width, SMALLEST_PAGE, LARGEST_PAGE);
  const height = clamp(setup.height ?? DEFAULT_PAGE.height, SMALLEST_PAGE, LARGEST_PAGE);
  const usual = Math.min(DEFAULT_PAGE.margin, width / 6, height / 6);
  const { top = usual, right = usual, bottom = usual, left = usual } = setup.margins ?? {};
  const across = left + right < width ? { left, right } : { left: usual, right: usual };
  const down = top + bottom < height ? { top, bottom } : { top: usual, bottom: usual };
  const { columns = 1, columnGap = DEFAULT_PAGE.columnGap } = setup;
  const numberFormat =
    setup.numbering ?? (pageNumberFormat && isStandardFormat(pageNumberFormat) ? pageNumberFormat : undefined);
  return { ...setup, width, height, margins: { ...across, ...down }, columns, columnGap, numberFormat };
}

export function textWidth({ width, margins }: Page): number {
  return width - margins.left - margins.right;
}

export function textHeight({ height, margins }: Page): number {
  return height - margins.top - margins.bottom;
}

/** From the edges of the page to its header and footer. */
export function furnitureDistances({ margins, headerDistance, footerDistance }: Page): {
  header: number;
  footer: number;
} {
  return {
    header: headerDistance ?? Math.min(DEFAULT_PAGE.headerDistance, margins.top / 2),
    footer: footerDistance ?? Math.min(DEFAULT_PAGE.footerDistance, margins.bottom / 2),
  };
}

export function columnWidth(page: Page): number {
  return Math.max(1, (textWidth(page) - page.columnGap * (page.columns - 1)) / page.columns);
}

export function turned(page: Page): Page {
  return { ...page, width: page.height, height: page.width };
}
