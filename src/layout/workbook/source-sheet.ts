// What a sheet keeps of the one that it was read from. Its tables close up, so only what names no cell still holds.

import type { Section, Table } from '../../model/document.js';
import type { PageSetup, Sides } from '../../model/looks.js';
import type { SheetLayout, SheetPrint } from '../../model/sheet.js';
import { paperSize, type Size, sum } from '../../model/units.js';
import { findPaper } from '../../office/sheets/print-setup.js';
import { FONT_SIZE, SIDES } from './looks.js';
import { NARROWEST, POINTS_PER_DIGIT } from './sizes.js';

export type SourceSheet = Pick<Section, 'sheet' | 'page'>;

export interface PrintPlan extends Pick<SheetPrint, 'acrossFirst' | 'centered' | 'gridLines' | 'headings'> {
  /** Upright, and with Excel's number for it if it has one. Without it, the reader's usual paper counts. */
  paper?: Size & { number?: number };
  isLandscape: boolean;
  margins?: Required<Sides<number>>;
  /** In percent, or as the most pages each way, where 0 leaves that way open. */
  scale: number | { across: number; down: number };
  firstNumber?: number;
}

/** For where a size is needed. */
export const USUAL_PAPER = paperSize('a4') as Size;
/** Excel's own, in points. */
export const USUAL_MARGINS = { left: 50.4, right: 50.4, top: 54, bottom: 54 };
/** From the edge of the page to a header or footer. */
export const FURNITURE_DISTANCE = 21.6;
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

/** `isWide` turns a page whose source does not say. */
export function planPrint({ page = {}, sheet }: SourceSheet, isWide: boolean): PrintPlan {
  const print = sheet?.print ?? {};
  const { acrossFirst, centered, gridLines, headings } = print;
  const margins = page.margins ?? print.margins;
  return {
    paper: describePaper(page),
    isLandscape: page.width && page.height ? page.width > page.height : isWide,
    margins: margins && completeMargins(margins),
    scale: chooseScale(print),
    firstNumber: page.firstNumber && Math.min(page.firstNumber, MOST_PAGES),
    acrossFirst,
    centered,
    gridLines,
    headings,
  };
}

/** LibreOffice shrinks a sheet until its columns share a page, so it cuts off a lone one that is `width` points wide. */
export function fitLoneColumn(print: PrintPlan, width: number): PrintPlan {
  const { paper = USUAL_PAPER, margins = USUAL_MARGINS, isLandscape, scale } = print;
  const room = (isLandscape ? paper.height : paper.width) - margins.left - margins.right;
  const isCut = typeof scale === 'object' && scale.down === 0 && width > room;
  return isCut ? { ...print, scale: Math.max(SMALLEST_SCALE, Math.floor((100 * room) / width)) } : print;
}

/** Without a scale of its own, a sheet is as wide as its page. */
function chooseScale({ scale = 1, fit }: SheetPrint): PrintPlan['scale'] {
  if (!fit && scale !== 1) return Math.max(SMALLEST_SCALE, Math.min(LARGEST_SCALE, Math.round(scale * 100)));
  const { across = 0, down = 0 } = fit ?? { across: 1 };
  return { across: Math.min(across, MOST_PAGES), down: Math.min(down, MOST_PAGES) };
}

function completeMargins(margins: Sides<number>): Required<Sides<number>> {
  const [left, right, top, bottom] = SIDES.map((side) => Math.max(0, margins[side] ?? USUAL_MARGINS[side]));
  return { left, right, top, bottom };
}

function describePaper({ width, height }: PageSetup): PrintPlan['paper'] {
  if (!width || !height) return undefined;
  const size = { width: Math.min(width, height), height: Math.max(width, height) };
  for (let number = 1; number <= LAST_PAPER; number++) {
    const paper = findPaper(number);
    if (paper && Math.abs(paper.width - size.width) < 1 && Math.abs(paper.height - size.height) < 1)
      return { ...size, number };
  }
  return size;
}
