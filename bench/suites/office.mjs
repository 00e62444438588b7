import { toMarkdownBytes } from '@firecrawl/anydoc';
import ExcelJS from 'exceljs';
import { convert, createDocument, parse, render } from '../../dist/index.js';
import { reportMarkdown, sheetRows } from '../inputs.mjs';
import { compare, eachOf, realFiles } from '../measure.mjs';

const toMarkdown = (bytes) => convert(bytes, { to: 'md', parse: { images: false } });
const fromReport = async (to) => Buffer.from((await convert(reportMarkdown(80), { from: 'md', to })).bytes);

async function excelJsWrite(rows) {
  const workbook = new ExcelJS.Workbook();
  workbook.addWorksheet('Data').addRows(rows);
  return Buffer.from(await workbook.xlsx.writeBuffer());
}

function besideAnydoc(job, files, within = 2) {
  return compare(job, eachOf(files, toMarkdown), 'anydoc', eachOf(files, toMarkdownBytes), { within });
}

await besideAnydoc('DOCX to Markdown, 80 pages', [await fromReport('docx')]);
await besideAnydoc('PPTX to Markdown, the same report as slides', [await fromReport('pptx')]);
for (const extension of ['docx', 'pptx', 'xlsx']) {
  const files = await realFiles(extension, toMarkdown, toMarkdownBytes);
  if (files.length > 0) await besideAnydoc(`${extension.toUpperCase()} to Markdown, ${files.length} real files`, files);
}
for (const extension of ['odt', 'rtf', 'epub']) {
  const job = `${extension.toUpperCase()} to Markdown`;
  await besideAnydoc(`${job}, 80 pages`, [await fromReport(extension)], 1.5);
  const files = await realFiles(extension, toMarkdown, toMarkdownBytes);
  if (files.length > 0) await besideAnydoc(`${job}, ${files.length} real files`, files, 1.5);
}

const rows = sheetRows(100_000);
const workbook = await excelJsWrite(rows);
await besideAnydoc('XLSX to Markdown, 100,000 rows', [workbook]);
await compare(
  'XLSX read, 100,000 rows',
  () => parse(workbook),
  'exceljs',
  () => new ExcelJS.Workbook().xlsx.load(workbook),
  { faster: 1 },
);
const document = createDocument().table(rows).build();
await compare(
  'XLSX written, 100,000 rows',
  () => render(document, 'xlsx'),
  'exceljs',
  () => excelJsWrite(rows),
  { faster: 1 },
);
