// Short ways to write the small documents that tests need, and to read results back.
import { parse, validate } from 'refolio';

export const text = (value, style?, link?) => ({
  type: 'text',
  text: value,
  ...(style && { style }),
  ...(link && { link }),
});
const runsOf = (parts) => parts.map((part) => (typeof part === 'string' ? text(part) : part));

export const paragraph = (...parts) => ({ type: 'paragraph', runs: runsOf(parts) });
export const heading = (level, ...parts) => ({ type: 'heading', level, runs: runsOf(parts) });
export const cell = (value, fields = {}) => ({ blocks: value === '' ? [] : [paragraph(value)], ...fields });

/** Each cell is a string or a whole cell. */
export const table = (rows, fields = {}) => ({
  type: 'table',
  rows: rows.map((cells) => ({ cells: cells.map((value) => (typeof value === 'string' ? cell(value) : value)) })),
  ...fields,
});

export const documentOf = (blocks, fields = {}) => ({
  metadata: {},
  sections: [{ blocks }],
  notes: {},
  assets: {},
  ...fields,
});
export const blocksOf = (document) => document.sections.flatMap((section) => section.blocks);

/** Parses, proves the result a valid document, and keeps the warnings. */
export async function read(input, options = {}) {
  const warnings = [];
  const document = await parse(input, { ...options, onWarning: (warning) => warnings.push(warning) });
  validate(document);
  return { document, blocks: blocksOf(document), warnings };
}
