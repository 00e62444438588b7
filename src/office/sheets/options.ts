import { boolean, either, type Fields, integer, matching, string } from '../../model/shape.js';

export interface WorkbookOptions {
  /** Reads only this sheet, even a hidden one: its name, or its place among the visible tabs, from 1. */
  sheet?: string | number;
  /** Includes hidden sheets, rows and columns. Default: false. */
  hidden?: boolean;
  /** Keeps the cells' comments, as notes. Default: true. */
  comments?: boolean;
  /** Shows numbers and dates as Excel does in this region, such as `de-DE`. Default: `1,234.5` and `2025-03-04`. */
  locale?: string;
}

export const workbookOptions: Fields<WorkbookOptions> = {
  sheet: either("a sheet's name, or its number from 1", string, integer(1)),
  hidden: boolean,
  comments: boolean,
  locale: matching('a language tag such as "de-DE"', /^[a-z]{2,3}([-_][a-z\d]{2,8})*$/i),
};

export interface WorkbookRenderOptions {
  /** Stores text that plainly is a number, date or truth value as one. Default: true. */
  inferTypes?: boolean;
}

export const workbookRenderOptions: Fields<WorkbookRenderOptions> = { inferTypes: boolean };
