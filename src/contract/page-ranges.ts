import { arrayShape, either, integer, matching, type Shape } from '../model/shape.js';
import { OptionError } from './errors.js';

/** Page numbers from 1: a number, a list, or text such as `1-3,7,10-`. */
export type PageRanges = string | number | number[];

const RANGES = /^ *(\d+|\d+ *- *\d*|- *\d+)( *, *(\d+|\d+ *- *\d*|- *\d+))* *$/;

export const pageRanges: Shape = either(
  'pages such as "1-3,7"',
  matching('pages', RANGES),
  integer(1),
  arrayShape(integer(1)),
);

/** The chosen pages in the order given, each once. A range may run past the last page, but not start there. */
export function selectPages(ranges: PageRanges | undefined, pageCount: number): number[] {
  if (ranges === undefined) return Array.from({ length: pageCount }, (_, index) => index + 1);
  const pages = new Set<number>();
  for (const range of String(ranges).split(',')) {
    const [from, to = from] = range.split('-').map((end) => end.trim());
    const first = from === '' ? 1 : Number(from);
    const last = to === '' ? pageCount : Number(to);
    if (!range.trim() || !(first >= 1 && first <= pageCount && last >= first)) {
      throw new OptionError(`The pages "${range.trim()}" do not exist: the document has pages 1 to ${pageCount}.`);
    }
    for (let page = first; page <= Math.min(last, pageCount); page++) pages.add(page);
  }
  return [...pages];
}
