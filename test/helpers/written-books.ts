// Writes a workbook, and takes an ODS or XLS file apart with independent libraries.
import CFB from 'cfb';
import { strFromU8, unzipSync } from 'fflate';
import { render } from 'refolio';
import { documentOf, table } from './documents.js';
import { treeOf } from './office-files.js';

export const headed = (rows, fields = {}) => table(rows, { headerRows: 1, ...fields });

export async function writeBook(format, blocks, fields = {}, options = {}) {
  const codes = [];
  const onWarning = ({ code }) => codes.push(code);
  return { bytes: await render(documentOf(blocks, fields), format, { render: options, onWarning }), codes };
}

/** Each XML part's tree, by its name without the extension. */
export function openOds(bytes) {
  const members = unzipSync(bytes);
  const parts = Object.entries(members).filter(([name]) => name.endsWith('.xml'));
  return { members, ...Object.fromEntries(parts.map(([name, xml]) => [name.slice(0, -4), treeOf(strFromU8(xml))])) };
}

/** The workbook's stream, and its records with where each starts. */
export function openXls(bytes) {
  const stream = Buffer.from(CFB.find(CFB.read(Buffer.from(bytes), { type: 'buffer' }), 'Workbook').content);
  const records = [];
  for (let at = 0; at + 4 <= stream.length && stream.readUInt16LE(at) !== 0; at += 4 + stream.readUInt16LE(at + 2))
    records.push({
      at,
      type: stream.readUInt16LE(at),
      body: stream.subarray(at + 4, at + 4 + stream.readUInt16LE(at + 2)),
    });
  return { stream, records, ofType: (wanted) => records.filter(({ type }) => type === wanted) };
}
