// Documents that grow in one way each, as Markdown. The counts are of the smaller input.
import { markdownOf, reportMarkdown, sheetRows } from './inputs.mjs';

const repeated = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('');

export const SHAPES = {
  pages: (scale) => reportMarkdown(40 * scale),
  rows: (scale) => markdownOf([{ type: 'table', rows: sheetRows(1000 * scale) }]),
  'list items': (scale) => repeated(2000 * scale, (index) => `- item ${index} of the list\n`),
  'runs in a paragraph': (scale) => repeated(3000 * scale, (index) => `plain **bold ${index}** `),
  'one endless word': (scale) => 'abcdefghij'.repeat(10_000 * scale),
};
