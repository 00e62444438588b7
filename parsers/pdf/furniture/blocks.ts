// Makes the blocks of a header or footer from what was taken off a page.
import type { Block, Run } from '../../../src/model/document.js';
import type { Assembly } from '../blocks.js';
import { centerX } from '../geometry.js';
import type { Line, Picture } from '../page.js';
import { buildRuns, styleOfLines } from '../text/runs.js';
import { PAGE_NUMBER } from './edges.js';

export interface Taken {
  page: number;
  width: number;
  rows: Line[][];
  pictures: Picture[];
}

/** `other` is the same furniture on a later page, which shows which number is the page's. */
export function buildBlocks(
  { rows, pictures, width, page }: Taken,
  other: Taken | undefined,
  assembly: Assembly,
): Block[] {
  const { sources } = assembly;
  const paragraphs = rows.map((row, at): Block => {
    const runs = row.flatMap((line, index) => {
      const later = other?.rows[at]?.[index]?.text;
      const own = withPageField(buildRuns([line], assembly), line.text, later, page);
      return index === 0 ? own : [{ type: 'text', text: '\t' } as const, ...own];
    });
    const { style } = styleOfLines(row);
    const source = sources.ofText(row, page);
    if (!style) return { type: 'paragraph', runs, ...source };
    const third = Math.floor((centerX(row[0]) / width) * 3);
    const align =
      row.length === 1 ? (['left', 'center', 'right'] as const)[Math.max(0, Math.min(2, third))] : undefined;
    const tabs = row.slice(1).map((line) => ({ position: line.right - row[0].left, align: 'right' as const }));
    return { type: 'paragraph', runs, style: { ...style, ...(align ? { align } : { tabs }) }, ...source };
  });
  const figures = pictures.map(
    ({ image, ...box }): Block => ({ type: 'figure', image, ...sources.ofBoxes([{ ...box, page }]) }),
  );
  return [...figures, ...paragraphs];
}

function withPageField(runs: Run[], text: string, later: string | undefined, page: number): Run[] {
  const laterNumbers = later?.match(/\d+/g);
  const number = (text.match(/\d+/g) ?? []).find((digits, index) =>
    laterNumbers ? digits !== laterNumbers[index] : PAGE_NUMBER.test(text) || Number(digits) === page,
  );
  const pattern = new RegExp(`(?<!\\d)${number}(?!\\d)`);
  const run = number === undefined ? undefined : runs.find((one) => one.type === 'text' && pattern.test(one.text));
  if (run?.type !== 'text' || number === undefined) return runs;
  const at = run.text.search(pattern);
  const pieces: Run[] = [
    { ...run, text: run.text.slice(0, at) },
    { type: 'field', field: 'page', text: number },
    { ...run, text: run.text.slice(at + number.length) },
  ];
  return runs.flatMap((one) => (one === run ? pieces.filter((piece) => piece.type !== 'text' || piece.text) : one));
}
