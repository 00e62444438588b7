// What a spreadsheet format tells the plan of a workbook, and what it gets from it.

import { RenderError } from '../../contract/errors.js';
import type { Heading } from '../../model/document.js';
import type { OfficeFonts } from '../measure/fonts.js';
import type { Sources } from './content.js';
import type { Cell, Place, Worksheet } from './worksheet.js';

/** What one sheet of a format holds. */
export interface Capacity {
  rows: number;
  columns: number;
  /** In a cell or a comment. */
  characters: number;
  /** Links that take a whole cell. With `inText`, any piece of a text may be a link instead. */
  links: number | 'inText';
  /** Dates before 1900. */
  earlyDates?: boolean;
  /** The format to suggest for a sheet that is too large. Without one, a long sheet goes on in a further one. */
  roomier?: string;
}

/** Takes a sheet's rows from the top down. */
export interface RowWriter {
  addRow(cells: Cell[], row: number): void;
  /** Writes out a sheet whose widths are settled. Each of the `steps` adds rows, to `rowCount` in all. */
  pack?(rowCount: number, steps: AsyncIterable<void>): AsyncIterable<Uint8Array>;
}

/** What the sheets of one workbook share while they are filled. */
export interface Book extends Sources {
  fonts: OfficeFonts;
  infersTypes: boolean;
  headingIds: Map<Heading, string>;
  /** The cell of each heading, bookmark and anchor, by its id. */
  places: Map<string, Place>;
}

export type OpenSheet = (sheet: Worksheet) => RowWriter;

export const EXCEL_CELL_CHARACTERS = 32_767;
export const EXCEL_SHEET_LINKS = 65_530;

export function tooLarge(sheet: string, what: 'rows' | 'columns', capacity: Capacity): RenderError {
  const { roomier = 'CSV', [what]: most } = capacity;
  const excess = `more than the ${most.toLocaleString('en')} ${what} that this format holds`;
  return new RenderError('RENDER_FAILED', `The sheet "${sheet}" needs ${excess}. Write ${roomier} instead.`);
}
