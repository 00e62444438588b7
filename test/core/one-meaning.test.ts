// `convert` equals `parse` and then `render`, byte for byte, also by way of stored `json`.
import { convert } from 'refolio';
import { describe, expect, it } from 'vitest';
import { designedXlsx, SAMPLES, sample } from '../helpers/designed-files.js';
import { differingWays, WRITABLE } from '../helpers/one-meaning.js';

const report = async (to) => (await convert(sample('report.md'), { from: 'md', to, baseDir: SAMPLES })).bytes;
const SMALL_PICTURES = { dpi: 20 };

/** Each has a name, a format, a function that gives the input, and options for its parser. */
const INPUTS = [
  ['a designed workbook', 'xlsx', designedXlsx],
  ...['pdf', 'docx', 'xlsx', 'csv', 'tsv', 'txt', 'json'].map((id) => ['the report', id, () => report(id)]),
];

describe.each(INPUTS)('%s as %s', (_, from, make, parse?) => {
  const input = Promise.resolve().then(make);
  // The pages of a PDF are drawn as they are, which is no conversion.
  const targets = WRITABLE.filter((to) => !(from === 'pdf' && ['png', 'jpeg'].includes(to)));

  it.each(targets)('has one meaning as %s', async (to) => {
    const render = ['png', 'jpeg'].includes(to) ? SMALL_PICTURES : {};
    expect(await differingWays(await input, { from, to, parse, render, baseDir: SAMPLES })).toEqual([]);
  });
});
