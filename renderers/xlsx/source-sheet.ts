// What a sheet keeps of the one that it was read from. Its tables close up, so only what names no cell still holds.

import type { Section, Table } from '../../src/model/document.js';
import type { PageSetup, Sides } from '../../src/model/looks.js';
import type { SheetLayout, SheetPrint } from '../../src/model/sheet.js';
import { sum } from '../../src/model/units.js';
import { findPaper } from '../../src/office/sheets/print-setup.js';
import { NARROWEST, POINTS_PER_DIGIT } from './sizes.js';
import { FONT_SIZE } from './styles.js';

export type SourceSheet = Pick<Section, 'sheet' | 'page'>;

const POINTS_PER_INCH = 72;
/** Excel's own, in points. */
const USUAL_MARGINS = { left: 50.4, right: 50.4, top: 54, bottom: 54, header: 21.6, footer: 21.6 };
/** Excel's numbers for papers go up to this. */
const LAST_PAPER = 118;
/** In percent, and in pages. */
const [SMALLEST_SCALE, LARGEST_SCALE, MOST_PAGES] = [10, 400, 32_767];
const WIDEST_COLUMN = 255;

/** For each of a table's columns that had a width: that, with those left out after it, in digits of the written font. */
export function listSourceWidths({ onSheet }: Table, layout: SheetLayout | undefined): (number | undefined)[] {
  const columns = onSheet?.columns;
  if (!layout || !columns?.length) return [];
  const own = new Array<number | undefined>(columns[columns.length - 1] + 1).fill(undefined);
  for (const { first, last, size } of layout.columns ?? []) own.fill(size, first, last + 1);
  const scale = layout.inPoints ? 1 / POINTS_PER_DIGIT : (layout.size ?? FONT_SIZE) / FONT_SIZE;
  return columns.map((column, index) => {
    if (!own[column]) return undefined;
    const covered = own.slice(column, columns[index + 1]).map((width) => width ?? layout.columnWidth ?? NARROWEST);
    return Math.max(1, Math.min(WIDEST_COLUMN, sum(covered) * scale));
  });
}

/** Without a scale of its own, a sheet is as wide as its page. */
export function fitsToPage({ sheet }: SourceSheet): boolean {
  return sheet?.print?.fit !== undefined || (sheet?.print?.scale ?? 1) === 1;
}

/** From `printOptions` to `pageSetup`. `isWide` turns a page whose source does not say. */
export function printXml(source: SourceSheet, isWide: boolean): string {
  const { page = {}, sheet } = source;
  const print = sheet?.print ?? {};
  const isLandscape = page.width && page.height ? page.width > page.height : isWide;
  const paper = findPaperNumber(page);
  const setup =
    (paper ? ` paperSize="${paper}"` : '') +
    scaleAttributes(source) +
    (print.acrossFirst ? ' pageOrder="overThenDown"' : '') +
    ` orientation="${isLandscape ? 'landscape' : 'portrait'}"` +
    (page.firstNumber ? ` firstPageNumber="${Math.min(page.firstNumber, MOST_PAGES)}" useFirstPageNumber="1"` : '');
  return `${optionsXml(print)}${marginsXml(page.margins ?? print.margins)}<pageSetup${setup}/>`;
}

function scaleAttributes(source: SourceSheet): string {
  const { scale = 1, fit = { across: 1 } } = source.sheet?.print ?? {};
  if (!fitsToPage(source))
    return ` scale="${Math.max(SMALLEST_SCALE, Math.min(LARGEST_SCALE, Math.round(scale * 100)))}"`;
  const [across, down] = [fit.across, fit.down].map((pages = 0) => Math.min(pages, MOST_PAGES));
  return `${across === 1 ? '' : ` fitToWidth="${across}"`} fitToHeight="${down}"`;
}

function optionsXml({ centered, headings, gridLines }: SheetPrint): string {
  const options = { horizontalCentered: centered?.across, verticalCentered: centered?.down, headings, gridLines };
  const attributes = Object.entries(options).map(([name, isOn]) => (isOn ? ` ${name}="1"` : ''));
  return attributes.some(Boolean) ? `<printOptions${attributes.join('')}/>` : '';
}

function marginsXml(margins: Sides<number> | undefined): string {
  if (!margins) return '';
  const attributes = Object.entries(USUAL_MARGINS).map(([name, usual]) => {
    const points = margins[name as keyof Sides<number>] ?? usual;
    return ` ${name}="${Number((Math.max(0, points) / POINTS_PER_INCH).toFixed(3))}"`;
  });
  return `<pageMargins${attributes.join('')}/>`;
}

function findPaperNumber({ width = 0, height = 0 }: PageSetup): number | undefined {
  const [short, long] = [Math.min(width, height), Math.max(width, height)];
  for (let number = 1; number <= LAST_PAPER; number++) {
    const paper = findPaper(number);
    if (paper && Math.abs(paper.width - short) < 1 && Math.abs(paper.height - long) < 1) return number;
  }
  return undefined;
}
