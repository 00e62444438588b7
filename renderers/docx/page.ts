import { DEFAULT_PAGE } from '../../src/layout/pages/print-options.js';
import type { PageSetup, Sides } from '../../src/model/looks.js';
import { clamp, twips } from './properties.js';

/** Word's pages measure from a tenth of an inch to 22 inches. */
const SMALLEST_PAGE = 7.2;
const LARGEST_PAGE = 1584;
const MOST_COLUMNS = 45;

/** A page set-up with nothing left open. */
export interface Page extends PageSetup {
  width: number;
  height: number;
  margins: Required<Sides<number>>;
  columns: number;
  columnGap: number;
}

export function resolvePage(setup: PageSetup = {}): Page {
  const width = clamp(setup.width ?? DEFAULT_PAGE.width, SMALLEST_PAGE, LARGEST_PAGE);
  const height = clamp(setup.height ?? DEFAULT_PAGE.height, SMALLEST_PAGE, LARGEST_PAGE);
  const usual = Math.min(DEFAULT_PAGE.margin, width / 6, height / 6);
  const { top = usual, right = usual, bottom = usual, left = usual } = setup.margins ?? {};
  const across = left + right < width ? { left, right } : { left: usual, right: usual };
  const down = top + bottom < height ? { top, bottom } : { top: usual, bottom: usual };
  const { columns = 1, columnGap = DEFAULT_PAGE.columnGap } = setup;
  return { ...setup, width, height, margins: { ...across, ...down }, columns, columnGap };
}

export function textWidth({ width, margins }: Page): number {
  return width - margins.left - margins.right;
}

export function textHeight({ height, margins }: Page): number {
  return height - margins.top - margins.bottom;
}

export function columnWidth(page: Page): number {
  return Math.max(1, (textWidth(page) - page.columnGap * (page.columns - 1)) / page.columns);
}

export function turned(page: Page): Page {
  return { ...page, width: page.height, height: page.width };
}

/** The part of `w:sectPr` from `w:pgSz` to `w:cols`. */
export function pageXml(page: Page): string {
  const { width, height, margins, firstNumber, numbering } = page;
  const header = page.headerDistance ?? Math.min(DEFAULT_PAGE.headerDistance, margins.top / 2);
  const footer = page.footerDistance ?? Math.min(DEFAULT_PAGE.footerDistance, margins.bottom / 2);
  const distances = Object.entries({ ...margins, header, footer, gutter: 0 }).map(
    ([name, points]) => ` w:${name}="${twips(points)}"`,
  );
  const numbers =
    (numbering ? ` w:fmt="${numbering}"` : '') +
    (firstNumber === undefined ? '' : ` w:start="${clamp(firstNumber, 0, 32_767)}"`);
  return (
    `<w:pgSz w:w="${twips(width)}" w:h="${twips(height)}"${width > height ? ' w:orient="landscape"' : ''}/>` +
    `<w:pgMar${distances.join('')}/>${numbers && `<w:pgNumType${numbers}/>`}` +
    `<w:cols w:num="${Math.min(page.columns, MOST_COLUMNS)}" w:space="${twips(page.columnGap)}"/>`
  );
}
